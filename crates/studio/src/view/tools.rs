//! The few things that are worth a button of their own, for what is selected.

use edit::{Description, Document, Id};
use scene::Scene;
use serde_json::json;

use crate::acting::{USUAL_SECONDS, seconds};
use crate::messages::{Action, Chooser, Command, Focus, Item, Place, Selection};
use crate::stage::all_layers;

pub(super) fn tools(
    document: &Document,
    outline: &Description,
    Focus { selection, time, .. }: &Focus,
) -> Vec<Item> {
    let layers = all_layers(&outline.layers);
    let own = layers.iter().find(|layer| [layer.id] == selection.layers[..]);
    let mut tools = Vec::new();
    let is_whole_film =
        document.scene().is_ok_and(|scene| scene.shots().count() > 0) && document.shot().is_none();
    if let Some(shot) = document
        .scene()
        .ok()
        .and_then(|scene| scene.shot_at(*time))
        .filter(|_| is_whole_film && own.is_none())
    {
        tools.push(Item::new("Edit this shot", Action::OpenShot { shot: Some(shot) }));
    } else if layers.is_empty() {
        tools.push(Item::new("Add the first layer…", Chooser::NewLayer { above: None }));
    }
    // With nothing selected, a card's one photograph is what there is to change.
    let within = own.map_or(layers.clone(), |own| all_layers(std::slice::from_ref(*own)));
    let pictures: Vec<_> = within.iter().filter(|layer| layer.kind == Some("image")).collect();
    if let ([picture], ..=1) = (&pictures[..], selection.layers.len()) {
        tools.push(Item::new(
            "Change the picture…",
            Chooser::Picture { place: Some(Place::key(picture.id, "file")) },
        ));
    }
    if let Some(shape) = own.filter(|own| own.kind == Some("shape")) {
        tools.extend(ring_of(document, shape.id, *time));
    }
    if let Some(solid) = own.filter(|own| own.kind == Some("ifs3d") && selection.map.is_none()) {
        tools.extend(turn_of(document, solid.id, *time));
    }
    let Some((layer, figure)) = own.and_then(|own| Some((own.id, document.figure(own.id, *time)?)))
    else {
        return tools;
    };
    if !figure.weights.is_empty() {
        let (label, map) = if selection.map.is_some() {
            ("Done with the maps", None)
        } else {
            ("Edit its maps", heaviest(&figure.weights))
        };
        tools.push(Item::new(
            label,
            Command::Select { selection: Selection { map, ..selection.clone() } },
        ));
    }
    // To a flame, a variation is one of the functions of a map.
    let is_flame = figure.key == "flame";
    if let Some(map) = selection.map.filter(|&map| is_flame && map < figure.weights.len()) {
        let key = format!("flame.maps.{map}");
        tools.push(Item::new("Add a variation…", Chooser::Variation { layer, key }));
    }
    if selection.map.is_none() {
        tools.push(Item::new("Another figure…", Chooser::Figure { layer }));
        tools.extend(
            (!figure.weights.is_empty())
                .then(|| Item::new("Morph into…", Chooser::Morph { layer })),
        );
    }
    let label = if is_flame { "Mutations…" } else { "Variations…" };
    tools.extend(figure.can_vary.then(|| Item::new(label, Chooser::Mutations { layer, seed: 1 })));
    tools
}

/// Repeats a layer round the middle, and moves it out from there if it has no place of its own.
fn ring_of(document: &Document, layer: Id, time: f64) -> Option<Item> {
    let keys = document.keys(layer, time).ok()?;
    let has =
        |start: &str| keys.iter().any(|key| key.name.starts_with(start) && key.written.is_some());
    let mut actions = vec![Action::set(layer, "repeat", json!({"count": 8, "rotate": 45}))];
    if !has("position") {
        actions.push(Action::set(layer, "position", json!([0.5, 0.18])));
        actions.push(Action::set(layer, "box", 0.15));
    }
    (!has("repeat") && !has("plane"))
        .then(|| Item::new("Make a ring of it", Action::All { actions }))
}

/// Has a figure in space turn once round in the clip, from the side that it shows, unless it turns already.
fn turn_of(document: &Document, layer: Id, time: f64) -> Option<Item> {
    let yaw = document.keys(layer, time).ok()?.into_iter().find(|key| key.name == "yaw")?;
    let is_steady = !yaw.has_keyframes && yaw.written.is_none_or(|written| written.is_number());
    let start = yaw.value?.as_f64().filter(|_| is_steady)?;
    let formula = if start == 0.0 { "360 * u".into() } else { format!("{start} + 360 * u") };
    let is_still = document.scene().ok()?.timeline().duration().is_none();
    let length = is_still.then(|| Action::set(Id::SCENE, "duration", seconds(USUAL_SECONDS)));
    let actions = length.into_iter().chain([Action::set(layer, "yaw", formula)]).collect();
    Some(Item::new("Make it turn", Action::All { actions }))
}

/// The first map may well be a stem, whose frame is only a line.
fn heaviest(weights: &[f64]) -> Option<usize> {
    // Of equals, the first.
    (0..weights.len()).rev().max_by(|&one, &other| weights[one].total_cmp(&weights[other]))
}

pub(super) fn clip_tools(scene: &Scene) -> Vec<Item> {
    if scene.timeline().duration().is_none() {
        let action = Action::set(Id::SCENE, "duration", seconds(USUAL_SECONDS));
        return vec![Item::new("Make it an animation", action)];
    }
    let label = if scene.audio().is_some() { "Other music…" } else { "Add music…" };
    let index = scene.only_shot().map_or(scene.shots().count().max(1), |shot| shot + 1);
    let music = scene.only_shot().is_none().then(|| Item::new(label, Chooser::Sound));
    music.into_iter().chain([Item::new("Add a shot", Action::AddShot { index })]).collect()
}

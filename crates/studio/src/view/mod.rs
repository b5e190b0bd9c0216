//! What the page shows of the open scene.

mod problems;
mod rows;
mod shots;
mod source;
mod tools;

use edit::{Description, Id};
use scene::Scene;
use scene::frame::{Element, Item};

use crate::messages::{Clip, Focus, Looping, SceneView, Selection};
use crate::session::Open;
use crate::sheet::sheet;
use crate::stage::{all_layers, overlay};
pub(crate) use problems::passage_of;
pub(crate) use source::locate;

pub(crate) fn scene_view(open: &Open, focus: &Focus) -> SceneView {
    let (document, outline) = (&open.document, open.document.outline());
    let focus = Focus { selection: what_is_left(open, &outline, focus), ..focus.clone() };
    let clip = open.shown.as_ref().map(|shown| clip_of(&shown.scene, shown.poster));
    let duration = clip.as_ref().map_or(0.0, |clip| clip.duration);
    let (sheet, overlay) =
        (sheet(document, &outline, &focus), overlay(document, &focus.selection, focus.time));
    let passages = if focus.shows_source || !open.diagnostics().is_empty() {
        document.passages()
    } else {
        Vec::new()
    };
    SceneView {
        number: open.number,
        name: open.name.clone(),
        saving: open.saving(),
        can_undo: document.can_undo(),
        can_redo: document.can_redo(),
        outside_edits: open.outside_edits,
        layers: rows::layer_rows(&outline, duration),
        shots: open
            .shown
            .as_ref()
            .map(|shown| shots::tiles(&shown.scene, document.shot()))
            .unwrap_or_default(),
        tracks: rows::tracks(document, &outline, &focus.selection),
        tools: tools::tools(document, &outline, &focus),
        clip_tools: open
            .shown
            .as_ref()
            .map(|shown| tools::clip_tools(&shown.scene))
            .unwrap_or_default(),
        problems: problems::problems(open, &outline, &passages, &focus.selection, &sheet),
        source: focus.shows_source.then(|| source::source_view(open, &passages, &focus.selection)),
        selection: focus.selection,
        clip,
        sheet,
        overlay,
    }
}

fn what_is_left(
    open: &Open,
    outline: &Description,
    Focus { selection, time, .. }: &Focus,
) -> Selection {
    let layers = all_layers(&outline.layers);
    let find = |id: Id| layers.iter().find(|layer| layer.id == id);
    let mut left = selection.clone();
    left.layers.retain(|&id| find(id).is_some());
    let keyframes = find(left.owner()).map_or(&outline.keyframes, |layer| &layer.keyframes);
    left.keyframe = left
        .keyframe
        .take()
        .filter(|(id, key)| keyframes.iter().any(|own| own.id == *id && own.keys.contains(key)));
    let is_there = |map: &usize| {
        open.document.figure(left.owner(), *time).is_some_and(|figure| {
            let finals = usize::from(figure.plain.get("final").is_some())
                + figure.plain["more_finals"].as_array().map_or(0, Vec::len);
            *map < figure.weights.len() + finals
        })
    };
    left.map = left.map.filter(is_there);
    left
}

pub(crate) fn clip_of(scene: &Scene, poster: f64) -> Clip {
    fn has_flame(items: &[Item]) -> bool {
        items.iter().any(|item| match &item.element {
            Element::Group(group) => has_flame(&group.items),
            element => matches!(element, Element::Flame(_)),
        })
    }
    let timeline = scene.timeline();
    let duration = timeline.duration().unwrap_or(0.0);
    Clip {
        edition: format!("{:x}", scene.fingerprint()),
        size: scene.size(),
        fps: timeline.fps(),
        duration,
        looping: match timeline.looping() {
            scene::Looping::Once => Looping::Once,
            scene::Looping::Bounce => Looping::Bounce,
            _ => Looping::Forever,
        },
        poster: poster.min(duration),
        is_slow: has_flame(&scene.frame(poster).items),
        sound: scene.audio().map(|path| path.display().to_string()),
        sound_start: scene.start(),
    }
}

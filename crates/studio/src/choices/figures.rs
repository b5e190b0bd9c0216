//! Presets, the entries of files, mutations, and a flame's variations.

use std::path::Path;

use edit::{Document, Id};
use flame_core::{Flame, Variation};
use scene::{Collection, Diagnostic, Subject, SubjectKind};
use serde_json::{Value as Json, json};

use crate::messages::{Action, Choices, Chooser, Item, Outcome, Sample, Start, Tile};
use crate::phrases::{explained, refusal, sentence, title};
use crate::sheet::variations_of;
use crate::shelf::Shelf;
use crate::stage::all_layers;

/// The endings of files of figures.
pub(crate) const COLLECTIONS: &str = ".flame,.flam3,.ifs,.l";

const MUTATIONS: usize = 9;

/// A new variation is added with this weight, which shows without drowning the others.
const NEW_WEIGHT: f64 = 0.4;

const GONE: &str = "That layer is no longer in the scene.";

fn kind_of(document: &Document, layer: Id) -> Outcome<&'static str> {
    let outline = document.outline();
    let own = all_layers(&outline.layers).into_iter().find(|own| own.id == layer);
    Ok(own.and_then(|own| own.kind).ok_or(GONE)?)
}

/// The key that holds the figure of a type of layer.
fn key_for(kind: &str) -> &'static str {
    if kind == "flame" { "flame" } else { "system" }
}

/// The type of layer that shows a file's entries.
pub(crate) fn kind_of_layer_for(file: &str, shelf: &Shelf) -> &'static str {
    match Subject::new(file, shelf).kind() {
        SubjectKind::Flame => "flame",
        SubjectKind::Lsystem => "lsystem",
        _ => "ifs",
    }
}

/// What goes by the old figure's maps or rules would be wrong for another, unless that is only one
/// stage of a morph.
fn replacing(document: &Document, layer: Id, key: &str, figure: Json) -> Action {
    let keys = document.keys(layer, 0.0).unwrap_or_default();
    let is_morph = keys.iter().any(|own| own.name == key && own.has_keyframes);
    let is_lsystem = keys.iter().any(|own| own.name == "lean");
    let stale: &[&str] = if is_morph {
        &[]
    } else if is_lsystem {
        &["depth", "angle", "heading"]
    } else {
        &["adjust", "only"]
    };
    let clearing = stale.iter().map(|key| Action::clear(layer, key));
    Action::All { actions: clearing.chain([Action::set(layer, key, figure)]).collect() }
}

pub(super) fn collection_tiles(endings: &str, layer: Option<Id>, shelf: &Shelf) -> Vec<Tile> {
    let tile = |file: String| Tile {
        sample: Some(Sample::Start { start: Start::Entry { file: file.clone(), number: 1 } }),
        ..Tile::new("Your collections", &file, Chooser::Entries { file: file.clone(), layer })
    };
    shelf.names_ending_in(endings).into_iter().map(tile).collect()
}

/// The built-in figures for a type of layer.
fn presets(kind: &str, action: impl Fn(Json) -> Action) -> Vec<Tile> {
    let systems = ifs_core::System::preset_names();
    let names: Vec<_> = match kind {
        "flame" => Flame::preset_names().chain(systems).collect(),
        "lsystem" => lsystem_core::System::preset_names().collect(),
        "ifs3d" => ifs3d_core::System::preset_names().chain(systems).collect(),
        _ => systems.collect(),
    };
    let tile = |label: String, figure: Json| {
        let mut shown = json!({"type": kind, key_for(kind): figure});
        if kind == "ifs3d" {
            shown["yaw"] = json!(30);
        }
        Tile::new("Built in", label, action(figure)).showing(&shown)
    };
    let word =
        matches!(kind, "ifs" | "ifs3d").then(|| tile("A word".into(), json!({"text": "NOEL"})));
    names.into_iter().map(|name| tile(title(name), json!(name))).chain(word).collect()
}

pub(super) fn morphs(document: &Document, layer: Id) -> Outcome<Choices> {
    let kind = kind_of(document, layer)?;
    let tiles = presets(kind, |figure| Action::Morph { layer, key: key_for(kind).into(), figure });
    Ok(Choices { title: "What should it turn into?".into(), tiles, ..Choices::default() })
}

pub(super) fn figures(document: &Document, layer: Id, shelf: &Shelf) -> Outcome<Choices> {
    let kind = kind_of(document, layer)?;
    let endings = match kind {
        "flame" => ".flame,.flam3",
        "lsystem" => ".l",
        _ => ".ifs,.csv,.tsv",
    };
    let mut tiles = presets(kind, |figure| replacing(document, layer, key_for(kind), figure));
    tiles.extend(collection_tiles(endings, Some(layer), shelf));
    Ok(Choices {
        title: "Choose a figure".into(),
        tiles,
        accepts: Some(endings),
        ..Choices::default()
    })
}

/// Each entry's name, and why it cannot be drawn.
type Listing = Vec<(Option<String>, Option<Diagnostic>)>;

/// Only for a flat layer are the entries in space of no use.
fn list(file: &str, is_for_flat_layer: bool, shelf: &Shelf) -> Result<Listing, Diagnostic> {
    // A macro, since the trait of a collection's entries cannot be named here.
    macro_rules! listed {
        ($entry:ty) => {{
            let collection = Collection::<$entry>::read(shelf, Path::new(file))?;
            collection.entries().map(|(name, read)| (name.map(String::from), read.err())).collect()
        }};
    }
    Ok(match kind_of_layer_for(file, shelf) {
        "flame" => listed!(flame_core::file::Saved),
        "lsystem" => listed!(lsystem_core::System),
        _ if is_for_flat_layer => listed!(ifs_core::System),
        _ => listed!(ifs3d_core::System),
    })
}

pub(super) fn entries(
    document: Option<&Document>,
    file: &str,
    layer: Option<Id>,
    shelf: &Shelf,
) -> Outcome<Choices> {
    let key = key_for(kind_of_layer_for(file, shelf));
    let kind = document.zip(layer).map(|(document, layer)| kind_of(document, layer)).transpose()?;
    let listing = list(file, kind == Some("ifs"), shelf).map_err(|error| explained(&error))?;
    let tile = |(index, (name, problem)): (usize, &(Option<String>, Option<Diagnostic>))| {
        let start = Start::Entry { file: file.into(), number: index + 1 };
        // A name says more than a number, unless another entry has it too.
        let is_own = |name: &&String| {
            listing
                .iter()
                .filter(|(other, _)| {
                    other.as_ref().is_some_and(|other| other.eq_ignore_ascii_case(name))
                })
                .count()
                == 1
        };
        let called = name.as_ref().filter(is_own).map_or(json!(index + 1), |name| json!(name));
        let action = match document.zip(layer) {
            Some((document, layer)) => {
                replacing(document, layer, key, json!({"file": file, "name": called}))
            }
            None => Action::Open { start: start.clone() },
        };
        let label =
            name.clone().filter(|name| !name.is_empty()).unwrap_or(format!("Number {}", index + 1));
        match problem {
            None => Tile { sample: Some(Sample::Start { start }), ..Tile::new("", label, action) },
            Some(problem) => {
                Tile { command: None, ..Tile::new("These cannot be drawn", label, action) }
                    .saying(sentence(&problem.message))
            }
        }
    };
    let mut tiles: Vec<_> = listing.iter().enumerate().map(tile).collect();
    tiles.sort_by_key(|tile| tile.command.is_none());
    Ok(Choices { title: format!("Choose from “{file}”"), tiles, ..Choices::default() })
}

pub(super) fn mutations(document: &Document, layer: Id, seed: u32, time: f64) -> Outcome<Choices> {
    let all = document.mutations(layer, time, MUTATIONS, seed.into()).map_err(refusal)?;
    let tile = |(index, keys): (usize, serde_json::Map<_, _>)| {
        let actions = keys
            .into_iter()
            .map(|(key, value): (String, _)| Action::set(layer, &key, value))
            .collect();
        Tile::trying("", format!("Number {}", index + 1), Action::All { actions })
    };
    Ok(Choices {
        title: "Figures like this one".into(),
        tiles: all.into_iter().enumerate().map(tile).collect(),
        accepts: None,
        buttons: vec![Item::new(
            "Show others",
            Chooser::Mutations { layer, seed: seed.wrapping_add(1) },
        )],
    })
}

/// `key` is the map's.
pub(super) fn variations(document: &Document, layer: Id, key: &str, time: f64) -> Outcome<Choices> {
    let figure = document.figure(layer, time).ok_or(GONE)?;
    let step = |keys: &'_ Json, step: &str| match (keys, step.parse::<usize>()) {
        (_, Ok(index)) => keys[index].clone(),
        (Json::Array(_), _) => keys.clone(),
        _ => keys[step].clone(),
    };
    let own =
        variations_of(&key.split('.').skip(1).fold(figure.keys, |keys, next| step(&keys, next)));
    let tile = |family: &str, name: String| {
        let mut all: serde_json::Map<_, _> = own.iter().cloned().collect();
        all.insert(name.clone(), json!(NEW_WEIGHT));
        Tile::trying(family, name, Action::set(layer, &format!("{key}.variations"), all))
    };
    let is_new = |name: &String| own.iter().all(|(other, _)| other != name);
    let mut tiles = Vec::new();
    for (start, heading) in
        [("", None), ("pre_", Some("Before the others")), ("post_", Some("After the others"))]
    {
        for (family, names) in Variation::families() {
            let names = names
                .into_iter()
                .filter_map(|name| Some(Variation::named(&format!("{start}{name}"))?.name()))
                // `flatten` and `post_flatten` are one.
                .filter(|name| name.starts_with(start));
            tiles.extend(
                names.filter(is_new).map(|name| tile(heading.unwrap_or(&title(family)), name)),
            );
        }
    }
    Ok(Choices { title: "Add a variation".into(), tiles, ..Choices::default() })
}

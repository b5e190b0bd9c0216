//! Files, fonts, palettes and eases.

use edit::Id;
use scene::Files;
use serde_json::{Value as Json, json};

use crate::messages::{Action, Choices, Item, Place, Tile};
use crate::phrases::title;
use crate::sheet::{name_of_font, sample_of_ease, sample_of_font};
use crate::shelf::Shelf;

const PICTURES: &str = ".png,.jpg,.jpeg,.webp,.svg,.svgz,.pifs";
const SOUNDS: &str = ".mp3,.wav,.ogg,.oga,.opus,.flac,.m4a";
const FONTS: &str = ".ttf,.otf,.ttc,.woff,.woff2";

const BESIDE: &str = "Your files";

fn set(place: &Place, value: impl Into<Json>) -> Action {
    Action::Set { place: place.clone(), value: value.into() }
}

pub(crate) fn new_picture(file: &str) -> Action {
    Action::AddLayer { keys: json!({"type": "image", "file": file, "box": 0.6}), above: None }
}

pub(super) fn pictures(place: Option<&Place>, shelf: &Shelf) -> Choices {
    let tile = |file: String| {
        let action = place.map_or_else(|| new_picture(&file), |place| set(place, file.clone()));
        Tile::new(BESIDE, &file, action).showing(&json!({"type": "image", "file": file, "box": 1}))
    };
    let tiles = shelf.names_ending_in(PICTURES).into_iter().map(tile).collect();
    Choices {
        title: "Choose a picture".into(),
        tiles,
        accepts: Some(PICTURES),
        ..Choices::default()
    }
}

pub(super) fn sounds(shelf: &Shelf) -> Choices {
    let tile =
        |file: String| Tile::new(BESIDE, &file, Action::set(Id::SCENE, "audio", file.clone()));
    Choices {
        title: "Choose a sound".into(),
        tiles: shelf.names_ending_in(SOUNDS).into_iter().map(tile).collect(),
        accepts: Some(SOUNDS),
        buttons: vec![Item::new("No sound", Action::clear(Id::SCENE, "audio"))],
    }
}

pub(super) fn fonts(place: &Place, shelf: &Shelf) -> Choices {
    let tile = |group: &str, font: &str| Tile {
        sample: Some(sample_of_font(&json!(font), "Greetings", [240, 96])),
        ..Tile::new(group, name_of_font(font), set(place, font))
    };
    let mut tiles = Vec::from(["built-in", "serif", "sans"].map(|font| tile("Built in", font)));
    tiles.extend(shelf.names_ending_in(FONTS).iter().map(|file| tile(BESIDE, file)));
    let fonts = shelf.fonts();
    let latin: Vec<_> = fonts.names_with('G').collect();
    tiles.extend(latin.iter().map(|family| tile("On this computer", family)));
    let others = fonts.names().filter(|family| !latin.contains(family));
    tiles.extend(others.map(|family| Tile { sample: None, ..tile("For other scripts", family) }));
    Choices { title: "Choose a font".into(), tiles, accepts: Some(FONTS), ..Choices::default() }
}

pub(super) fn palettes(place: &Place, names: &[String]) -> Choices {
    let tile = |name: &String| {
        let label = if name == "auto" { "Automatic".into() } else { title(name) };
        let action = match place {
            // A scheme gives a system its colours only where it has none of its own.
            Place::Key { owner, key }
                if key == "palette"
                    && names.iter().any(|name| name == "none")
                    && name != "none" =>
            {
                Action::All {
                    actions: vec![Action::clear(*owner, "color"), set(place, name.clone())],
                }
            }
            _ => set(place, name.clone()),
        };
        Tile::trying("", label, action)
    };
    Choices {
        title: "Choose the colours".into(),
        tiles: names.iter().map(tile).collect(),
        ..Choices::default()
    }
}

pub(super) fn eases(keyframe: Id) -> Choices {
    const COMMON: [(&str, &str); 7] = [
        ("linear", "Steadily"),
        ("in-out-sine", "Gently"),
        ("in-cubic", "Speeding up"),
        ("out-cubic", "Slowing down"),
        ("out-back", "Overshooting"),
        ("out-bounce", "Bouncing"),
        ("step", "All at once"),
    ];
    let tile = |group: &str, name: &str, label: &str| Tile {
        sample: Some(sample_of_ease(Some(&json!(name)))),
        ..Tile::new(group, label, set(&Place::Ease { keyframe }, name))
    };
    let mut tiles = Vec::from(COMMON.map(|(name, label)| tile("Common", name, label)));
    tiles.extend(scene::ease_names().iter().map(|name| tile("All", name, &title(name))));
    Choices { title: "How should it arrive?".into(), tiles, ..Choices::default() }
}

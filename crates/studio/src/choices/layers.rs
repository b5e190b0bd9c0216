//! The layers that can be added.

use edit::Id;
use serde_json::{Value as Json, json};

use crate::messages::{Action, Choices, Chooser, Tile};

const THINGS: &str = "Words and pictures";
const FRACTALS: &str = "Fractals";
const SCENERY: &str = "Scenery";

/// Each one's heading, its label and its keys.
fn catalog() -> [(&'static str, &'static str, Json); 13] {
    [
        (THINGS, "Text", json!({"type": "text", "text": "Your words"})),
        (THINGS, "Circle", json!({"type": "shape", "box": 0.3})),
        (THINGS, "Rectangle", json!({"type": "shape", "shape": "rectangle", "box": [0.4, 0.3]})),
        (THINGS, "Star", json!({"type": "shape", "shape": "star", "box": 0.3, "fill": "#ffd24a"})),
        (FRACTALS, "Fern", json!({"type": "ifs", "system": "barnsley-fern", "box": 0.8})),
        (
            FRACTALS,
            "Christmas tree",
            json!({"type": "ifs", "system": "christmas-tree", "box": 0.75, "ornaments": true, "lights": true, "star": true}),
        ),
        (FRACTALS, "Flame", json!({"type": "flame", "flame": "swirl"})),
        (FRACTALS, "Snowflake", json!({"type": "koch", "box": 0.6})),
        (FRACTALS, "Plant", json!({"type": "lsystem", "system": "weed", "stroke": {"by": "tips"}})),
        (FRACTALS, "Curve", json!({"type": "lsystem", "system": "dragon"})),
        (SCENERY, "Falling snow", json!({"type": "snow"})),
        (SCENERY, "Night sky", json!({"type": "sky", "moon": true})),
        (SCENERY, "Snowy ground", json!({"type": "ground"})),
    ]
}

fn tiles(action: impl Fn(Json) -> Action) -> Vec<Tile> {
    let tile = |(group, label, keys): (&str, &str, Json)| {
        let mut shown = keys.clone();
        if keys["type"] == "text" {
            shown["size"] = json!(44);
        }
        Tile::new(group, label, action(keys)).showing(&shown)
    };
    catalog().map(tile).into()
}

pub(super) fn new_layers(above: Option<Id>) -> Choices {
    let mut tiles = tiles(|keys| Action::AddLayer { keys, above });
    // Mountains under a sun, as a sign for a photograph.
    let sign = "M0 80L34 26L58 60L72 44L100 80ZM70 14A10 10 0 1 0 90 14A10 10 0 1 0 70 14Z";
    let picture = Tile::new(THINGS, "Picture", Chooser::Picture { place: None });
    tiles.insert(1, picture.showing(&json!({"type": "shape", "shape": {"svg": sign}, "box": 0.6})));
    Choices { title: "Add a layer".into(), tiles, ..Choices::default() }
}

pub(super) fn masks(layer: Id) -> Choices {
    let tiles = tiles(|keys| Action::set(layer, "mask", keys));
    Choices { title: "Show this layer only through…".into(), tiles, ..Choices::default() }
}

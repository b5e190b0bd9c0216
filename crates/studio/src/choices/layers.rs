//! The layers that can be added.

use edit::{Document, Id};
use serde_json::{Value as Json, json};

use crate::messages::{Action, Choices, Chooser, Tile};
use crate::phrases::rounded;

const THINGS: &str = "Words and pictures";
const FRACTALS: &str = "Fractals";
const SCENERY: &str = "Scenery";

/// A new tree's height as a share of the canvas's shorter side, and its width against its height.
const TREE_HEIGHT: f64 = 0.76;
const TREE_GIRTH: f64 = 0.85;

/// The canvas of a tile.
const SQUARE: [u32; 2] = [1, 1];

/// Each one's heading, its label and its keys, for a canvas of this size.
fn catalog(canvas: [u32; 2]) -> [(&'static str, &'static str, Json); 18] {
    let [width, height] = canvas.map(f64::from);
    let tree = TREE_HEIGHT * width.min(height);
    let tree_box = [TREE_GIRTH * tree / width, tree / height].map(|share| rounded(share, 2));
    [
        (THINGS, "Text", json!({"type": "text", "text": "Your words"})),
        (
            THINGS,
            "Paragraph",
            json!({"type": "text", "text": "Your words wrap, and fill their box", "box": [0.7, 0.4]}),
        ),
        (THINGS, "Formula", json!({"type": "math", "tex": r"A = \frac{\sqrt{3}}{4} s^2"})),
        (THINGS, "Circle", json!({"type": "shape", "box": 0.3})),
        (THINGS, "Rectangle", json!({"type": "shape", "shape": "rectangle", "box": [0.4, 0.3]})),
        (THINGS, "Star", json!({"type": "shape", "shape": "star", "box": 0.3, "fill": "#ffd24a"})),
        (FRACTALS, "Fern", json!({"type": "ifs", "system": "barnsley-fern", "box": 0.8})),
        (
            FRACTALS,
            "Christmas tree",
            // At its true proportions this tree is a needle.
            json!({
                "type": "ifs", "system": "christmas-tree", "fit": "stretch", "box": tree_box,
                "color": "#1f7d46", "ornaments": true, "lights": true, "star": true,
            }),
        ),
        (
            FRACTALS,
            "Christmas tree in 3D",
            json!({
                "type": "ifs3d", "system": "fir", "box": 0.8, "snow_cover": 0.4,
                "ornaments": true, "lights": true, "star": true,
            }),
        ),
        (
            FRACTALS,
            "Sponge in 3D",
            json!({"type": "ifs3d", "system": "sponge", "yaw": 30, "pitch": 20, "box": 0.8, "color": "#e8a33d"}),
        ),
        (FRACTALS, "Flame", json!({"type": "flame", "flame": "swirl"})),
        (FRACTALS, "Snowflake", json!({"type": "koch", "name": "snowflake", "box": 0.6})),
        (FRACTALS, "Plant", json!({"type": "lsystem", "system": "weed", "stroke": {"by": "tips"}})),
        (FRACTALS, "Curve", json!({"type": "lsystem", "system": "dragon"})),
        (SCENERY, "Falling snow", json!({"type": "snow"})),
        (
            SCENERY,
            "Confetti",
            json!({
                "type": "shape", "name": "confetti", "shape": "rectangle", "repeat": 80,
                "box": [rounded(0.024 * width.min(height) / width, 3), rounded(0.014 * width.min(height) / height, 3)],
                "position": ["random(1) + 0.015 * wave(2, random(2))", "1.1 * mod(random(3) + u, 1) - 0.05"],
                "rotation": "360 * (random(4) + 2 * u)", "fill": "hsl(360 * random(5), 85%, 58%)",
            }),
        ),
        (SCENERY, "Night sky", json!({"type": "sky", "moon": true})),
        (SCENERY, "Snowy ground", json!({"type": "ground"})),
    ]
}

fn tiles(canvas: [u32; 2], action: impl Fn(Json) -> Action) -> Vec<Tile> {
    let tile = |((group, label, keys), (.., mut shown)): ((_, _, _), (_, _, Json))| {
        if shown["type"] == "text" || shown["type"] == "math" {
            shown["size"] = json!(44);
        }
        Tile::new(group, label, action(keys)).showing(&shown)
    };
    catalog(canvas).into_iter().zip(catalog(SQUARE)).map(tile).collect()
}

fn canvas_of(document: &Document) -> [u32; 2] {
    document.scene().map_or(SQUARE, scene::Scene::size)
}

pub(super) fn new_layers(document: &Document, above: Option<Id>) -> Choices {
    let outline = document.outline();
    let ground = outline.layers.iter().rfind(|layer| layer.kind == Some("ground"));
    let mut tiles = tiles(canvas_of(document), |mut keys| {
        // Only then does it cast a shadow.
        if let Some(ground) = ground.filter(|_| keys["system"] == "fir") {
            keys["stand_on"] = json!(ground.name.as_deref().unwrap_or("ground"));
        }
        Action::AddLayer { keys, above }
    });
    // Mountains under a sun, as a sign for a photograph.
    let sign = "M0 80L34 26L58 60L72 44L100 80ZM70 14A10 10 0 1 0 90 14A10 10 0 1 0 70 14Z";
    let picture = Tile::new(THINGS, "Picture", Chooser::Picture { place: None });
    tiles.insert(1, picture.showing(&json!({"type": "shape", "shape": {"svg": sign}, "box": 0.6})));
    Choices { title: "Add a layer".into(), tiles, ..Choices::default() }
}

pub(super) fn masks(document: &Document, layer: Id) -> Choices {
    let tiles = tiles(canvas_of(document), |keys| Action::set(layer, "mask", keys));
    Choices { title: "Show this layer only through…".into(), tiles, ..Choices::default() }
}

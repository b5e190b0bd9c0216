//! The key `motion` of a flame's map.

use flame_core::{Motion, Swing};
use serde_json::{Value as Json, json};

use super::map_edit::Post;
use super::variations::VariationEdit;
use crate::input::Checked;
use crate::input::yaml::Node;
use crate::keys::Properties;
use crate::kinds::{Choice, Kind, Number, Reader, at_most, expected, read_all};

const HINT: &str = "write `[{function: sin, frequency: 2, variations: {swirl: 0.3}}]`";

/// Far more than any file has.
const MOST: usize = 64;

pub(super) struct Motions;

impl Kind for Motions {
    type Value = Vec<Motion>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<Motion>> {
        let items =
            node.items().ok_or_else(|| expected(node, "a list of motions", HINT, reader))?;
        at_most(items, MOST, "motions", reader)?;
        read_all(items, |item| Properties::read_whole(item, HINT, reader, declare))
    }

    fn schema(&self) -> Json {
        json!({"type": "array", "items": Properties::schema_of(declare)})
    }
}

fn declare(p: &mut Properties<'_>) -> Motion {
    let swing =
        p.fixed("function", Choice("function", &Swing::NAMED), "sin", "The shape of one swing.");
    let frequency =
        p.fixed("frequency", Number::any(), "1", "The swings in 360 degrees of `spin`.");
    let mut motion = Motion::new(swing, frequency);
    motion.phase = p.fixed("phase", Number::any(), "0", "The share of a swing that it starts at.");
    for (key, amounts) in [("affine", &mut motion.affine), ("post", &mut motion.post)] {
        *amounts =
            p.fixed(key, Post, "[0, 0, 0, 0, 0, 0]", "What is added to those six coefficients.");
    }
    for (key, amount) in [
        ("weight", &mut motion.weight),
        ("color", &mut motion.color),
        ("color_speed", &mut motion.color_speed),
        ("opacity", &mut motion.opacity),
    ] {
        *amount = p.fixed(key, Number::any(), "0", "What is added to the map's.");
    }
    for edit in VariationEdit::declare_all(p, &[]) {
        let Some(variation) = edit.built_in() else {
            let hint = "let its formula or its weight change with the time";
            p.report.error(
                &p.place_of("variations"),
                "a motion cannot move a variation of one's own",
                hint,
            );
            continue;
        };
        motion.variations.push(variation.clone().zeroed());
        edit.apply(&mut motion.variations, 0.0);
    }
    motion
}

//! The value of a flame's `palette`.

use flame_core::Palette;
use serde_json::{Value as Json, json};

use crate::frame::Color;
use crate::input::yaml::Node;
use crate::input::{Checked, spelling};
use crate::kinds::{Animated, Colors, Kind, Number, Reader, at_most, expected, read_all};
use crate::limits;
use crate::resolved::Spelt;

/// A preset's name, or the evenly spaced stops of a gradient.
pub(super) struct PaletteKind;

impl Kind for PaletteKind {
    type Value = Palette;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Palette> {
        if let Some(word) = node.word() {
            if let Some(preset) = Palette::preset(&word) {
                return Ok(preset);
            } else if word.chars().all(char::is_alphabetic) && word.parse::<Color>().is_err() {
                let message = format!("unknown palette {}", node.describe());
                return Err(reader.error(
                    &node.place,
                    message,
                    spelling::hint(&word, Palette::preset_names()),
                ));
            }
        }
        let stops = Colors::Ramp.read(node, reader)?;
        if stops.iter().any(|stop| stop.alpha < 1.0) {
            let hint = "a flame that is written out takes `palette_alpha`, and any layer `opacity`";
            reader.warn(&node.place, "the alpha of a palette's colour is left out", hint);
        }
        Ok(Palette::from_fn(|place| Color::along(&stops, place as f32).rgb))
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [{"enum": Palette::preset_names().collect::<Vec<_>>()}, Colors::Ramp.schema()]})
    }
}

impl Animated for PaletteKind {
    fn written(value: &Palette) -> Option<Json> {
        Some(value.spelt())
    }

    fn mix(&self, from: &Palette, to: &Palette, progress: f64) -> Palette {
        from.mixed(to, progress.clamp(0.0, 1.0))
    }
}

/// The value of `palette_alpha`.
pub(super) struct Alphas;

impl Kind for Alphas {
    type Value = Vec<f32>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<f32>> {
        let hint = "`[1, 0]` fades the palette out towards its end";
        let items =
            node.items().ok_or_else(|| expected(node, "a list of numbers", hint, reader))?;
        at_most(items, limits::COLORS, "numbers", reader)?;
        read_all(items, |item| Number::fraction().read(item, reader).map(|alpha| alpha as f32))
    }

    fn schema(&self) -> Json {
        json!({"type": "array", "items": Number::fraction().schema()})
    }
}

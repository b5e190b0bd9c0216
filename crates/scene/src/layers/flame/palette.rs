//! The value of a flame's `palette`.

use flame_core::Palette;
use serde_json::{Value as Json, json};

use crate::frame::Color;
use crate::input::yaml::Node;
use crate::input::{Checked, spelling};
use crate::kinds::{Animated, Colors, Kind, Reader};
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

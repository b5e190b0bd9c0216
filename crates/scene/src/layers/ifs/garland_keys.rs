//! The key `garland`, which means the same in the plane and in space.

use super::decor_keys::Size;
use crate::frame::Color;
use crate::keys::Properties;
use crate::kinds::{ColorKind, Number, Or, truth};
use crate::limits;
use crate::time::Track;

/// The tinsel's width by default, as a share of the figure's size.
const USUAL_WIDTH: f64 = 0.047;

pub(super) struct Garland {
    pub draw: Track<f64>,
    pub turns: Track<f64>,
    pub color: Track<Color>,
    pub width: Size,
}

impl Garland {
    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        let shorthand = match p.mentions("garland").into_iter().find_map(|node| node.text()) {
            Some(text)
                if truth(text).is_none()
                    && text.parse::<Color>().is_ok()
                    && text.parse::<f64>().is_err() =>
            {
                "color"
            }
            Some(text) if text.parse().is_ok_and(|turns: f64| turns > 1.0) => "turns",
            _ => "draw",
        };
        let doc = "Tinsel wound round the figure: `true`, a colour, or the keys below.";
        p.group("garland", Some(shorthand), doc, |p| Self {
            draw: p.keyed(
                "draw",
                Number::fraction().or_switch(1.0),
                if p.is_present() { "1" } else { "0" },
                "From 0 to 1: how much of it has been wound on, from the top down.",
            ),
            turns: p.keyed(
                "turns",
                Number::between(0.5, limits::GARLAND_TURNS),
                "4.5",
                "How many times it goes round.",
            ),
            color: p.keyed("color", ColorKind, "#f0c050", "Its colour."),
            width: Size {
                written: p.keyed(
                    "width",
                    Or("auto", Number::pixels(500.0)),
                    "auto",
                    "In pixels. By default it suits the figure.",
                ),
                share: USUAL_WIDTH,
            },
        })
    }

    /// The most turns that it ever makes: none if there is no garland.
    pub(super) fn most_turns(&self) -> f64 {
        self.draw.most().ceil() * self.turns.most()
    }
}

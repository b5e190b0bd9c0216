//! The key `light`.

use crate::frame::{Color, Light};
use crate::keys::Properties;
use crate::kinds::{ColorKind, Number};
use crate::time::Track;

pub(super) struct Lighting {
    yaw: Track<f64>,
    pitch: Track<f64>,
    color: Track<Color>,
    ambient: Track<f64>,
}

impl Lighting {
    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        let doc = "The light, which stays where it is as the figure turns.";
        p.group("light", None, doc, |p| Self {
            yaw: p.keyed("yaw", Number::angle(360.0), "-50", "Degrees to the right of the viewer."),
            pitch: p.keyed("pitch", Number::angle(360.0), "30", "Degrees above the viewer."),
            color: p.keyed("color", ColorKind, "#fff6e6", "Its colour. A dark one is dim."),
            ambient: p.keyed(
                "ambient",
                Number::fraction(),
                "0.4",
                "From 0 to 1: the share of the light that comes from all the sky, and fills the shadows.",
            ),
        })
    }

    pub(super) fn at(&self, time: f64) -> Light {
        Light {
            yaw: self.yaw.at(time),
            pitch: self.pitch.at(time),
            color: self.color.at(time),
            ambient: self.ambient.at(time),
        }
    }
}

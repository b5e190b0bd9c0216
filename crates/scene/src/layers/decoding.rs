//! `style: fractal` of an `image` layer: the picture emerges from its own iterated system.

use std::sync::Arc;

use crate::frame::{Color, Decoding, Origin};
use crate::input::{Checked, PictureFile, Place, looks_like_a_file, pictures, spelling};
use crate::keys::Properties;
use crate::kinds::{Choice, ColorKind, Kind, Number, Or, Text};
use crate::time::Track;

/// By then nothing of the start is left to see.
const USUAL_DEPTH: f64 = 30.0;

/// What the maps are first applied to.
enum Start {
    Color(Color),
    Noise,
    File(Arc<PictureFile>),
}

pub(super) struct Emergence {
    depth: Track<Option<f64>>,
    start: Start,
    seed: u64,
}

impl Emergence {
    /// `None` for the plain style.
    pub(super) fn declare(p: &mut Properties<'_>, seed: u64) -> Checked<Option<Self>> {
        let styles = Choice("style", &[("plain", false), ("fractal", true)]);
        let is_fractal = p.fixed(
            "style",
            styles,
            "plain",
            "`fractal` shows the picture's own iterated system, applied `depth` times to `start`.",
        );
        let depth = p.keyed("depth", Or("auto", Number::between(0.0, 1e6)), "auto", "For `fractal`. Between whole numbers one picture fades into the next; by default it has fully emerged.");
        let start = p.fixed(
            "start",
            Text,
            "black",
            "For `fractal`: a colour, `noise`, or another picture file.",
        );

        let (report, place): (_, Place) = (p.report, p.place_of("start"));
        if !is_fractal {
            for key in ["depth", "start"].into_iter().filter(|key| !p.mentions(key).is_empty()) {
                report.warn(
                    &p.place_of(key),
                    format!("`{key}` has no effect on a plain picture"),
                    "add `style: fractal`",
                );
            }
            return Ok(None);
        }
        let start = match (start.parse(), p.given("start")) {
            (Ok(color), _) => Start::Color(color),
            _ if spelling::normalize(&start) == "noise" => Start::Noise,
            (_, Some(node))
                if start.starts_with('#') || start.ends_with(')') || !looks_like_a_file(&start) =>
            {
                Start::Color(ColorKind.read(node, &mut p.reader)?)
            }
            _ => Start::File(pictures::open(&start, &place, p.reader.env.assets, report)?),
        };
        Ok(Some(Self { depth, start, seed }))
    }

    /// `None` if the picture has fully emerged.
    pub(super) fn at(&self, time: f64) -> Option<Decoding> {
        let origin = match &self.start {
            Start::Color(Color { rgb: [red, green, blue], alpha }) => {
                Origin::Color([red, green, blue, alpha].map(|level| (level * 255.0).round() as u8))
            }
            Start::Noise => Origin::Noise(self.seed),
            Start::File(file) => Origin::Picture(file.picture()?.clone()),
        };
        let is_given = self.depth.extremes().any(|depth| depth.is_some());
        is_given.then(|| Decoding { origin, depth: self.depth.at_or(time, USUAL_DEPTH) })
    }
}

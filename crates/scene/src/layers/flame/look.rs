//! The keys of a `flame` layer that leave its shape alone.

use std::sync::Arc;

use flame_core::{Flame, Palette, Renderer};

use super::evolution::{Evolution, Script};
use super::palette::PaletteKind;
use crate::frame::{Enough, Samples};
use crate::keys::{Properties, Record};
use crate::kinds::{Number, Or};
use crate::layers::stage::Stage;
use crate::limits;
use crate::time::Track;

/// Where a key is `auto`, the flame's own value holds.
pub(super) struct Look {
    palette: Track<Option<Palette>>,
    palette_shift: Track<f64>,
    brightness: Track<Option<f64>>,
    gamma: Track<Option<f64>>,
    vibrancy: Track<Option<f64>>,
    samples: Option<f64>,
    error: Option<f64>,
}

impl Look {
    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        let between = |least, most| Or("auto", Number::between(least, most));
        let names =
            Palette::preset_names().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
        Self {
            palette: p.keyed("palette", Or("auto", PaletteKind), "auto", &format!("{names}, or a list of colours.")),
            palette_shift: p.keyed("palette_shift", Number::angle(1.0), "0", "Moves the colours along the palette. 1 is once round."),
            brightness: p.keyed("brightness", between(0.0, 1e6), "auto", "A factor on all light; 4 is usual."),
            gamma: p.keyed("gamma", between(0.1, 100.0), "auto", "More brings out the faint parts; 2 to 4 is usual."),
            vibrancy: p.keyed("vibrancy", between(0.0, 10.0), "auto", "At 1 colours are saturated, and at 0 pale."),
            samples: p.fixed(
                "samples",
                between(1.0, limits::SAMPLES as f64),
                "auto",
                "The points to plot in a frame: more give less grain. By default, as many as `--quality` needs.",
            ),
            error: p.fixed(
                "error",
                between(0.01, 255.0),
                "auto",
                "Stops plotting once the picture is within so many levels of 255 of a perfect one.",
            ),
        }
    }

    pub(super) fn record(&self, record: &mut Record, evolution: &Arc<Evolution>) {
        let [of_palette, of_brightness, of_gamma, of_vibrancy] =
            [(); 4].map(|()| Arc::clone(evolution));
        // A layer's own palette is always smooth and opaque.
        let palette = evolution.at(0.0).palette;
        if palette.is_smooth() && palette.alphas().is_none() {
            record.automatic("palette", &self.palette, move |time| of_palette.at(time).palette);
        }
        record.automatic("brightness", &self.brightness, move |time| {
            of_brightness.at(time).tone.brightness
        });
        record.automatic("gamma", &self.gamma, move |time| of_gamma.at(time).tone.gamma);
        record
            .automatic("vibrancy", &self.vibrancy, move |time| of_vibrancy.at(time).tone.vibrancy);
    }

    pub(super) fn dress(&self, mut flame: Flame, time: f64) -> Flame {
        flame.palette =
            self.palette.at_or(time, flame.palette).shifted(self.palette_shift.at(time));
        flame.tone.brightness = self.brightness.at_or(time, flame.tone.brightness);
        flame.tone.gamma = self.gamma.at_or(time, flame.tone.gamma);
        flame.tone.vibrancy = self.vibrancy.at_or(time, flame.tone.vibrancy);
        flame
    }

    /// A file's quality was chosen for one picture. A clip would take hours at it.
    pub(super) fn samples(&self, script: &Script, stage: Stage) -> (Samples, Enough) {
        let of_file = script.first().quality.filter(|_| stage.timeline.frame_count() == 1);
        let usual = Samples::PerPixel(of_file.unwrap_or(Renderer::SAMPLES_PER_PIXEL as f64));
        let enough = match (self.error, self.samples.or(of_file)) {
            (Some(levels), _) => Enough::Error(levels),
            (None, Some(_)) => Enough::AllSamples,
            (None, None) => Enough::ForTheQuality,
        };
        (self.samples.map_or(usual, Samples::Total), enough)
    }
}

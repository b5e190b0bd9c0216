use kurbo::Size;

use crate::frame::Color;
use crate::input::{Place, Report};
use crate::kinds::Reader;
use crate::limits;
use crate::time::{Timeline, Track};

/// The lightness, from 0 to 1, above which a background counts as light.
const LIGHT: f32 = 0.68;

/// What a layer needs to know of its scene, and of its place in it.
#[derive(Clone, Copy)]
pub(crate) struct Stage {
    /// In pixels of the output.
    pub canvas: Size,
    /// Pixels of the output for each of the scene's own.
    pub scale: f64,
    pub timeline: Timeline,
    pub seed: u64,
    /// The background's colour at the start, halfway down.
    pub backdrop: Color,
    /// How many groups and masks it is inside.
    pub(super) depth: usize,
    /// How many times the repeats around it draw it, its own included.
    pub(super) copies: usize,
    /// Whether a group or a repeat may move it, so that the canvas's edges say nothing about it.
    pub(super) is_moved: bool,
}

impl Stage {
    /// At the top of a scene.
    pub(crate) fn new(canvas: Size, scale: f64, timeline: Timeline, seed: u64) -> Self {
        Self {
            canvas,
            scale,
            timeline,
            seed,
            backdrop: Color::TRANSPARENT,
            depth: 0,
            copies: 1,
            is_moved: false,
        }
    }

    /// In front of a background with these stops.
    pub(crate) fn before(self, background: &[Color]) -> Self {
        Self { backdrop: Color::along(background, 0.5), ..self }
    }

    /// Whether the background starts out light, so that dark colours stand out from it.
    pub(super) fn is_on_light(&self) -> bool {
        // The last is the alpha. The others are, for a grey, its lightness times that.
        let [_, lightness, ..] = self.backdrop.to_premultiplied_lms();
        lightness > LIGHT
    }

    /// The output's width and height in pixels.
    pub(crate) fn size(&self) -> [u32; 2] {
        [self.canvas.width as u32, self.canvas.height as u32]
    }

    /// A few times that show most of what happens: some evenly spread, and some sample times.
    pub(super) fn moments(&self, reader: &Reader<'_>) -> impl Iterator<Item = f64> + use<> {
        const EVENLY: usize = 8;
        const MOST_SAMPLED: usize = 64;
        let sampled = reader.dependencies.sample_times.clone();
        let step = sampled.len().div_ceil(MOST_SAMPLED).max(1);
        let evenly: Vec<_> = self.timeline.sample_times(EVENLY).collect();
        evenly.into_iter().chain(sampled.into_iter().step_by(step))
    }

    /// The canvas in the scene's own pixels. What is laid out there does not change with `--size`.
    pub(super) fn own_canvas(&self) -> Size {
        self.canvas / self.scale
    }

    /// Refuses a count of things that is over the limit when all the copies are taken together, or
    /// over `scene_limit` with all the other layers'.
    pub(super) fn limit_total(
        &self,
        count: &Track<f64>,
        [limit, scene_limit]: [usize; 2],
        things: &str,
        reader: &mut Reader<'_>,
    ) {
        let total = count.most() * self.copies as f64;
        if total > limit as f64 {
            let message = format!(
                "{} copies have {total:.0} {things} in all, which is more than the limit of {limit}",
                self.copies
            );
            reader.error(count.place_at(f64::MAX), message, "use fewer of them, or fewer copies");
        } else {
            let place = count.place_at(f64::MAX);
            let _ = reader.charge_drawing(count.most(), scene_limit, things, place);
        }
    }

    /// Refuses `count` things with a mix of these diameters, if they are both many and large.
    /// Drawing takes time by their area, so that could take hours.
    pub(super) fn limit_cover(
        &self,
        count: f64,
        diameters: impl ExactSizeIterator<Item = f64>,
        things: &str,
        place: &Place,
        report: &Report,
    ) {
        const LEAST_CANVAS: f64 = 5e5;
        let (canvas, kinds) = (self.own_canvas(), diameters.len().max(1) as f64);
        let area = |diameter: f64| diameter.min(canvas.width) * diameter.min(canvas.height);
        let mean_area = diameters.map(area).sum::<f64>() / kinds;
        let cover = count * self.copies as f64 * mean_area / canvas.area().max(LEAST_CANVAS);
        if cover > limits::COVER {
            let message = format!(
                "these {things} would cover the canvas {cover:.0} times, which is more than the limit of {}",
                limits::COVER
            );
            report.error(place, message, "use fewer of them, or smaller ones");
        }
    }
}

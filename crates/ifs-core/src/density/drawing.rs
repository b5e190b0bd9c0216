//! A picture that is planned and ready to draw, and the pixels that it gives.

use std::fmt;
use std::ops::Range;

use kurbo::Rect;

use super::grid::{Pixels, Stamps};
use super::pen::Pen;
use super::plan::Plan;
use super::pyramid::Pyramid;
use super::tag::Tag;
use super::window::Window;

/// A measure that is ready to be drawn, whole or in bands of rows. It comes from
/// [`Sampler::prepare`](super::Sampler::prepare).
///
/// A pixel is the same in whatever band it is drawn, so bands meet without a seam.
pub struct Drawing {
    pyramid: Pyramid,
    plan: Plan,
    error: f64,
    view: Rect,
    /// The box around all that the stamps can light.
    reach: Rect,
    pen: Option<Pen>,
}

impl Drawing {
    pub(super) fn new(pyramid: Pyramid, plan: Plan, error: f64, view: Rect) -> Self {
        let reach = Stamps::new(&plan, &pyramid).reach();
        Self { pyramid, plan, error, view, reach, pen: None }
    }

    /// With every pixel's mass spread over a disc, which adds `radius` pixels to each side of a
    /// line. The radius is kept within 0 to 64.
    #[must_use]
    pub fn thickened(self, radius: f64) -> Self {
        const MOST_RADIUS: f64 = 64.0;
        Self { pen: (radius > 0.0).then(|| Pen::new(radius.min(MOST_RADIUS))), ..self }
    }

    /// The columns of the grid that may have mass.
    pub fn columns(&self) -> Range<usize> {
        columns_of(self.lit_window())
    }

    /// The rows of the grid that may have mass.
    pub fn rows(&self) -> Range<usize> {
        rows_of(self.lit_window())
    }

    /// An estimate of the error, in the sense of [`Sampler::tolerance`](super::Sampler::tolerance).
    /// It is above the tolerance if the budget ended first.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// Draws those of `rows` that may have mass, on all the threads of the current `rayon` pool.
    pub fn draw(&self, rows: Range<usize>) -> Density {
        let lit = self.lit_window();
        let [top, bottom] = [rows.start, rows.end]
            .map(|row| row.clamp(lit.top as usize, lit.bottom as usize) as i32);
        let window = Window { top, bottom: bottom.max(top), ..lit };

        let (stamps, is_tagged) =
            (Stamps::new(&self.plan, &self.pyramid), self.pyramid.is_tagged());
        let pixels = match &self.pen {
            None => stamps.draw(window, is_tagged),
            Some(pen) => pen.thicken(&stamps.draw(window.grown(pen.reach()), is_tagged), window),
        };
        let share_of_rows = window.height() as f64 / lit.height().max(1) as f64;
        Density { pixels, unit: self.plan.unit, points: (self.plan.points * share_of_rows) as u64 }
    }

    fn lit_window(&self) -> Window {
        let margin = self.pen.as_ref().map_or(0, Pen::reach);
        let lit = self.reach.inset(f64::from(margin)).intersect(self.view);
        let is_empty = self.plan.terms.is_empty() || lit.is_zero_area() || !lit.is_finite();
        if is_empty { Window::default() } else { Window::covering(lit) }
    }
}

impl fmt::Debug for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Drawing");
        fields.field("columns", &self.columns()).field("rows", &self.rows());
        fields.field("error", &self.error).finish_non_exhaustive()
    }
}

/// A measure on a grid of pixels. Only a box around the pixels that have any is stored.
#[derive(Clone, Debug, Default)]
pub struct Density {
    pixels: Pixels,
    unit: f64,
    points: u64,
}

impl Density {
    /// The columns of the grid that are stored.
    pub fn columns(&self) -> Range<usize> {
        columns_of(self.pixels.window)
    }

    /// The rows of the grid that are stored.
    pub fn rows(&self) -> Range<usize> {
        rows_of(self.pixels.window)
    }

    /// The stored pixels' mass, row by row, in [`Density::unit`]s.
    pub fn mass(&self) -> &[f32] {
        &self.pixels.mass
    }

    /// The share of the whole measure that a mass of 1 stands for. Deep in a zoom it is far too
    /// small for an `f32`.
    pub fn unit(&self) -> f64 {
        self.unit
    }

    /// Each stored pixel's mean tag times its mass. Empty unless tags were asked for.
    pub fn tags(&self) -> &[Tag] {
        &self.pixels.tags
    }

    /// About how many points were plotted, not counting those that made the clouds.
    pub fn points(&self) -> u64 {
        self.points
    }

    /// A pixel's share of the whole measure.
    pub fn share(&self, column: usize, row: usize) -> f64 {
        let (columns, rows) = (self.columns(), self.rows());
        if !columns.contains(&column) || !rows.contains(&row) {
            return 0.0;
        }
        let index = (row - rows.start) * columns.len() + column - columns.start;
        f64::from(self.mass()[index]) * self.unit
    }
}

fn columns_of(window: Window) -> Range<usize> {
    window.left as usize..window.right as usize
}

fn rows_of(window: Window) -> Range<usize> {
    window.top as usize..window.bottom as usize
}

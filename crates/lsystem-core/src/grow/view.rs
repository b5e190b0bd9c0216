//! What is seen of a figure.

use kurbo::{Affine, Point, Rect};

use super::walk::Detail;

/// A window on a figure, and the pen that it is drawn with.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    pub(super) to_pixels: Affine,
    /// The most pixels that a unit of the plane comes to.
    pub(super) magnification: f64,
    pub(super) window: Rect,
    /// Of a typical segment: most are near a tip.
    pub(super) pen_width: f64,
    /// A part that stays within so many pixels of its start is drawn as one segment.
    pub(super) tolerance: f64,
}

impl View {
    /// `to_pixels` leads from the figure's plane to that of the `window`. The pen loses the share
    /// `taper` of its width at the tips.
    pub fn new(to_pixels: Affine, window: Rect, pen_width: f64, taper: f64) -> Self {
        /// In pixels; and as a share of the pen's width, since a broad pen hides fine wiggles.
        const TOLERANCE: f64 = 0.8;
        const HIDDEN_BY_PEN: f64 = 0.15;
        let [a, b, c, d, ..] = to_pixels.as_coeffs();
        let length = |x: f64, y: f64| (x * x + y * y).sqrt();
        Self {
            to_pixels,
            magnification: 0.5 * (length(a + d, b - c) + length(a - d, b + c)),
            window: window.inset(0.5 * pen_width + 1.5),
            pen_width: pen_width * (1.0 - 0.9 * taper),
            tolerance: TOLERANCE.max(HIDDEN_BY_PEN * pen_width * (1.0 - taper)),
        }
    }

    /// With so many times finer detail.
    #[must_use]
    pub fn finer(self, factor: f64) -> Self {
        Self { tolerance: self.tolerance / factor, ..self }
    }

    /// A node that is out of view still gives its chord, so that a filled outline stays whole.
    #[inline(always)]
    pub(super) fn detail(&self, start: Point, radius: f64) -> Detail {
        let radius = radius * self.magnification;
        if radius > self.tolerance && self.sees(start, radius) {
            Detail::Parts
        } else {
            Detail::Chord
        }
    }

    /// Whether it may see something within so many pixels of a point of the plane.
    #[inline(always)]
    pub(super) fn sees(&self, point: Point, pixels: f64) -> bool {
        self.window.inset(pixels).contains(self.to_pixels * point)
    }
}

//! What a garland is made of: thin needles of foil around a cord. The look was chosen by eye.

use std::f64::consts::TAU;

use ifs_core::Random;
use kurbo::{Affine, BezPath, Point, Vec2};

use crate::frame::{Brush, Color, Element, Path, Stroke};

/// Needles along each width of the tinsel's length; fewer in a swag that would have too many.
const NEEDLES_IN_A_WIDTH: f64 = 38.0;
const MOST_NEEDLES_IN_A_SWAG: f64 = 1500.0;

/// A needle's breadth, and the cord's, in widths of the tinsel.
const NEEDLE: f64 = 0.085;
const CORD: f64 = 0.26;

/// From the bottom up: the share of the needles in each shade, and how far that is towards white,
/// or if negative towards black.
pub(super) const SHADES: [(f64, f32); 4] = [(0.34, -0.3), (0.38, 0.0), (0.21, 0.45), (0.07, 0.92)];

/// How much darker it is behind the figure.
const IN_SHADOW: f32 = 0.25;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Behind,
    InFront,
}

/// All the swags on one side of a figure.
pub(super) struct Tinsel {
    side: Side,
    /// In pixels.
    width: f64,
    cord: BezPath,
    /// For each shade.
    needles: [BezPath; SHADES.len()],
}

impl Tinsel {
    pub(super) fn new(side: Side, width: f64) -> Self {
        Self { side, width, cord: BezPath::new(), needles: Default::default() }
    }

    /// Adds the first `share` of a swag, `thickness` times as wide as usual. Each needle keeps its
    /// distance along the swag and its angle, so that moving tinsel does not seethe.
    pub(super) fn add(&mut self, swag: &[Point], share: f64, thickness: f64, mut random: Random) {
        let length: f64 = swag.windows(2).map(|piece| piece[0].distance(piece[1])).sum();
        let spacing = (self.width / NEEDLES_IN_A_WIDTH).max(length / MOST_NEEDLES_IN_A_SWAG);
        if !(spacing.is_normal() && self.width > 0.0) {
            return;
        }
        self.cord.move_to(swag[0]);
        let (mut covered, mut next_needle) = (0.0, 0.0);
        for piece in swag.windows(2) {
            let own = piece[0].distance(piece[1]).max(f64::MIN_POSITIVE);
            let at = |distance: f64| piece[0].lerp(piece[1], (distance - covered) / own);
            let end = (covered + own).min(share * length);
            while next_needle < end {
                self.add_needle(at(next_needle), thickness, &mut random);
                next_needle += spacing;
            }
            if end > covered {
                self.cord.line_to(at(end));
            }
            covered += own;
        }
    }

    fn add_needle(&mut self, root: Point, thickness: f64, random: &mut Random) {
        let angle = TAU * random.fraction();
        let outwards = self.width * thickness * Vec2::new(libm::cos(angle), libm::sin(angle));
        let (tip, across) =
            (outwards * (0.3 + 0.3 * random.fraction()), outwards.turn_90() * NEEDLE / 2.0);
        // Needles that point up catch more light.
        let path = &mut self.needles[shade_of(random.fraction() - 0.16 * libm::sin(angle))];
        path.move_to(root + across);
        path.line_to(root + tip);
        path.line_to(root - across);
        path.close_path();
    }

    pub(super) fn into_elements(self, color: Color) -> Vec<Element> {
        let darkness = if self.side == Side::Behind { IN_SHADOW } else { 0.0 };
        let shaded = |lightness: f32| Brush::Solid(lightened(color, lightness - darkness));
        let line = |brush, width| Path {
            stroke: Some(Stroke::new(brush, width)),
            ..Path::new(self.cord.clone())
        };
        let cord = line(shaded(-0.2), CORD * self.width);
        let shadow = (self.side == Side::InFront).then(|| Path {
            to_pixels: Affine::translate((0.0, 0.3 * self.width)),
            ..line(
                Brush::Solid(Color::new(0.0, 0.02, 0.03).faded(0.26 * color.alpha)),
                0.55 * self.width,
            )
        });
        let needles = self.needles.into_iter().zip(SHADES);
        let needles = needles.map(|(path, (_, lightness))| Path {
            fill: Some(shaded(lightness)),
            ..Path::new(path)
        });
        let paths = shadow.into_iter().chain([cord]).chain(needles);
        paths.filter(|path| !path.outline.is_empty()).map(Element::Path).collect()
    }
}

/// The index in [`SHADES`] for a lot from 0 to 1.
pub(super) fn shade_of(mut lot: f64) -> usize {
    let shade = SHADES.iter().position(|(share, _)| {
        lot -= share;
        lot < 0.0
    });
    shade.unwrap_or(SHADES.len() - 1)
}

/// Towards white, or if `lightness` is negative towards black.
pub(super) fn lightened(color: Color, lightness: f32) -> Color {
    let level = if lightness > 0.0 { 1.0 } else { 0.0 };
    color.mix(Color::new(level, level, level).faded(color.alpha), lightness.abs())
}

//! A garland that winds round a figure in space.
//!
//! It follows *rings* of places round the figure, one above another, and so moves with it.

use std::f64::consts::{PI, TAU};

use ifs_core::Random;
use ifs3d_core::DVec3;
use ifs3d_core::draw::Rod;

use super::geometry::{Geometry, Snapshot};
use super::places::{Candidate, Places, best};
use crate::frame::{Figure3d, Finish};
use crate::layers::ifs::garland_keys::Garland;
use crate::layers::ifs::tinsel::{SHADES, lightened, shade_of};

/// The top ring's height and the bottom one's, as shares of the figure's.
const HEIGHTS: (f64, f64) = (0.88, 0.24);
const RINGS: usize = 8;
const SIDES: usize = 8;

/// A place that is off a ring's height by a share of the figure's counts as this many radii further in.
const COST_OF_HEIGHT: f64 = 3.0;

/// The share of the way out that the garland reaches.
const REACH: f64 = 1.1;

/// It sags this often in a turn, by this share of the ring's radius.
const SWAGS: f64 = 5.0;
const SAG: f64 = 0.11;

/// In one turn at the bottom: straight pieces of the cord, and needles.
const PIECES: f64 = 70.0;
const NEEDLES: f64 = 12.0 * PIECES;

/// On a figure larger than this, in pixels of the output, there are more needles and finer ones, up to
/// so many times.
const USUAL_PIXELS: f64 = 560.0;
const MOST_FINENESS: f64 = 4.0;

/// The cord's radius, a needle's and its length, in widths of the tinsel.
const CORD: f64 = 0.075;
const NEEDLE: f64 = 0.04;
const NEEDLE_LENGTH: (f64, f64) = (0.25, 0.48);

pub(super) struct PlacedGarland {
    pub garland: Garland,
    /// Ring by ring, from the top down.
    rings: Option<Places>,
}

fn direction(turns: f64) -> DVec3 {
    DVec3::new(libm::sin(TAU * turns), 0.0, libm::cos(TAU * turns))
}

impl PlacedGarland {
    pub(super) fn new(garland: Garland, geometry: &Geometry) -> Self {
        let outermost = |all: &[Candidate], index: usize| {
            let height =
                HEIGHTS.0 + (HEIGHTS.1 - HEIGHTS.0) * (index / SIDES) as f64 / (RINGS - 1) as f64;
            let outwards = direction(index as f64 / SIDES as f64);
            best(all, |own| own.point.dot(outwards) - COST_OF_HEIGHT * (own.height - height).abs())
        };
        let choose =
            |all: &[Candidate]| (0..RINGS * SIDES).map(|index| outermost(all, index)).collect();
        let rings = (garland.most_turns() > 0.0).then(|| Places::chosen(geometry, 0, 0, choose));
        Self { garland, rings }
    }

    pub(super) fn add(&self, geometry: &Geometry, now: &Snapshot, figure: &mut Figure3d) {
        let (Some(rings), time) = (&self.rings, now.time) else { return };
        let points: Vec<_> =
            rings.at(geometry, now, None).into_iter().map(|(point, _)| point).collect();
        let rings: Vec<_> = points.chunks(SIDES).map(Ring::through).collect();
        let (turns, wound) = (self.garland.turns.at(time), self.garland.draw.at(time));
        let width = self.garland.width.at(time, now.size) * now.pixel;
        // It thins towards the top, as the ornaments shrink.
        let at = |descent: f64| (point_of(&rings, descent, turns), width * (0.62 + 0.38 * descent));
        let finishes = SHADES.map(|(_, lightness)| {
            Finish::Glossy(lightened(self.garland.color.at(time), lightness))
        });

        let pieces = (PIECES * turns).ceil();
        for piece in 0..(pieces * wound).ceil() as u32 {
            let [(from, width), (to, _)] =
                [piece, piece + 1].map(|end| at((f64::from(end) / pieces).min(wound)));
            figure.rods.push((
                Rod { ends: [from, to], radii: [CORD * width; 2], is_cut: false },
                finishes[1],
            ));
        }
        // Each needle keeps its place along the cord and its direction, so that tinsel does not seethe.
        let fineness = (now.size * geometry.stage.scale / USUAL_PIXELS).clamp(1.0, MOST_FINENESS);
        let (mut random, radius) = (Random::new(!geometry.stage.seed), NEEDLE / fineness.sqrt());
        for needle in 0..(NEEDLES * turns * fineness) as u32 {
            // Steps of the golden ratio are evenly spread however many there are. Turns are shorter at
            // the top, and so get fewer.
            let share = (f64::from(needle) * (5.0_f64.sqrt() - 1.0) / 2.0).fract();
            let descent = (share * share.sqrt()).sqrt();
            let ((root, width), rise) = (at(descent), 2.0 * random.fraction() - 1.0);
            let outwards = (direction(random.fraction()) * (1.0 - rise * rise).sqrt()).with_y(rise);
            let length = NEEDLE_LENGTH.0 + (NEEDLE_LENGTH.1 - NEEDLE_LENGTH.0) * random.fraction();
            let ends = [CORD, length].map(|distance| root + outwards * distance * width);
            let rod = Rod { ends, radii: [radius * width, 0.6 * radius * width], is_cut: false };
            let finish = finishes[shade_of(random.fraction())];
            figure.rods.extend((descent < wound).then_some((rod, finish)));
        }
    }
}

struct Ring {
    center: DVec3,
    /// Towards each side.
    radii: [f64; SIDES],
}

impl Ring {
    fn through(points: &[DVec3]) -> Self {
        let center = points.iter().sum::<DVec3>() / SIDES as f64;
        let reach = |side: usize| {
            (points[side % SIDES] - center).dot(direction(side as f64 / SIDES as f64))
        };
        // A single bough that sticks out should not pull a corner into it.
        let smoothed =
            |side: usize| (reach(side + SIDES - 1) + 2.0 * reach(side) + reach(side + 1)) / 4.0;
        Self { center, radii: std::array::from_fn(smoothed) }
    }

    fn radius(&self, turns: f64) -> f64 {
        let place = turns.fract() * SIDES as f64;
        let [before, after] = [0, 1].map(|next| self.radii[(place as usize + next) % SIDES]);
        before + (after - before) * place.fract()
    }
}

/// `descent` runs from 0 at the top ring to 1 at the bottom one.
fn point_of(rings: &[Ring], descent: f64, turns: f64) -> DVec3 {
    let (place, turned) = (descent * (RINGS - 1) as f64, descent * turns);
    let ring = (place as usize).min(RINGS - 2);
    let (above, below, share) = (&rings[ring], &rings[ring + 1], place - ring as f64);
    let radius =
        REACH * (above.radius(turned) + (below.radius(turned) - above.radius(turned)) * share);
    let sag = SAG * libm::sin(PI * SWAGS * turned).abs();
    above.center.lerp(below.center, share) + radius * (direction(turned) - DVec3::Y * sag)
}

//! Points of an attractor, in an order in which any number of the first are evenly spread.

use glam::{DAffine3, DVec3};

use crate::bounds::Bounds;
use crate::system::System;

/// A larger cloud means fewer pieces to keep track of, but more of each is hidden.
const POINTS: usize = 768;
const CANDIDATES: usize = 8192;

/// A haze cannot be split into ever smaller pieces. Its maps' copies have this many points in all.
const POINTS_OF_A_HAZE: usize = 3_000_000;

/// n random points of a haze are taken to leave gaps of this over √n, as on a surface.
const GAPS_OF_A_HAZE: f32 = 1.5;

/// The box is this much larger than the hull, which may fall a little short. A haze thins out slowly.
pub(super) const SLACK: f64 = 1.06;
const SLACK_OF_A_HAZE: f64 = 1.5;

/// The last few maps that a point went through, packed into a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Trail(pub u16);

impl Trail {
    /// No trail is this or more.
    pub const COUNT: usize = 1 << Self::BITS;
    pub(super) const BITS: u32 = 13;

    /// The indices of those maps, the last one first.
    pub fn maps(self, system: &System) -> impl DoubleEndedIterator<Item = usize> {
        let bits = Self::bits_for_a_map(system);
        (0..Self::BITS / bits).map(move |step| usize::from(self.0 >> (step * bits)) % (1 << bits))
    }

    pub(super) fn bits_for_a_map(system: &System) -> u32 {
        system.maps().len().max(2).next_power_of_two().ilog2()
    }

    /// With `inner` behind the `bits` that it has.
    #[inline(always)]
    pub(super) fn followed_by(self, bits: u32, inner: Self) -> Self {
        Self(self.0 | (inner.0 << bits.min(Self::BITS)) & (Self::COUNT - 1) as u16)
    }
}

/// Its coordinates are those of the *unit space*, where the attractor is centred and of size 1.
pub(super) struct Cloud {
    /// From unit space to the system's own.
    pub from_unit: DAffine3,
    /// Half the sides of a box around all of the attractor.
    pub half_size: DVec3,
    /// Each point's x, y and z.
    pub coordinates: [Vec<f32>; 3],
    pub trails: Vec<Trail>,
    /// For each point, how far the attractor strays from the points up to that one.
    pub gaps: Vec<f32>,
}

impl Cloud {
    pub(super) fn new(system: &System) -> Self {
        let (bounds, is_haze) = (system.bounds(), system.dimension_of_copies().is_none());
        let from_unit = DAffine3::from_translation(bounds.center())
            * DAffine3::from_scale(DVec3::splat(bounds.length()));
        let half_size =
            bounds.size() / bounds.length() / 2.0 * if is_haze { SLACK_OF_A_HAZE } else { SLACK };
        let mut all = Self {
            from_unit,
            half_size,
            coordinates: Default::default(),
            trails: Vec::new(),
            gaps: Vec::new(),
        };
        if is_haze {
            all.add_game(system, POINTS_OF_A_HAZE / system.maps().len());
            all.gaps = (1..=all.trails.len()).map(|n| GAPS_OF_A_HAZE / (n as f32).sqrt()).collect();
            return all;
        }
        all.add_corners(system);
        all.add_game(system, CANDIDATES);
        all.spread_evenly()
    }

    /// About the attractor's dimension, by how quickly the gaps close.
    pub(super) fn dimension(&self) -> f64 {
        const FEWER: usize = 16;
        let Some(last) = self.gaps.len().checked_sub(1) else { return 0.0 };
        let closing = libm::log(f64::from(self.gaps[last / FEWER] / self.gaps[last]));
        // A single point has no gaps to close.
        if closing > 0.0 { libm::log(FEWER as f64) / closing } else { 0.0 }
    }

    /// The box, in the system's own space.
    pub(super) fn bounds(&self) -> Bounds {
        Bounds::around(
            [-self.half_size, self.half_size].map(|at| self.from_unit.transform_point3(at)),
        )
    }

    fn add(&mut self, point: DVec3, trail: Trail) {
        let in_unit = (point - self.from_unit.translation) / self.from_unit.matrix3.x_axis.x;
        if (in_unit.abs() - self.half_size).max_element() <= 1e-6 {
            (0..3).for_each(|axis| self.coordinates[axis].push(in_unit[axis] as f32));
            self.trails.push(trail);
        }
    }

    /// Tips and corners are fixed points, or their images. Chance seldom comes near them.
    fn add_corners(&mut self, system: &System) {
        let bits = Trail::bits_for_a_map(system);
        let after = |map: usize, trail: Trail| Trail(map as u16).followed_by(bits, trail);
        let images = system.fixed_points().flat_map(|(own, point)| {
            let trail = (0..Trail::BITS).fold(Trail(0), |trail, _| after(own, trail));
            let image = move |(index, map, _): (usize, DAffine3, f64)| {
                (map.transform_point3(point), after(index, trail))
            };
            system.active().map(image)
        });
        images.take(CANDIDATES / 4).for_each(|(point, trail)| self.add(point, trail));
    }

    fn add_game(&mut self, system: &System, count: usize) {
        let (bits, mut trail) = (Trail::bits_for_a_map(system), Trail(0));
        let visits = system.even_game(0).map(|visit| {
            trail = Trail(visit.map as u16).followed_by(bits, trail);
            (visit.point, trail)
        });
        // The first few have no whole trail yet.
        visits.skip(Trail::BITS as usize).take(count).for_each(|(at, trail)| self.add(at, trail));
    }

    /// Takes, again and again, the point that is farthest from those already taken.
    fn spread_evenly(self) -> Self {
        let [xs, ys, zs] = &self.coordinates;
        let (mut order, mut gaps) = (Vec::new(), Vec::new());
        // Squared. The bits of such numbers are in the same order, and their maximum vectorises.
        let mut distances = vec![f32::MAX.to_bits(); xs.len()];
        let from_center =
            |at: usize| (xs[at] * xs[at] + ys[at] * ys[at] + zs[at] * zs[at]).to_bits();
        let mut next = (0..xs.len()).min_by_key(|&at| from_center(at));
        while let Some(taken) = next.filter(|_| order.len() < POINTS) {
            let farthest = simd::vectorized!({
                let (x0, y0, z0, mut farthest) = (xs[taken], ys[taken], zs[taken], 0);
                for (((distance, x), y), z) in distances.iter_mut().zip(xs).zip(ys).zip(zs) {
                    let own = (x - x0) * (x - x0) + (y - y0) * (y - y0) + (z - z0) * (z - z0);
                    *distance = own.to_bits().min(*distance);
                    farthest = (*distance).max(farthest);
                }
                farthest
            });
            order.push(taken);
            gaps.push(f32::from_bits(farthest).sqrt());
            next = distances.iter().position(|&own| own == farthest).filter(|_| farthest > 0);
        }
        Self {
            coordinates: [xs, ys, zs].map(|all| order.iter().map(|&at| all[at]).collect()),
            trails: order.iter().map(|&at| self.trails[at]).collect(),
            gaps,
            ..self
        }
    }
}

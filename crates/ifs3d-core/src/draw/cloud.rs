//! Points of an attractor, in an order in which any number of the first are evenly spread.

use std::collections::BinaryHeap;

use glam::{DAffine3, DVec3};

use super::spreading::spread;
use crate::bounds::Bounds;
use crate::linear::quick_norm;
use crate::system::System;

/// A larger cloud means fewer pieces to keep track of, but more of each is hidden.
const POINTS: usize = 2000;

/// They are chosen from about so many of each kind.
const CORNERS: usize = 2000;
const TIPS: usize = 60_000;
const RANDOM_POINTS: usize = 2000;

/// A haze cannot be split into ever smaller pieces. Its maps' copies have up to this many points in all.
const POINTS_OF_A_HAZE: usize = 3_000_000;

/// n random points of a haze are taken to leave gaps of this over √n, as on a surface.
const GAPS_OF_A_HAZE: f32 = 1.5;

/// The box is this much larger than the hull, which may fall a little short. A haze thins out slowly.
pub(super) const SLACK: f64 = 1.06;
const SLACK_OF_A_HAZE: f64 = 1.5;

/// The last few maps that a point went through, packed into a number. The lowest bits hold the
/// outermost, which was applied last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Trail(pub u16);

impl Trail {
    pub(super) const BITS: u32 = 13;
    pub(super) const COUNT: usize = 1 << Self::BITS;

    /// Trails of a system that leave the same remainder by this have the same [`Trail::maps`]. It
    /// is a power of two.
    pub fn count(system: &System) -> usize {
        1 << (Self::BITS - Self::BITS % Self::bits_for_a_map(system))
    }

    /// The indices of those maps, the last one first.
    pub fn maps(self, system: &System) -> impl DoubleEndedIterator<Item = usize> {
        let bits = Self::bits_for_a_map(system);
        (0..Self::BITS / bits).map(move |step| usize::from(self.0 >> (step * bits)) % (1 << bits))
    }

    pub(super) fn bits_for_a_map(system: &System) -> u32 {
        system.maps().len().max(2).next_power_of_two().ilog2()
    }

    /// With the maps of `inner` applied before its own, which take up `bits`.
    #[inline(always)]
    pub(super) fn with_inner(self, bits: u32, inner: Self) -> Self {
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
            all.add_game(system, POINTS_OF_A_HAZE / system.maps().len().max(3));
            all.gaps = (1..=all.trails.len()).map(|n| GAPS_OF_A_HAZE / (n as f32).sqrt()).collect();
            return all;
        }
        all.add_corners(system);
        all.add_tips(system);
        all.add_game(system, RANDOM_POINTS);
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

    /// Corners are fixed points, or their images. Chance seldom comes near them.
    fn add_corners(&mut self, system: &System) {
        let bits = Trail::bits_for_a_map(system);
        let after = |map: usize, trail: Trail| Trail(map as u16).with_inner(bits, trail);
        let images = system.fixed_points().flat_map(|(own, point)| {
            let trail = (0..Trail::BITS).fold(Trail(0), |trail, _| after(own, trail));
            let image = move |(index, map, _): (usize, DAffine3, f64)| {
                (map.transform_point3(point), after(index, trail))
            };
            system.active().map(image)
        });
        images.take(CORNERS).for_each(|(point, trail)| self.add(point, trail));
    }

    /// Splits the attractor into small copies, and takes one point of each. Unlike chance, this
    /// misses no part that sticks out.
    fn add_tips(&mut self, system: &System) {
        let contraction = |(map, _): &(usize, DVec3)| system.maps()[*map].contraction();
        let tip = system.fixed_points().max_by(|a, b| contraction(a).total_cmp(&contraction(b)));
        let (Some((_, tip)), bits) = (tip, Trail::bits_for_a_map(system)) else { return };
        // Each copy's transform, its trail, and how many bits of that are in use.
        let mut copies = vec![(DAffine3::IDENTITY, Trail(0), 0)];
        // The bits of sizes are in the order of the sizes.
        let mut by_size = BinaryHeap::from([(1.0_f64.to_bits(), 0)]);
        while copies.len() < TIPS
            && let Some((_, largest)) = by_size.pop()
        {
            let (copy, trail, used) = copies[largest];
            for (index, map, _) in system.active() {
                let part = copy * map;
                by_size.push((quick_norm(part.matrix3).to_bits(), copies.len()));
                copies.push((part, trail.with_inner(used, Trail(index as u16)), used + bits));
            }
        }
        for (copy, trail, _) in by_size.into_iter().map(|(_, index)| copies[index]) {
            self.add(copy.transform_point3(tip), trail);
        }
    }

    fn add_game(&mut self, system: &System, count: usize) {
        let (bits, mut trail) = (Trail::bits_for_a_map(system), Trail(0));
        let visits = system.even_game(0).map(|visit| {
            trail = Trail(visit.map as u16).with_inner(bits, trail);
            (visit.point, trail)
        });
        // The first few have no whole trail yet.
        visits.skip(Trail::BITS as usize).take(count).for_each(|(at, trail)| self.add(at, trail));
    }

    fn spread_evenly(self) -> Self {
        let (chosen, gaps) = spread(&self.coordinates, POINTS);
        Self {
            coordinates: self
                .coordinates
                .each_ref()
                .map(|all| chosen.iter().map(|&at| all[at]).collect()),
            trails: chosen.iter().map(|&at| self.trails[at]).collect(),
            gaps,
            ..self
        }
    }
}

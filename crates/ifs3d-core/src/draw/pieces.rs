//! Splitting an attractor into copies that are small enough for its cloud to fill.

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

use super::cloud::{Cloud, Trail};
use crate::linear::quick_norm;
use crate::system::System;

/// Above this dimension, copies must pile up in the same places.
pub(super) const DIMENSION_OF_A_CROWD: f64 = 3.6;

/// Then only so many pieces of about one size are kept in about one place.
const MOST_IN_A_CROWD: u8 = 6;

/// From this share of its reach, an endless figure fades away.
const START_OF_FADING: f64 = 0.7;

/// An attractor, ready to be split.
pub(super) struct Attractor {
    pub cloud: Cloud,
    /// The maps in use, as they act in the cloud's unit space.
    maps: Vec<(Trail, DAffine3)>,
    /// Each map's copy, in the world.
    copies: Vec<Piece>,
    bits_for_a_map: u32,
    /// `None` for a haze, which is not split.
    pub dimension: Option<f64>,
    /// From 0 for a curve to 1 for what is more than a surface.
    breadth: f64,
    /// It fades away by this distance from the world's origin.
    pub reach: Option<f64>,
}

/// One copy of the whole attractor.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    /// From unit space.
    pub transform: DAffine3,
    /// The most that it enlarges anything.
    pub size: f64,
    pub trail: Trail,
    /// How many of the trail's bits are in use.
    pub bits: u32,
    pub opacity: f32,
}

impl Attractor {
    /// `pose` puts it in the world, and `only` is how much of each map's copy is shown.
    pub(super) fn new(
        system: &System,
        pose: DAffine3,
        only: Option<&[f64]>,
        reach: Option<f64>,
    ) -> Self {
        let (cloud, bits_for_a_map) = (Cloud::new(system), Trail::bits_for_a_map(system));
        let in_unit = |map: DAffine3| cloud.from_unit.inverse() * map * cloud.from_unit;
        let copy = |(index, map, _): (usize, DAffine3, f64)| Piece {
            transform: pose * map * cloud.from_unit,
            size: 0.0,
            trail: Trail(index as u16),
            bits: bits_for_a_map,
            opacity: only.and_then(|only| only.get(index)).map_or(1.0, |&share| share as f32),
        };
        Self {
            maps: system
                .active()
                .map(|(index, map, _)| (Trail(index as u16), in_unit(map)))
                .collect(),
            copies: system.active().map(copy).filter(|piece| piece.opacity > 0.0).collect(),
            bits_for_a_map,
            dimension: system.dimension_of_copies(),
            breadth: ((cloud.dimension() - 1.2) / 1.2).clamp(0.0, 1.0),
            reach,
            cloud,
        }
    }
}

/// Splits an attractor in a space whose unit is a pixel, or a grid's cell.
pub(super) struct Splitter<'a> {
    attractor: &'a Attractor,
    from_world: DAffine3,
    /// The attractor's, in this space.
    reach: Option<f64>,
    /// How many pieces there have been of each size in each place.
    crowds: FxHashMap<[i32; 4], u8>,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(attractor: &'a Attractor, from_world: DAffine3) -> Self {
        let scale = libm::cbrt(from_world.matrix3.determinant().abs());
        let reach = attractor.reach.map(|reach| reach * scale);
        Self { attractor, from_world, reach, crowds: FxHashMap::default() }
    }

    pub(super) fn first_pieces(&self) -> Vec<Piece> {
        let placed = |piece: &Piece| {
            let transform = self.from_world * piece.transform;
            Piece { transform, size: quick_norm(transform.matrix3), ..*piece }
        };
        self.attractor.copies.iter().map(placed).collect()
    }

    /// Half the sides of a box around a piece. Its centre is the transform's translation.
    #[inline(always)]
    pub(super) fn half_size(&self, piece: &Piece) -> DVec3 {
        piece.transform.matrix3.abs() * self.attractor.cloud.half_size
    }

    /// How many of the cloud's points fill a piece with gaps no wider than `gap`, unless it has to be split.
    #[inline(always)]
    pub(super) fn points_to_fill(&self, piece: &Piece, gap: f64) -> Option<usize> {
        let (gaps, allowed) =
            (&self.attractor.cloud.gaps, (gap / self.effective_size(piece)) as f32);
        let is_too_large = gaps.last().is_some_and(|&gap| gap > allowed);
        if is_too_large && self.attractor.dimension.is_some() {
            return None;
        }
        Some((gaps.partition_point(|&gap| gap > allowed) + 1).min(gaps.len()))
    }

    /// A piece that is pressed flat has its points pressed together, and so needs no more than a
    /// smaller one. That does not hold for a curve, whose points may all lie along its length.
    #[inline(always)]
    fn effective_size(&self, piece: &Piece) -> f64 {
        const LEAST_SHARE: f64 = 0.35;
        let roundness =
            piece.transform.matrix3.determinant().abs() / (piece.size * piece.size * piece.size);
        let share = roundness.sqrt().sqrt().max(LEAST_SHARE);
        piece.size * (1.0 - self.attractor.breadth * (1.0 - share))
    }

    /// The opacity of a piece that is drawn as it is.
    #[inline(always)]
    pub(super) fn opacity(&self, piece: &Piece) -> f32 {
        let Some(reach) = self.reach else { return piece.opacity };
        let left = (1.0 - self.distance(piece) / reach) / (1.0 - START_OF_FADING);
        piece.opacity * left.clamp(0.0, 1.0) as f32
    }

    #[inline(always)]
    pub(super) fn split(&mut self, piece: &Piece, mut take: impl FnMut(&Self, Piece)) {
        if self.reach.is_some_and(|reach| self.distance(piece) - piece.size > reach) {
            return;
        }
        for &(trail, map) in &self.attractor.maps {
            let transform = piece.transform * map;
            let part = Piece {
                transform,
                size: quick_norm(transform.matrix3),
                trail: piece.trail.with_inner(piece.bits, trail),
                bits: piece.bits + self.attractor.bits_for_a_map,
                opacity: piece.opacity,
            };
            if !self.is_crowded_out(&part, piece.size) {
                take(self, part);
            }
        }
    }

    fn distance(&self, piece: &Piece) -> f64 {
        piece.transform.translation.distance(self.from_world.translation)
    }

    /// A *generation* is the shrinking over which pieces grow fourfold in number. Of those that enter
    /// one, only a few are kept in each cell, which is a quarter of such a piece wide.
    #[inline(always)]
    fn is_crowded_out(&mut self, piece: &Piece, size_before: f64) -> bool {
        let Some(dimension) = self.attractor.dimension.filter(|&own| own > DIMENSION_OF_A_CROWD)
        else {
            return false;
        };
        let generation = |size: f64| libm::floor(libm::log2(size) * dimension / 2.0);
        let own = generation(piece.size);
        if own == generation(size_before) {
            return false;
        }
        let cell = libm::exp2(own * 2.0 / dimension) / 4.0;
        let [x, y, z] = (piece.transform.translation / cell).floor().to_array().map(|at| at as i32);
        let count = self.crowds.entry([own as i32, x, y, z]).or_default();
        *count = count.saturating_add(1);
        *count > MOST_IN_A_CROWD
    }
}

//! A garland that winds down a flat figure.
//!
//! It runs in *swags*, from one side of the figure to the other and back. By turns they sag across
//! the front and arch behind. Their ends are found on a *ladder* of anchors down each side, so they
//! move with the figure.

use std::f64::consts::PI;

use ifs_core::{Address, Random, System};
use kurbo::{Point, Vec2};

use super::anchors::Anchor;
use super::evolution::Evolution;
use super::garland_keys::Garland;
use super::geometry::{Geometry, Snapshot};
use super::search::Search;
use super::tinsel::{Side, Tinsel};
use crate::frame::Element;

/// The ladder's top and bottom, as shares of the figure's height, and its rungs.
const LADDER: (f64, f64) = (0.9, 0.14);
const RUNGS: usize = 25;

/// Places tried for the rungs' ends. One that is off a rung's height by a share of the figure's
/// counts as this many shares of its width further in.
const CANDIDATES: usize = 6000;
const COST_OF_HEIGHT: f64 = 3.0;

/// The share of the way out that a swag reaches: the outermost tips would not bear it.
const REACH: f64 = 0.86;

/// How far a swag sags in front, and arches behind, as shares of its span.
const SAG: f64 = 0.11;
const ARCH: f64 = 0.03;

/// Straight pieces in a swag.
const PIECES: u32 = 32;

pub(super) struct PlacedGarland {
    pub garland: Garland,
    /// From the top down, left and right by turns.
    ladder: Vec<Anchor>,
}

impl PlacedGarland {
    pub(super) fn new(garland: Garland, evolution: &Evolution) -> Self {
        static LADDER_ENDS: Search = Search::new(ladder_of);
        let is_used = garland.most_turns() > 0.0;
        let ladder =
            if is_used { Anchor::found_in_each(evolution, &LADDER_ENDS) } else { Vec::new() };
        Self { garland, ladder }
    }

    /// What goes behind the figure, and what goes in front.
    pub(super) fn describe(&self, geometry: &Geometry, now: &Snapshot) -> [Vec<Element>; 2] {
        let (time, stage) = (now.time, geometry.stage);
        let swags = 2.0 * self.garland.turns.at(time);
        let wound = swags * self.garland.draw.at(time);
        if wound <= 0.0 || self.ladder.is_empty() {
            return Default::default();
        }
        let point =
            |anchor: &Anchor| now.to_pixels * anchor.point(&geometry.evolution, &now.system, time);
        let ladder: Vec<_> = self.ladder.iter().map(point).collect();
        let end = |index: usize| end_of_swag(&ladder, index as f64 / swags, index % 2);

        let width = self.garland.width.at(time, now.size) * stage.scale;
        let mut tinsel = [Side::Behind, Side::InFront].map(|side| Tinsel::new(side, width));
        for index in 0..wound.ceil() as usize {
            let (from, to) = (end(index), end(index + 1));
            let (side, sag) = if index % 2 == 0 { (1, SAG) } else { (0, -ARCH) };
            let along = |piece: u32| {
                let angle = PI * f64::from(piece) / f64::from(PIECES);
                let hanging = Vec2::new(0.0, sag * from.distance(to) * libm::sin(angle));
                from.lerp(to, 0.5 - 0.5 * libm::cos(angle)) + hanging
            };
            let swag: Vec<_> = (0..=PIECES).map(along).collect();
            // The garland thins towards the top, as the ornaments shrink.
            let thickness = 0.62 + 0.38 * index as f64 / swags;
            let random = Random::new(Random::derive_seed(!stage.seed, index as u64));
            tinsel[side].add(&swag, (wound - index as f64).min(1.0), thickness, random);
        }
        tinsel.map(|tinsel| tinsel.into_elements(self.garland.color.at(time)))
    }
}

/// `descent` runs from 0 at the ladder's top to 1 at its bottom. `side` is 0 for the left.
fn end_of_swag(ladder: &[Point], descent: f64, side: usize) -> Point {
    let place = descent.min(1.0) * (RUNGS - 1) as f64;
    let rung = (place as usize).min(RUNGS - 2);
    let [near, far] = [side, 1 - side]
        .map(|side| ladder[2 * rung + side].lerp(ladder[2 * rung + 2 + side], place - rung as f64));
    near.midpoint(far).lerp(near, REACH)
}

/// For each rung, the places furthest to the left and to the right at about its height.
fn ladder_of(system: &System) -> Vec<Address> {
    let bounds = system.bounds_within(1e-3);
    let in_shares = |address: Address| {
        let offset = system.point_at(&address) - bounds.origin();
        (offset.x / bounds.width().max(1e-100), offset.y / bounds.height().max(1e-100), address)
    };
    let candidates: Vec<_> =
        system.random_addresses(0, 0.005).take(CANDIDATES).map(in_shares).collect();
    let end = |index: usize| {
        let height = LADDER.0 + (LADDER.1 - LADDER.0) * (index / 2) as f64 / (RUNGS - 1) as f64;
        let outwards = if index.is_multiple_of(2) { -1.0 } else { 1.0 };
        // An unbounded figure has strays far beyond its bounds.
        let score = |&(x, y, _): &(f64, f64, Address)| {
            outwards * x - COST_OF_HEIGHT * (y - height).abs() - 2.0 * (x - x.clamp(0.0, 1.0)).abs()
        };
        candidates.iter().max_by(|a, b| score(a).total_cmp(&score(b))).map(|best| best.2.clone())
    };
    (0..2 * RUNGS).filter_map(end).collect()
}

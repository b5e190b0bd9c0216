use kurbo::{Affine, Point, Vec2};

use crate::chaos::{Dice, Random};
use crate::linear::{fixed_point, norm};
use crate::system::System;

const MOST_DIGITS: usize = 96;

/// Heights within this share of the attractor's count as the same.
const TIE: f64 = 2e-3;

/// A place on an attractor, named by the maps that lead to it, outermost first.
///
/// The last map repeats for ever. An address keeps its meaning when the maps move, which is what
/// lets a thing ride on a changing attractor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address(pub Vec<usize>);

impl System {
    /// The point at an address.
    ///
    /// # Panics
    /// If the address names a map that the system does not have.
    pub fn point_at(&self, address: &Address) -> Point {
        let mut maps = address.0.iter().rev().map(|&index| self.maps()[index].transform());
        let innermost = maps.next().filter(|&map| norm(map) < 1.0).and_then(fixed_point);
        let start = innermost.or_else(|| self.fixed_points().next()).unwrap_or_default();
        maps.fold(start, |point, map| map * point)
    }

    /// Endless addresses drawn from the measure, each just long enough to single out a piece
    /// that is `precision` of the attractor's size.
    pub fn random_addresses(&self, seed: u64, precision: f64) -> impl Iterator<Item = Address> {
        let (dice, mut random, tail) = (Dice::new(self), Random::new(seed), self.steadiest_map());
        std::iter::repeat_with(move || {
            let (mut digits, mut piece) = (Vec::new(), Affine::IDENTITY);
            while norm(piece) > precision && digits.len() < MOST_DIGITS {
                let (index, map) = dice.roll(&mut random);
                digits.push(index);
                piece *= map;
            }
            digits.push(tail);
            Address(digits)
        })
    }

    /// The address of the highest point; along a level top, of one near the middle.
    pub fn summit(&self) -> Address {
        let bounds = self.bounds_within(1e-4);
        let height = |point: Point| {
            let Vec2 { x, y } = point - Point::new(bounds.center().x, bounds.y1);
            -y.abs() - 1e-3 * x.abs()
        };
        self.best_address(height, TIE * bounds.height())
    }

    /// The addresses of the two ends of what the attractor would rest on: the corners of a level
    /// base, and otherwise its lowest point twice.
    pub fn feet(&self) -> [Address; 2] {
        /// A point is as good as one that is this much lower for each unit that it is further out.
        const SLOPE: f64 = 0.02;
        let bounds = self.bounds_within(1e-4);
        [-SLOPE, SLOPE].map(|slope| {
            let depth = |point: Point| slope * point.x - (point.y - bounds.y0).abs();
            self.best_address(depth, TIE * bounds.height())
        })
    }

    /// The address whose point scores highest. Scores within `margin` of each other tie.
    fn best_address(&self, score: impl Fn(Point) -> f64, margin: f64) -> Address {
        let tail = self.steadiest_map();
        let tips = self.active().filter(|&(_, map, _)| norm(map) < 1.0).map(|(index, ..)| index);
        let tips: Vec<_> = tips.take(64).chain([tail]).collect();
        // The plain tips come first and win ties: they ride through a morph best.
        let mut candidates: Vec<_> = tips.iter().map(|&tip| Address(vec![tip])).collect();
        for (index, ..) in self.active() {
            candidates.extend(tips.iter().map(|&tip| Address(vec![index, tip])));
        }
        candidates.extend(self.random_addresses(0, 1e-3).take(3000));
        let scored =
            candidates.into_iter().map(|address| (score(self.point_at(&address)), address));
        let best = scored.reduce(|best, next| if next.0 > best.0 + margin { next } else { best });
        best.map_or(Address(vec![tail]), |(_, address)| address)
    }

    /// The heaviest contracting map: the one least likely to vanish or to run away.
    fn steadiest_map(&self) -> usize {
        let rank = |&(_, map, p): &(usize, Affine, f64)| p + f64::from(u8::from(norm(map) < 1.0));
        self.active().max_by(|a, b| rank(a).total_cmp(&rank(b))).map_or(0, |(index, ..)| index)
    }
}

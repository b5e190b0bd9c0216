//! Places on the attractor that things hang from, whatever it becomes.

use ifs_core::{Address, System};
use kurbo::{Affine, Point, Rect, Vec2};

use super::evolution::{Evolution, Moment};
use super::search::Search;

/// Places tried, out of which the best spread are chosen.
const CANDIDATES: usize = 4000;

/// One place, as an address in each keyed system.
#[derive(Clone)]
pub(super) struct Anchor(Vec<Address>);

impl Anchor {
    /// The highest point of each keyed system.
    pub(super) fn summit(evolution: &Evolution) -> Self {
        static SUMMIT: Search = Search::new(|system| vec![system.summit()]);
        Self::found_in_each(evolution, &SUMMIT).remove(0)
    }

    /// Places that a search picks in each keyed system by itself. It picks as many in each.
    pub(super) fn found_in_each(evolution: &Evolution, search: &Search) -> Vec<Self> {
        let mut by_key: Vec<Vec<Address>> = Vec::new();
        for (key, system) in evolution.keyed().iter().enumerate() {
            by_key.push(
                by_key
                    .get(evolution.first_like(key))
                    .cloned()
                    .unwrap_or_else(|| search.places_in(system)),
            );
        }
        let anchor = |index: usize| Self(by_key.iter().map(|found| found[index].clone()).collect());
        (0..by_key[0].len()).map(anchor).collect()
    }

    /// An address at the key `home`, carried through the morphs before and after it. A system
    /// that comes again gets the same address again, so that a loop joins.
    fn carried(address: Address, home: usize, evolution: &Evolution, firsts: &[usize]) -> Self {
        let mut by_system = vec![None; firsts.len()];
        by_system[firsts[home]] = Some(address);
        let forward = (home + 1..firsts.len()).map(|key| (key - 1, key));
        for (from, to) in forward.chain((0..home).rev().map(|key| (key + 1, key))) {
            let Some(morph) =
                evolution.morph_after(from.min(to)).filter(|_| by_system[firsts[to]].is_none())
            else {
                continue;
            };
            let (near, far) = if from < to { (0, 1) } else { (1, 0) };
            let carry = |Address(digits): &Address| {
                let digit = |(place, &map): (usize, &usize)| {
                    // Where a map splits, the rest of the address decides which way this one goes.
                    let partners: Vec<_> =
                        morph.pairs().iter().filter(|pair| pair[near] == map).collect();
                    partners[digits[place + 1..]
                        .iter()
                        .fold(0, |sum: usize, d| sum.wrapping_mul(31).wrapping_add(d + 1))
                        % partners.len()][far]
                };
                Address(digits.iter().enumerate().map(digit).collect())
            };
            by_system[firsts[to]] = by_system[firsts[from]].as_ref().map(carry);
        }
        Self(firsts.iter().filter_map(|&first| by_system[first].clone()).collect())
    }

    /// Where it is on the canvas in a keyed system, and its [`taper`] there.
    pub(super) fn seen(&self, evolution: &Evolution, layout: &Layout) -> (Point, f64) {
        let point = evolution.keyed()[layout.key].point_at(&self.0[layout.key]);
        (layout.to_pixels * point, taper(point, layout.window))
    }

    /// Where it is in `system`, the one at `time`, and how present it is there. `only` is how much
    /// of each map's copy is shown.
    pub(super) fn places(
        &self,
        evolution: &Evolution,
        system: &System,
        only: Option<&[f64]>,
        time: f64,
    ) -> Vec<(Point, f64)> {
        let place = |(address, share): (Address, f64)| {
            let shown = only.zip(address.0.first()).map_or(1.0, |(only, &map)| only[map]);
            (system.point_at(&address), share * shown * footing(system, &address))
        };
        self.addresses(evolution, time).into_iter().map(place).collect()
    }

    /// One point for it, which glides from its old place to its new one if it cannot ride there.
    pub(super) fn point(&self, evolution: &Evolution, system: &System, time: f64) -> Point {
        let part = |(address, share): (Address, f64)| share * system.point_at(&address).to_vec2();
        self.addresses(evolution, time).into_iter().map(part).sum::<Vec2>().to_point()
    }

    /// Its addresses in the system at `time`, with shares that add up to 1.
    ///
    /// It rides along if the morph leads from its old address to its new one. If not, it fades
    /// out of one and into the other. Either way it never leaves the attractor.
    fn addresses(&self, evolution: &Evolution, time: f64) -> Vec<(Address, f64)> {
        let Moment { key, morph } = evolution.moment(time);
        let Some((morph, progress)) = morph else { return vec![(self.0[key].clone(), 1.0)] };
        let (Address(from), Address(to)) = (&self.0[key], &self.0[key + 1]);
        let digit = |digits: &[usize], place: usize| digits[place.min(digits.len() - 1)];
        let pair = |place| {
            morph.pairs().iter().position(|pair| *pair == [digit(from, place), digit(to, place)])
        };
        if let Some(digits) = (0..from.len().max(to.len())).map(pair).collect() {
            return vec![(Address(digits), 1.0)];
        }
        let along = |digits: &[usize], end: usize| {
            Address(
                digits
                    .iter()
                    .filter_map(|&map| morph.pairs().iter().position(|pair| pair[end] == map))
                    .collect(),
            )
        };
        vec![(along(from, 0), 1.0 - progress), (along(to, 1), progress)]
    }
}

/// Falls to 0 as any map on the way to an address loses its weight, and its piece vanishes.
pub(super) fn footing(system: &System, Address(digits): &Address) -> f64 {
    let fading_below = 0.01 / system.maps().len() as f64;
    digits.iter().map(|&map| system.probabilities()[map] / fading_below).fold(1.0, f64::min)
}

/// How a keyed system lies on the canvas, for spacing things out on it.
pub(super) struct Layout {
    pub key: usize,
    pub to_pixels: Affine,
    pub window: Rect,
}

/// How large a thing is at this height: smaller towards the top.
pub(super) fn taper(point: Point, window: Rect) -> f64 {
    1.0 - 0.42 * ((point.y - window.y0) / window.height().max(1e-100)).clamp(0.0, 1.0)
}

/// `count` anchors spread evenly in every layout, and the diameter up to which things hung on
/// them do not overlap. Each is the farthest from those before it, so a larger count only adds.
/// The first layout is the one they are drawn from.
pub(super) fn spread(
    evolution: &Evolution,
    layouts: &[Layout],
    count: usize,
    seed: u64,
) -> (Vec<Anchor>, f64) {
    let home = &layouts[0];
    let firsts: Vec<_> =
        (0..evolution.keyed().len()).map(|key| evolution.first_like(key)).collect();
    let addresses = evolution.keyed()[home.key].random_addresses(seed, 0.02).take(CANDIDATES);
    let candidates: Vec<_> =
        addresses.map(|address| Anchor::carried(address, home.key, evolution, &firsts)).collect();
    let seen = |anchor: &Anchor| -> Vec<_> {
        layouts.iter().map(|layout| anchor.seen(evolution, layout)).collect()
    };
    let places: Vec<_> = candidates.iter().map(seen).collect();
    let appeal = appeal(&places.iter().map(|place| place[0].0).collect::<Vec<_>>());

    // Measured in diameters. The top starts out taken, to leave room for a star.
    let apart = |a: &[(Point, f64)], b: &[(Point, f64)]| {
        a.iter().zip(b).map(|(a, b)| 2.0 * a.0.distance(b.0) / (a.1 + b.1)).fold(f64::MAX, f64::min)
    };
    let top = seen(&Anchor::summit(evolution));
    let mut gaps: Vec<_> = places.iter().map(|place| 0.6 * apart(place, &top)).collect();
    let (mut chosen, mut room) = (Vec::new(), f64::MAX);
    while chosen.len() < count {
        let scores = gaps.iter().zip(&appeal).map(|(gap, appeal)| gap * appeal);
        let best = scores.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index);
        let Some(best) = best.filter(|&best| gaps[best] > 0.0 || chosen.is_empty()) else { break };
        room = if chosen.is_empty() { room } else { room.min(gaps[best]) };
        chosen.push(candidates[best].clone());
        gaps.iter_mut()
            .zip(&places)
            .for_each(|(gap, place)| *gap = gap.min(apart(place, &places[best])));
    }
    (chosen, room)
}

/// From 0 to 1, how well each point is surrounded by others. Being farthest from everything
/// would otherwise favour the faintest outskirts, where a bauble seems to float.
fn appeal(points: &[Point]) -> Vec<f64> {
    const CELLS: usize = 28;
    let area = points
        .iter()
        .fold(Rect::from_points(points[0], points[0]), |area, &point| area.union_pt(point));
    let side = area.size().max_side().max(1e-100) / (CELLS - 3) as f64;
    let cell = |point: &Point| {
        [point.x - area.x0, point.y - area.y0]
            .map(|offset| ((offset / side) as usize + 1).min(CELLS - 2))
    };
    let mut counts = [[0u32; CELLS]; CELLS];
    points.iter().map(cell).for_each(|[column, row]| counts[row][column] += 1);
    let surroundings = |[column, row]: [usize; 2]| {
        let around =
            counts[row - 1..=row + 1].iter().flat_map(|counts| &counts[column - 1..=column + 1]);
        let share = around.map(|&count| f64::from(count.min(3))).sum::<f64>() / 27.0;
        share * share
    };
    points.iter().map(cell).map(surroundings).collect()
}

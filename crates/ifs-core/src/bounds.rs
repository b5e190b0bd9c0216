//! Where an attractor lies.

use kurbo::{Affine, Line, ParamCurveNearest, Point, Rect};

use crate::linear::{enclose, fixed_point, longer_side, norm};
use crate::system::System;

const MOST_HULL_ROUNDS: usize = 240;

/// With more maps than this, it pays to leave out those that cannot reach the hull.
const MANY_MAPS: usize = 64;

/// The share of the measure on each side that the bulk leaves out.
const TAIL: f64 = 1e-3;

impl System {
    /// The box around the attractor, to about a millionth of its size.
    ///
    /// A system with a map that does not contract may reach far out, or without limit, with next
    /// to none of its measure. Then this is the box around its bulk.
    pub fn bounds(&self) -> Rect {
        self.bounds_within(1e-7)
    }

    /// [`System::bounds`], faster: `tolerance` is the error of each step, as a share of the size.
    pub fn bounds_within(&self, tolerance: f64) -> Rect {
        if self.contraction() < 1.0
            && let Some(hull) = self.hull_bounds(tolerance, f64::INFINITY)
        {
            return hull;
        }
        let bulk = self.bulk();
        let hull = self.hull_bounds(tolerance, 1.3 * longer_side(bulk));
        hull.map_or(bulk, |hull| hull.union(bulk))
    }

    /// A convex polygon close around nearly all of the measure.
    pub fn hull(&self) -> Vec<Point> {
        let mut points: Vec<_> = self.chaos_game(0).take(2000).map(|visit| visit.point).collect();
        points.extend(self.fixed_points());
        grow_hull(&points, [&Affine::IDENTITY].into_iter())
    }

    /// The fixed points of the contracting maps in use, which all lie on the attractor.
    pub(crate) fn fixed_points(&self) -> impl Iterator<Item = Point> {
        self.active().filter(|&(_, map, _)| norm(map) < 1.0).filter_map(|m| fixed_point(m.1))
    }

    /// Grows the convex hull from inside by applying every map to it, unless it outgrows `limit`.
    fn hull_bounds(&self, tolerance: f64, limit: f64) -> Option<Rect> {
        let maps: Vec<_> = self.active().map(|(_, map, _)| map).collect();
        // A map that barely contracts needs thousands of rounds; its powers take the short cut.
        let slow: Vec<_> =
            maps.iter().copied().filter(|&m| (0.9..1.0).contains(&norm(m))).collect();
        let mut powers = slow.clone();

        let mut hull: Vec<_> = self.fixed_points().collect();
        // A point of the chaos game depends on the order of the maps, so it is a last resort.
        if hull.is_empty() || self.contraction() >= 1.0 {
            hull.extend(self.chaos_game(0).next().map(|visit| visit.point));
        }
        let has_many = maps.len() > MANY_MAPS;
        if has_many {
            hull = grow_hull(&hull, [&Affine::IDENTITY].into_iter());
        }
        let mut bounds = enclose(&hull);
        let mut perimeter = 0.0;
        let rounds = libm::log(tolerance) / libm::log(self.contraction().clamp(0.1, 0.9999));
        for round in 0..(rounds as usize + 2).min(MOST_HULL_ROUNDS) {
            powers = if round % 12 == 0 { slow.clone() } else { powers };
            powers.iter_mut().for_each(|power| *power = *power * *power);
            let stays_inside = stays_inside(&hull);
            let reaching =
                maps.iter().chain(&powers).filter(|&&map| !(has_many && stays_inside(map)));
            hull = grow_hull(&hull, reaching.chain([&Affine::IDENTITY]));
            bounds = bounds.union(enclose(&hull));
            if !bounds.is_finite() || longer_side(bounds) > limit {
                return None;
            }
            let before = std::mem::replace(&mut perimeter, edges(&hull).map(Line::length).sum());
            if (perimeter - before).abs() <= 0.01 * tolerance * perimeter {
                break;
            }
            thin(&mut hull, tolerance * longer_side(bounds));
        }
        Some(bounds)
    }

    fn bulk(&self) -> Rect {
        // When one map has nearly all the weight, the others need a longer game to be seen.
        let heaviest = self.probabilities().iter().copied().fold(0.0, f64::max);
        let count = (500.0 / (1.0 - heaviest)).clamp(40_000.0, 1e6) as usize;
        let points = self.chaos_game(0).take(count).map(|visit| visit.point);
        let (mut xs, mut ys): (Vec<_>, Vec<_>) =
            points.filter(|p| p.x.abs().max(p.y.abs()) < 1e120).map(|p| (p.x, p.y)).unzip();
        if xs.is_empty() {
            return Rect::ZERO;
        }
        let tail = (TAIL.min(0.02 * (1.0 - heaviest)) * xs.len() as f64) as usize;
        let last = xs.len() - 1 - tail;
        let nth = |values: &mut [f64], n| *values.select_nth_unstable_by(n, f64::total_cmp).1;
        Rect::new(nth(&mut xs, tail), nth(&mut ys, tail), nth(&mut xs, last), nth(&mut ys, last))
    }
}

/// The convex hull of all the images of `points`, by Andrew's monotone chain.
pub(crate) fn grow_hull<'a>(
    points: &[Point],
    maps: impl Iterator<Item = &'a Affine>,
) -> Vec<Point> {
    let mut images: Vec<_> = maps.flat_map(|&map| points.iter().map(move |&p| map * p)).collect();
    // Adding 0 turns −0 into 0, which `total_cmp` would otherwise sort apart.
    images.sort_unstable_by(|p, q| (p.x + 0.0).total_cmp(&(q.x + 0.0)).then(p.y.total_cmp(&q.y)));
    images.dedup();
    if images.len() < 3 {
        return images;
    }
    let chain = |points: &mut dyn Iterator<Item = &Point>| {
        let mut chain: Vec<Point> = Vec::new();
        for &point in points {
            while matches!(chain[..], [.., a, b] if (b - a).cross(point - a) <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        chain
    };
    [chain(&mut images.iter()), chain(&mut images.iter().rev())].concat()
}

/// A quick test of whether a map's image of a convex hull lies inside that hull. It may say no when
/// the answer is yes, since it tries a box around the image against some of the hull's vertices.
fn stays_inside(hull: &[Point]) -> impl Fn(Affine) -> bool + use<> {
    const INNER_VERTICES: usize = 24;
    let inner: Vec<_> = hull.iter().copied().step_by(hull.len() / INNER_VERTICES + 1).collect();
    let Rect { x0, y0, x1, y1 } = enclose(hull);
    move |map| {
        let is_inside = |point: Point| {
            edges(&inner).all(|edge| (edge.p1 - edge.p0).cross(point - edge.p0) > 0.0)
        };
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
            .into_iter()
            .all(|corner| is_inside(map * Point::from(corner)))
    }
}

fn edges(hull: &[Point]) -> impl Iterator<Item = Line> {
    hull.iter().zip(hull.iter().cycle().skip(1)).map(|(&from, &to)| Line::new(from, to))
}

/// Drops vertices that stand out by less than `tolerance`, never two neighbours at once.
pub(crate) fn thin(hull: &mut Vec<Point>, tolerance: f64) {
    let mut index = 1;
    while index + 1 < hull.len() {
        let chord = Line::new(hull[index - 1], hull[index + 1]);
        if chord.nearest(hull[index], 0.0).distance_sq < tolerance * tolerance {
            hull.remove(index);
        }
        index += 1;
    }
}

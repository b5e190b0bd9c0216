//! Where an attractor lies.

use std::sync::LazyLock;

use glam::{DAffine3, DVec3};

use crate::system::System;

/// Points of a chaos game that the search for a hull starts from.
const SAMPLES: usize = 2000;

/// A haze has no end. Its hull is that of so many points, less the farthest few.
const SAMPLES_OF_A_HAZE: usize = 8000;
const STRAYS: usize = 40;

/// The search ends when no point moves out by this share of the size, or when maps have been
/// applied to the hull this often.
const LEAST_GAIN: f64 = 1e-4;
const MOST_APPLICATIONS: usize = 600;

/// Each time, a map is applied this many times over the share that it shrinks by, up to a limit.
const CURLING: f64 = 1.3;
const MOST_STEPS: f64 = 30.0;

/// Towards each point on the surface of a cube of 5 × 5 × 5.
static DIRECTIONS: LazyLock<Vec<DVec3>> = LazyLock::new(|| {
    let point = |index: i32| [index % 5, index / 5 % 5, index / 25].map(|at| f64::from(at - 2));
    let surface = (0..125).map(point).map(DVec3::from).filter(|at| at.abs().max_element() == 2.0);
    surface.map(DVec3::normalize).collect()
});

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// Its least x, y and z.
    pub min: DVec3,
    /// Its greatest.
    pub max: DVec3,
}

impl Bounds {
    /// The least that holds some points.
    pub fn around(points: impl IntoIterator<Item = DVec3>) -> Self {
        let nothing = Self { min: DVec3::MAX, max: DVec3::MIN };
        let with = |own: Self, point| Self { min: own.min.min(point), max: own.max.max(point) };
        points.into_iter().fold(nothing, with)
    }

    /// Its middle.
    pub fn center(self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    /// Its width, height and depth.
    pub fn size(self) -> DVec3 {
        self.max - self.min
    }

    /// The least box that holds this one once it is transformed.
    #[must_use]
    pub fn transformed(self, transform: DAffine3) -> Self {
        let center = transform.transform_point3(self.center());
        let half = transform.matrix3.abs() * self.size() / 2.0;
        Self { min: center - half, max: center + half }
    }

    /// Its longest side. A point has none, and counts as 1 so that it can be divided by.
    pub fn length(self) -> f64 {
        let longest = self.size().max_element();
        let distance = self.center().length();
        if longest > 1e-9 * distance + 1e-100 { longest } else { 1f64.max(1e-3 * distance) }
    }
}

impl System {
    /// The box around the [`System::hull`].
    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.hull().iter().copied())
    }

    /// Points of the attractor that reach farthest, each in one of about a hundred directions. If
    /// the system only contracts on average, they are those of its bulk.
    pub fn hull(&self) -> &[DVec3] {
        self.hull.get_or_init(|| {
            if self.dimension_of_copies().is_some() { self.searched_hull() } else { self.bulk() }
        })
    }

    /// The farthest point in any direction is some map's image of the farthest in another. So the
    /// maps are applied to the hull so far, until that brings nothing.
    fn searched_hull(&self) -> Vec<DVec3> {
        let mut farthest = Farthest::new();
        let game = self.even_game(0).take(SAMPLES).map(|visit| visit.point);
        self.fixed_points().map(|(_, point)| point).chain(game).for_each(|at| farthest.offer(at));
        let least_gain = LEAST_GAIN * Bounds::around(farthest.points.iter().copied()).length();
        for _ in 0..MOST_APPLICATIONS / self.maps().len() {
            let (points, reaches) = (farthest.distinct(), farthest.reaches.clone());
            for (index, map, _) in self.active() {
                // A map that shrinks little may curl a point outwards only after many steps.
                let steps =
                    (CURLING / (1.0 - self.maps()[index].contraction())).clamp(1.0, MOST_STEPS);
                for mut point in points.iter().copied() {
                    for _ in 0..steps as usize {
                        point = map.transform_point3(point);
                        farthest.offer(point);
                    }
                }
            }
            if farthest.reaches.iter().zip(reaches).all(|(new, old)| new - old <= least_gain) {
                break;
            }
        }
        farthest.distinct()
    }

    fn bulk(&self) -> Vec<DVec3> {
        let mut points: Vec<_> =
            self.chaos_game(0).take(SAMPLES_OF_A_HAZE).map(|visit| visit.point).collect();
        let median = |axis: usize| {
            points
                .select_nth_unstable_by(SAMPLES_OF_A_HAZE / 2, |a, b| a[axis].total_cmp(&b[axis]))
                .1[axis]
        };
        let middle = DVec3::from([0, 1, 2].map(median));
        points.sort_by(|a, b| a.distance_squared(middle).total_cmp(&b.distance_squared(middle)));
        let mut farthest = Farthest::new();
        points[..SAMPLES_OF_A_HAZE - STRAYS].iter().for_each(|&point| farthest.offer(point));
        farthest.distinct()
    }
}

/// For each of the [`DIRECTIONS`], the point so far that reaches farthest, and how far that is.
struct Farthest {
    points: Vec<DVec3>,
    reaches: Vec<f64>,
}

impl Farthest {
    fn new() -> Self {
        let count = DIRECTIONS.len();
        Self { points: vec![DVec3::ZERO; count], reaches: vec![f64::MIN; count] }
    }

    fn offer(&mut self, point: DVec3) {
        let each = DIRECTIONS.iter().zip(&mut self.reaches).zip(&mut self.points);
        for ((direction, reach), best) in each {
            if direction.dot(point) > *reach {
                (*reach, *best) = (direction.dot(point), point);
            }
        }
    }

    fn distinct(&self) -> Vec<DVec3> {
        let is_first = |index: &usize| !self.points[..*index].contains(&self.points[*index]);
        (0..self.points.len()).filter(is_first).map(|index| self.points[index]).collect()
    }
}

//! The geometry that the statements share.

use std::f64::consts::TAU;

use super::case::Case;

/// A point in space, times the weight.
pub(super) fn weighted(c: &Case, point: [f64; 3]) -> [f64; 3] {
    point.map(|coordinate| c.weight * coordinate)
}

/// A point of the plane, times the weight, with the z of an ordinary flat variation.
pub(super) fn flat(c: &Case, [x, y]: [f64; 2]) -> [f64; 3] {
    [c.weight * x, c.weight * y, c.carried()]
}

/// The point at a distance from the origin and an angle from the x axis.
pub(super) fn polar(radius: f64, angle: f64) -> [f64; 2] {
    [radius * angle.cos(), radius * angle.sin()]
}

/// A pair of coordinates, turned from the first axis towards the second.
pub(super) fn turned([a, b]: [f64; 2], angle: f64) -> [f64; 2] {
    let (sin, cos) = angle.sin_cos();
    [a * cos - b * sin, a * sin + b * cos]
}

/// The point at a distance from the origin, a longitude, and a latitude above the xy plane.
pub(super) fn on_globe(radius: f64, longitude: f64, latitude: f64) -> [f64; 3] {
    let [x, y] = polar(radius * latitude.cos(), longitude);
    [x, y, radius * latitude.sin()]
}

/// How far a number is above the whole number below it.
pub(super) fn above_floor(value: f64) -> f64 {
    value - value.floor()
}

/// One of the angles that give `angle` when multiplied by `power`, chosen by a fraction.
pub(super) fn root_angle(angle: f64, power: f64, choice: f64) -> f64 {
    (angle + TAU * (choice * power.abs()).floor()) / power
}

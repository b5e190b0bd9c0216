//! Plain statements of the Glynn-like shapes.

use std::f64::consts::TAU;

use super::case::{Case, Statement};
use super::geometry::{flat, polar};

pub(super) const STATEMENTS: &[Statement] =
    &[("glynnSim1", glynn_sim_1), ("glynnSim2", glynn_sim_2), ("glynnSim3", glynn_sim_3)];

/// The point, or by a chance that falls with distance its inverse in the circle of `radius`.
fn sometimes_inverted(c: &Case, chance: f64) -> [f64; 2] {
    let nearness = c.get("radius") / c.x.hypot(c.y);
    let odds = c.get("contrast").clamp(0.0, 1.0) * nearness.powf(c.get("pow").abs());
    let scale = if chance > odds { 1.0 } else { nearness * nearness };
    [scale * c.x, scale * c.y]
}

/// Sometimes inverts points outside a circle. Those inside it, and those that land in a small
/// disc on its rim, go to a random point of a ring that fills that disc from its edge.
fn glynn_sim_1(c: &mut Case) -> [f64; 3] {
    let [chance, depth, turn] = [(); 3].map(|()| c.fraction());
    let (radius, small) = (c.get("radius"), c.get("radius1"));
    let centre = polar(radius, c.get("phi1").to_radians());
    let [x, y] = sometimes_inverted(c, chance);
    if c.x.hypot(c.y) >= radius && (x - centre[0]).hypot(y - centre[1]) >= small.abs() {
        return flat(c, [x, y]);
    }
    let hole = c.get("thickness").clamp(0.0, 1.0);
    let [x, y] = polar(small * (hole + (1.0 - hole) * depth), TAU * turn);
    flat(c, [centre[0] + x, centre[1] + y])
}

/// Sometimes inverts points outside a circle; those inside go to a random point of a thick arc.
fn glynn_sim_2(c: &mut Case) -> [f64; 3] {
    let [chance, depth, turn] = [(); 3].map(|()| c.fraction());
    let radius = c.get("radius");
    if c.x.hypot(c.y) >= radius {
        return flat(c, sometimes_inverted(c, chance));
    }
    let outer = radius + c.get("thickness").clamp(0.0, 1.0);
    let inner = radius * radius / outer;
    let degrees = c.get("phi1") + turn * (c.get("phi2") - c.get("phi1"));
    flat(c, polar(outer + depth * (inner - outer), degrees.to_radians()))
}

/// Sometimes inverts points outside a circle; those inside are spread evenly along that circle
/// and its inverse.
fn glynn_sim_3(c: &mut Case) -> [f64; 3] {
    let [chance, choice, turn] = [(); 3].map(|()| c.fraction());
    let outer = c.get("radius") + c.get("thickness");
    if c.x.hypot(c.y) >= outer {
        return flat(c, sometimes_inverted(c, chance));
    }
    let inner = c.get("radius").powi(2) / outer;
    let radius = if choice < outer / (outer + inner) { outer } else { inner };
    flat(c, polar(radius, TAU * turn))
}

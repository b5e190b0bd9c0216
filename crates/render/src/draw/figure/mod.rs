//! Iterated function systems, in each of their styles.

mod attractor;
mod colorist;
mod foliage;
mod marks;
mod tone;

use ifs_core::Iteration;
use scene::frame::{Figure, Start, Style};

use super::Setting;
use crate::raster::Sprite;

pub(super) fn draw(figure: &Figure, setting: Setting) -> Sprite {
    let iteration = |depth: &f64| Iteration::new(&figure.system, *depth);
    match &figure.style {
        Style::Density(shading) => attractor::draw(figure, shading, None, setting),
        Style::Dots(dots) => marks::chaos_game(figure, dots, setting),
        Style::Iterate(depth, Start::Attractor(shading)) => {
            attractor::draw(figure, shading, Some(&iteration(depth)), setting)
        }
        Style::Iterate(depth, Start::Cloud(region, dots)) => {
            marks::cloud(figure, &iteration(depth), *region, dots, setting)
        }
        Style::Iterate(depth, Start::Outline(vertices, width)) => {
            marks::outlines(figure, &iteration(depth), vertices, *width, setting)
        }
        _ => unreachable!("`scene` and `render` are released together"),
    }
}

//! Iterated function systems, in each of their styles.

mod attractor;
mod colorist;
mod foliage;
mod marks;
mod tone;

use ifs_core::Iteration;
use scene::frame::{Figure, Paint, Start, Style};

use super::setting::Setting;
use crate::raster::Sprite;

pub(super) fn draw(figure: &Figure, setting: Setting) -> Sprite {
    let figure = &on_surface(figure, setting);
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
            marks::outlines(figure, &iteration(depth), vertices, width * setting.scale(), setting)
        }
        _ => crate::pinned::no_other_variant(),
    }
}

/// The figure with its transforms leading to and from the surface's pixels.
fn on_surface(figure: &Figure, setting: Setting) -> Figure {
    let mut figure = figure.clone();
    figure.to_pixels = setting.view * figure.to_pixels;
    if let Paint::ByHeight(_, to_height) = &mut figure.paint {
        *to_height *= setting.view.inverse();
    }
    figure
}

//! Iterated function systems, in each of their styles.

mod attractor;
mod bands;
mod colorist;
mod contour;
mod foliage;
mod marks;
mod ranks;
mod silhouette;
mod snow_cover;
mod sums;
mod tone;
mod trunk;
mod turned;

use ifs_core::Iteration;
use scene::frame::{Figure, Paint, Start, Style};

use super::accuracy::Shortfall;
use super::setting::Setting;
use crate::raster::Sprite;

pub(super) fn draw(
    figure: &Figure,
    setting: Setting,
    lay: &mut dyn FnMut(Sprite),
) -> Option<Shortfall> {
    let figure = &on_surface(figure, setting);
    let iteration = |depth: &f64| Iteration::new(&figure.system, *depth);
    match &figure.style {
        Style::Density(shading) => return turned::draw(figure, shading, setting, lay),
        Style::Iterate(depth, Start::Attractor(shading)) => {
            return attractor::draw(figure, shading, Some(&iteration(depth)), setting, lay);
        }
        Style::Dots(dots) => lay(marks::chaos_game(figure, dots, setting)),
        Style::Iterate(depth, Start::Cloud(region, dots)) => {
            lay(marks::cloud(figure, &iteration(depth), *region, dots, setting));
        }
        Style::Iterate(depth, Start::Outline(vertices, width)) => {
            lay(marks::outlines(
                figure,
                &iteration(depth),
                vertices,
                width * setting.scale(),
                setting,
            ));
        }
        _ => crate::pinned::no_other_variant(),
    }
    None
}

/// The figure with its transforms leading to and from the surface's pixels.
fn on_surface(figure: &Figure, setting: Setting) -> Figure {
    let mut figure = figure.clone();
    // Before the first step no map has made a copy, so there is only the whole to show.
    if matches!(figure.style, Style::Iterate(0.0, _)) {
        figure.only = None;
    }
    figure.to_pixels = setting.view * figure.to_pixels;
    if let Paint::ByHeight(_, to_height) = &mut figure.paint {
        *to_height *= setting.view.inverse();
    }
    figure
}

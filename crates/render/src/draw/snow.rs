use std::cell::OnceCell;

use koch_core::{Curve, Direction, Generator, Shape};
use kurbo::{Affine, Point};
use scene::frame::{Snow, Spot};

use crate::raster::{Area, Field, Sprite};

/// The depths worth drawing: below 2 a flake loses area, and beyond 7 it gains nothing.
const DEPTHS: std::ops::RangeInclusive<usize> = 2..=7;

pub(super) fn draw(snow: &Snow, size: [usize; 2], lay: &mut dyn FnMut(Sprite)) {
    let curve = Curve::new(Shape::triangle(), Generator::koch(), Direction::Outward);
    let outlines: [OnceCell<Vec<Point>>; 8] = Default::default();
    for flake in &snow.flakes {
        // Each level's edges are a third as long; the last to count are about a pixel.
        let is_fine = |depth: &usize| flake.radius < 0.7 * 3f64.powi(*depth as i32);
        let depth = DEPTHS.clone().find(is_fine).unwrap_or(*DEPTHS.end());
        let outline = outlines[depth].get_or_init(|| curve.vertices(snow.depth.min(depth as f64)));
        lay(coverage(flake, outline, size).tinted(flake.color));
    }
}

fn coverage(flake: &Spot, outline: &[Point], size: [usize; 2]) -> Field {
    let turned =
        Affine::scale_non_uniform(flake.radius, -flake.radius) * ifs_core::rotation(flake.angle);
    let place = turned.then_translate(flake.center.to_vec2());
    let polygon: Vec<_> = outline.iter().map(|&vertex| place * vertex).collect();
    // A flake of a pixel or two would flash as it passes from one pixel's middle to four corners.
    let spill = (0.25 * (2.8 - flake.radius) / 1.6).clamp(0.0, 0.25) as f32;
    let area =
        Area::around(&[flake.center], flake.radius + if spill > 0.0 { 1.0 } else { 0.0 }, size);
    let mut field = Field::of_polygon(&polygon, area);
    if spill > 0.0 {
        (0..area.height)
            .for_each(|row| spread(&mut field.values[row * area.width..][..area.width], 1, spill));
        (0..area.width).for_each(|column| spread(&mut field.values[column..], area.width, spill));
    }
    field
}

/// Gives `spill` of every `step`th value to each of its two neighbours.
fn spread(values: &mut [f32], step: usize, spill: f32) {
    let mut before = 0.0;
    for index in (0..values.len()).step_by(step) {
        let (own, after) = (values[index], values.get(index + step).copied().unwrap_or(0.0));
        values[index] = own + spill * (before + after - 2.0 * own);
        before = own;
    }
}

//! Snow as stamps. A flake is its whole outline, as faint as the gap in its lace, and then the lace
//! on that.

use std::collections::HashMap;

use kurbo::{Affine, BezPath, Rect};
use scene::Color;
use scene::frame::{Snow, Spot};

use super::node::{Node, Shape, Stamp, Stamps};
use super::outlines::{polyline, shown};
use crate::draw::Setting;
use crate::draw::snow::{LACE, LEAST_LACED_RADIUS, Outlines, level_for, mean_opacity, place_of};

/// That of the shared outlines.
const RADIUS: f64 = 100.0;

/// Enlarged further than this, in pixels, an outline's rounded numbers would begin to show.
const LARGEST_STAMP: f64 = 500.0;

/// The size and the turn of each ring: the flake's edge, and those of its lace.
const RINGS: [(f64, f64); 3] = [(1.0, 0.0), (LACE[0].0, LACE[0].1), (LACE[1].0, LACE[1].1)];

/// `detail` is how many times finer than a pixel the outlines are followed.
pub(super) fn snow(snow: &Snow, detail: f64, setting: Setting) -> Vec<Node> {
    let outlines = Outlines::of(snow);
    let (mut nodes, mut stamps, mut indices) = (Vec::new(), Stamps::default(), HashMap::new());
    for flake in snow.flakes.iter().filter(|flake| shows(flake, setting)) {
        let radius = flake.radius * setting.scale();
        let to_canvas = place_of(flake, 0.0, setting).pre_scale(RADIUS.recip());
        for (rings, color) in coats(flake.color, radius) {
            let levels: Vec<_> =
                RINGS[..rings].iter().map(|(size, _)| level_for(size * radius * detail)).collect();
            if radius > LARGEST_STAMP {
                // It lies on those before it.
                nodes.push(Node::Stamps(std::mem::take(&mut stamps)));
                indices.clear();
                let shape = Shape::filled(to_canvas * outline_of(&outlines, &levels), color);
                nodes.extend(shown(Shape { is_even_odd: true, ..shape }, setting));
                continue;
            }
            let outline = *indices.entry(levels).or_insert_with_key(|levels| {
                stamps.outlines.push(outline_of(&outlines, levels));
                stamps.outlines.len() - 1
            });
            stamps.copies.push(Stamp { outline, to_canvas, color });
        }
    }
    nodes.push(Node::Stamps(stamps));
    nodes
}

fn shows(flake: &Spot, setting: Setting) -> bool {
    let around = Rect::from_points(flake.center, flake.center).inset(1.1 * flake.radius);
    let bounds = setting.view.transform_rect_bbox(around);
    flake.color.alpha > 0.0 && bounds.is_finite() && bounds.overlaps(setting.surface())
}

/// For each coat of paint on a flake, how many rings it has, and its colour.
fn coats(color: Color, radius: f64) -> Vec<(usize, Color)> {
    if radius < LEAST_LACED_RADIUS {
        return vec![(1, color.faded(mean_opacity()))];
    }
    let gap = color.faded(1.0 + LACE[0].2);
    let rest = Color { alpha: (color.alpha - gap.alpha) / (1.0 - gap.alpha), ..color };
    vec![(1, gap), (RINGS.len(), rest)]
}

/// The first rings, each at its level of detail.
fn outline_of(outlines: &Outlines, levels: &[usize]) -> BezPath {
    let ring = |(&level, (size, turn)): (&usize, (f64, f64))| {
        let place: Affine = ifs_core::rotation(turn).then_scale(size * RADIUS);
        // The last vertex repeats the first.
        let (_, vertices) = outlines.at_level(level).split_last().expect("a flake has vertices");
        polyline(vertices.iter().map(|&vertex| place * vertex), true)
    };
    levels.iter().zip(RINGS).flat_map(ring).collect()
}

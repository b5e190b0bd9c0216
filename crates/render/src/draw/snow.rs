use std::cell::OnceCell;

use koch_core::{Curve, Direction, Generator, Shape};
use kurbo::{Affine, Point, Rect};
use scene::frame::{Snow, Spot};

use super::setting::Setting;
use crate::raster::{Field, Sprite};

/// Levels beyond this add nothing, even to a flake that fills the canvas.
const DEEPEST: usize = 7;

/// Smaller flakes inside each flake make it lacy: their size, turn, and what they add.
pub(crate) const LACE: [(f64, f64, f32); 2] = [(0.68, 0.0, -0.62), (0.4, 30.0, 0.62)];

/// Below this radius the lace would not show, and only its dimming is kept.
pub(crate) const LEAST_LACED_RADIUS: f64 = 2.8;

/// A flake's outline with the detail that shows at each size.
pub(crate) struct Outlines {
    depth: f64,
    by_level: [OnceCell<Vec<Point>>; DEEPEST + 1],
}

impl Outlines {
    pub(crate) fn of(snow: &Snow) -> Self {
        Self { depth: snow.depth, by_level: Default::default() }
    }

    /// A flake's outline on the surface, or a smaller and turned one inside it.
    fn polygon(&self, flake: &Spot, [scale, turn]: [f64; 2], setting: Setting) -> Vec<Point> {
        let place = place_of(flake, turn, setting).pre_scale(scale);
        let level = level_for(scale * (flake.radius * setting.scale()));
        self.at_level(level).iter().map(|&vertex| place * vertex).collect()
    }

    /// With a radius of 1. It is enlarged to make up the area of the levels that are left out: at
    /// depth n that is in proportion to 8 − 3·(4/9)ⁿ.
    pub(crate) fn at_level(&self, level: usize) -> &[Point] {
        self.by_level[level].get_or_init(|| {
            let (depth, area) =
                (self.depth.min(level as f64), |depth| 8.0 - 3.0 * libm::pow(4.0 / 9.0, depth));
            let enlarge = Affine::scale((area(self.depth) / area(depth)).sqrt());
            let curve = Curve::new(Shape::triangle(), Generator::koch(), Direction::Outward);
            curve.vertices(depth).into_iter().map(|vertex| enlarge * vertex).collect()
        })
    }
}

/// The level of detail for a radius in pixels. Further ones would have edges of under a pixel.
pub(crate) fn level_for(radius: f64) -> usize {
    (1..DEEPEST).find(|&level| radius < 1.4 * f64::from(3u32.pow(level as u32))).unwrap_or(DEEPEST)
}

/// From an outline with a radius of 1 to a flake on the surface, turned so many degrees further.
pub(crate) fn place_of(flake: &Spot, turn: f64, setting: Setting) -> Affine {
    let upright = Affine::scale_non_uniform(flake.radius, -flake.radius);
    setting.view
        * upright.then_translate(flake.center.to_vec2())
        * ifs_core::rotation(flake.angle + turn)
}

pub(super) fn draw(snow: &Snow, setting: Setting, lay: &mut dyn FnMut(Sprite)) {
    let outlines = Outlines::of(snow);
    snow.flakes
        .iter()
        .for_each(|flake| lay(coverage(flake, &outlines, setting).tinted(flake.color)));
}

/// That of a flake with its lace, over its whole area.
pub(crate) fn mean_opacity() -> f32 {
    1.0 + LACE.iter().map(|&(scale, _, weight)| (scale * scale) as f32 * weight).sum::<f32>()
}

fn coverage(flake: &Spot, outlines: &Outlines, setting: Setting) -> Field {
    let radius = flake.radius * setting.scale();
    // A flake of a pixel or two would flash as it passes from one pixel's middle to four corners.
    let spill = (0.25 * (LEAST_LACED_RADIUS - radius) / 1.6).clamp(0.0, 0.25) as f32;
    let reach = Rect::from_points(flake.center, flake.center).inset(1.1 * flake.radius);
    let area = setting.area_of(reach, if spill > 0.0 { 1.0 } else { 0.0 });
    if area.len() == 0 {
        return Field::new(area);
    }
    let part = |(scale, turn, weight): (f64, f64, f32)| {
        (outlines.polygon(flake, [scale, turn], setting), weight)
    };
    if spill == 0.0 {
        return Field::of_polygons([(1.0, 0.0, 1.0)].into_iter().chain(LACE).map(part), area);
    }
    let mut field = Field::of_polygons([part((1.0, 0.0, mean_opacity()))], area);
    (0..area.height)
        .for_each(|row| spread(&mut field.values[row * area.width..][..area.width], 1, spill));
    (0..area.width).for_each(|column| spread(&mut field.values[column..], area.width, spill));
    field
}

/// Gives `spill` of every `step`th value to each of its two neighbours.
fn spread(values: &mut [f32], step: usize, spill: f32) {
    let (mut before, mut index) = (0.0, 0);
    while let Some(&own) = values.get(index) {
        let after = values.get(index + step).copied().unwrap_or(0.0);
        values[index] = own + spill * (before + after - 2.0 * own);
        (before, index) = (own, index + step);
    }
}

//! Variations that set a point's colour, or go by it. Other programs call that *direct colour*.

use super::formula::{Formula, Height, in_space, is_on};
use crate::math::{self, Complex, above_floor, min, xy};

pub(super) const FORMULAS: &[Formula] = &[
    in_space!("dc_linear", [offset = 0.0, angle = 0.3, scale = 0.8], |p, step| {
        let along = step.weight * (p.flat() * Complex::at_angle(-angle)).x + offset;
        step.color = above_floor((0.5 * (along / unless_zero(scale) + 1.0)).abs());
        p.flat().at_height(0.0)
    })
    .with_height(Height::Carried),
    in_space!("dc_bubble", [centerx = 0.0, centery = 0.0, scale = 1.0], |p, step| {
        let divisor = 1.0 + 0.25 * p.flat().radius_squared();
        let from_center = p.flat() * (step.weight / divisor) + xy(centerx, centery);
        step.color = above_floor((from_center.radius_squared() / unless_zero(scale)).abs());
        (p.flat() / divisor).at_height(2.0 * divisor / step.weight - 1.0)
    }),
    in_space!(
        "dc_ztransl",
        [x0 = 0.0, x1 = 1.0, factor = 1.0, overwrite = 1.0, clamp = 0.0],
        |p, step| {
            let free = factor * (step.color - min(x0, x1)) / unless_zero((x1 - x0).abs());
            let height = if is_on(clamp) { math::clamp(free, 0.0, 1.0) } else { free };
            p.flat().at_height(if is_on(overwrite) { height } else { height * p.z })
        }
    ),
];

#[inline(always)]
fn unless_zero(divisor: f32) -> f32 {
    if divisor == 0.0 { 1e-5 } else { divisor }
}

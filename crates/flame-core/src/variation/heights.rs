//! Variations that lift a point off the plane, or turn it in space.

use std::f32::consts::FRAC_PI_2;

use super::formula::{Formula, Height, in_space, rare};
use crate::math::{Point3, or_negated, xy, xyz};

pub(super) const FORMULAS: &[Formula] = &[
    only_height(in_space!("flatten", [], |_, _| height(0.0))).unweighted(),
    only_height(in_space!("zscale", [], |p, _| height(p.z))),
    only_height(in_space!("ztranslate", [], |_, _| height(1.0))).added(),
    only_height(in_space!("zblur", [], |_, step| height(step.dice.bell()))).added(),
    only_height(in_space!("zcone", [], |p, _| height(p.flat().radius()))),
    only_height(in_space!("zscale_wf", [ztranslate = 0.0], |p, step| {
        height(step.weight * p.z + ztranslate)
    }))
    .unweighted(),
    // The weight counts quarter turns.
    in_space!("rotate_x", [], |p, step| p.turned_about_x(-FRAC_PI_2 * step.weight)).unweighted(),
    in_space!("rotate_y", [], |p, step| p.turned_about_y(-FRAC_PI_2 * step.weight)).unweighted(),
    rare!("rotate_z", [], |p, step| p.turned(-FRAC_PI_2 * step.weight)).unweighted(),
    rare!("mirror_x", [], |p, step| xy(or_negated(!step.dice.coin(), p.x.abs()), p.y)).unweighted(),
    rare!("mirror_y", [], |p, step| xy(p.x, or_negated(!step.dice.coin(), p.y.abs()))).unweighted(),
    in_space!("mirror_z", [], |p, step| xyz(p.x, p.y, or_negated(!step.dice.coin(), p.z.abs())))
        .unweighted(),
    in_space!(
        "affine3D",
        [
            translatex = 0.0,
            translatey = 0.0,
            translatez = 0.0,
            scalex = 1.0,
            scaley = 1.0,
            scalez = 1.0,
            rotatex = 0.0,
            rotatey = 0.0,
            rotatez = 0.0,
            shearxy = 0.0,
            shearxz = 0.0,
            shearyx = 0.0,
            shearyz = 0.0,
            shearzx = 0.0,
            shearzy = 0.0,
        ],
        |p, _| {
            let p = p.scaled(xyz(scalex, scaley, scalez));
            let sheared = xyz(
                p.dot(xyz(1.0, shearxy, shearxz)),
                p.dot(xyz(shearyx, 1.0, shearyz)),
                p.dot(xyz(shearzx, shearzy, 1.0)),
            );
            let turned = (sheared.turned_about_x(rotatex.to_radians()))
                .turned_about_y(rotatey.to_radians())
                .turned_about_z(rotatez.to_radians());
            turned + xyz(translatex, translatey, translatez)
        }
    ),
    // Any affine map of space: `xy` is the share of y in the new x, and `x` is added to that.
    in_space!(
        "matrix3D",
        [
            xx = 1.0,
            xy = 0.0,
            xz = 0.0,
            yx = 0.0,
            yy = 1.0,
            yz = 0.0,
            zx = 0.0,
            zy = 0.0,
            zz = 1.0,
            x = 0.0,
            y = 0.0,
            z = 0.0,
        ],
        |p, _| {
            xyz(p.dot(xyz(xx, xy, xz)) + x, p.dot(xyz(yx, yy, yz)) + y, p.dot(xyz(zx, zy, zz)) + z)
        }
    ),
];

/// In a flat flame it does nothing.
const fn only_height(formula: Formula) -> Formula {
    Formula { add: Some(|_, _| ()), ..formula.with_height(Height::Only) }
}

#[inline(always)]
fn height(z: f32) -> Point3 {
    xyz(0.0, 0.0, z)
}

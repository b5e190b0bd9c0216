//! From points in space to the plane of the picture.

use super::points::{Points, in_blocks};
use crate::camera::Viewpoint;
use crate::math::{Dice, Point3, min, xyz};

/// Depth blur's radius, for a `depth_blur` of 1 at a distance of 1 from the focus.
const BLUR_RADIUS: f32 = 0.1;

/// A [`Viewpoint`] in single precision, with y down.
pub(super) struct Projection {
    /// Where the x, y and z axes point, once they are turned.
    axes: [Point3; 3],
    height: f32,
    perspective: f32,
    blur: f32,
    is_one_sided: bool,
}

impl Projection {
    pub(super) fn new(viewpoint: &Viewpoint) -> Self {
        let [yaw, bank, pitch] = [viewpoint.yaw, viewpoint.bank, viewpoint.pitch]
            .map(|degrees| (degrees % 360.0).to_radians() as f32);
        let turned =
            |axis: Point3| axis.turned_about_z(-yaw).turned_about_y(bank).turned_about_x(pitch);
        Self {
            axes: [xyz(1.0, 0.0, 0.0), xyz(0.0, 1.0, 0.0), xyz(0.0, 0.0, 1.0)].map(turned),
            height: viewpoint.height as f32,
            perspective: viewpoint.perspective as f32,
            blur: BLUR_RADIUS * viewpoint.depth_blur as f32,
            is_one_sided: viewpoint.is_one_sided,
        }
    }

    /// Moves the first `size` points to where they are seen. One that is not gets NaN for its x.
    pub(super) fn apply(&self, points: &mut Points, size: usize, seed: u32) {
        let Self { axes: [x_axis, y_axis, z_axis], height, perspective, blur, is_one_sided } =
            *self;
        let size = in_blocks(&(0..size)).end;
        let places = points.x[..size].iter_mut().zip(&mut points.y[..size]).zip(&points.z[..size]);
        simd::vectorized!(for (index, ((x, y), z)) in places.enumerate() {
            let seen = x_axis * *x + y_axis * *y + z_axis * (z - height);
            let mut flat = seen.flat();
            if blur != 0.0 {
                let mut dice = Dice::new(seed, index);
                let out_of_focus = if is_one_sided { min(seen.z, 0.0) } else { seen.z };
                flat = flat + dice.direction() * (blur * out_of_focus * dice.fraction());
            }
            let distance = 1.0 - perspective * seen.z;
            let flat = flat / if is_one_sided & (distance <= 0.0) { f32::NAN } else { distance };
            (*x, *y) = (flat.x, flat.y);
        });
    }
}

//! Lights that hang on the figure: what they light, and their bulbs.

use ifs3d_core::draw::Picture;
use kurbo::{Affine, Point};
use scene::frame::{Figure3d, Spot};

use crate::draw::decor;
use crate::draw::setting::Setting;
use crate::draw::shading::smoothstep;
use crate::draw::spot::halo;
use crate::raster::{Area, Sprite};

/// In radii of its bulb: how far a lamp lights anything, and where it is down to half.
const REACH: f32 = 11.0;
const HALF_BRIGHT: f32 = 3.6;

/// The light right beside it, where 1 is full daylight.
const BRIGHTNESS: f32 = 2.2;

/// A bulb still shows through this many of its radii of needles.
const SHINING_THROUGH: f32 = 5.0;

/// Each one as it is seen on the surface, and its depth.
pub(super) struct Lamps(Vec<(Spot, f32)>);

impl Lamps {
    pub(super) fn new(figure: &Figure3d, picture: &Picture, to_pixels: Affine) -> Self {
        let (project, scale) = (figure.camera.projection(), to_pixels.determinant().abs().sqrt());
        let seen = figure.lamps.iter().map(|lamp| {
            let (center, enlargement) = project(lamp.center);
            let spot = Spot::new(to_pixels * center, lamp.radius * scale * enlargement, lamp.color);
            (spot, picture.depth_of(lamp.center) as f32)
        });
        Self(seen.collect())
    }

    /// Their light on each pixel in a row of the picture's area, which has these depths.
    pub(super) fn in_row(&self, y: usize, area: Area, depths: &[f32]) -> Vec<[f32; 3]> {
        let (mut glows, mut shares) = (vec![[0.0; 3]; area.width], vec![0.0; area.width]);
        simd::vectorized!(for &(Spot { center, radius, color, .. }, own_depth) in &self.0 {
            let (per_radius, x) = (1.0 / radius as f32, center.x as f32 - area.left as f32 - 0.5);
            let down = (y as f32 + 0.5 - center.y as f32) * per_radius;
            if down.abs() >= REACH {
                continue;
            }
            let reach = (REACH * REACH - down * down).sqrt() * radius as f32;
            let [first, end] = [x - reach, x + reach + 1.0].map(|at| (at as usize).min(area.width));
            for ((share, depth), column) in
                shares[first..end].iter_mut().zip(&depths[first..end]).zip(first as i32..)
            {
                let across = (column as f32 - x) * per_radius;
                let behind = ((depth - own_depth) * per_radius).min(REACH);
                *share = halo(across * across + down * down + behind * behind, REACH, HALF_BRIGHT);
            }
            let [red, green, blue] = color.rgb.map(|part| part * part * color.alpha * BRIGHTNESS);
            for (glow, share) in glows[first..end].iter_mut().zip(&shares[first..end]) {
                *glow = [glow[0] + share * red, glow[1] + share * green, glow[2] + share * blue];
            }
        });
        glows
    }

    /// A glow is made in the eye, so it lies over everything; but it dims as its bulb is hidden.
    pub(super) fn draw_bulbs(
        &self,
        picture: &Picture,
        area: Area,
        setting: Setting,
        lay: &mut dyn FnMut(Sprite),
    ) {
        let on_surface = Setting { view: Affine::IDENTITY, ..setting };
        for &(mut spot, own_depth) in &self.0 {
            let radius = spot.radius.max(1.0);
            let (mut shown, mut all) = (0.0, 0.0);
            for (x, y) in Area::around(&[spot.center], 1.5 * radius, setting.size).pixels() {
                let distance =
                    Point::new(x as f64 + 0.5, y as f64 + 0.5).distance(spot.center) / radius;
                let is_inside = area.rows().contains(&y) && area.columns().contains(&x);
                let depth =
                    if is_inside { picture.depths(y - area.top)[x - area.left] } else { f32::MAX };
                let weight = smoothstep(1.5, 0.0, distance as f32);
                shown +=
                    weight * smoothstep(SHINING_THROUGH, 0.5, (own_depth - depth) / radius as f32);
                all += weight;
            }
            spot.color = spot.color.faded(if all > 0.0 { shown / all } else { 0.0 });
            if spot.color.alpha > 0.0 {
                lay(decor::light(&spot, on_surface));
            }
        }
    }
}

//! Stars and the moon. Their looks were chosen by eye.

use std::f64::consts::TAU;

use scene::frame::{Moon, Spot};

use super::setting::Setting;
use super::shading::{WHITE, smoothstep, tint};
use super::spot::{around, halo};
use crate::raster::{Ink, Sprite};

/// A star is drawn no smaller than this radius in pixels, and fainter instead.
const LEAST_STAR: f64 = 0.7;

/// A star begins to have rays at the first of these radii, as shares of the picture's shorter side,
/// and has them fully at the second. They reach this many radii.
const RAYED: (f32, f32) = (0.0017, 0.003);
const RAY: f32 = 5.0;

/// The moon's halo reaches this many radii. It is bluer than the moon, or it would look grey.
const HALO: f32 = 4.2;
const HALO_TINT: [f32; 3] = [0.5, 0.68, 1.0];

/// The moon's dark plains, about where they are: x and y (down) in radii, a radius, and a darkness.
const SEAS: [[f32; 4]; 9] = [
    [-0.25, -0.5, 0.34, 0.8],
    [0.26, -0.42, 0.25, 0.9],
    [0.46, -0.12, 0.28, 0.9],
    [0.8, -0.28, 0.15, 0.9],
    [0.7, 0.16, 0.2, 0.7],
    [0.5, 0.3, 0.13, 0.6],
    [-0.62, -0.12, 0.42, 0.7],
    [-0.24, 0.34, 0.27, 0.6],
    [-0.56, 0.42, 0.15, 0.7],
];

/// What the moon's colour is multiplied by in them.
const SEA_SHADE: [f32; 3] = [0.83, 0.84, 0.9];

/// The opacity of the side that only the Earth lights.
const EARTHSHINE: f32 = 0.05;

pub(super) fn star(spot: &Spot, setting: Setting) -> Sprite {
    let pixels = spot.radius * setting.scale();
    let shorter_side = setting.output.width.min(setting.output.height) as f64;
    let rays = smoothstep(RAYED.0, RAYED.1, (pixels / shorter_side) as f32);

    let (mut spot, smallness) = (*spot, (pixels / LEAST_STAR).clamp(1e-6, 1.0));
    spot.radius /= smallness;
    spot.color = spot.color.faded(smallness as f32);
    let (color, thickness) = (spot.color.rgb, 0.16 + 0.6 / pixels.max(LEAST_STAR) as f32);
    around(
        &spot,
        if rays > 0.0 { RAY.into() } else { 2.0 },
        setting,
        #[inline(always)]
        move |x, y| {
            let distance_squared = x * x + y * y;
            let core = halo(distance_squared, 2.0, 0.9);
            let (along, across) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
            let length_left = (1.0 - along / RAY).max(0.0);
            let ray = length_left * length_left * (1.0 - across / thickness).max(0.0);
            let glow = rays * (ray + 0.3 * halo(distance_squared, RAY, 1.2));
            Ink::new(tint(color, WHITE, 0.5 * rays * core), (1.25 * core + glow).min(1.0))
        },
    )
}

pub(super) fn moon(moon: &Moon, setting: Setting) -> Sprite {
    let (color, radius) = (moon.disc.color.rgb, (moon.disc.radius * setting.scale()) as f32);
    let sea_color = std::array::from_fn(|i| color[i] * SEA_SHADE[i]);
    let sine_and_cosine = |radians: f64| [libm::sin(radians) as f32, libm::cos(radians) as f32];
    let [sine, cosine] = sine_and_cosine(moon.disc.angle.to_radians());
    // The sun is behind a new moon, then to its right, and then behind the viewer.
    let [sun_right, sun_behind] = sine_and_cosine(TAU * moon.phase);
    let lit_share = 0.5 - 0.5 * sun_behind;
    let glow = moon.halo as f32 * lit_share.sqrt();
    let softness = 0.07 + 1.0 / radius.max(1.0);
    around(
        &moon.disc,
        HALO.into(),
        setting,
        #[inline(always)]
        move |x, y| {
            let (x, y) = (cosine * x - sine * y, sine * x + cosine * y);
            let distance_squared = x * x + y * y;
            let towards_viewer = (1.0 - distance_squared).max(0.0).sqrt();
            // The night side is let in a little, so that a full moon has no dark rim.
            let facing_sun = sun_right * x - sun_behind * towards_viewer - softness * sun_behind;
            let day = smoothstep(-softness, softness, facing_sun);
            let mut sea = 0.0;
            for [across, down, size, darkness] in SEAS {
                let from_middle =
                    ((x - across) * (x - across) + (y - down) * (y - down)) / (size * size);
                sea += darkness * smoothstep(1.3, 0.1, from_middle);
            }
            let surface = tint(
                color,
                sea_color,
                sea.min(1.0) * 0.8 + 0.3 * smoothstep(0.6, 1.0, distance_squared),
            );
            let disc = ((1.0 - distance_squared.sqrt()) * radius + 0.5).clamp(0.0, 1.0);

            // The light gathers on the lit side.
            let from_light = (x - 0.45 * sun_right) * (x - 0.45 * sun_right) + y * y;
            let light = 0.3 * halo(from_light, HALO - 0.5, 1.5)
                + 0.34 * lit_share * halo(from_light, 1.8, 1.4);
            let around = Ink::new(tint(color, HALO_TINT, 0.6), (glow * light).min(1.0));
            Ink::new(surface, disc * day.max(EARTHSHINE)).over(around)
        },
    )
}

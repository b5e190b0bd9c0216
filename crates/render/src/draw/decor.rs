//! Baubles, lights and the star, all lit from the upper left.

use kurbo::{Affine, Point};
use scene::frame::Spot;

use super::setting::Setting;
use super::shading::{WHITE, smoothstep, tint};
use super::spot::{area_within, around, halo};
use crate::raster::{Field, Ink, Sprite};

pub(super) fn bauble(spot: &Spot, setting: Setting) -> Sprite {
    let (color, radius) = (spot.color.rgb, (spot.radius * setting.scale()) as f32);
    let dark = color.map(|part| part * (0.16 + 0.2 * part));
    around(
        spot,
        1.6,
        setting,
        #[inline(always)]
        move |x, y| {
            let distance = (x * x + y * y).sqrt();
            let shadow =
                smoothstep(1.3, 0.7, ((x - 0.12) * (x - 0.12) + (y - 0.26) * (y - 0.26)).sqrt());
            let cap_edge = (0.2 - x.abs()).min(0.16 - (y + 1.06).abs());
            let cap = Ink::new(
                tint([0.98, 0.88, 0.58], [0.5, 0.38, 0.16], (0.5 + 2.2 * x).clamp(0.0, 1.0)),
                (cap_edge * radius + 0.5).clamp(0.0, 1.0) * (0.4 * radius).min(1.0),
            );
            let beneath = cap.over(Ink::new([0.0, 0.03, 0.03], 0.34 * shadow));

            let z = (1.0 - distance * distance).max(0.0).sqrt();
            let diffuse = smoothstep(-0.25, 0.95, -0.42 * x - 0.55 * y + 0.72 * z);
            // Light thrown back from below brightens the far rim, which is what makes it read as glass.
            let bounce = 0.42 * smoothstep(0.62, 1.0, 0.5 * x + 0.86 * y);
            let from_highlight = (x + 0.34) * (x + 0.34) + (y + 0.4) * (y + 0.4);
            let gloss = 0.3 * halo(from_highlight, 0.75, 0.4)
                + 0.85 * smoothstep(0.05, 0.005, from_highlight);
            let surface =
                tint(tint(dark, color, (diffuse + bounce).min(1.0)), WHITE, gloss.min(1.0));
            Ink::new(
                surface,
                ((1.0 - distance) * radius + 0.5).clamp(0.0, 1.0) * (2.0 * radius).min(1.0),
            )
            .over(beneath)
        },
    )
}

pub(super) fn light(spot: &Spot, setting: Setting) -> Sprite {
    const REACH: f32 = 4.4;
    let (color, radius) = (spot.color.rgb, (spot.radius * setting.scale()) as f32);
    let softness = 0.3 + 0.5 / radius.max(0.5);
    around(
        spot,
        REACH.into(),
        setting,
        #[inline(always)]
        move |x, y| {
            let distance_squared = x * x + y * y;
            let bulb = smoothstep(0.8 + softness, 0.8 - softness, distance_squared.sqrt())
                * (2.0 * radius).min(1.0);
            Ink::new(tint(color, WHITE, 0.8 * bulb), bulb)
                .over(Ink::new(color, 0.85 * halo(distance_squared, REACH, 1.35)))
        },
    )
}

pub(super) fn star(spot: &Spot, setting: Setting) -> Sprite {
    const REACH: f32 = 3.6;
    let (center, from_surface) = (setting.view * spot.center, setting.view.inverse());
    let place = setting.view
        * Affine::translate(spot.center.to_vec2())
        * Affine::scale_non_uniform(spot.radius, -spot.radius);
    let vertex = |index: u32| {
        let length = if index.is_multiple_of(2) { 1.0 } else { 0.44 };
        place * ifs_core::rotation(spot.angle + 36.0 * f64::from(index)) * Point::new(0.0, length)
    };
    // Each point is folded down its middle: ten facets, by turns towards the light and away.
    let body = area_within(spot, 1.0, 1.0, setting);
    let whole = Field::of_polygon(&(0..10).map(vertex).collect::<Vec<_>>(), body);
    let fold = (0..5).flat_map(|point| [center, vertex(2 * point), vertex(2 * point + 9)]);
    let shaded = Field::of_polygon(&fold.collect::<Vec<_>>(), body);

    let color = spot.color.rgb;
    let (bright, deep) = (tint(color, WHITE, 0.5), color.map(|part| part * (0.68 + 0.3 * part)));
    Sprite::painted(area_within(spot, REACH.into(), 0.0, setting), |x, y| {
        let offset = (from_surface * Point::new(x as f64 + 0.5, y as f64 + 0.5) - spot.center)
            / spot.radius.max(1e-6);
        let distance_squared = offset.length_squared() as f32;
        let mut ink = Ink::new(tint(color, WHITE, 0.25), 0.8 * halo(distance_squared, REACH, 0.72));
        if body.columns().contains(&x) && body.rows().contains(&y) {
            let coverage = whole.at(x, y);
            let facet = tint(bright, deep, (shaded.at(x, y) / coverage.max(1e-3)).min(1.0));
            ink = Ink::new(tint(facet, WHITE, 0.55 * halo(distance_squared, 0.7, 0.5)), coverage)
                .over(ink);
        }
        ink.faded(spot.color.alpha)
    })
}

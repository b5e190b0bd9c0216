use scene::frame::Ground;

use super::tint;
use crate::raster::{Area, Ink, Sprite};

/// What snow's colour is multiplied by where only the sky lights it.
const SHADE: [f32; 3] = [0.56, 0.66, 0.86];

pub(super) fn draw(ground: &Ground, [width, height]: [usize; 2]) -> Sprite {
    let resample = |crest: &Vec<f32>| -> Vec<f32> {
        let at = |x: usize| {
            let place = (x as f32 + 0.5) / width as f32 * (crest.len() - 1) as f32;
            let (index, next) = (place as usize, (place as usize + 1).min(crest.len() - 1));
            crest[index] + (crest[next] - crest[index]) * place.fract()
        };
        (0..width).map(at).collect()
    };
    let crests: Vec<_> = ground.crests.iter().map(resample).collect();
    let top = crests.iter().flatten().copied().fold(height as f32, f32::min);
    let falloff = (0.42 * (height as f32 - top)).max(1.0);
    let lit = ground.color.rgb;
    let shaded = std::array::from_fn(|i| lit[i] * SHADE[i]);

    Sprite::painted(Area::spanning(0..width, top as usize..height), |x, y| {
        let drift = |below: Ink, (index, crest): (usize, &Vec<f32>)| {
            let depth = y as f32 + 1.0 - crest[x];
            // Bright along the crest and bluer down the slope; drifts further back are bluer still.
            let distance = 1.0 - (index + 1) as f32 / crests.len() as f32;
            let shade = 0.42 * distance + 0.62 * depth.max(0.0) / (depth.max(0.0) + falloff);
            Ink::new(tint(lit, shaded, shade), depth.clamp(0.0, 1.0)).over(below)
        };
        crests.iter().enumerate().fold(Ink::default(), drift).faded(ground.color.alpha)
    })
}

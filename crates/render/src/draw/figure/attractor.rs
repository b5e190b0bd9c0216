//! The `density` style.

use ifs_core::{Density, Iteration, Sampler};
use scene::frame::{Figure, Paint, Shading, Tone};

use super::colorist::{Colorist, Colors};
use super::foliage::Foliage;
use super::tone::{Curve, REFERENCE_SIDE};
use crate::draw::setting::Setting;
use crate::image::{discard, for_each_row};
use crate::raster::{Area, Field, Ink, Sprite, byte};

pub(super) fn draw(
    figure: &Figure,
    shading: &Shading,
    iteration: Option<&Iteration<'_>>,
    setting: Setting,
) -> Sprite {
    let factor = oversampling(setting, shading.tone);
    let size = setting.size.map(|side| side * factor);
    let pixels = (setting.output.len() * factor * factor) as f64;
    let colorist = Colorist::new(&figure.paint);
    let sampler = Sampler::new(&figure.system, figure.to_pixels.then_scale(factor as f64), size);
    // Foliage heightens every small difference in density, the sampler's errors included.
    let samples = setting.samples_per_pixel() * pixels * (1.0 + shading.foliage);
    let with_bleed = (size[0] * size[1]) as f64 / pixels;
    let sampler = sampler.samples(shading.samples.unwrap_or(samples) * with_bleed);
    let sampler = match figure.paint {
        Paint::ByMap(_) => sampler.tag_by_map(&colorist.tags),
        Paint::ByAddress(_) => sampler.tag_by_address(&colorist.tags),
        Paint::Solid(_) | Paint::ByHeight(..) | Paint::ByDensity(_) => sampler,
        _ => crate::pinned::no_other_variant(),
    };
    let density = iteration.into_iter().fold(sampler, Sampler::carried_by).run();
    let curve = Curve::new(&density, shading, pixels);
    let picture = Picture { density: &density, curve: &curve, colorist: &colorist, factor };
    let sprite = if let Paint::Solid(color) = figure.paint
        && factor == 1
        && shading.foliage == 0.0
    {
        picture.plain(color)
    } else {
        picture.colored(shading)
    };
    discard(density.mass().len(), density);
    sprite
}

/// Tone is not linear, so a small picture is toned at about the reference size and then reduced:
/// that makes it the large picture scaled down. Linear tone promises each pixel its own share of
/// the measure, which a finer grid gives more closely than the sampler's filter does.
fn oversampling(setting: Setting, tone: Tone) -> usize {
    let side = (setting.output.len() as f64).sqrt();
    let least = if tone == Tone::Linear && side < 2.0 * REFERENCE_SIDE { 2 } else { 1 };
    ((REFERENCE_SIDE / side + 0.25) as usize).clamp(least, 8)
}

struct Picture<'a> {
    density: &'a Density,
    curve: &'a Curve,
    colorist: &'a Colorist<'a>,
    /// Pixels of the density's grid across one of the canvas.
    factor: usize,
}

impl Picture<'_> {
    fn grid(&self) -> Area {
        Area::spanning(self.density.columns(), self.density.rows())
    }

    /// The most common case, in one pass.
    fn plain(&self, color: scene::Color) -> Sprite {
        let grid = self.grid();
        let [red, green, blue] = color.rgb.map(byte);
        let rgb = u32::from_le_bytes([red, green, blue, 0]);
        Sprite::by_rows(grid, |y, row| {
            let mut opacity = vec![0.0; grid.width];
            self.curve.apply(self.density, y - grid.top, &mut opacity);
            simd::vectorized!(for (pixel, opacity) in row.iter_mut().zip(&opacity) {
                *pixel =
                    (rgb | u32::from(byte(opacity.min(1.0) * color.alpha)) << 24).to_le_bytes();
            });
        })
    }

    fn colored(&self, shading: &Shading) -> Sprite {
        let (grid, factor) = (self.grid(), self.factor);
        let foliage = (shading.foliage > 0.0 && grid.len() > 0).then(|| {
            let mut opacity = Field::new(grid);
            for_each_row(&mut opacity.values, grid.width, |row, values| {
                self.curve.apply(self.density, row, values);
            });
            Foliage::new(&opacity, shading.foliage as f32)
        });
        // Linear tone is clipped after a pixel's parts are added up, the others before.
        let most = if shading.tone == Tone::Linear { f32::MAX } else { 1.0 };

        let reduced = |span: std::ops::Range<usize>| span.start / factor..span.end.div_ceil(factor);
        let area = Area::spanning(reduced(grid.columns()), reduced(grid.rows()));
        Sprite::by_rows(area, |y, row| {
            let mut coverage = vec![0.0; grid.width];
            let mut colors: Colors = std::array::from_fn(|_| coverage.clone());
            // Ink, and then coverage before the colour's own alpha.
            let mut sums: [_; 5] = std::array::from_fn(|_| vec![0.0; area.width * factor]);
            for fine_y in
                (y * factor..(y + 1) * factor).filter(|fine_y| grid.rows().contains(fine_y))
            {
                self.curve.apply(self.density, fine_y - grid.top, &mut coverage);
                self.colorist.color_row(self.density, self.curve, fine_y, factor, &mut colors);
                if let Some(foliage) = &foliage {
                    foliage.light(fine_y, &mut colors, &mut coverage);
                }
                add_ink(
                    &colors,
                    &coverage,
                    most,
                    sums.each_mut().map(|plane| &mut plane[grid.left % factor..]),
                );
            }
            for plane in sums.iter_mut().filter(|_| factor > 1) {
                (0..area.width).for_each(|x| plane[x] = plane[x * factor..][..factor].iter().sum());
            }
            let (parts, width) = ((factor * factor) as f32, row.len());
            let [red, green, blue, alpha, covered] = sums.each_ref().map(|plane| &plane[..width]);
            simd::vectorized!(for x in 0..width {
                let share = covered[x].max(parts).recip();
                row[x] = Ink([red[x], green[x], blue[x], alpha[x]]).faded(share).pixel(0.0);
            });
        })
    }
}

fn add_ink(colors: &Colors, coverage: &[f32], most: f32, sums: [&mut [f32]; 5]) {
    let width = coverage.len();
    let [reds, greens, blues, alphas] = colors.each_ref().map(|plane| &plane[..width]);
    let [red, green, blue, alpha, covered] = sums.map(|plane| &mut plane[..width]);
    simd::vectorized!(for x in 0..width {
        let coverage = coverage[x].min(most);
        let ink = coverage * alphas[x];
        red[x] += ink * reds[x];
        green[x] += ink * greens[x];
        blue[x] += ink * blues[x];
        alpha[x] += ink;
        covered[x] += coverage;
    });
}

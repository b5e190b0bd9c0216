//! The `density` style.

use ifs_core::{Density, Iteration, Sampler};
use kurbo::Point;
use scene::frame::{Figure, Paint, Shading, Tone};

use super::colorist::Colorist;
use super::foliage::Foliage;
use super::tone::{Curve, REFERENCE_SIDE};
use crate::draw::Setting;
use crate::image::{Pixel, for_each_row};
use crate::raster::{Area, Field, Ink, Sprite, byte};

pub(super) fn draw(
    figure: &Figure,
    shading: &Shading,
    iteration: Option<&Iteration<'_>>,
    setting: Setting,
) -> Sprite {
    let factor = oversampling(setting, shading.tone);
    let size = setting.size.map(|side| side * factor);
    let pixels = (size[0] * size[1]) as f64;
    let colorist = Colorist::new(&figure.paint);
    let sampler = Sampler::new(&figure.system, figure.to_pixels.then_scale(factor as f64), size);
    let sampler =
        sampler.samples(shading.samples.unwrap_or(setting.quality.samples_per_pixel() * pixels));
    let sampler = match figure.paint {
        Paint::ByMap(_) => sampler.tag_by_map(&colorist.tags),
        Paint::ByAddress(_) => sampler.tag_by_address(&colorist.tags),
        _ => sampler,
    };
    let density = iteration.into_iter().fold(sampler, Sampler::carried_by).run();
    let curve = Curve::new(&density, shading, pixels);
    let picture = Picture { density: &density, curve: &curve, colorist: &colorist, factor };
    match figure.paint {
        Paint::Solid(color) if factor == 1 && shading.foliage == 0.0 => picture.plain(color),
        _ => picture.colored(shading),
    }
}

/// Tone is not linear, so a small picture is toned at about the reference size and then reduced:
/// that makes it the large picture scaled down. Linear tone promises each pixel its own share of
/// the measure, which a finer grid gives more closely than the sampler's filter does.
fn oversampling(setting: Setting, tone: Tone) -> usize {
    let side = setting.canvas().area().sqrt();
    let least = if tone == Tone::Linear && side < 2.0 * REFERENCE_SIDE { 2 } else { 1 };
    ((REFERENCE_SIDE / side + 0.6) as usize).clamp(least, 8)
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
        let mut opacity = Field::new(grid);
        for_each_row(&mut opacity.values, grid.width, |row, values| {
            self.curve.apply(self.density, row, values)
        });
        let foliage =
            (shading.foliage > 0.0).then(|| Foliage::new(&opacity, shading.foliage as f32));
        // Linear tone is clipped after a pixel's parts are added up, the others before.
        let most = if shading.tone == Tone::Linear { f32::MAX } else { 1.0 };

        let reduced = |span: std::ops::Range<usize>| span.start / factor..span.end.div_ceil(factor);
        let area = Area::spanning(reduced(grid.columns()), reduced(grid.rows()));
        Sprite::by_rows(area, |y, row| {
            // For each pixel, its ink and its coverage before the colour's own alpha.
            let mut sums = vec![(Ink::default(), 0.0); area.width];
            for fine_y in
                (y * factor..(y + 1) * factor).filter(|fine_y| grid.rows().contains(fine_y))
            {
                for (fine_x, &opacity) in
                    grid.columns().zip(opacity.row(fine_y)).filter(|(_, opacity)| **opacity > 1e-4)
                {
                    let (mut color, mut coverage) =
                        (self.color_at(fine_x, fine_y), opacity.min(most));
                    if let Some(foliage) = &foliage {
                        (color, coverage) = foliage.light(fine_x, fine_y, color, opacity);
                    }
                    let (ink, sum) =
                        &mut sums[(fine_x as u32 / factor as u32) as usize - area.left];
                    ink.0
                        .iter_mut()
                        .zip(Ink::of(color, coverage).0)
                        .for_each(|(sum, part)| *sum += part);
                    *sum += coverage;
                }
            }
            let parts = (factor * factor) as f32;
            let pixel = |&(ink, coverage): &(Ink, f32)| -> Pixel {
                Ink(ink.0.map(|part| part / coverage.max(parts))).pixel(0.0)
            };
            row.iter_mut()
                .zip(&sums)
                .filter(|(_, sum)| sum.1 > 0.0)
                .for_each(|(to, sum)| *to = pixel(sum));
        })
    }

    #[inline(always)]
    fn color_at(&self, x: usize, y: usize) -> scene::Color {
        let grid = self.grid();
        let index = (y - grid.top) * grid.width + x - grid.left;
        let at = Point::new(
            (x as f64 + 0.5) / self.factor as f64,
            (y as f64 + 0.5) / self.factor as f64,
        );
        let mass = self.density.mass()[index];
        self.colorist.color(at, || (self.density.tags()[index], mass), || self.curve.rank(mass))
    }
}

//! The `density` style.

use ifs_core::{Drawing, Iteration, Sampler};
use scene::frame::{Figure, Paint, Shading, Tone};

use super::bands::{Band, Bands};
use super::colorist::{Colorist, Colors};
use super::foliage::Foliage;
use super::ranks::Ranks;
use super::silhouette::Silhouette;
use super::snow_cover::SnowCover;
use super::sums::PowerSums;
use super::tone::{Curve, REFERENCE_SIDE, thickening};
use super::trunk::Trunk;
use crate::draw::accuracy::{Accuracy, Shortfall};
use crate::draw::setting::{Quality, Setting};
use crate::raster::{Ink, Sprite, byte};

/// Hands `lay` a sprite for each band of rows.
pub(super) fn draw(
    figure: &Figure,
    shading: &Shading,
    iteration: Option<&Iteration<'_>>,
    setting: Setting,
    lay: &mut dyn FnMut(Sprite),
) -> Option<Shortfall> {
    let factor = oversampling(setting, shading.tone);
    let size = setting.size.map(|side| side * factor);
    let pixels = (setting.output.len() * factor * factor) as f64;
    let (colorist, accuracy) = (Colorist::new(&figure.paint), Accuracy::new(shading, setting));
    let to_grid = figure.to_pixels.then_scale(factor as f64);
    let sampler = Sampler::new(&figure.system, to_grid, size);
    let sampler = match figure.paint {
        Paint::ByMap(_) => sampler.tag_by_map(&colorist.tags),
        Paint::ByAddress(_) => sampler.tag_by_address(&colorist.tags),
        Paint::Solid(_) | Paint::ByHeight(..) | Paint::ByDensity(_) => sampler,
        _ => crate::pinned::no_other_variant(),
    };
    let sampler = iteration.into_iter().fold(sampler, Sampler::carried_by);
    let weights = weights_of_copies(figure);
    let sampler = weights.as_deref().into_iter().fold(sampler, Sampler::only);
    let drawing = accuracy.asked_of(sampler).prepare();
    let shortfall = accuracy.shortfall(drawing.error());

    let (bands, sums) = measure(drawing, figure.system.tail_power(), shading.tone, pixels, factor);
    let curve = Curve::new(&sums, bands.unit(), shading, pixels);
    let ranks = matches!(figure.paint, Paint::ByDensity(_)).then(|| {
        let fitted = || Ranks::fitted(bands.iter(), |mass| curve.visibility(mass));
        curve.linear_white().map_or_else(fitted, Ranks::Linear)
    });
    let is_dressed = shading.foliage + shading.snow_cover > 0.0 && bands.area().len() > 0;
    let silhouette = is_dressed.then(|| Silhouette::new(&bands, &curve));
    let with = |amount: f64| silhouette.as_ref().filter(|_| amount > 0.0).zip(Some(amount as f32));
    let foliage =
        with(shading.foliage).map(|(silhouette, amount)| Foliage::new(silhouette, amount));
    let snow =
        with(shading.snow_cover).map(|(silhouette, amount)| SnowCover::new(silhouette, amount));
    let wholeness = wholeness(figure, iteration);
    let trunk = with(shading.foliage * wholeness)
        .and_then(|(_, amount)| Trunk::of(&figure.system, to_grid, amount));
    drop(silhouette);

    let painter =
        Painter { tone: shading.tone, curve, colorist, ranks, foliage, snow, trunk, factor };
    let plain_color = painter.colorist.only_color().filter(|_| factor == 1 && !is_dressed);
    for band in bands.iter() {
        lay(if let Some(color) = plain_color {
            painter.plain(&band, color)
        } else {
            painter.colored(&band)
        });
    }
    shortfall
}

/// What each map's copy is weighted by, if not all are shown. Tone is logarithmic, so a copy has to
/// lose most of its weight to look half faded.
fn weights_of_copies(figure: &Figure) -> Option<Vec<f64>> {
    Some(figure.only.as_ref()?.iter().map(|share| share * share * share).collect())
}

/// 1 if the whole attractor is shown in its place, and falling to 0 as copies leave or fade.
fn wholeness(figure: &Figure, iteration: Option<&Iteration<'_>>) -> f64 {
    /// Copies are about in place within this share of a step's start or end.
    const NEAR: f64 = 0.05;
    let progress = iteration.map_or(0.0, Iteration::progress);
    let in_place = (1.0 - progress.min(1.0 - progress) / NEAR).max(0.0);
    figure.only.iter().flatten().copied().fold(in_place, f64::min)
}

/// The measure and its sums, thickened if it is a curve in a large picture.
fn measure(
    drawing: Drawing,
    tail_power: f64,
    tone: Tone,
    pixels: f64,
    factor: usize,
) -> (Bands, PowerSums) {
    let summed = |drawing: Drawing| {
        // The sums take rows in pairs, and a row of the canvas takes `factor` of them.
        let bands = Bands::new(drawing, 2 * factor);
        let sums = PowerSums::without_tail(&bands, tail_power, pixels);
        (bands, sums)
    };
    let (bands, sums) = summed(drawing);
    // Linear tone promises each pixel its own share of the measure.
    let radius = if tone == Tone::Linear { 0.0 } else { thickening(&sums, pixels) };
    if radius > 0.0 { summed(bands.into_drawing().thickened(radius)) } else { (bands, sums) }
}

/// Tone is not linear, so a small picture is toned at about the reference size and then reduced:
/// that makes it the large picture scaled down. Linear tone promises each pixel its own share of
/// the measure, which a finer grid gives more closely than the sampler's filter does.
fn oversampling(setting: Setting, tone: Tone) -> usize {
    let side = (setting.output.len() as f64).sqrt();
    let least = if tone == Tone::Linear && side < 2.0 * REFERENCE_SIDE { 2 } else { 1 };
    let wanted =
        if setting.quality == Quality::Sketch { REFERENCE_SIDE / 2.0 } else { REFERENCE_SIDE };
    ((wanted / side + 0.25) as usize).clamp(least, 8)
}

/// All that turns a band's masses into pixels.
struct Painter<'a> {
    tone: Tone,
    curve: Curve,
    colorist: Colorist<'a>,
    ranks: Option<Ranks>,
    foliage: Option<Foliage>,
    snow: Option<SnowCover>,
    trunk: Option<Trunk>,
    /// Pixels of the measure's grid across one of the canvas.
    factor: usize,
}

impl Painter<'_> {
    /// The most common case, in one pass.
    fn plain(&self, band: &Band<'_>, color: scene::Color) -> Sprite {
        let grid = band.area;
        let [red, green, blue] = color.rgb.map(byte);
        let rgb = u32::from_le_bytes([red, green, blue, 0]);
        Sprite::by_rows(grid, |y, row| {
            let mut opacity = vec![0.0; grid.width];
            self.curve.apply(band, y, &mut opacity);
            simd::vectorized!(for (pixel, opacity) in row.iter_mut().zip(&opacity) {
                *pixel =
                    (rgb | u32::from(byte(opacity.min(1.0) * color.alpha)) << 24).to_le_bytes();
            });
        })
    }

    fn colored(&self, band: &Band<'_>) -> Sprite {
        let (grid, factor) = (band.area, self.factor);
        // Linear tone is clipped after a pixel's parts are added up, the others before.
        let most = if self.tone == Tone::Linear { f32::MAX } else { 1.0 };

        let area = grid.reduced(factor);
        Sprite::by_rows(area, |y, row| {
            let mut coverage = vec![0.0; grid.width];
            let mut colors: Colors = std::array::from_fn(|_| coverage.clone());
            // Ink, and then coverage before the colour's own alpha.
            let mut sums: [_; 5] = std::array::from_fn(|_| vec![0.0; area.width * factor]);
            for fine_y in
                (y * factor..(y + 1) * factor).filter(|fine_y| grid.rows().contains(fine_y))
            {
                self.curve.apply(band, fine_y, &mut coverage);
                self.colorist.color_row(band, self.ranks.as_ref(), fine_y, factor, &mut colors);
                if let Some(foliage) = &self.foliage {
                    foliage.light(fine_y, &mut colors, &mut coverage);
                }
                if let Some(trunk) = &self.trunk {
                    trunk.lay(grid.left, fine_y, &mut colors, &mut coverage);
                }
                if let Some(snow) = &self.snow {
                    snow.lay(fine_y, &mut colors, &mut coverage);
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

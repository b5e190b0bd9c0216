//! Counting the colours of one frame, and telling the smooth ones from texture.
//!
//! The survey may see only some of a clip's frames. Where a smooth area has changed colour from one
//! to the next, it is taken to have faded, and the colours on the way are counted too.

use scene::Color;

use super::contrast::contrast;
use super::histogram::Histogram;
use crate::export::encode::window::Window;
use crate::image::{Image, Pixel};
use crate::raster::byte;

/// Smoothness is judged from the pixels this far to each side, and above and below. By trial.
const NEIGHBOR_DISTANCE: usize = 2;

/// Opposite neighbours of a smooth pixel differ by no more than this many levels. By trial.
const STEEPEST_SMOOTH: u8 = 20;

/// A smooth pixel lies within this many levels of the middle of those neighbours. It leaves room
/// for rounding, and for the renderer's dither.
const MOST_BEND: u8 = 2;

/// The side of the renderer's dither pattern: a flat area's pixels repeat at this distance.
const DITHER_PERIOD: usize = 4;

/// In a flat area, one pixel in this many is counted for them all. It shares no factor with
/// [`DITHER_PERIOD`], so every place in the pattern is met.
const SAMPLE_PERIOD: usize = 5;

/// Of the pixels that have not changed, one in this many is counted for them all. It is prime, and
/// each row and each frame starts elsewhere, so that in time every pixel is met.
const STAYING_PERIOD: usize = 13;
const STAYING_ROW_SHIFT: usize = 5;

/// Fades are looked for in one row of this many.
const FADE_ROW_PERIOD: usize = 4;

/// A fade is cut into this many steps. It is prime, so that [`fade_step`] reaches them all.
const FADE_STEPS: usize = 127;

/// How many pixels a colour on the way counts as: all those that were passed over to find it.
const FADE_COUNT: f64 = (SAMPLE_PERIOD * FADE_ROW_PERIOD) as f64;

/// The colours of the pixels that have changed, which in a first frame is all of them, and that
/// `is_counted` by their column and row.
pub(super) fn count_colors(
    window: &Window,
    is_counted: impl Fn(usize, usize) -> bool,
) -> Histogram {
    let (image, previous) = (&*window.current, window.previous.as_deref());
    let area = window.changed();
    let mut histogram = Histogram::default();
    for y in area.rows() {
        let (row, before) = (image.row(y), previous.map(|previous| previous.row(y)));
        for x in area.columns() {
            let pixel = row[x];
            if before.is_some_and(|before| before[x] == pixel) || !is_counted(x, y) {
                continue;
            }
            if pixel[3] == 0 {
                histogram.has_holes = true;
                continue;
            }
            // Each row is shifted by two, which spreads the sampled pixels evenly.
            let is_sampled = (x + 2 * y) % SAMPLE_PERIOD == 0;
            let is_flat = y > 0 && continues_flat_area(row, x);
            if is_flat && !is_sampled {
                continue;
            }
            let smooth = is_smooth(image, x, y);
            let count = if is_flat { SAMPLE_PERIOD as f64 } else { 1.0 };
            histogram.add(pixel, count, smooth);

            let looks_for_fade = smooth && is_sampled && y % FADE_ROW_PERIOD == 0;
            if looks_for_fade && let Some(previous) = previous {
                count_fade(&mut histogram, previous, pixel, x, y);
            }
        }
    }
    histogram
}

/// The colours of the pixels that have not changed, from a sample. `turn` counts the frames.
pub(super) fn count_staying(window: &Window, turn: usize) -> Histogram {
    let (image, mut histogram) = (&*window.current, Histogram::default());
    let Some(previous) = &window.previous else { return histogram };
    for y in 0..image.height() {
        let (row, before) = (image.row(y), previous.row(y));
        let first = (STAYING_ROW_SHIFT * y + turn) % STAYING_PERIOD;
        for x in (first..row.len()).step_by(STAYING_PERIOD) {
            if row[x] == before[x] && row[x][3] != 0 {
                histogram.add(row[x], STAYING_PERIOD as f64, is_smooth(image, x, y));
            }
        }
    }
    histogram
}

/// Whether a pixel is the same colour as those to its left, but for dither.
#[inline(always)]
fn continues_flat_area(row: &[Pixel], x: usize) -> bool {
    x >= DITHER_PERIOD && row[x] == row[x - DITHER_PERIOD] && contrast(row[x], row[x - 1]) <= 1
}

/// Whether the colour changes gently and evenly through a pixel, both across and down.
#[inline(always)]
fn is_smooth(image: &Image, x: usize, y: usize) -> bool {
    let (row, [width, height]) = (image.row(y), image.size());
    let neighbors = |at: usize, length: usize| {
        [at.saturating_sub(NEIGHBOR_DISTANCE), (at + NEIGHBOR_DISTANCE).min(length - 1)]
    };
    let across = neighbors(x, width).map(|x| row[x]);
    let down = neighbors(y, height).map(|y| image.row(y)[x]);
    [across, down].into_iter().all(|[a, b]| {
        let middle = std::array::from_fn(|i| a[i].midpoint(b[i]));
        contrast(a, b) <= STEEPEST_SMOOTH && contrast(row[x], middle) <= MOST_BEND
    })
}

/// If a smooth pixel was smooth in another colour before, counts one colour between the two.
fn count_fade(histogram: &mut Histogram, previous: &Image, pixel: Pixel, x: usize, y: usize) {
    let before = previous.row(y)[x];
    if before[3] != 0 && contrast(before, pixel) > MOST_BEND && is_smooth(previous, x, y) {
        histogram.add(fade_color(before, pixel, fade_step(x, y)), FADE_COUNT, true);
    }
}

/// The step that a pixel stands for. The factors are arbitrary: they scatter steps over an area.
fn fade_step(x: usize, y: usize) -> usize {
    (x * 37 + y * 11) % FADE_STEPS
}

/// Keyed colours blend in Oklab and layers fade in sRGB, so the steps take each way in turn.
fn fade_color(from: Pixel, to: Pixel, step: usize) -> Pixel {
    let [from, to] = [from, to].map(|pixel| [0, 1, 2].map(|i| f32::from(pixel[i]) / 255.0));
    let share = step as f32 / FADE_STEPS as f32;
    let [red, green, blue] = if step.is_multiple_of(2) {
        Color { rgb: from, alpha: 1.0 }.mix(Color { rgb: to, alpha: 1.0 }, share).rgb
    } else {
        [0, 1, 2].map(|i| from[i] + (to[i] - from[i]) * share)
    };
    [byte(red), byte(green), byte(blue), 255]
}

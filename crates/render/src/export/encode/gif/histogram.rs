//! Which colours a clip has, and how much each matters.

use rustc_hash::FxHashMap;
use scene::Color;

use crate::export::encode::window::Window;
use crate::image::Pixel;
use crate::raster::byte;

/// A pixel is in a smooth area, where bands would show, if it lies within `MOST_BEND` levels of
/// the middle of its neighbours, and they differ by no more than `STEEPEST_SMOOTH`.
const MOST_BEND: u8 = 2;
const STEEPEST_SMOOTH: u8 = 20;

/// Marks the key of a smooth colour, which is kept exactly. Others share a bin with near ones.
const EXACT: u32 = 1 << 24;

/// Beyond this many bins, new smooth colours share bins too.
const MOST_BINS: usize = 200_000;

#[derive(Clone, Copy, Default)]
struct Bin {
    sums: [f64; 3],
    count: f64,
}

#[derive(Default)]
pub(super) struct Histogram {
    bins: FxHashMap<u32, Bin>,
    pub has_holes: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub color: [f32; 3],
    /// Its share of the clip's pixels.
    pub share: f32,
    pub is_smooth: bool,
}

/// The regions of colour space that mostly hold gradients.
pub(super) struct Gradients(Vec<bool>);

impl Gradients {
    pub(super) fn new(samples: &[Sample]) -> Self {
        // For each region: the share that is smooth less the share that is not, and the largest.
        let mut regions = vec![(0.0, 0.0); 1 << 12];
        for sample in samples {
            let (balance, largest) =
                &mut regions[Self::region(sample.color.map(|part| part as u8))];
            let share = if sample.is_smooth { sample.share } else { -sample.share };
            (*balance, *largest) = (*balance + share, share.max(*largest));
        }
        // One flat colour is smooth, but makes no gradient.
        Self(regions.into_iter().map(|(balance, largest)| balance > largest).collect())
    }

    pub(super) fn contains(&self, color: [u8; 3]) -> bool {
        self.0[Self::region(color)]
    }

    fn region(color: [u8; 3]) -> usize {
        color.into_iter().fold(0, |region, part| region << 4 | usize::from(part >> 4))
    }
}

#[inline(always)]
pub(super) fn contrast(a: Pixel, b: Pixel) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}

/// One of 127 colours between two. Keyed colours blend in Oklab and layers fade in sRGB, so the
/// steps take each way in turn.
fn between(from: Pixel, to: Pixel, step: usize) -> Pixel {
    let [from, to] = [from, to].map(|pixel| [0, 1, 2].map(|i| f32::from(pixel[i]) / 255.0));
    let share = step as f32 / 127.0;
    let [red, green, blue] = match step % 2 {
        0 => Color { rgb: from, alpha: 1.0 }.mix(Color { rgb: to, alpha: 1.0 }, share).rgb,
        _ => [0, 1, 2].map(|i| from[i] + (to[i] - from[i]) * share),
    };
    [byte(red), byte(green), byte(blue), 255]
}

impl Histogram {
    /// Of one of `surveyed` frames. The first stands for all that stays still; the others add
    /// what has changed.
    pub(super) fn of(window: &Window, surveyed: usize) -> Self {
        let (image, area) = (&window.current, window.changed());
        let weight = if window.previous.is_some() { 1.0 } else { surveyed as f64 };
        let is_smooth = |image: &crate::image::Image, x: usize, y: usize| {
            let (row, [width, height]) = (image.row(y), image.size());
            let across = [row[x.saturating_sub(2)], row[(x + 2).min(width - 1)]];
            let down = [y.saturating_sub(2), (y + 2).min(height - 1)].map(|y| image.row(y)[x]);
            [across, down].into_iter().all(|[a, b]| {
                let middle = std::array::from_fn(|i| a[i].midpoint(b[i]));
                contrast(a, b) <= STEEPEST_SMOOTH && contrast(row[x], middle) <= MOST_BEND
            })
        };
        let mut histogram = Self::default();
        for y in area.rows() {
            let (row, before) = (image.row(y), window.previous.as_ref().map(|image| image.row(y)));
            for x in area.columns().filter(|&x| before.is_none_or(|before| before[x] != row[x])) {
                let pixel = row[x];
                if pixel[3] == 0 {
                    histogram.has_holes = true;
                    continue;
                }
                // A large smooth area needs only some of its pixels looked at.
                let is_sampled = (x + 2 * y) % 5 == 0;
                let repeats =
                    x >= 4 && y > 0 && pixel == row[x - 4] && contrast(pixel, row[x - 1]) <= 1;
                if repeats && !is_sampled {
                    continue;
                }
                let smooth = is_smooth(image, x, y);
                histogram.add(pixel, if repeats { 5.0 * weight } else { weight }, smooth);
                // An area that has changed colour went through those in between, unseen.
                if let Some(previous) =
                    window.previous.as_ref().filter(|_| smooth && is_sampled && y % 4 == 0)
                    && previous.row(y)[x][3] != 0
                    && contrast(previous.row(y)[x], pixel) > MOST_BEND
                    && is_smooth(previous, x, y)
                {
                    let step = (x * 37 + y * 11) % 127;
                    histogram.add(between(previous.row(y)[x], pixel, step), 4.0, true);
                }
            }
        }
        histogram
    }

    #[inline]
    fn add(&mut self, [red, green, blue, _]: Pixel, count: f64, is_smooth: bool) {
        let exact = u32::from_le_bytes([red, green, blue, 0]);
        let bin = self
            .bins
            .entry(if is_smooth { exact | EXACT } else { exact & 0x00fc_fcfc })
            .or_default();
        bin.count += count;
        bin.sums
            .iter_mut()
            .zip([red, green, blue])
            .for_each(|(sum, value)| *sum += count * f64::from(value));
    }

    pub(super) fn joined(mut self, other: Self) -> Self {
        for (key, more) in other.bins {
            let has_room = self.bins.len() < MOST_BINS || self.bins.contains_key(&key);
            let bin = self.bins.entry(if has_room { key } else { key & 0x01fc_fcfc }).or_default();
            *bin = Bin {
                sums: std::array::from_fn(|i| bin.sums[i] + more.sums[i]),
                count: bin.count + more.count,
            };
        }
        Self { has_holes: self.has_holes || other.has_holes, ..self }
    }

    pub(super) fn samples(&self) -> Vec<Sample> {
        let mut bins: Vec<_> = self.bins.iter().collect();
        bins.sort_unstable_by_key(|(key, _)| **key);
        let total: f64 = bins.iter().map(|(_, bin)| bin.count).sum();
        let sample = |(key, bin): (&u32, &Bin)| Sample {
            color: bin.sums.map(|sum| (sum / bin.count) as f32),
            share: (bin.count / total) as f32,
            is_smooth: key & EXACT != 0,
        };
        bins.into_iter().map(sample).collect()
    }
}

//! Which colours a clip has, and how much of each.
//!
//! Colours are counted in *bins*. A smooth colour has a bin to itself, since a gradient needs every
//! level. Texture has far too many colours for that, so its bins are *coarse*: 4 levels a side.

use rustc_hash::FxHashMap;

use crate::image::Pixel;

/// A bin's key has red, green and blue in its low bytes, and this bit if the colour is smooth.
const SMOOTH: u32 = 1 << 24;

/// Clears the two low bits of each channel, which makes a key that of a coarse bin.
const COARSE: u32 = SMOOTH | 0x00fc_fcfc;

/// Likewise three bits, and the mark of a smooth colour.
const CELL: u32 = 0x00f8_f8f8;

/// Beyond this many bins, new smooth colours go in coarse bins too, which bounds time and memory.
const MOST_BINS: usize = 200_000;

#[derive(Clone, Copy, Default)]
struct Bin {
    /// Of red, green and blue over the pixels counted, from which comes their mean.
    sums: [f64; 3],
    count: f64,
}

impl Bin {
    fn add(&mut self, more: &Self) {
        self.count += more.count;
        for (sum, more) in self.sums.iter_mut().zip(more.sums) {
            *sum += more;
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Histogram {
    bins: FxHashMap<u32, Bin>,
    pub has_holes: bool,
}

/// One bin of a finished histogram.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    /// The mean of its pixels.
    pub color: [f32; 3],
    /// Its share of the clip's pixels.
    pub share: f32,
    pub is_smooth: bool,
}

impl Histogram {
    /// Counts an opaque pixel `count` times.
    #[inline]
    pub(super) fn add(&mut self, [red, green, blue, _]: Pixel, count: f64, is_smooth: bool) {
        let color = u32::from_le_bytes([red, green, blue, 0]);
        let key = if is_smooth { color | SMOOTH } else { color & COARSE };
        let bin = self.bins.entry(key).or_default();
        bin.count += count;
        for (sum, level) in bin.sums.iter_mut().zip([red, green, blue]) {
            *sum += count * f64::from(level);
        }
    }

    /// Counts all that another has.
    pub(crate) fn merge(&mut self, other: &Self) {
        for (&key, more) in &other.bins {
            let has_room = self.bins.len() < MOST_BINS || self.bins.contains_key(&key);
            let key = if has_room { key } else { key & COARSE };
            self.bins.entry(key).or_default().add(more);
        }
        self.has_holes |= other.has_holes;
    }

    pub(super) fn bin_count(&self) -> usize {
        self.bins.len()
    }

    /// With the smooth colours in coarse bins too, which takes far less memory.
    pub(super) fn coarsened(&self) -> Self {
        let mut coarse = Self { has_holes: self.has_holes, ..Self::default() };
        self.bins
            .iter()
            .for_each(|(key, bin)| coarse.bins.entry(key & COARSE).or_default().add(bin));
        coarse
    }

    /// How many pixels have been counted.
    pub(crate) fn count(&self) -> f64 {
        // Each count is a whole number, so the order of the sum does not matter.
        self.bins.values().map(|bin| bin.count).sum()
    }

    /// How many of them are texture.
    pub(crate) fn count_of_texture(&self) -> f64 {
        self.bins.iter().filter(|(key, _)| *key & SMOOTH == 0).map(|(_, bin)| bin.count).sum()
    }

    /// How many pixels it has in each *cell*: a cube of colours, 8 levels a side.
    pub(super) fn by_cell(&self) -> FxHashMap<u32, f64> {
        let mut cells = FxHashMap::default();
        self.bins.iter().for_each(|(key, bin)| *cells.entry(key & CELL).or_default() += bin.count);
        cells
    }

    /// The bins in order of key, so that sums over them do not depend on the hash table's order.
    pub(crate) fn samples(&self) -> Vec<Sample> {
        let mut bins: Vec<_> = self.bins.iter().collect();
        bins.sort_unstable_by_key(|(key, _)| **key);
        let total: f64 = bins.iter().map(|(_, bin)| bin.count).sum();
        let sample = |(key, bin): (&u32, &Bin)| Sample {
            color: bin.sums.map(|sum| (sum / bin.count) as f32),
            share: (bin.count / total) as f32,
            is_smooth: key & SMOOTH != 0,
        };
        bins.into_iter().map(sample).collect()
    }
}

//! What has been heard, and the questions that formulas ask of it.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::grid::{BANDS, SLICES_A_SECOND, place_of};

/// A band that never has this share of the whole sound's greatest power stays below 1, so that the
/// hiss in an empty band does not count as loud.
const FAINTEST: f32 = 1e-6;

/// A sound, as far as pictures can follow it. It repeats for ever, so any time may be asked for.
#[derive(Debug, Serialize, Deserialize)]
pub struct Listening {
    /// Each slice's bands in turn.
    powers: Vec<f32>,
    /// In seconds, in order.
    onsets: Vec<f64>,
    seconds: f64,
    /// The greatest power of each range of bands that has been asked for.
    #[serde(skip)]
    peaks: Mutex<HashMap<Range<usize>, f32>>,
}

impl Listening {
    #[cfg(feature = "built-in")]
    pub(super) fn new(slices: Vec<super::grid::Slice>, onsets: Vec<f64>, seconds: f64) -> Self {
        Self { powers: slices.into_flattened(), onsets, seconds, peaks: Mutex::default() }
    }

    /// How long it is.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The amplitude between two frequencies in hertz: from 0 in silence to 1 at their loudest. It
    /// rises at once, and falls back over `decay` seconds.
    pub fn loudness(&self, time: f64, [low, high]: [f64; 2], decay: f64) -> f64 {
        let first = (place_of(low).round() as usize).min(BANDS - 1);
        let bands = first..(place_of(high).round() as usize).max(first + 1);
        let peak = self.peak(bands.clone()).max(FAINTEST * self.peak(0..BANDS));
        let count = self.powers.len() / BANDS;
        let level = |age: usize| {
            let then = time - age as f64 / SLICES_A_SECOND;
            let slice = (then.rem_euclid(self.period()) * SLICES_A_SECOND).round() as usize;
            let power = self.power(slice.min(count - 1), bands.clone());
            let left = if age == 0 { 1.0 } else { 1.0 - (time - then) / decay };
            f64::from(power / peak).sqrt() * left
        };
        let ages = 0..=(decay.min(time) * SLICES_A_SECOND) as usize;
        ages.map(level).fold(0.0, f64::max)
    }

    /// 1 at each hit, falling evenly to 0 over `decay` seconds. A hit is moved to the nearest
    /// frame, so that every one reaches the whole 1.
    pub fn beat(&self, time: f64, decay: f64, fps: f64) -> f64 {
        // A hit half-way between two frames must not fall to both by rounding.
        const TIE_BREAK: f64 = 1e-7;
        let reach = time + 0.5 / fps + TIE_BREAK;
        let within = reach.rem_euclid(self.period());
        let latest = match self.onsets.partition_point(|&onset| onset <= within) {
            0 if reach < self.period() => None,
            0 => self.onsets.last().map(|last| last - self.period()),
            count => Some(self.onsets[count - 1]),
        };
        let age = |onset: f64| ((within - onset) * fps).floor() / fps;
        latest.map_or(0.0, |onset| (1.0 - age(onset) / decay.max(1e-9)).max(0.0))
    }

    fn period(&self) -> f64 {
        self.seconds.max(SLICES_A_SECOND.recip())
    }

    fn power(&self, slice: usize, bands: Range<usize>) -> f32 {
        self.powers[slice * BANDS..][bands].iter().sum()
    }

    fn peak(&self, bands: Range<usize>) -> f32 {
        let mut peaks = self.peaks.lock().unwrap_or_else(PoisonError::into_inner);
        *peaks.entry(bands.clone()).or_insert_with(|| {
            let powers =
                (0..self.powers.len() / BANDS).map(|slice| self.power(slice, bands.clone()));
            powers.fold(f32::MIN_POSITIVE, f32::max)
        })
    }
}

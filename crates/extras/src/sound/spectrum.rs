//! From samples to slices, as they come.

use std::f64::consts::TAU;
use std::sync::Arc;

use realfft::num_complex::Complex;
use realfft::{RealFftPlanner, RealToComplex};

use super::grid::{BANDS, SLICES_A_SECOND, Slice, place_of};
use crate::delegate::Refusal;

/// A slice hears about this long, centred on its own time. Any shorter could not tell a bass drum
/// from a low note.
const WINDOW_SECONDS: f64 = 0.045;

const MOST_HOURS: f64 = 2.0;

/// A power keeps only its leading bits, so that a last bit that differs between two machines'
/// sines next to never shows.
const KEPT_BITS: u32 = !0 << 15;

pub(super) struct Spectra {
    rate: f64,
    transform: Arc<dyn RealToComplex<f32>>,
    /// Hann's.
    window: Vec<f32>,
    /// A bin of the transform, a band, and the share of that bin that lies in that band.
    shares: Vec<(usize, usize, f32)>,
    /// The samples that are still needed, after half a window of silence at the very start.
    pending: Vec<f32>,
    /// How many have been dropped from before those.
    dropped: usize,
    slices: Vec<Slice>,
    input: Vec<f32>,
    output: Vec<Complex<f32>>,
    scratch: Vec<Complex<f32>>,
}

impl Spectra {
    pub(super) fn new(rate: u32) -> Self {
        let rate = f64::from(rate);
        let length = 1 << libm::log2(WINDOW_SECONDS * rate).round() as u32;
        let transform = RealFftPlanner::new().plan_fft_forward(length);
        let hann = |index: usize| 0.5 - 0.5 * libm::cos(TAU * index as f64 / length as f64) as f32;
        Self {
            rate,
            window: (0..length).map(hann).collect(),
            shares: (1..length / 2).flat_map(|bin| shares_of(bin, rate / length as f64)).collect(),
            pending: vec![0.0; length / 2],
            dropped: 0,
            slices: Vec::new(),
            input: transform.make_input_vec(),
            output: transform.make_output_vec(),
            scratch: transform.make_scratch_vec(),
            transform,
        }
    }

    pub(super) fn add(&mut self, samples: &[f32]) -> Result<(), Refusal> {
        self.pending.extend_from_slice(samples);
        self.slice_pending();
        if self.slices.len() as f64 > MOST_HOURS * 3600.0 * SLICES_A_SECOND {
            let message = format!("this sound is longer than the limit of {MOST_HOURS} hours");
            return Err(Refusal::new(message, "cut it to the part that is needed"));
        }
        Ok(())
    }

    /// The slices, and the sound's length in seconds.
    pub(super) fn finish(mut self) -> (Vec<Slice>, f64) {
        let half = self.window.len() / 2;
        let seconds = (self.dropped + self.pending.len() - half) as f64 / self.rate;
        self.pending.resize(self.pending.len() + half, 0.0);
        self.slice_pending();
        (self.slices, seconds)
    }

    fn slice_pending(&mut self) {
        loop {
            let next = (self.slices.len() as f64 * self.rate / SLICES_A_SECOND).round() as usize;
            let start = next - self.dropped;
            let Some(samples) = self.pending.get(start..start + self.window.len()) else {
                self.pending.drain(..start);
                self.dropped = next;
                return;
            };
            for ((input, sample), weight) in self.input.iter_mut().zip(samples).zip(&self.window) {
                *input = sample * weight;
            }
            self.transform
                .process_with_scratch(&mut self.input, &mut self.output, &mut self.scratch)
                .expect("the transform made these buffers");
            let mut slice = [0.0; BANDS];
            for &(bin, band, share) in &self.shares {
                slice[band] += share * self.output[bin].norm_sqr();
            }
            self.slices.push(slice.map(|power: f32| f32::from_bits(power.to_bits() & KEPT_BITS)));
        }
    }
}

/// A low bin is wider than a band, and is spread over several.
fn shares_of(bin: usize, hertz_of_a_bin: f64) -> impl Iterator<Item = (usize, usize, f32)> {
    let [low, high] = [-0.5, 0.5].map(|side| place_of((bin as f64 + side) * hertz_of_a_bin));
    (low as usize..high.ceil() as usize).filter(move |_| high > low).map(move |band| {
        let overlap = high.min(band as f64 + 1.0) - low.max(band as f64);
        (bin, band, (overlap / (high - low)) as f32)
    })
}

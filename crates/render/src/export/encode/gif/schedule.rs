//! Which frames a GIF shows, and for how long.

use crate::export::clip::Clip;

/// Browsers stretch any shorter delay to 10 hundredths.
const LEAST_HUNDREDTHS: f64 = 2.0;

pub(super) struct Slot {
    pub frame: usize,
    pub hundredths: u16,
}

pub(super) struct Schedule {
    pub slots: Vec<Slot>,
    pub is_resampled: bool,
}

impl Schedule {
    /// Delays are differences of rounded start times, so rounding never adds up.
    pub(super) fn new(clip: &Clip<'_>) -> Self {
        let (frames, length) = (clip.frames.len(), 100.0 / clip.fps);
        let total = (frames as f64 * length).round().max(LEAST_HUNDREDTHS);
        let is_resampled = length < LEAST_HUNDREDTHS && frames > 1;
        let (count, step) = if is_resampled {
            ((total / LEAST_HUNDREDTHS) as usize, LEAST_HUNDREDTHS)
        } else {
            (frames, length)
        };
        let start =
            |slot: usize| if slot == count { total } else { (slot as f64 * step + 1e-6).floor() };
        let slot = |slot: usize| {
            let nearest = ((slot as f64 * step / length).round() as usize).min(frames - 1);
            let frame = if clip.plays_once && slot + 1 == count { frames - 1 } else { nearest };
            Slot {
                frame: clip.frames.start + frame,
                hundredths: (start(slot + 1) - start(slot)) as u16,
            }
        };
        Self { slots: (0..count).map(slot).collect(), is_resampled }
    }
}

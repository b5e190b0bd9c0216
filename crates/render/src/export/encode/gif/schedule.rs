//! Which frames a GIF shows, and for how long. GIF counts time in whole hundredths of a second.

use crate::export::clip::Clip;

/// Browsers stretch any shorter delay to 10 hundredths.
const LEAST_HUNDREDTHS: f64 = 2.0;

/// Keeps a time that is whole but for floating-point error from being rounded down.
const ROUNDING_GUARD: f64 = 1e-6;

/// A stretch of time in the GIF, and the number of the clip's frame that fills it.
pub(super) struct Slot {
    pub frame: usize,
    pub hundredths: u16,
}

pub(super) struct Schedule {
    pub slots: Vec<Slot>,
    /// The clip is faster than browsers play, so some of its frames are left out.
    pub is_resampled: bool,
}

impl Schedule {
    /// Delays are differences of rounded start times, so rounding never adds up.
    pub(super) fn new(clip: &Clip<'_>) -> Self {
        let (frame_count, frame_length) = (clip.frames.len(), 100.0 / clip.fps);
        let duration = (frame_count as f64 * frame_length).round().max(LEAST_HUNDREDTHS);
        let is_resampled = frame_length < LEAST_HUNDREDTHS && frame_count > 1;
        let (slot_count, slot_length) = if is_resampled {
            ((duration / LEAST_HUNDREDTHS) as usize, LEAST_HUNDREDTHS)
        } else {
            (frame_count, frame_length)
        };

        let start_of = |slot: usize| {
            if slot == slot_count {
                return duration;
            }
            (slot as f64 * slot_length + ROUNDING_GUARD).floor()
        };
        let frame_in = |slot: usize| {
            // What plays once must come to rest on its very last frame.
            if clip.plays_once && slot + 1 == slot_count {
                return frame_count - 1;
            }
            let nearest = (slot as f64 * slot_length / frame_length).round() as usize;
            nearest.min(frame_count - 1)
        };
        let slots = (0..slot_count).map(|slot| Slot {
            frame: clip.frames.start + frame_in(slot),
            hundredths: (start_of(slot + 1) - start_of(slot)) as u16,
        });
        let mut slots: Vec<_> = slots.collect();
        if let Some(frame) = clip.cover() {
            // Its time comes out of the first frame's, or is all of that.
            let hundredths = LEAST_HUNDREDTHS as u16;
            if slots[0].hundredths >= 2 * hundredths {
                slots[0].hundredths -= hundredths;
                slots.insert(0, Slot { frame, hundredths });
            } else {
                slots[0].frame = frame;
            }
        }
        Self { slots, is_resampled }
    }
}

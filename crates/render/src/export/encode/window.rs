//! A frame with its neighbours, for the formats that store only what has changed.

use std::sync::Arc;

use simd::Shuffles;

use crate::error::Error;
use crate::image::{Image, Pixel};
use crate::raster::Area;

/// A frame, with those around it.
pub(super) struct Window {
    pub previous: Option<Arc<Image>>,
    pub current: Arc<Image>,
    pub next: Option<Arc<Image>>,
}

pub(super) fn windows(
    frames: impl Iterator<Item = Result<Image, Error>>,
) -> impl Iterator<Item = Result<Window, Error>> {
    let (mut frames, mut previous) = (frames.map(|frame| frame.map(Arc::new)).peekable(), None);
    std::iter::from_fn(move || {
        let current = frames.next()?;
        let next = frames.peek().and_then(|next| next.as_ref().ok()).cloned();
        Some(current.map(|current| Window {
            previous: previous.replace(Arc::clone(&current)),
            current,
            next,
        }))
    })
}

impl Window {
    /// The box around the pixels that differ from the previous frame; everything in the first.
    pub(super) fn changed(&self) -> Area {
        let Some(previous) = &self.previous else { return Area::whole(self.current.size()) };
        Area::enclosing(previous.height(), |y| {
            let (old, new) = (previous.row(y), self.current.row(y));
            simd::with_shuffles!(shuffles => {
                let mut left = 0;
                while differences(shuffles, old.get(left..)?, &new[left..]) == 0 {
                    left += BLOCK;
                }
                let mut right = old.len().saturating_sub(BLOCK);
                while differences(shuffles, &old[right..], &new[right..]) == 0 {
                    right = right.saturating_sub(BLOCK);
                }
                let first = differences(shuffles, &old[left..], &new[left..]).trailing_zeros() as usize;
                let last = differences(shuffles, &old[right..], &new[right..]).ilog2() as usize;
                Some(left + first..right + last + 1)
            })
        })
    }
}

/// How many pixels [`differences`] compares.
pub(super) const BLOCK: usize = simd::LANES;

/// A bit for each of the first [`BLOCK`] pixels that differ.
#[inline(always)]
pub(super) fn differences(shuffles: impl Shuffles, old: &[Pixel], new: &[Pixel]) -> u32 {
    let (Some(old), Some(new)) = (old.first_chunk::<BLOCK>(), new.first_chunk::<BLOCK>()) else {
        return old
            .iter()
            .zip(new)
            .rev()
            .fold(0, |mask, (old, new)| mask << 1 | u32::from(old != new));
    };
    let (mut old_words, mut new_words) = ([0; BLOCK], [0; BLOCK]);
    for lane in 0..BLOCK {
        old_words[lane] = u32::from_ne_bytes(old[lane]);
        new_words[lane] = u32::from_ne_bytes(new[lane]);
    }
    shuffles.differences(old_words, new_words).into()
}

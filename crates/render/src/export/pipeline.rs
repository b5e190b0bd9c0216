//! Work done in parallel, and handed on in order through a bounded queue.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};

use rayon::{Scope, Yield};

use super::Error;
use crate::Image;
use crate::image::Pixel;
use crate::raster::Area;

/// Maps `inputs` on the pool, running only a little ahead of whoever takes the results. Memory
/// thus depends on the number of threads and not on the length of the clip.
pub(super) fn in_order<'scope, I: Send + 'scope, O: Send + 'scope>(
    scope: &Scope<'scope>,
    mut inputs: impl Iterator<Item = I>,
    work: impl Fn(I) -> O + Send + Sync + 'scope,
) -> impl Iterator<Item = O> {
    let (work, mut queue) = (Arc::new(work), VecDeque::new());
    std::iter::from_fn(move || {
        for input in inputs.by_ref().take(rayon::current_num_threads() + 1 - queue.len()) {
            let (sender, receiver) = mpsc::sync_channel(1);
            let work = Arc::clone(&work);
            // If the receiver has gone, so has the interest in the result.
            scope.spawn(move |_| drop(sender.send(work(input))));
            queue.push_back(receiver);
        }
        wait_for(&queue.pop_front()?)
    })
}

/// `None` if the work panicked, which the scope then passes on.
fn wait_for<T>(receiver: &Receiver<T>) -> Option<T> {
    loop {
        // A thread of the pool must help, or a pool of one would wait for ever.
        match receiver.try_recv() {
            Ok(result) => return Some(result),
            Err(_) if rayon::yield_now() == Some(Yield::Executed) => {}
            Err(_) => return receiver.recv().ok(),
        }
    }
}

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
            simd::vectorized!({
                let mut left = 0;
                while differences(old.get(left..)?, &new[left..]) == 0 {
                    left += BLOCK;
                }
                let mut right = old.len().saturating_sub(BLOCK);
                while differences(&old[right..], &new[right..]) == 0 {
                    right = right.saturating_sub(BLOCK);
                }
                let first = differences(&old[left..], &new[left..]).trailing_zeros() as usize;
                let last = differences(&old[right..], &new[right..]).ilog2() as usize;
                Some(left + first..right + last + 1)
            })
        })
    }
}

/// How many pixels [`differences`] compares.
pub(super) const BLOCK: usize = 16;

/// A bit for each of the first [`BLOCK`] pixels that differ.
#[inline(always)]
pub(super) fn differences(old: &[Pixel], new: &[Pixel]) -> u32 {
    let (Some(old), Some(new)) = (old.first_chunk::<BLOCK>(), new.first_chunk::<BLOCK>()) else {
        return old
            .iter()
            .zip(new)
            .rev()
            .fold(0, |mask, (old, new)| mask << 1 | u32::from(old != new));
    };
    // A flag a byte, then one multiplication gathers each eight into bits.
    let mut flags = [0u8; BLOCK];
    for lane in 0..BLOCK {
        flags[lane] = u8::from(u32::from_ne_bytes(old[lane]) != u32::from_ne_bytes(new[lane]));
    }
    let (flags, gather) = (u128::from_le_bytes(flags), |flags: u64| {
        (flags.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32
    });
    gather(flags as u64) | gather((flags >> 64) as u64) << 8
}

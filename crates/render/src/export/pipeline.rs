//! Work done in parallel, and handed on in order through a bounded queue.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};

use rayon::{Scope, Yield};

use super::Error;
use crate::Image;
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
            // Whole blocks compare far faster than single pixels.
            const BLOCK: usize = 16;
            let (old, new) = (previous.row(y), self.current.row(y));
            let blocks = || old.chunks(BLOCK).zip(new.chunks(BLOCK));
            let start = BLOCK * blocks().position(|(old, new)| old != new)?;
            let end = (BLOCK * (1 + blocks().rposition(|(old, new)| old != new)?)).min(old.len());
            let differs = |x: &usize| old[*x] != new[*x];
            Some((start..end).find(differs)?..(start..end).rfind(differs)? + 1)
        })
    }
}

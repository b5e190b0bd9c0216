//! Work done in parallel, and handed on in order through a bounded queue.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};

use rayon::{Scope, Yield};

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

//! What does not depend on the camera is worked out once, and serves every frame of a turn.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use ifs3d_core::draw::{Figure, Model};

/// The latest so many are remembered.
const REMEMBERED: usize = 4;

pub(super) fn of(figure: &Figure) -> Arc<Model> {
    static LATEST: Mutex<VecDeque<(Figure, Arc<Model>)>> = Mutex::new(VecDeque::new());
    let latest = || LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    let known = latest().iter().find(|(own, _)| own == figure).map(|(_, model)| Arc::clone(model));
    // Made without the lock, since a thread that waited for it might be the one to do a part of it.
    let model = known.unwrap_or_else(|| Arc::new(Model::new(figure)));
    let mut latest = latest();
    latest.retain(|(own, _)| own != figure);
    latest.push_front((figure.clone(), Arc::clone(&model)));
    latest.truncate(REMEMBERED);
    model
}

//! What does not depend on the camera is worked out once, and serves every frame of a turn.

use std::sync::Arc;

use ifs_core::shared::Recent;
use ifs3d_core::draw::{Figure, Model};

/// The latest so many are remembered.
const REMEMBERED: usize = 4;

pub(super) fn of(figure: &Figure) -> Arc<Model> {
    static MODELS: Recent<Figure, Arc<Model>> = Recent::new(REMEMBERED);
    MODELS.get_or_make(figure.clone(), || Arc::new(Model::new(figure)))
}

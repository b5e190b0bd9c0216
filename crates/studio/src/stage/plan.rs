//! What a drag comes to.

use edit::Intent;

use crate::messages::Point;

#[derive(Default)]
pub(crate) struct Plan {
    /// Each says where something ends up, so they may be applied again on top of an earlier plan's.
    pub intents: Vec<Intent>,
    /// More, for a draft alone. A figure is fitted to its box, and would otherwise slide away under
    /// the pointer as its shape changes.
    pub steadying: Vec<Intent>,
    pub guides: Vec<[Point; 2]>,
}

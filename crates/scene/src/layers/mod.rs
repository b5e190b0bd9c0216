//! The layers. Each type declares its keys, and describes itself at any time.

mod ground;
mod ifs;
mod koch;
mod layer;
mod list;
mod placement;
mod snow;
mod stage;
mod text;
mod types;
mod visibility;

pub(crate) use layer::Layer;
pub use layer::LayerInfo;
pub(crate) use list::LayerList;
pub(crate) use stage::Stage;
pub(crate) use types::TYPES;

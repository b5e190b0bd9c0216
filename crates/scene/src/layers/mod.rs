//! The layers. Each type declares its keys, and describes itself at any time.
//!
//! A type gives a [`content::Content`]. Around that, every layer has the same keys: `showing` (when
//! and how strongly), `effects`, and `repeat`. `list` reads them all, and `layer` puts them together.

mod anchor;
mod content;
mod copies;
mod decoding;
mod effects;
mod flame;
mod ground;
mod group;
mod guides;
mod handles;
mod ifs;
mod image;
mod inscription;
mod koch;
mod layer;
mod legibility;
mod lettering;
mod list;
mod lsystem;
mod math;
mod paint;
mod pen;
mod pivot;
mod seam;

mod placement;
mod plane;
mod repeat;
mod seeds;
mod shape;
mod showing;
mod sky;
mod snow;
mod snow_cover;
mod stage;
mod text;
mod twinkle;
mod types;
mod vars;
mod visibility;
mod writing;
mod zoom;

pub use handles::Handles;
pub use layer::LayerInfo;
pub(crate) use layer::{Layer, frame_of};
pub(crate) use list::declare_layers;
pub(crate) use stage::Stage;

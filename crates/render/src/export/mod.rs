//! From a clip to a file. Each part uses only those listed after it.
//!
//! | Part | Job |
//! | --- | --- |
//! | `run` | Hands a clip to the encoder of a format |
//! | `fit` | Finds the best that fits in a size limit |
//! | `encode/` | The encoders, one for each format |
//! | `summary` | What an export reports |
//! | `clip/` | Where frames come from |
//! | `files/` | Output paths, safe writing, and reading frames back |
//! | `sink` | Where an encoder's bytes go |
//! | `stamp` | What a frame of a sequence says about itself |
//! | `settings`, `format` | What an export is told |

mod clip;
mod encode;
#[cfg(feature = "disk")]
mod files;
mod fit;
mod format;
mod run;
mod settings;
mod sink;
#[cfg(feature = "disk")]
mod stamp;
mod summary;

pub use clip::Clip;
#[cfg(feature = "ffmpeg")]
pub use encode::video::check_audio;
#[cfg(feature = "disk")]
pub use files::{
    inputs::Inputs,
    output::Output,
    staged::{save_file, write_file},
    unfinished::{abandon_exports, abandon_exports_of},
};
pub use format::Format;
pub use settings::{Export, Progress};
pub use summary::Summary;

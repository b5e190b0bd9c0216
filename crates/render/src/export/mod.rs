//! From a clip to a file. Each part uses only those listed after it.
//!
//! | Part | Job |
//! | --- | --- |
//! | `run` | Hands a clip to the encoder of the output's format |
//! | `fit` | Finds the best that fits in a size limit |
//! | `encode/` | The encoders, one for each format |
//! | `summary` | What an export reports |
//! | `clip/` | Where frames come from |
//! | `files/` | Output paths, safe writing, and reading frames back |
//! | `settings` | What an export is told |

mod clip;
mod encode;
mod files;
mod fit;
mod run;
mod settings;
mod summary;

pub use clip::Clip;
pub use files::output::{Format, Output};
pub use files::staged::write_file;
pub use files::unfinished::abandon_exports;
pub use settings::{Export, Progress};
pub use summary::Summary;

//! From a clip to a file. Each part uses only those listed after it.
//!
//! | Part | Job |
//! | --- | --- |
//! | `run` | Hands a clip to the encoder of the output's format |
//! | `encode/` | The encoders: GIF, APNG, PNG, video and sequence |
//! | `clip/` | Where frames come from |
//! | `files/` | Output paths, safe writing, and reading frames back |
//! | `settings`, `summary` | What an export is told, and what it reports |

mod clip;
mod encode;
mod files;
mod run;
mod settings;
mod summary;

pub use clip::Clip;
pub use files::output::{Format, Output};
pub use files::unfinished::abandon_exports;
pub use settings::{Export, Progress};
pub use summary::Summary;

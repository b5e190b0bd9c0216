//! Reading text: files, their encodings, YAML, and mistakes with their places.

mod catalog;
mod diagnostic;
mod encoding;
mod entries;
mod file;
mod flames;
mod lsystems;
mod overrides;
mod pictures;
mod report;
mod source;
pub(crate) mod spelling;
mod systems;
pub(crate) mod yaml;

pub use catalog::Catalog;
pub use diagnostic::{Diagnostic, Failure, Place, Severity};
pub(crate) use file::{open_file, read_file};
pub use flames::Pack;
pub(crate) use flames::flame_preset;
pub use lsystems::LsystemFile;
pub use overrides::Overrides;
pub(crate) use overrides::{SHORTHAND, option_node};
pub use pictures::read_picture;
pub(crate) use pictures::{PictureFile, Pictures};
pub(crate) use report::{Checked, Report, Reported};
pub use source::Source;
pub use systems::load_system;
pub(crate) use systems::{looks_like_a_file, preset, split_entry, unknown_preset};

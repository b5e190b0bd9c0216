//! Reading text: files, their encodings, YAML, and mistakes with their places.

mod assets;
mod collection;
mod decoded;
mod deprecated;
mod diagnostic;
mod encoding;
mod files;
mod json_maps;

mod formats;
mod overrides;
pub(crate) mod pictures;
pub(crate) mod presets;
mod problem;
mod read;
mod report;
mod sound;
mod source;
pub(crate) mod spelling;
mod subject;
mod table;
pub(crate) mod yaml;

pub(crate) use assets::Assets;
pub use collection::Collection;
pub(crate) use collection::{looks_like_a_file, read_entry, split_entry};
pub use decoded::Decoded;
#[expect(deprecated, reason = "they were released")]
pub use deprecated::{Catalog, LsystemFile, Pack, load_system};
pub use diagnostic::{Diagnostic, Failure, Place, Severity};
#[cfg(feature = "disk")]
pub use files::Disk;
pub use files::{Files, Memory, Stream};
pub(crate) use files::{USUAL_FILES, direct};
pub(crate) use formats::{DIVERGENCE_IN_SPACE, Format};
pub use overrides::Overrides;
pub(crate) use overrides::{SHORTHAND, option_node};
pub(crate) use pictures::PictureFile;
pub use pictures::{read_picture, read_picture_in};
pub(crate) use problem::Problem;
pub(crate) use read::open_file;
pub(crate) use report::{Checked, Report, Reported};
pub(crate) use sound::Sound;
pub use source::Source;
pub(crate) use subject::scene_of_system;
pub use subject::{Subject, SubjectKind};
pub use table::{Row, Table};

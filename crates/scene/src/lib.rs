//! Fernfall's scene format: YAML to a checked [`Scene`], and a scene and a time to a [`Frame`].
//!
//! All checking happens in [`Scene::load`], which reports every mistake with its place. After
//! that nothing can fail, and a frame is a pure function of the time: a plain description in
//! pixels, for `fernfall-render` to draw.
//!
//! ```
//! use scene::{Overrides, Scene, Source};
//!
//! let source = Source::new("fern.yaml", "
//! duration: 2s
//! layers:
//!   - type: ifs
//!     system: barnsley-fern
//!     keyframes: [{at: 100%, rotation: 360}]
//! ");
//! let scene = Scene::load(&source, &Overrides::default()).unwrap();
//! assert_eq!(scene.timeline().frame_count(), 50);
//! assert_ne!(scene.frame(0.0), scene.frame(0.5));
//! ```

// The stages, each of which uses only those listed before it.
pub mod limits;

mod input;

mod time;

pub mod frame;

mod resolved;

mod formula;

mod kinds;

mod keys;

mod layers;

mod document;

pub use document::{Inspection, Scene, ShotInfo, schema};
pub use frame::{Color, Frame};
#[cfg(feature = "disk")]
pub use input::Disk;
pub use input::spelling::nearest;
#[expect(deprecated, reason = "they were released")]
pub use input::{Catalog, LsystemFile, Pack, load_system};
pub use input::{
    Collection, Decoded, Diagnostic, Failure, Files, Memory, Overrides, Place, Row, Severity,
    Source, Stream, Subject, SubjectKind, Table, read_picture, read_picture_in,
};
pub use kinds::{ease_curve, load_shape};
pub use layers::{Handles, LayerInfo};
pub use resolved::{Change, Design, Fractal, Resolved, ResolvedKey};
pub use time::{Looping, Timeline, ease_names};
pub use typeset::{Fonts, installed_families};

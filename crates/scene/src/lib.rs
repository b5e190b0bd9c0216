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

mod color;
mod context;
mod diagnostic;
mod ease;
pub mod frame;
mod input;
mod kinds;
mod layers;
pub mod limits;
mod overrides;
mod properties;
mod scene;
mod schema;
mod spelling;
mod timeline;
mod track;
mod yaml;

pub use color::Color;
pub use diagnostic::{Diagnostic, Failure, Place, Severity};
pub use ease::ease_names;
pub use frame::Frame;
pub use input::{Catalog, Source, load_shape, load_system};
pub use layers::LayerInfo;
pub use overrides::Overrides;
pub use scene::Scene;
pub use schema::schema;
pub use spelling::nearest;
pub use timeline::{Looping, Timeline};

//! Draws Fernfall scenes, and writes them as GIF, APNG, WebP, MP4, WebM, PNG, SVG or PDF.
//!
//! A [`Renderer`] turns a scene and a time into an [`Image`]. An [`Export`] draws the frames of a
//! [`Clip`] on `rayon`'s threads and streams them, in order, into an [`Output`] or any writer. The bytes never
//! depend on the number of threads or on the processor.
//!
//! The encoders take a program's own pictures too: see [`Image::from_pixels`] and
//! [`Clip::of_function`].
//!
//! ```
//! use render::{Clip, Export, Output, Quality, Renderer};
//! use scene::{Overrides, Scene, Source};
//!
//! let text = "{size: 96x96, duration: 1s, layers: [{type: snow, count: 20}]}";
//! let scene = Scene::load(&Source::new("snow.yaml", text), &Overrides::default())?;
//! let renderer = Renderer::new(&scene, Quality::Normal);
//! assert_eq!(renderer.draw(0.5).pixels().len(), 96 * 96);
//!
//! let folder = tempfile::tempdir()?;
//! let output = Output::new(&folder.path().join("snow.gif"))?;
//! let summary = Export::default().run(&Clip::of_scene(&renderer), &output)?;
//! assert_eq!(summary.frames, 25);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compose;
mod draw;
mod error;
mod export;
mod image;
mod pinned;
mod raster;
mod remedy;
mod renderer;
mod vector;

pub use draw::Quality;
pub use error::Error;
#[cfg(feature = "ffmpeg")]
pub use export::check_audio;
pub use export::{Clip, Export, Format, Progress, Summary};
#[cfg(feature = "disk")]
pub use export::{Inputs, Output, abandon_exports, abandon_exports_of, save_file, write_file};
pub use image::Image;
pub use remedy::Remedy;
pub use renderer::{Redrawer, Renderer, draw_frame};

//! Turns a short YAML scene into a finished fractal animation. This is the one crate to depend on.
//!
//! ```toml
//! fernfall = { version = "0.1", default-features = false, features = ["engine"] }
//! ```
//!
//! # Load
//!
//! From a text, from any [`Serialize`](serde::Serialize) value, or by a name as the command line
//! takes it. Every mistake is reported here, with its place and a hint; after that, drawing cannot
//! fail.
//!
//! ```
//! use fernfall::{Memory, json};
//!
//! let fern = fernfall::from_text("layers: [{type: ifs, system: barnsley-fern}]", Memory::new())?;
//! let snow = fernfall::from_value(&json!({"layers": [{"type": "snow"}]}), Memory::new())?;
//! let card = fernfall::load("greeting-card")?;
//! # Ok::<(), fernfall::Failure>(())
//! ```
//!
//! A scene reaches only the [`Files`] that it is given: a [`Memory`], or the `Disk`.
//!
//! # Draw
//!
//! ```
//! # let text = "{size: 96x64, duration: 1s, layers: [{type: snow}]}";
//! # let scene = fernfall::from_text(text, fernfall::Memory::new())?;
//! let image = fernfall::draw(&scene, 0.5);
//! assert_eq!([image.width(), image.height()], [96, 64]);
//! let png: Vec<u8> = image.to_png();
//! # Ok::<(), fernfall::Failure>(())
//! ```
//!
//! To draw many frames, keep a [`Renderer`]: it draws what does not move only once.
//!
//! # Export
//!
//! ```
//! # let text = "{size: 96x64, duration: 1s, layers: [{type: snow}]}";
//! # let scene = fernfall::from_text(text, fernfall::Memory::new())?;
//! let gif: Vec<u8> = fernfall::export(&scene, fernfall::Format::Gif)?;
//! assert!(gif.starts_with(b"GIF89a"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `save` writes a file instead. An [`Export`] has the settings, such as a size limit, and writes
//! to any writer.
//!
//! # Edit
//!
//! ```
//! use fernfall::{Document, Intent, Memory};
//!
//! let mut card = Document::new("card.yaml", "layers: [{type: snow}]  # light", Memory::new());
//! let snow = card.describe(0.0).layers[0].id;
//! card.apply(&Intent::set(snow, "count", 0.0, 90))?;
//! assert_eq!(card.bytes(), b"layers: [{type: snow, count: 90}]  # light");
//! # Ok::<(), fernfall::edit::Error>(())
//! ```
//!
//! # Features
//!
//! | Feature | Gives |
//! | --- | --- |
//! | `disk` | `Disk`, `save`, and files for [`load`] |
//! | `extras` | `math` layers, listening to sound, and wrapping Thai |
//! | `ffmpeg` | MP4, WebM, MOV and WebP, by running ffmpeg |
//! | `built-in-fonts` | The fonts that text is set in. Without it, give one to [`Memory::with_font`] |
//! | `system-fonts` | The fonts that are installed |
//! | `engine` | All five of those |
//! | `cli` (default) | `engine`, and the `fernfall` command |
//!
//! With `built-in-fonts` alone it builds for `wasm32-unknown-unknown`, and draws the same pixels.

#[cfg(feature = "cli")]
#[doc(hidden)]
#[path = "../../cli/src/mod.rs"]
pub mod cli;
pub mod examples;
mod input;
mod shortcuts;

pub use edit::{Document, Intent};
pub use input::Input;
pub use render::{Clip, Export, Format, Image, Quality, Renderer};
#[cfg(feature = "disk")]
pub use scene::Disk;
pub use scene::{Diagnostic, Failure, Files, Memory, Overrides, Scene, Source, Table};
pub use serde_json::json;
#[cfg(feature = "disk")]
pub use shortcuts::save;
pub use shortcuts::{draw, export, from_text, from_value, load};
pub use {
    edit, flame_core, ifs_core, ifs3d_core, koch_core, lsystem_core, pifs_core, render, scene,
};

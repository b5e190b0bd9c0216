//! Fractal flames, as Draves and Reckase describe them and as flam3 draws them.
//!
//! A [`Flame`] is an iterated function system whose [`Map`]s are not linear: each is an affine map
//! followed by a weighted sum of [`Variation`]s. It is drawn by the *chaos game*: points hop from
//! place to place, each time by a map chosen at random, and every place is a *sample*. A pixel's
//! brightness is the logarithm of its number of samples, and its colour tells which maps brought
//! them there.
//!
//! This crate reads the [`file`](mod@file)s of other programs, frames and exposes a flame that is
//! written by hand, [`Morph`]s one flame into another, and draws with a [`Renderer`]. It knows
//! nothing of scenes. Coordinates have y up, as in `ifs-core`.
//!
//! ```
//! use flame_core::{Flame, Renderer};
//!
//! let flame = Flame::preset("swirl").unwrap().framed().unwrap();
//! let to_pixels = flame.camera.to_pixels([160, 120]);
//! let pixels = Renderer::new(&flame, to_pixels, [160, 120]).samples(500_000).run();
//! let lit = pixels.iter().filter(|[.., alpha]| *alpha > 64).count();
//! assert!(lit > pixels.len() / 10);
//! ```

mod camera;
mod curves;
mod darkroom;
pub mod file;
mod flame;
mod game;
mod grain;
mod look;
mod map;
mod math;
mod morph;
mod motion;
mod palette;
mod picture;
mod presets;
mod renderer;
mod sampler;
mod stages;
mod survey;
mod turns;
mod variation;

pub use camera::{Camera, Viewpoint};
pub use curves::{Curve, Curves};
pub use flame::{Flame, FlameError};
pub use look::{Filter, Smoothing, Tone};
pub use map::Map;
pub use morph::{Morph, turned};
pub use motion::{Motion, Swing};
pub use palette::Palette;
pub use renderer::{Drawing, Renderer};
pub use survey::Unframeable;
pub use variation::{Operation, Recipe, Value, Variation};

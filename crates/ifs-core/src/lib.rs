//! Affine iterated function systems: ferns, gaskets and dragons.
//!
//! A [`System`] is a few weighted affine [`Map`]s. This crate reads systems from
//! [`coefficients`] files, tells whether they converge and where they lie, [`Morph`]s one into
//! another, and puts their measure into a grid with a [`Sampler`]. It knows nothing of colours or
//! scenes. Coordinates have y up, and angles are counter-clockwise degrees.
//!
//! ```
//! use ifs_core::{Affine, Sampler, System};
//!
//! let fern = System::preset("barnsley-fern").unwrap();
//! assert!((fern.bounds().height() - 9.9983).abs() < 1e-4);
//!
//! // 25 pixels to the unit, with the root at the bottom of a 256 × 256 grid.
//! let to_pixels = Affine::new([25.0, 0.0, 0.0, -25.0, 128.0, 253.0]);
//! let density = Sampler::new(&fern, to_pixels, [256, 256]).run();
//! let share: f64 = density.mass().iter().map(|&m| f64::from(m) * density.unit()).sum();
//! assert!((share - 1.0).abs() < 1e-3);
//! ```

mod address;
mod bounds;
mod chaos;
pub mod coefficients;
mod convergence;
mod density;
mod iterate;
mod linear;
mod map;
mod morph;
mod number;
mod presets;
mod recent;
#[doc(hidden)]
pub mod shared;
mod system;
mod words;

pub use address::Address;
pub use chaos::{ChaosGame, Random, Visit};
pub use convergence::Divergence;
pub use density::{Density, Drawing, Sampler, Tag};
pub use iterate::{Iteration, Replica};
pub use kurbo::{Affine, Point, Rect, Vec2};
pub use linear::rotation;
pub use map::{Map, Parts};
pub use morph::{Morph, Pairing};
pub use number::parse_number;
pub use system::{System, SystemError};
pub use words::TextError;

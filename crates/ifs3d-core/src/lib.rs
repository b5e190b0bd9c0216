//! Affine iterated function systems in space: a fir, a pyramid, a sponge.
//!
//! A [`System`] is a few affine [`Map`]s. This crate tells whether one converges and where it lies,
//! [`Morph`]s one into another, and [`draw`]s one as a solid: what a [`Camera`] sees of it, and how
//! much light falls there. It knows nothing of scenes. y is up, z points at the viewer, and angles
//! are degrees.
//!
//! ```
//! let sponge = ifs3d_core::System::preset("sponge").unwrap();
//! assert!((sponge.similarity_dimension().unwrap() - 20f64.ln() / 3f64.ln()).abs() < 1e-9);
//! assert!((sponge.bounds().size().y - 1.0).abs() < 1e-9);
//! ```

mod bounds;
mod camera;
mod chaos;
mod convergence;
pub mod draw;
mod linear;
mod map;
mod morph;
mod presets;
mod system;

pub use bounds::Bounds;
pub use camera::Camera;
pub use chaos::Visit;
pub use glam::{DAffine3, DMat3, DVec3};
pub use map::{Map, Parts};
pub use morph::Morph;
pub use system::System;

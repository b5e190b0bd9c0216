//! From text to a system.

mod draft;
mod edges;
pub mod fractint;
mod idle;
mod rule;
mod textbook;

pub use draft::Problem;
pub use textbook::Textbook;

//! From text to a system.

mod draft;
mod edges;
pub mod fractint;
mod textbook;

pub use draft::Problem;
pub use textbook::Textbook;

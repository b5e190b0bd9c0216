//! Lindenmayer systems, drawn by a turtle.
//!
//! A [`System`] starts from a word, its *axiom*, and has *rules* that replace a symbol by a word.
//! Its *depth* is the number of times that every symbol is replaced. A *turtle* then reads the
//! result as orders: step forward, turn, remember this place, go back to it.
//!
//! That word is never written out, since it grows exponentially. A [`Figure`] knows where each
//! symbol takes the turtle at each depth, so it can skip what is out of view or too small to see.
//!
//! ```
//! use lsystem_core::{Figure, Growth, Textbook};
//!
//! let mut koch = Textbook::new("F--F--F", 60.0);
//! koch.add_line("F → F+F−−F+F")?;
//! let system = koch.finish()?;
//! let figure = Figure::new(&system, Growth::of(&system, 3.0)).unwrap();
//! assert_eq!(figure.segment_count(), 3.0 * 64.0);
//! # Ok::<(), lsystem_core::Problem>(())
//! ```

// Each uses only those listed before it.
mod system;

mod read;

mod spell;

mod presets;

mod grow;

pub use grow::{Figure, Growth, Mark, Segment, TooDeep, View, good_depth};
pub use read::{Problem, Textbook, fractint};
pub use system::{Spelling, System};

//! The large parts of Fernfall that few scenes need: typesetting mathematics, listening to a sound,
//! and finding where a line of Thai may break.
//!
//! Each is a function from plain data to plain data. With the feature `built-in` it is worked out
//! here. Without it, the question goes to whatever [`delegate_to`] has named. The static site has
//! them in a second module, which a visitor downloads only when a scene needs it.

mod delegate;

mod breaks;

mod math;

mod sound;

#[cfg(feature = "built-in")]
mod serving;

pub use breaks::line_breaks;
pub use delegate::{Refusal, delegate_to};
pub use math::{Formula, Letter, Mark, Shape, typeset};
#[cfg(feature = "built-in")]
pub use serving::answer;
pub use sound::{Listening, listen};

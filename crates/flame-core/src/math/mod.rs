//! Arithmetic for inner loops.
//!
//! A call into the system's maths library would keep a loop from using vector instructions, and
//! would give other bits on another system. Everything here is inlined instead, and uses only
//! operations whose result IEEE 754 fixes.

mod complex;
mod dice;
mod real;
mod space;

pub(crate) use complex::{Complex, xy};
pub(crate) use dice::Dice;
pub(crate) use real::*;
pub(crate) use space::{Point3, xyz};

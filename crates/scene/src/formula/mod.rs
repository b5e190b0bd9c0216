//! Formulas such as `2 + lean * wave(3)`, which may stand wherever a number does.
//!
//! Text is cut into *tokens*, and those are parsed into a [`Formula`]: a list of steps for a stack
//! machine. An [`Evaluation`] runs formulas at one time in one [`Scope`], which gives their names
//! a meaning.

mod evaluation;
mod fault;
mod function;
mod hearing;
mod name;
mod noise;
mod of_point;
mod parse;
mod program;
mod token;
mod variables;

pub(crate) use evaluation::{Evaluation, InFilm, Scope, Undefined};
pub(crate) use name::check_name;
pub(crate) use of_point::{NAMES_OF_A_POINT, OfPoint};
pub(crate) use parse::parse;
pub(crate) use program::Formula;
pub(crate) use variables::{SeedAndCopy, Variable, Variables};

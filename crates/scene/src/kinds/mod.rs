//! The kinds of value a key can have: how each is read, described and blended.

mod color;
mod computed;
mod definition;
mod env;
mod geometry;
mod kind;
mod number;
mod numbers;
mod reader;
mod time;
mod words;
mod workload;

pub(crate) use color::{ColorKind, Colors};
pub(crate) use definition::{definition_schema, read_definition};
pub(crate) use env::Env;
pub use geometry::load_shape;
pub(crate) use geometry::{CanvasSize, GeneratorKind, Pair, ShapeKind, Window, read_vertices};
pub(crate) use kind::{Animated, Kind, at_most, expected, read_all};
pub(crate) use number::{Number, Seed};
pub(crate) use numbers::Numbers;
pub(crate) use reader::{Reader, read_again, read_alone};
pub use time::ease_curve;
pub(crate) use time::{Duration, EaseKind, Seconds, Time};
pub(crate) use words::{Choice, FileName, Or, SWITCH, Text, truth};

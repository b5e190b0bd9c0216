//! The kinds of value a key can have: how each is read, described and blended.

mod color;
mod computed;
mod context;
mod geometry;
mod kind;
mod number;
mod time;
mod words;
mod workload;

pub(crate) use color::{ColorKind, Colors};
pub(crate) use context::{Context, Moving};
pub use geometry::load_shape;
pub(crate) use geometry::{CanvasSize, GeneratorKind, Pair, ShapeKind, Window, read_vertices};
pub(crate) use kind::{Animated, Kind, at_most, expected, read_all};
pub(crate) use number::{Number, Seed};
pub(crate) use time::{Duration, EaseKind, Seconds, Time};
pub(crate) use words::{Choice, Or, Text, truth};

//! Koch curves on any polygon or path, at any fractional depth.
//!
//! A [`Curve`] is a [`Shape`] whose edges are replaced, again and again, by a [`Generator`].
//! Coordinates have y up. Between whole depths the newest bumps rise out of the old edges.
//!
//! ```
//! use koch_core::{Curve, Direction, Generator, Shape};
//!
//! let snowflake = Curve::new(Shape::triangle(), Generator::koch(), Direction::Outward);
//! // 3·4² edges, and the first vertex again at the end.
//! assert_eq!(snowflake.vertices(2.0).len(), 49);
//! ```
//!
//! To draw a curve use [`Curve::outline`], which stops at the pixel and at the edge of the view,
//! so that its cost depends on neither depth nor zoom.

mod curve;
mod generator;
mod shape;

pub use curve::{Curve, Direction};
pub use generator::{Generator, GeneratorError};
pub use kurbo::{Affine, Point, Rect};
pub use shape::{Shape, ShapeError};

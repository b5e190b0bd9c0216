//! What a formula is once it is set.

use kurbo::{BezPath, Point, Rect};
use serde::{Deserialize, Serialize};

/// A formula, with y up and in font sizes. Its baseline starts at the origin.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Formula {
    /// In the order of writing.
    pub marks: Vec<Mark>,
    /// The room that TeX gives it, whatever its ink.
    pub room: Rect,
}

/// One glyph or rule.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mark {
    /// What it is.
    pub shape: Shape,
    /// Red, green, blue and alpha from 0 to 1, if the formula gives it a colour.
    pub color: Option<[f32; 4]>,
}

/// What a [`Mark`] is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    /// To be filled by the non-zero rule.
    Outline(BezPath),
    /// A character that the fonts of mathematics lack, with the start of its baseline and its size.
    Foreign(char, Point, f64),
}

/// A foreign character and its width, in font sizes.
pub type Letter = (char, f64);

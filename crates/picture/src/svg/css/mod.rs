//! The CSS in an SVG: from style sheets and `style` attributes to one plain value for each property.
//!
//! `usvg` reads the CSS of 2011, and takes what it cannot read for black. A browser skips such a
//! declaration, so that an earlier one counts, and it knows variables and many more colours.

mod cascade;
mod colors;
mod effort;
mod properties;
mod sheet;
mod syntax;
mod variables;

pub(super) use cascade::{Cascade, Styled};
pub(super) use properties::is_only_read_in_style;
pub(super) use variables::Scope;

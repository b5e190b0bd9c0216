//! YAML text to a tree in which every value knows its place.

mod cursor;
mod explain;
mod fence;
mod load;
mod node;
mod parse;
mod rejoin;
mod scalars;
mod scan;
#[cfg(test)]
mod tests;

pub(crate) use explain::unquoted;
pub(crate) use node::{Entry, Node, Value};
pub(crate) use parse::{parse, parse_text};
pub(crate) use scan::unquoted_color;

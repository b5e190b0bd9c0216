//! YAML text to a tree in which every value knows its place.

mod load;
mod node;
mod parse;
mod rejoin;
mod scan;

pub(crate) use node::{Entry, Node, Value};
pub(crate) use parse::{parse, parse_text};

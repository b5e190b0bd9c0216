//! YAML text to a tree in which every value knows its place. The grammar is `fernfall-syntax`.

mod node;
mod parse;
mod places;

pub(crate) use node::{Entry, Node, Value};
pub(crate) use parse::{parse, parse_from};

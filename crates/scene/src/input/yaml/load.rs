//! The only module that uses `serde_yaml`, which is archived and pinned to its last release.
//!
//! It tells positions only in errors. So the visitor sets every scalar aside and fails on it; the
//! enclosing list or mapping takes the position from that error, and carries on. One pass thus
//! places every value.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, Visitor};

use super::node::{Entry, Node, Value};
use crate::input::diagnostic::{Diagnostic, Place};
use crate::input::source::Source;
use crate::limits;

/// Aliases may repeat long texts; this many bytes of them count as one more value.
const BYTES_PER_VALUE: usize = 64;

pub(super) fn load(text: &str, source: &Source) -> Result<Node, Diagnostic> {
    let loader = Loader {
        source,
        set_aside: Cell::new(None),
        values: Cell::new(0),
        latest: Cell::new((1, 1)),
    };
    let seed = Seed { loader: &loader, depth: 0 };
    let root = seed.deserialize(serde_yaml::Deserializer::from_str(text)).map(Some);
    match loader.recover(root) {
        Ok(node) => Ok(node.unwrap_or_else(|| loader.node(Value::Empty))),
        Err(error) => {
            let at = error.location().map_or(loader.latest.get(), |at| (at.line(), at.column()));
            Err(translate(&error.to_string(), Place::new(source, at.0, at.1)))
        }
    }
}

/// The line and column at the end of one of `serde_yaml`'s messages. It leaves out 1, 1.
fn position_in(message: &str) -> Option<(usize, usize)> {
    let (line, column) = message.rsplit_once(" at line ")?.1.split_once(" column ")?;
    Some((line.parse().ok()?, column.parse().ok()?))
}

fn translate(error: &str, mut place: Place) -> Diagnostic {
    let has = |part| error.contains(part);
    let (message, hint) = if has(TOO_MANY) || has("repetition limit") {
        return super::scan::too_many(&place);
    } else if has(TOO_DEEP) {
        return super::scan::too_deep(&place);
    } else if has("more than one document") {
        (
            "the file holds more than one YAML document".into(),
            "keep one scene in a file, and remove any `---` after its start",
        )
    } else if has("unknown anchor") {
        (
            "this alias has no anchor".into(),
            "mark a value with `&name` before using `*name`, or put text that starts with `*` in \
             quotes",
        )
    } else if has("control characters") {
        ("the file holds characters that are not text".into(), "a scene is a plain-text YAML file")
    } else if has("mapping values are not allowed") {
        (
            "there is a `:` where no key can start".into(),
            "check the indentation, and put text that contains `: ` in quotes",
        )
    } else if has("while parsing a flow") || has("while scanning a quoted") {
        // The opening is a better place to look than wherever the parser noticed.
        (place.line, place.column) = position_in(error).unwrap_or((place.line, place.column));
        (
            "this bracket or quote is not closed, or a comma is missing after it".into(),
            "each `[`, `{` and `\"` needs its partner, with commas between the items",
        )
    } else {
        let reason = error.split(" at line ").next().unwrap_or(error);
        (
            format!("this is not valid YAML: {reason}"),
            "keys of one mapping start in the same column, and each ends with `: `",
        )
    };
    Diagnostic::error(message, hint).at(&place)
}

const TOO_MANY: &str = "too many values";
const TOO_DEEP: &str = "nested too deeply";

struct Loader<'a> {
    source: &'a Source,
    set_aside: Cell<Option<Value>>,
    values: Cell<usize>,
    latest: Cell<(usize, usize)>,
}

impl Loader<'_> {
    fn node(&self, value: Value) -> Node {
        let first = match &value {
            Value::List(items) => items.first().map(|item| item.place.clone()),
            Value::Map(entries) => entries.first().map(|entry| entry.place.clone()),
            _ => None,
        };
        let (line, column) = self.latest.get();
        Node { value, place: first.unwrap_or_else(|| Place::new(self.source, line, column)) }
    }

    /// Turns the failure on a scalar back into that scalar, now with its place.
    fn recover<E: fmt::Display>(&self, result: Result<Option<Node>, E>) -> Result<Option<Node>, E> {
        match (result, self.set_aside.take()) {
            (Err(error), Some(value)) => {
                self.latest.set(position_in(&error.to_string()).unwrap_or((1, 1)));
                Ok(Some(self.node(value)))
            }
            (result, _) => result,
        }
    }
}

#[derive(Clone, Copy)]
struct Seed<'a> {
    loader: &'a Loader<'a>,
    depth: usize,
}

impl Seed<'_> {
    fn charge<E: de::Error>(self, values: usize) -> Result<(), E> {
        self.loader.values.set(self.loader.values.get() + values);
        match self.loader.values.get() {
            values if values > limits::VALUES => Err(E::custom(TOO_MANY)),
            _ if self.depth > limits::NESTING => Err(E::custom(TOO_DEEP)),
            _ => Ok(()),
        }
    }

    fn set_aside<E: de::Error>(self, value: Value) -> Result<Node, E> {
        self.loader.set_aside.set(Some(value));
        Err(E::custom("scalar"))
    }

    fn respelt<E: de::Error>(self, value: impl fmt::Debug) -> Result<Node, E> {
        self.set_aside(Value::Scalar { text: format!("{value:?}"), is_respelt: true })
    }

    fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

impl<'de> DeserializeSeed<'de> for Seed<'_> {
    type Value = Node;

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        self.charge(1)?;
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_respelt {
    ($($method:ident($type:ty)),*) => {$(
        fn $method<E: de::Error>(self, value: $type) -> Result<Node, E> {
            self.respelt(value)
        }
    )*};
}

impl<'de> Visitor<'de> for Seed<'_> {
    type Value = Node;

    visit_respelt!(
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_i128(i128),
        visit_u128(u128),
        visit_f64(f64)
    );

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        self.set_aside(Value::Empty)
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        self.set_aside(Value::Empty)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        self.charge(text.len() / BYTES_PER_VALUE)?;
        self.set_aside(Value::Scalar { text: text.into(), is_respelt: false })
    }

    fn visit_enum<A: EnumAccess<'de>>(self, _: A) -> Result<Node, A::Error> {
        Err(de::Error::custom("a value that starts with `!` must be in quotes"))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = self.loader.recover(list.next_element_seed(self.deeper()))? {
            items.push(item);
        }
        Ok(self.loader.node(Value::List(items)))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = self.loader.recover(map.next_key_seed(self.deeper()))? {
            let name = key.text().map_or_else(|| key.describe(), str::to_owned);
            // Every error below repeats the keys above it, so a long one would cost dearly.
            if name.len() > 200 {
                return Err(de::Error::custom("a key is longer than 200 characters"));
            }
            let value = self.loader.recover(map.next_value_seed(self.deeper()).map(Some))?;
            entries.extend(value.map(|value| Entry::new(&name, key.place, value)));
        }
        Ok(self.loader.node(Value::Map(entries)))
    }
}

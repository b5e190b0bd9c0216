//! The only module that uses `serde_yaml`, which is archived and pinned to its last release.
//!
//! It tells positions only in errors. So the visitor sets every scalar aside and fails on it; the
//! enclosing list or mapping takes the position from that error, and carries on. One pass thus
//! places every value.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, Visitor};

use super::cursor::{Origins, Position};
use super::explain;
use super::node::{Entry, Node, Value};
use super::scan::{Mended, Refusal};
use crate::input::diagnostic::{Diagnostic, Place};
use crate::input::source::Source;
use crate::limits;

/// Aliases may repeat long texts; this many bytes of them count as one more value.
const BYTES_PER_VALUE: usize = 64;

pub(super) fn load(
    Mended { text, origins, .. }: &Mended,
    source: &Source,
) -> Result<Node, Diagnostic> {
    let loader = Loader {
        source,
        origins,
        set_aside: Cell::new(None),
        values: Cell::new(0),
        latest: Cell::new((1, 1)),
    };
    let seed = Seed { loader: &loader, depth: 0 };
    let root = seed.deserialize(serde_yaml::Deserializer::from_str(text)).map(Some);
    match loader.recover(root) {
        Ok(node) => Ok(node.unwrap_or_else(|| loader.node(Value::Empty))),
        Err(error) => Err(loader.explain(&error)),
    }
}

/// The line and column at the end of one of `serde_yaml`'s messages. It leaves out 1, 1.
fn position_in(message: &str) -> Option<Position> {
    let (line, column) = message.rsplit_once(" at line ")?.1.split_once(" column ")?;
    Some((line.parse().ok()?, column.parse().ok()?))
}

const TOO_MANY: &str = "too many values";
const TOO_DEEP: &str = "nested too deeply";

struct Loader<'a> {
    source: &'a Source,
    origins: &'a Origins,
    set_aside: Cell<Option<Value>>,
    values: Cell<usize>,
    latest: Cell<Position>,
}

impl Loader<'_> {
    /// The place in the source of a position in the text that is parsed.
    fn place(&self, position: Position) -> Place {
        let (line, column) = self.origins.of(position);
        Place::new(self.source, line, column)
    }

    fn explain(&self, error: &serde_yaml::Error) -> Diagnostic {
        let message = error.to_string();
        let position = error.location().map_or(self.latest.get(), |at| (at.line(), at.column()));
        let (place, opening) = (self.place(position), position_in(&message).unwrap_or(position));
        if message.contains(TOO_MANY) || message.contains("repetition limit") {
            explain::refusal(Refusal::TooMany, &place)
        } else if message.contains(TOO_DEEP) {
            explain::refusal(Refusal::TooDeep, &place)
        } else {
            explain::syntax_error(&message, &place, &self.place(opening))
        }
    }

    fn node(&self, value: Value) -> Node {
        let first = match &value {
            Value::List(items) => items.first().map(|item| item.place.clone()),
            Value::Map(entries) => entries.first().map(|entry| entry.place.clone()),
            _ => None,
        };
        Node { value, place: first.unwrap_or_else(|| self.place(self.latest.get())) }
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

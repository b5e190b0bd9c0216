use std::hash::{Hash, Hasher};

use crate::input::diagnostic::Place;
use crate::input::spelling;

/// A value and where it stands. A list or mapping stands where its first item does.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub value: Value,
    pub place: Place,
}

#[derive(Clone, Debug, Hash)]
pub(crate) enum Value {
    Empty,
    /// Numbers are text too, so that quoting one changes nothing. If YAML took the scalar for a
    /// number or a truth value, `text` is its own spelling of that, and `typed` any other.
    Scalar {
        text: String,
        typed: Option<Box<str>>,
    },
    List(Vec<Node>),
    Map(Vec<Entry>),
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// Normalised for comparing.
    pub key: String,
    pub written: String,
    pub place: Place,
    pub value: Node,
}

impl Entry {
    pub(crate) fn new(key: &str, place: Place, value: Node) -> Self {
        Self { key: spelling::normalize(key), written: key.into(), place, value }
    }
}

impl Node {
    pub(crate) fn scalar(text: &str, place: Place) -> Self {
        Self { value: Value::Scalar { text: text.into(), typed: None }, place }
    }

    pub(crate) fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Scalar { text, .. } => Some(text),
            _ => None,
        }
    }

    /// A scalar exactly as typed: `1.50`, not `1.5`.
    pub(crate) fn as_written(&self) -> Option<&str> {
        match &self.value {
            Value::Scalar { typed: Some(typed), .. } => Some(typed),
            _ => self.text(),
        }
    }

    /// A scalar, normalised for comparing.
    pub(crate) fn word(&self) -> Option<String> {
        self.text().map(spelling::normalize)
    }

    pub(crate) fn items(&self) -> Option<&[Node]> {
        match &self.value {
            Value::List(items) => Some(items),
            _ => None,
        }
    }

    pub(crate) fn entries(&self) -> Option<&[Entry]> {
        match &self.value {
            Value::Map(entries) => Some(entries),
            _ => None,
        }
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Node> {
        self.entries()?.iter().find(|entry| entry.key == key).map(|entry| &entry.value)
    }

    /// What a message calls this value.
    pub(crate) fn describe(&self) -> String {
        match &self.value {
            Value::Empty => "nothing".into(),
            Value::Scalar { .. } => {
                format!("`{}`", spelling::excerpt(self.as_written().unwrap_or_default()))
            }
            Value::List(items) => format!("a list of {}", items.len()),
            Value::Map(_) => "a mapping".into(),
        }
    }
}

/// Places are left out, so that comments and layout do not change a scene's fingerprint.
impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl Hash for Entry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.key, &self.value).hash(state);
    }
}

use serde_json::{Value as Json, json};

use super::kind::{Animated, Kind, expected};
use super::reader::Reader;
use crate::input::yaml::Node;
use crate::input::{Checked, spelling};

pub(crate) fn truth(text: &str) -> Option<bool> {
    match spelling::normalize(text).as_str() {
        "true" | "yes" | "on" => Some(true),
        "false" | "no" | "off" | "none" => Some(false),
        _ => None,
    }
}

pub(crate) const SWITCH: Choice<'_, bool> = Choice("switch", &[("true", true), ("false", false)]);

/// One of a few words. What messages call it, then the words.
pub(crate) struct Choice<'a, T>(pub &'a str, pub &'a [(&'a str, T)]);

impl<'a, T: PartialEq> Choice<'a, T> {
    /// The word for a value.
    pub(crate) fn word_for(&self, value: &T) -> Option<&'a str> {
        self.1.iter().find(|(_, own)| own == value).map(|(word, _)| *word)
    }
}

impl<T: Clone> Kind for Choice<'_, T> {
    type Value = T;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<T> {
        let Self(noun, choices) = self;
        let names = choices.iter().map(|choice| choice.0);
        let Some(word) = node.word() else {
            return Err(expected(node, "a word", &spelling::hint("", names), reader));
        };
        let is_meant = |name: &str| {
            name == word || truth(name).is_some_and(|value| truth(&word) == Some(value))
        };
        let chosen =
            choices.iter().find(|choice| is_meant(choice.0)).map(|choice| choice.1.clone());
        chosen.ok_or_else(|| {
            reader.error(
                &node.place,
                format!("unknown {noun} {}", node.describe()),
                spelling::hint(&word, names),
            )
        })
    }

    fn schema(&self) -> Json {
        let forms = |&(name, _): &(&str, T)| match name {
            "true" => vec![json!(true), json!("yes")],
            "false" => vec![json!(false), json!("no")],
            _ => vec![json!(name)],
        };
        json!({"enum": self.1.iter().flat_map(forms).collect::<Vec<_>>()})
    }
}

/// A word that stands for no value in particular, such as `auto`, or else a value.
pub(crate) struct Or<K>(pub &'static str, pub K);

impl<K: Kind> Kind for Or<K> {
    type Value = Option<K::Value>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Self::Value> {
        if node.word().is_some_and(|word| word == self.0) {
            Ok(None)
        } else {
            self.1.read(node, reader).map(Some)
        }
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [{"const": self.0}, self.1.schema()]})
    }
}

impl<K: Animated> Animated for Or<K> {
    fn blends_straight(&self) -> bool {
        self.1.blends_straight()
    }

    fn written(value: &Self::Value) -> Option<Json> {
        K::written(value.as_ref()?)
    }

    fn mix(&self, from: &Self::Value, to: &Self::Value, progress: f64) -> Self::Value {
        Some(self.1.mix(from.as_ref()?, to.as_ref()?, progress))
    }

    fn joins(&self, first: &Self::Value, last: &Self::Value) -> bool {
        match (first, last) {
            (Some(first), Some(last)) => self.1.joins(first, last),
            _ => first == last,
        }
    }
}

/// Text exactly as typed, even if it looks like a number.
pub(crate) struct Text;

impl Kind for Text {
    type Value = String;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<String> {
        let hint = match node.items() {
            Some([_, _, ..]) => {
                "give just one; or if the brackets are part of it, put it in quotes"
            }
            _ => "put it in quotes",
        };
        node.as_written().map(str::to_owned).ok_or_else(|| expected(node, "text", hint, reader))
    }

    fn schema(&self) -> Json {
        json!({"type": ["string", "number"]})
    }
}

/// The path of one file, and a hint for whoever lists several.
pub(crate) struct FileName(pub &'static str);

impl Kind for FileName {
    type Value = String;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<String> {
        match node.items() {
            Some([_, _, ..]) => Err(expected(node, "one file", self.0, reader)),
            _ => Text.read(node, reader),
        }
    }

    fn schema(&self) -> Json {
        Text.schema()
    }
}

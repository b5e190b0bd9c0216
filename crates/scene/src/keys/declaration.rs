//! The record of a key that was asked for, and the JSON Schema that follows from it.

use serde_json::{Map, Value as Json, json};

use crate::input::yaml::{Node, Value};
use crate::kinds::{EaseKind, Kind, Time};

/// One key that was asked for.
pub(crate) struct Declaration {
    pub key: String,
    shape: Shape,
}

enum Shape {
    Value {
        schema: Json,
        is_keyed: bool,
    },
    Group {
        doc: String,
        inner: Vec<Declaration>,
        shorthand: Option<&'static str>,
    },
    Keyframes,
    /// It is read through other `Properties` of the same mapping.
    Elsewhere,
}

impl Declaration {
    pub(crate) fn value(key: &str, schema: Json, is_keyed: bool) -> Self {
        Self { key: key.into(), shape: Shape::Value { schema, is_keyed } }
    }

    pub(crate) fn group(
        key: &str,
        doc: &str,
        inner: Vec<Self>,
        shorthand: Option<&'static str>,
    ) -> Self {
        Self { key: key.into(), shape: Shape::Group { doc: doc.into(), inner, shorthand } }
    }

    pub(crate) fn keyframes() -> Self {
        Self { key: "keyframes".into(), shape: Shape::Keyframes }
    }

    pub(crate) fn elsewhere(key: &str) -> Self {
        Self { key: key.into(), shape: Shape::Elsewhere }
    }

    pub(crate) fn is_read_elsewhere(&self) -> bool {
        matches!(self.shape, Shape::Elsewhere)
    }

    /// Whether it has a place in a keyframe.
    pub(crate) fn is_keyed(&self) -> bool {
        !matches!(self.shape, Shape::Value { is_keyed: false, .. } | Shape::Keyframes)
    }

    pub(crate) fn describe(kind: Json, default: &Node, doc: &str) -> Json {
        let mut schema = json!({"description": doc, "default": to_json(default)});
        extend(&mut schema, kind);
        schema
    }

    /// `None` if the key has no place in a keyframe.
    fn schema(&self, siblings: &[Self], in_keyframe: bool) -> Option<Json> {
        match &self.shape {
            Shape::Value { schema, is_keyed } => {
                (*is_keyed || !in_keyframe).then(|| schema.clone())
            }
            Shape::Group { doc, inner, shorthand } => {
                let short =
                    inner.iter().find(|declaration| Some(declaration.key.as_str()) == *shorthand);
                let forms = [
                    Some(object(inner, in_keyframe)),
                    short.and_then(|short| short.schema(inner, false)),
                ];
                Some(json!({
                    "description": doc,
                    "anyOf": forms.into_iter().flatten().collect::<Vec<_>>(),
                }))
            }
            Shape::Elsewhere => None,
            Shape::Keyframes if in_keyframe => None,
            Shape::Keyframes => {
                let mut keyframe = object(siblings, true);
                keyframe["properties"]["at"] = Time.schema();
                keyframe["properties"]["ease"] = EaseKind.schema();
                keyframe["properties"]["between"] = json!({
                    "description": "How far each of these keys has come, from 0 to 1, on its way to its next value.",
                    "type": "object",
                    "additionalProperties": {"type": ["number", "string"]},
                });
                keyframe["required"] = json!(["at"]);
                let doc =
                    "Values at given times. Each key follows only the keyframes that mention it.";
                Some(json!({"description": doc, "type": "array", "items": keyframe}))
            }
        }
    }
}

/// Stands for any key, in a mapping whose keys the user chooses.
pub(crate) const ANY_KEY: &str = "*";

/// The schema of a mapping with just these keys.
pub(crate) fn object(declarations: &[Declaration], in_keyframe: bool) -> Json {
    let schemas = declarations
        .iter()
        .filter_map(|d| Some((d.key.clone(), d.schema(declarations, in_keyframe)?)));
    let mut properties: Map<_, _> = schemas.collect();
    let others = properties.shift_remove(ANY_KEY).unwrap_or(json!(false));
    json!({
        "type": "object",
        "properties": properties,
        "patternProperties": {"^<<$": {}},
        "additionalProperties": others,
    })
}

pub(crate) fn extend(object: &mut Json, more: Json) {
    if let (Json::Object(object), Json::Object(more)) = (object, more) {
        object.extend(more);
    }
}

pub(super) fn to_json(node: &Node) -> Json {
    match &node.value {
        Value::Scalar { text, .. } => text.parse().unwrap_or_else(|_| json!(text)),
        Value::List(items) => items.iter().map(to_json).collect(),
        Value::Map(entries) => {
            entries.iter().map(|entry| (&entry.written, to_json(&entry.value))).collect()
        }
        Value::Empty => Json::Null,
    }
}

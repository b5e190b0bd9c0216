//! The forms that a key's value may take, as its declaration says.

use std::sync::LazyLock;

use serde_json::{Map, Value as Json};

static SCHEMA: LazyLock<Json> =
    LazyLock::new(|| serde_json::from_str(&scene::schema()).expect("the schema is JSON"));

pub(super) type Schema = &'static Json;

/// A shot's keys, with those that it shares with a scene written out.
static SHOT: LazyLock<Map<String, Json>> = LazyLock::new(|| {
    let own = properties(&SCHEMA["properties"]["shots"]["items"]);
    own.map(|(key, schema)| {
        (
            key.into(),
            if schema.get("$ref").is_some() { &SCHEMA["properties"][key] } else { schema }.clone(),
        )
    })
    .collect()
});

/// The declarations of the keys of a type of layer, or of `scene` or `shot`.
pub(super) fn keys_of(kind: &str) -> Option<&'static Map<String, Json>> {
    if kind == "shot" {
        return Some(&SHOT);
    }
    let cases = SCHEMA["properties"]["layers"]["items"]["allOf"].as_array()?;
    let own = cases.iter().find(|case| case["if"]["properties"]["type"]["const"] == kind);
    own.map_or(&*SCHEMA, |case| &case["then"])["properties"].as_object()
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// One of a few words, or `true` or `false`.
    Word(Schema),
    Number(Schema),
    /// So many numbers.
    Row(usize),
    Color,
    Colors,
    Points,
    /// A mapping.
    Keys(Schema),
    Text,
    /// A list of anything else.
    List(Schema),
}

/// In the order declared, each once.
pub(super) fn forms_of(schema: Schema) -> Vec<Form> {
    let mut forms = Vec::new();
    add_forms(schema, &mut forms);
    forms
}

fn add_forms(schema: Schema, forms: &mut Vec<Form>) {
    let each = |key: &str| schema[key].as_array().into_iter().flatten();
    each("anyOf").for_each(|inner| add_forms(inner, forms));
    // `yes` and `no` are other spellings of `true` and `false`.
    let words =
        each("enum").chain(schema.get("const")).filter(|word| *word != "yes" && *word != "no");
    let kind = schema["type"].get(0).unwrap_or(&schema["type"]).as_str();
    let items = &schema["items"];
    let own = match kind.unwrap_or_default() {
        "number" | "integer" => Some(Form::Number(schema)),
        "string" if schema["format"] == "color" => Some(Form::Color),
        "string" => Some(Form::Text),
        "object" => Some(Form::Keys(schema)),
        "array" if items["format"] == "color" => Some(Form::Colors),
        "array" if items["maxItems"] == 2 => Some(Form::Points),
        "array" => Some(
            schema["minItems"]
                .as_u64()
                .filter(|&count| count > 1)
                .map_or(Form::List(items), |count| Form::Row(count as usize)),
        ),
        _ => None,
    };
    for form in words.map(Form::Word).chain(own) {
        if !forms.contains(&form) {
            forms.push(form);
        }
    }
}

/// The declarations in a mapping.
pub(super) fn properties(schema: Schema) -> impl Iterator<Item = (&'static str, Schema)> {
    schema["properties"]
        .as_object()
        .into_iter()
        .flatten()
        .map(|(key, schema)| (key.as_str(), schema))
}

/// The first form of a value that is a mapping, and has this key if one is named.
pub(super) fn mapping_with(schema: Schema, key: Option<&str>) -> Option<Schema> {
    forms_of(schema).into_iter().find_map(|form| match form {
        Form::Keys(keys) if key.is_none_or(|key| keys["properties"].get(key).is_some()) => {
            Some(keys)
        }
        _ => None,
    })
}

/// The declaration of a key like `glow.radius` or `adjust.frond.b`.
pub(super) fn declaration(kind: &str, key: &str) -> Option<Schema> {
    let mut steps = key.split('.');
    let outermost = keys_of(kind)?.get(steps.next()?)?;
    steps.try_fold(outermost, |schema, step| {
        let free = || mapping_with(schema, None).map(|keys| &keys["additionalProperties"]);
        mapping_with(schema, Some(step)).map(|keys| &keys["properties"][step]).or_else(free)
    })
}

/// The value of a key in a mapping, however that is spelt.
pub(super) fn entry<'a>(keys: &'a Json, key: &str) -> Option<&'a Json> {
    let mut all = keys.as_object()?.iter();
    all.find(|(own, _)| syntax::normalize(own) == syntax::normalize(key)).map(|(_, value)| value)
}

/// Whether a value is this word, however that is spelt.
pub(super) fn is_word(value: &Json, word: &Json) -> bool {
    let spelt = |value: &Json| match syntax::normalize(&crate::phrases::plain(value)).as_str() {
        "yes" | "on" => "true".to_owned(),
        "no" | "off" => "false".to_owned(),
        other => other.to_owned(),
    };
    !value.is_array() && !value.is_object() && spelt(value) == spelt(word)
}

use serde_json::{Value as Json, json};
use syntax::{Body, Node, Scalar};

/// A mapping is a list of its keys and values after `"map"`, so that any key can be shown.
fn to_json(node: &Node) -> Json {
    match &node.body {
        Body::Alias(target) => to_json(target),
        Body::Collection(collection) => {
            let values = collection.nodes().map(to_json);
            collection.is_mapping.then(|| json!("map")).into_iter().chain(values).collect()
        }
        Body::Scalar(Scalar::Null | Scalar::UnquotedColor(_)) => Json::Null,
        Body::Scalar(Scalar::Bool(truth)) => json!(truth),
        Body::Scalar(Scalar::Integer(number)) => json!({"number": number.to_string()}),
        Body::Scalar(Scalar::Float(number)) => json!({"number": format!("{number:?}")}),
        Body::Scalar(Scalar::Text(text)) => json!(text),
    }
}

/// What the grammar makes of a text.
pub(crate) fn ours(text: &str) -> Result<Json, syntax::Mistake> {
    let document = syntax::parse(text);
    document.errors.into_iter().next().map_or(document.root, Err).map(|root| to_json(&root))
}

/// What `serde_yaml` makes of it, unless it fails or finds a tag of the writer's own.
pub(crate) fn theirs(text: &str) -> Option<Json> {
    fn convert(value: &serde_yaml::Value) -> Option<Json> {
        use serde_yaml::Value as Yaml;
        match value {
            Yaml::Null => Some(Json::Null),
            Yaml::Bool(truth) => Some(json!(truth)),
            Yaml::Number(n) if n.is_f64() => Some(json!({"number": format!("{:?}", n.as_f64()?)})),
            Yaml::Number(number) => Some(json!({"number": number.to_string()})),
            Yaml::String(text) => Some(json!(text)),
            Yaml::Sequence(items) => items.iter().map(convert).collect(),
            // It takes `[&a :b]` for a mapping, which the specification does not.
            Yaml::Mapping(entries)
                if entries.contains_key(Yaml::Null) || entries.contains_key("") =>
            {
                None
            }
            Yaml::Mapping(entries) => {
                let values = entries.iter().flat_map(|(key, value)| [key, value]).map(convert);
                [Some(json!("map"))].into_iter().chain(values).collect()
            }
            Yaml::Tagged(_) => None,
        }
    }
    convert(&serde_yaml::from_str(text).ok()?)
}

/// Each text must mean what its partner does, which is written so plainly that nothing is in doubt.
#[track_caller]
pub(crate) fn assert_all_mean(cases: &[(&str, &str)]) {
    for (text, plainly) in cases {
        let meaning = theirs(plainly).unwrap_or_else(|| panic!("{plainly}"));
        assert_eq!(ours(text), Ok(meaning), "{text}");
    }
}

/// Each text must be refused where it has a `‸`, with a message that has these words.
#[track_caller]
pub(crate) fn assert_all_refused(cases: &[(&str, &str)]) {
    for (marked, words) in cases {
        let mistake = ours(&marked.replace('‸', "")).expect_err(marked);
        let is_right = Some(mistake.offset) == marked.find('‸') && mistake.message.contains(words);
        assert!(is_right, "{marked:?}: {mistake:?}");
    }
}

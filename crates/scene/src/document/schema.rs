use serde_json::json;

use super::plan::Nesting;
use super::reading::declare;
use crate::input::{Overrides, Source};
use crate::keys::{Properties, extend};

/// The JSON Schema (draft 7) of a scene, with descriptions and defaults.
pub fn schema() -> String {
    let mut schema =
        json!({"$schema": "http://json-schema.org/draft-07/schema#", "title": "Fernfall scene"});
    let nesting = Nesting { files: Vec::new(), shots: &0.into() };
    extend(
        &mut schema,
        Properties::schema_of(|p| {
            declare(p, &Source::new("", ""), &Overrides::default(), &nesting)
        }),
    );
    schema["patternProperties"]["^x-"] =
        json!({"description": "Ignored: a place for YAML anchors."});
    format!("{schema:#}")
}

use serde_json::json;

use super::scene::declare;
use crate::input::Overrides;
use crate::keys::{Properties, extend};

/// The JSON Schema (draft 7) of a scene, with descriptions and defaults.
pub fn schema() -> String {
    let mut schema =
        json!({"$schema": "http://json-schema.org/draft-07/schema#", "title": "Fernfall scene"});
    extend(
        &mut schema,
        Properties::schema_of(|properties| declare(properties, &Overrides::default())),
    );
    schema["patternProperties"]["^x-"] =
        json!({"description": "Ignored: a place for YAML anchors."});
    format!("{schema:#}")
}

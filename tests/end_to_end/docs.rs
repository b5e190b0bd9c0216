//! The manual and the schema say what the product does.

use std::fmt::Write;
use std::fs;

use serde_json::Value as Json;

use crate::support::{assert_snapshot, load, project, project_files};

fn schema() -> Json {
    serde_json::from_str(&scene::schema()).unwrap()
}

fn scenes_in_docs() -> Vec<String> {
    let pages = project_files("docs", "md").into_iter().chain([project("README.md")]);
    let blocks = |page: String| {
        page.split("```yaml")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    pages.map(|path| fs::read_to_string(path).unwrap()).flat_map(blocks).collect()
}

#[test]
fn every_scene_in_the_docs_loads_without_a_warning() {
    let scenes = scenes_in_docs();
    assert!(scenes.len() >= 5);
    for text in scenes {
        assert!(load(&text).warnings().is_empty(), "{text}");
    }
}

#[test]
fn every_link_in_the_docs_leads_to_a_file_and_its_heading() {
    for page in project_files("docs", "md")
        .into_iter()
        .chain([project("README.md"), project("DEVELOPERS.md")])
    {
        for rest in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let link = rest.split(')').next().unwrap();
            let (target, anchor) = link.split_once('#').unwrap_or((link, ""));
            assert!(
                target.starts_with("https:") || page.parent().unwrap().join(target).exists(),
                "{target} in {}",
                page.display()
            );
            if !anchor.is_empty() && !target.starts_with("https:") {
                let file =
                    if target.is_empty() { page.clone() } else { page.with_file_name(target) };
                let text = fs::read_to_string(file).unwrap();
                assert!(anchors_of(&text).any(|own| own == anchor), "{link} in {}", page.display());
            }
        }
    }
}

/// As GitHub makes them of a page's headings.
fn anchors_of(page: &str) -> impl Iterator<Item = String> {
    page.lines().filter(|line| line.starts_with('#')).map(|heading| {
        let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        words.replace(|sign: char| !sign.is_alphanumeric() && !"-_".contains(sign), "")
    })
}

#[test]
fn the_readme_leads_to_every_page() {
    let readme = fs::read_to_string(project("README.md")).unwrap();
    for page in project_files("docs", "md") {
        let link = format!("(docs/{})", page.file_name().unwrap().display());
        assert!(readme.contains(&link), "{link}");
    }
}

#[test]
fn the_schema_accepts_every_shipped_scene_and_rejects_mistakes() {
    let validator = jsonschema::validator_for(&schema()).unwrap();
    let errors = |text: &str| {
        let mut yaml: serde_yaml::Value = serde_yaml::from_str(text).unwrap();
        yaml.apply_merge().unwrap();
        validator
            .iter_errors(&serde_json::to_value(yaml).unwrap())
            .map(|error| error.to_string())
            .collect::<Vec<_>>()
    };
    let files = project_files("scenes", "yaml")
        .into_iter()
        .chain(project_files("tests/references", "yaml"))
        .chain([project("crates/cli/src/starter.yaml")]);
    for text in files.map(|path| fs::read_to_string(path).unwrap()).chain(scenes_in_docs()) {
        assert_eq!(errors(&text), [""; 0], "{text}");
    }
    for mistake in [
        "durration: 2s",
        "layers: [{type: snow, cuont: 5}]",
        "layers: [{type: rain}]",
        "layers: [{type: snow, opacity: 2}]",
        "layers: [{type: group, layers: [{type: snow, cuont: 5}]}]",
        "layers: [{type: snow, mask: {type: text, txet: A}}]",
        "layers: [{type: snow, repeat: {cuont: 5}}]",
        "layers: [{type: ifs, ornaments: {cuont: 5}}]",
        "layers: [{type: ifs, adjust: {frond: {g: 1}}}]",
        "layers: [{type: ifs, keyframes: [{at: 1, style: dots}]}]",
    ] {
        assert_ne!(errors(mistake), [""; 0], "{mistake}");
    }
}

/// Adds a row for each key of a mapping, and for the keys nested in those.
fn add_rows(page: &mut String, prefix: &str, mapping: &Json, in_keyframe: &Json) {
    let named = mapping["properties"]
        .as_object()
        .unwrap()
        .iter()
        .map(|(key, schema)| (key.as_str(), schema, &in_keyframe["properties"][key]));
    let any_key = match prefix {
        "adjust." => "MAP",
        "adjust.MAP.variations.NAME." => "PARAMETER",
        _ => "NAME",
    };
    let any =
        Some((any_key, &mapping["additionalProperties"], &in_keyframe["additionalProperties"]))
            .filter(|any| any.1.is_object());
    for (key, schema, keyed) in
        named.chain(any).filter(|(key, ..)| !["type", "keyframes"].contains(key))
    {
        let default = match &schema["default"] {
            Json::Null => String::new(),
            Json::String(text) if text.is_empty() => String::new(),
            Json::String(text) => format!("`{text}`"),
            other => format!("`{}`", other.to_string().replace(',', ", ")),
        };
        let animates = if keyed.is_null() || key == "by" { "" } else { "yes" };
        writeln!(
            page,
            "| `{prefix}{key}` | {default} | {animates} | {} |",
            schema["description"].as_str().unwrap()
        )
        .unwrap();
        if schema["default"].is_null() {
            add_rows(page, &format!("{prefix}{key}."), &schema["anyOf"][0], &keyed["anyOf"][0]);
        }
    }
}

#[test]
fn the_page_of_keys_is_the_schema() {
    let schema = schema();
    let mut page = String::from(
        "# Every key\n\nMade from the parser's own declarations by `just bless`. \
         [Scenes](scenes.md) explains the ideas.\n",
    );
    let layers = schema["properties"]["layers"]["items"]["allOf"].as_array().unwrap().iter();
    let layers = layers.map(|case| {
        (
            format!("`type: {}`", case["if"]["properties"]["type"]["const"].as_str().unwrap()),
            &case["then"],
        )
    });
    let mut layers: Vec<_> = layers.map(|(title, keys)| (title, keys.clone())).collect();
    let mut shared = layers[0].1.clone();
    shared["properties"].as_object_mut().unwrap().retain(|key, schema| {
        layers.iter().all(|(_, keys)| keys["properties"][key] == *schema) || key == "keyframes"
    });
    for (_, keys) in &mut layers {
        let own = keys["properties"].as_object_mut().unwrap();
        own.retain(|key, _| shared["properties"][key].is_null() || key == "keyframes");
    }
    // A shot's other keys refer to the scene's.
    let mut shot = schema["properties"]["shots"]["items"].clone();
    shot["properties"].as_object_mut().unwrap().retain(|_, schema| schema["$ref"].is_null());
    let general = [("The scene", schema.clone()), ("A shot", shot), ("Every layer", shared)];
    let general = general.map(|(title, keys)| (title.to_owned(), keys));
    for (title, mapping) in general.iter().chain(&layers) {
        write!(
            page,
            "\n## {title}\n\n| Key | Default | Keyframes | Meaning |\n| --- | --- | --- | --- |\n"
        )
        .unwrap();
        add_rows(&mut page, "", mapping, &mapping["properties"]["keyframes"]["items"]);
    }
    assert_snapshot(&project("docs/keys.md"), &page);
}

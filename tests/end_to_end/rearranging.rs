//! Comments go with their own items, and no change reaches another value through an alias.

use serde_json::json;
use splice::{Edit, Scope, path};

const FLOW: &str = "layers: [\n  {type: koch}, # one\n  {type: snow}, # two\n]\n";

fn text(bytes: Result<Vec<u8>, splice::Error>) -> String {
    String::from_utf8(bytes.unwrap()).unwrap()
}

fn edited(file: &str, edit: &Edit) -> String {
    text(splice::apply(file.as_bytes(), edit, Scope::Own).map(|edited| edited.bytes))
}

#[test]
fn in_a_flow_list_a_comment_goes_with_its_own_item() {
    let without = |item| edited(FLOW, &Edit::Remove { path: path(item) });
    assert_eq!(without("layers.0"), FLOW.replace("  {type: koch}, # one\n", ""));
    assert_eq!(without("layers.1"), FLOW.replace("  {type: snow}, # two\n", ""));
    let swapped = "layers: [\n  {type: snow}, # two\n  {type: koch}, # one\n]\n";
    assert_eq!(edited(FLOW, &Edit::Swap { path: path("layers.0") }), swapped);
    assert_eq!(
        text(splice::move_item(FLOW.as_bytes(), &path("layers.1"), &path("layers.0"))),
        swapped
    );
}

#[test]
fn a_list_that_gets_another_length_keeps_its_comments() {
    let file = "colors:\n  - red  # warm\n  # then\n  - blue  # cold\nsize: 3\n";
    let with = |value| edited(file, &Edit::Set { path: path("colors"), value });
    assert_eq!(
        with(json!(["red", "navy", "gold"])),
        file.replace("blue  # cold\n", "navy  # cold\n  - gold\n")
    );
    assert!(with(json!(["pink"])).starts_with("colors:\n  - pink  # warm\n"));
}

#[test]
fn an_item_moves_into_another_list_with_its_comments() {
    let file = "layers:\n  # A flake.\n  - type: koch  # six-fold\n    depth: 2\n  - type: group\n    layers:\n      - type: snow\n";
    let moved = splice::move_item(file.as_bytes(), &path("layers.0"), &path("layers.1.layers.1"));
    let expected = "layers:\n  - type: group\n    layers:\n      - type: snow\n      # A flake.\n      - type: koch  # six-fold\n        depth: 2\n";
    assert_eq!(text(moved), expected);
}

#[test]
fn a_key_is_renamed_where_it_stands() {
    let file = "adjust: {stem: {a: 1}, frond: {b: 2}}  # both\n";
    let renamed = splice::rename_key(file.as_bytes(), &path("adjust.stem"), "a: b");
    assert_eq!(text(renamed), file.replace("stem", "\"a: b\""));
}

#[test]
fn a_value_that_is_made_its_own_changes_alone() {
    let file = "one: &shared {size: 1}\ntwo: *shared\nthree: {<<: *shared, more: 2}\n";
    let before = splice::read(file).unwrap();
    for owner in ["one", "two", "three"] {
        let size = path(&format!("{owner}.size"));
        let own = text(splice::unshare(file.as_bytes(), &size));
        assert_eq!(splice::read(&own).unwrap(), before);
        let mut expected = before.clone();
        expected[owner]["size"] = json!(9);
        assert_eq!(
            splice::read(&edited(&own, &Edit::Set { path: size, value: json!(9) })).unwrap(),
            expected
        );
    }
}

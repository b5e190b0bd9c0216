//! Edits that are easy to get wrong, each with the value that it must give.

use edit::{Document, Id, Intent};
use scene::Memory;
use serde_json::{Value as Json, json};

fn open(text: &str) -> (Document, Id) {
    let document = Document::new("scene.yaml", text, Memory::new());
    let last = document.describe(0.0).layers.last().unwrap().id;
    (document, last)
}

fn layer_of(document: &Document) -> &Json {
    document.values().unwrap()["layers"].as_array().unwrap().last().unwrap()
}

#[test]
fn a_keyframe_is_found_however_its_time_is_written() {
    let text = include_str!("times-spelt.yaml");
    let (mut document, words) = open(text);
    let keyframes = document.describe(0.0).layers.remove(0).keyframes;
    assert_eq!(
        keyframes.iter().map(|keyframe| keyframe.time).collect::<Vec<_>>(),
        [1.0, 2.0, 2.0, 3.0]
    );
    for (time, old) in [(1.0, "[0.4, 0.4]"), (2.0, "[0.8, 0.4]"), (3.0, "[0.8, 0.8]")] {
        document.apply(&Intent::set(words, "position", time, [0.1, 0.9])).unwrap();
        assert_eq!(document.bytes(), text.replace(old, "[0.1, 0.9]").as_bytes());
        document.undo();
    }
    // The second of two at one time.
    document.apply(&Intent::RemoveKeyframe { keyframe: keyframes[2].id }).unwrap();
    assert_eq!(document.bytes(), text.replace("      - {at: 50%, size: 40}\n", "").as_bytes());
}

#[test]
fn a_keyframe_within_a_change_has_the_value_reached() {
    let (mut document, star) =
        open("{duration: 4s, layers: [{type: koch, keyframes: [{at: 4s, rotation: 100}]}]}");
    document.apply(&Intent::AddKeyframe { owner: star, keys: Vec::new(), time: 1.0 }).unwrap();
    assert_eq!(layer_of(&document)["keyframes"][0], json!({"at": "1s", "rotation": 25}));
}

#[test]
fn a_constant_spin_is_not_taken_for_a_turn_of_the_maps() {
    let shown = |spin: &str| {
        let (document, _) = open(&format!("layers: [{{type: flame, flame: smoke, spin: {spin}}}]"));
        document.describe(0.0).layers.remove(0).maps.unwrap().each[0].coefficients
    };
    assert_eq!(
        shown("360/4"),
        flame_core::Flame::preset("smoke").unwrap().maps[0].affine.coefficients()
    );
}

#[test]
fn a_drag_writes_only_the_number_that_it_changes() {
    let text = "layers:\n  - type: ifs\n    system:\n      - [1/2, 0, 0, 1/2, 0, 0]  # left\n      - {scale: 0.5, translate: [0.5, 0]}\n";
    let (mut document, layer) = open(text);
    document
        .apply(&Intent::MoveMap { layer, map: 0, time: 0.0, to: [0.5, 0.0, 0.0, 0.5, 0.0, 0.25] })
        .unwrap();
    assert_eq!(document.bytes(), text.replace("0, 0]  #", "0, 0.25]  #").as_bytes());
    let larger = Intent::MoveMap { layer, map: 0, time: 0.0, to: [1.5, 0.0, 0.0, 0.5, 0.0, 0.0] };
    assert!(document.apply(&larger).unwrap_err().to_string().contains("diverge"));
}

#[test]
fn removing_a_map_keeps_the_others_wired_as_they_were() {
    let map = |xaos: [u32; 3]| json!({"scale": 0.5, "translate": [xaos[0], xaos[1]], "xaos": xaos});
    let flame = json!([map([1, 2, 3]), map([4, 5, 6]), map([7, 8, 9])]);
    let adjust = "{2: {weight: 2}, 3: {weight: 3}}";
    let (mut document, layer) =
        open(&format!("layers: [{{type: flame, flame: {flame}, adjust: {adjust}}}]"));
    document.apply(&Intent::RemoveMap { layer, map: 1, time: 0.0 }).unwrap();
    let keys = layer_of(&document);
    assert_eq!(
        [&keys["flame"][0]["xaos"], &keys["flame"][1]["xaos"]],
        [&json!([1, 3]), &json!([7, 9])]
    );
    assert_eq!(keys["adjust"], json!({"2": {"weight": 3}}));
}

#[test]
fn leaving_auto_writes_what_it_came_to() {
    let (mut document, owner) = open(
        "layers: [{type: lsystem, system: {axiom: F, rules: {F: F+F-F}, angle: 72}, angle: auto}]",
    );
    document.apply(&Intent::WriteOut { owner, key: "angle".into(), time: 0.0 }).unwrap();
    assert_eq!(layer_of(&document)["angle"], 72);
}

#[test]
fn a_key_that_a_merge_gives_is_taken_from_one_layer_only() {
    let (mut document, owner) = open(
        "layers:\n  - &star {type: koch, depth: 2, rotation: 9}\n  - {<<: *star, opacity: 0.5}\n",
    );
    document.apply(&Intent::Unset { owner, key: "depth".into(), time: 0.0 }).unwrap();
    let expected = json!([{"type": "koch", "depth": 2, "rotation": 9}, {"type": "koch", "rotation": 9, "opacity": 0.5}]);
    assert_eq!(document.values().unwrap()["layers"], expected);
}

#[test]
fn intents_are_carried_out_all_or_not_at_all_and_undone_together() {
    let text = "layers: [{type: snow}]";
    let (mut document, snow) = open(text);
    let count = Intent::set(snow, "count", 0.0, 9);
    assert!(
        document.apply_all(&[count.clone(), Intent::set(snow, "opacity", 0.0, "much")]).is_err()
    );
    assert!(document.bytes() == text.as_bytes() && !document.can_undo());
    document.apply_all(&[count, Intent::set(snow, "opacity", 0.0, 0.5)]).unwrap();
    assert!(document.undo() && document.bytes() == text.as_bytes() && document.can_redo());
}

#[test]
fn an_intent_is_read_from_what_a_page_sends() {
    let sent = json!({"do": "set", "owner": 0, "key": "background", "time": 0, "value": "navy"});
    assert_eq!(
        serde_json::from_value::<Intent>(sent).unwrap(),
        Intent::set(Id::SCENE, "background", 0.0, "navy")
    );
}

#[test]
fn a_glow_that_fades_in_still_starts_from_none_once_it_has_other_keys() {
    let (mut document, owner) =
        open("{duration: 2s, layers: [{type: koch, keyframes: [{at: 1s, glow: red}]}]}");
    document.apply(&Intent::WriteOut { owner, key: "glow.strength".into(), time: 0.0 }).unwrap();
    assert_eq!(layer_of(&document)["glow"], json!({"strength": 1, "color": "none"}));
}

#[test]
fn a_layer_that_is_repeated_for_each_map_loses_a_copy_with_a_map() {
    let (mut document, layer) =
        open("layers: [{type: ifs, system: barnsley-fern, repeat: 4, only: i + 1}]");
    document.apply(&Intent::RemoveMap { layer, map: 2, time: 0.0 }).unwrap();
    assert_eq!(layer_of(&document)["repeat"], 3);
}

#[test]
fn a_keyframe_half_way_through_a_fade_of_colors_is_not_refused_for_their_rounding() {
    let text = "{duration: 2s, background: navy, keyframes: [{at: 2s, background: maroon}], layers: [{type: snow}]}";
    let (mut document, _) = open(text);
    document.apply(&Intent::AddKeyframe { owner: Id::SCENE, keys: Vec::new(), time: 1.0 }).unwrap();
    assert_eq!(document.describe(0.0).keyframes.len(), 2);
}

#[test]
fn a_nudge_adds_to_a_formula() {
    let (mut document, star) =
        open("{duration: 2s, layers: [{type: koch, position: [0.5, 0.25 * t]}]}");
    let to = json!([0.75, 0.5]);
    document.apply(&Intent::Nudge { owner: star, key: "position".into(), time: 1.0, to }).unwrap();
    assert_eq!(layer_of(&document)["position"], json!([0.75, "0.25 * t + 0.25"]));
}

#[test]
fn clearing_a_group_takes_its_keys_out_of_keyframes_too() {
    let keyframes = "[{at: 1s, glow: {radius: 9}}, {at: 2s, glow: blue, depth: 2}]";
    let (mut document, star) = open(&format!(
        "{{duration: 2s, layers: [{{type: koch, glow: red, keyframes: {keyframes}}}]}}"
    ));
    document.apply(&Intent::Clear { owner: star, key: "glow".into() }).unwrap();
    assert_eq!(
        *layer_of(&document),
        json!({"type": "koch", "keyframes": [{"at": "2s", "depth": 2}]})
    );
}

#[test]
fn a_passage_names_its_layer_and_its_key() {
    let text = "layers:\n  - {type: snow}\n  - {type: koch, glow: {radius: 9}}\n";
    let (document, star) = open(text);
    let passages = document.passages();
    let last = passages.last().unwrap();
    assert_eq!(
        (last.owner, &*last.key, &text[last.bytes.clone()]),
        (star, "glow.radius", "radius: 9")
    );
}

#[test]
fn a_formula_keeps_its_map_when_the_figure_is_renamed() {
    let (mut document, fern) =
        open("layers: [{type: math, map: fern.frond}, {type: ifs, name: fern}]");
    document.apply(&Intent::set(fern, "name", 0.0, "plant")).unwrap();
    assert_eq!(document.values().unwrap()["layers"][0]["map"], "plant.frond");
}

//! Scenes as people really save, paste and type them.

use scene::{Overrides, Scene, Source};

use crate::support::{draw, load};

fn greeting(text: &str) -> String {
    format!("layers:\n  - type: text\n    text: {text}\n")
}

/// Each message with its line and its hint, whether or not the scene loads.
fn said(text: &str) -> String {
    match Scene::load(&Source::new("test", text), &Overrides::default()) {
        Ok(scene) => scene.warnings().iter().map(ToString::to_string).collect(),
        Err(failure) => failure.to_string(),
    }
}

#[test]
fn valid_yaml_json_and_fenced_scenes_mean_what_they_say() {
    for (text, meant) in [
        (
            "x-a: &c red\nx-b: &c green\nbackground: *c\nx-d: &e blue".into(),
            "background: green".into(),
        ),
        (
            "x-a: &t \"Team: #123, go\"\nlayers: #add\n  - {type: text, text: *t}".into(),
            greeting("'Team: #123, go'"),
        ),
        (greeting("&a !!str |\n      [Team: #fff"), greeting("'[Team: #fff'")),
        (greeting("&größe 1.50"), greeting("'1.50'")),
        (greeting("Hi\n\t\n\t# a note\n    size: auto"), greeting("Hi")),
        (format!("```yaml\n{}```\n", greeting("Hi")), greeting("Hi")),
        (
            r#"{"layers": [{"type": "ground", "name": "\ud83c\udf84"}]}"#.into(),
            "layers: [{type: ground}]".into(),
        ),
    ] {
        let (text, meant): (String, String) = (text, meant);
        assert_eq!(said(&text), "", "{text}");
        assert!(load(&text).frame(0.0) == load(&meant).frame(0.0), "{text}");
    }
}

#[test]
fn a_mistake_is_told_by_its_cause() {
    for (text, saying) in [
        ("{\n\t\"size\": 5\n\t\"fps\": 9\n}".into(), "a comma is missing"),
        ("layers:\n\t- type: snow".into(), "test:2:1: this line is indented with a tab"),
        ("fps: 9\n---\nfps: 8".into(), "test:2:1: a second YAML document"),
        ("layers:\n  - type: snow\n   count: 5".into(), "same column"),
        (greeting("'It's snowing'"), "after the closing quote"),
        (greeting(r#""C:\Users""#), "single quotes"),
        (greeting("@home"), "cannot start with `@`"),
        (greeting("*** Hello ***"), "cannot start with `*`"),
        (greeting("[draft] Hello"), "after the closing bracket"),
        ("layers: [{type: text, text: Note: this}]".into(), "text that contains `: `"),
        (greeting("To the\n      very #1 coach"), "test:4:12: from this `#` on"),
        (
            "x-a: &größe 1\nlayers: [{type: snow, count: *größe, cuont: 2}]".into(),
            "test:2:38: unknown key",
        ),
        (format!("Here it is:\n```\n{}```", greeting("Hi")), "outside the fence"),
        ("layers: [{type: shape, shape: rectangle}, {type: text, text: Hi}]".into(), "contrast"),
    ] {
        let text: String = text;
        assert!(said(&text).contains(saying), "{text}\n{}", said(&text));
    }
    for harmless in [
        greeting("Hello # the greeting"),
        "layers: [{type: shape, shape: rectangle}, {type: text, text: Hi, color: black}]".into(),
        "{background: white, layers: [{type: text, text: Hi, glow: black}]}".into(),
    ] {
        assert_eq!(said(&harmless), "");
    }
}

#[test]
fn code_pages_are_recognised_and_named() {
    use encoding_rs::*;
    for (text, encoding) in [
        ("Wesołych Świąt", WINDOWS_1250),
        ("Veselé Vánoce a šťastný nový rok", WINDOWS_1250),
        ("С Рождеством", WINDOWS_1251),
        ("Καλά Χριστούγεννα", WINDOWS_1253),
        ("Mutlu yıllar, sağlıklı günler", WINDOWS_1254),
        ("Joyeux Noël", WINDOWS_1252),
        ("Frohe Grüße", WINDOWS_1252),
        ("¡Feliz Año Nuevo!", WINDOWS_1252),
        ("Glædelig jul og godt nytår", WINDOWS_1252),
        ("Hyvää joulua", WINDOWS_1252),
        ("Feliz Natal, irmão", WINDOWS_1252),
        ("Gleðileg jól", WINDOWS_1252),
        ("Season’s greetings – £5", WINDOWS_1252),
        ("メリークリスマス", SHIFT_JIS),
        ("圣诞快乐，新年快乐", GBK),
    ] {
        let file = format!("layers: [{{type: ground, name: '{text}'}}]");
        let source = Source::from_reader("test", &*encoding.encode(&file).0).unwrap();
        assert_eq!(source.text(), file);
        let scene = Scene::load(&source, &Overrides::default()).unwrap();
        assert!(scene.warnings()[0].message.contains("read as"));
    }
}

#[test]
fn a_stray_byte_does_not_garble_the_rest_of_its_line() {
    let file = ["text: Frohe Grüße, ".as_bytes(), b"caf\xe9 \x96 ", "Noël".as_bytes()].concat();
    let source = Source::from_reader("test", &*file).unwrap();
    assert_eq!(source.text(), "text: Frohe Grüße, café – Noël");
}

#[test]
fn a_morph_to_the_same_maps_in_another_order_stands_still() {
    let maps = [
        "[0, 0, 0, 0.16, 0, 0, 0.01]",
        "[0.85, 0.04, -0.04, 0.85, 0, 1.6, 0.85]",
        "[0.2, -0.26, 0.23, 0.22, 0, 1.6, 0.07]",
        "[-0.15, 0.28, 0.26, 0.24, 0, 0.44, 0.07]",
    ];
    let [from, to] =
        [[0, 1, 2, 3], [3, 0, 2, 1]].map(|order| order.map(|map| maps[map]).join(", "));
    let scene = load(&format!(
        "{{size: 400x400, duration: 2s, loop: false, \
         layers: [{{type: ifs, system: [{from}], keyframes: [{{at: 100%, system: [{to}]}}]}}]}}"
    ));
    let first = draw(&scene, 0.0);
    for time in [0.4, 1.0, 1.96, 2.0] {
        assert!(draw(&scene, time).largest_difference(&first) <= 1, "at {time} s");
    }
}

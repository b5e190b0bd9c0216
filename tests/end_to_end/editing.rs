//! Edits change their own characters and no others. `serde_yaml` is the judge of what a file means.

use ifs_core::Random;
use scene::{Overrides, Scene, Source};
use serde_json::{Value as Json, json};
use splice::{Edit, Error, Path, Scope, Step, path};

use crate::support::project_files;

fn meaning(text: &str) -> Json {
    let mut yaml: serde_yaml::Value =
        serde_yaml::from_str(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    yaml.apply_merge().unwrap();
    serde_json::to_value(yaml).unwrap()
}

fn pointer(path: &[Step]) -> String {
    path.iter().map(|step| format!("/{}", json!(step).to_string().trim_matches('"'))).collect()
}

fn leaves(value: &Json, path: Path) -> Vec<(Path, Json)> {
    let within = |step, value| leaves(value, [path.clone(), vec![step]].concat());
    match value {
        Json::Array(items) => items
            .iter()
            .enumerate()
            .flat_map(|(index, item)| within(Step::Index(index), item))
            .collect(),
        Json::Object(keys) => {
            keys.iter().flat_map(|(key, value)| within(Step::Key(key.clone()), value)).collect()
        }
        _ => vec![(path, value.clone())],
    }
}

fn edited(text: &str, edit: &Edit, scope: Scope) -> String {
    String::from_utf8(splice::apply(text.as_bytes(), edit, scope).unwrap().bytes).unwrap()
}

fn set(at: &str, value: Json) -> Edit {
    Edit::Set { path: path(at), value }
}

const AWKWARD: [&str; 12] = [
    "a: b",
    "x # y",
    "\"}]\nlayers: []",
    "*tree",
    "- 1",
    "true",
    "1e3",
    " é\t\u{85}\u{2028}\u{a0}\u{1a} ",
    "\\n'",
    "",
    "~",
    "🌲",
];

#[test]
fn a_random_edit_of_any_shipped_scene_loads_has_its_value_and_changes_nothing_else() {
    let mut random = Random::new(19);
    for file in project_files("scenes", "yaml") {
        let text = std::fs::read_to_string(&file).unwrap();
        let before = meaning(&text);
        // Fractions and colours, since any near one does as well for those.
        let mut places = leaves(&before, Vec::new());
        places.retain(|(_, value)| {
            value.is_f64() || value.as_str().is_some_and(|text| text.starts_with('#'))
        });
        for _ in 0..3.min(places.len()) {
            let (place, old) = &places[(random.fraction() * places.len() as f64) as usize];
            let value = match old.as_f64() {
                Some(number) => {
                    json!(((number * (1.0 - 0.01 * random.fraction()) * 1e4).trunc() + 0.5) / 1e4)
                }
                None => json!(format!("#{:06x}", (random.fraction() * 16e6) as u32)),
            };
            let outcome = splice::apply(
                text.as_bytes(),
                &Edit::Set { path: place.clone(), value: value.clone() },
                Scope::Shared,
            )
            .unwrap();
            let source = Source::of_bytes(&file, &outcome.bytes).unwrap();
            Scene::load(&source, &Overrides::default())
                .unwrap_or_else(|failure| panic!("{failure}"));

            let mut expected = before.clone();
            for place in outcome.also_changed.iter().chain([place]) {
                *expected.pointer_mut(&pointer(place)).unwrap() = value.clone();
            }
            assert_eq!(meaning(source.text()), expected);
            let (start, end) = source.text().split_once(&value.to_string()).unwrap();
            let replaced = text.strip_prefix(start).and_then(|rest| rest.strip_suffix(end));
            assert_eq!(replaced.map(meaning).as_ref(), Some(old), "{}", file.display());
        }
    }
}

#[test]
fn whatever_is_typed_stays_one_value_in_any_place() {
    let text = "a: 1 # one\nb:\n- x\n- {c: 'q', d: [1, 2]}\ne: |\n  two\n  lines\nf:\ng:\n  h: long\n    text\n";
    for place in
        ["a", "b.0", "b.1.c", "b.1.d.1", "b.1.new", "e", "f", "g", "g.h", "g.new.deep", "b"]
    {
        for value in AWKWARD.map(Json::from).into_iter().chain([json!([{"k": 1}, {"a b": [0.5]}])])
        {
            let after = edited(text, &set(place, value.clone()), Scope::Shared);
            let mut found = meaning(&after);
            assert_eq!(found.pointer(&pointer(&path(place))), Some(&value), "{after}");
            let (mut before, top) = (meaning(text), &place[..1]);
            (found[top], before[top]) = (Json::Null, Json::Null);
            assert!(found == before && after.contains(" # one\n"), "{after}");
        }
    }
}

#[test]
fn encodings_and_line_ends_survive() {
    let utf16 = |text: &str| {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()
    };
    let cases: [(Vec<u8>, Vec<u8>); 4] = [
        ("\u{feff}a: 1\r\n".into(), "\u{feff}a: 1\r\nb: \"é\"\r\n".into()),
        ("a: 1 # x\r".into(), "a: 1 # x\rb: \"é\"\r".into()),
        (b"a: caf\xe9 # \x85\n".into(), b"a: caf\xe9 # \x85\nb: \"\\u00e9\"\n".into()),
        (utf16("a: ü\r\n"), utf16("a: ü\r\nb: \"é\"\r\n")),
    ];
    for (before, after) in cases {
        assert_eq!(
            splice::apply(&before, &set("b", json!("é")), Scope::Shared).unwrap().bytes,
            after
        );
    }
}

#[test]
fn what_only_a_scene_allows_is_edited_too() {
    let text =
        "Background: #102030\nlayers:\n  - {Colour: hsl(1, 2%, 3%),\tsize: [max(1, 2), 3]}\n";
    let edits = [
        set("background", json!("red")),
        set("layers.0.color", json!("tan")),
        set("layers.0.size", json!(["max(1, 2)", 4.0])),
    ];
    let after = edits.iter().fold(text.to_owned(), |text, edit| edited(&text, edit, Scope::Shared));
    assert_eq!(after, "Background: red\nlayers:\n  - {Colour: tan,\tsize: [max(1, 2), 4]}\n");
}

#[test]
fn a_shared_value_changes_for_all_or_is_copied() {
    let text = "x: &base {size: [1, 2], n: &n 5}\nlayers:\n  - <<: *base\n  - {<<: *base, m: *n}\n";
    let edit = set("layers.0.size.1", json!(9));
    let shared = splice::apply(text.as_bytes(), &edit, Scope::Shared).unwrap();
    assert_eq!(shared.bytes, text.replace("[1, 2]", "[1, 9]").as_bytes());
    assert_eq!(shared.also_changed, [path("x.size.1"), path("layers.1.size.1")]);

    assert_eq!(
        edited(text, &edit, Scope::Own),
        text.replace("*base\n  -", "*base\n    size: [1, 9]\n  -")
    );
    assert_eq!(edited(text, &set("layers.1.m", json!(6)), Scope::Own), text.replace("*n}", "6}"));
    let removal = splice::apply(text.as_bytes(), &Edit::Remove { path: path("x") }, Scope::Shared);
    assert_eq!(removal.unwrap_err(), Error::NoAnchor("base".into()));
}

#[test]
fn items_move_with_their_comments() {
    let [first, second] = ["  # Far.\n  - type: sky\n    stars: 9 # few", "  - {type: snow}"];
    let list = |items: &[&str]| format!("layers:\n{}\nfps: 9\n", items.join("\n"));
    let text = list(&[first, second]);
    for (edit, expected) in [
        (Edit::Swap { path: path("layers.0") }, list(&[second, first])),
        (Edit::Remove { path: path("layers.0") }, list(&[second])),
        (Edit::Remove { path: path("layers.1") }, list(&[first])),
        (Edit::Duplicate { path: path("layers.1") }, list(&[first, second, second])),
        (
            Edit::Insert { path: path("layers.0"), value: json!({"type": "snow"}) },
            list(&[second, first, second]),
        ),
        (Edit::Remove { path: path("layers.0.type") }, text.replace("type: sky\n    ", "")),
    ] {
        assert_eq!(edited(&text, &edit, Scope::Shared), expected);
    }
}

#[test]
fn any_list_in_a_shipped_scene_can_be_rearranged() {
    for file in project_files("scenes", "yaml") {
        let text = std::fs::read_to_string(&file).unwrap();
        let before = meaning(&text);
        let ends = |place: &Path| {
            (1..=place.len()).map(|length| place[..length].to_vec()).collect::<Vec<_>>()
        };
        let mut places: Vec<_> =
            leaves(&before, Vec::new()).iter().flat_map(|(place, _)| ends(place)).collect();
        places.sort_by_key(|place| pointer(place));
        places.dedup();
        for place in places {
            let (last, parent) = place.split_last().unwrap();
            for edit in [
                Edit::Remove { path: place.clone() },
                Edit::Duplicate { path: place.clone() },
                Edit::Swap { path: place.clone() },
            ] {
                let mut expected = before.pointer(&pointer(parent)).unwrap().clone();
                match (&edit, last, &mut expected) {
                    (Edit::Remove { .. }, Step::Key(key), Json::Object(keys))
                        if !text.contains("<<") =>
                    {
                        drop(keys.remove(key));
                    }
                    (Edit::Remove { .. }, &Step::Index(at), Json::Array(items)) => {
                        drop(items.remove(at));
                    }
                    (Edit::Duplicate { .. }, &Step::Index(at), Json::Array(items)) => {
                        items.insert(at, items[at].clone());
                    }
                    (Edit::Swap { .. }, &Step::Index(at), Json::Array(items))
                        if at + 1 < items.len() =>
                    {
                        items.swap(at, at + 1);
                    }
                    _ => continue,
                }
                // Plain YAML parts `f(1, 2)` in brackets, and a scene does not.
                let is_parted = pointer(parent).contains('(')
                    || expected.to_string().contains('(')
                    || before.pointer(&pointer(&place)).unwrap().to_string().contains(['(', ')']);
                match splice::apply(text.as_bytes(), &edit, Scope::Shared) {
                    Err(Error::NoAnchor(_)) => assert!(text.contains('&')),
                    _ if is_parted && !pointer(parent).ends_with("/layers") => {}
                    outcome => {
                        let after = String::from_utf8(
                            outcome
                                .unwrap_or_else(|error| panic!("{error}: {edit:?} {file:?}"))
                                .bytes,
                        )
                        .unwrap();
                        assert_eq!(
                            meaning(&after).pointer(&pointer(parent)),
                            Some(&expected),
                            "{edit:?}\n{after}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn a_mapping_that_gains_a_key_keeps_its_form() {
    let text = "map:\n  a: 0.50 # half\n";
    let edit = set("map", json!({"a": 0.5, "b": 2}));
    assert_eq!(edited(text, &edit, Scope::Shared), "map:\n  a: 0.50 # half\n  b: 2\n");
}

//! An edit lands where it began.

use edit::{Error, Id, Intent};
use serde_json::{Value as Json, json};
use splice::{Edit, Scope};

use crate::cases::Case;

/// So many things happen between the start of an edit and its end.
const DISTURBANCES: usize = 3;

/// No scene has this opacity, so it shows where the edit went.
const MARK: f64 = 0.4321;

pub(crate) fn holds(case: &mut Case) {
    let time = case.some_time();
    let layers: Vec<_> = case.layers(time).into_iter().map(|layer| layer.id).collect();
    let layer = case.one_of(&layers).unwrap();
    // A key that ids know nothing of, by which the test knows the layer in the text.
    case.apply(&Intent::set(layer, "seed", 0.0, 987_654));
    case.document.forget_history();
    let intent = Intent::set(layer, "opacity", time, MARK);

    for _ in 0..DISTURBANCES {
        disturb(case, layer);
    }
    let before = case.document.values().unwrap().clone();
    case.apply(&intent);
    let after = case.document.values().unwrap().clone();
    let (own, others) = (is_marked(&after), without_the_layer(&after));
    assert!(own, "the edit is not in its layer:\n{}", case.text());
    assert_eq!(others, without_the_layer(&before), "the edit reached another layer");
    let opacity = case
        .document
        .keys(layer, time)
        .unwrap()
        .into_iter()
        .find(|key| key.name == "opacity")
        .unwrap();
    assert_eq!(opacity.value, Some(json!(MARK)));

    case.apply(&Intent::RemoveLayer { layer });
    let text = case.text();
    assert!(matches!(case.document.apply(&intent), Err(Error::Gone)));
    assert_eq!(case.text(), text);
    case.document.undo();
    case.apply(&intent);
}

/// Anything but a change of this layer's own keys.
fn disturb(case: &mut Case, layer: Id) {
    let top: Vec<_> = case.document.describe(0.0).layers.iter().map(|layer| layer.id).collect();
    let (other, index) = (case.one_of(&top).unwrap(), case.below(top.len()));
    let at = case.paths_of_layers();
    let kind = case.layers(0.0).into_iter().find(|own| own.id == layer).unwrap().kind.unwrap();
    // As like the layer as a new one can be.
    let twin =
        if kind == "text" { json!({"type": kind, "text": "New"}) } else { json!({"type": "koch"}) };
    let outside = |case: &mut Case, edit: Edit| {
        let saved = splice::apply(case.document.bytes(), &edit, Scope::Own).unwrap().bytes;
        case.document.replace(saved);
    };
    match case.below(7) {
        0 => {
            _ = case.apply(&Intent::AddLayer {
                parent: Id::SCENE,
                before: Some(other),
                keys: twin,
            });
        }
        1 => _ = case.apply(&Intent::Group { layers: vec![other] }),
        // A move may be refused, as that of a ground above what stands on it is.
        2 => {
            _ = case.document.apply(&Intent::MoveLayer {
                layer: other,
                parent: Id::SCENE,
                before: Some(top[0]),
            });
        }
        3 => outside(case, Edit::Insert { path: at(index), value: twin }),
        4 => {
            // Another program saves a broken text, and then the old one with a layer more.
            let saved = case.document.bytes().to_vec();
            case.document.replace("layers: [");
            case.document.replace(
                splice::apply(&saved, &Edit::Insert { path: at(0), value: twin }, Scope::Own)
                    .unwrap()
                    .bytes,
            );
        }
        5 if case.document.undo() && case.document.values().is_none() => _ = case.document.undo(),
        5 => {}
        _ => case.document.reload(),
    }
}

fn is_the_layer(keys: &Json) -> bool {
    keys["seed"] == 987_654
}

fn is_marked(keys: &Json) -> bool {
    let keyframes = keys["keyframes"].as_array().into_iter().flatten();
    let has_mark = keyframes.chain([keys]).any(|keys| keys["opacity"] == MARK);
    (is_the_layer(keys) && has_mark)
        || keys["layers"].as_array().into_iter().flatten().any(is_marked)
}

/// All but that layer's own keys.
fn without_the_layer(keys: &Json) -> Json {
    let mut rest = if is_the_layer(keys) { json!({}) } else { keys.clone() };
    rest["layers"] =
        keys["layers"].as_array().into_iter().flatten().map(without_the_layer).collect();
    rest
}

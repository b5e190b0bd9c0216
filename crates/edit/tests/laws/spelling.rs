//! Changing how something is written never changes the picture.

use edit::{Error, Form, Id, Intent, KeyDescription};
use serde_json::json;

use crate::cases::Case;
use crate::picture::Look;

/// A nudge of a map by this much changes the picture by no more than so many levels. A figure's
/// samples all move, and a flame's may go anywhere.
const NUDGE: f64 = 1e-5;
const MOST_FROM_A_NUDGE: f64 = 4.0;

/// The rewritings pile up, so that each meets what the others have written.
pub(crate) fn holds(case: &mut Case) {
    let (original, look) = (case.document.clone(), Look::of(&case.document));
    let time = case.some_time();
    for layer in case.layers(time).iter().filter(|layer| layer.can_vary || layer.maps.is_some()) {
        let key = if layer.kind == Some("flame") { "flame" } else { "system" };
        must_keep(case, &look, time, &Intent::WriteOut { owner: layer.id, key: key.into(), time });
        let own = case
            .document
            .keys(layer.id, time)
            .unwrap()
            .into_iter()
            .find(|own| own.name == key)
            .unwrap();
        let is_a_name =
            own.written.is_none_or(|value| value.is_string() || value.get("file").is_some());
        assert!(own.has_keyframes || !is_a_name);
    }
    nudge_a_map(case, &look, time);
    add_keyframes(case, &look);
    rewrite_keys(case, &look);
    group_and_ungroup(case, &look);

    while case.document.undo() {}
    assert_eq!(case.document.bytes(), original.bytes());
}

fn must_keep(case: &mut Case, look: &Look, time: f64, intent: &Intent) -> Option<Id> {
    let made = case.apply(intent);
    look.assert_kept_by(&case.document, time, intent);
    made
}

/// It may be refused, since not every key has every form.
fn may_keep(case: &mut Case, look: &Look, time: f64, intent: &Intent) {
    let before = case.text();
    match case.document.apply(intent) {
        Ok(_) if case.text() == before => {}
        Ok(_) => look.assert_kept_by(&case.document, time, intent),
        Err(Error::Impossible(_) | Error::Mistake(_)) => assert_eq!(case.text(), before),
        Err(error) => panic!("{intent:?} fails: {error}"),
    }
}

/// Any key of the scene or of a layer that passes a test.
fn some_key(
    case: &mut Case,
    time: f64,
    is_fit: fn(&KeyDescription) -> bool,
) -> Option<(Id, KeyDescription)> {
    let owners = case.layers(time).into_iter().map(|layer| layer.id).chain([Id::SCENE]);
    let keys_of =
        |owner| case.document.keys(owner, time).unwrap().into_iter().map(move |key| (owner, key));
    let keys: Vec<_> = owners.flat_map(keys_of).filter(|(_, key)| is_fit(key)).collect();
    case.one_of(&keys)
}

fn add_keyframes(case: &mut Case, look: &Look) {
    let time = case.some_time();
    if let Some((owner, _)) = some_key(case, time, |key| key.has_keyframes) {
        must_keep(case, look, time, &Intent::AddKeyframe { owner, keys: Vec::new(), time });
        let keys = case.document.keys(owner, time).unwrap();
        assert!(keys.iter().all(|key| key.has_keyframes == key.keyframe.is_some()));
    }
    if let Some((owner, key)) = some_key(case, time, |key| key.can_animate) {
        may_keep(case, look, time, &Intent::AddKeyframe { owner, keys: vec![key.name], time });
    }
}

fn rewrite_keys(case: &mut Case, look: &Look) {
    let time = case.some_time();
    if let Some((owner, key)) = some_key(case, time, |key| {
        key.value.is_some() && key.written.as_ref().is_none_or(|value| value == "auto")
    }) {
        may_keep(case, look, time, &Intent::WriteOut { owner, key: key.name, time });
    }
    let form = case.one_of(&[Form::Pair, Form::Gradient, Form::Keys]).unwrap();
    if let Some((owner, key)) = some_key(case, time, |key| key.written.is_some()) {
        may_keep(case, look, time, &Intent::Respell { owner, key: key.name, time, form });
    }
    let figures: Vec<_> =
        case.layers(time).into_iter().filter_map(|layer| Some((layer.id, layer.maps?))).collect();
    if let Some((owner, maps)) = case.one_of(&figures) {
        let (key, form) = (
            format!("{}.{}", maps.key, case.below(maps.each.len())),
            case.one_of(&[Form::Letters, Form::Parts]).unwrap(),
        );
        may_keep(case, look, time, &Intent::Respell { owner, key, time, form });
    }
}

/// A tiny edit makes a tiny change, and the map comes to be where it was put.
fn nudge_a_map(case: &mut Case, look: &Look, time: f64) {
    let figures = |case: &Case| {
        case.layers(time)
            .into_iter()
            .filter_map(|layer| Some((layer.id, layer.maps?)))
            .collect::<Vec<_>>()
    };
    let all = figures(case);
    let Some((layer, maps)) = case.one_of(&all) else { return };
    let (map, before) = (case.below(maps.each.len()), case.text());
    let mut to = maps.each[map].coefficients;
    to[4] += NUDGE;
    let intent = Intent::MoveMap { layer, map, time, to };
    case.apply(&intent);
    assert_ne!(case.text(), before);
    let distance = look.distance_to(&Look::of(&case.document), time);
    assert!(distance < MOST_FROM_A_NUDGE, "{intent:?} changes the picture by {distance:.2} levels");
    let shown =
        figures(case).into_iter().find(|(id, _)| *id == layer).unwrap().1.each[map].coefficients;
    assert!(
        shown.iter().zip(to).all(|(shown, to)| (shown - to).abs() < 2.0 * NUDGE),
        "{shown:?} is not {to:?}"
    );
    case.document.undo();
}

fn group_and_ungroup(case: &mut Case, look: &Look) {
    let layers = case.document.describe(0.0).layers;
    let first = case.below(layers.len());
    let count = 1 + case.below(layers.len() - first);
    let before = case.document.values().cloned();
    let layers = layers[first..][..count].iter().map(|layer| layer.id).collect();
    let group = must_keep(case, look, 0.0, &Intent::Group { layers }).unwrap();
    case.apply(&Intent::Ungroup { group });
    assert_eq!(json!(case.document.values()), json!(before));
}

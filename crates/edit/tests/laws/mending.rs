//! There is always a way on.

use edit::{Error, Id, Intent};
use serde_json::json;
use splice::{Edit, Scope};

use crate::cases::Case;
use crate::picture::Look;

pub(crate) fn holds(case: &mut Case) {
    let original = case.document.clone();
    for part in [mend_step_by_step, rename_everything, remove_each_layer, remove_a_map] {
        case.document = original.clone();
        part(case);
    }
}

fn mend_step_by_step(case: &mut Case) {
    let (original, first) =
        (case.document.values().cloned(), case.document.describe(0.0).layers[0].id);
    for keys in [
        json!({"type": "image", "file": "gone.png"}),
        json!({"type": "ifs", "system": "gone.ifs"}),
        json!({"type": "snow", "count": "many"}),
    ] {
        let edit = Edit::Insert { path: case.paths_of_layers()(0), value: keys };
        case.document
            .replace(splice::apply(case.document.bytes(), &edit, Scope::Own).unwrap().bytes);
    }
    let mut broken: Vec<_> =
        case.document.describe(0.0).layers[..3].iter().map(|layer| layer.id).collect();

    // An edit that has nothing to do with the errors is taken, and one that adds another is not.
    case.apply(&Intent::set(first, "seed", 0.0, 7));
    case.document.undo();
    assert!(matches!(
        case.document.apply(&Intent::set(first, "blend", 0.0, "sideways")),
        Err(Error::Mistake(_))
    ));

    while !broken.is_empty() {
        assert!(case.document.scene().is_err());
        let layer = broken.remove(case.below(broken.len()));
        case.apply(&Intent::RemoveLayer { layer });
    }
    assert!(case.document.scene().is_ok());
    assert_eq!(case.document.values().cloned(), original);
}

/// Whatever goes by a name follows it, so the picture stays.
fn rename_everything(case: &mut Case) {
    let (look, time) = (Look::of(&case.document), case.some_time());
    let mut intents = Vec::new();
    for (number, layer) in case.layers(time).into_iter().enumerate() {
        intents.push(Intent::set(layer.id, "name", time, format!("layer {number}")));
        let map = layer.maps.map(|maps| case.below(maps.each.len()));
        intents.extend(map.map(|map| Intent::RenameMap {
            layer: layer.id,
            map,
            time,
            name: "renamed".into(),
        }));
    }
    case.document.apply_all(&intents).unwrap();
    // Guides write the maps' names.
    if !case.text().contains("guides") {
        look.assert_kept_by(&case.document, time, &"renaming");
    }
}

fn remove_each_layer(case: &mut Case) {
    loop {
        let layers: Vec<Id> = case.layers(0.0).iter().map(|layer| layer.id).collect();
        let Some(layer) = case.one_of(&layers) else { return };
        case.apply(&Intent::RemoveLayer { layer });
    }
}

fn remove_a_map(case: &mut Case) {
    let time = case.some_time();
    let count_of = |case: &Case, id| {
        Some(case.layers(time).into_iter().find(|layer| layer.id == id)?.maps?.each.len())
    };
    for layer in case.layers(time).iter().map(|layer| layer.id) {
        let Some(count) = count_of(case, layer).filter(|&count| count > 2) else { continue };
        let intent = Intent::RemoveMap { layer, map: case.below(count), time };
        match case.document.apply(&intent) {
            Ok(_) => assert_eq!(count_of(case, layer), Some(count - 1)),
            // What is left may be no figure: that is not for want of following a reference.
            Err(Error::Mistake(error))
                if NO_FIGURE.iter().any(|words| error.message.contains(words)) => {}
            Err(error) => panic!("{intent:?} is refused: {error}"),
        }
    }
}

const NO_FIGURE: [&str; 1] = ["diverge"];

//! The rows of the list of layers and of the timeline.

use std::collections::HashMap;

use edit::{Description, Document, Id, KeyframeDescription, LayerDescription};

use crate::messages::{LayerRow, Mark, Selection, Track};
use crate::phrases::{kind_of_layer, label_of};
use crate::sheet::{curve_of, full_label};
use crate::stage::{all_layers, key_of};

pub(super) fn layer_rows(outline: &Description, duration: f64) -> Vec<LayerRow> {
    let mut rows = Vec::new();
    for layer in outline.layers.iter().rev() {
        add_rows(layer, (Id::SCENE, 0), duration, &mut rows);
    }
    rows
}

fn add_rows(
    layer: &LayerDescription,
    (parent, depth): (Id, usize),
    duration: f64,
    rows: &mut Vec<LayerRow>,
) {
    let (kind, icon) = kind_of_layer(layer.kind);
    rows.push(LayerRow {
        id: layer.id,
        parent,
        depth,
        label: label_of(layer),
        kind,
        icon,
        is_group: layer.kind == Some("group"),
        is_mask: false,
        is_hidden: layer.is_hidden,
        is_locked: layer.is_locked,
        from: layer.from.unwrap_or(0.0).min(duration),
        until: layer.until.unwrap_or(duration).min(duration),
        fade_in: layer.from.map_or(0.0, |_| layer.fade),
        fade_out: layer.until.map_or(0.0, |_| layer.fade),
        keyframe_times: layer.keyframes.iter().map(|keyframe| keyframe.time).collect(),
    });
    if let Some(mask) = &layer.mask {
        let index = rows.len();
        add_rows(mask, (layer.id, depth + 1), duration, rows);
        (rows[index].is_mask, rows[index].icon) = (true, "mask");
    }
    for inner in layer.layers.iter().rev() {
        add_rows(inner, (layer.id, depth + 1), duration, rows);
    }
}

pub(super) fn tracks(
    document: &Document,
    outline: &Description,
    selection: &Selection,
) -> Vec<Track> {
    let selected = all_layers(&outline.layers)
        .into_iter()
        .filter(|layer| selection.layers.contains(&layer.id));
    let of_layers = selected.flat_map(|layer| {
        tracks_of(document, layer.id, layer.kind.unwrap_or_default(), &layer.keyframes)
    });
    of_layers.chain(tracks_of(document, Id::SCENE, "scene", &outline.keyframes)).collect()
}

fn tracks_of(
    document: &Document,
    owner: Id,
    kind: &str,
    keyframes: &[KeyframeDescription],
) -> Vec<Track> {
    let keys = if keyframes.is_empty() {
        Vec::new()
    } else {
        document.keys(owner, 0.0).unwrap_or_default()
    };
    let own_value = |name: &str| key_of(&keys, name)?.written.clone();
    let (mut tracks, mut latest) = (Vec::<Track>::new(), HashMap::new());
    for keyframe in keyframes {
        for key in &keyframe.keys {
            let value = keyframe.values.get(key).cloned();
            let before = latest.insert(key, value.clone()).unwrap_or_else(|| own_value(key));
            // A key that only holds its value has no way to go.
            let curve = if value.is_some() && value == before {
                vec![0.0; 2]
            } else {
                curve_of(keyframe.ease.as_ref())
            };
            let mark = Mark { keyframe: keyframe.id, time: keyframe.time, curve };
            match tracks.iter_mut().find(|track| track.key == *key) {
                Some(track) => track.marks.push(mark),
                None => tracks.push(Track {
                    owner,
                    key: key.clone(),
                    label: full_label(kind, key),
                    marks: vec![mark],
                }),
            }
        }
    }
    tracks
}

//! Where the page draws its handles. Transforms are lists of six numbers, as in SVG's `matrix`.

use edit::{LayerDescription, MapDescription, MapsDescription};
use scene::Handles;
use scene::frame::kurbo::Rect;
use serde_json::{Value as Json, json};

/// `shown` are those of the last scene that loaded, and `layers` of the text as it now is.
pub(super) fn describe(shown: &[Handles], layers: &[LayerDescription]) -> Json {
    let frame = |(Rect { x0, y0, x1, y1 }, to_pixels): (Rect, scene::frame::kurbo::Affine)| json!({"box": [x0, y0, x1, y1], "toPixels": to_pixels.as_coeffs()});
    let one = |(index, handles): (usize, &Handles)| {
        let layer = layers.get(index);
        json!({
            "moving": handles.moving,
            "toCanvas": handles.to_canvas.as_coeffs(),
            "frame": handles.frame.map(frame),
            "canVary": layer.is_some_and(|layer| layer.can_vary),
            "maps": layer.and_then(|layer| layer.maps.as_ref()).map(maps),
            "inside": describe(&handles.inside, layer.map_or(&[], |layer| &layer.layers)),
        })
    };
    shown.iter().enumerate().map(one).collect()
}

fn maps(MapsDescription { key, written, frame, each, .. }: &MapsDescription) -> Json {
    let describe = |map: &MapDescription| json!({"name": map.name, "transform": ifs_core::Map::new(map.coefficients).transform().as_coeffs()});
    json!({
        "key": key,
        "written": {*key: written},
        "box": frame.bounds,
        "toPixels": frame.to_pixels,
        "each": each.iter().map(describe).collect::<Json>(),
    })
}

/// The layer that these indices lead to, through groups.
pub(super) fn find<'a>(
    layers: &'a [LayerDescription],
    indices: &[usize],
) -> Option<&'a LayerDescription> {
    let (&index, rest) = indices.split_first()?;
    let layer = layers.get(index)?;
    if rest.is_empty() { Some(layer) } else { find(&layer.layers, rest) }
}

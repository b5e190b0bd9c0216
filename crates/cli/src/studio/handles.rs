//! Where the page draws its handles. Transforms are lists of six numbers, as in SVG's `matrix`.

use scene::Handles;
use scene::frame::Element;
use scene::frame::kurbo::{Point, Rect, Size};
use serde_json::{Value as Json, json};

use crate::figure::Figure;

/// A figure with more maps than this has no frames for them.
const MOST_MAPS: usize = 200;
/// The box that the maps' frames are images of is at least this broad, for its length.
const NARROWEST: f64 = 0.15;

/// `parent` has the keys of the scene or group that the layers are in.
pub(super) fn describe(layers: &[Handles], parent: &Json) -> Json {
    let one = |(index, handles): (usize, &Handles)| {
        let layer = &parent["layers"][index];
        json!({
            "moving": handles.moving,
            "toCanvas": handles.to_canvas.as_coeffs(),
            "frame": handles.frame.map(|(bounds, to_pixels)| json!({"box": corners(bounds), "toPixels": to_pixels.as_coeffs()})),
            "canVary": Figure::of(handles, layer).is_some(),
            "maps": maps(handles, layer),
            "inside": describe(&handles.inside, layer),
        })
    };
    layers.iter().enumerate().map(one).collect()
}

fn corners(Rect { x0, y0, x1, y1 }: Rect) -> [f64; 4] {
    [x0, y0, x1, y1]
}

fn maps(handles: &Handles, layer: &Json) -> Option<Json> {
    let (figure, (bounds, mut to_pixels)) = (Figure::of(handles, layer)?, handles.frame?);
    let length = bounds.size().max_side();
    let (maps, base): (Vec<_>, _) = match (&figure, handles.subject.as_ref()?) {
        (Figure::System(system), _) => (
            system.maps().iter().collect(),
            Rect::from_center_size(
                bounds.center(),
                bounds.size().max(Size::new(1.0, 1.0) * NARROWEST * length),
            ),
        ),
        // A variation bends the box beyond recognition, so a square about the origin does better.
        (Figure::Flame(flame), Element::Flame(drawn)) => {
            to_pixels = drawn.instants.first()?.1;
            (
                flame.maps.iter().map(|map| &map.affine).collect(),
                Rect::from_center_size(Point::ZERO, Size::new(0.3, 0.3) * length),
            )
        }
        _ => return None,
    };
    let describe = |map: &&ifs_core::Map| json!({"name": map.name(), "transform": map.transform().as_coeffs()});
    (maps.len() <= MOST_MAPS).then(|| {
        json!({
            "key": figure.type_and_key().1,
            "written": figure.keys_for(layer),
            "box": corners(base),
            "toPixels": to_pixels.as_coeffs(),
            "each": maps.iter().map(describe).collect::<Json>(),
        })
    })
}

/// The layer that these indices lead to, through groups, and its keys.
pub(super) fn find<'a>(
    layers: &'a [Handles],
    parent: &'a Json,
    indices: &[usize],
) -> Option<(&'a Handles, &'a Json)> {
    let (&index, rest) = indices.split_first()?;
    let (handles, layer) = (layers.get(index)?, &parent["layers"][index]);
    if rest.is_empty() { Some((handles, layer)) } else { find(&handles.inside, layer, rest) }
}

//! Each map's image of the figure's box, and its name.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Shape};
use typeset::Block;

use super::labels::{Label, Look};
use crate::frame::{Brush, Color, Element, Path, Stroke};
use crate::layers::pen;

/// The opacity of a box's inside, and of the outline of the whole figure's box.
const FILL: f32 = 0.07;
const WHOLE: f32 = 0.6;

/// A name's colour is moved this far towards the guides' own, which stands out from the background.
const CONTRAST: f32 = 0.35;

/// The sides of the mark in a box's lower left corner, as a share of its shorter side.
const CORNER: f64 = 0.13;

/// One map at one time.
pub(in crate::layers) struct MapGuide {
    pub transform: Affine,
    /// Its own, if the figure is coloured by map.
    pub color: Option<Color>,
    /// From 0 to 1.
    pub presence: f64,
    /// Its name, and that one's own opacity.
    pub label: Option<(Arc<Block>, f64)>,
}

/// Each box has a mark in one corner, which shows how its map turns and mirrors.
pub(super) fn outlines(
    bounds: Rect,
    maps: &[MapGuide],
    to_pixels: Affine,
    look: Look,
    opacity: f32,
) -> Vec<Element> {
    let (outline, corner) = (Arc::new(bounds.to_path(1.0)), Arc::new(corner_of(bounds, to_pixels)));
    let dashes = Some([0.4 * look.size, 0.3 * look.size]);
    let whole = (Affine::IDENTITY, look.color.faded(WHOLE * opacity), dashes);
    let images = maps.iter().map(|map| {
        (map.transform, map.color.unwrap_or(look.color).faded(opacity * map.presence as f32), None)
    });
    let paths = |(transform, color, dash): (Affine, Color, Option<[f64; 2]>)| {
        let to_pixels = to_pixels * transform;
        let stroke = Some(Stroke { dash, ..look.stroke(color) });
        let fill = dash.is_none().then(|| Brush::Solid(color.faded(FILL)));
        [
            Path { to_pixels, fill, stroke, ..Path::new(Arc::clone(&outline)) },
            Path { to_pixels, fill: Some(Brush::Solid(color)), ..Path::new(Arc::clone(&corner)) },
        ]
    };
    let shown = [whole].into_iter().chain(images).filter(|(_, color, _)| color.alpha > 0.0);
    shown.flat_map(paths).map(Element::Path).collect()
}

/// A right triangle, twice as tall as it is wide on screen, so that a mirror can be told from a turn.
fn corner_of(bounds: Rect, to_pixels: Affine) -> BezPath {
    let [a, b, c, d, ..] = to_pixels.as_coeffs();
    let (across, up) = (libm::hypot(a, b), libm::hypot(c, d));
    let side = CORNER * (bounds.width() * across).min(bounds.height() * up);
    let mut corner = BezPath::new();
    corner.move_to((bounds.x0, bounds.y0));
    corner.line_to((bounds.x0 + 0.5 * side / across, bounds.y0));
    corner.line_to((bounds.x0, bounds.y0 + side / up));
    corner.close_path();
    corner
}

/// Each name starts in the middle of what can be seen of its box, and fades as that leaves the canvas.
pub(super) fn names(
    bounds: Rect,
    maps: &[MapGuide],
    to_pixels: Affine,
    look: Look,
    opacity: f32,
) -> Vec<Label> {
    let name = |map: &MapGuide| {
        let (block, own_opacity) = map.label.clone()?;
        let seen = (to_pixels * map.transform)
            .transform_rect_bbox(bounds)
            .inset(look.size)
            .intersect(look.canvas);
        let in_view = pen::eased(seen.size().min_side() / (2.0 * look.size));
        let opacity = opacity * in_view * (own_opacity * map.presence) as f32;
        let color = map.color.map_or(look.color, |own| own.mix(look.color, CONTRAST));
        (opacity > 0.0).then(|| Label { block, center: seen.center(), color, opacity })
    };
    maps.iter().filter_map(name).collect()
}

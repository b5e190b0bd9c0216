//! The key `snow_cover`, on a layer that is made of outlines or of a picture.

use kurbo::{Affine, Rect, Shape};

use super::content::Content;
use crate::frame::{Element, SnowCover};
use crate::keys::Properties;
use crate::kinds::Number;
use crate::time::Track;

/// What `snow_cover: true` stands for.
pub(super) const USUAL_SNOW_COVER: f64 = 0.6;

/// The deepest snow: on letters in font sizes, and on anything else as a share of its diagonal.
const ON_LETTERS: f64 = 0.17;
const ON_OTHERS: f64 = 0.06;

pub(super) fn declare(p: &mut Properties<'_>) -> Track<f64> {
    let doc = "From 0 to 1: snow on its upper edges. Key it and the snow builds up.";
    p.keyed("snow_cover", Number::fraction().or_switch(USUAL_SNOW_COVER), "0", doc)
}

pub(super) fn lay(amount: Track<f64>, content: Content) -> Content {
    if amount.most() == 0.0 {
        return content;
    }
    content.map(move |mut elements, time| {
        let cover = cover_of(&elements, amount.at(time));
        elements.extend(cover.filter(|cover| cover.depth > 0.0).map(Element::SnowCover));
        elements
    })
}

fn cover_of(elements: &[Element], amount: f64) -> Option<SnowCover> {
    let of_box = |bounds: Rect, to_pixels: Affine| {
        let diagonal = to_pixels * kurbo::Line::new(bounds.origin(), (bounds.x1, bounds.y1));
        (ON_OTHERS * diagonal.p0.distance(diagonal.p1), to_pixels)
    };
    let (most, to_pixels) = elements.iter().find_map(|element| match element {
        Element::Text(text) => {
            Some((ON_LETTERS * text.to_pixels.determinant().abs().sqrt(), text.to_pixels))
        }
        Element::Path(path) => Some(of_box(path.outline.bounding_box(), path.to_pixels)),
        Element::Image(image) => Some(of_box(image.window, image.to_pixels)),
        _ => None,
    })?;
    let ledges = elements.iter().filter(|element| !matches!(element, Element::Group(_))).cloned();
    Some(SnowCover {
        ledges: ledges.collect(),
        depth: amount * most,
        origin: to_pixels.translation().to_point(),
    })
}

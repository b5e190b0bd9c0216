//! Finding the layer under the pointer, by drawing a few pixels of each.

use edit::{Document, Id, LayerDescription};
use kurbo::{Affine, Point, Rect, Vec2};
use render::Quality;
use scene::frame::{Element, Group, Item};
use scene::{Color, Frame, Handles};

use super::held::point;
use crate::messages::{Pick, Selection};

/// A pixel counts if it is at least this opaque, of 255. So a glow's edge does not.
const LEAST_ALPHA: u8 = 40;

/// The pixels that are drawn around the pointer, on a side.
const PATCH: u32 = 9;

/// Where nothing is under the pointer, it reaches so many times as far: across a gap in a fern, say.
const GAP: f64 = 4.0;

/// The most layers that are drawn for one click.
const MOST_TRIES: usize = 40;

#[derive(Clone, Copy)]
struct Probe {
    at: Point,
    radius: f64,
    /// Snow and stars are everywhere, so they count only where nothing else does.
    counts_specks: bool,
}

/// The outermost layer that is there, unless the selection is in it already. Then it is one of the
/// selection's neighbours; or if it is the selection itself, a layer inside that.
pub(crate) fn pick(document: &Document, Pick { focus, at, radius, is_deep }: &Pick) -> Selection {
    let outline = document.outline();
    let chain = chain_at(document, &outline.layers, focus.time, point(*at), *radius);
    let is_entered = |layer: &&&LayerDescription| {
        let inside = super::held::all_layers(std::slice::from_ref(*layer));
        inside.iter().any(|inner| focus.selection.layers.contains(&inner.id))
    };
    let depth = if *is_deep { chain.len() } else { chain.iter().take_while(is_entered).count() };
    chain
        .get(depth)
        .or(chain.last())
        .map_or_else(Selection::default, |layer| Selection::of_layer(layer.id))
}

/// The picture layer that is visible at a point, however deep it lies in groups.
pub(crate) fn picture_at(document: &Document, time: f64, at: [f64; 2]) -> Option<Id> {
    let outline = document.outline();
    let chain = chain_at(document, &outline.layers, time, point(at), 1.0);
    // Its frame is as good as itself.
    let around =
        super::held::all_layers(std::slice::from_ref(*chain.get(chain.len().saturating_sub(2))?));
    let is_picture = |layer: &&LayerDescription| layer.kind == Some("image");
    let own = chain.last().copied().filter(is_picture);
    own.or(around.into_iter().find(is_picture)).map(|layer| layer.id)
}

/// The topmost layer that is visible there, after the groups that it is in.
fn chain_at<'a>(
    document: &Document,
    layers: &'a [LayerDescription],
    time: f64,
    at: Point,
    radius: f64,
) -> Vec<&'a LayerDescription> {
    let handles = document.scene().map(|scene| scene.handles(time)).unwrap_or_default();
    let tries = [(radius, false), (GAP * radius, false), (radius, true)];
    let chains = tries
        .into_iter()
        .map(|(radius, counts_specks)| Probe { at, radius, counts_specks }.chain(layers, &handles));
    chains.into_iter().find(|chain| !chain.is_empty()).unwrap_or_default()
}

impl Probe {
    fn chain<'a>(
        self,
        layers: &'a [LayerDescription],
        handles: &[Handles],
    ) -> Vec<&'a LayerDescription> {
        let from_the_top = layers.iter().zip(handles).rev().filter(|(layer, _)| !layer.is_locked);
        let near = from_the_top.filter_map(|(layer, handles)| {
            let items = self.near(&handles.items, handles.to_canvas);
            (!items.is_empty()).then_some((layer, handles, items))
        });
        let found =
            near.take(MOST_TRIES).find(|(_, handles, items)| self.shows(items, handles.to_canvas));
        found.map_or_else(Vec::new, |(layer, handles, _)| {
            [vec![layer], self.chain(&layer.layers, &handles.inside)].concat()
        })
    }

    /// The items that may be at the pointer. A text is its whole box, since the gaps between its
    /// letters are part of it to the eye.
    fn near(self, items: &[Item], transform: Affine) -> Vec<Item> {
        let reaches = |bounds: Rect, to_pixels: Affine| {
            (transform * to_pixels).transform_rect_bbox(bounds).inset(self.radius).contains(self.at)
        };
        let element = |element: &Element| match element {
            Element::Snow(_) | Element::Starlight(_) if !self.counts_specks => None,
            Element::Group(group) => {
                let items = self.near(&group.items, transform * group.transform);
                let mut bare = Group::new(items);
                (bare.transform, bare.mask) = (group.transform, group.mask.clone());
                (!bare.items.is_empty()).then_some(Element::Group(bare))
            }
            Element::SnowCover(_) => None,
            Element::Text(text) => {
                let bounds = kurbo::Shape::bounding_box(&*text.outline);
                let mut block = scene::frame::Path::new(kurbo::Shape::to_path(&bounds, 0.1));
                // A gradient's text has no colour of its own.
                let color = scene::Color::new(1.0, 1.0, 1.0);
                (block.to_pixels, block.fill) =
                    (text.to_pixels, Some(scene::frame::Brush::Solid(color)));
                reaches(bounds, text.to_pixels).then_some(Element::Path(block))
            }
            Element::Path(path)
                if path.stroke.is_none()
                    && !reaches(kurbo::Shape::bounding_box(&*path.outline), path.to_pixels) =>
            {
                None
            }
            Element::Image(image) if !reaches(image.window, image.to_pixels) => None,
            Element::Figure(figure) if !reaches(figure.system.bounds(), figure.to_pixels) => None,
            Element::Figure3d(figure) if !reaches(figure.outline(), figure.to_pixels) => None,
            Element::Koch(koch)
                if !reaches(
                    koch.curve.bounds(koch.depth.min(2.0)).inflate(0.05, 0.05),
                    koch.to_pixels,
                ) =>
            {
                None
            }
            other => Some(other.clone()),
        };
        let item = |item: &Item| {
            let mut own = Item::new(item.layer, element(&item.element)?);
            own.opacity = item.opacity;
            Some(own)
        };
        items.iter().filter_map(item).collect()
    }

    fn shows(self, items: &[Item], to_canvas: Affine) -> bool {
        let (mut frame, mut patch) =
            (Frame::new([PATCH; 2], Color::TRANSPARENT), Group::new(items.to_vec()));
        let corner = self.at.to_vec2() - Vec2::new(self.radius, self.radius);
        patch.transform =
            to_canvas.then_translate(-corner).then_scale(f64::from(PATCH) / (2.0 * self.radius));
        frame.items.push(Item::new(0, Element::Group(patch)));
        let image = render::draw_frame(&frame, Quality::Sketch);
        image.is_ok_and(|image| image.pixels().iter().any(|pixel| pixel[3] >= LEAST_ALPHA))
    }
}

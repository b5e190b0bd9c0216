//! Walks a frame's tree as the compositor does, and makes nodes in place of pixels.

use std::cell::Cell;

use scene::frame::{self, Blend, Element, Item};
use scene::{Color, Frame};

use super::node::{Drawing, Group, Node};
use super::outlines;
use crate::compose::{Painter, blend_with_backdrop, inside, pictures, sprites_of};
use crate::draw::{self, Setting};
use crate::image::Image;
use crate::raster::{Area, Sprite, Surface};

/// Curves are followed down to about what a printer of this many dots to the inch can show.
const PRINTER_DPI: f64 = 300.0;

/// `dpi` is how many of the canvas's pixels make an inch.
pub(crate) fn trace(frame: &Frame, dpi: f64, painter: Painter<'_>) -> Drawing {
    let setting = painter.setting(frame);
    let tracer =
        Tracer { painter, detail: (PRINTER_DPI / dpi).max(1.0), has_flattened: Cell::new(false) };
    let nodes = tracer.on_backdrop(&frame.items, &frame.background, setting);
    Drawing { size: setting.size, nodes, has_flattened_blends: tracer.has_flattened.get() }
}

struct Tracer<'a> {
    painter: Painter<'a>,
    /// How many times finer than a pixel curves are followed.
    detail: f64,
    has_flattened: Cell<bool>,
}

impl Tracer<'_> {
    /// Items with nothing beneath them but a background, which may have no stops.
    fn on_backdrop(&self, items: &[Item], background: &[Color], setting: Setting) -> Vec<Node> {
        let mut nodes = Vec::from_iter(outlines::background(background, setting));
        // The picture so far is drawn only if something needs it, and only as far as it does.
        let (mut drawn, mut start): (Option<(Image, usize)>, _) = (None, 0);
        for picture in pictures(items) {
            let end = start + picture.len();
            if can_be_written(picture) {
                nodes.push(self.picture(picture, setting));
            } else {
                self.has_flattened.set(true);
                let stops = if background.is_empty() { &[Color::TRANSPARENT] } else { background };
                let (so_far, count) =
                    drawn.take().unwrap_or_else(|| (draw::background(stops, setting.size), 0));
                let before = self.laid(&items[count..start], so_far, setting);
                let after = self.laid(picture, before.clone(), setting);
                cover(&mut nodes, &before, &after);
                drawn = Some((after, end));
            }
            start = end;
        }
        nodes
    }

    fn laid(&self, items: &[Item], image: Image, setting: Setting) -> Image {
        let mut surface = Surface::on(image, false);
        self.painter.lay(items, setting, &mut surface);
        surface.into_image()
    }

    /// Items that share their opacity and blend.
    fn picture(&self, items: &[Item], setting: Setting) -> Node {
        let Item { opacity, blend, .. } = items[0];
        let nodes = if blend == Blend::Normal {
            items.iter().flat_map(|item| self.element(item, setting)).collect()
        } else {
            let plain: Vec<_> =
                items.iter().map(|item| Item::new(item.layer, item.element.clone())).collect();
            self.on_backdrop(&plain, &[], setting)
        };
        Node::Group(Group { opacity: opacity.clamp(0.0, 1.0), blend, ..Group::new(nodes) })
    }

    fn element(&self, item: &Item, setting: Setting) -> Vec<Node> {
        match &item.element {
            Element::Path(path) => outlines::path(path, setting),
            Element::Koch(koch) => outlines::koch(koch, self.detail, setting),
            Element::Lsystem(line) => super::lsystem::lsystem(line, self.detail, setting),
            Element::Snow(snow) => super::snow::snow(snow, self.detail, setting),
            Element::Ground(ground) => vec![outlines::ground(ground, setting)],
            Element::Text(text) => {
                let halo = (text.glow.alpha > 0.0).then(|| self.lowest_sprite(item, setting));
                halo.into_iter().flatten().chain(outlines::text(text, setting)).collect()
            }
            Element::Group(group) if group.blur <= 0.0 => self.group(item.layer, group, setting),
            Element::Group(_)
            | Element::Figure(_)
            | Element::Figure3d(_)
            | Element::Flame(_)
            | Element::Image(_)
            | Element::Ornaments(_)
            | Element::Lights(_)
            | Element::Stars(_)
            | Element::Starlight(_)
            | Element::SnowCover(_)
            | Element::Moon(_) => {
                let mut surface = Surface::transparent(setting.size);
                self.painter.lay(
                    &[Item::new(item.layer, item.element.clone())],
                    setting,
                    &mut surface,
                );
                Vec::from_iter(raster(surface.into_sprite().into_owned()))
            }
            _ => crate::pinned::no_other_variant(),
        }
    }

    fn group(&self, layer: usize, group: &frame::Group, setting: Setting) -> Vec<Node> {
        let Some(inner) = inside(group, setting) else { return Vec::new() };
        let mut mask = group.mask.as_ref().map(|mask| self.on_backdrop(mask, &[], inner));
        mask.iter_mut().flatten().for_each(Node::whiten);
        let nodes = if group.glow.is_some() {
            let mut unmasked = group.clone();
            unmasked.mask = None;
            let halo = self.lowest_sprite(&Item::new(layer, Element::Group(unmasked)), setting);
            let is_isolated = blend_with_backdrop(&group.items);
            let items =
                Group { is_isolated, ..Group::new(self.on_backdrop(&group.items, &[], inner)) };
            halo.into_iter().chain([Node::Group(items)]).collect()
        } else {
            pictures(&group.items).map(|picture| self.picture(picture, inner)).collect()
        };
        vec![Node::Group(Group { mask, ..Group::new(nodes) })]
    }

    /// The halo of something that has one.
    fn lowest_sprite(&self, item: &Item, setting: Setting) -> Option<Node> {
        let sprites = sprites_of(item, item.layer, setting, usize::MAX, self.painter.shortfalls)?;
        raster(sprites.into_iter().next()?)
    }
}

/// Whether SVG and PDF can say how a picture combines with what is beneath it. Neither can add. Nor
/// can SVG fade or mask a group while the things in it blend with what is outside it.
fn can_be_written(items: &[Item]) -> bool {
    let passes_through = |item: &Item| {
        let Element::Group(group) = &item.element else { return true };
        let is_apart = group.glow.is_some() || group.blur > 0.0;
        let is_translucent = item.opacity < 1.0 || group.mask.is_some();
        is_apart
            || !(is_translucent && blend_with_backdrop(&group.items))
                && pictures(&group.items).all(can_be_written)
    };
    let blend = items[0].blend;
    if blend == Blend::Normal { items.iter().all(passes_through) } else { blend != Blend::Add }
}

/// Makes nodes that look like `before` look like `after`. Opaque pixels can simply be laid over the
/// old ones. If any other has changed, all the nodes have to go.
fn cover(nodes: &mut Vec<Node>, before: &Image, after: &Image) {
    let pairs = || before.pixels().iter().zip(after.pixels());
    let can_patch = pairs().all(|(old, new)| old == new || new[3] == 255);
    if !can_patch {
        nodes.clear();
    }
    let patch = Sprite::by_rows(Area::whole(after.size()), |y, row| {
        for (pixel, (old, new)) in row.iter_mut().zip(before.row(y).iter().zip(after.row(y))) {
            *pixel = if can_patch && old == new { [new[0], new[1], new[2], 0] } else { *new };
        }
    });
    nodes.extend(raster(patch));
}

/// Cut down to what is not transparent, if anything is.
fn raster(sprite: Sprite) -> Option<Node> {
    let own = sprite.area();
    let inked = Area::enclosing(own.height, |y| {
        let row = sprite.row(own.top + y);
        Some(
            row.iter().position(|pixel| pixel[3] > 0)?
                ..row.iter().rposition(|pixel| pixel[3] > 0)? + 1,
        )
    });
    let area = Area { left: own.left + inked.left, top: own.top + inked.top, ..inked };
    let copy_row = |y: usize, row: &mut [_]| row.copy_from_slice(&sprite.row(y)[inked.columns()]);
    (area.len() > 0).then(|| Node::Raster(Sprite::by_rows(area, copy_row)))
}

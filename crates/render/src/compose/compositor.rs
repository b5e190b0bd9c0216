//! Walks the tree, and lays what it finds on surfaces.

use std::borrow::Cow;

use scene::Frame;
use scene::frame::{Blend, Group, Item};

use super::cache::Cache;
use super::tree::{as_group, blend_with_backdrop, is_isolated, pictures};
use crate::draw::{self, Quality, Setting, Shortfalls};
use crate::image::Image;
use crate::raster::{Area, Sprite, Surface};

/// A group that shrinks lengths by more than this shows nothing, and cannot be inverted well.
const LEAST_SCALE: f64 = 1e-9;

/// What all the frames of one renderer are drawn with.
#[derive(Clone, Copy)]
pub(crate) struct Painter<'a> {
    pub quality: Quality,
    pub cache: &'a Cache,
    pub shortfalls: &'a Shortfalls,
}

impl<'a> Painter<'a> {
    pub(crate) fn compose(self, frame: &Frame) -> Image {
        self.canvas(frame).into_image()
    }

    pub(crate) fn setting(self, frame: &Frame) -> Setting {
        Setting::new(frame.size.map(|side| side as usize), self.quality)
    }

    /// The whole frame, on a surface that more can be laid on.
    pub(super) fn canvas(self, frame: &Frame) -> Surface<'a> {
        let setting = self.setting(frame);
        let (image, drawn) = match self.cache.base_of(frame) {
            Some((image, drawn)) => (image.clone(), drawn),
            None => (draw::background(&frame.background, setting.size), 0),
        };
        let is_opaque =
            !frame.background.is_empty() && frame.background.iter().all(|color| color.alpha == 1.0);
        let mut canvas = Surface::on(image, is_opaque);
        self.lay(&frame.items[drawn..], setting, &mut canvas);
        canvas
    }

    /// Lays some of a frame's own items.
    pub(crate) fn lay(self, items: &[Item], setting: Setting, surface: &mut Surface<'a>) {
        let Self { cache, shortfalls, .. } = self;
        for picture in pictures(items) {
            Compositor { cache, shortfalls, layer: picture[0].layer }
                .lay_picture(picture, setting, surface);
        }
    }
}

/// The sprites of a leaf or an isolated group, unless they have more than `most` pixels. It is part
/// of the scene's layer with the index `layer`.
pub(crate) fn sprites_of(
    item: &Item,
    layer: usize,
    setting: Setting,
    most: usize,
    shortfalls: &Shortfalls,
) -> Option<Vec<Sprite>> {
    let (mut sprites, mut pixels) = (Vec::new(), 0);
    Compositor { cache: &Cache::default(), shortfalls, layer }.draw(item, setting, &mut |sprite| {
        pixels += sprite.len();
        sprites.extend((pixels <= most).then(|| sprite.into_owned()));
    });
    (pixels <= most).then_some(sprites)
}

#[derive(Clone, Copy)]
struct Compositor<'a> {
    cache: &'a Cache,
    shortfalls: &'a Shortfalls,
    /// The index of the scene's layer that is being drawn, however deep inside it.
    layer: usize,
}

impl<'a> Compositor<'a> {
    fn lay_items(self, items: &[Item], setting: Setting, surface: &mut Surface<'a>) {
        pictures(items).for_each(|picture| self.lay_picture(picture, setting, surface));
    }

    /// Lays items that share their opacity and blend.
    fn lay_picture(self, items: &[Item], setting: Setting, surface: &mut Surface<'a>) {
        let (opacity, blend) = (items[0].opacity.clamp(0.0, 1.0), items[0].blend);
        let lay_parts = |surface: &mut Surface<'a>| {
            items.iter().for_each(|item| self.lay_element(item, setting, surface));
        };
        if blend == Blend::Normal && opacity == 1.0 {
            lay_parts(surface);
        } else if blend == Blend::Normal && blend_with_backdrop(items) {
            // Apart, they would have nothing to blend with. So the result is faded, not they.
            let mut opaque = surface.clone();
            lay_parts(&mut opaque);
            surface.fade_towards(opaque, opacity, None);
        } else {
            let mut apart = Surface::transparent(setting.size);
            lay_parts(&mut apart);
            surface.lay(apart.into_sprite(), opacity, blend);
        }
    }

    /// Lays an item's element as if the item were opaque, and did not blend.
    fn lay_element(self, item: &Item, setting: Setting, surface: &mut Surface<'a>) {
        let Some(group) = as_group(&item.element).filter(|group| !is_isolated(group)) else {
            return self.draw(item, setting, &mut |sprite| surface.lay(sprite, 1.0, Blend::Normal));
        };
        let Some(inside) = inside(group, setting) else { return };
        match &group.mask {
            None => self.lay_items(&group.items, inside, surface),
            Some(mask) => {
                let mut unmasked = surface.clone();
                self.lay_items(&group.items, inside, &mut unmasked);
                surface.fade_towards(unmasked, 1.0, Some(&self.apart(mask, inside)));
            }
        }
    }

    /// Hands the sprites of a leaf or an isolated group to `lay`, from the bottom up.
    fn draw(self, item: &Item, setting: Setting, lay: &mut dyn FnMut(Cow<'a, Sprite>)) {
        if let Some(sprites) = self.cache.sprites(item, setting) {
            sprites.iter().for_each(|sprite| lay(Cow::Borrowed(sprite)));
        } else if let Some(group) = as_group(&item.element) {
            let sprites = inside(group, setting).map(|inside| self.draw_isolated(group, inside));
            sprites.into_iter().flatten().for_each(lay);
        } else if let Some(shortfall) =
            draw::leaf(&item.element, setting, &mut |sprite| lay(Cow::Owned(sprite)))
        {
            self.shortfalls.note(shortfall, self.layer);
        }
    }

    fn draw_isolated(self, group: &Group, setting: Setting) -> Vec<Cow<'a, Sprite>> {
        let sprites = if group.glow.is_some() || group.blur > 0.0 {
            self.draw_with_effects(group, setting)
        } else {
            vec![self.apart(&group.items, setting)]
        };
        let Some(mask) = &group.mask else { return sprites };
        vec![Cow::Owned(merged(sprites, setting).masked(&self.apart(mask, setting)))]
    }

    /// The halo and the items, or their blur.
    fn draw_with_effects(self, group: &Group, setting: Setting) -> Vec<Cow<'a, Sprite>> {
        let (wider, scale) = (setting.under_effects(group), setting.scale());
        let mut sprites = vec![self.apart(&group.items, wider)];
        if let Some(mut glow) = group.glow {
            glow.radius *= scale;
            sprites.insert(0, Cow::Owned(sprites[0].halo(glow, wider.size)));
        }
        if group.blur > 0.0 {
            sprites =
                vec![Cow::Owned(merged(sprites, wider).blurred(group.blur * scale, wider.size))];
        }
        let bleed = wider.output.left - setting.output.left;
        let window = Area { left: bleed, top: bleed, ..Area::whole(setting.size) };
        sprites
            .into_iter()
            .map(|sprite| Cow::Owned(sprite.into_owned().seen_through(window)))
            .collect()
    }

    /// The items as a picture of their own.
    fn apart(self, items: &[Item], setting: Setting) -> Cow<'a, Sprite> {
        let mut surface = Surface::transparent(setting.size);
        self.lay_items(items, setting, &mut surface);
        surface.into_sprite()
    }
}

/// The setting of a group's items, unless its transform leaves nothing of them.
pub(crate) fn inside(group: &Group, setting: Setting) -> Option<Setting> {
    let inside = setting.transformed(group.transform);
    (inside.view.is_finite() && inside.scale() > LEAST_SCALE).then_some(inside)
}

fn merged(sprites: Vec<Cow<'_, Sprite>>, setting: Setting) -> Cow<'_, Sprite> {
    let mut surface = Surface::transparent(setting.size);
    sprites.into_iter().for_each(|sprite| surface.lay(sprite, 1.0, Blend::Normal));
    surface.into_sprite()
}

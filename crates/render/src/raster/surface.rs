//! What sprites are laid on: the canvas, or a picture apart that becomes a sprite itself.

use std::borrow::Cow;

use scene::frame::Blend;

use super::area::Area;
use super::blend::Backdrop;
use super::sprite::Sprite;
use crate::image::{Image, discard};

/// Most pictures apart are small, or just one sprite. So a surface first only notes what is laid
/// on it, and has pixels of its own once that would take more memory than they do.
#[derive(Clone)]
pub(crate) struct Surface<'a> {
    size: [usize; 2],
    image: Option<Image>,
    is_opaque: bool,
    noted: Vec<(Cow<'a, Sprite>, f32, Blend)>,
    noted_pixels: usize,
}

impl<'a> Surface<'a> {
    pub(crate) fn transparent(size: [usize; 2]) -> Self {
        Self { size, image: None, is_opaque: false, noted: Vec::new(), noted_pixels: 0 }
    }

    pub(crate) fn on(image: Image, is_opaque: bool) -> Self {
        let size = image.size();
        Self { image: Some(image), is_opaque, ..Self::transparent(size) }
    }

    pub(crate) fn lay(&mut self, sprite: Cow<'a, Sprite>, opacity: f32, blend: Blend) {
        if self.image.is_none()
            && self.noted_pixels + sprite.len() <= 2 * self.size[0] * self.size[1]
        {
            self.noted_pixels += sprite.len();
            self.noted.extend((sprite.len() > 0).then_some((sprite, opacity, blend)));
            return;
        }
        self.backdrop().lay(&sprite, opacity, blend);
        if let Cow::Owned(sprite) = sprite {
            discard(sprite.len(), sprite);
        }
    }

    /// Goes `opacity` of the way to a surface of the same size, where the mask lets it.
    pub(crate) fn fade_towards(&mut self, other: Self, opacity: f32, mask: Option<&Sprite>) {
        self.backdrop().fade_towards(other.into_image().pixels(), opacity, mask);
    }

    pub(crate) fn into_image(mut self) -> Image {
        self.image.take().unwrap_or_else(|| self.image_of_notes())
    }

    pub(crate) fn into_sprite(mut self) -> Cow<'a, Sprite> {
        if let Some(image) = &self.image {
            let copy_row = |y, row: &mut [_]| row.copy_from_slice(image.row(y));
            return Cow::Owned(Sprite::by_rows(Area::whole(self.size), copy_row));
        }
        // On nothing, every blend leaves a sprite as it is.
        if let [(_, 1.0, _)] = self.noted[..] {
            return self.noted.remove(0).0;
        }
        let area = self.noted.iter().fold(Area::default(), |area, note| area.union(note.0.area()));
        let mut sprite = Sprite::by_rows(area, |_, _| {});
        self.lay_notes_on(Backdrop { area, pixels: sprite.pixels_mut(), is_opaque: false });
        Cow::Owned(sprite)
    }

    /// Puts all that it has on a transparent image of its size, and returns the areas written.
    pub(super) fn move_onto(mut self, image: &mut Image) -> Vec<Area> {
        let whole = Area::whole(self.size);
        if let Some(own) = self.image.take() {
            *image = own;
            return vec![whole];
        }
        let areas = self.noted.iter().map(|note| note.0.area()).collect();
        self.lay_notes_on(Backdrop { area: whole, pixels: image.pixels_mut(), is_opaque: false });
        areas
    }

    fn backdrop(&mut self) -> Backdrop<'_> {
        let image = self.image.take().unwrap_or_else(|| self.image_of_notes());
        let pixels = self.image.insert(image).pixels_mut();
        Backdrop { area: Area::whole(self.size), pixels, is_opaque: self.is_opaque }
    }

    fn image_of_notes(&mut self) -> Image {
        let mut image = Image::scratch(self.size);
        image.pixels_mut().fill([0; 4]);
        let area = Area::whole(self.size);
        self.lay_notes_on(Backdrop { area, pixels: image.pixels_mut(), is_opaque: false });
        image
    }

    fn lay_notes_on(&mut self, mut backdrop: Backdrop<'_>) {
        for (sprite, opacity, blend) in self.noted.drain(..) {
            backdrop.lay(&sprite, opacity, blend);
        }
    }
}

//! One module for each kind of element. Each turns its description into sprites.

mod decor;
mod figure;
mod ground;
mod koch;
mod snow;
mod text;

use scene::Color;
use scene::frame::Element;

use crate::image::for_each_row;
use crate::raster::{Area, Ink, Sprite, dither};
use crate::{Image, Quality};

#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub size: [usize; 2],
    pub quality: Quality,
}

impl Setting {
    fn canvas(self) -> kurbo::Rect {
        Area::whole(self.size).rect()
    }
}

/// Hands the element's sprites to `lay`, from the bottom up.
pub(crate) fn element(element: &Element, setting: Setting, lay: &mut dyn FnMut(Sprite)) {
    let size = setting.size;
    match element {
        Element::Figure(figure) => lay(figure::draw(figure, setting)),
        Element::Ornaments(spots) => spots.iter().for_each(|spot| lay(decor::bauble(spot, size))),
        Element::Lights(spots) => spots.iter().for_each(|spot| lay(decor::light(spot, size))),
        Element::Stars(spots) => spots.iter().for_each(|spot| lay(decor::star(spot, size))),
        Element::Koch(koch) => koch::draw(koch, setting, lay),
        Element::Snow(snow) => snow::draw(snow, size, lay),
        Element::Text(text) => text::draw(text, size, lay),
        Element::Ground(ground) => lay(ground::draw(ground, size)),
        _ => unreachable!("`scene` and `render` are released together"),
    }
}

pub(crate) fn background(stops: &[Color], size: [usize; 2]) -> Image {
    let mut image = Image::scratch(size);
    for_each_row(image.pixels_mut(), size[0], |y, row| {
        let ink = Ink::of(Color::along(stops, y as f32 / (size[1] - 1).max(1) as f32), 1.0);
        let pattern =
            [0, 1, 2, 3].map(|x| ink.pixel(if stops.len() > 1 { dither(x, y) } else { 0.0 }));
        let pattern = pattern.map(|pixel| if pixel[3] == 0 { [0; 4] } else { pixel });
        let (whole, rest) = row.as_chunks_mut();
        whole.fill(pattern);
        rest.copy_from_slice(&pattern[..rest.len()]);
    });
    image
}

/// From 0 at `from` to 1 at `to`, with no kink at either.
#[inline(always)]
fn smoothstep(from: f32, to: f32, value: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// A plain blend of sRGB values, for shading one colour.
#[inline(always)]
fn tint(from: [f32; 3], to: [f32; 3], share: f32) -> [f32; 3] {
    [
        from[0] + (to[0] - from[0]) * share,
        from[1] + (to[1] - from[1]) * share,
        from[2] + (to[2] - from[2]) * share,
    ]
}

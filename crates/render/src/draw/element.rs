//! The table of elements.

use std::borrow::Cow;

use scene::frame::{Blend, Element, Spot};

use super::accuracy::Shortfall;
use super::setting::Setting;
use super::{
    decor, figure, figure3d, flame, ground, image, koch, lsystem, path, sky, snow, snow_caps, text,
};
use crate::raster::{Sprite, Surface};

/// Hands the sprites of an element that is not a group to `lay`, from the bottom up.
pub(crate) fn leaf(
    element: &Element,
    setting: Setting,
    lay: &mut dyn FnMut(Sprite),
) -> Option<Shortfall> {
    let mut each = |spots: &[Spot], draw: fn(&Spot, Setting) -> Sprite| {
        spots.iter().for_each(|spot| lay(draw(spot, setting)));
    };
    match element {
        Element::Ornaments(spots) => each(spots, decor::bauble),
        Element::Lights(spots) => each(spots, decor::light),
        Element::Stars(spots) => each(spots, decor::star),
        Element::Starlight(spots) => each(spots, sky::star),
        Element::Moon(moon) => lay(sky::moon(moon, setting)),
        Element::Figure(figure) => return figure::draw(figure, setting, lay),
        Element::Figure3d(figure) => figure3d::draw(figure, setting, lay),
        Element::Flame(flame) => lay(flame::draw(flame, setting)),
        Element::Koch(koch) => koch::draw(koch, setting, lay),
        Element::Lsystem(line) => lsystem::draw(line, setting, lay),
        Element::Snow(snow) => snow::draw(snow, setting, lay),
        Element::Text(text) => text::draw(text, setting, lay),
        Element::Ground(ground) => lay(ground::draw(ground, setting)),
        Element::Path(path) => path::draw(path, setting, lay),
        Element::Image(image) => lay(image::draw(image, setting)),
        Element::SnowCover(cover) => {
            let mut beneath = Surface::transparent(setting.size);
            for ledge in &cover.ledges {
                leaf(ledge, setting, &mut |sprite| {
                    beneath.lay(Cow::Owned(sprite), 1.0, Blend::Normal);
                });
            }
            lay(snow_caps::draw(cover, &beneath.into_sprite(), setting));
        }
        Element::Group(_) => unreachable!("a group is not a leaf"),
        _ => crate::pinned::no_other_variant(),
    }
    None
}

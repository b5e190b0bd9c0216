//! A glyph, in whichever form its font has it: layers of colour, a PNG, an outline, or dots.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Shape, Size};
use picture::{Limits, Picture};
use skrifa::bitmap::{BitmapData, BitmapGlyph, Origin};
use skrifa::instance::Location;
use skrifa::raw::TableProvider;
use skrifa::{GlyphId, MetadataProvider};

use crate::color_layers::{self, Layered};
use crate::face::Face;
use crate::outline::outline_of;
use crate::painted::{Painted, SOME_FOREGROUND};

/// Far more than any glyph needs.
const LIMITS: Limits = Limits { pixels: 1 << 22, svg_bytes: 16 << 20, svg_elements: 50_000 };

/// A font's drawing of a character, in its place.
#[derive(Clone, Debug, PartialEq)]
pub enum Glyph {
    /// To be filled with the text's colour, by the non-zero rule.
    Outline(BezPath),
    /// With colours of its own.
    Sticker(Sticker),
}

/// A glyph that is a picture, such as an emoji.
#[derive(Clone, Debug, PartialEq)]
pub struct Sticker {
    /// What it shows.
    pub picture: Picture,
    /// What the picture is stretched to, with y up.
    pub bounds: Rect,
}

impl Glyph {
    /// In the font's own units. `None` if the font has nothing for it that can be drawn.
    pub(crate) fn of(face: &Face, location: &Location, id: GlyphId) -> Option<Self> {
        match painted(face, id, SOME_FOREGROUND) {
            Some(Painted { picture, bounds, .. }) => {
                Some(Self::Sticker(Sticker { picture, bounds }))
            }
            None => {
                let outline = outline_of(&face.font(), location, id);
                let drawn = outline.clone().filter(|outline| !outline.is_empty());
                // One that is only an SVG is not drawn, and must not pass for a space.
                let is_svg = || face.font().svg().is_ok_and(|svg| svg.glyph_data(id).is_some());
                drawn
                    .or_else(|| dots_of(face, id))
                    .or_else(|| outline.filter(|_| !is_svg()))
                    .map(Self::Outline)
            }
        }
    }

    /// `place` scales and moves. `lean` then slants an outline, and leaves a picture upright.
    pub(crate) fn placed(self, place: Affine, lean: Affine) -> Self {
        match self {
            Self::Outline(outline) => Self::Outline(place * lean * outline),
            Self::Sticker(Sticker { picture, bounds }) => {
                Self::Sticker(Sticker { picture, bounds: place.transform_rect_bbox(bounds) })
            }
        }
    }

    /// `None` if it leaves no mark.
    pub(crate) fn bounds(&self) -> Option<Rect> {
        match self {
            Self::Outline(outline) => (!outline.is_empty()).then(|| outline.bounding_box()),
            Self::Sticker(sticker) => Some(sticker.bounds),
        }
    }
}

/// A glyph that has the text's colour among its own, and so is painted again for each.
pub(crate) struct Tintable {
    /// As it is in a [`Sticker`].
    pub picture: Picture,
    face: Arc<Face>,
    id: GlyphId,
}

impl Tintable {
    /// `None` for any other glyph.
    pub(crate) fn of(face: &Arc<Face>, id: GlyphId) -> Option<Self> {
        let own = painted(face, id, SOME_FOREGROUND).filter(|own| own.has_foreground)?;
        Some(Self { picture: own.picture, face: Arc::clone(face), id })
    }

    pub(crate) fn in_color(&self, foreground: [u8; 3]) -> Option<Picture> {
        painted(&self.face, self.id, foreground).map(|own| own.picture)
    }
}

fn painted(face: &Face, id: GlyphId, foreground: [u8; 3]) -> Option<Painted> {
    face.painted.get((id, foreground), || {
        let layered = color_layers::to_svg(&face.font(), &Location::default(), id, foreground);
        let (file, bounds, has_foreground) = match layered {
            Some(Layered { svg, bounds, has_foreground }) => {
                (svg.into_bytes(), bounds, has_foreground)
            }
            None => {
                let bitmap = largest_bitmap(face, id)?;
                let BitmapData::Png(png) = bitmap.data else { return None };
                (png.to_vec(), bounds_of(&bitmap, face), false)
            }
        };
        let every_pixel = Size::new(f64::from(u16::MAX), f64::from(u16::MAX));
        let (picture, _warnings) = Picture::read(file, LIMITS, every_pixel).ok()?;
        bounds.is_finite().then_some(Painted { picture, bounds, has_foreground })
    })
}

/// A glyph of an old bitmap font, as a square for each dot.
fn dots_of(face: &Face, id: GlyphId) -> Option<BezPath> {
    let bitmap = largest_bitmap(face, id)?;
    let BitmapData::Mask(mask) = &bitmap.data else { return None };
    let (bounds, width) = (bounds_of(&bitmap, face), bitmap.width.max(1) as usize);
    let side = bounds.width() / width as f64;
    let square = |(index, _)| {
        let (column, row) = ((index % width) as f64, (index / width) as f64);
        let corner = (bounds.x0 + column * side, bounds.y1 - (row + 1.0) * side);
        Rect::from_origin_size(corner, (side, side)).path_elements(1.0)
    };
    let values = mask.decode(bitmap.width, bitmap.height).ok().filter(|_| bounds.is_finite())?;
    Some(
        values
            .into_iter()
            .enumerate()
            .filter(|&(_, value)| value >= 128)
            .flat_map(square)
            .collect(),
    )
}

fn largest_bitmap(face: &Face, id: GlyphId) -> Option<BitmapGlyph<'_>> {
    face.font().bitmap_strikes().glyph_for_size(skrifa::instance::Size::unscaled(), id)
}

/// In the font's own units.
fn bounds_of(bitmap: &BitmapGlyph<'_>, face: &Face) -> Rect {
    let [across, up] =
        [bitmap.ppem_x, bitmap.ppem_y].map(|ppem| face.units_per_em / f64::from(ppem));
    let size = Size::new(f64::from(bitmap.width) * across, f64::from(bitmap.height) * up);
    let left = f64::from(bitmap.bearing_x) + f64::from(bitmap.inner_bearing_x) * across;
    let edge = f64::from(bitmap.bearing_y) + f64::from(bitmap.inner_bearing_y) * up;
    let bottom = match bitmap.placement_origin {
        Origin::TopLeft => edge - size.height,
        Origin::BottomLeft => edge,
    };
    Rect::from_origin_size((left, bottom), size)
}

//! One face of a font file.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use picture::FontFile;
use serde::{Deserialize, Serialize};
use skrifa::instance::{Location, LocationRef, Size};
use skrifa::raw::TableProvider;
use skrifa::string::StringId;
use skrifa::{FontRef, MetadataProvider, Tag};

use crate::painted::PaintedGlyphs;

pub(crate) const WEIGHT_AXIS: Tag = Tag::new(b"wght");
const ITALIC_AXIS: Tag = Tag::new(b"ital");

/// A font file's contents, which its faces share.
pub(crate) type Bytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// Which member of a family is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Style {
    /// As in CSS: 400 is regular and 700 is bold.
    pub weight: f32,
    /// Whether it leans.
    pub italic: bool,
}

/// What tells a face from the others of its family.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Traits {
    /// The style that it has unless it is varied.
    pub style: Style,
    /// The least and the most weight. They differ only in a variable font.
    pub weights: [f32; 2],
    /// Whether it can be both upright and italic.
    pub has_italic_axis: bool,
    /// 1 is normal, and less is condensed.
    pub width: f32,
}

impl Traits {
    pub(crate) fn of(font: &FontRef<'_>) -> Self {
        let (attributes, axes) = (font.attributes(), font.axes());
        let weight = attributes.weight.value();
        let range = axes.get_by_tag(WEIGHT_AXIS).map(|axis| [axis.min_value(), axis.max_value()]);
        // Some italics are not flagged as such, and give only their angle.
        let leans = font.post().is_ok_and(|post| post.italic_angle().to_f32() != 0.0);
        let italic = leans || attributes.style != skrifa::attribute::Style::Normal;
        Self {
            style: Style { weight, italic },
            weights: range.unwrap_or([weight; 2]),
            has_italic_axis: axes.get_by_tag(ITALIC_AXIS).is_some(),
            width: attributes.stretch.ratio(),
        }
    }

    /// As near as it can come to a style.
    pub(crate) fn nearest(&self, wanted: Style) -> Style {
        Style {
            weight: wanted.weight.max(self.weights[0]).min(self.weights[1]),
            italic: if self.has_italic_axis { wanted.italic } else { self.style.italic },
        }
    }

    /// How badly it suits a style. As in CSS, width counts first, then slant, then weight; and
    /// between two weights that are equally near, one above 450 takes the heavier.
    pub(crate) fn misfit(&self, wanted: Style) -> f32 {
        const OF_WIDTH: f32 = 1e5;
        const OF_SLANT: f32 = 2e3;
        const MIDDLE_WEIGHT: f32 = 450.0;
        let nearest = self.nearest(wanted);
        let excess = nearest.weight - wanted.weight;
        let is_wrong_way = (excess > 0.0) != (wanted.weight > MIDDLE_WEIGHT) && excess != 0.0;
        OF_WIDTH * (self.width - 1.0).abs()
            + OF_SLANT * f32::from(nearest.italic != wanted.italic)
            + excess.abs()
            + f32::from(is_wrong_way)
    }
}

/// One face of a font file. A variable face has many styles.
pub struct Face {
    bytes: Bytes,
    index: u32,
    is_installed: bool,
    pub(crate) traits: Traits,
    /// The font's own units in one font size.
    pub(crate) units_per_em: f64,
    for_shaping: harfrust::Font,
    digest: OnceLock<u64>,
    pub(crate) painted: PaintedGlyphs,
}

impl Face {
    /// `None` unless the file has such a face, with glyphs of a kind that can be drawn.
    pub(crate) fn new(bytes: &Bytes, index: u32, is_installed: bool) -> Option<Arc<Self>> {
        let font = FontRef::from_index((**bytes).as_ref(), index).ok()?;
        let units_per_em = font.metrics(Size::unscaled(), LocationRef::default()).units_per_em;
        let has_glyphs =
            font.outline_glyphs().format().is_some() || !font.bitmap_strikes().is_empty();
        let face = Self {
            bytes: Arc::clone(bytes),
            index,
            is_installed,
            traits: Traits::of(&font),
            units_per_em: units_per_em.into(),
            for_shaping: harfrust::Font::new(Arc::clone(bytes), index)?,
            digest: OnceLock::new(),
            painted: PaintedGlyphs::default(),
        };
        (units_per_em > 0 && has_glyphs).then(|| Arc::new(face))
    }

    /// Its family's name.
    pub fn family_name(&self) -> String {
        let grouped = self.name(StringId::TYPOGRAPHIC_FAMILY_NAME);
        grouped.or_else(|| self.name(StringId::FAMILY_NAME)).unwrap_or_default()
    }

    /// Its own name, such as "Noto Sans Bold".
    pub(crate) fn full_name(&self) -> String {
        self.name(StringId::FULL_NAME).unwrap_or_else(|| self.family_name())
    }

    /// Whether it was found on this machine, and so may be missing or different on another.
    pub fn is_installed(&self) -> bool {
        self.is_installed
    }

    /// A hash of its file and its place there. Only comparable within one build.
    pub fn digest(&self) -> u64 {
        *self.digest.get_or_init(|| {
            let mut hasher = DefaultHasher::new();
            ((*self.bytes).as_ref(), self.index).hash(&mut hasher);
            hasher.finish()
        })
    }

    pub(crate) fn file(&self) -> FontFile {
        FontFile::new(Arc::clone(&self.bytes), self.index)
    }

    pub(crate) fn font(&self) -> FontRef<'_> {
        FontRef::from_index((*self.bytes).as_ref(), self.index).expect("it was read when made")
    }

    /// Whether it has glyphs with colours of their own.
    pub(crate) fn is_colored(&self) -> bool {
        has_color(&self.font())
    }

    /// The face in a style, as the shaper reads it and as the outlines are drawn.
    pub(crate) fn varied(&self, style: Style) -> (harfrust::Font, Location) {
        let settings = [(WEIGHT_AXIS, style.weight), (ITALIC_AXIS, f32::from(style.italic))];
        let axes = self.font().axes();
        // In its own style a face is left alone: its axes' defaults may differ a little from that.
        if axes.is_empty() || style == self.traits.style {
            return (self.for_shaping.clone(), Location::default());
        }
        (self.for_shaping.instance_builder().variations(settings).build(), axes.location(settings))
    }

    fn name(&self, id: StringId) -> Option<String> {
        self.font().localized_strings(id).english_or_first().map(|name| name.to_string())
    }
}

pub(crate) fn has_color(font: &FontRef<'_>) -> bool {
    font.colr().is_ok() || font.cbdt().is_ok() || font.sbix().is_ok()
}

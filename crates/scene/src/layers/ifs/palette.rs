//! The `palette` of an `ifs` layer: colours and an exposure that are fitted to its figure.

use ifs_core::System;

use super::character::{Family, Spread};
use crate::frame::Color;
use crate::keys::Properties;
use crate::kinds::{Choice, Or};

/// Five colours as 0xRRGGBB, from nearly black to nearly white.
type Stops = [u32; 5];

const FOREST: Stops = [0x062E2B, 0x147D64, 0x3FB95C, 0xB4E05A, 0xFFF8C9];
const EMBER: Stops = [0x3A0A3C, 0xA31F62, 0xF04E3E, 0xFFAE34, 0xFFF6CF];
const ICE: Stops = [0x10164F, 0x2F4FCF, 0x35A2F5, 0x8FE6FA, 0xFFFFFF];
const DUSK: Stops = [0x20104D, 0x5F34C9, 0xD945B0, 0xFF9B7A, 0xFFF3D6];
const LAGOON: Stops = [0x0A204A, 0x1B5FB8, 0x14B8B0, 0x9CF0A8, 0xFFF9D6];

/// `auto` has no stops of its own.
const PALETTES: Choice<'_, Option<Stops>> = Choice(
    "palette",
    &[
        ("auto", None),
        ("forest", Some(FOREST)),
        ("ember", Some(EMBER)),
        ("ice", Some(ICE)),
        ("dusk", Some(DUSK)),
        ("lagoon", Some(LAGOON)),
    ],
);

/// The maps' colours come from this part of the gradient, whose ends are too dim and too pale.
const PART_FOR_MAPS: (f32, f32) = (0.12, 0.9);

#[derive(Clone, Copy)]
pub(super) struct Palette(Option<Stops>);

/// What a palette makes of one system.
pub(super) struct Scheme {
    /// Whether the measure is so even that its density has nothing to show.
    pub is_even: bool,
    /// From the colour that stands out least from the background to the one that does most.
    pub gradient: Vec<Color>,
    pub exposure: f64,
}

impl Palette {
    pub(super) fn declare(p: &mut Properties<'_>) -> Option<Self> {
        let doc = "`auto`, `forest`, `ember`, `ice`, `dusk` or `lagoon`: colours and an `exposure` \
                   fitted to the figure and the background, where none are given.";
        p.fixed("palette", Or("none", PALETTES), "none", doc).map(Self)
    }

    pub(super) fn is_automatic(self) -> bool {
        self.0.is_none()
    }

    pub(super) fn fitted_to(self, system: &System, is_on_light: bool) -> Scheme {
        let stops = self.0.unwrap_or_else(|| match Family::of(system) {
            Family::Plant => FOREST,
            Family::Snowflake => ICE,
            Family::Symmetric => DUSK,
            Family::Spiral => LAGOON,
            Family::Other => EMBER,
        });
        let [darkest, dark, middle, light, lightest] = stops.map(color_of);
        let gradient = if is_on_light {
            [light, middle, dark, darkest]
        } else {
            [dark, middle, light, lightest]
        };
        let spread = Spread::of(system);
        Scheme { is_even: spread.is_even(), gradient: gradient.into(), exposure: spread.exposure() }
    }
}

impl Scheme {
    /// Colours in even steps along the gradient.
    pub(super) fn for_maps(&self, count: usize) -> Vec<Color> {
        let (first, last) = PART_FOR_MAPS;
        let step = (last - first) / (count.max(2) - 1) as f32;
        (0..count).map(|map| Color::along(&self.gradient, first + step * map as f32)).collect()
    }
}

fn color_of(code: u32) -> Color {
    let [_, red, green, blue] = code.to_be_bytes().map(|level| f32::from(level) / 255.0);
    Color::new(red, green, blue)
}

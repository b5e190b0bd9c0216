//! Pictures, and their channels.

use rayon::prelude::*;

use crate::plane::Plane;

/// The shares of red and blue in luma, as in JPEG.
const RED_SHARE: f32 = 0.299;
const BLUE_SHARE: f32 = 0.114;
const GREEN_SHARE: f32 = 1.0 - RED_SHARE - BLUE_SHARE;
/// The level of a colour difference in grey.
const NEUTRAL: f32 = 128.0;

/// What a channel holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Luma,
    /// Blue less luma, and red less luma. The eye sees little detail in these, so they have half
    /// as many pixels each way.
    Blue,
    Red,
    Alpha,
}

impl Kind {
    pub(crate) fn all(has_color: bool, has_alpha: bool) -> Vec<Self> {
        let kinds = [
            (Self::Luma, true),
            (Self::Blue, has_color),
            (Self::Red, has_color),
            (Self::Alpha, has_alpha),
        ];
        kinds.into_iter().filter(|kind| kind.1).map(|kind| kind.0).collect()
    }

    pub(crate) fn is_halved(self) -> bool {
        matches!(self, Self::Blue | Self::Red)
    }

    fn level(self, pixel: [u8; 4]) -> f32 {
        let [red, green, blue, alpha] = pixel.map(f32::from);
        let luma = green + RED_SHARE * (red - green) + BLUE_SHARE * (blue - green);
        match self {
            Self::Luma => luma,
            Self::Blue => NEUTRAL + (blue - luma) / (2.0 * (1.0 - BLUE_SHARE)),
            Self::Red => NEUTRAL + (red - luma) / (2.0 * (1.0 - RED_SHARE)),
            Self::Alpha => alpha,
        }
    }
}

/// A picture in sRGB, with straight alpha.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pixels {
    size: [usize; 2],
    pixels: Vec<[u8; 4]>,
}

impl Pixels {
    /// Row by row, from the top.
    ///
    /// # Panics
    /// If there are not as many pixels as the width and the height say.
    pub fn new(size: [usize; 2], pixels: Vec<[u8; 4]>) -> Self {
        assert_eq!(size[0] * size[1], pixels.len());
        Self { size, pixels }
    }

    /// Its width and height.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// Row by row, from the top.
    pub fn into_vec(self) -> Vec<[u8; 4]> {
        self.pixels
    }

    /// The peak signal-to-noise ratio, in decibels, over red, green and blue on black.
    pub fn psnr(&self, other: &Self) -> f64 {
        let on_black =
            |pixel: &[u8; 4], channel: usize| u64::from(pixel[channel]) * u64::from(pixel[3]) / 255;
        let square =
            |(a, b)| (0..3).map(|i| on_black(a, i).abs_diff(on_black(b, i)).pow(2)).sum::<u64>();
        let sum: u64 = self.pixels.par_iter().zip(&other.pixels).map(square).sum();
        10.0 * (255.0 * 255.0 * 3.0 * self.pixels.len() as f64 / sum as f64).log10()
    }

    /// One channel of one pixel. Beyond the picture its edge is repeated.
    pub(crate) fn level(&self, kind: Kind, x: usize, y: usize) -> f32 {
        let [width, height] = self.size;
        kind.level(self.pixels[y.min(height - 1) * width + x.min(width - 1)])
    }

    /// The channels that it needs.
    pub(crate) fn kinds(&self) -> Vec<Kind> {
        let has_color =
            self.pixels.iter().any(|[red, green, blue, _]| red != green || green != blue);
        Kind::all(has_color, self.pixels.iter().any(|pixel| pixel[3] < 255))
    }

    /// One channel, in a plane of this size.
    pub(crate) fn plane(&self, kind: Kind, size: [usize; 2]) -> Plane {
        let level = |x, y| self.level(kind, x, y);
        if kind.is_halved() {
            Plane::from_fn(size.map(|side| 2 * side), level).halved()
        } else {
            Plane::from_fn(size, level)
        }
    }

    /// The top left of some planes. A colour difference that is missing is that of grey.
    pub(crate) fn of_planes(size: [usize; 2], planes: &[(Kind, Plane)]) -> Self {
        let [luma, blue, red, alpha] = [Kind::Luma, Kind::Blue, Kind::Red, Kind::Alpha]
            .map(|wanted| planes.iter().find(|(kind, _)| *kind == wanted).map(|(_, plane)| plane));
        let mut pixels = vec![[0; 4]; size[0] * size[1]];
        pixels.par_chunks_mut(size[0]).enumerate().for_each(|(y, row)| {
            for (x, pixel) in row.iter_mut().enumerate() {
                let [luma, alpha] =
                    [luma, alpha].map(|plane| plane.map_or(255.0, |plane| plane.at(x, y)));
                let difference = |plane: Option<&Plane>, share: f32| {
                    plane.map_or(0.0, |plane| {
                        (plane.at_doubled(x, y) - NEUTRAL) * 2.0 * (1.0 - share)
                    })
                };
                let (red, blue) = (difference(red, RED_SHARE), difference(blue, BLUE_SHARE));
                let green = -(RED_SHARE * red + BLUE_SHARE * blue) / GREEN_SHARE;
                *pixel =
                    [luma + red, luma + green, luma + blue, alpha].map(|level| (level + 0.5) as u8);
            }
        });
        Self { size, pixels }
    }
}

//! A frame, and the items in it.

use kurbo::{Affine, Point};

use super::color::Color;
use super::figure::Figure;
use super::figure3d::Figure3d;
use super::flame::Flame;
use super::image::Image;
use super::lsystem::Lsystem;
use super::parts::{Ground, Koch, Moon, Snow, Spot, Text};
use super::path::Path;

/// One moment of a scene.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// Width and height.
    pub size: [u32; 2],
    /// A gradient's evenly spaced stops, from top to bottom, or one colour.
    pub background: Vec<Color>,
    /// What to draw, first to last.
    pub items: Vec<Item>,
}

impl Frame {
    /// A frame with nothing on its background yet.
    pub fn new(size: [u32; 2], background: Color) -> Self {
        Self { size, background: vec![background], items: Vec::new() }
    }
}

/// Part or all of a layer.
///
/// Neighbours with the same `layer`, `opacity` and `blend` are faded and blended as one picture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Item {
    /// The index of its layer in its frame or group.
    pub layer: usize,
    /// From 0 to 1.
    pub opacity: f32,
    /// How it combines with what is beneath it.
    pub blend: Blend,
    /// What it is.
    pub element: Element,
}

impl Item {
    /// An opaque item that covers what is beneath it.
    pub fn new(layer: usize, element: Element) -> Self {
        Self { layer, opacity: 1.0, blend: Blend::Normal, element }
    }
}

/// How colours combine with those beneath them, as in CSS and on sRGB values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Blend {
    /// Covers them.
    #[default]
    Normal,
    /// Adds to them, like light: CSS's `plus-lighter`.
    Add,
    /// Lightens them, and never beyond white.
    Screen,
    /// Darkens them, like ink.
    Multiply,
}

/// Something to draw.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Element {
    /// An iterated function system.
    Figure(Figure),
    /// Shaded baubles.
    Ornaments(Vec<Spot>),
    /// Glowing lights. A colour's alpha is how brightly it shines.
    Lights(Vec<Spot>),
    /// Five-pointed glowing stars.
    Stars(Vec<Spot>),
    /// A Koch curve.
    Koch(Koch),
    /// Koch snowflakes.
    Snow(Snow),
    /// Shaped text.
    Text(Text),
    /// Snow drifts.
    Ground(Ground),
    /// Any outline.
    Path(Path),
    /// A picture from a file.
    Image(Image),
    /// More items.
    Group(Group),
    /// The stars of a night sky: points of light, of which the larger have rays.
    Starlight(Vec<Spot>),
    /// The moon.
    Moon(Moon),
    /// A fractal flame.
    Flame(Flame),
    /// An L-system.
    Lsystem(Lsystem),
    /// Snow that lies on other elements.
    SnowCover(SnowCover),
    /// An iterated function system in space.
    Figure3d(Box<Figure3d>),
}

/// Caps of snow on whatever edges face upwards.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SnowCover {
    /// What it lies on. These are not drawn, and none is a group.
    pub ledges: Vec<Element>,
    /// How deep it is on a long, level edge.
    pub depth: f64,
    /// A point that moves with them, so that its lumps do.
    pub origin: Point,
}

/// Items that are moved, and perhaps changed as a picture, together.
///
/// The glow comes first, then the blur, then the mask. Under a glow or a blur, or in an item that
/// blends, the items blend only with each other; otherwise with what is beneath the group too.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// What to draw, first to last.
    pub items: Vec<Item>,
    /// Applies to the items, the effects' lengths and the mask before they are drawn, so they stay
    /// sharp. Where it stretches unevenly, widths and radii grow by the root of its determinant.
    pub transform: Affine,
    /// A halo behind the items.
    pub glow: Option<Glow>,
    /// A Gaussian's standard deviation.
    pub blur: f64,
    /// A picture whose alpha multiplies the group's.
    pub mask: Option<Vec<Item>>,
}

impl Group {
    /// The items, just as they are.
    pub fn new(items: Vec<Item>) -> Self {
        Self { items, transform: Affine::IDENTITY, glow: None, blur: 0.0, mask: None }
    }
}

/// A soft halo: a picture's blurred shape, behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Glow {
    /// Its colour.
    pub color: Color,
    /// How much of the picture's own colours is added to that, from 0 to 1.
    pub own_colors: f32,
    /// The blur's standard deviation.
    pub radius: f64,
    /// Multiplies its opacity.
    pub strength: f64,
}

impl Glow {
    /// A halo of one colour.
    pub fn new(color: Color, radius: f64) -> Self {
        Self { color, own_colors: 0.0, radius, strength: 1.0 }
    }
}

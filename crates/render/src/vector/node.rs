//! A drawing, in the terms that SVG and PDF share. Everything is in the canvas's pixels, with y down.

use std::sync::Arc;

use kurbo::{Affine, BezPath};
use scene::Color;
use scene::frame::{Blend, Brush, Stroke};

use crate::image::Image;
use crate::raster::{Area, Sprite};

pub(crate) struct Drawing {
    pub size: [usize; 2],
    /// First to last.
    pub nodes: Vec<Node>,
    /// Whether something that has outlines had to be embedded as pixels, for the way that it blends.
    pub has_flattened_blends: bool,
}

impl Drawing {
    /// For a picture of which nothing more is known.
    pub(crate) fn of_image(image: &Image) -> Self {
        let pixels =
            Sprite::by_rows(Area::whole(image.size()), |y, row| row.copy_from_slice(image.row(y)));
        Self { size: image.size(), nodes: vec![Node::Raster(pixels)], has_flattened_blends: false }
    }
}

pub(crate) enum Node {
    Shape(Shape),
    Stamps(Stamps),
    Raster(Sprite),
    Group(Group),
}

/// A gradient's stops are evenly spaced, and blend in sRGB.
#[derive(Default)]
pub(crate) struct Shape {
    pub outline: BezPath,
    pub fill: Option<Brush>,
    /// Whether the fill goes by the even-odd rule, and not the non-zero one.
    pub is_even_odd: bool,
    pub stroke: Option<Stroke>,
    /// What it says, if it is text.
    pub words: Option<Arc<str>>,
}

impl Shape {
    pub(super) fn filled(outline: BezPath, color: Color) -> Self {
        Self { outline, fill: Some(Brush::Solid(color)), ..Self::default() }
    }
}

/// Many filled copies of a few outlines, each of which is written only once.
#[derive(Default)]
pub(crate) struct Stamps {
    /// To be filled by the even-odd rule.
    pub outlines: Vec<BezPath>,
    /// First to last.
    pub copies: Vec<Stamp>,
}

pub(crate) struct Stamp {
    /// Its index.
    pub outline: usize,
    pub to_canvas: Affine,
    pub color: Color,
}

impl Stamp {
    /// Its transform, with no more digits than matter for an outline of some hundred units.
    pub(crate) fn rounded_transform(&self) -> [f32; 6] {
        let [a, b, c, d, x, y] = self.to_canvas.as_coeffs();
        let [a, b, c, d] = [a, b, c, d].map(|factor| (factor * 1e5).round() / 1e5);
        let [x, y] = [x, y].map(|pixels| (pixels * 1e3).round() / 1e3);
        [a, b, c, d, x, y].map(|value| value as f32)
    }
}

pub(crate) struct Group {
    pub nodes: Vec<Node>,
    pub opacity: f32,
    /// Never [`Blend::Add`], which neither format has.
    pub blend: Blend,
    /// Whether its nodes blend only with each other.
    pub is_isolated: bool,
    /// It is all white, so that its brightness is its alpha.
    pub mask: Option<Vec<Node>>,
}

impl Group {
    pub(super) fn new(nodes: Vec<Node>) -> Self {
        Self { nodes, opacity: 1.0, blend: Blend::Normal, is_isolated: false, mask: None }
    }

    /// Whether it looks the same as its nodes would without it.
    pub(crate) fn is_plain(&self) -> bool {
        self.opacity >= 1.0
            && self.blend == Blend::Normal
            && !self.is_isolated
            && self.mask.is_none()
    }
}

impl Node {
    /// Makes every colour white, and keeps its alpha.
    pub(super) fn whiten(&mut self) {
        match self {
            Self::Raster(sprite) => {
                sprite.pixels_mut().iter_mut().for_each(|pixel| pixel[..3].fill(255));
            }
            Self::Stamps(stamps) => {
                stamps.copies.iter_mut().for_each(|copy| copy.color.rgb = [1.0; 3]);
            }
            Self::Group(group) => {
                group.blend = Blend::Normal;
                group.nodes.iter_mut().for_each(Self::whiten);
            }
            Self::Shape(Shape { fill, stroke, .. }) => {
                for brush in
                    fill.iter_mut().chain(stroke.iter_mut().map(|stroke| &mut stroke.brush))
                {
                    let colors = match brush {
                        Brush::Solid(color) => std::slice::from_mut(color),
                        Brush::Linear(stops, _) | Brush::Radial(stops, _) => stops,
                        _ => crate::pinned::no_other_variant(),
                    };
                    colors.iter_mut().for_each(|color| color.rgb = [1.0; 3]);
                }
            }
        }
    }
}

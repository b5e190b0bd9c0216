//! The guides' text, kept on the canvas and clear of each other.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Shape, Vec2};
use typeset::Block;

use crate::frame::{Brush, Color, Element, Path, Stroke};
use crate::layers::{lettering, pen};

/// Only the first maps are labelled. More names than this could not be read.
pub(in crate::layers) const MOST_LABELS: usize = 64;

/// The room around a label's letters, and between labels, in font sizes.
const PADDING: Vec2 = Vec2::new(0.4, 0.3);
const GAP: f64 = 0.15;

/// A line's width, in font sizes.
const LINE: f64 = 0.085;

/// How opaque the plate behind a name is.
const PLATE: f32 = 0.85;

/// How many times names are pushed apart.
const PUSHES: usize = 24;

/// What all guides of a layer share at one time.
#[derive(Clone, Copy)]
pub(super) struct Look {
    pub color: Color,
    pub backdrop: Color,
    /// The font size, in pixels.
    pub size: f64,
    pub canvas: Rect,
}

impl Look {
    pub(super) fn stroke(self, color: Color) -> Stroke {
        Stroke::new(Brush::Solid(color), LINE * self.size)
    }
}

pub(super) struct Label {
    pub block: Arc<Block>,
    pub center: Point,
    pub color: Color,
    pub opacity: f32,
}

impl Label {
    /// Half of its width and height in pixels, with its padding.
    pub(super) fn half(&self, look: Look) -> Vec2 {
        const HALF_OF_A_CAPITAL: f64 = 0.36;
        (Vec2::new(self.block.ink().width() / 2.0, HALF_OF_A_CAPITAL) + PADDING) * look.size
    }

    fn bounds(&self, look: Look) -> Rect {
        Rect::from_points(self.center - self.half(look), self.center + self.half(look))
    }

    /// The clear space between two, in font sizes. It is negative if they overlap.
    fn clearance(&self, other: &Self, look: Look) -> f64 {
        let (offset, reach) = (other.center - self.center, self.half(look) + other.half(look));
        (offset.x.abs() - reach.x).max(offset.y.abs() - reach.y) / look.size
    }

    fn letters(&self, look: Look) -> Vec<Element> {
        let to_pixels =
            Affine::translate(self.center.to_vec2()) * Affine::FLIP_Y * Affine::scale(look.size);
        lettering::elements(&self.block, to_pixels, self.color.faded(self.opacity))
    }
}

/// Names move out of each other's way, and have plates behind them. Numbers stay at their ticks,
/// and fade as a name or an earlier number comes near.
pub(super) fn arrange(mut names: Vec<Label>, numbers: Vec<Label>, look: Look) -> Vec<Element> {
    (0..PUSHES).for_each(|_| push_apart(&mut names, look));
    let (mut shown, mut elements) = (Vec::<Label>::new(), Vec::new());
    let labels = names
        .into_iter()
        .map(|name| (name, true))
        .chain(numbers.into_iter().map(|number| (number, false)));
    for (mut label, is_name) in labels {
        for earlier in &shown {
            // It is gone before the letters could touch.
            let yielding = 1.0 - pen::eased(1.0 + earlier.clearance(&label, look) / PADDING.y);
            label.opacity *= 1.0 - yielding * (4.0 * earlier.opacity).min(1.0);
        }
        if label.opacity <= 0.0 {
            continue;
        }
        let mut letters = label.letters(look);
        if is_name {
            let plate = label.bounds(look).to_rounded_rect(0.35 * look.size).to_path(0.1);
            let fill = Some(Brush::Solid(look.backdrop.faded(PLATE * label.opacity)));
            elements.push(Element::Path(Path { fill, ..Path::new(plate) }));
        } else if let Some(Element::Text(text)) = letters.first_mut() {
            text.glow = look.backdrop.faded(label.opacity);
        }
        elements.extend(letters);
        shown.push(label);
    }
    elements
}

/// Moves each overlapping pair apart along the line between them, the fainter one further. Small
/// changes in where they start then make small changes in where they end.
fn push_apart(names: &mut [Label], look: Look) {
    for second in 0..names.len() {
        for first in 0..second {
            let reach =
                names[first].half(look) + names[second].half(look) + Vec2::splat(GAP * look.size);
            // Two that coincide part up and down.
            let offset =
                names[second].center - names[first].center + Vec2::new(0.0, 1e-3 * look.size);
            let apartness = (offset.x.abs() / reach.x).max(offset.y.abs() / reach.y);
            if apartness < 1.0 && apartness > 0.0 {
                let push = offset * (apartness.recip() - 1.0);
                let share = f64::from(
                    names[first].opacity / (names[first].opacity + names[second].opacity),
                );
                names[second].center += share * push;
                names[first].center -= (1.0 - share) * push;
            }
        }
    }
    for name in names {
        let (half, canvas) = (name.half(look), look.canvas);
        name.center.x = name.center.x.min(canvas.x1 - half.x).max(half.x);
        name.center.y = name.center.y.min(canvas.y1 - half.y).max(half.y);
    }
}

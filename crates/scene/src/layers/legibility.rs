//! Finds text that cannot be told from what is behind it.
//!
//! Nothing is drawn for this. The colour behind a few points of each text is worked out from the
//! background and flat shapes. Over anything else, or with a glow, a blend or a mask,
//! a text has the benefit of the doubt.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Shape};

use crate::frame::{Blend, Brush, Color, Element, Frame, Item, Text};
use crate::input::{Place, Report};

/// On WCAG's scale of contrast, from 1 to 21. It asks 3 of large text; this is far below that.
const LEAST_CONTRAST: f32 = 1.25;

/// Colours of one lightness still stand apart if two of their channels differ by this much.
const OTHER_HUE: f32 = 0.4;

/// A frame with more things in it than this is not looked at, since each text is tried on them all.
const MOST_LEAVES: usize = 500;

/// An element that is not a group.
struct Leaf<'a> {
    element: &'a Element,
    /// From its pixels to the canvas's.
    view: Affine,
    opacity: f32,
    /// Whether no effect, mask or blend applies to it.
    is_plain: bool,
}

/// `texts` are the outlines that text layers show, and where their colours are set.
pub(crate) fn warn_of_unreadable_texts(
    texts: &[(Arc<BezPath>, Place)],
    frames: impl Iterator<Item = Frame>,
    report: &Report,
) {
    // For each text, whether it has been readable in any frame that shows it.
    let mut verdicts = vec![None; texts.len()];
    let mut frames = frames.take_while(|_| texts.len() <= MOST_LEAVES);
    while verdicts.iter().any(|verdict| *verdict != Some(true))
        && let Some(frame) = frames.next()
    {
        let mut leaves = Vec::new();
        add_leaves(&frame.items, (Affine::IDENTITY, 1.0, true), &mut leaves);
        for (index, leaf) in leaves.iter().enumerate().filter(|_| leaves.len() <= MOST_LEAVES) {
            let Element::Text(text) = leaf.element else { continue };
            let Some(which) = texts.iter().position(|own| Arc::ptr_eq(&own.0, &text.outline))
            else {
                continue;
            };
            if text.color.alpha > 0.0 && !text.outline.is_empty() {
                let is_readable =
                    !leaf.is_plain || stands_out(text, leaf.view, &leaves[..index], &frame);
                verdicts[which] = Some(is_readable || verdicts[which] == Some(true));
            }
        }
    }
    for ((_, place), _) in texts.iter().zip(verdicts).filter(|(_, verdict)| *verdict == Some(false))
    {
        report.warn(
            place,
            "this text has too little contrast with its background to be seen",
            "give it a `color` that is much darker or lighter than what is behind it, or a `glow` that is",
        );
    }
}

fn add_leaves<'a>(
    items: &'a [Item],
    (view, opacity, is_plain): (Affine, f32, bool),
    leaves: &mut Vec<Leaf<'a>>,
) {
    for Item { element, opacity: own, blend, .. } in items {
        let (opacity, is_plain) = (opacity * own, is_plain && *blend == Blend::Normal);
        if let Element::Group(group) = element {
            let has_effect = group.glow.is_some() || group.blur > 0.0 || group.mask.is_some();
            add_leaves(
                &group.items,
                (view * group.transform, opacity, is_plain && !has_effect),
                leaves,
            );
        } else {
            leaves.push(Leaf { element, view, opacity, is_plain });
        }
    }
}

fn stands_out(text: &Text, view: Affine, beneath: &[Leaf<'_>], frame: &Frame) -> bool {
    let bounds = text.outline.bounding_box();
    let stands_out_at = |across: f64| {
        let point = view
            * text.to_pixels
            * Point::new(bounds.x0 + across * bounds.width(), bounds.center().y);
        let sky = Color::along(&frame.background, point.y as f32 / frame.size[1] as f32);
        let behind =
            beneath.iter().try_fold(sky, |below, leaf| Some(over(color_at(leaf, point)?, below)));
        behind.filter(|behind| behind.alpha == 1.0).is_none_or(|behind| {
            let halo = over(text.glow, behind);
            let letters = over(text.color, halo);
            differ(letters, halo) || differ(letters, behind) || differ(halo, behind)
        })
    };
    [0.2, 0.5, 0.8].into_iter().any(stands_out_at)
}

/// What a leaf lays on a point of the canvas, or `None` if only drawing it would tell.
fn color_at(leaf: &Leaf<'_>, point: Point) -> Option<Color> {
    let point = leaf.view.inverse() * point;
    let if_outside = |is_inside: bool| (!is_inside).then_some(Color::TRANSPARENT);
    let color = match leaf.element {
        _ if !leaf.is_plain => None,
        // These are small, and leave most of what is behind them to be seen.
        Element::Snow(_)
        | Element::Ornaments(_)
        | Element::Lights(_)
        | Element::Stars(_)
        | Element::Starlight(_)
        | Element::SnowCover(_)
        | Element::Text(_) => Some(Color::TRANSPARENT),
        Element::Moon(moon) => if_outside(moon.disc.center.distance(point) < moon.disc.radius),
        Element::Ground(ground) => {
            // Its slopes are shaded, so its colour is only known at the crests.
            if_outside(ground.crests.iter().flatten().any(|&y| f64::from(y) < point.y))
        }
        Element::Path(path) => match &path.fill {
            Some(Brush::Solid(color))
                if path.outline.contains(path.to_pixels.inverse() * point) =>
            {
                Some(*color)
            }
            Some(Brush::Solid(_)) | None => Some(Color::TRANSPARENT),
            Some(_) => if_outside(path.outline.contains(path.to_pixels.inverse() * point)),
        },
        Element::Figure(figure) => if_outside(
            figure.system.bounds_within(1e-2).contains(figure.to_pixels.inverse() * point),
        ),
        Element::Figure3d(figure) => {
            if_outside(figure.outline().contains(figure.to_pixels.inverse() * point))
        }
        Element::Koch(koch) => {
            if_outside(koch.curve.bounds(2.0).contains(koch.to_pixels.inverse() * point))
        }
        _ => None,
    };
    color.map(|color| color.faded(leaf.opacity))
}

/// For an opaque `below`.
fn over(above: Color, below: Color) -> Color {
    let rgb = std::array::from_fn(|i| below.rgb[i] + (above.rgb[i] - below.rgb[i]) * above.alpha);
    Color { rgb, alpha: below.alpha.max(above.alpha) }
}

fn differ(a: Color, b: Color) -> bool {
    // WCAG's relative luminance, and its allowance for the light that a screen reflects.
    const SHARES: [f32; 3] = [0.2126, 0.7152, 0.0722];
    const FLARE: f32 = 0.05;
    let light = |color: Color| {
        FLARE + color.to_linear().iter().zip(SHARES).map(|(c, share)| c * share).sum::<f32>()
    };
    let contrast = light(a).max(light(b)) / light(a).min(light(b));
    let far_channels = (0..3).filter(|&i| (a.rgb[i] - b.rgb[i]).abs() > OTHER_HUE).count();
    contrast >= LEAST_CONTRAST || far_channels >= 2
}

//! One solid trunk for a tree.
//!
//! A tree's *stem* map makes a thin copy of it at its foot, and its *crown* map carries that upwards,
//! again and again. In the attractor those copies are a string of spindles. The trunk is drawn over
//! them in *sections*: the first runs from the foot to the crown's image of the foot, and each
//! further one is the crown's image of the one before. So it bends as the tree does.

use ifs_core::{Address, System};
use kurbo::{Affine, Point, Rect, Vec2};

use super::colorist::Colors;
use super::foliage::BARK;
use crate::draw::shading::{smoothstep, tint};

/// The trunk's width against the spindles'.
const GIRTH: f64 = 1.12;

/// A stem's copy is wholly a trunk if it has less than the first of these shares of the figure's width,
/// and not at all above the second. Likewise for how far it is above the figure's bottom, and for how
/// far the crown's fixed point is from the top.
const THIN: (f32, f32) = (0.06, 0.1);
const AT_THE_END: (f32, f32) = (0.03, 0.1);

/// The trunk disappears into the foliage between these shares of the tree's height.
const FADING: (f32, f32) = (0.04, 0.7);

/// However slowly the crown shrinks, there are no more sections than this.
const MOST_SECTIONS: usize = 64;

/// Sections overlap by this share of their length, so that a bend opens no crack.
const OVERLAP: f64 = 0.04;

/// The range of brightness over which a needle comes in front.
const NEEDLE_EDGE: f32 = 0.12;

const LIT_BARK: [f32; 3] = [0.5, 0.35, 0.2];
const DARK_BARK: [f32; 3] = [0.1, 0.07, 0.05];

pub(super) struct Trunk {
    /// From the top down, the order in which they are drawn.
    sections: Vec<Section>,
    /// A section's width at its top against that at its bottom.
    taper: f32,
    opacity: f32,
}

struct Section {
    /// From pixels to its own plane, where it runs up from the origin to y = 1, and starts 2 wide.
    from_pixels: Affine,
    /// How far a pixel reaches in that plane, across and up.
    pixel: [f32; 2],
    bounds: Rect,
    /// Its two ends, as shares of the tree's height.
    heights: [f32; 2],
}

impl Trunk {
    /// `None` unless the system has a stem with some width, and a crown.
    pub(super) fn of(system: &System, to_pixels: Affine, opacity: f32) -> Option<Self> {
        let bounds = system.bounds_within(1e-3);
        let (maps, weights) = (system.maps(), system.probabilities());
        let in_use = || (0..maps.len()).filter(|&index| weights[index] > 0.0);
        let width = |index: usize| maps[index].transform().transform_rect_bbox(bounds).width();
        let stem = in_use().min_by(|&a, &b| width(a).total_cmp(&width(b)))?;
        let crown = in_use().max_by(|&a, &b| weights[a].total_cmp(&weights[b]))?;
        let [foot, tip] = [stem, crown].map(|map| system.point_at(&Address(vec![map])));

        let height_of = |point: Point| ((point.y - bounds.y0) / bounds.height()) as f32;
        let below = |(whole, none): (f32, f32), value: f32| smoothstep(none, whole, value);
        let likeness = below(THIN, (width(stem) / bounds.width()) as f32)
            * below(AT_THE_END, height_of(foot))
            * below(AT_THE_END, 1.0 - height_of(tip));

        let crown = maps[crown].transform();
        let (across, up) = (Vec2::new(GIRTH * width(stem) / 2.0, 0.0), crown * foot - foot);
        let first = Affine::new([across.x, across.y, up.x, up.y, foot.x, foot.y]);
        let section = |to_plane: Affine| Section {
            from_pixels: (to_pixels * to_plane).inverse(),
            pixel: reach_of_a_pixel((to_pixels * to_plane).inverse()),
            bounds: (to_pixels * to_plane)
                .transform_rect_bbox(Rect::new(-1.5, -0.1, 1.5, 1.1))
                .inset(1.0),
            heights: [0.0, 1.0].map(|y| height_of(to_plane * Point::new(0.0, y))),
        };
        let all = std::iter::successors(Some(first), |&last| Some(crown * last))
            .take(MOST_SECTIONS)
            .map(section);
        let mut sections: Vec<_> = all
            .take_while(|section| section.from_pixels.is_finite() && section.heights[0] < FADING.1)
            .collect();
        sections.reverse();
        let taper =
            (crown.with_translation(Vec2::ZERO) * Point::new(1.0, 0.0)).to_vec2().length() as f32;
        (likeness > 0.0).then_some(Self { sections, taper, opacity: opacity * likeness })
    }

    /// Draws the part in the row that starts at the pixel (`left`, `y`).
    pub(super) fn lay(&self, left: usize, y: usize, colors: &mut Colors, coverage: &mut [f32]) {
        let center = |x: usize| Point::new((left + x) as f64 + 0.5, y as f64 + 0.5);
        let [reds, greens, blues, _] = colors;
        for section in self
            .sections
            .iter()
            .filter(|section| (section.bounds.y0..section.bounds.y1).contains(&center(0).y))
        {
            let [from, to] = [section.bounds.x0, section.bounds.x1]
                .map(|x| ((x - left as f64) as usize).min(coverage.len()));
            for x in from..to {
                let Some((bark, shape, in_front)) = self.bark_at(section, center(x)) else {
                    continue;
                };
                // The brightest needles are the nearest, and the first to come in front of it.
                let brightness = reds[x].max(greens[x]).max(blues[x]);
                let is_seen =
                    smoothstep(0.0, NEEDLE_EDGE, (1.0 + NEEDLE_EDGE) * in_front - brightness);
                let (front, own) = (shape * is_seen * self.opacity, coverage[x].min(1.0));
                // Where foliage hides it, it still fills the gaps behind.
                let all = 1.0 - (1.0 - own) * (1.0 - shape * self.opacity);
                if all > 0.0 {
                    let of_bark = 1.0 - own * (1.0 - front) / all;
                    [reds[x], greens[x], blues[x]] =
                        tint([reds[x], greens[x], blues[x]], bark, of_bark);
                    coverage[x] = all;
                }
            }
        }
    }

    /// A pixel's colour, how much of it the section covers, and how far that is in front of the foliage.
    /// `None` if it covers none.
    fn bark_at(&self, section: &Section, pixel: Point) -> Option<([f32; 3], f32, f32)> {
        let [pixel_across, pixel_up] = section.pixel;
        let at = section.from_pixels * pixel;
        let (x, y) = (at.x as f32, at.y as f32);
        let height = section.heights[0] + (section.heights[1] - section.heights[0]) * y;

        // It flares out at the very foot.
        let half_width = 1.0 + (self.taper - 1.0) * y + 0.3 * smoothstep(0.035, -0.01, height);
        let inside = |distance: f32, pixel: f32| (0.5 + distance / pixel).clamp(0.0, 1.0);
        let shape = (inside(half_width - x, pixel_across) - inside(-half_width - x, pixel_across))
            * inside(y + pixel_up, pixel_up)
            * inside(1.0 + OVERLAP as f32 - y, pixel_up);
        if shape <= 0.0 {
            return None;
        }

        // Lit from the left, with furrows that wander as they rise, and darker within the tree.
        let side = (x / half_width).clamp(-1.0, 1.0);
        let wander = 0.9 * libm::sinf(97.0 * height + 5.0 * side)
            + 0.6 * libm::sinf(233.0 * height - 3.0 * side);
        let furrows = libm::sinf(13.0 * side + wander) * smoothstep(0.35, 0.1, pixel_across);
        let light = (1.0 - side * side).sqrt() * 0.62 - 0.34 * side + 0.11 * furrows
            - 0.22 * smoothstep(0.0, 0.2, height);
        let bark = tint(
            tint(DARK_BARK, BARK, smoothstep(-0.25, 0.35, light)),
            LIT_BARK,
            smoothstep(0.3, 0.95, light),
        );
        let in_front = smoothstep(FADING.1, FADING.0, height);
        Some((bark, shape * (8.0 * in_front).min(1.0), in_front * in_front))
    }
}

fn reach_of_a_pixel(from_pixels: Affine) -> [f32; 2] {
    let [a, b, c, d, ..] = from_pixels.as_coeffs();
    [Vec2::new(a, c), Vec2::new(b, d)].map(|step| step.length() as f32)
}

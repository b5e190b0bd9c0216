//! Which branches are too faint to need full detail.
//!
//! Under a map that does not shrink, some branch stays large however long it is divided, and only
//! gets lighter. And where copies overlap, most add little to what is there already. So a branch
//! that adds little to the picture is treated as if it were smaller than it is: it has an *apparent
//! size*, which settles whether it is divided and how fine a cloud it gets.

use kurbo::Rect;

use super::branch::Branch;
use super::pyramid::Pyramid;
use super::sketch::Sketch;

/// A branch is faint below this share of the picture's typical density. By trial.
const FAINT_SHARE: f64 = 0.1;

/// A game's points are dealt out by this power of a branch's weight. It is under 1 to favour the
/// faint parts, where grain shows most. By trial.
const WEIGHT_POWER: f64 = 0.75;

pub(super) enum Faintness {
    ByDensity {
        /// The weight for each pixel below which a branch is faint.
        threshold: f64,
        sketch: Option<Sketch>,
    },
    /// For clouds from a game. Grain depends on how much each point weighs, not on where it lands.
    ByWeight {
        /// That of all the roots, and the size that a branch of that weight counts as having.
        whole: f64,
        size: f64,
    },
}

impl Faintness {
    /// For a picture of `roots`, whose densities will be multiplied by `exposure`.
    pub(super) fn new(pyramid: &Pyramid, roots: &[Branch], view: Rect, exposure: f64) -> Self {
        let in_view =
            |root: &Branch| pyramid.tree().footprint(root).intersect(view).area().max(1.0);
        if pyramid.is_played() {
            let whole = roots.iter().map(|root| root.weight).sum();
            return Self::ByWeight {
                whole,
                size: roots.iter().map(in_view).fold(1.0, f64::max).sqrt(),
            };
        }
        let typical = typical(roots.iter().map(|root| (in_view(root), density(root))));
        let threshold = FAINT_SHARE * typical / exposure.max(1.0);
        // A sketch is too coarse for a zoom, which has many roots.
        let sketch = match roots {
            [root] => Some(Sketch::new(pyramid, root, threshold)),
            _ => None,
        };
        Self::ByDensity { threshold, sketch }
    }

    pub(super) fn apparent_size(&self, branch: &Branch) -> f64 {
        match self {
            Self::ByDensity { threshold, sketch } => {
                let density = density(branch);
                let own_share =
                    sketch.as_ref().map_or(1.0, |sketch| sketch.own_share(branch, density));
                let prominence = own_share.min(density / threshold);
                // A stamp's error grows with its prominence and about with the square of its
                // spacing, and its work falls with that square. The fourth root is by trial.
                branch.effective_size() * prominence.sqrt().sqrt()
            }
            // A stamp's points go with the square of its size.
            Self::ByWeight { whole, size } => {
                size * libm::pow(branch.weight / whole, WEIGHT_POWER / 2.0)
            }
        }
    }
}

/// The typical density of parts that each have an area and a density: (Σ a·√d / Σ a·⁴√d)⁴. In this
/// mean, empty parts count for nothing and a few dense ones for little.
pub(super) fn typical(parts: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (mut roots, mut fourth_roots) = (0.0, f64::MIN_POSITIVE);
    for (area, density) in parts {
        roots += area * density.sqrt();
        fourth_roots += area * density.sqrt().sqrt();
    }
    let fourth_root = roots / fourth_roots;
    (fourth_root * fourth_root) * (fourth_root * fourth_root)
}

/// Weight for each pixel covered. However thin it is, a branch covers a pixel's width.
fn density(branch: &Branch) -> f64 {
    branch.weight / (branch.size.max(1.0) * branch.thickness.max(1.0))
}

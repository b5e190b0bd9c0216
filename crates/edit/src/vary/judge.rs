//! Judging a figure by a small picture of it. The thresholds are by eye.

use render::{Quality, Renderer};
use scene::{Overrides, Scene, Source};
use serde_json::json;

use super::genome::Genome;

const SIDE: usize = 96;
/// Pictures are compared in blocks of this side.
const BLOCK: usize = 6;
/// A pixel above this level is lit.
const LIT: u8 = 40;

/// Against the original's: the least share of lit pixels, and of edges among those.
const LEAST_COVER: f64 = 0.45;
const LEAST_DETAIL: f64 = 0.55;
/// The least share of their light that two pictures must not have in common.
const LEAST_DIFFERENCE: f64 = 0.22;

#[derive(Clone)]
pub(super) struct Likeness {
    /// The share of pixels that are lit.
    cover: f64,
    /// How much neighbouring pixels differ, against their light.
    detail: f64,
    blocks: Vec<f64>,
}

impl Likeness {
    /// `None` if it cannot be drawn without a complaint.
    pub(super) fn of(figure: &Genome) -> Option<Self> {
        let value = figure.written();
        let layer = match figure {
            Genome::System(_) => {
                json!({"type": "ifs", "system": value, "color": "white", "foliage": 0, "fit": "stretch"})
            }
            Genome::Flame(_) => {
                json!({"type": "flame", "flame": value, "palette": ["white"], "samples": 300_000})
            }
            Genome::Lsystem { .. } => {
                json!({"type": "lsystem", "system": value, "stroke": "white", "stroke_width": 0.6})
            }
        };
        let keys = json!({"size": [SIDE, SIDE], "background": "black", "layers": [layer]});
        let scene =
            Scene::load(&Source::of_value("mutation", &keys).ok()?, &Overrides::default()).ok()?;
        let renderer = Renderer::new(&scene, Quality::Draft);
        let levels: Vec<_> = renderer.draw(0.0).pixels().iter().map(|pixel| pixel[1]).collect();
        (scene.warnings().is_empty() && renderer.warnings().is_empty())
            .then(|| Self::of_levels(&levels))
    }

    fn of_levels(levels: &[u8]) -> Self {
        let mut blocks = vec![0.0; (SIDE / BLOCK).pow(2)];
        for (index, &level) in levels.iter().enumerate() {
            blocks[index / SIDE / BLOCK * (SIDE / BLOCK) + index % SIDE / BLOCK] +=
                f64::from(level);
        }
        let changes = |step: usize| {
            levels.iter().zip(&levels[step..]).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>()
        };
        Self {
            cover: levels.iter().filter(|&&level| level > LIT).count() as f64 / levels.len() as f64,
            detail: (changes(1) + changes(SIDE)) / blocks.iter().sum::<f64>().max(1.0),
            blocks,
        }
    }

    /// Dust, a line or a blob. An original that is unusually full or fine sets no higher bar.
    pub(super) fn is_dull(&self, original: Option<&Self>) -> bool {
        const USUAL_COVER: f64 = 0.25;
        const USUAL_DETAIL: f64 = 0.45;
        let (cover, detail) =
            original.map_or((1.0, 1.0), |original| (original.cover, original.detail));
        self.cover <= LEAST_COVER * cover.min(USUAL_COVER)
            || self.detail < LEAST_DETAIL * detail.min(USUAL_DETAIL)
    }

    pub(super) fn differs_from(&self, other: &Self) -> bool {
        let pairs = || self.blocks.iter().zip(&other.blocks);
        pairs().map(|(a, b)| (a - b).abs()).sum::<f64>()
            > LEAST_DIFFERENCE * pairs().map(|(a, b)| a.max(*b)).sum::<f64>()
    }
}

//! Finds where a flame lies and how dense it is, from a few thousand samples.

use kurbo::{Point, Rect};

use crate::camera::Camera;
use crate::flame::Flame;
use crate::game::{Rules, Swarm};

/// The size of the swarm, and its steps before and while it is watched.
const POINTS: usize = 256;
const SETTLING_STEPS: u32 = 60;
const STEPS: usize = 160;

/// Many flames reach to infinity, thinly. The *body* is what remains when this share of the samples
/// is left out at each side. The window holds all but the strays, unless they lie further from
/// the body than a share of its size.
const OUTSIDE_BODY: f64 = 0.04;
const STRAYS: f64 = 0.0002;
const MOST_FRINGE: f64 = 0.2;

/// Density is measured on a grid with so many cells along the window's longer side.
const GRID: usize = 48;
/// The density that the typical sample is exposed to.
const TYPICAL_DENSITY: f64 = 0.22;

/// Why a flame has no picture to frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unframeable {
    /// Every map is hidden, or there is none.
    #[error("none of the flame's points is shown")]
    Invisible,
    /// The maps stretch more than they shrink.
    #[error("the flame's points fly off to infinity")]
    Explodes,
    /// The maps agree on one point.
    #[error("the flame shrinks to a single point")]
    Collapses,
}

/// What a short chaos game shows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    pub(crate) window: Rect,
    pub(crate) exposure: f64,
}

impl Survey {
    /// One window and exposure for all the poses.
    pub(crate) fn of(poses: &[Flame]) -> Result<Self, Unframeable> {
        let steps = STEPS.div_ceil(poses.len().isqrt().max(1));
        let games: Vec<_> =
            poses.iter().filter_map(Rules::new).map(|rules| Game::play(&rules, steps)).collect();
        let window =
            window(&games.iter().flat_map(|game| &game.shown).copied().collect::<Vec<_>>())?;
        let mut densities: Vec<_> =
            games.iter().filter_map(|game| game.typical_density(window)).collect();
        let density = quantile(&mut densities, 0.5).ok_or(Unframeable::Invisible)?;
        Ok(Self { window, exposure: TYPICAL_DENSITY / density })
    }
}

impl Flame {
    /// The flame with a camera and an exposure that suit it.
    pub fn framed(self) -> Result<Self, Unframeable> {
        let poses = [self.clone()];
        self.framed_for(&poses)
    }

    /// Like [`Flame::framed`], with one camera and exposure for all the poses that it will take.
    pub fn framed_for(mut self, poses: &[Self]) -> Result<Self, Unframeable> {
        let Survey { window, exposure } = Survey::of(poses)?;
        self.camera = Camera { window, rotate: 0.0 };
        self.tone.exposure = exposure;
        Ok(self)
    }
}

struct Game {
    shown: Vec<Point>,
    /// The number of samples, hidden ones included.
    taken: usize,
}

impl Game {
    fn play(rules: &Rules, steps: usize) -> Self {
        let mut swarm = Swarm::new(POINTS, 0);
        swarm.settle(rules, SETTLING_STEPS);
        let mut game = Self { shown: Vec::new(), taken: 0 };
        for _ in 0..steps {
            let samples = swarm.step(rules);
            let points =
                samples.x.iter().zip(samples.y).map(|(&x, &y)| Point::new(x.into(), (-y).into()));
            game.shown.extend(points.filter(|point| point.is_finite()));
            game.taken += samples.valid;
        }
        game
    }

    /// The median, over the samples in the window, of the share of all samples per unit of area.
    fn typical_density(&self, window: Rect) -> Option<f64> {
        let side = window.size().max_side() / GRID as f64;
        let cell = |point: &Point| {
            let offset = (*point - window.origin()) / side;
            (offset.y as usize).min(GRID - 1) * GRID + (offset.x as usize).min(GRID - 1)
        };
        let cells: Vec<_> =
            self.shown.iter().filter(|point| window.contains(**point)).map(cell).collect();
        let mut counts = vec![0.0; GRID * GRID];
        cells.iter().for_each(|&cell| counts[cell] += 1.0);
        let typical =
            quantile(&mut cells.iter().map(|&cell| counts[cell]).collect::<Vec<_>>(), 0.5)?;
        Some(typical / (self.taken as f64 * side * side))
    }
}

fn window(points: &[Point]) -> Result<Rect, Unframeable> {
    /// No flame that is meant to be seen is larger, or smaller for its distance from the origin.
    const LARGEST: f64 = 1e4;
    const SMALLEST: f64 = 1e-4;
    /// A line is given a window at least this broad, for its length.
    const NARROWEST: f64 = 0.01;

    let extent = |coordinate: fn(&Point) -> f64| {
        let mut values: Vec<_> = points.iter().map(coordinate).collect();
        let mut at = |share| quantile(&mut values, share).ok_or(Unframeable::Invisible);
        let (low, high) = (at(OUTSIDE_BODY)?, at(1.0 - OUTSIDE_BODY)?);
        let fringe = MOST_FRINGE * (high - low);
        Ok((at(STRAYS)?.max(low - fringe), at(1.0 - STRAYS)?.min(high + fringe)))
    };
    let ((left, right), (bottom, top)) = (extent(|point| point.x)?, extent(|point| point.y)?);
    let window = Rect::new(left, bottom, right, top);
    let size = window.size().max_side();
    if size > LARGEST {
        Err(Unframeable::Explodes)
    } else if size < SMALLEST * (1.0 + window.center().to_vec2().length()) {
        Err(Unframeable::Collapses)
    } else {
        Ok(window
            .union(Rect::from_center_size(window.center(), (NARROWEST * size, NARROWEST * size))))
    }
}

/// The value that a share of the others lie below. It reorders them.
fn quantile(values: &mut [f64], share: f64) -> Option<f64> {
    let rank = (share * values.len().checked_sub(1)? as f64).round() as usize;
    Some(*values.select_nth_unstable_by(rank, f64::total_cmp).1)
}

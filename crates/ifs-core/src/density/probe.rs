//! Estimating a plan's error, from a few small windows of its picture.
//!
//! Each window is drawn twice: by the plan, and with every cloud one level coarser. The second error
//! is a known multiple of the first, so the difference between the two pictures tells the size of
//! both, as in Richardson's extrapolation.
//!
//! The *error* is that of ln(1 + m / knee), where m is a pixel's mass and the knee is a share of the
//! typical mass. That is the relative error where the figure is bright, and less where it is faint.
//! It is taken as a root mean square over the lit pixels.

use kurbo::{Point, Rect};

use super::faintness::typical;
use super::grid::Stamps;
use super::plan::{Plan, Subject};
use super::pyramid::{LEAST_TOP, Pyramid};
use super::window::Window;

/// The difference between the two pictures, over the finer one's error. It would be 2.1 if their
/// errors were independent, and 0.9 if they were in proportion. Measured on public systems.
const DIFFERENCE_PER_ERROR: f64 = 1.7;

/// The same where the pyramid grows slowly. Each step loses a little of the measure's spread, and
/// those losses add up alike in both pictures. It suits a game too, whose points lead the windows
/// to the dense parts, where there is least grain.
const DIFFERENCE_PER_SLOW_ERROR: f64 = 1.0;

/// How many windows are drawn, and the pixels across each. By trial.
const WINDOWS: usize = 20;
const WINDOW_SIDE: f64 = 13.0;

/// About how many points the windows' places are chosen from.
const MOST_CANDIDATES: usize = 1500;

/// The knee, and the mass at which a pixel counts as wholly lit, as shares of the typical mass.
const KNEE: f64 = 0.22;
const LIT: f64 = 0.005;

pub(super) struct Probe {
    windows: Vec<Window>,
    exposure: f64,
}

impl Probe {
    /// Spreads the windows evenly over the lit part of the view.
    pub(super) fn new(pyramid: &Pyramid, subject: &Subject, exposure: f64) -> Self {
        let candidates = candidates(pyramid, subject);
        let lit_mass = LIT * typical(candidates.iter().map(|&(_, mass)| (1.0, mass))) / exposure;
        let litness = |mass: f64| (mass / lit_mass).min(1.0);
        let interval =
            candidates.iter().map(|&(_, mass)| litness(mass)).sum::<f64>() / WINDOWS as f64;

        // Systematic sampling: a window whenever the running sum passes another interval.
        let (mut windows, mut running_sum) = (Vec::new(), interval / 2.0);
        for (point, mass) in candidates {
            running_sum += litness(mass);
            if running_sum >= interval {
                running_sum %= interval;
                let square = Rect::from_center_size(point, (WINDOW_SIDE, WINDOW_SIDE));
                // In a figure with a tiny core, most would otherwise be drawn on the same spot.
                if !windows.iter().any(|window: &Window| window.rect().contains(point)) {
                    windows.push(Window::covering(square.intersect(subject.view)));
                }
            }
        }
        Self { windows, exposure }
    }

    pub(super) fn error(&self, plan: &Plan, pyramid: &Pyramid) -> f64 {
        let [fine, coarse] = [plan, &plan.coarser()].map(|plan| {
            let stamps = Stamps::new(plan, pyramid);
            let masses = self.windows.iter().flat_map(|&window| stamps.draw(window, false).mass);
            masses.map(f64::from).collect::<Vec<_>>()
        });
        let typical = typical(fine.iter().map(|&mass| (1.0, mass))) / self.exposure;
        let (mut squares, mut lit) = (0.0, 0.0);
        for (fine, coarse) in fine.into_iter().zip(coarse).filter(|&(fine, _)| fine > 0.0) {
            // The difference of two logarithms is about the difference over the mean.
            let difference = (fine - coarse) / (KNEE * typical + (fine + coarse) / 2.0);
            squares += difference * difference;
            lit += (fine / (LIT * typical)).min(1.0);
        }
        let ratio = if pyramid.grows_slowly() || pyramid.is_played() {
            DIFFERENCE_PER_SLOW_ERROR
        } else {
            DIFFERENCE_PER_ERROR
        };
        (squares / f64::max(lit, 1.0)).sqrt() / ratio
    }
}

/// Points of the figure that are in view, with their masses: a coarse cloud, through every root.
fn candidates(pyramid: &Pyramid, subject: &Subject) -> Vec<(Point, f64)> {
    let is_few =
        |level: &usize| pyramid.cloud(*level).points * subject.roots.len() <= MOST_CANDIDATES;
    let cloud = pyramid.cloud((0..=LEAST_TOP).rev().find(is_few).unwrap_or(0));
    let images = subject.roots.iter().flat_map(|root| {
        cloud.points().map(|(point, mass)| (root.transform * point, root.weight * mass))
    });
    let in_view: Vec<_> = images.filter(|&(point, _)| subject.view.contains(point)).collect();
    if in_view.len() >= WINDOWS {
        return in_view;
    }
    // The view shows too little of any root for such a cloud to tell where. So all of it is tried.
    let squares = Window::covering(subject.view)
        .squares((subject.view.area() / WINDOWS as f64).sqrt() as usize + 1);
    let lattice = squares.map(|square| square.rect().center());
    in_view.into_iter().map(|(point, _)| point).chain(lattice).map(|point| (point, 1.0)).collect()
}

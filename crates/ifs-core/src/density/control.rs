//! Finding a plan that meets the tolerance, within the budget.
//!
//! The first plan has a wide spacing. While its error is too large, the spacing is narrowed by as much
//! as should make it small enough. No points are thrown away but the probe's: a finer plan builds on the same clouds.

use super::cloud::union;
use super::level::LEVEL_RATIO;
use super::plan::{Plan, Subject};
use super::probe::Probe;
use super::pyramid::Pyramid;

/// The first plan's spacing, in pixels. Few figures would do with a wider one. By trial.
pub(super) const FIRST_SPACING: f64 = 0.6;

/// The default tolerance: a little over one level in 255, under a logarithmic tone.
pub(super) const USUAL_TOLERANCE: f64 = 0.013;

/// A wider tolerance starts at a wider spacing, by up to this factor. By trial.
const MOST_FIRST_WIDENING: f64 = 1.1;

/// However small the budget, the spacing is no wider than this. At that, a picture is a blur.
const WIDEST_SPACING: f64 = 64.0;

/// However small the tolerance, it is no narrower than this.
const NARROWEST_SPACING: f64 = 0.02;

/// A probe may miss the grain in a game's faint outskirts, so a game starts at a spacing that
/// usually meets the tolerance. By trial.
const GAME_SPACING_PER_TOLERANCE: f64 = 11.0;

/// An error is forecast to fall by this factor at most. Further on, it is probed again.
const MOST_FORECAST_GAIN: f64 = 4.0;

/// Each plan aims at this much less error than the last at least, since levels come in steps.
const LEAST_GAIN: f64 = 1.2;

/// A plan is *cheap* if it has fewer points than this for each pixel of the figure's box. Less error
/// then costs little time, so it is refined further, down to this share of the tolerance. By trial.
const CHEAP_POINTS_PER_PIXEL: f64 = 20.0;
const LEAST_SHARE_OF_TOLERANCE: f64 = 0.5;

#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub tolerance: f64,
    pub budget: f64,
    pub exposure: f64,
    pub refines_cheap_plans: bool,
}

/// Grows the pyramid as far as the plan needs, and returns the plan and its estimated error.
pub(super) fn settle(pyramid: &mut Pyramid, subject: &Subject, goal: Goal) -> (Plan, f64) {
    let boxes = subject.roots.iter().map(|root| pyramid.tree().footprint(root));
    let pixels = union(boxes).intersect(subject.view).area().max(1.0);
    let least_share = if goal.refines_cheap_plans { LEAST_SHARE_OF_TOLERANCE } else { 1.0 };
    let tolerance_for = |plan: &Plan| {
        let expense = plan.points / (CHEAP_POINTS_PER_PIXEL * pixels);
        goal.tolerance * libm::cbrt(expense).clamp(least_share, 1.0)
    };
    let probe = Probe::new(pyramid, subject, goal.exposure);
    let mut plan = first_plan(pyramid, subject, goal);
    pyramid.grow_to(plan.top);
    let mut error = probe.error(&plan, pyramid);
    let mut last_probed = error;
    while error > tolerance_for(&plan) {
        // The points grow with the gain, and a cheap plan's tolerance with their cube root.
        let gain = libm::pow(error / tolerance_for(&plan), 0.75).max(error / goal.tolerance);
        let Some(finer) = finer_plan(pyramid, subject, &plan, gain, goal.budget) else {
            break;
        };
        error *= libm::pow(finer.coarseness() / plan.coarseness(), order(pyramid) / 2.0);
        plan = finer;
        if last_probed / error > MOST_FORECAST_GAIN {
            pyramid.grow_to(plan.top);
            error = probe.error(&plan, pyramid);
            last_probed = error;
        }
    }
    pyramid.grow_to(plan.top);
    (plan, error)
}

/// The power of the spacing that the error goes with. Grain falls more slowly than a grid's error.
fn order(pyramid: &Pyramid) -> f64 {
    if pyramid.is_played() { 1.0 } else { 2.0 }
}

/// The plan for the usual first spacing, or for the narrowest that the budget allows.
fn first_plan(pyramid: &Pyramid, subject: &Subject, goal: Goal) -> Plan {
    let of_a_game =
        (GAME_SPACING_PER_TOLERANCE * goal.tolerance).clamp(NARROWEST_SPACING, FIRST_SPACING);
    let widening = (goal.tolerance / USUAL_TOLERANCE).sqrt().clamp(1.0, MOST_FIRST_WIDENING);
    let spacing = if pyramid.is_played() { of_a_game } else { FIRST_SPACING * widening };
    let mut plan = Plan::quickest(pyramid, subject, spacing);
    while plan.work > goal.budget && plan.spacing < WIDEST_SPACING {
        plan = Plan::quickest(pyramid, subject, plan.spacing * LEVEL_RATIO);
    }
    plan
}

/// A plan that aims at `gain` times less error, or at as much of that as can be had.
fn finer_plan(
    pyramid: &Pyramid,
    subject: &Subject,
    plan: &Plan,
    gain: f64,
    budget: f64,
) -> Option<Plan> {
    let is_possible = |finer: &Plan| {
        finer.spacing >= NARROWEST_SPACING
            && finer.is_complete
            && pyramid.work + finer.work <= budget
    };
    let gains = std::iter::successors(Some(gain.clamp(LEAST_GAIN, MOST_FORECAST_GAIN)), |gain| {
        Some(gain / LEVEL_RATIO)
    });
    let gains = gains.take_while(|&gain| gain >= LEAST_GAIN);
    gains
        .map(|gain| {
            Plan::quickest(pyramid, subject, plan.spacing / libm::pow(gain, order(pyramid).recip()))
        })
        .find(is_possible)
}

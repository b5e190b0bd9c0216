//! Finding a plan that meets the tolerance, within the budget.
//!
//! The first plan has a wide spacing. While its error is too large, the spacing is narrowed by whole
//! levels. No points are thrown away but the probe's: a finer plan builds on the same clouds.

use super::level::LEVEL_RATIO;
use super::plan::{Plan, Subject};
use super::probe::{GAIN_OF_A_LEVEL, Probe};
use super::pyramid::Pyramid;

/// The first plan's spacing, in pixels. Few figures would do with a wider one. By trial.
pub(super) const FIRST_SPACING: f64 = 0.6;

/// However small the budget, the spacing is no wider than this. At that, a picture is a blur.
const WIDEST_SPACING: f64 = 64.0;

/// However small the tolerance, it is no narrower than this.
const NARROWEST_SPACING: f64 = 0.02;

/// An error is forecast this many levels ahead at most. Further on, it is probed again.
const MOST_LEVELS_AHEAD: usize = 2;

/// With fewer points than this for each pixel, a picture takes less time to plot than to tone. It
/// is then refined to this share of the tolerance. By trial.
const CHEAP_POINTS_PER_PIXEL: f64 = 1.0;
const CHEAP_SHARE_OF_TOLERANCE: f64 = 0.5;

#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub tolerance: f64,
    pub budget: f64,
    pub exposure: f64,
}

/// Grows the pyramid as far as the plan needs, and returns the plan and its estimated error.
pub(super) fn settle(pyramid: &mut Pyramid, subject: &Subject, goal: Goal) -> (Plan, f64) {
    let is_enough = |plan: &Plan, error: f64| {
        let is_cheap = plan.points < CHEAP_POINTS_PER_PIXEL * subject.view.area();
        error <= goal.tolerance * if is_cheap { CHEAP_SHARE_OF_TOLERANCE } else { 1.0 }
    };
    let probe = Probe::new(pyramid, subject, goal.exposure);
    let mut plan = first_plan(pyramid, subject, goal.budget);
    pyramid.grow_to(plan.top);
    let (mut error, mut levels_ahead) = (probe.error(&plan, pyramid), 0);
    while !is_enough(&plan, error) {
        if levels_ahead == MOST_LEVELS_AHEAD {
            pyramid.grow_to(plan.top);
            (error, levels_ahead) = (probe.error(&plan, pyramid), 0);
        } else if let Some(finer) = finer_plan(pyramid, subject, &plan, goal.budget) {
            (plan, error, levels_ahead) = (finer, error / GAIN_OF_A_LEVEL, levels_ahead + 1);
        } else {
            break;
        }
    }
    pyramid.grow_to(plan.top);
    (plan, error)
}

/// The plan for the usual first spacing, or for the narrowest that the budget allows.
fn first_plan(pyramid: &Pyramid, subject: &Subject, budget: f64) -> Plan {
    let mut plan = Plan::quickest(pyramid, subject, FIRST_SPACING);
    while plan.work > budget && plan.spacing < WIDEST_SPACING {
        plan = Plan::quickest(pyramid, subject, plan.spacing * LEVEL_RATIO);
    }
    plan
}

/// The plan that is one level finer, if the pyramid can give that within the budget.
fn finer_plan(pyramid: &Pyramid, subject: &Subject, plan: &Plan, budget: f64) -> Option<Plan> {
    let finer = Plan::quickest(pyramid, subject, plan.spacing / LEVEL_RATIO);
    let is_possible = finer.spacing >= NARROWEST_SPACING && finer.is_complete;
    (is_possible && pyramid.work + finer.work <= budget).then_some(finer)
}

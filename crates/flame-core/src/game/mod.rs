//! The chaos game, played by many points at once.
//!
//! Vector instructions pay only if neighbouring points take the same map. So at each step a
//! [`Swarm`] of points is shuffled and dealt out to the maps, in proportion to their weights, and
//! each map then runs over its own points in plain loops. Every point still sees maps drawn
//! independently, with the right odds.

mod cells;
mod deal;
mod histogram;
mod kernel;
mod plot;
mod points;
mod projection;
mod rules;
mod swarm;

pub(crate) use histogram::{Histogram, Sheet};
pub(crate) use plot::Plotter;
pub(crate) use points::MOST_POINTS;
pub(crate) use rules::Rules;
pub(crate) use swarm::Swarm;

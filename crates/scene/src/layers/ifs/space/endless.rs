//! `zoom: {endless: MAP}` in space. It works as in the plane, but what lies in front of the fixed
//! point and behind it would never leave the view. So only a ball around that point is shown.

use ifs3d_core::{DAffine3, DMat3, DVec3, Map, System};

use crate::input::{Checked, Report};
use crate::layers::ifs::endless::{MOST_MAGNIFICATION, Refusal, TRIALS, deep_enough, map_of};
use crate::layers::ifs::evolution::Evolution;
use crate::layers::zoom::EndlessKeys;

/// The ball's radius, against the canvas's reach. The figure fades out towards its surface.
const BEYOND_THE_CANVAS: f64 = 2.0;

pub(super) struct Endless {
    /// The ball's.
    pub radius: f64,
    /// The map; or the map applied twice, if it mirrors.
    step: Map,
    /// How many of those a whole clip takes.
    steps: f64,
    /// Takes the fixed point to the origin, and undoes as many as it starts at.
    start: DAffine3,
}

impl Endless {
    /// `reach` is how far the canvas reaches from `position`, in the world.
    pub(super) fn new(
        keys: &EndlessKeys,
        evolution: &Evolution<System>,
        reach: f64,
        report: &Report,
    ) -> Checked<Self> {
        let refuse = |why: Refusal| why.report(keys, report);
        let (system, index) = map_of(keys, evolution, report)?;
        let map = &system.maps()[index];
        let matrix = map.transform().matrix3;
        let (step, steps) = match matrix.determinant() {
            volume if volume.abs() < 1e-12 => return Err(refuse(Refusal::Flattens)),
            0.0.. => (map.clone(), keys.times),
            _ if keys.times % 2.0 == 0.0 => (linear(matrix * matrix), keys.times / 2.0),
            _ => return Err(refuse(Refusal::Mirrors)),
        };
        let center = map.fixed_point().filter(|_| matrix.determinant().abs() < 1.0);
        let center = center.ok_or_else(|| refuse(Refusal::DoesNotShrink))?;

        let (radius, stretch) = (BEYOND_THE_CANVAS * reach, |matrix| linear(matrix).contraction());
        let lengths = [radius, clearance(system, index, center), system.bounds().length()];
        let deep = deep_enough(matrix, DMat3::IDENTITY, stretch, lengths).map_err(refuse)?;
        if stretch((deep * step.transform().matrix3).inverse()) > MOST_MAGNIFICATION {
            return Err(refuse(Refusal::ShrinksUnevenly));
        }
        let start = DAffine3::from_mat3(deep.inverse()) * DAffine3::from_translation(-center);
        Ok(Self { radius, step, steps, start })
    }

    /// From the system's space to the world, when this share of the clip has passed.
    pub(super) fn at(&self, share: f64) -> DAffine3 {
        let part = self.step.part_way((self.steps * share).rem_euclid(1.0)).unwrap_or_default();
        DAffine3::from_mat3(part.inverse()) * self.start
    }
}

fn linear(matrix: DMat3) -> Map {
    Map::from_transform(DAffine3::from_mat3(matrix))
}

/// How near the other maps' copies come to a point.
fn clearance(system: &System, own: usize, center: DVec3) -> f64 {
    let game = system.chaos_game(0).take(TRIALS.min(250 * TRIALS / system.maps().len()));
    let trials: Vec<_> =
        game.map(|visit| visit.point).chain(system.hull().iter().copied()).collect();
    let others =
        (0..system.maps().len()).filter(|&map| map != own && system.probabilities()[map] > 0.0);
    let distances = others.flat_map(|map| {
        let transform = system.maps()[map].transform();
        trials.iter().map(move |&point| transform.transform_point3(point).distance(center))
    });
    distances.fold(f64::MAX, f64::min)
}

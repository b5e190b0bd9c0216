//! Places on an attractor in space. They are addresses, so they move with the maps.

use ifs_core::Address;
use ifs3d_core::{DVec3, System};

use super::geometry::{Geometry, Snapshot};
use crate::layers::ifs::evolution::Moment;

/// A place is known to this share of the figure's size.
const PRECISION: f64 = 0.004;

/// Random places that are chosen from.
const CANDIDATES: usize = 2500;

/// A random place, with its point in a figure that has its pivot at the origin and a radius of 1.
pub(super) struct Candidate {
    pub address: Address,
    pub point: DVec3,
    /// From 0 at the figure's foot to 1 at its top.
    pub height: f64,
}

impl Candidate {
    /// How far it is from the axis that the figure turns about.
    pub(super) fn reach(&self) -> f64 {
        self.point.with_y(0.0).length()
    }
}

/// The same number of places in each keyed system. Each goes over into its like in a morph.
pub(super) struct Places(Vec<Vec<Address>>);

impl Places {
    /// `choose` gives indices among candidates, of which there are `more` than the usual number.
    pub(super) fn chosen(
        geometry: &Geometry,
        seed: u64,
        more: usize,
        choose: impl Fn(&[Candidate]) -> Vec<usize>,
    ) -> Self {
        let evolution = &geometry.evolution;
        let mut all: Vec<Vec<Address>> = Vec::new();
        for (key, system) in evolution.keyed().iter().enumerate() {
            if let Some(same) = all.get(evolution.first_like(key)) {
                all.push(same.clone());
                continue;
            }
            let (stance, bounds) = (geometry.stance_of(key), system.bounds());
            let candidate = |address: Address| {
                let point = system.point_at(&address);
                let height = (point.y - bounds.min.y) / bounds.size().y.max(1e-100);
                Candidate { address, point: (point - stance.pivot) / stance.radius, height }
            };
            let addresses = tips(system)
                .chain(system.random_addresses(seed, PRECISION).take(CANDIDATES + more));
            let candidates: Vec<_> = addresses.map(candidate).collect();
            all.push(
                choose(&candidates)
                    .into_iter()
                    .map(|index| candidates[index].address.clone())
                    .collect(),
            );
        }
        Self(all)
    }

    /// Where they are in the first keyed system.
    pub(super) fn first(&self, geometry: &Geometry) -> Vec<DVec3> {
        self.0[0].iter().map(|address| geometry.evolution.keyed()[0].point_at(address)).collect()
    }

    /// Where each is now, and how much of the copy that it is on is shown.
    pub(super) fn at(
        &self,
        geometry: &Geometry,
        now: &Snapshot,
        only: Option<&[f64]>,
    ) -> Vec<(DVec3, f64)> {
        let seen = |address: &Address| {
            let shown = only.zip(address.0.first()).map_or(1.0, |(only, &map)| only[map]);
            (now.system.point_at(address), shown)
        };
        let Moment { key, morph } = geometry.evolution.moment(now.time);
        let Some((morph, progress)) = morph else { return self.0[key].iter().map(seen).collect() };
        let [from, to] = [0, 1].map(|end| {
            // Of the maps that one splits into, the first stands for it.
            let mut stand_ins = vec![0; geometry.evolution.keyed()[key + end].maps().len()];
            morph
                .pairs()
                .iter()
                .enumerate()
                .rev()
                .for_each(|(index, pair)| stand_ins[pair[end]] = index);
            let translated = move |address: &Address| {
                Address(address.0.iter().map(|&map| stand_ins[map]).collect())
            };
            self.0[key + end].iter().map(translated).map(|address| seen(&address))
        });
        let between = |((from, was), (to, is)): ((DVec3, f64), (DVec3, f64))| {
            (from.lerp(to, progress), was + (is - was) * progress)
        };
        from.zip(to).map(between).collect()
    }
}

/// The fixed points of the first maps, which chance seldom comes near.
fn tips(system: &System) -> impl Iterator<Item = Address> {
    const MOST: usize = 32;
    const STEPS: usize = 300;
    let is_on_it =
        |map: &usize| system.probabilities()[*map] > 0.0 && system.maps()[*map].contraction() < 1.0;
    (0..system.maps().len()).filter(is_on_it).take(MOST).map(|map| Address(vec![map; STEPS]))
}

/// The index of the candidate with the highest score.
pub(super) fn best(candidates: &[Candidate], score: impl Fn(&Candidate) -> f64) -> usize {
    let scores = candidates.iter().map(score).enumerate();
    scores.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}

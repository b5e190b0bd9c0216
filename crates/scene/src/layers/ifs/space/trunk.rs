//! A map named `trunk`. Its copy is only a thin tree, so it is given a solid core, and the colour of bark.

use ifs3d_core::draw::Rod;
use ifs3d_core::{Camera, DVec3, System};

use crate::frame::{Figure3d, Finish};
use crate::layers::ifs::evolution::{Evolution, Moment, is_map_called};

const NAME: &str = "trunk";

/// The core's radius at its foot and at its top, against the copy's greatest.
const RADII: [f64; 2] = [1.15, 0.8];

/// The core is no thicker than this share of its length, whatever the copy is.
const STOUTEST: f64 = 0.15;

/// For each map at `time`, from 0 to 1: how far it is a trunk.
pub(super) fn wood(evolution: &Evolution<System>, time: f64) -> Vec<f64> {
    evolution.for_each_map(time, |system, map| f64::from(is_map_called(system, map, NAME)))
}

/// From 0 to 1: how far the system at `time` has one.
pub(super) fn presence(evolution: &Evolution<System>, time: f64) -> f64 {
    let of_key = |key: usize| {
        let system = &*evolution.keyed()[key];
        f64::from((0..system.maps().len()).any(|map| is_map_called(system, map, NAME)))
    };
    let Moment { key, morph } = evolution.moment(time);
    morph.map_or(of_key(key), |(_, progress)| {
        of_key(key) + (of_key(key + 1) - of_key(key)) * progress
    })
}

pub(super) fn add(figure: &mut Figure3d) {
    let (system, only) = (&figure.figure.system, &figure.figure.only);
    let Camera { pivot, .. } = figure.camera;
    let bounds = system.bounds();
    for (index, map) in system.maps().iter().enumerate() {
        let share = figure.wood[index] * only.as_ref().map_or(1.0, |only| only[index]);
        if share * system.probabilities()[index] <= 0.0 {
            continue;
        }
        let copy = |point: DVec3| map.transform().transform_point3(point);
        let mut ends = [bounds.min.y, bounds.max.y].map(|y| copy(pivot.with_y(y)));
        ends.sort_by(|a, b| a.y.total_cmp(&b.y));
        let along = (ends[1] - ends[0]).normalize_or(DVec3::Y);
        let from_axis =
            |point: &DVec3| (copy(*point) - ends[0]).reject_from_normalized(along).length();
        let widest = system.hull().iter().map(from_axis).fold(0.0, f64::max);
        let radius = share * widest.min(STOUTEST * ends[0].distance(ends[1]));
        let rod = Rod { ends, radii: RADII.map(|part| part * radius), is_cut: true };
        figure.rods.push((rod, Finish::Wood));
    }
}

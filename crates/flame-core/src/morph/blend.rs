//! The numbers of a flame part of the way to another.

use ifs_core::{Pairing, System};
use kurbo::Affine;

use super::skeleton::skeleton;
use crate::camera::{Camera, Viewpoint};
use crate::flame::Flame;
use crate::look::{Smoothing, Tone};
use crate::map::{Map, affine_map};
use crate::variation::Variation;

pub(super) fn lerp(from: f64, to: f64, progress: f64) -> f64 {
    from + (to - from) * progress
}

/// All but the camera's window and the exposure, which the course sets.
pub(super) fn flames(morph: &ifs_core::Morph, from: &Flame, to: &Flame, progress: f64) -> Flame {
    let nearer = if progress < 0.5 { from } else { to };
    let Some((start, end)) = skeleton(from).zip(skeleton(to)) else { return nearer.clone() };
    let bones = morph.between(&start, &end, progress);

    let paired = morph.pairs().iter().zip(bones.maps()).map(|(&[i, j], bone)| {
        let (start, end) = (&from.maps[i], &to.maps[j]);
        let has_xaos = !(start.xaos.is_empty() && end.xaos.is_empty());
        let pairs = morph.pairs().iter().filter(|_| has_xaos);
        let xaos = pairs.map(|&[i, j]| lerp(start.xaos_to(i), end.xaos_to(j), progress)).collect();
        Map {
            weight: bone.weight().unwrap_or(0.0),
            xaos,
            ..maps(start, end, bone.transform(), progress)
        }
    });
    let mut final_maps = (0..from.final_maps().count().max(to.final_maps().count())).map(|index| {
        let [start, end] = [from, to]
            .map(|flame| flame.final_maps().nth(index).cloned().unwrap_or_else(Map::identity));
        maps(
            &start,
            &end,
            turned(start.affine.transform(), end.affine.transform(), progress),
            progress,
        )
    });
    Flame {
        maps: paired.collect(),
        final_map: final_maps.next(),
        more_final_maps: final_maps.collect(),
        symmetry: nearer.symmetry,
        palette: from.palette.mixed(&to.palette, progress),
        tone: tones(&from.tone, &to.tone, progress),
        smoothing: smoothings(&from.smoothing, &to.smoothing, progress),
        camera: Camera {
            rotate: angles(from.camera.rotate, to.camera.rotate, progress),
            ..nearer.camera
        },
        viewpoint: viewpoints(&from.viewpoint, &to.viewpoint, progress),
        curves: from.curves.mixed(&to.curves, progress),
    }
}

/// In degrees, the short way round.
fn angles(from: f64, to: f64, progress: f64) -> f64 {
    from + ((to - from + 180.0).rem_euclid(360.0) - 180.0) * progress
}

fn viewpoints(from: &Viewpoint, to: &Viewpoint, progress: f64) -> Viewpoint {
    Viewpoint {
        yaw: angles(from.yaw, to.yaw, progress),
        bank: angles(from.bank, to.bank, progress),
        pitch: angles(from.pitch, to.pitch, progress),
        height: lerp(from.height, to.height, progress),
        perspective: lerp(from.perspective, to.perspective, progress),
        depth_blur: lerp(from.depth_blur, to.depth_blur, progress),
        ..if progress < 0.5 { *from } else { *to }
    }
}

fn maps(from: &Map, to: &Map, affine: Affine, progress: f64) -> Map {
    Map {
        affine: affine_map(affine),
        variations: variations(&from.variations, &to.variations, progress),
        post: turned(from.post, to.post, progress),
        color: lerp(from.color, to.color, progress),
        color_speed: lerp(from.color_speed, to.color_speed, progress),
        visibility: lerp(from.visibility, to.visibility, progress),
        spins: from.spins || to.spins,
        ..Map::identity()
    }
}

/// An affine map part of the way to another. It turns, rather than shrinks.
pub fn turned(from: Affine, to: Affine, progress: f64) -> Affine {
    match [from, to].map(|transform| System::new(vec![affine_map(transform).with_weight(1.0)])) {
        [Ok(start), Ok(end)] if from != to => {
            ifs_core::Morph::as_written(&start, &end, Pairing::Index).at(progress).maps()[0]
                .transform()
        }
        _ => from,
    }
}

/// A variation that only one end has fades, and keeps that end's parameters.
fn variations(from: &[Variation], to: &[Variation], progress: f64) -> Vec<Variation> {
    let blends_with =
        |start: &Variation, end: &Variation| start.is_like(end) && start.own == end.own;
    let mut blended = Vec::new();
    for start in from {
        match to.iter().find(|end| blends_with(start, end)) {
            Some(end) => {
                let values =
                    start.values.iter().zip(&end.values).map(|(&a, &b)| lerp(a, b, progress));
                let weight = lerp(start.weight, end.weight, progress);
                blended.push(Variation { weight, values: values.collect(), ..start.clone() });
            }
            None => blended.push(start.faded(1.0 - progress)),
        }
    }
    let newcomers = to.iter().filter(|end| !from.iter().any(|start| blends_with(start, end)));
    blended.extend(newcomers.map(|end| end.faded(progress)));
    blended
}

fn tones(from: &Tone, to: &Tone, progress: f64) -> Tone {
    Tone {
        brightness: lerp(from.brightness, to.brightness, progress),
        contrast: lerp(from.contrast, to.contrast, progress),
        balance: [0, 1, 2]
            .map(|channel| lerp(from.balance[channel], to.balance[channel], progress)),
        gamma: lerp(from.gamma, to.gamma, progress),
        gamma_threshold: lerp(from.gamma_threshold, to.gamma_threshold, progress),
        vibrancy: lerp(from.vibrancy, to.vibrancy, progress),
        highlight_power: lerp(from.highlight_power, to.highlight_power, progress),
        ..if progress < 0.5 { *from } else { *to }
    }
}

fn smoothings(from: &Smoothing, to: &Smoothing, progress: f64) -> Smoothing {
    Smoothing {
        filter_radius: lerp(from.filter_radius, to.filter_radius, progress),
        estimator_radius: lerp(from.estimator_radius, to.estimator_radius, progress),
        estimator_minimum: lerp(from.estimator_minimum, to.estimator_minimum, progress),
        estimator_curve: lerp(from.estimator_curve, to.estimator_curve, progress),
        ..if progress < 0.5 { *from } else { *to }
    }
}

//! Where ornaments, lights and the star hang on a figure in space.

use std::f64::consts::TAU;
use std::ops::Range;

use ifs_core::Random;
use ifs3d_core::DVec3;
use ifs3d_core::draw::Rod;

use super::geometry::{Geometry, Snapshot};
use super::places::{Candidate, Places, best};
use crate::frame::{Color, Element, Figure3d, Finish, Lamp, Spot};
use crate::layers::ifs::decor_keys::{Decor, DecorSet};

/// To tell how far out a place is, it is compared with those in its part of the figure: one of so
/// many levels, and of so many sectors round the axis.
const LEVELS: usize = 10;
const SECTORS: usize = 4;

/// How far out things hang, as shares of the farthest in their part. Lights are further in, where
/// it is dark enough for them to show.
const ORNAMENTS: Range<f64> = 0.76..1.01;
const LIGHTS: Range<f64> = 0.64..0.86;

/// How high they hang, as shares of the figure's height.
const HEIGHTS: Range<f64> = 0.16..0.88;

/// An ornament's centre is this many of its radii below its place, and this many further out.
const HANGING: f64 = 1.1;
const CLEARING: f64 = 1.0;

/// A bulb is small, and so hangs down and out by more of its radii.
const BULB_HANGING: f64 = 3.2;
const BULB_CLEARING: f64 = 4.5;

/// Things at the top are this much smaller than those at the foot.
const TAPER: f64 = 0.42;

pub(super) struct PlacedDecor {
    pub decor: Decor,
    ornaments: Option<Hung>,
    lights: Option<Hung>,
    summit: Option<Places>,
}

/// The places of a [`DecorSet`], and the index of each one's colour.
struct Hung(Places, Vec<usize>);

impl Hung {
    fn new(set: &DecorSet, geometry: &Geometry, label: u64, reach: Range<f64>) -> Option<Self> {
        const CANDIDATES_FOR_ONE: usize = 8;
        let count = Some(set.count.most().ceil() as usize).filter(|&count| count > 0)?;
        let seed = Random::derive_seed(geometry.stage.seed, label);
        let places = Places::chosen(geometry, seed, CANDIDATES_FOR_ONE * count, |all| {
            spread(all, count, &reach)
        });
        let colors = set.deal(&places.first(geometry), DVec3::distance);
        Some(Self(places, colors))
    }

    /// Each one's index, its place and its radius in the world, and its colour. One that fades in grows.
    fn at(
        &self,
        set: &DecorSet,
        geometry: &Geometry,
        now: &Snapshot,
        only: Option<&[f64]>,
    ) -> Vec<(usize, DVec3, f64, Color)> {
        let (colors, presence) = (set.colors.at(now.time), set.count.presence(now.time));
        let (radius, [low, high]) =
            (set.diameter.at(now.time, now.size) / 2.0 * now.pixel, now.heights);
        let each = self.0.at(geometry, now, only).into_iter().zip(&self.1).enumerate();
        let all = each.map(|(index, ((point, shown), color))| {
            let taper = 1.0 - TAPER * ((point.y - low) / (high - low).max(1e-100)).clamp(0.0, 1.0);
            (
                index,
                point,
                radius * taper * shown * presence(index as f64 + 0.5),
                colors[color % colors.len()],
            )
        });
        all.filter(|(_, _, radius, _)| *radius > 0.0).collect()
    }
}

/// `count` places on the outside. Each is the farthest from those before it, so a larger count only adds.
fn spread(candidates: &[Candidate], count: usize, reach: &Range<f64>) -> Vec<usize> {
    let part = |own: &Candidate| {
        let sector = (libm::atan2(own.point.x, own.point.z) / TAU + 0.5) * SECTORS as f64;
        ((own.height * LEVELS as f64) as usize).min(LEVELS - 1) * SECTORS
            + (sector as usize).min(SECTORS - 1)
    };
    let mut farthest = [0.0_f64; LEVELS * SECTORS];
    candidates.iter().for_each(|own| farthest[part(own)] = farthest[part(own)].max(own.reach()));
    let is_outside = |own: &Candidate| {
        reach.contains(&(own.reach() / farthest[part(own)])) && HEIGHTS.contains(&own.height)
    };
    // The others are taken only when there is nothing else, as on a line.
    let mut clearances: Vec<_> =
        candidates.iter().map(|own| if is_outside(own) { f64::MAX } else { 1e-9 }).collect();
    let next = |_| {
        let chosen =
            (0..candidates.len()).max_by(|&a, &b| clearances[a].total_cmp(&clearances[b]))?;
        for (clearance, other) in clearances.iter_mut().zip(candidates) {
            let room = other.point.distance(candidates[chosen].point)
                / (1.0 - TAPER * other.height.min(1.0));
            *clearance = clearance.min(room);
        }
        Some(chosen)
    };
    (0..count).filter_map(next).collect()
}

impl PlacedDecor {
    pub(super) fn new(decor: Decor, geometry: &Geometry) -> Self {
        let (ornaments, lights) = rayon::join(
            || Hung::new(&decor.ornaments, geometry, 1, ORNAMENTS),
            || Hung::new(&decor.lights, geometry, 2, LIGHTS),
        );
        // Along a level top, near the middle.
        let highest = |all: &[Candidate]| vec![best(all, |own| own.point.y - 0.1 * own.reach())];
        let summit =
            (decor.star.opacity.most() > 0.0).then(|| Places::chosen(geometry, 0, 0, highest));
        Self { decor, ornaments, lights, summit }
    }

    /// Hangs the ornaments and the lights, and returns the star, which always faces the viewer.
    pub(super) fn add(
        &self,
        geometry: &Geometry,
        now: &Snapshot,
        figure: &mut Figure3d,
    ) -> Option<Element> {
        let (Decor { ornaments, lights, star, .. }, only) =
            (&self.decor, figure.figure.only.as_deref());
        let outwards = |point: DVec3| (point - now.stance.pivot).with_y(0.0).normalize_or_zero();
        for (_, place, radius, color) in
            self.ornaments.iter().flat_map(|hung| hung.at(ornaments, geometry, now, only))
        {
            let center = place + radius * (CLEARING * outwards(place) - HANGING * DVec3::Y);
            figure.rods.extend(bauble(center, radius, color));
        }
        for (index, place, radius, color) in
            self.lights.iter().flat_map(|hung| hung.at(lights, geometry, now, only))
        {
            let brightness = self.decor.brightness(index, now.time, geometry.stage);
            let center =
                place + radius * (BULB_CLEARING * outwards(place) - BULB_HANGING * DVec3::Y);
            figure.lamps.push(Lamp { center, radius, color: color.faded(brightness as f32) });
        }

        let (tip, shown) = self.summit.as_ref()?.at(geometry, now, only).pop()?;
        let (center, enlargement) = now.camera.projection()(tip);
        let scale = now.pixel * now.to_pixels.determinant().abs().sqrt() * enlargement;
        Some(Element::Stars(vec![Spot {
            center: now.to_pixels * center,
            radius: star.diameter.at(now.time, now.size) / 2.0 * scale,
            angle: geometry.placement.pose.rotation.at(now.time),
            color: star.color(now.time).faded(shown as f32),
        }]))
    }
}

/// A ball, and the cap that it hangs by.
fn bauble(center: DVec3, radius: f64, color: Color) -> [(Rod, Finish); 2] {
    const BRASS: Color = Color::new(0.9, 0.76, 0.42);
    let ends = [0.9, 1.12].map(|height| center + DVec3::Y * height * radius);
    let cap = Rod { ends, radii: [0.2 * radius; 2], is_cut: false };
    [
        (Rod::ball(center, radius), Finish::Glossy(color)),
        (cap, Finish::Glossy(BRASS.faded(color.alpha))),
    ]
}

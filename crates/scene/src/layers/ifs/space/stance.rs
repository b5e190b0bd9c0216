//! What a figure turns about, and where it is seen from.

use ifs3d_core::{Camera, DVec3, System};
use kurbo::Rect;

use crate::keys::Properties;
use crate::kinds::Number;
use crate::layers::ifs::evolution::{Evolution, Moment};
use crate::layers::ifs::framing::Extent;
use crate::time::Track;

/// The y axis is the figure's own if it passes within this share of its size from its middle.
const OWN_AXIS: f64 = 0.15;

/// A figure is framed as seen from so many sides, and at so many times of a changing pitch.
const SIDES: u32 = 72;
const MOST_LOOKS: usize = 16;

/// The keys `yaw`, `pitch` and `perspective`.
pub(super) struct Viewpoint {
    yaw: Track<f64>,
    pitch: Track<f64>,
    perspective: Track<f64>,
}

impl Viewpoint {
    /// `symmetry` is the least turn, in degrees, after which the figure looks the same.
    pub(super) fn declare(p: &mut Properties<'_>, symmetry: f64) -> Self {
        Self {
            yaw: p.keyed(
                "yaw",
                Number::angle(symmetry),
                "0",
                "Degrees that the figure is turned about y, so that its front moves to the right.",
            ),
            pitch: p.keyed(
                "pitch",
                Number::angle(360.0),
                "10",
                "Degrees by which it is looked down on.",
            ),
            perspective: p.keyed(
                "perspective",
                Number::fraction(),
                "0.3",
                "From 0, a parallel projection, to 1.",
            ),
        }
    }

    pub(super) fn camera(&self, Stance { pivot, radius, .. }: Stance, time: f64) -> Camera {
        let [yaw, pitch, perspective] =
            [&self.yaw, &self.pitch, &self.perspective].map(|own| own.at(time));
        Camera { yaw, pitch, perspective, pivot, radius }
    }
}

/// It stays as it is while the figure sways, and changes only in a morph.
#[derive(Clone, Copy)]
pub(super) struct Stance {
    /// What the figure turns about.
    pub pivot: DVec3,
    /// How far it reaches from there.
    pub radius: f64,
    /// How far it reaches below the pivot, and above.
    pub half_height: f64,
}

impl Stance {
    fn of(system: &System) -> Self {
        let bounds = system.bounds();
        let center = bounds.center();
        let has_own_axis = center.with_y(0.0).length() <= OWN_AXIS * bounds.size().max_element();
        let pivot = if has_own_axis { DVec3::Y * center.y } else { center };
        let farthest = system.hull().iter().map(|point| point.distance(pivot)).fold(0.0, f64::max);
        Self {
            pivot,
            radius: farthest.max(bounds.length() / 2.0),
            half_height: bounds.size().y / 2.0,
        }
    }
}

/// One for each keyed system.
pub(super) struct Stances(Vec<Stance>);

impl Stances {
    pub(super) fn new(evolution: &Evolution<System>) -> Self {
        Self(
            (0..evolution.keyed().len())
                .map(|key| Stance::of(&evolution.keyed()[evolution.first_like(key)]))
                .collect(),
        )
    }

    pub(super) fn of_key(&self, key: usize) -> Stance {
        self.0[key]
    }

    pub(super) fn at(&self, Moment { key, morph }: Moment<'_, System>) -> Stance {
        let Some((morph, progress)) = morph else { return self.0[key] };
        // In straight lines, as seen where both ends have one size.
        let [(from, start), (to, end)] =
            [0, 1].map(|end| (self.0[key + end], morph.to_unit(end as f64)));
        let back = morph.to_unit(progress).inverse();
        let length = |from: f64, to: f64| {
            let [from, to] = [start.matrix3 * DVec3::X * from, end.matrix3 * DVec3::X * to];
            (back.matrix3 * from.lerp(to, progress)).x
        };
        let pivot =
            start.transform_point3(from.pivot).lerp(end.transform_point3(to.pivot), progress);
        Stance {
            pivot: back.transform_point3(pivot),
            radius: length(from.radius, to.radius),
            half_height: length(from.half_height, to.half_height),
        }
    }
}

/// The room that a figure needs in order to turn all the way round, at every pitch that it has.
pub(super) struct Turning<'a> {
    stances: &'a Stances,
    /// Each pitch and perspective.
    looks: Vec<[f64; 2]>,
}

impl<'a> Turning<'a> {
    pub(super) fn new(stances: &'a Stances, viewpoint: &Viewpoint) -> Self {
        let Viewpoint { pitch, perspective, .. } = viewpoint;
        let (least, most) = (pitch.extremes().fold(f64::MAX, f64::min), pitch.most());
        let steps = if most > least { MOST_LOOKS } else { 0 };
        let span = (most - least).min(360.0);
        let pitches = (0..=steps).map(|step| least + span * step as f64 / MOST_LOOKS as f64);
        let mut perspectives =
            vec![perspective.extremes().fold(f64::MAX, f64::min), perspective.most()];
        perspectives.dedup();
        let looks =
            pitches.flat_map(|pitch| perspectives.iter().map(move |&own| [pitch, own])).collect();
        Self { stances, looks }
    }
}

impl Extent<System> for Turning<'_> {
    fn extent(&self, system: &System, moment: Moment<'_, System>, _: f64, _: f64) -> Rect {
        let Stance { pivot, radius, .. } = self.stances.at(moment);
        let outlines = self.looks.iter().flat_map(|&[pitch, perspective]| {
            let yaws = (0..SIDES).map(|side| 360.0 * f64::from(side) / f64::from(SIDES));
            yaws.map(move |yaw| {
                Camera { yaw, pitch, perspective, pivot, radius }.outline(system.hull())
            })
        });
        outlines.reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    fn extent_times(&self) -> impl Iterator<Item = f64> {
        std::iter::empty()
    }
}

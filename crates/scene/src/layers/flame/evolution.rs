//! Which flame there is at each time: the keyed ones, adjusted and spun, and the morphs between.

use std::collections::BTreeSet;
use std::sync::Arc;

use flame_core::{Camera, Flame, Morph, Unframeable, Variation};
use ifs_core::Pairing;

use super::design::DesignKind;
use super::map_edit::FlameMapEdit;
use super::viewpoint::ViewpointEdit;
use crate::input::{Checked, Place, Report, spelling};
use crate::keys::{ANY_KEY, Properties, Record};
use crate::kinds::{Number, Or};
use crate::layers::ifs::PAIRINGS;
use crate::layers::stage::Stage;
use crate::limits;
use crate::resolved::{Design, Fractal};
use crate::time::Track;

/// A flame that changes is framed for its poses at so many even times, and as many keyed ones.
pub(super) const POSES: usize = 13;

/// One entry of `adjust`.
struct Adjustment {
    /// A map's name, normalised, or its number from 1, or `final`.
    map: String,
    place: Place,
    edit: FlameMapEdit,
}

impl Adjustment {
    fn targets<'a>(&self, flame: &'a mut Flame) -> impl Iterator<Item = &'a mut flame_core::Map> {
        let is_meant = |(number, map): &(usize, &mut flame_core::Map)| {
            self.map.parse() == Ok(*number)
                || map.affine.name().is_some_and(|name| spelling::normalize(name) == self.map)
        };
        let final_map = (self.map == "final")
            .then(|| flame.final_map.get_or_insert_with(flame_core::Map::identity));
        (1..).zip(&mut flame.maps).filter(is_meant).map(|(_, map)| map).chain(final_map)
    }
}

/// The keys as written.
pub(super) struct Script {
    designs: Track<Arc<Design>>,
    adjustments: Vec<Adjustment>,
    pairing: Pairing,
    spin: Track<f64>,
    viewpoint: ViewpointEdit,
    symmetry: Option<f64>,
    symmetry_place: Place,
}

impl Script {
    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        let most_turns = limits::FLAME_MAPS as f64;
        let designs = p.keyed(
                "flame",
                DesignKind,
                "swirl",
                "A preset's name, `{file: pack.flame, name: 3}`, or `{maps: [...], final: ...}`. Keying it morphs.",
            );
        let own = own_variations(&designs);
        let is_from_above = !designs.is_varying()
            && (0..designs.key_count())
                .all(|key| designs.key_value(key).flame.viewpoint.is_from_above());
        Self {
            designs,
            adjustments: p.group(
                "adjust",
                None,
                "Overrides for single maps, by name, by number from 1, or `final`: `{2: {variations: {swirl: 0.4}}}`.",
                |p| declare_adjustments(p, &own),
            ),
            pairing: p.fixed("pairing", PAIRINGS, "nearest", "Which map becomes which in a morph."),
            spin: p.keyed("spin", Number::angle(360.0), "0", "Degrees that each map is turned by. From 0 to 360 is a seamless loop."),
            viewpoint: ViewpointEdit::declare(p, is_from_above),
            symmetry: p.fixed(
                "symmetry",
                Or("auto", Number::between(-most_turns, most_turns)),
                "auto",
                "So many copies about the origin. A negative number adds their mirror images.",
            ),
            symmetry_place: p.place_of("symmetry"),
        }
    }

    pub(super) fn record(&self, record: &mut Record) {
        let fractal =
            |key| (self.designs.key_time(key), Fractal::Flame(self.designs.key_value(key)));
        record.resolved.fractals = (0..self.designs.key_count()).map(fractal).collect();
    }

    pub(super) fn designs(&self) -> &Track<Arc<Design>> {
        &self.designs
    }

    pub(super) fn first(&self) -> Arc<Design> {
        self.designs.key_value(0)
    }

    pub(super) fn is_spinning(&self) -> bool {
        !self.spin.is_constant()
    }

    /// The sample times, after 0, of whatever changes a key's shape.
    pub(super) fn change_times(&self) -> impl Iterator<Item = f64> {
        let adjusted =
            self.adjustments.iter().flat_map(|adjustment| adjustment.edit.sample_times());
        adjusted
            .chain(self.designs.turning_times())
            .chain(self.spin.sample_times())
            .chain(self.viewpoint.sample_times())
            .filter(|&time| time > 0.0)
    }

    /// A key's flame, as adjusted at `time` but not spun.
    pub(super) fn adjusted(&self, key: usize, time: f64) -> Flame {
        let mut flame = self.designs.key_value_at(key, time).flame.clone();
        for adjustment in &self.adjustments {
            adjustment.targets(&mut flame).for_each(|map| adjustment.edit.apply(map, time));
        }
        self.viewpoint.apply(&mut flame.viewpoint, time);
        flame.symmetry = self.symmetry.map_or(flame.symmetry, |symmetry| symmetry as i32);
        flame
    }

    /// Makes sure that each key has a picture, frames it, and plans the morphs.
    pub(super) fn check(self, stage: Stage, report: &Report) -> Checked<Evolution> {
        if let Some(symmetry) = self.symmetry.filter(|symmetry| symmetry.fract() != 0.0) {
            let message = format!("a symmetry of {symmetry} is not a whole number");
            return Err(report.error(&self.symmetry_place, message, "it is the number of copies"));
        }
        report
            .watch(|| self.adjustments.iter().for_each(|each| self.check_target(each, report)))
            .1?;

        self.warn_of_idle_spin(report);

        let keys = self.designs.key_count();
        let framings =
            (0..keys).map(|key| self.framing(key, stage, report)).collect::<Checked<_>>()?;
        let mut evolution = Evolution { script: self, framings, morphs: Vec::new() };
        evolution.morphs =
            (1..keys).map(|key| evolution.plan_morph(key - 1, report)).collect::<Checked<_>>()?;
        Ok(evolution)
    }

    /// A file marks the maps that turn, and some mark none.
    fn warn_of_idle_spin(&self, report: &Report) {
        let spins = |key| {
            self.adjusted(key, 0.0).maps.iter().any(|map| map.spins || !map.motions.is_empty())
        };
        let mut times = [0.0].into_iter().chain(self.spin.sample_times());
        let Some(time) = times.find(|&time| self.spin.at(time) != 0.0) else { return };
        if !(0..self.designs.key_count()).any(spins) {
            report.warn(
                self.spin.place_at(time),
                "`spin` does nothing, since none of this flame's maps spins",
                "let one turn, as in `adjust: {1: {spins: true}}`; `rotation` turns the whole picture",
            );
        }
    }

    fn check_target(&self, adjustment: &Adjustment, report: &Report) {
        let mut flames: Vec<_> = (0..self.designs.key_count())
            .map(|key| self.designs.key_value(key).flame.clone())
            .collect();
        if !flames.iter_mut().any(|flame| adjustment.targets(flame).next().is_some()) {
            let most = flames.iter().map(|flame| flame.maps.len()).max().unwrap_or(1);
            let message = format!("the flame has no map `{}`", spelling::excerpt(&adjustment.map));
            report.error(
                &adjustment.place,
                message,
                format!("its maps are numbered from 1 to {most}; there is also `final`"),
            );
        }
    }

    /// The camera and the exposure of a key: its file's, or ones that suit all its poses.
    fn framing(&self, key: usize, stage: Stage, report: &Report) -> Checked<(Camera, f64)> {
        let changes: Vec<_> = self.change_times().collect();
        let mut times = vec![self.designs.key_time(key)];
        if !changes.is_empty() {
            times.extend(stage.timeline.sample_times(POSES));
            times.extend(changes.iter().step_by(changes.len().div_ceil(POSES)));
        }
        let poses: Vec<_> =
            times.iter().map(|&time| self.adjusted(key, time).spun(self.spin.at(time))).collect();
        let place = self.designs.place_at(times[0]);
        for (pose, &time) in poses.iter().zip(&times) {
            pose.check().map_err(|error| {
                let message = format!("at {}, {error}", spelling::seconds(time));
                report.error(place, message, "look at its `adjust` and `symmetry`")
            })?;
        }
        // Keyframes that change nothing must not change the framing.
        let is_still = poses.iter().all(|pose| *pose == poses[0]);
        let poses = if is_still { &poses[..1] } else { &poses };
        let mut flame = poses[0].clone();
        if !self.designs.key_value(key).has_camera {
            flame = flame
                .framed_for(poses)
                .map_err(|why| report.error(place, why.to_string(), remedy(why)))?;
        }
        Ok((flame.camera, flame.tone.exposure))
    }
}

/// The names of those that are not built in.
fn own_variations(designs: &Track<Arc<Design>>) -> Vec<String> {
    let of_design = |design: Arc<Design>| {
        let maps = design.flame.maps.iter().chain(design.flame.final_maps());
        let own = maps.flat_map(|map| &map.variations).filter(|each| each.formulas().is_some());
        own.map(Variation::name).collect::<Vec<_>>()
    };
    (0..designs.key_count()).flat_map(|key| of_design(designs.key_value(key))).collect()
}

fn declare_adjustments(p: &mut Properties<'_>, own: &[String]) -> Vec<Adjustment> {
    let mut maps: Vec<_> =
        p.written_keys().into_iter().map(|(map, place)| (map, place.clone())).collect();
    maps.extend(p.is_describing().then(|| (ANY_KEY, p.place.clone())));
    let adjustment = |(map, place)| {
        let edit = p.group(map, None, "What to replace, with the keys of a map.", |p| {
            FlameMapEdit::declare(p, own)
        });
        Adjustment { map: spelling::normalize(map), place, edit }
    };
    maps.into_iter().take(limits::FLAME_MAPS).map(adjustment).collect()
}

fn remedy(why: Unframeable) -> &'static str {
    match why {
        Unframeable::Explodes => {
            "make the maps' `scale` smaller, or use a variation that is bounded, such as `bubble`"
        }
        Unframeable::Collapses => {
            "give it at least two maps that differ, for example in `translate`"
        }
        _ => "give a map some `opacity`, and its variations parameters that do not divide by zero",
    }
}

/// The flame at every time.
pub(super) struct Evolution {
    script: Script,
    /// Each key's camera and exposure.
    framings: Vec<(Camera, f64)>,
    /// From each key to the next, unless they are the same.
    morphs: Vec<Option<Morph>>,
}

impl Evolution {
    pub(super) fn record(self: &Arc<Self>, record: &mut Record) {
        let evolution = Arc::clone(self);
        record.resolved.maps = Some(Arc::new(move |time| {
            let (key, progress) = evolution.script.designs.segment(time);
            let key = key + usize::from(progress >= 0.5);
            let maps = evolution.script.adjusted(key, time).maps;
            (key, maps.iter().map(|map| map.affine.transform()).collect())
        }));
        let evolution = Arc::clone(self);
        self.script.viewpoint.record(record, move |time| evolution.at(time).viewpoint);
        let symmetries =
            (0..self.framings.len()).map(|key| self.script.adjusted(key, 0.0).symmetry);
        if let [symmetry] = Vec::from_iter(symmetries.collect::<BTreeSet<_>>())[..] {
            record.is("symmetry", symmetry);
        }
    }

    pub(super) fn at(&self, time: f64) -> Flame {
        // The ends are spun, and not their blend: a map that spins may become one that does not.
        let end = |key| self.framed(key, time).spun(self.script.spin.at(time));
        let (key, progress) = self.script.designs.segment(time);
        match self.morphs.get(key) {
            Some(Some(morph)) if progress > 0.0 => {
                morph.between(&end(key), &end(key + 1), progress)
            }
            _ => end(key),
        }
    }

    /// That of the key before `time`. Unlike a morph's, it takes no planning.
    pub(super) fn keyed_camera(&self, time: f64) -> Camera {
        self.framings[self.script.designs.segment(time).0].0
    }

    fn framed(&self, key: usize, time: f64) -> Flame {
        let mut flame = self.script.adjusted(key, time);
        (flame.camera, flame.tone.exposure) = self.framings[key];
        flame
    }

    fn plan_morph(&self, key: usize, report: &Report) -> Checked<Option<Morph>> {
        let Script { designs, spin, pairing, .. } = &self.script;
        if designs.keys_agree(key, key + 1) {
            return Ok(None);
        }
        let [from, to] =
            [key, key + 1].map(|key| self.framed(key, designs.key_time(key)).spun(spin.at(0.0)));
        let place = designs.place_at(designs.key_time(key + 1));
        let morph = Morph::new(&from, &to, *pairing, self.script.is_spinning());
        morph
            .map(Some)
            .map_err(|error| report.error(place, error.to_string(), "look at its `adjust`"))
    }
}

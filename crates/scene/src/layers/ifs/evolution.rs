//! Which system there is at each time: the keyed ones, adjusted, and the morphs between them.

use std::sync::Arc;

use ifs_core::{Morph, Pairing, System};

use super::map_edit::MapEdit;
use super::system::SystemKind;
use crate::input::{Checked, Diagnostic, Place, spelling};
use crate::keys::{ANY_KEY, Properties};
use crate::kinds::{Animated, Choice, Context};
use crate::layers::stage::Stage;
use crate::time::Track;

const PAIRINGS: Choice<'_, Pairing> =
    Choice("pairing", &[("nearest", Pairing::Nearest), ("index", Pairing::Index)]);

/// One entry of `adjust`.
struct Knob {
    /// A map's name, normalised, or its number from 1.
    map: String,
    place: Place,
    edit: MapEdit,
}

impl Knob {
    fn turns(&self, system: &System, index: usize) -> bool {
        self.map.parse() == Ok(index + 1)
            || system.maps()[index].name().is_some_and(|name| spelling::normalize(name) == self.map)
    }
}

/// The keys as written.
pub(super) struct Script {
    systems: Track<Arc<System>>,
    knobs: Vec<Knob>,
    pairing: Pairing,
}

impl Script {
    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        let systems = p.keyed(
            "system",
            SystemKind,
            "barnsley-fern",
            "A preset's name, a list of maps, or `{file: ferns.ifs, name: entry}`. Keying it \
             morphs.",
        );
        let knobs = p.group(
            "adjust",
            None,
            "Overrides for single maps, by name or by number from 1: `{frond: {b: 0.08}}`.",
            |p| {
                let mut maps: Vec<_> =
                    p.written_keys().into_iter().map(|(map, place)| (map, place.clone())).collect();
                maps.extend(p.is_describing().then(|| (ANY_KEY, p.place.clone())));
                let knob = |(map, place)| {
                    let edit = p.group(
                        map,
                        None,
                        "The numbers to replace, such as `{b: 0.08}` or `{weight: 0}`.",
                        MapEdit::declare,
                    );
                    Knob { map: spelling::normalize(map), place, edit }
                };
                maps.into_iter().take(crate::limits::MAPS).map(knob).collect()
            },
        );
        let pairing =
            p.fixed("pairing", PAIRINGS, "nearest", "Which map becomes which in a morph.");
        Self { systems, knobs, pairing }
    }

    /// The zooms after which the first system may look the same.
    pub(super) fn self_similar_at(&self) -> Vec<f64> {
        self.systems.first().maps().iter().map(|map| map.contraction().recip()).collect()
    }

    /// Makes sure that every frame has a system with a picture.
    pub(super) fn check(
        self,
        stage: Stage,
        has_own_view: bool,
        context: &Context,
    ) -> Checked<Evolution> {
        context.watch(|| self.knobs.iter().for_each(|knob| self.check_knob(knob, context))).1?;
        let keyed =
            self.systems.keys().iter().map(|key| self.check_key(&key.value, key.time, context));
        let keyed = keyed.collect::<Vec<_>>().into_iter().collect::<Checked<Vec<_>>>()?;
        let morphs = self.systems.keys().windows(2).zip(keyed.windows(2)).map(|(keys, ends)| {
            let morph = (keys[0].value != keys[1].value)
                .then(|| Morph::new(&ends[0], &ends[1], self.pairing))?;
            Some(if has_own_view { morph.in_shared_units() } else { morph })
        });
        let evolution = Evolution { morphs: morphs.collect(), keyed, script: self };
        evolution.check_between_keys(stage, context)?;
        Ok(evolution)
    }

    fn check_knob(&self, knob: &Knob, context: &Context) {
        if self
            .systems
            .values()
            .any(|system| (0..system.maps().len()).any(|index| knob.turns(system, index)))
        {
            return;
        }
        let names =
            self.systems.values().flat_map(|system| system.maps()).filter_map(|map| map.name());
        let names: std::collections::BTreeSet<_> = names.collect();
        let most = self.systems.values().map(|system| system.maps().len()).max().unwrap_or(1);
        let hint = match names.len() {
            0 => format!("its maps are numbered from 1 to {most}"),
            _ => spelling::hint(&knob.map, names.iter().copied()),
        };
        context.error(
            &knob.place,
            format!("the system has no map `{}`", spelling::excerpt(&knob.map)),
            hint,
        );
    }

    fn check_key(
        &self,
        system: &Arc<System>,
        time: f64,
        context: &Context,
    ) -> Checked<Arc<System>> {
        let system = self.adjusted(system, time).map_err(|error| context.add(error))?;
        self.check_convergence(&system, time, context).map(|()| system)
    }

    fn check_convergence(&self, system: &System, time: f64, context: &Context) -> Checked<()> {
        system.check_convergence().map_err(|why| {
            let is_animated =
                self.systems.keys().len() > 1 || self.knob_times().any(|time| time > 0.0);
            let when = if is_animated {
                format!(" at {}", spelling::seconds(time))
            } else {
                String::new()
            };
            let knob =
                self.knobs.first().filter(|_| self.systems.at(time).check_convergence().is_ok());
            let place = knob.map_or(self.systems.place_at(time), |knob| &knob.place);
            context.add(Diagnostic::divergence(&why, &when).at(place))
        })
    }

    fn adjusted(&self, system: &Arc<System>, time: f64) -> Result<Arc<System>, Diagnostic> {
        let Some(first) = self.knobs.first() else { return Ok(Arc::clone(system)) };
        let map = |index: usize| {
            let weight = system.probabilities()[index] * system.total_weight();
            let knobs = self.knobs.iter().filter(|knob| knob.turns(system, index));
            knobs
                .fold(system.maps()[index].clone(), |map, knob| knob.edit.apply(&map, weight, time))
        };
        System::new((0..system.maps().len()).map(map).collect()).map(Arc::new).map_err(|error| {
            Diagnostic::error(
                format!("at {}, {error}", spelling::seconds(time)),
                "leave at least one map a weight above 0",
            )
            .at(&first.place)
        })
    }

    fn knob_times(&self) -> impl Iterator<Item = f64> {
        self.knobs.iter().flat_map(|knob| knob.edit.times())
    }
}

/// The system at every time.
pub(super) struct Evolution {
    script: Script,
    /// Each key's system as adjusted at the key's time.
    keyed: Vec<Arc<System>>,
    /// From each key to the next, unless they are the same.
    morphs: Vec<Option<Morph>>,
}

/// Where in the keyed systems a time lies.
pub(super) struct Moment<'a> {
    /// The last key reached.
    pub key: usize,
    /// The morph away from it and its progress, if one is under way.
    pub morph: Option<(&'a Morph, f64)>,
}

impl Evolution {
    pub(super) fn systems(&self) -> &Track<Arc<System>> {
        &self.script.systems
    }

    pub(super) fn keyed(&self) -> &[Arc<System>] {
        &self.keyed
    }

    pub(super) fn morph_after(&self, key: usize) -> Option<&Morph> {
        self.morphs.get(key)?.as_ref()
    }

    /// The first key with the same system as this one.
    pub(super) fn first_like(&self, key: usize) -> usize {
        let keys = self.systems().keys();
        keys.iter().position(|other| other.value == keys[key].value).unwrap_or(key)
    }

    /// When `adjust` has keyframes.
    pub(super) fn adjust_times(&self) -> impl Iterator<Item = f64> {
        self.script.knob_times().filter(|&time| time > 0.0)
    }

    pub(super) fn moment(&self, time: f64) -> Moment<'_> {
        // An ease that overshoots rests at the end, since beyond it maps might not contract.
        match self.systems().segment(time) {
            (key, 1.0..) => Moment { key: key + 1, morph: None },
            (key, progress) => Moment {
                key,
                morph: self.morph_after(key).filter(|_| progress > 0.0).zip(Some(progress)),
            },
        }
    }

    pub(super) fn at(&self, time: f64) -> Arc<System> {
        let Moment { key, morph } = self.moment(time);
        self.blended(key, morph.map(|(_, progress)| progress), time)
    }

    /// A key's system, or one on the way to the next, as adjusted at `time`.
    pub(super) fn blended(&self, key: usize, progress: Option<f64>, time: f64) -> Arc<System> {
        // Between the times that were checked, all weights could just touch 0.
        let end = |key: usize| {
            self.script
                .adjusted(&self.systems().keys()[key].value, time)
                .unwrap_or_else(|_| Arc::clone(&self.keyed[key]))
        };
        match self.morph_after(key).zip(progress) {
            Some((morph, progress)) => Arc::new(morph.between(&end(key), &end(key + 1), progress)),
            None => end(key),
        }
    }

    fn check_between_keys(&self, stage: Stage, context: &Context) -> Checked<()> {
        let Script { systems, knobs, .. } = &self.script;
        let is_adjusting = self.adjust_times().next().is_some();
        if !is_adjusting
            && (self.keyed.len() == 1 || self.keyed.iter().all(|system| system.contraction() < 1.0))
        {
            return Ok(());
        }
        let most_maps = self.keyed.iter().map(|system| system.maps().len()).max().unwrap_or(1);
        let frames = stage.timeline.sample_times((100_000 / most_maps).clamp(50, 1000));
        for time in self.adjust_times().chain(frames) {
            self.script.adjusted(&systems.at(time), time).map_err(|error| context.add(error))?;
            self.script.check_convergence(&self.at(time), time, context)?;
        }
        let last_key = &systems.keys()[systems.keys().len() - 1];
        if let Some((period, knob)) = stage.timeline.period().zip(knobs.first())
            && SystemKind.joins(systems.first(), &last_key.value)
            && !SystemKind.joins(&self.at(0.0), &self.at(period))
        {
            let hint = "key it back to its first value (or `auto`) at 100%, or set `loop: bounce` \
                        or `loop: false`";
            context.warn(
                &knob.place,
                "`adjust` ends on other values than it begins with, so the loop will jump",
                hint,
            );
        }
        Ok(())
    }
}

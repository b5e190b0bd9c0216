//! Which system there is at each time: the keyed ones, adjusted, and the morphs between them.

use std::sync::Arc;

use ifs_core::{Pairing, System};
use kurbo::Affine;

use super::any::{AnyEdit, AnyMap, AnySystem, Written};
use super::blame;
use crate::input::yaml::Node;
use crate::input::{Checked, Diagnostic, Place, Report, spelling};
use crate::keys::{ANY_KEY, Properties};
use crate::kinds::{Animated, Choice};
use crate::layers::stage::Stage;
use crate::time::Track;

pub(crate) const PAIRINGS: Choice<'_, Pairing> =
    Choice("pairing", &[("nearest", Pairing::Nearest), ("index", Pairing::Index)]);

/// One entry of `adjust`.
struct Adjustment<S: Written> {
    /// A map's name, normalised, or its number from 1.
    map: String,
    place: Place,
    edit: S::Edit,
    /// Its own value and its keyframes', for messages.
    written: Vec<Node>,
}

impl<S: Written> Adjustment<S> {
    fn applies_to(&self, system: &S, index: usize) -> bool {
        is_map_called(system, index, &self.map)
    }
}

/// `name` is a map's name, normalised, or its number from 1.
pub(super) fn is_map_called(system: &impl AnySystem, index: usize, name: &str) -> bool {
    name.parse() == Ok(index + 1)
        || system.maps()[index].name().is_some_and(|own| spelling::normalize(own) == name)
}

/// The keys as written.
pub(super) struct Script<S: Written = System> {
    systems: Track<Arc<S>>,
    /// The same as they are written, for messages.
    written: Vec<Node>,
    adjustments: Vec<Adjustment<S>>,
    pairing: Pairing,
}

impl<S: Written> Script<S> {
    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        let systems = p.keyed(
            "system",
            S::Kind::default(),
            S::USUAL,
            "A preset's name, a list of maps, or `{file: ferns.ifs, name: entry}`. Keying it \
             morphs.",
        );
        if p.record.is_wanted {
            let fractal = |key| (systems.key_time(key), systems.key_value(key).fractal());
            p.record.resolved.fractals = (0..systems.key_count()).map(fractal).collect();
        }
        let adjustments = p.group(
            "adjust",
            None,
            &format!(
                "Overrides for single maps, by name or by number from 1: `{{frond: {}}}`.",
                S::EXAMPLE_OF_AN_EDIT
            ),
            |p| {
                let mut maps: Vec<_> =
                    p.written_keys().into_iter().map(|(map, place)| (map, place.clone())).collect();
                maps.extend(p.is_describing().then(|| (ANY_KEY, p.place.clone())));
                let adjustment = |(map, place)| {
                    let edit = p.group(
                        map,
                        None,
                        &format!(
                            "The numbers to replace, such as `{}` or `{{weight: 0}}`.",
                            S::EXAMPLE_OF_AN_EDIT
                        ),
                        S::Edit::declare,
                    );
                    let written = p.mentions(map).into_iter().cloned().collect();
                    Adjustment { map: spelling::normalize(map), place, edit, written }
                };
                maps.into_iter().take(crate::limits::MAPS).map(adjustment).collect()
            },
        );
        let pairing =
            p.fixed("pairing", PAIRINGS, "nearest", "Which map becomes which in a morph.");
        let written = p.mentions("system").into_iter().cloned().collect();
        Self { systems, written, adjustments, pairing }
    }

    /// The zooms after which the first system may look the same.
    pub(super) fn self_similar_at(&self) -> Vec<f64> {
        self.systems.at(0.0).maps().iter().map(|map| map.contraction().recip()).collect()
    }

    pub(super) fn systems(&self) -> &Track<Arc<S>> {
        &self.systems
    }

    /// Makes sure that every frame has a system with a picture.
    pub(super) fn check(
        self,
        stage: Stage,
        has_own_view: bool,
        report: &Report,
    ) -> Checked<Evolution<S>> {
        report
            .watch(|| {
                self.adjustments.iter().for_each(|adjustment| {
                    self.check_map(&adjustment.map, &adjustment.place, report);
                });
            })
            .1?;
        let keyed = (0..self.systems.key_count()).map(|key| self.check_key(key, report));
        let keyed = keyed.collect::<Vec<_>>().into_iter().collect::<Checked<Vec<_>>>()?;
        let morphs = keyed.windows(2).enumerate().map(|(key, ends)| {
            (!self.systems.keys_agree(key, key + 1))
                .then(|| ends[0].morph(&ends[1], self.pairing, has_own_view))
        });
        let evolution = Evolution { morphs: morphs.collect(), keyed, script: self };
        evolution.check_between_keys(stage, report)?;
        Ok(evolution)
    }

    /// Reports a name or a number that stands for no map in any keyed system.
    pub(super) fn check_map(&self, name: &str, place: &Place, report: &Report) {
        let systems: Vec<_> =
            (0..self.systems.key_count()).map(|key| self.systems.key_value(key)).collect();
        let has_it = |system: &Arc<S>| {
            (0..system.maps().len()).any(|map| is_map_called(&**system, map, name))
        };
        if systems.iter().any(has_it) {
            return;
        }
        let names = systems.iter().flat_map(|system| system.maps()).filter_map(|map| map.name());
        let names: std::collections::BTreeSet<_> = names.collect();
        let most = systems.iter().map(|system| system.maps().len()).max().unwrap_or(1);
        let hint = match names.len() {
            0 => format!("its maps are numbered from 1 to {most}"),
            _ => spelling::hint(name, names.iter().copied()),
        };
        report.error(place, format!("the system has no map `{}`", spelling::excerpt(name)), hint);
    }

    fn check_key(&self, key: usize, report: &Report) -> Checked<Arc<S>> {
        let (system, time) = (self.systems.key_value(key), self.systems.key_time(key));
        let system = self.adjusted(&system, time).map_err(|error| report.add(error))?;
        self.check_convergence(&system, time, report).map(|()| system)
    }

    fn check_convergence(&self, system: &S, time: f64, report: &Report) -> Checked<()> {
        system.check_convergence().map_err(|why| {
            let is_animated =
                !self.systems.is_constant() || self.adjustment_times().any(|time| time > 0.0);
            let when = if is_animated {
                format!(" at {}", spelling::seconds(time))
            } else {
                String::new()
            };
            let (map, place) = self.culprit(time);
            report.add(blame::divergence(&why, &when, map, place, S::DIVERGENCE_HINT))
        })
    }

    /// How the map is written that makes the system diverge at `time`, if one can be singled out,
    /// and the place of the key that it is in.
    fn culprit(&self, time: f64) -> (Option<&Node>, &Place) {
        let (plain, place) = (self.systems.at(time), self.systems.place_at(time));
        if plain.check_convergence().is_err() {
            let is_there =
                |node: &&Node| (node.place.line, node.place.column) == (place.line, place.column);
            let maps = self.written.iter().find(is_there).and_then(Node::items);
            let is_that_key = maps.is_some_and(|maps| maps.len() == plain.maps().len());
            return (
                maps.filter(|_| is_that_key).map(|maps| &maps[blame::worst_map(&*plain)]),
                place,
            );
        }
        let Some(first) = self.adjustments.first() else { return (None, place) };
        let worst = blame::worst_map(&*self.adjusted(&plain, time).unwrap_or(Arc::clone(&plain)));
        match self.adjustments.iter().find(|adjustment| adjustment.applies_to(&plain, worst)) {
            Some(adjustment) => {
                let place = adjustment.edit.place_at(time).unwrap_or(&adjustment.place);
                let holds_it = |node: &&Node| {
                    let mut values =
                        node.entries().unwrap_or_default().iter().map(|entry| &entry.value.place);
                    values.any(|value| (value.line, value.column) == (place.line, place.column))
                };
                (adjustment.written.iter().find(holds_it), place)
            }
            None => (None, &first.place),
        }
    }

    fn adjusted(&self, system: &Arc<S>, time: f64) -> Result<Arc<S>, Diagnostic> {
        let Some(first) = self.adjustments.first() else { return Ok(Arc::clone(system)) };
        let map = |index: usize| {
            let weight = system.probabilities()[index] * system.total_weight();
            let adjustments =
                self.adjustments.iter().filter(|adjustment| adjustment.applies_to(system, index));
            adjustments.fold(system.maps()[index].clone(), |map, adjustment| {
                adjustment.edit.apply(&map, weight, time)
            })
        };
        S::new((0..system.maps().len()).map(map).collect()).map(Arc::new).map_err(|error| {
            Diagnostic::error(
                format!("at {}, {error}", spelling::seconds(time)),
                "leave at least one map a weight above 0",
            )
            .at(&first.place)
        })
    }

    /// The sample times of `adjust`, and of any formulas in the systems themselves.
    pub(super) fn adjustment_times(&self) -> impl Iterator<Item = f64> {
        let adjusted =
            self.adjustments.iter().flat_map(|adjustment| adjustment.edit.sample_times());
        adjusted.chain(self.systems.turning_times())
    }
}

/// The system at every time.
pub(super) struct Evolution<S: Written = System> {
    script: Script<S>,
    /// Each key's system as adjusted at the key's time.
    keyed: Vec<Arc<S>>,
    /// From each key to the next, unless they are the same.
    morphs: Vec<Option<S::Morph>>,
}

/// Where in the keyed systems a time lies.
pub(super) struct Moment<'a, S: Written = System> {
    /// The last key reached.
    pub key: usize,
    /// The morph away from it and its progress, if one is under way.
    pub morph: Option<(&'a S::Morph, f64)>,
}

impl<S: Written> Evolution<S> {
    pub(super) fn systems(&self) -> &Track<Arc<S>> {
        &self.script.systems
    }

    pub(super) fn keyed(&self) -> &[Arc<S>] {
        &self.keyed
    }

    pub(super) fn morph_after(&self, key: usize) -> Option<&S::Morph> {
        self.morphs.get(key)?.as_ref()
    }

    /// The first key with the same system as this one.
    pub(super) fn first_like(&self, key: usize) -> usize {
        (0..key).find(|&earlier| self.systems().keys_agree(earlier, key)).unwrap_or(key)
    }

    /// The sample times, after 0, of whatever changes the maps other than a morph.
    pub(super) fn adjust_times(&self) -> impl Iterator<Item = f64> {
        self.script.adjustment_times().filter(|&time| time > 0.0)
    }

    pub(super) fn moment(&self, time: f64) -> Moment<'_, S> {
        // An ease that overshoots rests at the end, since beyond it maps might not contract.
        match self.systems().segment(time) {
            (key, 1.0..) => Moment { key: key + 1, morph: None },
            (key, progress) => Moment {
                key,
                morph: self.morph_after(key).filter(|_| progress > 0.0).zip(Some(progress)),
            },
        }
    }

    pub(super) fn at(&self, time: f64) -> Arc<S> {
        let Moment { key, morph } = self.moment(time);
        self.blended(key, morph.map(|(_, progress)| progress), time)
    }

    /// A number for each map of the system at `time`, from one for each map of a keyed system.
    pub(super) fn for_each_map(&self, time: f64, value: impl Fn(&S, usize) -> f64) -> Vec<f64> {
        let of_key = |key: usize| -> Vec<f64> {
            (0..self.keyed[key].maps().len()).map(|map| value(&self.keyed[key], map)).collect()
        };
        let Moment { key, morph } = self.moment(time);
        let Some((morph, progress)) = morph else { return of_key(key) };
        let (from, to) = (of_key(key), of_key(key + 1));
        S::pairs(morph).iter().map(|&[i, j]| from[i] + (to[j] - from[i]) * progress).collect()
    }

    /// A key's system, or one on the way to the next, as adjusted at `time`.
    pub(super) fn blended(&self, key: usize, progress: Option<f64>, time: f64) -> Arc<S> {
        // Between the times that were checked, all weights could just touch 0.
        let end = |key: usize| {
            self.script
                .adjusted(&self.systems().key_value_at(key, time), time)
                .unwrap_or_else(|_| Arc::clone(&self.keyed[key]))
        };
        match self.morph_after(key).zip(progress) {
            Some((morph, progress)) => {
                Arc::new(S::between(morph, &end(key), &end(key + 1), progress))
            }
            None => end(key),
        }
    }

    fn check_between_keys(&self, stage: Stage, report: &Report) -> Checked<()> {
        let Script { systems, adjustments, .. } = &self.script;
        let is_adjusting = self.adjust_times().next().is_some();
        if !is_adjusting
            && (self.keyed.len() == 1 || self.keyed.iter().all(|system| system.contraction() < 1.0))
        {
            return Ok(());
        }
        let most_maps = self.keyed.iter().map(|system| system.maps().len()).max().unwrap_or(1);
        let frames = stage.timeline.sample_times((100_000 / most_maps).clamp(50, 1000));
        let mut times: Vec<_> = self.adjust_times().chain(frames).collect();
        times.sort_by(f64::total_cmp);
        times.dedup();
        for time in times {
            self.script.adjusted(&systems.at(time), time).map_err(|error| report.add(error))?;
            self.script.check_convergence(&self.at(time), time, report)?;
        }
        if let Some((period, adjustment)) = stage.timeline.period().zip(adjustments.first())
            && S::Kind::default().joins(&systems.at(0.0), &systems.at(period))
            && !S::Kind::default().joins(&self.at(0.0), &self.at(period))
        {
            let hint = "key it back to its first value (or `auto`) at 100%, or set `loop: bounce` \
                        or `loop: false`";
            report.warn(
                &adjustment.place,
                "`adjust` ends on other values than it begins with, so the loop will jump",
                hint,
            );
        }
        Ok(())
    }
}

impl Evolution {
    /// The key that is nearest at `time`, and what each of its maps is then.
    pub(super) fn maps_of_nearest(&self, time: f64) -> (usize, Vec<Affine>) {
        let (Moment { key, morph }, now) = (self.moment(time), self.at(time));
        let mut maps: Vec<_> = now.maps().iter().map(ifs_core::Map::transform).collect();
        let Some((morph, progress)) = morph else { return (key, maps) };
        let end = usize::from(progress >= 0.5);
        let blended = std::mem::replace(
            &mut maps,
            vec![Affine::IDENTITY; self.keyed[key + end].maps().len()],
        );
        // Of the maps that one splits into, the first stands for it.
        morph.pairs().iter().zip(blended).rev().for_each(|(pair, map)| maps[pair[end]] = map);
        (key + end, maps)
    }

    /// The map with a name or a number. Where the system of the time has none such, it is the one that
    /// a morph has made of it.
    pub(super) fn map_called(&self, name: &str, time: f64) -> Option<Affine> {
        let own = |key: usize| {
            (0..self.keyed[key].maps().len())
                .find(|&map| is_map_called(&*self.keyed[key], map, name))
        };
        let Moment { key, morph } = self.moment(time);
        let (known, mut map) = (0..=key)
            .rev()
            .chain(key + 1..self.keyed.len())
            .find_map(|key| Some((key, own(key)?)))?;
        let partner = |after: usize, map: usize, from: usize| {
            let pair = self
                .morph_after(after)
                .and_then(|morph| morph.pairs().iter().find(|pair| pair[from] == map));
            pair.map_or(map, |pair| pair[1 - from])
        };
        map = (known..key).fold(map, |map, after| partner(after, map, 0));
        map = (key..known).rev().fold(map, |map, after| partner(after, map, 1));
        if let Some((morph, _)) = morph {
            // Of the maps that it splits into, the one that will have its name.
            let wanted = own(key + 1).map(|next| [map, next]);
            let pairs = || morph.pairs().iter();
            map = pairs()
                .position(|pair| Some(*pair) == wanted)
                .or_else(|| pairs().position(|pair| pair[0] == map))?;
        }
        Some(self.at(time).maps().get(map)?.transform())
    }
}

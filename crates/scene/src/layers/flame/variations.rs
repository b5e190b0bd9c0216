//! The key `variations` of a flame's map.

use flame_core::Variation;

use super::own::OwnFormulas;
use crate::input::spelling;
use crate::keys::{ANY_KEY, Properties};
use crate::kinds::{Number, Or};
use crate::time::Track;

/// One entry: a variation's weight and parameters, where they are given.
pub(super) struct VariationEdit {
    name: String,
    source: Source,
    weight: Track<Option<f64>>,
    parameters: Vec<(&'static str, Track<Option<f64>>)>,
}

/// Where its formula comes from.
enum Source {
    /// With its defaults.
    BuiltIn(Variation),
    Own(OwnFormulas),
    /// It is the flame's own, and is only adjusted here.
    InTheFlame,
}

impl VariationEdit {
    /// `of_the_flame` names the variations of its own that the flame has already.
    pub(super) fn declare_all(p: &mut Properties<'_>, of_the_flame: &[String]) -> Vec<Self> {
        let doc =
            "Weights by name, with any parameters: `{swirl: 0.6, julian: {weight: 1, power: 5}}`.";
        p.group("variations", None, doc, |p| {
            if p.is_describing() {
                p.group(
                    ANY_KEY,
                    Some("weight"),
                    "A variation from `fernfall list --variations`, or any other name with formulas for `x` and `y`.",
                    |p| {
                        declare_number(p, "weight", "What its result is multiplied by.");
                        declare_number(p, ANY_KEY, "One of its parameters, or the `x` or `y` of one's own.");
                    },
                );
            }
            let written: Vec<_> =
                p.written_keys().into_iter().map(|(name, place)| (name, place.clone())).collect();
            let mut edits = Vec::new();
            for (name, place) in written {
                let declare = |p: &mut Properties<'_>| Self::declare(p, name, of_the_flame);
                if let Some(edit) = p.group(name, Some("weight"), "", declare) {
                    edits.push(edit);
                } else {
                    let message = format!("there is no variation `{}`", spelling::excerpt(name));
                    p.report.error(&place, message, hint_for(name));
                }
            }
            edits
        })
    }

    /// Nothing if there is no such variation.
    fn declare(p: &mut Properties<'_>, name: &str, of_the_flame: &[String]) -> Option<Self> {
        let name = name.replace(['-', ' '], "_").to_lowercase();
        let source = match Variation::named(&name) {
            Some(variation) => Source::BuiltIn(variation),
            None if OwnFormulas::are_given(p) => Source::Own(OwnFormulas::declare(p)),
            None if of_the_flame.contains(&name) => Source::InTheFlame,
            None => {
                p.abandon();
                return None;
            }
        };
        let (weight, mut parameters) = (declare_number(p, "weight", ""), Vec::new());
        if let Source::BuiltIn(variation) = &source {
            let declare = |(name, _)| (name, declare_number(p, &variation.key_of(name), ""));
            parameters.extend(variation.parameters().map(declare));
        }
        Some(Self { name, source, weight, parameters })
    }

    /// The built-in variation that it is about.
    pub(super) fn built_in(&self) -> Option<&Variation> {
        if let Source::BuiltIn(variation) = &self.source { Some(variation) } else { None }
    }

    /// Changes the variation, or adds it if the map has none of its name.
    pub(super) fn apply(&self, variations: &mut Vec<Variation>, time: f64) {
        let is_meant = |other: &Variation| match self.built_in() {
            Some(variation) => other.is_like(variation),
            None => other.name() == self.name,
        };
        let known = variations.iter().position(is_meant);
        match (&self.source, known) {
            (Source::BuiltIn(variation), None) => variations.push(variation.clone()),
            (Source::Own(formulas), None) => variations.push(formulas.variation(&self.name, time)),
            (Source::Own(formulas), Some(index)) => {
                let weight = variations[index].weight;
                variations[index] = formulas.variation(&self.name, time);
                variations[index].weight = weight;
            }
            (Source::InTheFlame, None) => return,
            _ => {}
        }
        let index = known.unwrap_or(variations.len() - 1);
        let variation = &mut variations[index];

        // A weight that keyframes bring in grows from nothing.
        let is_keyed_in = known.is_none() && self.weight.extremes().any(|weight| weight.is_some());
        variation.weight =
            self.weight.at_or(time, if is_keyed_in { 0.0 } else { variation.weight });
        for (name, track) in &self.parameters {
            if let Some(value) = variation.parameter_mut(name) {
                *value = track.at_or(time, *value);
            }
        }
    }

    pub(super) fn sample_times(&self) -> impl Iterator<Item = f64> {
        let own = if let Source::Own(formulas) = &self.source { Some(formulas) } else { None };
        let tracks = self.parameters.iter().map(|(_, track)| track).chain([&self.weight]);
        tracks
            .flat_map(Track::sample_times)
            .chain(own.into_iter().flat_map(OwnFormulas::sample_times))
    }
}

fn declare_number(p: &mut Properties<'_>, key: &str, doc: &str) -> Track<Option<f64>> {
    p.keyed(key, Or("auto", Number::any()), "auto", doc)
}

fn hint_for(name: &str) -> String {
    match spelling::nearest(name, Variation::families().flat_map(|(_, names)| names)) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => "`fernfall list --variations` shows them all; one of your own needs formulas for `x` and `y`".to_owned(),
    }
}

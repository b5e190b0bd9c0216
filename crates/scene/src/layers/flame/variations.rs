//! The key `variations` of a flame's map.

use flame_core::Variation;

use crate::input::spelling;
use crate::keys::{ANY_KEY, Properties};
use crate::kinds::{Number, Or};
use crate::time::Track;

/// One entry: a variation's weight and parameters, where they are given.
pub(super) struct VariationEdit {
    /// With its defaults.
    variation: Variation,
    weight: Track<Option<f64>>,
    parameters: Vec<(&'static str, Track<Option<f64>>)>,
}

impl VariationEdit {
    pub(super) fn declare_all(p: &mut Properties<'_>) -> Vec<Self> {
        let doc =
            "Weights by name, with any parameters: `{swirl: 0.6, julian: {weight: 1, power: 5}}`.";
        p.group("variations", None, doc, |p| {
            if p.is_describing() {
                p.group(
                    ANY_KEY,
                    Some("weight"),
                    "A variation, from `fernfall list --variations`.",
                    |p| {
                        declare_number(p, "weight", "What its result is multiplied by.");
                        declare_number(p, ANY_KEY, "One of its parameters.");
                    },
                );
            }
            let written: Vec<_> =
                p.written_keys().into_iter().map(|(name, place)| (name, place.clone())).collect();
            let mut edits = Vec::new();
            for (name, place) in written {
                if let Some(variation) = Variation::named(&name.replace(['-', ' '], "_")) {
                    edits.push(p.group(name, Some("weight"), "", |p| Self::declare(p, variation)));
                } else {
                    p.leave_to_another(name);
                    let message = format!("there is no variation `{}`", spelling::excerpt(name));
                    p.report.error(&place, message, hint_for(name));
                }
            }
            edits
        })
    }

    fn declare(p: &mut Properties<'_>, variation: Variation) -> Self {
        let weight = declare_number(p, "weight", "");
        let parameters = variation
            .parameters()
            .map(|(name, _)| (name, declare_number(p, &variation.key_of(name), "")));
        Self { parameters: parameters.collect(), weight, variation }
    }

    /// Changes the variation, or adds it if the map has none of its name.
    pub(super) fn apply(&self, variations: &mut Vec<Variation>, time: f64) {
        let known = variations.iter().position(|other| other.is_like(&self.variation));
        if known.is_none() {
            variations.push(self.variation.clone());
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
        self.parameters
            .iter()
            .map(|(_, track)| track)
            .chain([&self.weight])
            .flat_map(Track::sample_times)
    }
}

fn declare_number(p: &mut Properties<'_>, key: &str, doc: &str) -> Track<Option<f64>> {
    p.keyed(key, Or("auto", Number::any()), "auto", doc)
}

fn hint_for(name: &str) -> String {
    match spelling::nearest(name, Variation::families().flat_map(|(_, names)| names)) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => "`fernfall list --variations` shows them all".to_owned(),
    }
}

//! The formulas of a variation of one's own.

use std::f64::consts::TAU;
use std::sync::Arc;

use flame_core::{Recipe, Variation};
use serde_json::{Value as Json, json};

use crate::formula::OfPoint;
use crate::input::Checked;
use crate::input::yaml::Node;
use crate::keys::Properties;
use crate::kinds::{Animated, Kind, Reader, Text};
use crate::time::Track;

/// A formula as it is written, and as it is at one time.
type Written = Arc<(String, OfPoint)>;

/// The keys `x` and `y`. One that is left out leaves its coordinate alone.
pub(super) struct OwnFormulas([Track<Written>; 2]);

impl OwnFormulas {
    pub(super) fn are_given(p: &Properties<'_>) -> bool {
        ["x", "y"].iter().any(|key| !p.mentions(key).is_empty())
    }

    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        Self(["x", "y"].map(|key| {
            let doc = format!("In a variation of one's own, the new {key}: a formula of `x`, `y`, `r` and `theta`.");
            p.keyed(key, OfAPoint, key, &doc)
        }))
    }

    pub(super) fn variation(&self, name: &str, time: f64) -> Variation {
        let (written, mut recipe) =
            (self.0.each_ref().map(|track| track.at(time)), Recipe::default());
        let results = written.each_ref().map(|each| (each.1.add_to(&mut recipe), each.0.as_str()));
        Variation::of_recipe(name, recipe, results)
    }

    pub(super) fn sample_times(&self) -> impl Iterator<Item = f64> {
        self.0.iter().flat_map(Track::sample_times)
    }
}

struct OfAPoint;

impl Kind for OfAPoint {
    type Value = Written;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Written> {
        let text = Text.read(node, reader)?;
        let formula = reader.compute_but_for_point(&text, &node.place)?;
        Ok(Arc::new((text, formula)))
    }

    fn schema(&self) -> Json {
        json!({"type": ["string", "number"]})
    }
}

impl Animated for OfAPoint {
    /// The nearer one. To blend two, give each a name and key their weights.
    fn mix(&self, from: &Written, to: &Written, progress: f64) -> Written {
        Arc::clone(if progress < 0.5 { from } else { to })
    }

    fn joins(&self, first: &Written, last: &Written) -> bool {
        // Numbers that differ by whole turns are most likely phases.
        let are_near = |(a, b): (&f64, &f64)| (a - b - TAU * ((a - b) / TAU).round()).abs() < 1e-7;
        first.0 == last.0 && first.1.as_ref().iter().zip(last.1.as_ref()).all(are_near)
    }
}

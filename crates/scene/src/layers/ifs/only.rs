//! The key `only`: which maps' copies are shown.

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};

use super::any::Written;
use super::evolution::{Evolution, Script, is_map_called};
use crate::input::yaml::Node;
use crate::input::{Checked, Report, spelling};
use crate::keys::Properties;
use crate::kinds::{Animated, Kind, Reader, Text, at_most, read_all};
use crate::limits;
use crate::time::Track;

/// Stands for every map.
const ALL: &str = "all";

/// Maps by name or number, each with how much of it is shown. A share is below 1 between keyframes.
type Selection = BTreeMap<String, f64>;

struct SelectionKind;

impl Kind for SelectionKind {
    type Value = Selection;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Selection> {
        let items = node.items().unwrap_or(std::slice::from_ref(node));
        at_most(items, limits::MAPS, "maps", reader)?;
        let name = |item: &Node| {
            let name = Text.read(item, reader)?;
            // In a repeat, `i + 1` gives each copy a map of its own.
            let is_formula = name.contains(['+', '*']);
            if is_formula {
                return Ok(reader.compute(&name, &item.place)?.floor().to_string());
            }
            Ok(spelling::normalize(&name))
        };
        Ok(read_all(items, name)?.into_iter().map(|name| (name, 1.0)).collect())
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [Text.schema(), {"type": "array", "items": Text.schema()}]})
    }
}

impl Animated for SelectionKind {
    fn mix(&self, from: &Selection, to: &Selection, progress: f64) -> Selection {
        let (mut mixed, progress) = (Selection::new(), progress.clamp(0.0, 1.0));
        for (selection, weight) in [(from, 1.0 - progress), (to, progress)] {
            for (name, share) in selection {
                *mixed.entry(name.clone()).or_default() += weight * share;
            }
        }
        mixed
    }
}

pub(super) struct Only(Track<Selection>);

impl Only {
    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        let doc = "The maps whose copies are shown, by name or by number from 1: `[left, right]`.";
        Self(p.keyed("only", SelectionKind, ALL, doc))
    }

    /// Reports each map that no keyed system has.
    pub(super) fn check(&self, script: &Script<impl Written>, report: &Report) {
        let mut seen = std::collections::HashSet::from([ALL.to_owned()]);
        for time in self.0.sample_times() {
            for name in self.0.at(time).into_keys().filter(|name| seen.insert(name.clone())) {
                script.check_map(&name, self.0.place_at(time), report);
            }
        }
    }

    /// How much of each map's copy is shown at `time`, unless all of every one is.
    pub(super) fn at(&self, evolution: &Evolution<impl Written>, time: f64) -> Option<Vec<f64>> {
        let selection = self.0.at(time);
        if selection.get(ALL) == Some(&1.0) {
            return None;
        }
        Some(evolution.for_each_map(time, |system, index| {
            let named = selection
                .iter()
                .filter(|(name, _)| *name == ALL || is_map_called(system, index, name));
            named.map(|(_, share)| share).sum::<f64>().min(1.0)
        }))
    }
}

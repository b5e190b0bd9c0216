//! What `guides` shows of the maps: their boxes, and their names through a morph.

use std::collections::HashMap;
use std::sync::Arc;

use ifs_core::{Address, System};
use typeset::{Block, Typesetter};

use super::anchors::footing;
use super::evolution::{Evolution, Moment};
use super::geometry::Snapshot;
use crate::frame::Paint;
use crate::input::{Checked, Place};
use crate::kinds::Reader;
use crate::layers::guides::{MOST_LABELS, MapGuide};
use crate::layers::lettering;

/// The share of a morph that a name takes to fade.
const FADE: f64 = 0.1;

/// For each keyed system, the labels of its first maps. Those that read the same are shared.
#[derive(Default)]
pub(super) struct Names(Vec<Vec<Arc<Block>>>);

impl Names {
    pub(super) fn new(
        evolution: &Evolution,
        typesetter: &Typesetter,
        place: &Place,
        reader: &mut Reader<'_>,
    ) -> Checked<Self> {
        let mut known = HashMap::new();
        let mut label = |text: String| {
            if !known.contains_key(&text) {
                let block = lettering::set(typesetter, &text, 0.5, place, reader)?;
                known.insert(text.clone(), Arc::new(block));
            }
            Ok(Arc::clone(&known[&text]))
        };
        let of_system = |system: &Arc<System>| {
            (0..system.maps().len().min(MOST_LABELS))
                .map(|index| label(name_of(system, index)))
                .collect()
        };
        evolution.keyed().iter().map(of_system).collect::<Checked<_>>().map(Self)
    }

    pub(super) fn guides(
        &self,
        evolution: &Evolution,
        now: &Snapshot,
        paint: &Paint,
        only: Option<&[f64]>,
    ) -> Vec<MapGuide> {
        let mut labels = self.labels(evolution, now.time).into_iter();
        let guide = |(index, map): (usize, &ifs_core::Map)| MapGuide {
            transform: map.transform(),
            color: match paint {
                Paint::ByMap(colors) | Paint::ByAddress(colors) => colors.get(index).copied(),
                _ => None,
            },
            presence: footing(&now.system, &Address(vec![index]))
                * only.map_or(1.0, |only| only[index]),
            label: labels.next().flatten(),
        };
        now.system.maps().iter().enumerate().map(guide).collect()
    }

    /// Each map's label and its opacity. In a morph, a name that changes fades out just before
    /// halfway, and the new one fades in. Of the maps that one splits into, one has its name.
    fn labels(&self, evolution: &Evolution, time: f64) -> Vec<Option<(Arc<Block>, f64)>> {
        let Moment { key, morph } = evolution.moment(time);
        let of_key = |key: usize| self.0.get(key).map_or(&[][..], Vec::as_slice);
        let Some((morph, progress)) = morph else {
            return of_key(key).iter().map(|label| Some((Arc::clone(label), 1.0))).collect();
        };
        let mut unclaimed =
            [key, key + 1].map(|key| of_key(key).iter().map(Some).collect::<Vec<_>>());
        let opacity = ((progress - 0.5).abs() / FADE).min(1.0);
        let label = |pair: &[usize; 2]| {
            let [from, to] =
                [0, 1].map(|end| unclaimed[end].get_mut(pair[end]).and_then(Option::take));
            match from.zip(to) {
                Some((from, to)) if Arc::ptr_eq(from, to) => Some((Arc::clone(from), 1.0)),
                _ if progress < 0.5 => from.cloned().zip(Some(opacity)),
                _ => to.cloned().zip(Some(opacity)),
            }
        };
        morph.pairs().iter().map(label).collect()
    }
}

/// Its own name, or else f₁, f₂ and so on.
fn name_of(system: &System, index: usize) -> String {
    let subscript = |digit: char| "₀₁₂₃₄₅₆₇₈₉".chars().nth(digit.to_digit(10)? as usize);
    match system.maps()[index].name().filter(|name| !name.trim().is_empty()) {
        Some(name) => crate::input::spelling::excerpt(name),
        None => "f".chars().chain((index + 1).to_string().chars().filter_map(subscript)).collect(),
    }
}

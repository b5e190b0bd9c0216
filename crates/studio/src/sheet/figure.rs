//! The fields of a layer's figure, apart from its maps.

use edit::FigureDescription;
use serde_json::{Value as Json, json};

use super::forms::{entry, mapping_with, properties};
use super::owner::Owner;
use super::slot::Slot;
use super::words::Wording;
use crate::messages::{Action, Chooser, Control, Field, Place, Reading, TextStyle};
use crate::phrases::{plain, title};

/// These have sections of their own.
const MAPS: [&str; 3] = ["maps", "final", "more_finals"];

impl Owner<'_> {
    /// The field that chooses it. `figure` is missing if it could not be read.
    pub(super) fn figure_fields(
        &self,
        slot: &Slot,
        figure: Option<&FigureDescription>,
    ) -> Vec<Field> {
        let reference = figure.map_or(Some(slot.given()), |figure| figure.reference.as_ref());
        let word = reference.and_then(|reference| entry(reference, "text"));
        let label = match reference {
            _ if word.is_some() => "A word".into(),
            Some(Json::String(name)) if !name.contains('.') => title(name),
            Some(keys @ Json::Object(_)) if entry(keys, "file").is_some() => ["file", "name"]
                .iter()
                .filter_map(|key| entry(keys, key))
                .map(plain)
                .collect::<Vec<_>>()
                .join(", "),
            Some(Json::String(file)) => file.clone(),
            _ => "Your own".into(),
        };
        let mut own = slot.field(vec![Control::button(label, Chooser::Figure { layer: self.id })]);
        own.menu.clear();
        let spelling = word.map(|word| {
            let target = slot.target(Reading::Entry { key: "text".into(), others: json!({}) });
            let inner = slot.entry("text", &Json::Null, Wording::of(self.kind, "system.text"));
            Field {
                is_inner: true,
                menu: Vec::new(),
                ..inner.field(vec![Control::text(target, plain(word), TextStyle::Paragraph)])
            }
        });
        [own]
            .into_iter()
            .chain(spelling)
            .chain(figure.and_then(|figure| self.reframing(figure)))
            .collect()
    }

    /// A flame keeps its camera while its maps are changed, and so may grow out of its box.
    fn reframing(&self, figure: &FigureDescription) -> Option<Field> {
        entry(&figure.keys, "view")
            .filter(|_| self.kind == "flame" && figure.reference.is_none())?;
        let written =
            ["rotation", "view"].into_iter().filter(|key| entry(&figure.keys, key).is_some());
        let reset = |key| Action::Reset { place: Place::key(self.id, &format!("flame.{key}")) };
        let action = Action::All { actions: written.map(reset).collect() };
        let controls = vec![Control::button("Fit it in its box", action)];
        Some(Field { key: "reframe".into(), controls, ..Field::default() })
    }

    /// The keys inside a flame or an L-system. Setting one writes a preset or a file's entry out.
    pub(super) fn slots_in_figure(&self, figure: &FigureDescription) -> Vec<Slot> {
        let whole = Slot {
            written: Some(figure.keys.clone()),
            value: Some(figure.plain.clone()),
            is_keyed: false,
            ..self.slot(figure.key)
        };
        let keys =
            ["maps", "axiom"].into_iter().find_map(|key| mapping_with(whole.schema, Some(key)));
        let slot = |(key, schema)| {
            whole.entry(key, schema, Wording::of(self.kind, &format!("{}.{key}", figure.key)))
        };
        // A flame's own `rotation` turns its own camera, which it may not have.
        let applies = |key: &str| key != "rotation" || figure.plain["view"].is_array();
        keys.into_iter()
            .flat_map(properties)
            .filter(|(key, _)| !MAPS.contains(key) && applies(key))
            .map(slot)
            .collect()
    }
}

//! Gathers the fields of what is selected into sections.

use edit::{Description, Document, FigureDescription, Id};
use serde_json::{Value as Json, json};

use super::forms::{is_word, keys_of};
use super::owner::Owner;
use super::slot::Slot;
use super::words::{Hint, Wording};
use crate::messages::{Action, Control, Field, Focus, Section, Sheet};
use crate::phrases::{kind_of_layer, label_of};
use crate::stage::all_layers;

/// These are not shown as keys: they are the list of layers, the strip of shots, the timeline, and each map's own section.
const SHOWN_ELSEWHERE: [&str; 5] = ["type", "layers", "shots", "keyframes", "adjust"];

/// Some fields that stay together, and what is said of their key.
type Block = (Wording, Vec<Field>);

pub(crate) fn sheet(
    document: &Document,
    outline: &Description,
    Focus { time, selection, .. }: &Focus,
) -> Sheet {
    let (layers, id) = (all_layers(&outline.layers), selection.owner());
    if selection.layers.len() > 1 {
        return several(&selection.layers);
    }
    let layer = layers.iter().find(|layer| layer.id == id);
    let (top, heading, whole) = match document.shot() {
        Some(shot) => ("shot", "Shot", crate::phrases::shot(shot)),
        None => ("scene", "Scene", "The whole scene".into()),
    };
    let kind = layer.map_or(Some(top), |layer| layer.kind).unwrap_or_default();
    let keys = document.keys(id, *time).unwrap_or_default();
    let (owner, figure) = (
        Owner { document, id, kind, time: *time, keys, layers: &layers },
        document.figure(id, *time),
    );

    let mut sections = owner.sections(figure.as_ref());
    if let Some(figure) = figure.filter(|figure| !figure.weights.is_empty()) {
        // They come first while one of them is being worked on.
        let place = if selection.map.is_some() { 0 } else { sections.len().min(2) };
        sections.splice(place..place, owner.map_sections(&figure, selection.map));
    }
    let keyframes = layer.map_or(&outline.keyframes, |layer| &layer.keyframes);
    if let Some((keyframe, key)) = &selection.keyframe {
        let own = keyframes.iter().filter(|own| own.id == *keyframe);
        sections.splice(..0, own.map(|keyframe| owner.keyframe_section(keyframe, key)));
    }
    sections.retain(|section| !section.fields.is_empty());
    for section in sections.iter_mut().filter(|section| section.title.is_empty()) {
        section.title = layer.map_or(heading, |layer| kind_of_layer(layer.kind).0).into();
    }
    let title = layer.map_or(whole, |layer| label_of(layer));
    Sheet { id: json!([id, selection.keyframe, document.shot()]).to_string(), title, sections }
}

fn several(layers: &[Id]) -> Sheet {
    let button = |label: &str, action: fn(Vec<Id>) -> Action| Field {
        key: label.to_lowercase(),
        controls: vec![Control::button(label, action(layers.to_vec()))],
        ..Field::default()
    };
    let fields = vec![
        button("Group", |layers| Action::Group { layers }),
        button("Duplicate", |layers| Action::Duplicate { layers }),
    ];
    let sections = vec![Section { title: "Together".into(), is_open: true, fields }];
    Sheet { id: "several".into(), title: format!("{} layers", layers.len()), sections }
}

impl Owner<'_> {
    fn sections(&self, figure: Option<&FigureDescription>) -> Vec<Section> {
        let declared = keys_of(self.kind)
            .filter(|_| !self.kind.is_empty())
            .into_iter()
            .flat_map(|keys| keys.keys());
        let names = declared.filter(|name| !SHOWN_ELSEWHERE.contains(&name.as_str()));
        // A film lasts as long as its shots do.
        let names = names.filter(|name| {
            *name != "duration" || !self.is_film() || self.slot(name).written.is_some()
        });
        let mut blocks: Vec<_> = names.flat_map(|name| self.blocks(name, figure)).collect();
        self.put_template_for_text(&mut blocks);
        for slot in figure.into_iter().flat_map(|figure| self.slots_in_figure(figure)) {
            blocks.push((slot.wording.clone(), self.fields(&slot)));
        }
        blocks.sort_by_key(|(wording, _)| wording.rank);
        let section = |blocks: &[Block]| {
            let title = blocks[0].0.section;
            let fields = blocks.iter().flat_map(|(_, fields)| fields.clone()).collect();
            Section {
                title: title.trim_end_matches('…').into(),
                is_open: !title.ends_with('…'),
                fields,
            }
        };
        blocks.chunk_by(|one, next| one.0.section == next.0.section).map(section).collect()
    }

    /// A layer that has a `template` may have no `text`, so the one takes the other's place.
    fn put_template_for_text(&self, blocks: &mut Vec<Block>) {
        let place_of = |key: &str| blocks.iter().position(|(_, fields)| fields[0].key == key);
        let Some((text, template)) = place_of("text").zip(place_of("template")) else { return };
        if self.slot("template").written.is_some() && self.slot("text").written.is_none() {
            let mut fields = blocks[template].1.clone();
            fields[0].note = Some("A name in { } is a variable of the whole scene".into());
            blocks[text].1 = fields;
            blocks.remove(template);
        }
    }

    fn blocks(&self, name: &str, figure: Option<&FigureDescription>) -> Vec<Block> {
        let slot = self.slot(name);
        let inner: Vec<_> = self.keys_in(name).map(|key| self.slot(&key.name)).collect();
        match slot.wording.hint {
            Hint::On | Hint::Off => self.switched_group(slot, &inner),
            Hint::Figure => vec![self.block(&slot, self.figure_fields(&slot, figure))],
            Hint::ByItsKind if !inner.is_empty() => {
                inner.iter().map(|slot| self.block(slot, self.fields(slot))).collect()
            }
            _ => vec![self.block(&slot, self.fields(&slot))],
        }
    }

    fn block(&self, slot: &Slot, mut fields: Vec<Field>) -> Block {
        fields[0] = self.animated(slot, std::mem::take(&mut fields[0]));
        (slot.wording.clone(), fields)
    }

    /// A switch, and while that is on, the keys of the group.
    fn switched_group(&self, group: Slot, inner: &[Slot]) -> Vec<Block> {
        let is_usual = group.wording.hint == Hint::On;
        let is_off = |slot: &Slot| {
            !slot.is_keyed && slot.written.as_ref().is_some_and(|own| is_word(own, &false.into()))
        };
        let is_written = inner.iter().any(|slot| slot.written.is_some());
        // `guides: {axes: false}` switches off only a part.
        let is_on = (is_usual || is_written)
            && !inner.iter().any(|slot| slot.wording.hint != Hint::Switch && is_off(slot));

        let only = |value: Option<Json>| {
            let set =
                value.map(|value| Action::Hold { owner: self.id, key: group.key.clone(), value });
            Action::All {
                actions: [Action::clear(self.id, &group.key)].into_iter().chain(set).collect(),
            }
        };
        let start =
            if group.key == "repeat" { json!({"count": 6, "rotate": 60}) } else { json!(true) };
        let (on, off) = if is_usual {
            (only(None), only(Some(false.into())))
        } else {
            (only(Some(start)), only(None))
        };
        let mut blocks = vec![(
            group.wording.clone(),
            vec![group.field(vec![Control::Switch { name: String::new(), is_on, on, off }])],
        )];
        for slot in inner.iter().filter(|_| is_on) {
            let (wording, fields) = self.block(slot, self.fields(slot));
            blocks.push((
                wording,
                fields.into_iter().map(|field| Field { is_inner: true, ..field }).collect(),
            ));
        }
        blocks
    }
}

#[cfg(test)]
mod tests {
    use super::super::forms::{mapping_with, properties};
    use super::*;

    #[test]
    fn every_key_has_a_label_of_its_own() {
        let types = serde_json::from_str::<Json>(&scene::schema()).unwrap()["properties"]["layers"]
            ["items"]["properties"]["type"]["enum"]
            .take();
        for kind in types
            .as_array()
            .unwrap()
            .iter()
            .map(|kind| kind.as_str().unwrap())
            .chain(["scene", "shot"])
        {
            for (key, schema) in keys_of(kind)
                .unwrap()
                .iter()
                .filter(|(key, _)| !SHOWN_ELSEWHERE.contains(&key.as_str()))
            {
                let has_one = |key: &str| Wording::find(kind, key).is_some();
                let inner: Vec<_> = mapping_with(schema, None)
                    .into_iter()
                    .flat_map(properties)
                    .map(|(inner, _)| format!("{key}.{inner}"))
                    .collect();
                let is_all_inside = !inner.is_empty() && inner.iter().all(|inner| has_one(inner));
                assert!(has_one(key) || is_all_inside, "words.txt lacks `{kind}:{key}`");
            }
        }
    }
}

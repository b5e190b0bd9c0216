//! A layer or the scene, as the inspector looks at it.

use edit::{Document, Id, KeyDescription, LayerDescription};
use serde_json::Value as Json;

use super::forms::declaration;
use super::slot::Slot;
use super::words::Wording;
use crate::messages::{Action, Diamond, Item, Place};
use crate::stage::key_of;

pub(super) struct Owner<'a> {
    pub document: &'a Document,
    pub id: Id,
    /// Its type, or `scene` or `shot`.
    pub kind: &'static str,
    pub time: f64,
    pub keys: Vec<KeyDescription>,
    /// Every layer of the scene.
    pub layers: &'a [&'a LayerDescription],
}

impl Owner<'_> {
    pub(super) fn key(&self, name: &str) -> Option<&KeyDescription> {
        key_of(&self.keys, name)
    }

    pub(super) fn slot(&self, name: &str) -> Slot {
        let key = self.key(name);
        Slot {
            key: name.into(),
            place: Place::key(self.id, name),
            schema: declaration(self.kind, name).unwrap_or(&Json::Null),
            wording: Wording::of(self.kind, name),
            // A film's default is not the schema's.
            written: key
                .and_then(|key| key.written.clone())
                .or((name == "loop" && self.is_film()).then_some(false.into())),
            value: key.and_then(|key| key.value.clone()),
            is_keyed: key.is_some_and(|key| key.has_keyframes),
        }
    }

    pub(super) fn is_film(&self) -> bool {
        self.kind == "scene" && self.document.scene().is_ok_and(|scene| scene.shots().count() > 0)
    }

    /// The keys of a group.
    pub(super) fn keys_in(&self, group: &str) -> impl Iterator<Item = &KeyDescription> {
        let start = format!("{group}.");
        self.keys.iter().filter(move |key| key.name.starts_with(&start))
    }

    pub(super) fn is_animation(&self) -> bool {
        self.keys.iter().any(|key| key.can_animate)
    }

    pub(super) fn diamond(&self, name: &str) -> Diamond {
        let key = self.key(name);
        Diamond {
            has_keyframes: key.is_some_and(|key| key.has_keyframes),
            has_one_here: key.is_some_and(|key| key.keyframe.is_some()),
            action: Action::ToggleKeyframe { owner: self.id, key: name.into() },
        }
    }

    /// Leaves a key as it is now, for the whole clip.
    pub(super) fn stop_animating(&self, slot: &Slot) -> Item {
        let now = slot.value.clone().or(slot.written.clone());
        let actions =
            [Action::clear(self.id, &slot.key)].into_iter().chain(now.map(|now| Action::Hold {
                owner: self.id,
                key: slot.key.clone(),
                value: now,
            }));
        Item::new("Remove its keyframes", Action::All { actions: actions.collect() })
    }
}

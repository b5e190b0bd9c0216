//! A layer's place in the tree.

use serde_json::{Value as Json, json};
use splice::{Path, Step};
use syntax::normalize;

use crate::draft::Draft;
use crate::error::{Error, Outcome, impossible};
use crate::id::{Id, LAYERS, get, item_of, items, key_of};

/// A group with no other keys does nothing to its layers.
const KEYS_OF_A_PLAIN_GROUP: [&str; 3] = ["type", "name", LAYERS];

impl Draft {
    pub(crate) fn add_layer(&mut self, parent: Id, before: Option<Id>, keys: Json) -> Outcome<Id> {
        self.insert(&self.place_in(parent, before)?, keys)
    }

    pub(crate) fn move_layer_to(&mut self, layer: Id, parent: Id, before: Option<Id>) -> Outcome {
        let from = self.item_path(layer)?;
        if self.path_of(parent)?.starts_with(&from) {
            return impossible("a group cannot go into itself");
        }
        let list = key_of(&self.path_of(parent)?, LAYERS);
        if self.get(&list).is_none_or(Json::is_null) {
            self.set(&list, json!([]))?;
        }
        let to = self.place_in(parent, before)?;
        if to == from { Ok(()) } else { self.move_layer(&from, &to) }
    }

    pub(crate) fn duplicate_layer(&mut self, layer: Id) -> Outcome<Id> {
        let path = self.item_path(layer)?;
        let (name, copy) = (self.name_of(&path), self.duplicate(&path)?);
        if let Some(name) = name {
            let names = (1..).map(|number| {
                if number == 1 { format!("{name} copy") } else { format!("{name} copy {number}") }
            });
            let free = names.into_iter().find(|name| self.layers_named(name).is_empty());
            self.set(&key_of(&self.path_of(copy)?, "name"), json!(free))?;
        }
        Ok(copy)
    }

    pub(crate) fn remove_layer(&mut self, layer: Id) -> Outcome {
        if layer == Id::SCENE {
            return impossible("the scene itself cannot be removed");
        }
        self.release_followers(layer)?;
        self.remove(&self.ids.owner(layer).ok_or(Error::Gone)?.0)
    }

    /// Returns the new group.
    pub(crate) fn group(&mut self, layers: &[Id]) -> Outcome<Id> {
        let paths =
            layers.iter().map(|&layer| self.item_path(layer)).collect::<Outcome<Vec<_>>>()?;
        let list_of = |path: &Path| path[..path.len() - 1].to_vec();
        let Some(list) = paths
            .first()
            .map(list_of)
            .filter(|list| paths.iter().all(|path| list_of(path) == *list))
        else {
            return impossible("only layers that stand side by side can be grouped");
        };
        let (siblings, _) = self.ids.list_at(&paths[0]).ok_or(Error::Gone)?;
        let members: Vec<_> = siblings
            .iter()
            .map(|ids| ids.id)
            .enumerate()
            .filter(|(_, id)| layers.contains(id))
            .collect();
        let above = members.last().map_or(0, |(index, _)| index + 1);
        let group = self.insert(
            &[list, vec![Step::Index(above)]].concat(),
            json!({"type": "group", LAYERS: []}),
        )?;
        members.into_iter().try_for_each(|(_, layer)| self.move_layer_to(layer, group, None))?;
        Ok(group)
    }

    pub(crate) fn ungroup(&mut self, group: Id) -> Outcome {
        let path = self.item_path(group)?;
        let keys = self.get(&path).and_then(Json::as_object).cloned().unwrap_or_default();
        if get(&json!(keys), "type")
            .and_then(Json::as_str)
            .is_none_or(|kind| normalize(kind) != "group")
        {
            return impossible("this layer is no group");
        }
        if let Some(key) =
            keys.keys().find(|key| !KEYS_OF_A_PLAIN_GROUP.contains(&normalize(key).as_str()))
        {
            return impossible(format!("the group's `{key}` would be lost; take that away first"));
        }
        let owners = self.ids.owners();
        let parent = owners
            .iter()
            .find(|(_, ids)| ids.layers.iter().any(|layer| layer.id == group))
            .ok_or(Error::Gone)?
            .1
            .id;
        let members: Vec<_> =
            self.ids.owner(group).ok_or(Error::Gone)?.1.layers.iter().map(|ids| ids.id).collect();
        members.into_iter().try_for_each(|layer| self.move_layer_to(layer, parent, Some(group)))?;
        self.remove(&self.path_of(group)?)
    }

    /// The path of a layer that is in a list, as a mask is not.
    fn item_path(&self, layer: Id) -> Outcome<Path> {
        let (path, _) = self.ids.owner(layer).ok_or(Error::Gone)?;
        if matches!(path.last(), Some(Step::Index(_))) {
            Ok(path)
        } else {
            impossible("this is not one of a list of layers")
        }
    }

    /// The path that a layer would have beneath `before`, or else on top.
    fn place_in(&self, parent: Id, before: Option<Id>) -> Outcome<Path> {
        let (path, ids) = self.ids.owner(parent).ok_or(Error::Gone)?;
        let on_top = self.get(&path).map_or(0, |keys| items(keys, LAYERS).len());
        let index = before
            .map_or(Some(on_top), |before| ids.layers.iter().position(|layer| layer.id == before));
        Ok(item_of(&path, LAYERS, index.ok_or(Error::Gone)?))
    }
}

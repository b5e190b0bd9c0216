//! What layers and keyframes are known by, wherever they come to stand.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use splice::{Path, Step};

/// Stands for one layer or keyframe of one [`Document`](crate::Document), for as long as that is
/// in the scene. It is never given to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Id(#[cfg_attr(feature = "typescript", ts(type = "number"))] u64);

impl Id {
    /// The scene itself, which has keys, keyframes and layers as a group does.
    pub const SCENE: Self = Self(0);

    pub(crate) fn advance(&mut self) -> Self {
        self.0 += 1;
        *self
    }
}

pub(crate) const LAYERS: &str = "layers";
pub(crate) const KEYFRAMES: &str = "keyframes";
pub(crate) const MASK: &str = "mask";
pub(crate) const SHOTS: &str = "shots";

/// The path to a key of the mapping at `path`.
pub(crate) fn key_of(path: &[Step], key: &str) -> Path {
    [path, &[Step::Key(key.into())]].concat()
}

/// The path to an item of the list at a key of that mapping.
pub(crate) fn item_of(path: &[Step], list: &str, index: usize) -> Path {
    [path, &[Step::Key(list.into()), Step::Index(index)]].concat()
}

/// The value of a key, however that is spelt.
pub(crate) fn get<'a>(keys: &'a Json, key: &str) -> Option<&'a Json> {
    splice::get(keys, &[Step::Key(key.into())])
}

pub(crate) fn items<'a>(keys: &'a Json, list: &str) -> &'a [Json] {
    get(keys, list).and_then(Json::as_array).map_or(&[], Vec::as_slice)
}

/// The ids of a mapping and of all inside it, in the shape that they have in the text.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ids {
    pub id: Id,
    pub layers: Vec<Ids>,
    pub keyframes: Vec<Ids>,
    pub mask: Option<Box<Ids>>,
}

impl Ids {
    pub(crate) fn new(id: Id) -> Self {
        Self { id, layers: Vec::new(), keyframes: Vec::new(), mask: None }
    }

    /// Gives an id to whatever is new at the end of a list, and forgets what has gone from there.
    pub(crate) fn fit(&mut self, keys: &Json, latest: &mut Id) {
        for (ids, list) in [(&mut self.layers, LAYERS), (&mut self.keyframes, KEYFRAMES)] {
            let items = items(keys, list);
            ids.resize_with(items.len(), || Self::new(latest.advance()));
            ids.iter_mut().zip(items).for_each(|(ids, item)| ids.fit(item, latest));
        }
        self.mask = get(keys, MASK).filter(|mask| mask.is_object()).map(|mask| {
            let mut ids = self.mask.take().unwrap_or_else(|| Self::new(latest.advance()).into());
            ids.fit(mask, latest);
            ids
        });
    }

    /// This one and every layer inside it, outermost first, each with the path to it from here.
    pub(crate) fn owners(&self) -> Vec<(Path, &Self)> {
        let (mut owners, mut next) = (vec![(Path::new(), self)], 0);
        while let Some((path, ids)) = owners.get(next).cloned() {
            let layers = ids.layers.iter().enumerate();
            owners.extend(layers.map(|(index, layer)| (item_of(&path, LAYERS, index), layer)));
            owners.extend(ids.mask.as_deref().map(|mask| (key_of(&path, MASK), mask)));
            next += 1;
        }
        owners
    }

    pub(crate) fn owner(&self, id: Id) -> Option<(Path, &Self)> {
        self.owners().into_iter().find(|(_, ids)| ids.id == id)
    }

    /// A keyframe's owner, and the path to the keyframe.
    pub(crate) fn keyframe(&self, id: Id) -> Option<(Id, Path)> {
        self.owners().into_iter().find_map(|(path, owner)| {
            let index = owner.keyframes.iter().position(|keyframe| keyframe.id == id)?;
            Some((owner.id, item_of(&path, KEYFRAMES, index)))
        })
    }

    /// The list of layers or keyframes that has an item at `path`, and that item's index.
    pub(crate) fn list_at(&mut self, path: &[Step]) -> Option<(&mut Vec<Self>, usize)> {
        match path {
            [Step::Key(key), Step::Index(index)] if key == LAYERS => {
                Some((&mut self.layers, *index))
            }
            [Step::Key(key), Step::Index(index)] if key == KEYFRAMES => {
                Some((&mut self.keyframes, *index))
            }
            [Step::Key(key), Step::Index(index), rest @ ..] if key == LAYERS => {
                self.layers.get_mut(*index)?.list_at(rest)
            }
            [Step::Key(key), rest @ ..] if key == MASK => self.mask.as_mut()?.list_at(rest),
            _ => None,
        }
    }
}

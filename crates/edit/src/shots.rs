//! Adding, moving, trimming and removing the shots of a film.

use serde_json::{Value as Json, json};
use splice::Path;

use crate::draft::Draft;
use crate::error::{Error, Outcome, impossible};
use crate::id::{KEYFRAMES, LAYERS, SHOTS, get, item_of, items, key_of};

fn path_of(shot: usize) -> Path {
    item_of(&[], SHOTS, shot)
}

impl Draft {
    /// Opens the whole film, and returns the shot that was open. It fails if there is no such `shot`.
    fn leave_for(&mut self, shot: usize) -> Outcome<Option<usize>> {
        let open = self.shot;
        self.enter(None);
        self.get(&path_of(shot)).map(|_| open).ok_or(Error::Gone)
    }

    pub(crate) fn add_shot(&mut self, index: usize, keys: Json) -> Outcome {
        self.enter(None);
        if items(&self.values, SHOTS).is_empty() {
            self.become_a_film()?;
        }
        let index = index.min(items(&self.values, SHOTS).len());
        self.insert(&path_of(index), keys)?;
        self.enter(Some(index));
        Ok(())
    }

    /// Its length, its keyframes and its layers go into a first shot, with their comments.
    fn become_a_film(&mut self) -> Outcome {
        let Some(duration) = get(&self.values, "duration").cloned() else {
            return impossible("a still cannot be a shot; give it a length first");
        };
        self.set(&key_of(&[], SHOTS), json!([{"duration": duration, LAYERS: []}]))?;
        for list in [KEYFRAMES, LAYERS] {
            let count = items(&self.values, list).len();
            if count > 0 {
                self.set(&key_of(&path_of(0), list), json!([]))?;
            }
            for index in 0..count {
                self.accept(&splice::move_item(
                    &self.bytes,
                    &item_of(&[], list, 0),
                    &item_of(&path_of(0), list, index),
                )?)?;
            }
        }
        let left = ["duration", KEYFRAMES, LAYERS].map(|key| key_of(&[], key));
        left.iter()
            .try_for_each(|path| if self.get(path).is_some() { self.remove(path) } else { Ok(()) })
    }

    pub(crate) fn duplicate_shot(&mut self, shot: usize) -> Outcome {
        self.leave_for(shot)?;
        self.duplicate(&path_of(shot))?;
        let name = key_of(&path_of(shot + 1), "name");
        if let Some(own) = self.get(&name).and_then(Json::as_str).map(String::from) {
            let is_free = |name: &String| {
                items(&self.values, SHOTS)
                    .iter()
                    .all(|shot| get(shot, "name").is_none_or(|own| own != name))
            };
            self.set(&name, json!((2..).map(|number| format!("{own} {number}")).find(is_free)))?;
        }
        self.enter(Some(shot + 1));
        Ok(())
    }

    pub(crate) fn move_shot(&mut self, shot: usize, to: usize) -> Outcome {
        let (open, _) = (self.leave_for(shot)?, self.leave_for(to)?);
        if shot != to {
            // The path that a new one would be given, while this one is still in its old place.
            let target = path_of(to + usize::from(to > shot));
            self.accept(&splice::move_item(&self.bytes, &path_of(shot), &target)?)?;
        }
        let mut order: Vec<_> = (0..items(&self.values, SHOTS).len()).collect();
        order.remove(shot);
        order.insert(to, shot);
        self.enter(order.iter().position(|&old| Some(old) == open));
        Ok(())
    }

    pub(crate) fn trim_shot(&mut self, shot: usize, seconds: f64) -> Outcome {
        let open = self.leave_for(shot)?;
        self.set(
            &key_of(&path_of(shot), "duration"),
            json!(format!("{}s", (seconds * 1e6).round() / 1e6)),
        )?;
        self.enter(open);
        Ok(())
    }

    pub(crate) fn remove_shot(&mut self, shot: usize) -> Outcome {
        self.leave_for(shot)?;
        if items(&self.values, SHOTS).len() == 1 {
            return impossible("a film needs at least one shot");
        }
        self.remove(&path_of(shot))
    }
}

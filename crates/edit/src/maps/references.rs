//! What goes by a map's name or number: `adjust`, its waypoints, and `only`.

use serde_json::{Value as Json, json};
use splice::{Path, Step};
use syntax::normalize;

use crate::draft::Draft;
use crate::error::Outcome;
use crate::id::key_of;
use crate::owner::Owner;

/// Whether a name, or a number from 1, stands for the map at `index`.
pub(super) fn is_called(name: Option<&str>, index: usize, called: &str) -> bool {
    called.trim().parse() == Ok(index + 1)
        || name.is_some_and(|name| normalize(name) == normalize(called))
}

/// Whether what stands for a map in `only` is worked out, like `i + 1`.
pub(super) fn is_formula(called: &str) -> bool {
    called.contains(['+', '*'])
}

impl Draft {
    /// Changes every reference to a map. `new_name` is given one, and returns what it becomes, or
    /// `None` if it goes.
    pub(super) fn change_references(
        &mut self,
        owner: &Owner,
        new_name: impl Fn(&str) -> Option<String>,
    ) -> Outcome {
        for mapping in owner.mappings() {
            let path = self.path_of(mapping)?;
            self.change_keys(&key_of(&path, "adjust"), &new_name)?;
            self.change_keys(&key_of(&path, "between"), &|key| {
                let Some(rest) = key.strip_prefix("adjust.") else { return Some(key.into()) };
                let (map, inner) = rest.split_once('.').unwrap_or((rest, ""));
                Some(format!("adjust.{}.{inner}", new_name(map)?))
            })?;
            self.change_only(&key_of(&path, "only"), &new_name)?;
        }
        Ok(())
    }

    fn change_keys(
        &mut self,
        mapping: &[Step],
        new_name: &dyn Fn(&str) -> Option<String>,
    ) -> Outcome {
        let Some(Json::Object(keys)) = self.get(mapping) else { return Ok(()) };
        let mut changes: Vec<_> = keys.keys().map(|key| (key.clone(), new_name(key))).collect();
        if !changes.is_empty() && changes.iter().all(|(_, new)| new.is_none()) {
            return self.remove(mapping);
        }
        // What goes, goes first, and then the lowest number: so no key takes the name of another.
        let number =
            |key: &str| key.trim_start_matches("adjust.").split('.').next()?.parse::<usize>().ok();
        changes.sort_by_key(|(old, new)| (new.is_some(), number(old)));
        for (old, new) in changes {
            match new {
                None => self.remove(&key_of(mapping, &old))?,
                Some(new) if new != old => self.rename_key(&key_of(mapping, &old), &new)?,
                Some(_) => {}
            }
        }
        Ok(())
    }

    fn change_only(&mut self, path: &Path, new_name: &dyn Fn(&str) -> Option<String>) -> Outcome {
        let changed = |old: &Json| {
            let name = old.as_str().map_or_else(|| old.to_string(), String::from);
            let is_no_name = normalize(&name) == "all" || is_formula(&name);
            let new = if is_no_name { name.clone() } else { new_name(&name)? };
            Some(if new == name {
                old.clone()
            } else {
                new.parse::<usize>().map_or(json!(new), Json::from)
            })
        };
        let new = match self.get(path) {
            None => return Ok(()),
            Some(Json::Array(names)) => names.iter().filter_map(changed).collect(),
            Some(name) => changed(name).unwrap_or(json!([])),
        };
        self.set(path, new)
    }
}

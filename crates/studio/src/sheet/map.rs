//! One of a figure's maps, as the inspector sees it.

use serde_json::{Value as Json, json};

use super::forms::declaration;
use super::owner::Owner;
use super::slot::Slot;
use super::words::Wording;

pub(super) const LETTERS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// One of a figure's maps, final ones included.
pub(super) struct Map {
    pub slot: Slot,
    pub label: String,
    /// What `adjust` calls it, if it can.
    pub called: Option<String>,
    pub is_final: bool,
}

impl Owner<'_> {
    /// A key of a map, with what it comes to where it is left out.
    pub(super) fn key_of_map(&self, map: &Slot, key: &str) -> Slot {
        let schema = declaration(self.kind, &format!("adjust.any.{key}")).unwrap_or(&Json::Null);
        let mut slot = map.entry(key, schema, Wording::of(self.kind, &format!("map.{key}")));
        let usual = match key {
            "scale" | "opacity" => json!(1),
            "rotate" | "translate" if self.kind == "ifs3d" => json!([0, 0, 0]),
            "translate" => json!([0, 0]),
            "color_speed" => json!(if map.key.contains("final") { 0.0 } else { 0.5 }),
            "spins" => json!(!map.key.contains("final")),
            "post" => json!([1, 0, 0, 1, 0, 0]),
            _ => json!(0),
        };
        slot.value.get_or_insert(usual);
        slot
    }
}

//! The value of the key `flame`.

use std::sync::Arc;

use flame_core::file::Saved;
use flame_core::{Flame, Map};
use ifs_core::System;
use serde_json::{Value as Json, json};

use super::map_edit::FlameMapEdit;
use super::motion::Motions;
use super::settings;
use crate::input::yaml::Node;
use crate::input::{Checked, Place, looks_like_a_file, presets, read_entry, spelling, split_entry};
use crate::keys::Properties;
use crate::kinds::{Animated, Kind, Or, Reader, Text, at_most, expected, read_all};
use crate::layers::ifs::{map_schema, read_map};
use crate::limits;
use crate::resolved::Design;

const HINT: &str = "name a preset, or write `{file: pack.flame, name: 3}` or `{maps: [...]}`";
const MAP_HINT: &str = "a map is like `{scale: 0.5, translate: [1, 0], variations: {swirl: 1}}`";

impl Design {
    fn unframed(flame: Flame) -> Self {
        Self { flame, has_camera: false, quality: None }
    }
}

/// A preset, a flame of a file, or maps.
pub(super) struct DesignKind;

impl Kind for DesignKind {
    type Value = Arc<Design>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Arc<Design>> {
        let design = if let Some(name) = node.text() {
            read_named(name, &node.place, reader)?
        } else if node.items().is_some() {
            Design::unframed(Flame::new(Maps.read(node, reader)?))
        } else if let Some(place) = node.get("file").map(|file| &file.place) {
            let (file, name) = Properties::read_whole(node, HINT, reader, declare_file)?;
            read_saved((&file, Some(&name)), place, reader)?
        } else {
            Properties::read_whole(node, HINT, reader, declare_maps)?
        };
        design.flame.check().map_err(|error| reader.error(&node.place, error.to_string(), HINT))?;
        Ok(Arc::new(design))
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [
            {"enum": preset_names().collect::<Vec<_>>()},
            Properties::schema_of(declare_maps),
            Properties::schema_of(declare_file),
            Maps.schema(),
            {"type": "string", "pattern": "[./#]"},
        ]})
    }
}

impl Animated for DesignKind {
    /// Only the nearer key: a real morph needs the layer's `pairing` and `adjust`.
    fn mix(&self, from: &Arc<Design>, to: &Arc<Design>, progress: f64) -> Arc<Design> {
        Arc::clone(if progress < 0.5 { from } else { to })
    }

    /// The same flame, however many turns its maps have made.
    fn joins(&self, first: &Arc<Design>, last: &Arc<Design>) -> bool {
        first.flame.is_close_to(&last.flame)
    }
}

fn preset_names() -> impl Iterator<Item = &'static str> + Clone {
    Flame::preset_names().chain(System::preset_names())
}

fn read_named(name: &str, place: &Place, reader: &mut Reader<'_>) -> Checked<Design> {
    if let Some(flame) = presets::flame(name) {
        Ok(Design::unframed(flame))
    } else if looks_like_a_file(name) {
        read_saved(split_entry(name, |file| reader.env.assets.exists(file)), place, reader)
    } else {
        let message = format!("there is no preset `{}`", spelling::excerpt(name));
        Err(reader.error(place, message, spelling::hint(name, preset_names())))
    }
}

fn declare_file(p: &mut Properties<'_>) -> (String, String) {
    let file = p.fixed("file", Text, "", "A .flame file, relative to the scene.");
    (file, p.fixed("name", Text, "", "The flame's name or number, if the file has several."))
}

fn read_saved(
    entry: (&str, Option<&str>),
    place: &Place,
    reader: &mut Reader<'_>,
) -> Checked<Design> {
    let saved: Saved = read_entry(entry, place, reader.env.assets, reader)?;
    Ok(Design { flame: saved.flame, has_camera: true, quality: saved.quality })
}

fn declare_maps(p: &mut Properties<'_>) -> Design {
    let mut flame = Flame::new(p.fixed("maps", Maps, "[]", "The maps that points hop by."));
    flame.final_map = p.fixed(
        "final",
        Or("none", FinalMap),
        "none",
        "A map that moves what is plotted, as a lens does.",
    );
    flame.more_final_maps = p.fixed(
        "more_finals",
        MoreFinalMaps,
        "[]",
        "Further lenses, which act in turn after `final`.",
    );
    let (has_camera, quality) = settings::declare(p, &mut flame);
    Design { flame, has_camera, quality }
}

/// Maps without a `color` are spread over the palette.
struct Maps;

impl Kind for Maps {
    type Value = Vec<Map>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<Map>> {
        let items =
            node.items().ok_or_else(|| expected(node, "a list of maps", MAP_HINT, reader))?;
        at_most(items, limits::FLAME_MAPS, "maps", reader)?;
        let mut colors = (0..).map(|index| Flame::spread_color(index, items.len()));
        let maps = read_all(items, |item| {
            let mut blank = Map::new(Map::identity().affine);
            blank.color = colors.next().unwrap_or_default();
            read_flame_map(item, blank, reader)
        })?;
        match items.iter().zip(&maps).find(|(_, map)| map.xaos.len() > maps.len()) {
            Some((item, map)) => Err(reader.error(
                &item.get("xaos").unwrap_or(item).place,
                format!("`xaos` has {} numbers, which is more than there are maps", map.xaos.len()),
                "give one number for each map",
            )),
            None => Ok(maps),
        }
    }

    fn schema(&self) -> Json {
        json!({"type": "array", "items": FinalMap.schema()})
    }
}

/// It leaves colours alone unless it has a `color_speed`.
struct FinalMap;

impl Kind for FinalMap {
    type Value = Map;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Map> {
        read_flame_map(node, Map::identity(), reader)
    }

    fn schema(&self) -> Json {
        map_schema(|p| declare_map(p, Map::identity()))
    }
}

struct MoreFinalMaps;

impl Kind for MoreFinalMaps {
    type Value = Vec<Map>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Vec<Map>> {
        let items =
            node.items().ok_or_else(|| expected(node, "a list of maps", MAP_HINT, reader))?;
        at_most(items, Flame::MOST_FINAL_MAPS - 1, "maps", reader)?;
        read_all(items, |item| FinalMap.read(item, reader))
    }

    fn schema(&self) -> Json {
        Maps.schema()
    }
}

/// `blank` has the values for all that is not written.
fn read_flame_map(node: &Node, mut blank: Map, reader: &mut Reader<'_>) -> Checked<Map> {
    if node.items().is_none() {
        return Properties::read_whole(node, MAP_HINT, reader, |p| declare_map(p, blank));
    }
    blank.affine = read_map(node, reader)?;
    blank.weight = blank.affine.weight().unwrap_or(blank.weight);
    Ok(blank)
}

fn declare_map(p: &mut Properties<'_>, blank: Map) -> Map {
    let name = p.fixed("name", Text, "", "What `adjust` calls it.");
    let mut map = FlameMapEdit::declare(p, &[]).new_map(blank);
    map.motions = p.fixed(
        "motion",
        Motions,
        "[]",
        "Amounts that swing to and fro as the flame spins, as in flam3.",
    );
    if !name.is_empty() {
        map.affine = map.affine.with_name(name);
    }
    map
}

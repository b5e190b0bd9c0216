//! The picture as something to take hold of: what is under the pointer, what has handles, and what
//! dragging one does.

mod held;
mod maps;
mod moving;
mod overlay;
mod picking;
mod plan;
mod points;
mod snapping;
mod space;

use edit::{Document, Id, Intent};

use crate::messages::{Drag, Grip, Outcome};
use held::Held;
pub(crate) use held::{all_layers, key_of};
pub(crate) use maps::{colors_of_maps, stops_of_palette};
pub(crate) use overlay::overlay;
pub(crate) use picking::{pick, picture_at};
pub(crate) use plan::Plan;
pub(crate) use points::{bumps_of, corners_of};

/// Makes the map `onto` the mirror image of `map`.
pub(crate) fn mirroring(
    document: &Document,
    layer: Id,
    [map, onto]: [usize; 2],
    time: f64,
) -> Outcome<Intent> {
    let held = Held::of(document, layer, time)?;
    Ok(match held.in_space() {
        Some(_) => Intent::MoveMap3d { layer, map: onto, time, to: space::mirrored(&held, map)? },
        None => Intent::MoveMap { layer, map: onto, time, to: maps::mirrored(&held, map)? },
    })
}

pub(crate) fn plan(document: &Document, drag: &Drag, time: f64) -> Outcome<Plan> {
    let all = drag.layers.iter().map(|&layer| Held::of(document, layer, time));
    let all = all.collect::<Outcome<Vec<_>>>()?;
    let first = all.first().ok_or("Nothing is selected.")?;
    if all.iter().any(Held::is_locked) {
        return Err("This layer is locked.".into());
    }
    match (drag.map, drag.grip) {
        (Some(map), _) if first.in_space().is_some() => space::plan_of_map(first, map, drag),
        (Some(map), _) => maps::plan(first, map, drag),
        (None, Grip::Orbit) => space::orbited(first, drag),
        (None, Grip::Move) => moving::moved(&all, drag),
        (None, Grip::Scale | Grip::Turn | Grip::Side | Grip::Top) => moving::reshaped(first, drag),
        (None, _) => points::plan(first, drag),
    }
}

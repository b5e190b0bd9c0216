//! The `ifs` layer.

mod anchors;
mod arch;
mod blame;
mod character;
mod coloring;
mod cost;
mod decor;
mod evolution;
mod framing;
mod look;
mod map_edit;
mod palette;
mod system;

use std::sync::Arc;

use super::content::Content;
use super::placement::Placement;
use super::plane::Planes;
use super::stage::Stage;
use crate::frame::{Element, Figure};
use crate::input::Checked;
use crate::keys::Properties;
use coloring::Coloring;
use decor::Decor;
use evolution::Script;
use framing::Framing;
use look::Look;

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let context = p.context;
    let (script, outcome) = context.watch(|| Script::declare(p));
    let mut look = Look::declare(p, stage);
    let mut coloring = Coloring::declare(p);
    let placement = Placement::declare(p, 360.0, script.self_similar_at());
    let decor = Decor::declare(p, stage);

    // Divergence is worth finding even if something else in the scene is wrong.
    outcome?;
    cost::add(&script, &look, &coloring, &decor, &p.place, context)?;
    if context.workload.is_only_counting() {
        return Ok(Content::placeholder());
    }
    let evolution = script.check(stage, placement.has_own_view(), context)?;
    context.all_is_well()?;
    let framing = Framing::new(&evolution, &look, stage);
    placement.check_precision(stage, |time| framing.at(&evolution, time), context)?;
    coloring.fit(&evolution, &mut look, stage);
    let slots = coloring.slots(&evolution);
    let decor = decor.place(&evolution, &framing, &placement, stage);

    let geometry = Arc::new((evolution, framing, placement));
    let planes = Planes::offering({
        let geometry = Arc::clone(&geometry);
        move |time| {
            let (evolution, framing, placement) = &*geometry;
            placement.to_pixels(time, framing.at(evolution, time), stage.canvas)
        }
    });
    let content = Content::new(move |time| {
        let (evolution, framing, placement) = &*geometry;
        let (system, window) = (evolution.at(time), framing.at(evolution, time));
        let to_pixels = placement.to_pixels(time, window, stage.canvas);
        let decorations = decor.describe(evolution, &system, window, placement, time);
        let style = look.style(evolution, &system, time, stage);
        let paint = coloring.paint(evolution, &slots, time, window, to_pixels);
        [Element::Figure(Figure { system, to_pixels, style, paint })]
            .into_iter()
            .chain(decorations)
            .collect()
    });
    Ok(content.with_planes(planes))
}

//! The `ifs` layer. `space/` is the `ifs3d` layer, which shares its keys and its way through time.

mod anchors;
mod any;
mod arch;
mod blame;
mod character;
mod coloring;
mod cost;
mod decor;
mod decor_keys;
mod endless;
mod evolution;
mod extents;
mod framing;
mod garland;
mod garland_keys;
mod geometry;
mod hop;
mod look;
mod map_edit;
mod names;
mod only;
mod palette;
mod search;
pub(super) mod space;
mod stand;
mod system;
mod tinsel;

use std::sync::Arc;

use super::content::Content;
use super::guides::{Guides, View};
use super::placement::{Defaults, Placement, Pose};
use super::plane::{Link, Maps, Planes};
use super::seam::Thumbnail;
use super::stage::Stage;
use super::zoom::EndlessKeys;
use crate::frame::{Element, Figure};
use crate::input::{Checked, spelling};
use crate::keys::Properties;
use coloring::Coloring;
use decor::PlacedDecor;
use decor_keys::Decor;
use endless::Endless;
use evolution::Script;
use framing::Framing;
use garland::PlacedGarland;
use garland_keys::Garland;
use geometry::Geometry;
use hop::Hop;
use look::{Look, usual_foliage};
use names::Names;
use only::Only;
use palette::Palette;
use stand::Stand;

// A flame's maps begin with an affine map, which is written in the same way.
pub(super) use any::AnyEdit;
pub(super) use evolution::PAIRINGS;
pub(super) use map_edit::{MapEdit, Weight};
pub(super) use system::{blank_for, map_schema, read_map};

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let report = p.report;
    let (script, outcome) = report.watch(|| <Script>::declare(p));
    let mut look = Look::declare(p, stage);
    let palette = Palette::declare(p);
    let mut coloring = Coloring::declare(p, palette);
    let (pose, defaults) =
        (Pose::declare(p, 360.0), Defaults { zoom_may_be_endless: true, ..Defaults::USUAL });
    let placement = Placement::declare_around(p, pose, defaults, script.self_similar_at());
    let endless = EndlessKeys::of(p);
    let ground = Link::declare_stand_on(p);
    let decor = Decor::declare(p, stage);
    let garland = Garland::declare(p);
    let only = Only::declare(p);
    let guides = Guides::declare_with_maps(p, stage);
    let hop = Hop::declare(p, stage, look.is_dots());

    // Divergence is worth finding even if something else in the scene is wrong.
    outcome?;
    cost::add(&script, &look, &coloring, &decor, &p.place, &mut p.reader)?;
    cost::add_area(&placement, stage, &p.place, &mut p.reader)?;
    cost::add_extras(&script, &garland, ground.is_some(), &guides, &p.place, &mut p.reader)?;
    if p.reader.workload.is_only_counting() {
        return Ok(Content::placeholder());
    }
    only.check(&script, report);
    if let Some(keys) = &endless {
        script.check_map(&spelling::normalize(&keys.map), &keys.place, report);
        if !look.is_smooth() {
            report.error(
                &keys.place,
                "only a smooth figure is the same at every scale",
                "leave `style` out",
            );
        }
    }
    let evolution = script.check(stage, placement.has_own_view(), report)?;
    report.all_is_well()?;
    let framing = Framing::new(&evolution, &look, stage);
    placement.check_precision(stage, |time| framing.at(&evolution, time), &p.reader)?;
    coloring.fit(&evolution, &mut look, stage);
    let slots = coloring.slots(&evolution);
    let garland = PlacedGarland::new(garland, &evolution);
    let names = match guides.labeller().or(hop.typesetter.as_ref()) {
        Some(typesetter) => {
            Names::new(&evolution, typesetter, &p.place_of("guides"), &mut p.reader)?
        }
        None => Names::default(),
    };
    let stand = ground.clone().map(|ground| Stand::new(ground, &evolution));
    let mut geometry = Geometry { evolution, framing, placement, stand, endless: None, stage };
    let reach = || endless::reach(&geometry.placement, stage, |time| geometry.view(time).1);
    geometry.endless = endless
        .map(|keys| Endless::new(&keys, &geometry.evolution, reach(), report))
        .transpose()?;
    let geometry = Arc::new(geometry);
    let thumbnail = |time| {
        let now = geometry.at(time);
        Thumbnail::of_system(&now.system, now.to_pixels, stage.canvas)
    };
    geometry.placement.check_seam(stage, thumbnail, p.env());
    let decor = PlacedDecor::new(decor, &geometry);

    if p.record.is_wanted {
        geometry.record(&mut p.record);
        let (tone, framed) = (look.tone(), Arc::clone(&geometry));
        look.record(&mut p.record, move |time| usual_foliage(tone, &framed.evolution, time));
        coloring.record(&mut p.record);
        let sized = Arc::clone(&geometry);
        let size = move |time| sized.at(time).size;
        decor.decor.record(&mut p.record, size.clone());
        garland.garland.width.record(&mut p.record, "garland.width", size);
    }

    let mut planes = Planes::wanting(ground);
    let viewed = Arc::clone(&geometry);
    planes.add(
        Planes::offering(move |time| viewed.view(time).1).with_maps(maps_of(Arc::clone(&geometry))),
    );
    let content = Content::new(move |time| {
        let (evolution, now) = (&geometry.evolution, geometry.at(time));
        let only = only.at(evolution, time);
        let paint = coloring.paint(evolution, &slots, time, now.window, geometry.for_paint(&now));
        let view = |time: f64| {
            let (framing, to_pixels) = geometry.view(time);
            View { window: geometry.placement.window(time, framing), to_pixels }
        };
        let maps = || {
            (now.system.bounds_within(1e-4), names.guides(evolution, &now, &paint, only.as_deref()))
        };
        let [guides_beneath, guides_above] = guides.describe(time, view, maps);
        let [garland_behind, garland_in_front] = garland.describe(&geometry, &now);
        let decorations = decor.describe(&geometry, &now, only.as_deref());

        let mut style = look.style(evolution, &now.system, time, stage);
        let [hop_beneath, hop_above] =
            hop.describe(&now, &mut style, || names.guides(evolution, &now, &paint, None));
        let figure = Figure { system: now.system, to_pixels: now.to_pixels, style, paint, only };
        let figure = geometry
            .stand
            .iter()
            .fold(Element::Figure(figure), |figure, stand| stand.buried(figure, time));
        [
            guides_beneath,
            hop_beneath,
            garland_behind,
            vec![figure],
            garland_in_front,
            decorations,
            guides_above,
            hop_above,
        ]
        .concat()
    });
    Ok(content.with_planes(planes))
}

/// For a `math` layer that shows one of them.
fn maps_of(geometry: Arc<Geometry>) -> Maps {
    Arc::new(move |name| {
        geometry.evolution.map_called(name, 0.0)?;
        let (geometry, name) = (Arc::clone(&geometry), name.to_owned());
        Some(Arc::new(move |time| geometry.evolution.map_called(&name, time).unwrap_or_default()))
    })
}

//! The `ifs3d` layer.

mod decor;
mod endless;
mod garland;
mod geometry;
mod lighting;
mod map;
mod places;
mod stance;
mod trunk;

use std::sync::Arc;

use ifs3d_core::System;
use ifs3d_core::draw::Figure;
use kurbo::{Affine, Rect};

use super::arch::STEPS;
use super::coloring::Coloring;
use super::decor_keys::Decor;
use super::evolution::Script;
use super::garland_keys::Garland;
use super::only::Only;
use crate::frame::{Element, Figure3d};
use crate::input::{Checked, spelling};
use crate::keys::Properties;
use crate::kinds::{Number, Or};
use crate::layers::content::Content;
use crate::layers::placement::{Defaults, Placement, Pose};
use crate::layers::plane::{Link, Planes};
use crate::layers::snow_cover::USUAL_SNOW_COVER;
use crate::layers::stage::Stage;
use crate::layers::zoom::EndlessKeys;
use crate::limits;
use decor::PlacedDecor;
use garland::PlacedGarland;
use geometry::Geometry;
use lighting::Lighting;
use stance::Viewpoint;

/// With any of these, a symmetric system no longer looks the same from each of its sides.
const UNEVEN_KEYS: [&str; 5] = ["adjust", "only", "ornaments", "lights", "garland"];

pub(crate) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let report = p.report;
    let (script, outcome) = report.watch(|| Script::<System>::declare(p));
    let coloring = Coloring::declare(p, None);
    let tells_maps_apart =
        coloring.goes_by_maps() || UNEVEN_KEYS.iter().any(|key| !p.mentions(key).is_empty());
    let symmetry = if tells_maps_apart { 360.0 } else { script.systems().at(0.0).symmetry() };
    let viewpoint = Viewpoint::declare(p, symmetry);
    let lighting = Lighting::declare(p);
    let foliage = p.keyed(
        "foliage",
        Or("auto", Number::fraction().or_switch(1.0)),
        "auto",
        "From 0 to 1: darkens the inside and pales the tips, as on a tree. By default 1 for a \
         system with a map named `trunk`, otherwise 0.",
    );
    let snow_cover = p.keyed(
        "snow_cover",
        Number::fraction().or_switch(USUAL_SNOW_COVER),
        "0",
        "From 0 to 1: snow on what is open to the sky. Key it and the snow builds up.",
    );
    let spacing = p.fixed(
        "spacing",
        Or("auto", Number::between(0.1, 1.2)),
        "auto",
        "About how far apart the points are that are drawn, in pixels of the output. Half as much is \
         more exact, and about four times the work. By default set by `--quality` and the system.",
    );
    let (pose, defaults) =
        (Pose::declare(p, 360.0), Defaults { zoom_may_be_endless: true, ..Defaults::USUAL });
    let placement = Placement::declare_around(p, pose, defaults, Vec::new());
    let endless = EndlessKeys::of(p);
    let ground = Link::declare_stand_on(p);
    let decor = Decor::declare(p, stage);
    let garland = Garland::declare(p);
    let only = Only::declare(p);

    outcome?;
    add_costs(&script, &decor, &garland, p)?;
    super::cost::add_area(&placement, stage, &p.place, &mut p.reader)?;
    if p.reader.workload.is_only_counting() || p.is_describing() {
        return Ok(Content::placeholder());
    }
    only.check(&script, report);
    if let Some(keys) = &endless {
        script.check_map(&spelling::normalize(&keys.map), &keys.place, report);
    }
    check_zoom(&placement, p);
    let evolution = script.check(stage, placement.has_own_view(), report)?;
    report.all_is_well()?;
    let slots = coloring.slots(&evolution);
    let geometry = Geometry::new(evolution, viewpoint, placement, ground.clone(), stage);
    let geometry = Arc::new(geometry.zooming_into(endless, report)?);
    let decor = PlacedDecor::new(decor, &geometry);
    let garland = PlacedGarland::new(garland, &geometry);

    if p.record.is_wanted {
        let (framed, wooded, sized) = (geometry.clone(), geometry.clone(), geometry.clone());
        geometry.placement.record(&mut p.record, move |time| framed.window(time));
        p.record
            .automatic("foliage", &foliage, move |time| trunk::presence(&wooded.evolution, time));
        coloring.record(&mut p.record);
        let size = move |time| sized.at(time).size;
        decor.decor.record(&mut p.record, size.clone());
        garland.garland.width.record(&mut p.record, "garland.width", size);
    }

    let framed = Arc::clone(&geometry);
    let mut content = Content::new(move |time| {
        let (evolution, now) = (&geometry.evolution, geometry.at(time));
        let only = only.at(evolution, time);
        let [low, high] = now.heights;
        let paint = coloring.paint(
            evolution,
            &slots,
            time,
            Rect::new(0.0, low, 1.0, high),
            Affine::IDENTITY,
        );
        let wood = trunk::wood(evolution, time);
        let mut figure = Figure3d {
            figure: Figure {
                system: Arc::clone(&now.system),
                only,
                close_up: now.close_up,
                radius: now.stance.radius,
                snow: snow_cover.at(time),
            },
            camera: now.camera,
            to_pixels: now.to_pixels,
            light: lighting.at(time),
            paint,
            foliage: foliage.at_or(time, trunk::presence(evolution, time)),
            wood,
            spacing,
            rods: Vec::new(),
            lamps: Vec::new(),
            floor: now.floor.clone(),
        };
        // A close-up is far inside all that hangs on the whole.
        if now.close_up.is_some() {
            return vec![Element::Figure3d(figure.into())];
        }
        trunk::add(&mut figure);
        garland.add(&geometry, &now, &mut figure);
        let star = decor.add(&geometry, &now, &mut figure);
        [Element::Figure3d(figure.into())].into_iter().chain(star).collect()
    });
    content.frame =
        Some(Arc::new(move |time| Some((framed.window(time), framed.at(time).to_pixels))));
    Ok(content.with_planes(Planes::wanting(ground)))
}

/// Times are in about microseconds of one core.
fn add_costs(
    script: &Script<System>,
    decor: &Decor,
    garland: &Garland,
    p: &mut Properties<'_>,
) -> Checked<()> {
    const FINDING_A_HULL: f64 = 2000.0;
    const MORE_FOR_A_MAP: f64 = 5.0;
    const FINDING_PLACES: f64 = 8000.0;
    const HANGING_ONE: f64 = 60.0;
    let (systems, place) = (script.systems(), &p.place);
    let keys = systems.key_count();
    let maps = (0..keys).map(|key| systems.key_value(key).maps().len()).max().unwrap_or(1) as f64;
    let morphs = (1..keys).filter(|&key| !systems.keys_agree(key - 1, key)).count();
    let changes = script.adjustment_times().filter(|&time| time > 0.0).count();
    let hulls = keys + morphs * STEPS + if changes > 0 { changes + 2 * STEPS } else { 0 };
    let things = if morphs + changes > 0 { "keyframes" } else { "figures" };
    p.reader.charge_reading(
        hulls as f64 * (FINDING_A_HULL + MORE_FOR_A_MAP * maps),
        things,
        place,
    )?;
    for count in decor.most().into_iter().chain([garland.most_turns()]).filter(|&count| count > 0.0)
    {
        let cost = (FINDING_PLACES + HANGING_ONE * count) * keys as f64;
        p.reader.charge_reading(cost, "decorations", place)?;
    }
    p.reader.charge_drawing(maps, limits::ALL_MAPS, "maps", place)?;
    p.reader.charge_drawing(1.0, limits::ALL_SOLIDS, "figures in space", place)
}

fn check_zoom(placement: &Placement, p: &Properties<'_>) {
    let zoom = placement.zoom();
    if let Some(time) = zoom.sample_times().find(|&time| zoom.at(time) > limits::ZOOM_IN_SPACE) {
        p.report.error(
            zoom.place_at(time),
            format!("a figure in space cannot be zoomed by more than {}", limits::ZOOM_IN_SPACE),
            "to zoom on for ever, write `zoom: {endless: MAP}`",
        );
    }
}

//! The `flame` layer.

mod cost;
mod design;
mod evolution;
mod look;
mod map_edit;
mod motion;
mod own;
mod palette;
mod settings;
mod variations;
mod viewpoint;

use std::sync::Arc;

use flame_core::Camera;
use kurbo::Affine;

use super::content::Content;
use super::placement::{Defaults, Placement, Pose};
use super::stage::Stage;
use crate::frame::{self, Element};
use crate::input::{Checked, Place, spelling};
use crate::keys::Properties;
use crate::kinds::Reader;
use evolution::Script;
use look::Look;

/// A file's camera has its own margins.
const FOR_A_FILE: Defaults = Defaults { extent: "[1, 1]", ..Defaults::USUAL };

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let report = p.report;
    let (script, outcome) = report.watch(|| Script::declare(p));
    script.record(&mut p.record);
    let look = Look::declare(p);
    let pose = Pose::declare(p, 360.0);
    let defaults = if script.first().has_camera { FOR_A_FILE } else { Defaults::USUAL };
    let placement = Placement::declare_around(p, pose, defaults, Vec::new());

    outcome?;
    let (samples, enough) = look.samples(&script, stage);
    cost::add(&script, samples, stage, &p.place, &mut p.reader)?;
    if p.reader.workload.is_only_counting() {
        return Ok(Content::placeholder());
    }
    let evolution = Arc::new(script.check(stage, report)?);
    report.all_is_well()?;
    if p.record.is_wanted {
        let framed = Arc::clone(&evolution);
        placement.record(&mut p.record, move |time| framed.at(time).camera.window);
        look.record(&mut p.record, &evolution);
        evolution.record(&mut p.record);
    }

    let to_pixels = move |camera: Camera, time: f64| {
        placement.to_pixels(time, camera.window, stage.canvas) * camera.turn()
    };
    check_precision(
        |time| to_pixels(evolution.keyed_camera(time), time),
        stage,
        &p.place,
        &mut p.reader,
    );
    Ok(Content::new(move |time| {
        let flame = look.dress(evolution.at(time), time);
        let to_pixels = to_pixels(flame.camera, time);
        let flame = frame::Flame {
            samples,
            enough,
            seed: stage.seed,
            ..frame::Flame::new(flame, to_pixels)
        };
        vec![Element::Flame(flame)]
    }))
}

/// Warns of a zoom so deep that points in single precision lie further apart than pixels.
fn check_precision(
    to_pixels: impl Fn(f64) -> Affine,
    stage: Stage,
    place: &Place,
    reader: &mut Reader<'_>,
) {
    let is_too_deep = |&time: &f64| {
        let to_pixels = to_pixels(time);
        let center = to_pixels.inverse() * stage.canvas.to_rect().center();
        let spacing = f64::from(f32::EPSILON) * center.to_vec2().length();
        spacing * to_pixels.determinant().abs().sqrt() > 1.0
    };
    if let Some(time) = stage.moments(reader).find(is_too_deep) {
        let message = format!(
            "at {} the zoom is beyond what a flame's 32-bit precision can resolve",
            spelling::seconds(time)
        );
        reader.warn(place, message, "the picture will show a grid; zoom in less");
    }
}

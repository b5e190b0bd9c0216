//! The `shape` layer: any outline, filled and stroked.

mod arrow;
mod corners;
mod outline;
mod plot;
mod style;
mod svg;

use std::sync::Arc;

use kurbo::{Affine, Rect};

use super::content::Content;
use super::placement::{Defaults, Placement, Pose};
use super::plane::Planes;
use super::snow_cover;
use super::stage::Stage;
use crate::input::Checked;
use crate::keys::Properties;
use crate::limits;
use crate::time::Track;
use outline::{Form, Outline, OutlineKind};
use style::Style;

/// The `box` of a named shape in another figure's plane, where it most likely marks a point.
const MARKER: &str = "0.03";

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let outline = p.keyed(
        "shape",
        OutlineKind,
        "circle",
        "`circle`, `rectangle`, `star`, `{star: tips, inner: share}`, whatever `koch` takes, \
         `{svg: \"M0 0 C…\"}`, `{plot: sin(x), x: [0, 6]}` or `{curve: [cos(s), sin(s)], s: [0, 6]}`.",
    );
    let first = outline.at(0.0);
    let style = Style::declare(p, first.is_closed());
    let pose = Pose::declare_with_plane(p, first.symmetry());
    let defaults = Defaults {
        extent: if pose.link.is_some() { MARKER } else { Defaults::USUAL.extent },
        fit: if first.form == Form::Rectangle { "stretch" } else { Defaults::USUAL.fit },
        ..Defaults::USUAL
    };
    let placement = Placement::declare_around(p, pose, defaults, Vec::new());
    let snow = snow_cover::declare(p);
    p.report.all_is_well()?;
    let vertices =
        outline.extremes().map(|outline| outline.path.elements().len()).max().unwrap_or(0);
    p.reader.charge_drawing(vertices as f64, limits::ALL_VERTICES, "vertices", &p.place)?;

    let geometry = Arc::new(Geometry { windows: windows_of(&outline), outline, placement, stage });
    let window = |time| geometry.window(&geometry.outline.at(time));
    geometry.placement.check_precision(stage, window, &p.reader)?;
    let framed = Arc::clone(&geometry);
    geometry.placement.record(&mut p.record, move |time| framed.window(&framed.outline.at(time)));
    let planes = match geometry.placement.pose.link.clone() {
        None => {
            let geometry = Arc::clone(&geometry);
            Planes::offering(move |time| geometry.at(time).1)
        }
        link => Planes::wanting(link),
    };
    let content = Content::new(move |time| {
        let (outline, to_pixels) = geometry.at(time);
        style.elements(&outline.path, to_pixels, time, stage.scale)
    });
    Ok(snow_cover::lay(snow, content).with_planes(planes))
}

/// The keys that decide where the line runs.
struct Geometry {
    outline: Track<Outline>,
    windows: Vec<(Outline, Rect)>,
    placement: Placement,
    stage: Stage,
}

impl Geometry {
    /// The outline, and its transform to pixels.
    fn at(&self, time: f64) -> (Outline, Affine) {
        let (outline, pose) = (self.outline.at(time), &self.placement.pose);
        let to_pixels = match &pose.link {
            Some(link) if outline.form == Form::Vertices => {
                link.at(time)
                    * Affine::translate(pose.position.at(time))
                    * ifs_core::rotation(pose.rotation.at(time))
            }
            _ => self.placement.to_pixels(time, self.window(&outline), self.stage.canvas),
        };
        (outline, to_pixels)
    }

    fn window(&self, outline: &Outline) -> Rect {
        let like = self.windows.iter().find(|(other, _)| other.is_like(outline));
        like.map_or_else(|| outline.bounds(), |(_, window)| *window)
    }
}

/// One steady window for each set of like outlines, around all that their points do.
fn windows_of(track: &Track<Outline>) -> Vec<(Outline, Rect)> {
    let mut windows: Vec<(Outline, Rect)> = Vec::new();
    for outline in track.extremes() {
        let bounds = outline.bounds();
        match windows.iter_mut().find(|(other, _)| other.is_like(&outline)) {
            Some((_, window)) => *window = window.union(bounds),
            None => windows.push((outline, bounds)),
        }
    }
    windows
}

//! The `lsystem` layer.

mod fractint;
mod ink;
mod rules;
mod shoot;
mod system;

use std::sync::Arc;

use super::content::Content;
use super::guides::{Guides, View};
use super::placement::Placement;
use super::plane::Planes;
use super::stage::Stage;
use crate::frame::Element;
use crate::input::Checked;
use crate::keys::Properties;
use crate::resolved::Fractal;
use ink::Ink;
use shoot::Shoot;

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let shoot = Shoot::declare(p, stage);
    p.record.resolved.fractals = vec![(0.0, Fractal::Lsystem(Arc::clone(&shoot.system)))];
    let ink = Ink::declare(p, &shoot.system, stage);
    let placement = Placement::declare(p, 360.0, Vec::new());
    let guides = Guides::declare_for_curve(p, stage);

    let report = p.report;
    report.all_is_well()?;
    let shoot = shoot.with_good_depth(stage, &p.place, &mut p.reader)?;
    let framing = shoot.framing(stage, report)?;
    placement.check_precision(stage, |_| framing, &p.reader)?;
    shoot.record(&mut p.record);
    placement.record(&mut p.record, move |_| framing);
    let placement = Arc::new(placement);
    let view = move |time| View {
        window: placement.window(time, framing),
        to_pixels: placement.to_pixels(time, framing, stage.canvas),
    };
    let window = |time| ink.view(view(time).to_pixels, stage, time);
    shoot.check_effort(window, stage, &p.place, &mut p.reader)?;

    let planes = Planes::offering({
        let view = view.clone();
        move |time| view(time).to_pixels
    });
    let content = Content::new(move |time| {
        let line = ink.line(&shoot.system, shoot.growth(time), view(time).to_pixels, time);
        let [axes, labels] = guides.describe(time, &view, Default::default);
        [vec![Element::Lsystem(line)], axes, labels].concat()
    });
    Ok(content.with_planes(planes))
}

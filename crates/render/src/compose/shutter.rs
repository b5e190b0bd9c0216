//! Motion blur: the mean of the pictures at many *instants* while the shutter is open.
//!
//! The mean is taken of each *run* of moving layers by itself, with as many instants as its travel
//! needs. A layer that stands still is drawn once, and laid once. Snow is a run of its own, so that
//! fast flakes do not have a slow figure drawn dozens of times. So is a flame, which is drawn once
//! for all its instants.

use std::borrow::Cow;
use std::ops::Range;

use scene::Frame;
use scene::frame::{Blend, Element, Item};

use super::compositor::Painter;
use super::long_exposure::{has_flame, long_exposure};
use super::motion::{snow_speed, travel};
use super::tree::blend_with_backdrop;
use crate::draw::Setting;
use crate::image::Image;
use crate::raster::{Exposure, Surface};

/// The open time is looked at in this many steps, to find how far things travel in it.
const PROBES: u32 = 4;

/// Below this travel, in pixels, the middle instant will do for all.
const LEAST_TRAVEL: f64 = 0.5;

/// Instants for each pixel of travel: enough that a thin line leaves a streak and not stripes.
const INSTANTS_PER_PIXEL: f64 = 1.25;

/// Faster things than this are left a little striped. Snow costs far less to draw.
const MOST_INSTANTS: f64 = 64.0;
const MOST_INSTANTS_OF_SNOW: f64 = 400.0;

/// A flame's instants cost next to nothing, and its points may move far faster than its maps.
const INSTANTS_OF_A_FLAME: u32 = 32;

/// Neighbouring layers that are averaged together.
struct Run {
    layers: Range<usize>,
    instants: u32,
    /// Whether no other layer may join it.
    is_alone: bool,
    has_flame: bool,
}

/// `frame_at` gives the frame at a share of the open time, from 0 to 1, which lasts `seconds`.
pub(crate) fn compose_blurred(
    frame_at: impl Fn(f64) -> Frame,
    seconds: f64,
    painter: Painter<'_>,
) -> Image {
    let probes: Vec<_> =
        (0..=PROBES).map(|probe| frame_at(f64::from(probe) / f64::from(PROBES))).collect();
    let middle = &probes[PROBES as usize / 2];
    let setting = painter.setting(middle);
    let runs = runs(&probes, seconds, setting);

    // All that lies beneath the first moving layer is as in any sharp frame.
    let first_moving = runs.iter().position(|run| run.instants > 1).unwrap_or(runs.len());
    let beneath = 0..runs.get(first_moving).map_or(usize::MAX, |run| run.layers.start);
    let mut base = middle.clone();
    base.items.truncate(items_of(middle, &beneath).len());
    let mut canvas = painter.canvas(&base);

    for run in &runs[first_moving..] {
        if run.instants == 1 {
            painter.lay(items_of(middle, &run.layers), setting, &mut canvas);
            continue;
        }
        let frame_of = |instant| frame_at((f64::from(instant) + 0.5) / f64::from(run.instants));
        if run.has_flame {
            let frames: Vec<_> = (0..run.instants).map(frame_of).collect();
            let lists: Vec<_> = frames.iter().map(|frame| items_of(frame, &run.layers)).collect();
            if let Some(items) = long_exposure(&lists) {
                painter.lay(&items, setting, &mut canvas);
                continue;
            }
        }
        let blends = probes.iter().any(|probe| blend_with_backdrop(items_of(probe, &run.layers)));
        let mut exposure = Exposure::new(setting.size);
        for instant in 0..run.instants {
            let frame = frame_of(instant);
            let mut surface =
                if blends { canvas.clone() } else { Surface::transparent(setting.size) };
            painter.lay(items_of(&frame, &run.layers), setting, &mut surface);
            exposure.add(surface);
        }
        if blends {
            canvas = Surface::transparent(setting.size);
        }
        canvas.lay(Cow::Owned(exposure.mean()), 1.0, Blend::Normal);
    }
    canvas.into_image()
}

/// A scene's frame has its items in order of layer.
fn items_of<'a>(frame: &'a Frame, layers: &Range<usize>) -> &'a [Item] {
    let [start, end] = [layers.start, layers.end]
        .map(|layer| frame.items.partition_point(|item| item.layer < layer));
    &frame.items[start..end]
}

fn runs(probes: &[Frame], seconds: f64, setting: Setting) -> Vec<Run> {
    let layers =
        probes.iter().filter_map(|probe| probe.items.last()).map(|item| item.layer + 1).max();
    let mut runs: Vec<Run> = Vec::new();
    for layers in (0..layers.unwrap_or(0)).map(|layer| layer..layer + 1) {
        let lists: Vec<_> = probes.iter().map(|probe| items_of(probe, &layers)).collect();
        let is_snow =
            lists.iter().copied().flatten().all(|item| matches!(item.element, Element::Snow(_)));
        let step = |pair: &[&[Item]]| travel(pair[0], pair[1], setting.output.rect());
        let fastest_step = lists.windows(2).map(step).fold(0.0, f64::max);
        let falling = lists.iter().map(|items| snow_speed(items)).fold(0.0, f64::max);
        let is_still = lists.iter().all(|items| *items == lists[0]);
        let travel =
            if is_still { 0.0 } else { f64::from(PROBES) * fastest_step + falling * seconds };

        let most = if is_snow { MOST_INSTANTS_OF_SNOW } else { MOST_INSTANTS };
        let has_flame = lists.iter().any(|items| has_flame(items));
        let is_alone = is_snow || has_flame;
        let instants = if has_flame && !is_still && long_exposure(&lists).is_some() {
            INSTANTS_OF_A_FLAME
        } else if travel < LEAST_TRAVEL {
            1
        } else {
            (INSTANTS_PER_PIXEL * travel).ceil().clamp(2.0, most) as u32
        };
        match runs.last_mut() {
            // Things that move together hide each other in every instant, but their streaks would not.
            Some(last) if last.instants > 1 && instants > 1 && !last.is_alone && !is_alone => {
                (last.layers.end, last.instants) = (layers.end, last.instants.max(instants));
            }
            _ => runs.push(Run { layers, instants, is_alone, has_flame }),
        }
    }
    runs
}

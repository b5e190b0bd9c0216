//! Finds what stays the same in a clip, by comparing a few of its frames.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use scene::Frame;
use scene::frame::Item;

use super::cache::{Cache, bucket};
use super::compositor::{Painter, sprites_of};
use super::tree::{as_group, is_isolated, pictures};
use crate::draw::{Quality, Setting, Shortfalls};
use crate::raster::Sprite;

/// The most pixels kept of things that stay the same, in canvases of at least a million pixels.
const MOST_KEPT_CANVASES: usize = 6;

/// The most items that one is compared with. More only lie in one bucket under a vast repeat.
const MOST_IN_A_BUCKET: usize = 256;

/// Recurring items are drawn this many at a time, and the memory is checked in between.
const BATCH: usize = 4;

/// An item somewhere in a frame's tree.
#[derive(Clone, Copy)]
struct Found<'a> {
    item: &'a Item,
    setting: Setting,
    /// The index of the scene's layer that it is part of.
    layer: usize,
}

/// Draws the bottom items that all these frames share, and any other that two of them do.
pub(crate) fn draw_recurring(frames: &[Frame], quality: Quality, shortfalls: &Shortfalls) -> Cache {
    let setting = Setting::new(frames[0].size.map(|side| side as usize), quality);
    let base = shared_base(frames);
    let above = base.as_ref().map_or(0, |base| base.items.len());
    let items = frames.iter().flat_map(|frame| &frame.items[above..]);
    let recurring =
        find_recurring(items.map(|item| Found { item, setting, layer: item.layer }).collect());

    let mut cache = draw_each(&recurring, setting, &Cache::default(), shortfalls);
    cache.base = base.map(|base| {
        let image = Painter { quality, cache: &Cache::default(), shortfalls }.compose(&base);
        (base, image)
    });
    cache
}

/// Every part of one frame. Those that the painter has kept are not drawn again.
pub(crate) fn draw_parts(frame: &Frame, painter: Painter<'_>) -> Cache {
    let setting = painter.setting(frame);
    let items = frame.items.iter().map(|item| Found { item, setting, layer: item.layer });
    let twice = items.flat_map(|found| [found; 2]).collect();
    draw_each(&find_recurring(twice), setting, painter.cache, painter.shortfalls)
}

/// The sprites of as many of these items as there is room for.
fn draw_each(
    items: &[Found<'_>],
    canvas: Setting,
    earlier: &Cache,
    shortfalls: &Shortfalls,
) -> Cache {
    let mut cache = Cache::default();
    let mut room = MOST_KEPT_CANVASES * canvas.output.len().max(1 << 20);
    for batch in items.chunks(BATCH) {
        let draw = |&Found { item, setting, layer }: &Found<'_>| {
            let known = earlier.sprites(item, setting).map(<[Sprite]>::to_vec);
            known.or_else(|| sprites_of(item, layer, setting, room, shortfalls))
        };
        let drawn: Vec<_> = batch.par_iter().map(draw).collect();
        for (&Found { item, setting, .. }, sprites) in batch.iter().zip(drawn) {
            let Some(sprites) = sprites else { continue };
            room = room.saturating_sub(sprites.iter().map(Sprite::len).sum());
            cache.insert(item, setting, sprites);
        }
        if room == 0 {
            break;
        }
    }
    cache
}

/// The background and the bottom items, as far as they are the same in every frame.
fn shared_base(frames: &[Frame]) -> Option<Frame> {
    let first = &frames[0];
    let shared_with = |frame: &Frame| {
        let pairs = pictures(&first.items).zip(pictures(&frame.items));
        pairs.take_while(|(a, b)| a == b).map(|(picture, _)| picture.len()).sum::<usize>()
    };
    let mut base = first.clone();
    base.items.truncate(frames.iter().map(shared_with).min()?);
    frames.iter().all(|frame| frame.background == base.background).then_some(base)
}

/// The leaves and isolated groups that occur twice. The search goes a level at a time, and only
/// into those groups that will be drawn anew.
fn find_recurring(mut level: Vec<Found<'_>>) -> Vec<Found<'_>> {
    let mut recurring = Vec::new();
    while !level.is_empty() {
        for (found, is_recurring) in distinct(std::mem::take(&mut level)) {
            match as_group(&found.item.element) {
                Some(group) if !(is_recurring && is_isolated(group)) => {
                    let inside = found.setting.transformed(group.transform);
                    let has_effects = group.glow.is_some() || group.blur > 0.0;
                    let of_items = if has_effects { inside.under_effects(group) } else { inside };
                    let items =
                        group.items.iter().map(|item| Found { item, setting: of_items, ..found });
                    let mask = group.mask.iter().flatten().map(|item| Found {
                        item,
                        setting: inside,
                        ..found
                    });
                    // What is in a recurring group recurs, so it is listed twice.
                    let times = 1 + usize::from(is_recurring);
                    level.extend(
                        items.chain(mask).flat_map(|inner| std::iter::repeat_n(inner, times)),
                    );
                }
                _ if is_recurring => recurring.push(found),
                _ => {}
            }
        }
    }
    recurring
}

/// Each item once, in order, and whether it came again.
fn distinct(items: Vec<Found<'_>>) -> Vec<(Found<'_>, bool)> {
    let mut seen: Vec<(Found<'_>, bool)> = Vec::new();
    let mut buckets: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
    for found in items {
        let indices = buckets.entry(bucket(found.item, found.setting)).or_default();
        let is_same = |index: &&usize| {
            let (other, _) = seen[**index];
            other.setting == found.setting && other.item.element == found.item.element
        };
        if let Some(&index) = indices.iter().take(MOST_IN_A_BUCKET).find(is_same) {
            seen[index].1 = true;
        } else {
            indices.push(seen.len());
            seen.push((found, false));
        }
    }
    seen
}

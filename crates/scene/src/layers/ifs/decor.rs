//! Where ornaments, lights and the star hang on a flat figure.

use ifs_core::Random;
use kurbo::Point;

use super::anchors::{Anchor, Layout, spread, taper};
use super::decor_keys::{Decor, DecorSet};
use super::evolution::Evolution;
use super::geometry::{Geometry, Snapshot};
use crate::frame::{Color, Element, Spot};

/// Spacing is judged in at most this many of the keyed systems.
const MOST_LAYOUTS: usize = 6;

/// Decorations that have been given their places.
pub(super) struct PlacedDecor {
    pub decor: Decor,
    ornaments: Hung,
    lights: Hung,
    summit: Option<Anchor>,
}

/// The places of a [`DecorSet`].
struct Hung {
    /// Each with the index of its colour.
    anchors: Vec<(Anchor, usize)>,
    /// The diameter beyond which they would overlap, in the scene's own pixels.
    room: f64,
}

impl Hung {
    fn new(
        set: &DecorSet,
        evolution: &Evolution,
        layout: impl Fn(usize) -> Layout,
        seed: u64,
    ) -> Self {
        if set.count.most() == 0.0 {
            return Self { anchors: Vec::new(), room: f64::MAX };
        }
        // They are drawn from the system that carries most of them, and spaced in all that carry any.
        let systems = evolution.systems();
        let load = |key: usize| {
            let while_held =
                set.count.sample_times().filter(|&time| evolution.moment(time).key == key);
            let times = while_held.chain([systems.key_time(key)]);
            times.map(|time| set.count.at(time)).fold(0.0, f64::max)
        };
        let mut loaded: Vec<_> = (0..systems.key_count()).filter(|&key| load(key) > 0.0).collect();
        loaded.sort_by(|&a, &b| load(b).total_cmp(&load(a)));
        let mut seen = std::collections::HashSet::new();
        loaded.retain(|&key| seen.insert(evolution.first_like(key)));
        let layouts: Vec<_> = loaded.into_iter().take(MOST_LAYOUTS).map(layout).collect();
        let (anchors, room) = spread(evolution, &layouts, set.count.most() as usize, seed);
        let places: Vec<_> =
            anchors.iter().map(|anchor| anchor.seen(evolution, &layouts[0]).0).collect();
        Self {
            anchors: anchors.into_iter().zip(set.deal(&places, Point::distance)).collect(),
            room,
        }
    }
}

impl PlacedDecor {
    pub(super) fn new(decor: Decor, geometry: &Geometry) -> Self {
        let Geometry { evolution, framing, placement, stage, .. } = geometry;
        let layout = |key: usize| {
            let window = framing.at(evolution, evolution.systems().key_time(key));
            // Of the key's time and the end, whichever shows it larger: it may grow from nothing.
            let [at_key, at_end] = [evolution.systems().key_time(key), stage.timeline.end()]
                .map(|time| placement.unzoomed(time, window, stage.own_canvas()));
            let to_pixels = if at_end.determinant().abs() > 4.0 * at_key.determinant().abs() {
                at_end
            } else {
                at_key
            };
            Layout { key, to_pixels, window }
        };
        let (ornaments, lights) = rayon::join(
            || Hung::new(&decor.ornaments, evolution, layout, Random::derive_seed(stage.seed, 1)),
            || Hung::new(&decor.lights, evolution, layout, Random::derive_seed(stage.seed, 2)),
        );
        let summit = (decor.star.opacity.most() > 0.0).then(|| Anchor::summit(evolution));
        Self { decor, ornaments, lights, summit }
    }

    /// `only` is how much of each map's copy is shown.
    pub(super) fn describe(
        &self,
        geometry: &Geometry,
        now: &Snapshot,
        only: Option<&[f64]>,
    ) -> Vec<Element> {
        let Decor { ornaments, lights, star, .. } = &self.decor;
        let Geometry { evolution, placement, stage, .. } = geometry;
        let &Snapshot { time, ref system, window, to_pixels, size: figure_size } = now;
        let angle = placement.pose.rotation.at(time);

        let spots = |anchor: &Anchor, diameter: f64, tapers: bool, color: Color| {
            let spot = move |(point, presence)| Spot {
                center: to_pixels * point,
                radius: diameter / 2.0
                    * stage.scale
                    * if tapers { taper(point, window) } else { 1.0 },
                angle,
                color: color.faded(presence as f32),
            };
            anchor
                .places(evolution, system, only, time)
                .into_iter()
                .map(spot)
                .filter(|spot| spot.color.alpha > 0.0)
        };
        let set = |set: &DecorSet, hung: &Hung, brightness: &dyn Fn(usize) -> f64| -> Vec<Spot> {
            let (colors, presence) = (set.colors.at(time), set.count.presence(time));
            let diameter = set.diameter.at(time, figure_size).min(0.9 * hung.room);
            let placed = hung.anchors.iter().enumerate().flat_map(|(index, (anchor, color))| {
                let opacity = presence(index as f64 + 0.5) * brightness(index);
                spots(anchor, diameter, true, colors[color % colors.len()].faded(opacity as f32))
            });
            placed.collect()
        };

        let baubles = set(ornaments, &self.ornaments, &|_| 1.0);
        let lamps = set(lights, &self.lights, &|index| self.decor.brightness(index, time, *stage));
        let stars = self.summit.iter().flat_map(|summit| {
            let color = star.color(time);
            spots(summit, star.diameter.at(time, figure_size), false, color)
        });
        let stars: Vec<_> = stars.collect();
        let wrap = |spots: Vec<Spot>, element: fn(Vec<Spot>) -> Element| {
            (!spots.is_empty()).then(|| element(spots))
        };
        [
            wrap(lamps, Element::Lights),
            wrap(baubles, Element::Ornaments),
            wrap(stars, Element::Stars),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

//! Ornaments, lights and the star.

use std::sync::Arc;

use ifs_core::Random;
use kurbo::Point;

use super::anchors::{Anchor, Layout, spread, taper};
use super::evolution::Evolution;
use super::geometry::{Geometry, Snapshot};
use crate::frame::{Color, Element, Spot};
use crate::keys::{Properties, Record};
use crate::kinds::{ColorKind, Colors, Number, Or};
use crate::layers::stage::Stage;
use crate::layers::twinkle;
use crate::limits;
use crate::time::Track;

/// Spacing is judged in at most this many of the keyed systems.
const MOST_LAYOUTS: usize = 6;

/// The diameters by default, as shares of the figure's size.
const ORNAMENT_SHARE: f64 = 0.056;
const LIGHT_SHARE: f64 = 0.0155;
const STAR_SHARE: f64 = 0.13;

pub(super) struct Decor {
    ornaments: DecorSet,
    lights: DecorSet,
    twinkle: Track<f64>,
    star: Star,
}

/// Many like things spread over the attractor.
struct DecorSet {
    count: Track<f64>,
    colors: Track<Vec<Color>>,
    size: Track<Option<f64>>,
    /// Each with the index of its colour.
    anchors: Vec<(Anchor, usize)>,
    /// The diameter beyond which they would overlap, in the scene's own pixels.
    room: f64,
}

struct Star {
    opacity: Track<f64>,
    color: Track<Color>,
    size: Track<Option<f64>>,
}

/// Decorations that have been given their places.
pub(super) struct PlacedDecor {
    decor: Decor,
    summit: Option<Anchor>,
}

fn declare_size(p: &mut Properties<'_>, doc: &str) -> Track<Option<f64>> {
    p.keyed("size", Or("auto", Number::pixels(2000.0)), "auto", doc)
}

impl DecorSet {
    fn declare(p: &mut Properties<'_>, usual_count: f64, colors: &str) -> Self {
        let count = if p.is_present() { usual_count } else { 0.0 };
        Self {
            count: p.keyed(
                "count",
                Number::count(limits::DECORATIONS).or_switch(usual_count),
                &count.to_string(),
                "How many. Keying it fades them in without moving the others.",
            ),
            colors: p.keyed(
                "colors",
                Colors::InTurn,
                colors,
                "Dealt out evenly, with like colours kept apart.",
            ),
            size: declare_size(
                p,
                "The diameter of the lowest, in pixels; less if they would overlap. By default it \
                 suits the figure.",
            ),
            anchors: Vec::new(),
            room: f64::MAX,
        }
    }

    fn place(&mut self, evolution: &Evolution, layout: impl Fn(usize) -> Layout, seed: u64) {
        if self.count.most() == 0.0 {
            return;
        }
        // They are drawn from the system that carries most of them, and spaced in all that carry any.
        let systems = evolution.systems();
        let load = |key: usize| {
            let while_held =
                self.count.sample_times().filter(|&time| evolution.moment(time).key == key);
            let times = while_held.chain([systems.key_time(key)]);
            times.map(|time| self.count.at(time)).fold(0.0, f64::max)
        };
        let mut loaded: Vec<_> = (0..systems.key_count()).filter(|&key| load(key) > 0.0).collect();
        loaded.sort_by(|&a, &b| load(b).total_cmp(&load(a)));
        let mut seen = std::collections::HashSet::new();
        loaded.retain(|&key| seen.insert(evolution.first_like(key)));
        let layouts: Vec<_> = loaded.into_iter().take(MOST_LAYOUTS).map(layout).collect();
        let (anchors, room) = spread(evolution, &layouts, self.count.most() as usize, seed);
        let places: Vec<_> =
            anchors.iter().map(|anchor| anchor.seen(evolution, &layouts[0]).0).collect();
        let colors =
            deal(&places, self.colors.extremes().map(|colors| colors.len()).max().unwrap_or(1));
        (self.anchors, self.room) = (anchors.into_iter().zip(colors).collect(), room);
    }
}

/// Deals colours in rounds, giving each place the one left that is furthest from it.
fn deal(places: &[Point], colors: usize) -> Vec<usize> {
    let mut dealt: Vec<usize> = Vec::new();
    for (index, place) in places.iter().enumerate() {
        let mut clearance = vec![f64::MAX; colors];
        dealt.iter().zip(places).for_each(|(&color, other)| {
            clearance[color] = clearance[color].min(place.distance(*other));
        });
        dealt[index - index % colors..].iter().for_each(|&color| clearance[color] = -1.0);
        dealt.extend((0..colors).rev().max_by(|&a, &b| clearance[a].total_cmp(&clearance[b])));
    }
    dealt
}

impl Decor {
    pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Self {
        let ornaments = p.group(
            "ornaments",
            Some("count"),
            "Baubles that hang on the attractor: `true`, a count, or the keys below.",
            |p| DecorSet::declare(p, 32.0, r##"["#e0263c", "#f7b733", "#3f9be8", "#e8e4f0"]"##),
        );
        let (lights, twinkle) = p.group(
            "lights",
            Some("count"),
            "Twinkling lights on the attractor: `true`, a count, or the keys below.",
            |p| {
                (
                    DecorSet::declare(p, 70.0, r##"["#ffd27a"]"##),
                    p.keyed(
                        "twinkle",
                        Number::fraction(),
                        "0.8",
                        "How far they dim, from 0 (steady) to 1.",
                    ),
                )
            },
        );
        let star = p.group(
            "star",
            Some("opacity"),
            "A glowing star on the tip: `true`, or the keys below.",
            |p| Star {
                opacity: p.keyed(
                    "opacity",
                    Number::fraction().or_switch(1.0),
                    if p.is_present() { "1" } else { "0" },
                    "From 0 to 1.",
                ),
                color: p.keyed("color", ColorKind, "#ffd24a", "Its colour, and its glow's."),
                size: declare_size(p, "Its diameter in pixels. By default it suits the figure."),
            },
        );
        stage.limit_total(
            &ornaments.count,
            [limits::FLAKES, limits::ALL_FLAKES],
            "ornaments",
            &mut p.reader,
        );
        stage.limit_total(
            &lights.count,
            [limits::FLAKES, limits::ALL_FLAKES],
            "lights",
            &mut p.reader,
        );
        Self { ornaments, lights, twinkle, star }
    }

    /// How many ornaments, lights and stars there are at most.
    pub(super) fn most(&self) -> [f64; 3] {
        [self.ornaments.count.most(), self.lights.count.most(), self.star.opacity.most().ceil()]
    }

    pub(super) fn place(mut self, geometry: &Geometry) -> PlacedDecor {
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
        rayon::join(
            || self.ornaments.place(evolution, layout, Random::derive_seed(stage.seed, 1)),
            || self.lights.place(evolution, layout, Random::derive_seed(stage.seed, 2)),
        );
        let summit = (self.star.opacity.most() > 0.0).then(|| Anchor::summit(evolution));
        PlacedDecor { decor: self, summit }
    }
}

impl PlacedDecor {
    pub(super) fn record(&self, record: &mut Record, geometry: &Arc<Geometry>) {
        let Decor { ornaments, lights, star, .. } = &self.decor;
        geometry.record_size(record, "ornaments.size", &ornaments.size, ORNAMENT_SHARE);
        geometry.record_size(record, "lights.size", &lights.size, LIGHT_SHARE);
        geometry.record_size(record, "star.size", &star.size, STAR_SHARE);
    }

    /// `only` is how much of each map's copy is shown.
    pub(super) fn describe(
        &self,
        geometry: &Geometry,
        now: &Snapshot,
        only: Option<&[f64]>,
    ) -> Vec<Element> {
        let Decor { ornaments, lights, twinkle, star } = &self.decor;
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
        let set = |set: &DecorSet,
                   usual_size: f64,
                   brightness: &dyn Fn(usize) -> f64|
         -> Vec<Spot> {
            let (colors, presence) = (set.colors.at(time), set.count.presence(time));
            let diameter = set.size.at_or(time, usual_size * figure_size).min(0.9 * set.room);
            let placed = set.anchors.iter().enumerate().flat_map(|(index, (anchor, color))| {
                let opacity = presence(index as f64 + 0.5) * brightness(index);
                spots(anchor, diameter, true, colors[color % colors.len()].faded(opacity as f32))
            });
            placed.collect()
        };

        let baubles = set(ornaments, ORNAMENT_SHARE, &|_| 1.0);
        let twinkle = twinkle.at(time);
        let dimness = |light: usize| {
            twinkle::dimness(
                Random::derive_seed(stage.seed, light as u64 + 3),
                time,
                stage.timeline,
            )
        };
        let lamps = set(lights, LIGHT_SHARE, &|index| 1.0 - twinkle * dimness(index));
        let stars = self.summit.iter().flat_map(|summit| {
            let color = star.color.at(time).faded(star.opacity.at(time) as f32);
            spots(summit, star.size.at_or(time, STAR_SHARE * figure_size), false, color)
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

//! The keys `ornaments`, `lights` and `star`, which mean the same in the plane and in space.

use ifs_core::Random;

use crate::frame::Color;
use crate::keys::{Properties, Record};
use crate::kinds::{ColorKind, Colors, Number, Or};
use crate::layers::stage::Stage;
use crate::layers::twinkle;
use crate::limits;
use crate::time::Track;

/// The diameters by default, as shares of the figure's size.
const ORNAMENT_SHARE: f64 = 0.056;
const LIGHT_SHARE: f64 = 0.0155;
const STAR_SHARE: f64 = 0.13;

pub(super) struct Decor {
    pub ornaments: DecorSet,
    pub lights: DecorSet,
    twinkle: Track<f64>,
    pub star: Star,
}

/// Many like things spread over the attractor.
pub(super) struct DecorSet {
    pub count: Track<f64>,
    pub colors: Track<Vec<Color>>,
    pub diameter: Size,
}

pub(super) struct Star {
    pub opacity: Track<f64>,
    color: Track<Color>,
    pub diameter: Size,
}

/// A length in the scene's own pixels, which by default is a share of the figure's size.
#[derive(Clone)]
pub(super) struct Size {
    pub written: Track<Option<f64>>,
    pub share: f64,
}

impl Size {
    fn declare(p: &mut Properties<'_>, share: f64, doc: &str) -> Self {
        Self { written: p.keyed("size", Or("auto", Number::pixels(2000.0)), "auto", doc), share }
    }

    pub(super) fn at(&self, time: f64, figure_size: f64) -> f64 {
        self.written.at_or(time, self.share * figure_size)
    }

    /// Says what `auto` stands for in the key with this name.
    pub(super) fn record(
        &self,
        record: &mut Record,
        name: &str,
        figure_size: impl Fn(f64) -> f64 + Send + Sync + 'static,
    ) {
        let share = self.share;
        record.automatic(name, &self.written, move |time| share * figure_size(time));
    }
}

impl Star {
    pub(super) fn color(&self, time: f64) -> Color {
        self.color.at(time).faded(self.opacity.at(time) as f32)
    }
}

impl DecorSet {
    fn declare(p: &mut Properties<'_>, usual_count: f64, share: f64, colors: &str) -> Self {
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
            diameter: Size::declare(
                p,
                share,
                "The diameter of the lowest, in pixels; less if they would overlap. By default it \
                 suits the figure.",
            ),
        }
    }

    /// For each of some places, the index of its colour. Colours are dealt in rounds, and each place
    /// gets the one left that is furthest from it.
    pub(super) fn deal<P: Copy>(&self, places: &[P], distance: impl Fn(P, P) -> f64) -> Vec<usize> {
        let colors = self.colors.extremes().map(|colors| colors.len()).max().unwrap_or(1);
        let mut dealt: Vec<usize> = Vec::new();
        for (index, place) in places.iter().enumerate() {
            let mut clearance = vec![f64::MAX; colors];
            dealt.iter().zip(places).for_each(|(&color, other)| {
                clearance[color] = clearance[color].min(distance(*place, *other));
            });
            dealt[index - index % colors..].iter().for_each(|&color| clearance[color] = -1.0);
            dealt.extend((0..colors).rev().max_by(|&a, &b| clearance[a].total_cmp(&clearance[b])));
        }
        dealt
    }
}

impl Decor {
    pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Self {
        let ornaments = p.group(
            "ornaments",
            Some("count"),
            "Baubles that hang on the attractor: `true`, a count, or the keys below.",
            |p| {
                DecorSet::declare(
                    p,
                    32.0,
                    ORNAMENT_SHARE,
                    r##"["#e0263c", "#f7b733", "#3f9be8", "#e8e4f0"]"##,
                )
            },
        );
        let (lights, twinkle) = p.group(
            "lights",
            Some("count"),
            "Twinkling lights on the attractor: `true`, a count, or the keys below.",
            |p| {
                (
                    DecorSet::declare(p, 70.0, LIGHT_SHARE, r##"["#ffd27a"]"##),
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
                diameter: Size::declare(
                    p,
                    STAR_SHARE,
                    "Its diameter in pixels. By default it suits the figure.",
                ),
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

    /// How brightly the light with an index shines, from 0 to 1.
    pub(super) fn brightness(&self, light: usize, time: f64, stage: Stage) -> f64 {
        let seed = Random::derive_seed(stage.seed, light as u64 + 3);
        1.0 - self.twinkle.at(time) * twinkle::dimness(seed, time, stage.timeline)
    }

    pub(super) fn record(
        &self,
        record: &mut Record,
        figure_size: impl Fn(f64) -> f64 + Clone + Send + Sync + 'static,
    ) {
        self.ornaments.diameter.record(record, "ornaments.size", figure_size.clone());
        self.lights.diameter.record(record, "lights.size", figure_size.clone());
        self.star.diameter.record(record, "star.size", figure_size);
    }
}

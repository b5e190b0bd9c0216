//! The style of an `ifs` layer, and the keys that belong to each style.

use std::sync::LazyLock;

use ifs_core::{Iteration, System};
use kurbo::{Point, Rect};
use serde_json::{Value as Json, json};

use super::evolution::{Evolution, Moment};
use super::framing::Extent;
use crate::frame::{Dots, Shading, Start, Style, Tone};
use crate::input::Checked;
use crate::input::yaml::Node;
use crate::keys::{Properties, Record};
use crate::kinds::{Choice, Kind, Number, Or, Reader, ShapeKind};
use crate::layers::snow_cover::USUAL_SNOW_COVER;
use crate::layers::stage::Stage;
use crate::limits;
use crate::time::Track;

#[derive(Clone, Copy, PartialEq)]
enum Manner {
    Density,
    Dots,
    Iterate,
}

#[derive(Clone, PartialEq)]
enum Origin {
    Box,
    Cloud,
    Attractor,
    Outline(Vec<Point>),
}

const MANNERS: Choice<'_, Manner> = Choice(
    "style",
    &[("density", Manner::Density), ("dots", Manner::Dots), ("iterate", Manner::Iterate)],
);
const TONES: Choice<'_, Tone> =
    Choice("tone", &[("log", Tone::Log), ("flat", Tone::Flat), ("linear", Tone::Linear)]);
const ORIGINS: Choice<'_, Origin> = Choice(
    "start",
    &[("box", Origin::Box), ("cloud", Origin::Cloud), ("attractor", Origin::Attractor)],
);

struct OriginKind;

impl Kind for OriginKind {
    type Value = Origin;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Origin> {
        if node.word().is_some_and(|word| !["triangle", "segment"].contains(&word.as_str())) {
            return ORIGINS.read(node, reader);
        }
        ShapeKind.read(node, reader).map(|shape| Origin::Outline(shape.vertices().to_vec()))
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [ORIGINS.schema(), ShapeKind.schema()]})
    }
}

pub(super) struct Look {
    manner: Manner,
    tone: Tone,
    exposure: Track<f64>,
    has_own_exposure: bool,
    foliage: Track<Option<f64>>,
    snow_cover: Track<f64>,
    samples: Option<f64>,
    points: Track<f64>,
    dot_size: Track<f64>,
    origin: Origin,
    depth: Track<f64>,
}

impl Look {
    pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Self {
        let origin = p.fixed(
            "start",
            OriginKind,
            "box",
            "What `iterate` starts from: the attractor's `box`, a polygon, a random `cloud`, or \
             the `attractor`.",
        );
        let depth = Number::between(0.0, 200.0);
        // A whole step carries the attractor onto itself.
        let depth = if origin == Origin::Attractor { depth.repeating_every(1.0) } else { depth };
        let look = Self {
            manner: p.fixed(
                "style",
                MANNERS,
                "density",
                "`density`: the attractor, smooth. `dots`: a chaos game. `iterate`: the maps \
                 applied `depth` times to `start`.",
            ),
            tone: p.fixed(
                "tone",
                TONES,
                "log",
                "From density to opacity: `log`, `flat` (even coverage) or `linear` (exposure × a \
                 pixel's share of the measure × the pixel count).",
            ),
            exposure: p.keyed(
                "exposure",
                Number::between(0.0, 1e30),
                "1",
                "Multiplies the density.",
            ),
            has_own_exposure: !p.mentions("exposure").is_empty(),
            foliage: p.keyed(
                "foliage",
                Or("auto", Number::fraction().or_switch(1.0)),
                "auto",
                "From 0 to 1: fills the figure out and lights it like a tree. By default 1 for \
                 `christmas-tree` in `log` tone, otherwise 0.",
            ),
            snow_cover: p.keyed(
                "snow_cover",
                Number::fraction().or_switch(USUAL_SNOW_COVER),
                "0",
                "From 0 to 1: snow on the figure's upper sides. Key it and the snow builds up.",
            ),
            samples: p.fixed(
                "samples",
                Or("auto", Number::between(1.0, limits::SAMPLES as f64)),
                "auto",
                "The work to spend on a frame, in points: more give less error. By default set by `--quality` and the size.",
            ),
            points: p.keyed(
                "points",
                Number::count(limits::POINTS),
                "30000",
                "How many dots, for `dots` and for a `cloud`. Earlier dots stay as it grows.",
            ),
            dot_size: p.keyed(
                "dot_size",
                Number::pixels(500.0),
                "1.6",
                "The diameter of a dot, or the width of a start shape's line, in pixels.",
            ),
            origin,
            depth: p.keyed(
                "depth",
                depth,
                "4",
                "How many times `iterate` applies the maps. A fraction shows each copy on its way.",
            ),
        };
        let has_dots = look.manner == Manner::Dots
            || (look.manner == Manner::Iterate && look.origin == Origin::Cloud);
        if has_dots {
            stage.limit_total(
                &look.points,
                [limits::POINTS, limits::ALL_POINTS],
                "dots",
                &mut p.reader,
            );
            // Dots often shrink as they grow in number, so each time is judged by itself.
            let ink = |time: &f64| look.points.at(*time) * look.dot_size.at(*time).powi(2);
            let times = look.points.sample_times().chain(look.dot_size.sample_times());
            let time = times.max_by(|a, b| ink(a).total_cmp(&ink(b))).unwrap_or(0.0);
            let (diameter, place) =
                (std::iter::once(look.dot_size.at(time)), look.dot_size.place_at(time));
            stage.limit_cover(look.points.at(time), diameter, "dots", place, p.report);
        }
        let is_iterating = look.manner == Manner::Iterate;
        let is_measure = look.is_smooth() || (is_iterating && look.origin == Origin::Attractor);
        for (key, place) in p.written_keys() {
            match crate::input::spelling::normalize(key).as_str() {
                "points" if !has_dots => p.report.warn(
                    place,
                    "`points` has no effect in this style",
                    "add `style: dots`",
                ),
                "snow-cover" if !is_measure => p.report.warn(
                    place,
                    format!("`{key}` has no effect in this style"),
                    "snow lies only on a smooth figure: leave `style` out",
                ),
                "depth" | "start" if !is_iterating => p.report.warn(
                    place,
                    format!("`{key}` has no effect in this style"),
                    "add `style: iterate`",
                ),
                _ => {}
            }
        }
        look
    }

    pub(super) fn is_dots(&self) -> bool {
        self.manner == Manner::Dots
    }

    pub(super) fn tone(&self) -> Tone {
        self.tone
    }

    pub(super) fn record(
        &self,
        record: &mut Record,
        foliage: impl Fn(f64) -> f64 + Send + Sync + 'static,
    ) {
        let exposure = self.exposure.clone();
        record.comes_to("exposure", move |time| exposure.at(time).into());
        record.automatic("foliage", &self.foliage, foliage);
    }

    /// Whether the figure is drawn as a measure, and not as dots or copies.
    pub(super) fn is_smooth(&self) -> bool {
        self.manner == Manner::Density
    }

    /// Sets the exposure of `log` tone, unless the layer has its own.
    pub(super) fn expose_by_default(&mut self, exposure: f64) {
        if self.tone == Tone::Log && !self.has_own_exposure {
            self.exposure = Track::constant(exposure, self.exposure.place_at(0.0).clone());
        }
    }

    /// The points that `samples` asks for.
    pub(super) fn samples(&self) -> f64 {
        self.samples.unwrap_or(0.0)
    }

    /// The most times that the maps are applied by `iterate`: none in another style.
    pub(super) fn most_steps(&self) -> f64 {
        if self.manner == Manner::Iterate { self.depth.most().ceil() } else { 0.0 }
    }

    /// The most times that a map is applied to a dot in one frame, by `iterate` on a cloud.
    pub(super) fn most_moves_of_dots(&self) -> f64 {
        if self.origin == Origin::Cloud { self.points.most() * self.most_steps() } else { 0.0 }
    }

    pub(super) fn style(
        &self,
        evolution: &Evolution,
        system: &System,
        time: f64,
        stage: Stage,
    ) -> Style {
        let shading = Shading {
            tone: self.tone,
            exposure: self.exposure.at(time),
            foliage: self.foliage.at_or(time, usual_foliage(self.tone, evolution, time)),
            snow_cover: self.snow_cover.at(time),
            samples: self.samples,
        };
        let dots = Dots {
            count: self.points.at(time),
            size: self.dot_size.at(time) * stage.scale,
            seed: stage.seed,
        };
        let start = || match &self.origin {
            Origin::Box => Start::Outline(outline_of(system.bounds_within(1e-5)), dots.size),
            Origin::Outline(vertices) => Start::Outline(vertices.clone(), dots.size),
            Origin::Cloud => Start::Cloud(system.bounds_within(1e-5), dots),
            Origin::Attractor => Start::Attractor(shading),
        };
        match self.manner {
            Manner::Density => Style::Density(shading),
            Manner::Dots => Style::Dots(dots),
            Manner::Iterate => Style::Iterate(self.depth.at(time), start()),
        }
    }
}

impl Extent<System> for Look {
    fn extent_times(&self) -> impl Iterator<Item = f64> {
        self.depth.sample_times().skip(1).filter(|_| self.manner == Manner::Iterate)
    }

    fn extent(&self, system: &System, _: Moment<'_>, time: f64, tolerance: f64) -> Rect {
        let bounds = super::extents::bounds_within(system, tolerance);
        if self.manner != Manner::Iterate {
            return bounds;
        }
        let depth = self.depth.at(time);
        let copies = match &self.origin {
            Origin::Outline(vertices) => Iteration::new(system, depth).bounds(vertices),
            Origin::Box | Origin::Cloud => {
                Iteration::new(system, depth).bounds(&outline_of(bounds))
            }
            Origin::Attractor => Iteration::new(system, depth.fract()).bounds(&system.hull()),
        };
        // Under a map that expands, the copies that fly off are left to fly.
        let is_runaway = system.contraction() >= 1.0
            && !(copies.is_finite() && copies.area() < 4.0 * bounds.area());
        if is_runaway { bounds.inset(bounds.size().max_side() / 4.0) } else { copies.union(bounds) }
    }
}

fn outline_of(Rect { x0, y0, x1, y1 }: Rect) -> Vec<Point> {
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)].map(Point::from).to_vec()
}

pub(super) fn usual_foliage(tone: Tone, evolution: &Evolution, time: f64) -> f64 {
    if tone == Tone::Log { tree_likeness(evolution, time) } else { 0.0 }
}

/// 1 for the Christmas tree's maps in any order, 0 for others, and in between during a morph.
fn tree_likeness(evolution: &Evolution, time: f64) -> f64 {
    static TREE: LazyLock<Option<System>> = LazyLock::new(|| System::preset("christmas-tree"));
    let of_key = |key: usize| {
        let system = evolution.systems().key_value(key);
        let maps = system.maps();
        let is_near = |a: [f64; 6], b: [f64; 6]| a.iter().zip(b).all(|(a, b)| (a - b).abs() < 0.02);
        let has = |wanted: &ifs_core::Map| {
            maps.iter().any(|map| is_near(map.coefficients(), wanted.coefficients()))
        };
        f64::from(u8::from(TREE.as_ref().is_some_and(|tree| tree.maps().iter().all(has))))
    };
    let Moment { key, morph } = evolution.moment(time);
    morph.map_or(of_key(key), |(_, progress)| {
        of_key(key) + (of_key(key + 1) - of_key(key)) * progress
    })
}

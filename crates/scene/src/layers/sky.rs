//! The `sky` layer: stars and the moon. The sky's own colour is the scene's `background`.

use ifs_core::Random;
use kurbo::{Point, Vec2};

use super::content::Content;
use super::stage::Stage;
use super::{pen, twinkle};
use crate::frame::{Color, Element, Moon, Spot};
use crate::input::Checked;
use crate::keys::Properties;
use crate::kinds::{ColorKind, Number, Or, Pair};
use crate::limits;
use crate::time::Track;

const USUAL_STARS: f64 = 160.0;

/// Diameters by default, as shares of the canvas's shorter side.
const USUAL_STAR: f64 = 1.0 / 150.0;
const USUAL_MOON: f64 = 0.125;

/// The smallest star against the largest. Most are small: size goes with this power of a random share.
const LEAST_STAR: f64 = 0.3;
const RARITY: f64 = 7.0;

/// Stars fade out over this share of their height, as they do in the haze above a horizon.
const HAZE: f64 = 0.45;

/// Stars come out between these distances from the moon's centre, in its radii.
const GLARE: (f64, f64) = (1.1, 2.2);

/// Stars are a little bluer or redder than their colour: up to this share of the way to these.
const TINTS: [Color; 2] = [Color::new(0.62, 0.76, 1.0), Color::new(1.0, 0.84, 0.6)];
const MOST_TINT: f64 = 0.5;

/// The plastic number. Steps of 1/ρ across and 1/ρ² down spread any number of points evenly, and
/// a random shift of each by about their spacing hides the pattern.
const PLASTIC: f64 = 1.324_717_957_244_746;
const SHIFT: f64 = 0.07;

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let stars =
        p.group("stars", Some("count"), "A count, `false`, or the keys below.", Stars::declare);
    let moon = p.group("moon", Some("opacity"), "`true`, or the keys below.", MoonKeys::declare);

    let side = stage.own_canvas().min_side();
    p.record.automatic("stars.size", &stars.size, move |_| USUAL_STAR * side);
    p.record.automatic("moon.size", &moon.size, move |_| USUAL_MOON * side);

    stage.limit_total(&stars.count, [limits::FLAKES, limits::ALL_FLAKES], "stars", &mut p.reader);
    let largest = stars.size.extremes().flatten().fold(0.0, f64::max);
    // With its rays, a star is several times as wide as its core.
    let reaches = (0..10).map(|tenth| 6.0 * largest * relative_size(f64::from(tenth) / 9.0));
    stage.limit_cover(
        stars.count.most(),
        reaches,
        "stars",
        stars.size.place_at(f64::MAX),
        p.report,
    );

    Ok(Content::new(move |time| {
        let moon = moon.at(time, stage);
        let stars = stars.at(time, moon.disc, stage);
        let stars = (!stars.is_empty()).then_some(Element::Starlight(stars));
        stars
            .into_iter()
            .chain((moon.disc.color.alpha > 0.0).then_some(Element::Moon(moon)))
            .collect()
    }))
}

fn relative_size(share: f64) -> f64 {
    LEAST_STAR + (1.0 - LEAST_STAR) * libm::pow(share, RARITY)
}

struct Stars {
    count: Track<f64>,
    size: Track<Option<f64>>,
    color: Track<Color>,
    twinkle: Track<f64>,
    height: Track<f64>,
}

impl Stars {
    fn declare(p: &mut Properties<'_>) -> Self {
        Self {
            count: p.keyed(
                "count",
                Number::count(limits::STARS).or_switch(USUAL_STARS),
                &USUAL_STARS.to_string(),
                "How many. Keying it brings them out without moving the others.",
            ),
            size: p.keyed(
                "size",
                Or("auto", Number::pixels(200.0)),
                "auto",
                "The diameter of the largest, in pixels, without its rays.",
            ),
            color: p.keyed("color", ColorKind, "white", "Each is a little bluer or redder."),
            twinkle: p.keyed(
                "twinkle",
                Number::fraction(),
                "0.6",
                "How far they dim, from 0 to 1.",
            ),
            height: p.keyed(
                "height",
                Number::fraction(),
                "0.85",
                "How far down the canvas they reach, fading as they go. At 1 they fill it evenly.",
            ),
        }
    }

    fn at(&self, time: f64, moon: Spot, stage: Stage) -> Vec<Spot> {
        let usual = USUAL_STAR * stage.own_canvas().min_side();
        let radius = self.size.at_or(time, usual) * stage.scale / 2.0;
        let (color, twinkle, height) =
            (self.color.at(time), self.twinkle.at(time), self.height.at(time));
        // The haze lifts as the stars near the foot of the canvas, where there is no horizon.
        let haze = HAZE * (10.0 * (1.0 - height)).clamp(1e-9, 1.0);
        let presence = self.count.presence(time);

        let star = |index: usize| {
            let seed = Random::derive_seed(stage.seed, index as u64);
            let mut random = Random::new(seed);
            let mut coordinate =
                |step: f64| (index as f64 * step + SHIFT * random.fraction()).fract();
            let (across, down) =
                (coordinate(PLASTIC.recip()), coordinate((PLASTIC * PLASTIC).recip()));
            let center =
                Point::new(across * stage.canvas.width, down * height * stage.canvas.height);
            let (rank, tint) = (random.fraction(), 2.0 * random.fraction() - 1.0);

            let from_moon = center.distance(moon.center) / moon.radius.max(1e-9);
            let hidden =
                moon.color.alpha * (1.0 - pen::eased((from_moon - GLARE.0) / (GLARE.1 - GLARE.0)));
            let dimness =
                twinkle * twinkle::dimness(Random::derive_seed(seed, 1), time, stage.timeline);
            let brightness = presence(index as f64 + 0.5) * (0.6 + 0.4 * rank) * (1.0 - dimness);
            let opacity = brightness as f32 * pen::eased((1.0 - down) / haze) * (1.0 - hidden);
            let tinted = TINTS[usize::from(tint > 0.0)].faded(color.alpha);
            let color = color.mix(tinted, (MOST_TINT * tint.abs()) as f32).faded(opacity);
            Spot { center, radius: radius * relative_size(rank), angle: 0.0, color }
        };
        let stars = (0..self.count.most().ceil() as usize).map(star);
        stars.filter(|star| star.color.alpha > 0.0).collect()
    }
}

struct MoonKeys {
    opacity: Track<f64>,
    position: Track<Vec2>,
    size: Track<Option<f64>>,
    phase: Track<f64>,
    rotation: Track<f64>,
    color: Track<Color>,
    halo: Track<f64>,
}

impl MoonKeys {
    fn declare(p: &mut Properties<'_>) -> Self {
        let opacity = if p.is_present() { "1" } else { "0" };
        Self {
            opacity: p.keyed("opacity", Number::fraction().or_switch(1.0), opacity, "From 0 to 1."),
            position: p.keyed(
                "position",
                Pair::of(Number::of_canvas()),
                "[0.82, 0.17]",
                "Its centre, as fractions of the canvas.",
            ),
            size: p.keyed(
                "size",
                Or("auto", Number::pixels(20_000.0)),
                "auto",
                "Its diameter in pixels. By default an eighth of the canvas.",
            ),
            phase: p.keyed(
                "phase",
                Number::between(-1e6, 1e6).repeating_every(1.0),
                "0.5",
                "How far it is through its month: 0 is new, 0.25 lit on the right, 0.5 full, and \
                 0.75 lit on the left.",
            ),
            rotation: p.keyed("rotation", Number::angle(360.0), "0", "Degrees counter-clockwise."),
            color: p.keyed("color", ColorKind, "#fdf3d4", "Its colour, and its halo's."),
            halo: p.keyed(
                "halo",
                Number::between(0.0, 3.0).or_switch(1.0),
                "1",
                "The strength of the light around it.",
            ),
        }
    }

    fn at(&self, time: f64, stage: Stage) -> Moon {
        let (position, canvas) = (self.position.at(time), stage.canvas);
        let diameter = self.size.at_or(time, USUAL_MOON * stage.own_canvas().min_side());
        let disc = Spot {
            center: Point::new(position.x * canvas.width, position.y * canvas.height),
            radius: diameter * stage.scale / 2.0,
            angle: self.rotation.at(time),
            color: self.color.at(time).faded(self.opacity.at(time) as f32),
        };
        Moon { disc, phase: self.phase.at(time).rem_euclid(1.0), halo: self.halo.at(time) }
    }
}

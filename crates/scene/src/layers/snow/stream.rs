//! Streams of like flakes that follow one another down the sky.
//!
//! In a loop, each flake must end where another began. So a stream holds copies of one flake
//! that are whole loops apart in time: as many as fit on screen, however slow the snow or short
//! the clip. Nothing is rounded to fit the loop, so speeds stay what was asked for.

use std::f64::consts::TAU;
use std::ops::Range;

use ifs_core::Random;
use kurbo::{Point, Size, Vec2};

/// More copies than this in view would look like a string of beads.
const MOST_COPIES_IN_VIEW: f64 = 20.0;

/// How far the nearest flakes have come by some time.
#[derive(Clone, Copy, Default)]
pub(super) struct Travel {
    pub time: f64,
    pub fall: f64,
    pub drift: f64,
    pub turn: f64,
}

pub(super) struct Sky {
    pub size: Size,
    /// How far beyond the canvas flakes go before they wrap round.
    pub margin: Vec2,
    /// The smallest and largest diameter.
    pub sizes: Vec2,
    /// The travel over one loop, if the clip loops.
    pub cycle: Option<Travel>,
}

#[derive(Clone, Copy)]
enum Course {
    /// Flakes `spacing` apart fall right through the sky. `per_loop` of them are different.
    Through { spacing: f64, per_loop: Option<i64> },
    /// Snow that hardly falls in a loop: a flake lives for some loops, fading in and out.
    Fleeting { loops: f64 },
    /// No travel at all: one flake, which sways and turns back to where it began.
    Hovering,
}

pub(super) struct Stream {
    /// It is there while `count` is above this.
    pub rank: f64,
    /// From 0 for the smallest flakes to 1 for the largest.
    pub nearness: f64,
    /// Its share of the nearest flakes' speed.
    pace: f64,
    course: Course,
    /// Two fractions that spread the streams evenly over the sky.
    spread: Vec2,
    seed: u64,
}

pub(super) struct Flake {
    pub center: Point,
    pub angle: f64,
    pub opacity: f64,
}

impl Sky {
    /// Streams for up to `count` flakes. A larger count only adds streams after these.
    pub(super) fn streams(&self, count: f64, seed: u64) -> Vec<Stream> {
        let mut random = Random::new(seed);
        let start = [random.fraction(), random.fraction()];
        let (mut streams, mut total) = (Vec::new(), 0.0);
        // The cap only binds when the margin dwarfs the canvas.
        while total < count && (streams.len() as f64) < 4.0 * count + 64.0 {
            // Steps of three unrelated irrationals fill depth, width and height without clumps.
            let index = streams.len() as f64;
            let distance = (index * 0.819_172_513_396).fract();
            let spread = Vec2::new(
                (start[0] + index * 0.671_043_606_704).fract(),
                (start[1] + index * 0.549_700_477_902).fract(),
            );
            let nearness = libm::pow(1.0 - distance, 3.2);
            let diameter = self.sizes.x + (self.sizes.y - self.sizes.x) * nearness;
            let pace = if self.sizes.y > 0.0 { 0.3 + 0.7 * diameter / self.sizes.y } else { 1.0 };
            let (course, in_view) = self.course(pace, diameter, count);
            let rank = total + (in_view / 2.0).min(count / 2.0);
            streams.push(Stream {
                rank,
                nearness,
                pace,
                course,
                spread,
                seed: Random::derive_seed(seed, index as u64),
            });
            total += in_view;
        }
        streams
    }

    fn span(&self) -> Vec2 {
        self.size.to_vec2() + 2.0 * self.margin
    }

    /// How a stream moves, and how many of its flakes are in view on average.
    fn course(&self, pace: f64, diameter: f64, count: f64) -> (Course, f64) {
        let span = self.span();
        let share_in_view = self.size.area() / (span.x * span.y);
        let through = |spacing: f64, per_loop| {
            (Course::Through { spacing, per_loop }, share_in_view * span.y / spacing)
        };
        let Some(cycle) = self.cycle else { return through(span.y, None) };
        let fall = pace * cycle.fall;
        let per_loop = (fall / span.y).floor().max(1.0);
        let is_spaced = Vec2::new(fall, pace * cycle.drift).length() > 1.2 * diameter;
        if fall >= span.y
            || (is_spaced && span.y / fall <= MOST_COPIES_IN_VIEW.min(2.0 + count / 3.0))
        {
            through(fall / per_loop, Some(per_loop as i64))
        } else if fall == 0.0 && cycle.drift.abs() < 1e-6 {
            (Course::Hovering, share_in_view)
        } else {
            let loops = if is_spaced && count >= 12.0 { 4.0 } else { 1.0 };
            (Course::Fleeting { loops }, share_in_view * (loops - fade_loops(loops)))
        }
    }
}

/// How many loops a fleeting flake takes to appear, and again to go.
fn fade_loops(loops: f64) -> f64 {
    (loops / 3.0).min(1.0)
}

impl Stream {
    pub(super) fn brightness(&self) -> f64 {
        1.0 - 0.7 * (1.0 - self.pace)
    }

    /// The stream's flakes now, a few of them out of view.
    pub(super) fn flakes(&self, sky: &Sky, now: Travel, sway: f64) -> impl Iterator<Item = Flake> {
        let cycle = sky.cycle.unwrap_or_default();
        let span = sky.span();
        self.members(sky, now).map(move |member| {
            // How many loops ahead of the present this copy is, and which different flake it is.
            let (ahead, variant) = match self.course {
                Course::Through { per_loop: Some(n), .. } => {
                    (member.div_euclid(n) as f64, member.rem_euclid(n))
                }
                Course::Through { per_loop: None, .. } => (0.0, member),
                Course::Fleeting { .. } | Course::Hovering => (member as f64, 0),
            };
            let mut random = Random::new(self.seed.wrapping_add_signed(variant));
            let [scatter, swing_phase, swing_rate, tilt, spin] =
                [(); 5].map(|()| random.fraction());
            let mut swing_rate = 0.2 + 0.15 * swing_rate;
            let mut spin = if spin < 0.5 { -0.4 - 1.2 * spin } else { 1.2 * spin - 0.2 };
            if let Course::Hovering = self.course {
                swing_rate = (swing_rate * cycle.time).round().max(1.0) / cycle.time;
                // A flake has six-fold symmetry.
                spin = if cycle.turn == 0.0 {
                    spin
                } else {
                    (spin * cycle.turn / 60.0).round() * 60.0 / cycle.turn
                };
            }

            let across = self.spread.x + variant as f64 * 0.381_966 + 0.04 * scatter;
            let x = (across * span.x + self.pace * (now.drift + ahead * cycle.drift))
                .rem_euclid(span.x);
            let swing = self.pace
                * sway
                * libm::sin(TAU * (swing_phase + swing_rate * (now.time + ahead * cycle.time)));
            let y = match self.course {
                Course::Through { spacing, .. } => {
                    self.pace * now.fall + (self.spread.y + member as f64) * spacing
                }
                _ => (self.spread.y * span.y + self.pace * (now.fall + ahead * cycle.fall))
                    .rem_euclid(span.y),
            };
            let opacity = match self.course {
                Course::Fleeting { loops } => {
                    let age = self.age(now, cycle) + ahead;
                    (age.min(loops - age) / fade_loops(loops)).clamp(0.0, 1.0)
                }
                _ => 1.0,
            };
            let angle = 60.0 * tilt + spin * (now.turn + ahead * cycle.turn);
            Flake { center: Point::new(x + swing, y) - sky.margin, angle, opacity }
        })
    }

    fn members(&self, sky: &Sky, now: Travel) -> Range<i64> {
        let between = |first: f64, last: f64| first.ceil() as i64..last.ceil() as i64;
        match self.course {
            Course::Through { spacing, .. } => {
                let first = -self.pace * now.fall / spacing - self.spread.y;
                between(first, first + sky.span().y / spacing)
            }
            Course::Fleeting { loops } => {
                let age = self.age(now, sky.cycle.unwrap_or_default());
                between(-age, loops - age)
            }
            Course::Hovering => 0..1,
        }
    }

    /// In loops, for the copy that is not ahead.
    fn age(&self, now: Travel, cycle: Travel) -> f64 {
        now.time / cycle.time + (self.seed >> 11) as f64 / (1u64 << 53) as f64
    }
}

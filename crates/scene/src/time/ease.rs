use std::f64::consts::{FRAC_PI_2, TAU};

use crate::input::spelling;

/// How a property approaches a keyframe.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Ease {
    #[default]
    Linear,
    /// Holds, and jumps at the keyframe.
    Step,
    /// CSS's `steps()`: this many holds, with jumps between them and perhaps at either end.
    Steps {
        holds: u32,
        jumps_first: bool,
        jumps_last: bool,
    },
    In(Curve),
    Out(Curve),
    InOut(Curve),
    Bezier([f64; 4]),
}

/// The `in-` form of a family, from (0, 0) to (1, 1).
type Curve = fn(f64) -> f64;

/// Penner's constants. `back` overshoots by a tenth, and `elastic` swings with this period.
const BACK: f64 = 1.70158;
const ELASTIC: f64 = 0.3;

/// An `in-out-` form squeezes each half into half the height, so Penner makes up for it: `back`
/// then still overshoots by a tenth, and `elastic` swings more slowly.
const BACK_IN_OUT: f64 = 1.525 * BACK;
const ELASTIC_IN_OUT: f64 = 1.5 * ELASTIC;

/// More steps than this could not be told from `linear`.
const MOST_STEPS: u32 = 1_000_000;

/// Each with its curve, and the one that its `in-out-` form is made of if that is another.
const FAMILIES: [(&str, Curve, Option<Curve>); 8] = [
    ("sine", |t| 1.0 - libm::cos(t * FRAC_PI_2), None),
    ("quad", |t| t * t, None),
    ("cubic", |t| t * t * t, None),
    ("quart", |t| t * t * t * t, None),
    ("expo", rise, None),
    ("back", |t| back(t, BACK), Some(|t| back(t, BACK_IN_OUT))),
    ("elastic", |t| elastic(t, ELASTIC), Some(|t| elastic(t, ELASTIC_IN_OUT))),
    ("bounce", bounce, None),
];

const SINGLES: [(&str, Ease); 8] = [
    ("linear", Ease::Linear),
    ("step", Ease::Step),
    ("ease", Ease::Bezier([0.25, 0.1, 0.25, 1.0])),
    ("ease-in", Ease::Bezier([0.42, 0.0, 1.0, 1.0])),
    ("ease-out", Ease::Bezier([0.0, 0.0, 0.58, 1.0])),
    ("ease-in-out", Ease::Bezier([0.42, 0.0, 0.58, 1.0])),
    ("step-start", Ease::Steps { holds: 1, jumps_first: true, jumps_last: false }),
    ("step-end", Ease::Step),
];

fn all() -> impl Iterator<Item = (String, Ease)> {
    let families = FAMILIES.into_iter().flat_map(|(family, curve, halved)| {
        [
            ("in", Ease::In(curve)),
            ("out", Ease::Out(curve)),
            ("in-out", Ease::InOut(halved.unwrap_or(curve))),
        ]
        .map(|(form, ease)| (format!("{form}-{family}"), ease))
    });
    SINGLES.into_iter().map(|(name, ease)| (name.into(), ease)).chain(families)
}

/// The names that a keyframe's `ease` may have.
pub fn ease_names() -> Vec<String> {
    all().map(|(name, _)| name).collect()
}

impl Ease {
    /// Also knows the spellings of other tools, such as `easeInOutSine`.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let wanted = spelling::normalize(name).replace('-', "");
        let is_wanted = |name: String| name == wanted || wanted.strip_prefix("ease") == Some(&name);
        all().find(|(name, _)| is_wanted(name.replace('-', ""))).map(|(_, ease)| ease)
    }

    /// CSS's `steps(holds, position)`.
    pub(crate) fn steps(holds: &str, position: &str) -> Option<Self> {
        let (jumps_first, jumps_last) = match position {
            "start" | "jump-start" => (true, false),
            "end" | "jump-end" => (false, true),
            "jump-both" => (true, true),
            "jump-none" => (false, false),
            _ => return None,
        };
        let least = if jumps_first || jumps_last { 1 } else { 2 };
        Some(match holds.parse().ok().filter(|holds| (least..=MOST_STEPS).contains(holds))? {
            1 if !jumps_first => Self::Step,
            holds => Self::Steps { holds, jumps_first, jumps_last },
        })
    }

    /// Progress at `t` of the time. Some eases go below 0 or above 1 on the way.
    pub(crate) fn apply(self, t: f64) -> f64 {
        match self {
            _ if t <= 0.0 => 0.0,
            _ if t >= 1.0 => 1.0,
            Self::Linear => t,
            Self::Step => 0.0,
            Self::Steps { holds, jumps_first, jumps_last } => {
                // A frame that falls on a jump comes after it, however its time was rounded.
                let hold = (t * f64::from(holds) + 1e-9).floor().min(f64::from(holds - 1));
                let jumps = holds - 1 + u32::from(jumps_first) + u32::from(jumps_last);
                (hold + f64::from(jumps_first)) / f64::from(jumps)
            }
            Self::In(curve) => curve(t),
            Self::Out(curve) => 1.0 - curve(1.0 - t),
            Self::InOut(curve) if t < 0.5 => curve(2.0 * t) / 2.0,
            Self::InOut(curve) => 1.0 - curve(2.0 - 2.0 * t) / 2.0,
            Self::Bezier(controls) => bezier(controls, t),
        }
    }
}

/// The y at `x` of the cubic Bézier curve from (0, 0) to (1, 1) with these two control points.
/// Its x only rises, so bisection finds the parameter.
fn bezier([x1, y1, x2, y2]: [f64; 4], x: f64) -> f64 {
    const BISECTIONS: usize = 50;
    let at = |a: f64, b: f64, s: f64| 3.0 * (1.0 - s) * s * ((1.0 - s) * a + s * b) + s * s * s;
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        if at(x1, x2, middle) < x {
            low = middle;
        } else {
            high = middle;
        }
    }
    at(y1, y2, low)
}

fn back(t: f64, overshoot: f64) -> f64 {
    t * t * ((overshoot + 1.0) * t - overshoot)
}

fn elastic(t: f64, period: f64) -> f64 {
    rise(t) * libm::cos((1.0 - t) * TAU / period)
}

/// Ten doublings, lowered to start at exactly 0 so that nothing jumps.
fn rise(t: f64) -> f64 {
    (libm::exp2(10.0 * t) - 1.0) / 1023.0
}

/// A ball dropped from 1 that comes back to a quarter of each height, played backwards.
fn bounce(t: f64) -> f64 {
    let (mut time, mut half_width) = (2.75 * (1.0 - t), 1.0);
    while time > half_width && half_width > 0.125 {
        time -= 1.5 * half_width;
        half_width /= 2.0;
    }
    half_width * half_width - time * time
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eases_have_their_known_values() {
        for (name, t, expected) in [
            ("in-quad", 0.5, 0.25),
            ("out-cubic", 0.5, 0.875),
            ("in-out-quart", 0.25, 0.031_25),
            ("easeInOutSine", 0.25, 0.146_45),
            ("in-expo", 0.9, 0.499_5),
            ("in-back", 0.5, -0.087_7),
            ("out-elastic", 0.15, 1.352_9),
            ("out-bounce", 0.5, 0.765_625),
            ("ease", 0.5, 0.802_4),
            ("Ease_In", 0.5, 0.315_4),
            ("step", 0.999, 0.0),
            ("step-end", 0.999, 0.0),
            ("step-start", 0.001, 1.0),
        ] {
            let found = Ease::named(name).unwrap().apply(t);
            assert!((found - expected).abs() < 2e-4, "{name}: {found}");
        }
    }

    /// His own formulas. They start a thousandth above 0, which ours do not.
    #[test]
    fn the_in_out_forms_are_penners() {
        let back = |x: f64| x * x * (3.594_909_5 * x - 2.594_909_5) / 2.0;
        let elastic =
            |x: f64| -(10.0 * x - 10.0).exp2() * ((10.0 * x - 11.125) * TAU / 4.5).sin() / 2.0;
        for (name, half) in
            [("easeInOutBack", &back as &dyn Fn(f64) -> f64), ("easeInOutElastic", &elastic)]
        {
            for t in (1..100).map(|step| f64::from(step) / 100.0) {
                let expected = if t < 0.5 { half(2.0 * t) } else { 1.0 - half(2.0 - 2.0 * t) };
                assert!(
                    (Ease::named(name).unwrap().apply(t) - expected).abs() < 5e-4,
                    "{name} at {t}"
                );
            }
        }
    }

    #[test]
    fn steps_are_those_of_css() {
        for (position, expected) in [
            ("end", [0.0, 0.25, 0.5, 0.75]),
            ("start", [0.25, 0.5, 0.75, 1.0]),
            ("jump-both", [0.2, 0.4, 0.6, 0.8]),
            ("jump-none", [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0]),
        ] {
            assert_eq!(
                [0.1, 0.25, 0.74, 0.99].map(|t| Ease::steps("4", position).unwrap().apply(t)),
                expected
            );
        }
    }

    #[test]
    fn every_ease_but_step_is_continuous_from_0_to_1() {
        for (name, ease) in all().filter(|(name, _)| !name.starts_with("step")) {
            let values: Vec<_> =
                (0..=20_000).map(|i| ease.apply(f64::from(i) / 20_000.0)).collect();
            assert!(values.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 9e-4), "{name}");
        }
    }
}

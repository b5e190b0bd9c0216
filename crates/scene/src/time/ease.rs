use std::f64::consts::{FRAC_PI_2, TAU};

use crate::input::spelling;

/// How a property approaches a keyframe.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Ease {
    #[default]
    Linear,
    Step,
    In(Curve),
    Out(Curve),
    InOut(Curve),
    Bezier([f64; 4]),
}

/// The `in-` form of a family, from (0, 0) to (1, 1).
type Curve = fn(f64) -> f64;

const FAMILIES: [(&str, Curve); 8] = [
    ("sine", |t| 1.0 - libm::cos(t * FRAC_PI_2)),
    ("quad", |t| t * t),
    ("cubic", |t| t * t * t),
    ("quart", |t| t * t * t * t),
    ("expo", rise),
    ("back", |t| t * t * (2.70158 * t - 1.70158)),
    ("elastic", |t| rise(t) * libm::cos((1.0 - t) * TAU / 0.3)),
    ("bounce", bounce),
];

const SINGLES: [(&str, Ease); 6] = [
    ("linear", Ease::Linear),
    ("step", Ease::Step),
    ("ease", Ease::Bezier([0.25, 0.1, 0.25, 1.0])),
    ("ease-in", Ease::Bezier([0.42, 0.0, 1.0, 1.0])),
    ("ease-out", Ease::Bezier([0.0, 0.0, 0.58, 1.0])),
    ("ease-in-out", Ease::Bezier([0.42, 0.0, 0.58, 1.0])),
];

fn all() -> impl Iterator<Item = (String, Ease)> {
    let families = FAMILIES.into_iter().flat_map(|(family, curve)| {
        [("in", Ease::In(curve)), ("out", Ease::Out(curve)), ("in-out", Ease::InOut(curve))]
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

    /// Progress at `t` of the time. Some eases go below 0 or above 1 on the way.
    pub(crate) fn apply(self, t: f64) -> f64 {
        match self {
            _ if t <= 0.0 => 0.0,
            _ if t >= 1.0 => 1.0,
            Self::Linear => t,
            Self::Step => 0.0,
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
        ] {
            let found = Ease::named(name).unwrap().apply(t);
            assert!((found - expected).abs() < 2e-4, "{name}: {found}");
        }
    }

    #[test]
    fn every_ease_but_step_is_continuous_from_0_to_1() {
        for (name, ease) in all().filter(|(name, _)| name != "step") {
            let values: Vec<_> =
                (0..=20_000).map(|i| ease.apply(f64::from(i) / 20_000.0)).collect();
            assert!(values.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 9e-4), "{name}");
        }
    }
}

//! Colour curves, which bend a finished picture's levels.

/// A curve through points whose x and y are from 0 to 1. With fewer than two it changes nothing.
pub type Curve = Vec<[f64; 2]>;

/// Each channel goes through the overall curve, and then through its own.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Curves {
    /// For all three channels.
    pub overall: Curve,
    /// For red, green and blue.
    pub channels: [Curve; 3],
}

/// A morph blends curves at so many even steps.
const STEPS: u32 = 32;

impl Curves {
    /// The most points of one curve.
    pub const MOST_POINTS: usize = 64;

    /// For each channel, what each level becomes. Nothing if no curve bends.
    pub(crate) fn tables(&self) -> Option<[[u8; 256]; 3]> {
        let table = |channel: usize| {
            let bend = self.of_channel(channel);
            std::array::from_fn(|level| (255.0 * bend(level as f64 / 255.0)).round() as u8)
        };
        (*self != Self::default()).then(|| [0, 1, 2].map(table))
    }

    /// The curves part of the way to others.
    pub(crate) fn mixed(&self, other: &Self, progress: f64) -> Self {
        if self == other {
            return self.clone();
        }
        let curve = |channel: usize| {
            let (from, to) = (self.of_channel(channel), other.of_channel(channel));
            let xs = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
            xs.map(|x| [x, from(x) + (to(x) - from(x)) * progress]).collect()
        };
        Self { overall: Vec::new(), channels: [0, 1, 2].map(curve) }
    }

    fn of_channel(&self, channel: usize) -> impl Fn(f64) -> f64 {
        let [overall, own] =
            [&self.overall, &self.channels[channel]].map(|curve| spline(curve.clone()));
        move |x| own(overall(x))
    }
}

/// Fractorium's spline: cubics whose second derivative at each point follows from its neighbours.
fn spline(mut points: Curve) -> impl Fn(f64) -> f64 {
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    points.dedup_by_key(|point| point[0]);
    move |x| {
        let [[first, _], .., [last, _]] = points[..] else { return x };
        let slope = |from: usize| {
            (points[from + 1][1] - points[from][1]) / (points[from + 1][0] - points[from][0])
        };
        let bend = |at: usize| {
            let is_end = at == 0 || at == points.len() - 1;
            if is_end {
                0.0
            } else {
                3.0 * (slope(at) - slope(at - 1)) / (points[at + 1][0] - points[at - 1][0])
            }
        };
        let x = x.clamp(first, last);
        let from = points.partition_point(|point| point[0] < x).max(1) - 1;
        let (before, after) = (x - points[from][0], points[from + 1][0] - x);
        let width = before + after;
        let sag =
            (bend(from) * (width + after) + bend(from + 1) * (width + before)) / (6.0 * width);
        (points[from][1] + before * (slope(from) - after * sag)).clamp(0.0, 1.0)
    }
}

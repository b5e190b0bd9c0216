//! The attributes of `<flame>` that turn its samples into colours. Defaults are flam3's.

use super::dialect::Dialect;
use super::problem::Problem;
use super::ranges::{ABOVE_ZERO, NOT_NEGATIVE, within};
use super::xml::{Attribute, Tag};
use crate::curves::{Curve, Curves};
use crate::look::Tone;

pub(super) fn read(head: &Tag<'_>, dialect: Dialect) -> Result<Tone, Problem> {
    let tone = Tone {
        exposure: 1.0,
        brightness: within(head, "brightness", 4.0, NOT_NEGATIVE)?,
        contrast: 1.0,
        balance: [1.0; 3],
        gamma: within(head, "gamma", 4.0, ABOVE_ZERO)?,
        gamma_threshold: within(
            head,
            "gamma_threshold",
            dialect.usual_gamma_threshold,
            NOT_NEGATIVE,
        )?,
        vibrancy: head.number_or("vibrancy", 1.0)?,
        highlight_power: head.number_or("highlight_power", -1.0)?,
        clips_early: head.number_or("earlyclip", 0.0)? != 0.0,
    };
    if dialect.has_own_tone { of_jwildfire(head, tone) } else { Ok(tone) }
}

/// A palette's white is the picture's at the usual `white_level`, and dimmer at a higher one.
fn of_jwildfire(head: &Tag<'_>, tone: Tone) -> Result<Tone, Problem> {
    /// The best fit to the previews of JWildfire's own examples.
    const TIMES_AS_BRIGHT: f64 = 5.0;
    const USUAL_WHITE: f64 = 220.0;
    let whiteness = USUAL_WHITE / within(head, "white_level", USUAL_WHITE, ABOVE_ZERO)?;
    let balance =
        |channel| Ok(whiteness * within(head, &format!("balancing_{channel}"), 1.0, NOT_NEGATIVE)?);
    Ok(Tone {
        brightness: tone.brightness * TIMES_AS_BRIGHT,
        contrast: within(head, "contrast", 1.0, ABOVE_ZERO)?,
        balance: [balance("red")?, balance("green")?, balance("blue")?],
        ..tone
    })
}

/// Fractorium saves points that its curves pass through. Apophysis, and Fractorium before that, save
/// four Bézier curves in `curves`.
pub(super) fn curves(head: &Tag<'_>) -> Result<Curves, Problem> {
    let of_apophysis = head.get("curves");
    let named =
        ["overall_curve", "red_curve", "green_curve", "blue_curve"].map(|name| head.get(name));
    let mut all: [Curve; 4] = Default::default();
    if named.iter().any(Option::is_some) {
        for (curve, attribute) in all.iter_mut().zip(named) {
            *curve = attribute.map(through_points).transpose()?.unwrap_or_default();
        }
    } else if let Some(attribute) = of_apophysis {
        let numbers: [f64; 48] = attribute.array()?;
        for (curve, numbers) in all.iter_mut().zip(numbers.chunks(12)) {
            *curve = of_bezier(numbers.as_chunks().0);
        }
    }
    let [overall, channels @ ..] = all;
    Ok(Curves { overall, channels })
}

fn is_straight<const N: usize>(points: &[[f64; N]]) -> bool {
    points.iter().all(|point| (point[0] - point[1]).abs() < 1e-3)
}

fn through_points(attribute: &Attribute<'_>) -> Result<Curve, Problem> {
    let numbers = attribute.numbers()?;
    let (points, rest) = numbers.as_chunks::<2>();
    if !rest.is_empty() || points.len() > Curves::MOST_POINTS {
        let hint =
            format!("it takes an x and a y for each of up to {} points", Curves::MOST_POINTS);
        return Err(attribute.problem(&format!("has {} numbers", numbers.len()), hint));
    }
    let within = points.iter().map(|point| point.map(|number| number.clamp(0.0, 1.0)));
    Ok(if is_straight(points) { Vec::new() } else { within.collect() })
}

/// Each control point is an x, a y and a weight. A level is taken as the curve's parameter.
fn of_bezier(controls: &[[f64; 3]]) -> Curve {
    const STEPS: u32 = 16;
    let point = |step: u32| {
        let (along, left) =
            (f64::from(step) / f64::from(STEPS), f64::from(STEPS - step) / f64::from(STEPS));
        let shares = [
            left * left * left,
            3.0 * left * left * along,
            3.0 * left * along * along,
            along * along * along,
        ];
        let sum = |part: fn(&[f64; 3]) -> f64| {
            controls
                .iter()
                .zip(shares)
                .map(|(control, share)| share * control[2] * part(control))
                .sum::<f64>()
        };
        let height = sum(|control| control[1]) / sum(|_| 1.0);
        [along, if height.is_nan() { along } else { height.clamp(0.0, 1.0) }]
    };
    if is_straight(controls) { Vec::new() } else { (0..=STEPS).map(point).collect() }
}

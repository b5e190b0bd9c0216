//! The attributes of `<flame>` itself: size, camera, tone and filters. Defaults are flam3's.

use std::ops::RangeInclusive;

use kurbo::{Rect, Size};

use super::dialect::Dialect;
use super::problem::Problem;
use super::saved::Saved;
use super::xml::{Attribute, Tag, excerpt};
use crate::camera::Camera;
use crate::flame::Flame;
use crate::look::{Filter, Smoothing, Tone};

/// Any of these other than 0 looks at the flame from the side, or blurs it by depth.
const CAMERA_IN_3D: [&str; 5] = ["cam_pitch", "cam_yaw", "cam_perspective", "cam_persp", "cam_dof"];

const ABOVE_ZERO: RangeInclusive<f64> = 1e-9..=1e12;
const NOT_NEGATIVE: RangeInclusive<f64> = 0.0..=1e12;

pub(super) fn read(
    head: &Tag<'_>,
    flame: Flame,
    dialect: Dialect,
    mut warnings: Vec<Problem>,
) -> Result<Saved, Problem> {
    let size = size(head)?;
    let magnification = libm::exp2(within(head, "zoom", 0.0, -40.0..=40.0)?);
    let flame = Flame {
        camera: camera(head, size, magnification, dialect)?,
        tone: tone(head, dialect)?,
        smoothing: smoothing(head, dialect, &mut warnings)?,
        ..flame
    };
    warnings.extend(other_tone(head, dialect));

    let quality = match head.get("quality").filter(|_| !dialect.saves_preview_quality) {
        Some(_) => Some(within(head, "quality", 1.0, ABOVE_ZERO)? * magnification * magnification),
        None => None,
    };
    let background = background(head, &mut warnings)?;
    Ok(Saved {
        flame,
        size,
        background: background.map(|value| value.clamp(0.0, 1.0)),
        quality,
        warnings,
    })
}

/// JWildfire's may be a gradient between its corners and its centre, which is drawn as their mean.
fn background(head: &Tag<'_>, warnings: &mut Vec<Problem>) -> Result<[f64; 3], Problem> {
    const PLACES: [&str; 5] = ["ul", "ur", "ll", "lr", "cc"];
    let plain = head.get("background").map_or(Ok([0.0; 3]), Attribute::array)?;
    let mut places = PLACES.map(|place| head.get(&format!("background_{place}")));
    match head.get("background_type").map(|kind| kind.value.to_ascii_lowercase()).as_deref() {
        Some("single_color") => return Ok(plain),
        Some("gradient_2x2") => places[PLACES.len() - 1] = None,
        _ => {}
    }
    let places: Vec<_> = places.into_iter().flatten().collect();
    let colors = places.iter().map(|place| place.array()).collect::<Result<Vec<[f64; 3]>, _>>()?;
    let Some(first) = colors.first() else { return Ok(plain) };
    let Some(other) = colors.iter().position(|color| color != first) else { return Ok(*first) };
    warnings.push(places[other].problem(
        "makes the background a gradient, which is drawn as one colour",
        "in a scene, `background: {gradient: […]}` runs from top to bottom",
    ));
    let sum = |channel: usize| colors.iter().map(|color| color[channel]).sum::<f64>();
    Ok([0, 1, 2].map(|channel| sum(channel) / colors.len() as f64))
}

fn within(
    head: &Tag<'_>,
    name: &str,
    default: f64,
    range: RangeInclusive<f64>,
) -> Result<f64, Problem> {
    let Some(attribute) = head.get(name) else { return Ok(default) };
    let hint = format!("keep it from {:e} to {:e}", range.start(), range.end());
    Some(attribute.number()?)
        .filter(|value| range.contains(value))
        .ok_or_else(|| attribute.problem(&format!("cannot be {}", excerpt(attribute.value)), hint))
}

fn size(head: &Tag<'_>) -> Result<[u32; 2], Problem> {
    let Some(attribute) = head.get("size") else { return Ok([100, 100]) };
    let size = attribute.array()?;
    if size.iter().all(|side| (1.0..=1e6).contains(side)) {
        Ok(size.map(|side| side as u32))
    } else {
        Err(attribute.problem("is out of range", "give a width and a height from 1 to a million"))
    }
}

fn camera(
    head: &Tag<'_>,
    size: [u32; 2],
    magnification: f64,
    dialect: Dialect,
) -> Result<Camera, Problem> {
    for attribute in CAMERA_IN_3D.iter().filter_map(|name| head.get(name)) {
        if attribute.number()? != 0.0 {
            let hint = "Fernfall draws flames from straight above; set it to 0 for that view";
            return Err(attribute.problem("asks for a 3D camera", hint));
        }
    }
    let scale =
        within(head, "scale", 50.0, ABOVE_ZERO)? * within(head, "cam_zoom", 1.0, ABOVE_ZERO)?;
    let [x, y] = head.get("center").map_or(Ok([0.0; 2]), Attribute::array)?;
    let extent = Size::new(size[0].into(), size[1].into()) / (scale * magnification);
    let window = Rect::from_center_size((x, -y), extent);
    if !(window.is_finite() && window.size().min_side() > 0.0) {
        let message = "the camera is too far from the origin for its scale";
        return Err(Problem::new(head.offset, message, "look at `center`, `scale` and `zoom`"));
    }

    let clockwise = match (head.get("rotate"), head.get("angle")) {
        (Some(rotate), _) if dialect.rotates_in_radians => rotate.number()?.to_degrees(),
        (Some(rotate), angle) if angle.is_none() || !dialect.prefers_angle => rotate.number()?,
        _ => -head.number_or("angle", 0.0)?.to_degrees(),
    };
    Ok(Camera { window, rotate: -clockwise % 360.0 })
}

fn tone(head: &Tag<'_>, dialect: Dialect) -> Result<Tone, Problem> {
    Ok(Tone {
        exposure: 1.0,
        brightness: within(head, "brightness", 4.0, NOT_NEGATIVE)?,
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
    })
}

fn smoothing(
    head: &Tag<'_>,
    dialect: Dialect,
    warnings: &mut Vec<Problem>,
) -> Result<Smoothing, Problem> {
    let filter = head.get("filter_shape").map_or(Filter::Gaussian, |shape| {
        let known = Filter::NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(shape.value));
        known.map(|&(_, filter)| filter).unwrap_or_else(|| {
            warnings.push(
                shape.problem("is unknown, so the filter is Gaussian", "only sharpness differs"),
            );
            Filter::Gaussian
        })
    });
    let estimator_radius = within(head, "estimator_radius", 9.0, NOT_NEGATIVE)?;
    Ok(Smoothing {
        supersample: head.number_or("supersample", head.number_or("oversample", 1.0)?)? as u32,
        filter,
        filter_radius: within(head, "filter", 0.5, NOT_NEGATIVE)?,
        estimator_radius: if dialect.estimates_density { estimator_radius } else { 0.0 },
        estimator_minimum: within(head, "estimator_minimum", 0.0, NOT_NEGATIVE)?,
        estimator_curve: within(head, "estimator_curve", 0.4, NOT_NEGATIVE)?,
    })
}

/// A warning if the author's program shaded the picture in a way that flam3 does not.
fn other_tone(head: &Tag<'_>, dialect: Dialect) -> Option<Problem> {
    let hint = "in a scene, set `brightness` and `gamma` by eye";
    if dialect.has_own_tone {
        return Some(Problem::new(
            head.offset,
            "JWildfire shades a flame in its own way, so the tone differs",
            hint,
        ));
    }
    // A curve is a list of points: x and y, and in `curves` also a weight.
    let is_bent = |attribute: &&Attribute<'_>| {
        let stride = if attribute.name == "curves" { 3 } else { 2 };
        let numbers = attribute.numbers().unwrap_or_default();
        numbers.chunks_exact(stride).any(|point| (point[0] - point[1]).abs() > 1e-3)
    };
    let curves = ["curves", "overall_curve", "red_curve", "green_curve", "blue_curve"];
    let bent: Vec<_> = curves.iter().filter_map(|name| head.get(name)).filter(is_bent).collect();
    let (first, rest) = bent.split_first()?;
    let others: String = rest.iter().map(|other| format!(", as is `{}`", other.name)).collect();
    Some(first.problem(&format!("adjusts the colours, and is left out{others}"), hint))
}

//! The attributes of `<flame>` itself: size, camera and filters. Defaults are flam3's.

use ifs_core::rotation;
use kurbo::{Point, Rect, Size};

use super::dialect::Dialect;
use super::problem::Problem;
use super::ranges::{ABOVE_ZERO, NOT_NEGATIVE, within};
use super::saved::Saved;
use super::tone;
use super::xml::{Attribute, Tag};
use crate::camera::{Camera, Viewpoint};
use crate::flame::Flame;
use crate::look::{Filter, Smoothing};

pub(super) fn read(
    head: &Tag<'_>,
    flame: Flame,
    dialect: Dialect,
    mut warnings: Vec<Problem>,
) -> Result<Saved, Problem> {
    let size = size(head)?;
    let magnification = libm::exp2(within(head, "zoom", 0.0, -40.0..=40.0)?);
    let flame = Flame {
        camera: camera(head, size, magnification, &flame.viewpoint, dialect)?,
        tone: tone::read(head, dialect)?,
        curves: tone::curves(head)?,
        smoothing: smoothing(head, dialect, &mut warnings)?,
        ..flame
    };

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
    viewpoint: &Viewpoint,
    dialect: Dialect,
) -> Result<Camera, Problem> {
    let scale =
        within(head, "scale", 50.0, ABOVE_ZERO)? * within(head, "cam_zoom", 1.0, ABOVE_ZERO)?;
    let [x, y] = head.get("center").map_or(Ok([0.0; 2]), Attribute::array)?;
    let clockwise = match (head.get("rotate"), head.get("angle")) {
        (Some(rotate), _) if dialect.rotates_in_radians => rotate.number()?.to_degrees(),
        (Some(rotate), angle) if angle.is_none() || !dialect.prefers_angle => rotate.number()?,
        _ => -head.number_or("angle", 0.0)?.to_degrees(),
    };
    // Once it is in space, JWildfire turns a flame about the origin, and not about the centre.
    let turns_about_origin = dialect.has_own_camera && !viewpoint.is_from_above();
    let center = rotation(if turns_about_origin { clockwise } else { 0.0 }) * Point::new(x, -y);
    let extent = Size::new(size[0].into(), size[1].into()) / (scale * magnification);
    let window = Rect::from_center_size(center, extent);
    if !(window.is_finite() && window.size().min_side() > 0.0) {
        let message = "the camera is too far from the origin for its scale";
        return Err(Problem::new(head.offset, message, "look at `center`, `scale` and `zoom`"));
    }

    Ok(Camera { window, rotate: -clockwise % 360.0 })
}

pub(super) fn viewpoint(head: &Tag<'_>, dialect: Dialect) -> Result<Viewpoint, Problem> {
    let number = |name| within(head, name, 0.0, -1e6..=1e6);
    let only_if = |is_known: bool, name| if is_known { number(name) } else { Ok(0.0) };
    let perspective = if head.get("cam_persp").is_some() { "cam_persp" } else { "cam_perspective" };
    let viewpoint = Viewpoint {
        yaw: number("cam_yaw")?.to_degrees(),
        bank: only_if(dialect.has_own_camera, "cam_roll")?.to_degrees(),
        pitch: number("cam_pitch")?.to_degrees(),
        height: only_if(!dialect.has_own_camera, "cam_zpos")?,
        perspective: number(perspective)?,
        depth_blur: number("cam_dof")?,
        is_one_sided: dialect.has_own_camera,
    };
    Ok(if viewpoint.is_from_above() { Viewpoint::default() } else { viewpoint })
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
    let filter_radius = within(head, "filter", 0.5, NOT_NEGATIVE)?;
    let estimator_radius = within(head, "estimator_radius", 9.0, NOT_NEGATIVE)?;
    Ok(Smoothing {
        supersample: head.number_or("supersample", head.number_or("oversample", 1.0)?)? as u32,
        filter,
        filter_radius,
        estimator_radius: if dialect.estimates_density { estimator_radius } else { 0.0 },
        estimator_minimum: within(head, "estimator_minimum", 0.0, NOT_NEGATIVE)?,
        estimator_curve: within(head, "estimator_curve", 0.4, NOT_NEGATIVE)?,
    })
}

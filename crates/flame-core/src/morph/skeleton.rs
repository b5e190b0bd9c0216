//! A flame as an affine system, for the pairing of its maps.

use ifs_core::System;
use kurbo::Affine;

use crate::flame::Flame;
use crate::map::Map;

/// The affine parts alone. Pairing prefers maps of the same name, so a map without one is named
/// after its strongest variation, and after where its post transform faces.
pub(super) fn skeleton(flame: &Flame) -> Option<System> {
    let bone = |map: &Map| {
        let shaping = map.variations.iter().filter(|each| !each.is_only_height());
        let strongest = shaping.max_by(|a, b| a.weight.abs().total_cmp(&b.weight.abs()));
        let kind = map.affine.name().map(str::to_owned).or(strongest.map(|each| each.name()));
        let name = format!("{} {}", kind.unwrap_or_default(), quadrant(map.post));
        map.affine.clone().with_name(name).with_weight(map.weight)
    };
    System::new(flame.maps.iter().map(bone).collect()).ok()
}

/// Which of the four directions along the axes the x axis is nearest to, after the transform.
fn quadrant(transform: Affine) -> i32 {
    let [x, y, ..] = transform.as_coeffs();
    ((libm::atan2(y, x) / std::f64::consts::FRAC_PI_2).round() as i32).rem_euclid(4)
}

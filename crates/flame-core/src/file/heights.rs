//! What each program does with a point's height, said in variations.
//!
//! Here every variation of the plane passes the height on, times its weight, as in Apophysis 7X.
//! Where a program's do not, a `zscale` takes that back.

use kurbo::Affine;

use super::dialect::{Carriers, Dialect};
use super::problem::Problem;
use super::xml::{Attribute, Tag};
use crate::map::{Map, upside_down};
use crate::variation::formula::Height;
use crate::variation::{Stage, Variation};

/// The flat variations that Apophysis 7X has built in.
const OF_APOPHYSIS: &str = "linear sinusoidal spherical swirl horseshoe polar disc spiral hyperbolic \
    diamond eyefish noise blur gaussian_blur log polar2 rings2 fan2 cross wedge epispiral bwraps pdj \
    julian juliascope curl radial_blur blur_circle blur_zoom blur_pixelize rectangles splits \
    separation bipolar loonie escher scry ngon foci lazysusan mobius crop elliptic waves2 auger";

/// In an old file, a map with any of these attributes is meant for space.
const MEANT_FOR_SPACE: &str = "linear3D bubble cylinder hemisphere zblur blur3D ztranslate zcone \
    julia3D julia3Dz bwraps bwraps2 crop falloff2 pre_ztranslate pre_rotate_x pre_rotate_y pre_crop \
    pre_falloff2 post_rotate_x post_rotate_y post_crop post_falloff2 curl3D_cz";

/// For a map of a flame in space. A flat one needs none of this.
pub(super) fn adapt(map: &mut Map, tag: &Tag<'_>, dialect: Dialect) {
    let weight_of =
        |name: &str| tag.get(name).and_then(|weight| weight.number().ok()).unwrap_or(0.0);
    if dialect.has_own_camera {
        // JWildfire's `cylinder` is flat, and its `cylinder_apo` is not.
        for cylinder in map.variations.iter_mut().filter(|each| each.name() == "cylinder") {
            if weight_of("cylinder_apo") == 0.0 {
                *cylinder = with_weight("flat_cylinder", cylinder.weight);
            }
        }
    }
    let carries = |name: &str| match dialect.carriers {
        Carriers::OfApophysis => OF_APOPHYSIS.split_whitespace().any(|own| own == name),
        carriers => carriers == Carriers::All,
    };
    let drops = |each: &&Variation| {
        // `waves2` ripples the height too, where it has one.
        let is_flat = each.formula.height == Height::Carried || each.formula.name == "waves2";
        each.stage == Stage::Main && is_flat && !carries(each.formula.name)
    };
    let dropped: f64 = map.variations.iter().filter(drops).map(Variation::factor).sum();
    // `linear3D` has become part of `linear`, and always carries.
    let dropped = dropped - if carries("linear") { 0.0 } else { weight_of("linear3D") };
    if dropped != 0.0 {
        add(map, with_weight("zscale", -dropped));
    }
    if dialect.flattens_old_files
        && MEANT_FOR_SPACE.split_whitespace().all(|name| weight_of(name) == 0.0)
    {
        add(map, with_weight("flatten", 1.0));
    }
}

fn with_weight(name: &str, weight: f64) -> Variation {
    Variation { weight, ..Variation::named(name).expect("it is built in") }
}

fn add(map: &mut Map, variation: Variation) {
    match map.variations.iter_mut().find(|own| own.is_like(&variation)) {
        Some(own) => own.weight += variation.weight,
        None => map.variations.push(variation),
    }
}

/// JWildfire has affine maps for the two upright planes as well. They become a `pre_matrix3D` that
/// is first of all, and a `post_matrix3D` that is last.
pub(super) fn read_upright_planes(map: &mut Map, tag: &Tag<'_>) -> Result<(), Problem> {
    if let Some(planes) = planes(tag, ["yzCoefs", "zxCoefs"])? {
        // The affine part's shift comes after these, so theirs must undo what they make of it.
        let shift = upside_down(map.affine.transform()).translation();
        map.variations
            .insert(0, matrix("pre_matrix3D", Affine::translate(-shift), planes, shift.into()));
    }
    if let Some(planes) = planes(tag, ["yzPost", "zxPost"])? {
        let post = upside_down(std::mem::take(&mut map.post));
        let linear = post.with_translation((0.0, 0.0).into());
        map.variations.push(matrix("post_matrix3D", linear, planes, post.translation().into()));
    }
    Ok(())
}

/// Nothing if neither changes anything.
fn planes(tag: &Tag<'_>, names: [&str; 2]) -> Result<Option<[Affine; 2]>, Problem> {
    let plane =
        |name| tag.get(name).map(Attribute::array).transpose().map(|all| all.map(Affine::new));
    let planes = [plane(names[0])?.unwrap_or_default(), plane(names[1])?.unwrap_or_default()];
    Ok((planes != [Affine::IDENTITY; 2]).then_some(planes))
}

/// `first`, then the linear parts for y and z and for x and z, and then all three shifts.
fn matrix(name: &str, first: Affine, [yz, xz]: [Affine; 2], (x, y): (f64, f64)) -> Variation {
    let linear = |plane: Affine, a: f64, b: f64| {
        plane.with_translation((0.0, 0.0).into()) * kurbo::Point::new(a, b)
    };
    let image = |[x, y, z]: [f64; 3]| {
        let flat = first * kurbo::Point::new(x, y);
        let (y, z) = linear(yz, flat.y, z).into();
        let (x, z) = linear(xz, flat.x, z).into();
        [x, y, z]
    };
    let origin = image([0.0; 3]);
    let columns = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(image);
    let [yz, xz] = [yz, xz].map(Affine::translation);
    let shifts = [x + xz.x, y + yz.x, yz.y + xz.y];
    let entries = (0..9).map(|entry| columns[entry % 3][entry / 3] - origin[entry / 3]);
    let values = entries.chain((0..3).map(|axis| origin[axis] + shifts[axis])).collect();
    Variation { values, ..with_weight(name, 1.0) }
}

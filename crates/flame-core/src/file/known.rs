//! The attributes that are known, but not heeded. One that is not here is unknown, and is named
//! in a warning whatever its value.
//!
//! Programs copy one another's attributes, so every table holds for every file.

use super::xml::Attribute;

/// What follows from leaving an attribute out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    Harmless,
    /// The picture differs in this.
    Changes(&'static str),
}

#[derive(Clone, Copy)]
enum Rule {
    /// It is a note, or is for an editor or an animation, or acts only through an attribute that
    /// is named or refused.
    Harmless,
    /// It changes this, unless it has one of these values, which are separated by `|`.
    Unless(&'static str, &'static str),
    Always(&'static str),
}

use Rule::{Always, Harmless, Unless};

const COLORS: &str = "the colours";
const TONE: &str = "the tone";
const SHARPNESS: &str = "the sharpness";
const SHAPE: &str = "the shape";
const VIEW: &str = "the view";
pub(super) const MOTION: &str = "the motion";

/// Names in lower case, separated by spaces, in which `*` stands for any text. The first that
/// fits holds.
type Table = [(&'static str, Rule)];

/// On `<flame>`, and on the elements in it that are no maps.
const OF_FLAMES: [&Table; 5] = [
    // flam3 and Electric Sheep.
    &[
        ("name version time nick url id notes gen brood parents genebank", Harmless),
        ("temporal_* interpolation interpolation_* palette_interpolation", Harmless),
        ("hsv_rgb_palette_blend quality hue", Harmless),
        ("passes batches", Unless("1", TONE)),
        ("palette", Unless("-1", COLORS)),
    ],
    // Apophysis.
    &[("plugins enable_de", Harmless)],
    // Fractorium.
    &[
        ("fuse sub_batch_size source_colors", Harmless),
        ("blur_curve", Unless("0", SHARPNESS)),
        ("rotations seconds_per_rotation rotate_xforms_cw blend_* stagger linear_blend", Harmless),
        ("rand_range", Unless("1", SHAPE)),
        ("logscale_k2", Unless("0", TONE)),
    ],
    // JWildfire.
    &[
        ("*curve_enabled", Unless("false", MOTION)),
        ("*curve_* grad_edit_* frame frame_count fps motion_blur_*", Harmless),
        ("cam_roll cam_pos_* cam_zpos cam_zdimish", Unless("0", VIEW)),
        ("new_dof", Unless("0", SHARPNESS)),
        (
            "cam_dof_* cam_*focus cam_zdimdist cam_zdimcolor preserve_z zbuffer_* bg_transparency",
            Harmless,
        ),
        ("post_symmetry_type", Unless("none", SHAPE)),
        ("post_symmetry_*", Harmless),
        ("white_level", Always(TONE)),
        ("low_density_brightness", Harmless),
        ("contrast fg_opacity weight density visible", Unless("1", TONE)),
        ("saturation balancing_*", Unless("1", COLORS)),
        ("smooth_gradient", Unless("0", COLORS)),
        ("mixer_mode", Unless("off", COLORS)),
        ("mixer_*", Harmless),
        ("filter_kernel antialias_amount", Harmless),
        ("filter_type", Unless("global_sharpening|global_smoothing", SHARPNESS)),
        ("post_blur_radius filter_indicator", Unless("0", SHARPNESS)),
        ("ai_post_denoiser", Unless("none", SHARPNESS)),
        ("filter_sharpness filter_low_density antialias_radius post_blur_*", Harmless),
        ("ai_post_denoiser_* post_optix_denoiser_blend", Harmless),
        ("sld_render_enabled", Unless("0", TONE)),
        ("sld_render_*", Harmless),
    ],
    // FLAM3H and Fractron 9000.
    &[
        ("flam3h_hsv", Unless("1 1 1", COLORS)),
        ("flam3h_f3c", Unless("1", SHAPE)),
        ("flam3h_rip flam3h_mb_* flam3h_cp_* src", Harmless),
    ],
];

/// On a map. Its variations' names are here without any `pre_` or `post_`.
const OF_MAPS: [&Table; 3] = [
    // flam3, Apophysis and Fractorium.
    &[
        ("animate_origin motion_* auger_half_scale crackle_z glynnsim3_thickness2", Harmless),
        ("var_color", Unless("1", COLORS)),
        ("crackle_distort falloff_mode", Unless("0", SHAPE)),
        ("smartcrop_static scrop_static", Unless("2", SHAPE)),
    ],
    // JWildfire.
    &[
        ("*curve_enabled", Unless("false", MOTION)),
        ("*curve_* material material_speed mirror_pre_post_translations", Harmless),
        ("targetcolor target_color heart_wf_scale_t mandelbrot_seed", Harmless),
        ("mandelbrot_max_points", Unless("-1|0", SHAPE)),
        ("dc_bubble_invert", Unless("1", SHAPE)),
        ("wfield_type", Unless("none", SHAPE)),
        ("wfield_* mod_*_speed", Harmless),
        ("mod_gamma mod_contrast mod_saturation mod_hue", Unless("0", COLORS)),
        ("color_type", Always(COLORS)),
        ("splits_*shear", Unless("0", SHAPE)),
        ("elliptic_mode", Unless("1|2", SHAPE)),
    ],
    // Fractron 9000, whose palettes have two dimensions.
    &[("f9k_color2 f9k_colorweight", Always(COLORS))],
];

pub(super) fn of_flame(attribute: &Attribute<'_>) -> Option<Verdict> {
    judge(&OF_FLAMES, &attribute.name.to_ascii_lowercase(), attribute)
}

/// `name` is the attribute's, in lower case.
pub(super) fn of_map(name: &str, attribute: &Attribute<'_>) -> Option<Verdict> {
    let plain = name.strip_prefix("pre_").or(name.strip_prefix("post_")).unwrap_or(name);
    judge(&OF_MAPS, plain, attribute)
}

fn judge(tables: &[&Table], name: &str, attribute: &Attribute<'_>) -> Option<Verdict> {
    let mut rows = tables.iter().copied().flatten();
    let (_, rule) = rows.find(|(names, _)| names.split(' ').any(|pattern| fits(pattern, name)))?;
    Some(match *rule {
        Harmless => Verdict::Harmless,
        Unless(values, _) if values.split('|').any(|value| has(attribute, value)) => {
            Verdict::Harmless
        }
        Unless(_, what) | Always(what) => Verdict::Changes(what),
    })
}

fn fits(pattern: &str, name: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == name };
    let Some(name) = name.strip_prefix(start) else { return false };
    match rest.strip_suffix('*') {
        Some(middle) => name.contains(middle),
        None => name.ends_with(rest),
    }
}

/// As words in any case, or as numbers however they are written.
fn has(attribute: &Attribute<'_>, value: &str) -> bool {
    let are_equal = |numbers: Vec<f64>| {
        numbers.into_iter().map(Some).eq(value.split(' ').map(|number| number.parse().ok()))
    };
    attribute.value.trim().eq_ignore_ascii_case(value) || attribute.numbers().is_ok_and(are_equal)
}

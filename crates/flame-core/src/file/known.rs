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
    &[("plugins new_linear enable_de cam_zpos", Harmless)],
    // Fractorium.
    &[
        ("fuse sub_batch_size blur_curve source_colors", Harmless),
        ("rotations seconds_per_rotation rotate_xforms_cw blend_* stagger linear_blend", Harmless),
        ("rand_range", Unless("1", SHAPE)),
        ("logscale_k2", Unless("0", TONE)),
    ],
    // JWildfire.
    &[
        ("*curve_enabled", Unless("false", MOTION)),
        ("*curve_* grad_edit_* frame frame_count fps motion_blur_*", Harmless),
        ("cam_roll cam_pos_x cam_pos_y cam_zdimish", Unless("0", VIEW)),
        ("cam_pos_z cam_dof_* cam_*focus new_dof preserve_z zbuffer_* bg_transparency", Harmless),
        ("post_symmetry_type", Unless("none", SHAPE)),
        ("post_symmetry_*", Harmless),
        ("white_level low_density_brightness", Always(TONE)),
        ("contrast fg_opacity weight density visible", Unless("1", TONE)),
        ("saturation balancing_*", Unless("1", COLORS)),
        ("smooth_gradient", Unless("0", COLORS)),
        ("mixer_mode", Unless("off", COLORS)),
        ("mixer_*", Harmless),
        ("filter_kernel", Unless("gaussian", SHARPNESS)),
        ("filter_type", Unless("global_sharpening|global_smoothing", SHARPNESS)),
        ("antialias_amount post_blur_radius filter_indicator", Unless("0", SHARPNESS)),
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
const OF_MAPS: [&Table; 4] = [
    // These only move a point up or down, which a view from above does not show.
    &[("flatten zscale ztranslate zcone zblur crackle_z waves2_freqz waves2_scalez", Harmless)],
    // flam3, Apophysis and Fractorium.
    &[("var_color animate_origin motion_*", Harmless), ("crackle_distort", Unless("0", SHAPE))],
    // JWildfire.
    &[
        ("*curve_enabled", Unless("false", MOTION)),
        ("*curve_* material material_speed mirror_pre_post_translations", Harmless),
        ("flatten_fx_priority zscale_fx_priority ztranslate_fx_priority", Harmless),
        ("zcone_fx_priority zblur_fx_priority targetcolor target_color", Harmless),
        ("yzcoefs zxcoefs yzpost zxpost", Unless("1 0 0 1 0 0", SHAPE)),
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

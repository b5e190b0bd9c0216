//! What each program means by the words that it shares with flam3. One table for each.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::xml::Tag;

/// How one program reads a flame.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// A map's opacity is the share of its points that are shown, and not flam3's power of that.
    pub has_linear_opacity: bool,
    /// `quality` is that of a preview: the program asks for another when it renders.
    pub saves_preview_quality: bool,
    pub estimates_density: bool,
    pub usual_gamma_threshold: f64,
    /// Its brightness, colours and filters are JWildfire's.
    pub has_own_tone: bool,
    /// Its camera is JWildfire's.
    pub has_own_camera: bool,
    /// Which variations of the plane pass a point's height on.
    pub carriers: Carriers,
    /// Unless a file says `new_linear`, a map flattens its points if none of its variations is
    /// meant for space.
    pub flattens_old_files: bool,
    pub rotates_in_radians: bool,
    /// Of `angle` and `rotate`, which say the same, the first holds.
    pub prefers_angle: bool,
    /// A flame may have several final maps, which leave colours alone unless they say otherwise.
    pub chains_final_maps: bool,
    /// A map with only `pre_` variations passes the point on, and does not send it to the origin.
    pub passes_point_on: bool,
    /// `gaussian` is the point and a blur, and not the blur alone.
    pub gaussian_keeps_point: bool,
    /// The weights of `post_curl` and `post_curl3D` multiply their parameters, and not their results.
    pub weights_curl_parameters: bool,
    pub defaults: &'static [Defaults],
}

/// Parameters whose defaults are not flam3's: the variation, the parameter, the value. A variation
/// without `pre_` or `post_` stands for those too.
type Defaults = &'static [(&'static str, &'static str, f64)];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Carriers {
    All,
    /// Those that Apophysis 7X has built in.
    OfApophysis,
    /// All if the file says `preserve_z`, and otherwise none.
    AsTheFileSays,
    None,
}

/// And every program that is not known to differ.
const FLAM3: Dialect = Dialect {
    has_linear_opacity: false,
    saves_preview_quality: false,
    estimates_density: true,
    usual_gamma_threshold: 0.01,
    has_own_tone: false,
    has_own_camera: false,
    carriers: Carriers::All,
    flattens_old_files: false,
    rotates_in_radians: false,
    prefers_angle: false,
    chains_final_maps: false,
    passes_point_on: false,
    gaussian_keeps_point: false,
    weights_curl_parameters: false,
    defaults: &[],
};

const APOPHYSIS_2: Dialect =
    Dialect { saves_preview_quality: true, flattens_old_files: true, ..FLAM3 };

const APOPHYSIS_7X: Dialect = Dialect {
    has_linear_opacity: true,
    estimates_density: false,
    usual_gamma_threshold: 0.0,
    prefers_angle: true,
    weights_curl_parameters: true,
    defaults: &[&[
        ("fan2", "swapped", 1.0),
        ("ngon", "sides", 4.0),
        ("ngon", "power", 2.0),
        ("ngon", "corners", 1.0),
        ("curl", "c1", 0.0),
        ("lazysusan", "weighted", 1.0),
        ("pre_bwraps", "inside_only", 1.0),
        ("post_bwraps", "inside_only", 1.0),
        ("post_curl3D", "unmirrored", 1.0),
    ]],
    ..APOPHYSIS_2
};

/// With its switch for flam3's formulas off, as it is by default. A file does not record that.
const FRACTORIUM: Dialect = Dialect {
    has_linear_opacity: true,
    passes_point_on: true,
    gaussian_keeps_point: true,
    carriers: Carriers::OfApophysis,
    defaults: &[DEFAULTS_OF_ALL_FRACTORIUMS, FRACTORIUMS_OWN_TRIGONOMETRY],
    ..FLAM3
};

const DEFAULTS_OF_ALL_FRACTORIUMS: Defaults = &[
    ("falloff2", "centered", 1.0),
    ("kaleidoscope", "angle", FRAC_PI_4),
    ("fan2", "swapped", 1.0),
    ("escher", "swapped", 1.0),
    ("edisc", "mirrored", 1.0),
    ("lazysusan", "weighted", 1.0),
];

const FRACTORIUMS_OWN_TRIGONOMETRY: Defaults = &[
    ("cross", "signed", 1.0),
    ("sin", "scale", FRAC_PI_2),
    ("cos", "scale", FRAC_PI_2),
    ("tan", "scale", FRAC_PI_4),
    ("sec", "scale", PI),
    ("csc", "scale", FRAC_PI_2),
    ("csc", "mirrored", 1.0),
    ("cot", "scale", FRAC_PI_4),
    ("cot", "mirrored", 1.0),
    ("sinh", "scale", FRAC_PI_4),
    ("cosh", "scale", FRAC_PI_2),
    ("tanh", "scale", FRAC_PI_4),
    ("sech", "scale", FRAC_PI_4),
    ("sech", "mirrored", 1.0),
    ("csch", "scale", FRAC_PI_4),
    ("csch", "mirrored", 1.0),
    ("coth", "scale", FRAC_PI_4),
];

/// Public flames of this version are framed and whole only with flam3's
/// `cross` and trigonometric variations.
const LAST_FRACTORIUM_WITH_FLAM3S_TRIGONOMETRY: [u32; 4] = [1, 0, 0, 19];

/// Its versions up to that.
const OLDER_FRACTORIUM: Dialect =
    Dialect { defaults: &[DEFAULTS_OF_ALL_FRACTORIUMS], ..FRACTORIUM };

const FIRST_FRACTORIUM_WITH_LINEAR_OPACITY: [u32; 4] = [1, 0, 0, 3];

/// Its versions before that.
const EARLY_FRACTORIUM: Dialect = Dialect { has_linear_opacity: false, ..OLDER_FRACTORIUM };

const JWILDFIRE: Dialect = Dialect {
    has_linear_opacity: true,
    saves_preview_quality: true,
    estimates_density: false,
    has_own_tone: true,
    has_own_camera: true,
    carriers: Carriers::AsTheFileSays,
    chains_final_maps: true,
    ..FLAM3
};

/// Its versions of 2011, which give only a number for their name.
const EARLY_JWILDFIRE: Dialect = Dialect { rotates_in_radians: true, ..JWILDFIRE };

impl Dialect {
    pub(super) fn of(flame: &Tag<'_>) -> Self {
        let mut dialect = Self::of_version(flame);
        let says = |name| flame.get(name).is_some_and(|switch| switch.number() == Ok(1.0));
        dialect.flattens_old_files &= !says("new_linear");
        if dialect.carriers == Carriers::AsTheFileSays {
            dialect.carriers = if says("preserve_z") { Carriers::All } else { Carriers::None };
        }
        dialect
    }

    fn of_version(flame: &Tag<'_>) -> Self {
        let version = flame.get("version").map_or("", |version| version.value).to_lowercase();
        if version.starts_with("apophysis 7") {
            APOPHYSIS_7X
        } else if version.starts_with("apophysis") {
            APOPHYSIS_2
        } else if version.starts_with("ember") {
            let numbers = version.split(['-', '.']).filter_map(|number| number.parse::<u32>().ok());
            if numbers.clone().lt(FIRST_FRACTORIUM_WITH_LINEAR_OPACITY) {
                EARLY_FRACTORIUM
            } else if numbers.le(LAST_FRACTORIUM_WITH_FLAM3S_TRIGONOMETRY) {
                OLDER_FRACTORIUM
            } else {
                FRACTORIUM
            }
        } else if version.contains("jwildfire") || flame.is("jwf-flame") {
            JWILDFIRE
        } else if version.starts_with("0.") && flame.get("cam_zoom").is_some() {
            EARLY_JWILDFIRE
        } else {
            FLAM3
        }
    }
}

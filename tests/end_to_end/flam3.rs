//! Our picture of a `.flame` file against flam3's.

use crate::flame_text::{FlameText, for_flam3};
use crate::picture::Picture;
use crate::support::{Folder, Run};

/// Pictures are compared in blocks of this side, which evens out some of the grain.
const BLOCK: usize = 4;

/// Unevenly dense and coloured, so that no turn or flip of it looks the same.
const PATTERN: &str = r#"
    <xform weight="0.36" color="0" linear="1" coefs="0.5 0 0 0.5 -0.8 -0.8"/>
    <xform weight="0.28" color="0.35" linear="1" coefs="0.5 0 0 0.5 0.8 -0.8"/>
    <xform weight="0.22" color="0.7" linear="1" coefs="0.5 0 0 0.5 -0.8 0.8"/>
    <xform weight="0.14" color="1" linear="1" coefs="0.4 0.1 0 0.4 0.8 0.8"/>"#;

/// A flame of these elements, with a rainbow for its palette.
fn flame_of(elements: &str) -> FlameText {
    let color = |index: i32| {
        let [red, green, blue] = [0, 128, 255].map(|peak| (255 - 2 * (index - peak).abs()).max(20));
        format!(r#"<color index="{index}" rgb="{red} {green} {blue}"/>"#)
    };
    let palette: String = (0..256).map(color).collect();
    let head = r#"size="128 128" scale="30" quality="100" brightness="4" gamma="2.5""#;
    FlameText(format!("<flame {head} temporal_samples=\"1\">{elements}{palette}</flame>"))
}

fn ours(flame: &FlameText) -> Picture {
    let folder = Folder::new();
    folder.write("it.flame", &flame.0);
    folder.run("render it.flame -o it.png").succeeds();
    Picture::read(&folder.path("it.png")).reduced(BLOCK)
}

/// flam3's picture, and how far its picture with another seed is from that.
struct Theirs {
    picture: Picture,
    own_difference: f64,
}

impl Theirs {
    fn of(flame: &FlameText) -> Self {
        let folder = Folder::new();
        folder.write("it.flame", &flame.0);
        let [picture, other] = [1, 2].map(|seed| {
            let command = folder.program("flam3-render", "");
            Run::of(&mut for_flam3(command, "it.flame", "it.png", seed)).succeeds();
            Picture::read(&folder.path("it.png")).reduced(BLOCK)
        });
        Self { own_difference: picture.rms(&other), picture }
    }

    /// In levels: how much more a picture differs from flam3's than flam3 does from itself.
    fn excess(&self, picture: &Picture) -> f64 {
        picture.rms(&self.picture) - self.own_difference
    }
}

/// Our picture of `flame` is flam3's, and the test would notice if it were that of `wrong`.
#[track_caller]
fn assert_agrees(flame: &FlameText, wrong: &FlameText) {
    const MOST_EXCESS: f64 = 0.5;
    let theirs = Theirs::of(flame);
    let [excess, if_wrong] = [flame, wrong].map(|flame| theirs.excess(&ours(flame)));
    let start = flame.0.split("<color").next().unwrap();
    assert!(excess < MOST_EXCESS && if_wrong > 2.0 * MOST_EXCESS, "{excess}, {if_wrong}: {start}");
}

/// The pattern as seen through one variation, whose `parameters` are like `power=3 dist=1`.
fn check_variation(name: &str, parameters: &str) {
    let parameter = |text: &str| {
        let (parameter, value) = text.split_once('=').unwrap();
        format!(r#" {name}_{parameter}="{value}""#)
    };
    let mut attributes: String = parameters.split_whitespace().map(parameter).collect();
    if name == "pre_blur" {
        attributes += r#" linear="1""#;
    }
    let [flame, wrong] = [0.8, 0.7].map(|weight| {
        let affine = r#"coefs="0.9 0.2 -0.3 0.8 0.45 -0.6" color_speed="0""#;
        flame_of(&format!(r#"{PATTERN}<finalxform {affine} {name}="{weight}"{attributes}/>"#))
    });
    assert_agrees(&flame, &wrong);
}

macro_rules! a_test_for_each {
    ($($name:ident $($parameters:literal)?),* $(,)?) => {
        const VARIATIONS: &[&str] = &[$(stringify!($name)),*];

        mod variation {
            $(
                #[test]
                #[ignore = "needs flam3"]
                fn $name() {
                    super::check_variation(stringify!($name), concat!($($parameters)?));
                }
            )*
        }
    };
}

a_test_for_each! {
    linear, sinusoidal, spherical, swirl, horseshoe, polar, handkerchief, heart, disc, spiral,
    hyperbolic, diamond, ex, julia, bent, waves, fisheye, popcorn, exponential, power, cosine,
    rings, fan, eyefish, bubble, cylinder, noise, blur, gaussian_blur, arch, tangent, square, rays,
    blade, secant2, twintrian, cross, boarders, butterfly, edisc, elliptic, foci, loonie, pre_blur,
    polar2, scry, exp, log, sin, cos, tan, sec, csc, cot, sinh, cosh, tanh, sech, csch, coth,
    blob "low=0.4 high=1.2 waves=5",
    pdj "a=1.3 b=-2.1 c=1.9 d=0.7",
    fan2 "x=0.6 y=0.3",
    rings2 "val=0.7",
    perspective "angle=0.6 dist=2.4",
    julian "power=-3 dist=1.4",
    juliascope "power=5 dist=-1.3",
    radial_blur "angle=0.35",
    pie "slices=5 rotation=0.4 thickness=0.3",
    ngon "sides=6 power=2.2 circle=0.8 corners=1.4",
    curl "c1=0.4 c2=0.25",
    rectangles "x=0.7 y=0.45",
    disc2 "rot=0.6 twist=7",
    super_shape "rnd=0.2 m=5 n1=1.4 n2=2.2 n3=0.8 holes=0.15",
    flower "petals=4 holes=-0.6",
    conic "eccentricity=0.7 holes=-0.4",
    parabola "height=1.9 width=1.3",
    bent2 "x=0.6 y=-1.3",
    bipolar "shift=0.35",
    cell "size=0.6",
    cpow "r=1.2 i=0.4 power=3",
    curve "xamp=0.7 yamp=-0.5 xlength=0.8 ylength=0.4",
    escher "beta=0.9",
    lazysusan "x=0.3 y=0.2 spin=1.1 space=0.3 twist=0.9",
    modulus "x=0.9 y=0.6",
    oscilloscope "separation=0.7 frequency=0.8 amplitude=0.6 damping=0.4",
    popcorn2 "x=0.3 y=0.2 c=1.7",
    separation "x=0.5 xinside=0.3 y=0.3 yinside=-0.2",
    split "xsize=0.8 ysize=1.3",
    splits "x=0.4 y=-0.25",
    stripes "space=0.4 warp=1.6",
    wedge "angle=0.5 hole=0.2 count=3 swirl=0.3",
    wedge_julia "angle=0.4 count=2 power=3 dist=1.3",
    wedge_sph "angle=0.6 hole=0.25 count=4 swirl=0.2",
    whorl "inside=0.3 outside=0.5",
    waves2 "freqx=3 scalex=0.25 freqy=5 scaley=0.15",
    auger "sym=0.6 weight=0.3 freq=4 scale=0.5",
    flux "spread=-0.6",
    mobius "re_a=0.9 im_a=0.3 re_b=0.2 im_b=-0.4 re_c=0.25 im_c=0.15 re_d=1 im_d=-0.3",
}

#[test]
fn each_of_flam3s_variations_has_a_test() {
    let known = VARIATIONS.iter().filter_map(|name| flame_core::Variation::named(name));
    assert_eq!(known.map(|each| each.name()).collect::<std::collections::HashSet<_>>().len(), 99);
}

/// The pattern, bent, with more attributes for its last map.
fn bent_pattern(attributes: &str, more_elements: &str) -> FlameText {
    let bend =
        r#"weight="0.3" color="0.5" swirl="0.5" bubble="0.6" coefs="0.6 0.3 -0.3 0.6 0.2 0""#;
    flame_of(&format!("{PATTERN}<xform {bend} {attributes}/>{more_elements}"))
}

#[test]
#[ignore = "needs flam3"]
fn what_a_map_can_have_is_drawn_as_flam3_draws_it() {
    let plain = bent_pattern("", "");
    for attributes in [
        r#"post="0.8 0.4 -0.2 1.1 0.3 0.1""#,
        r#"chaos="0 3 0.5 0 2""#,
        r#"color_speed="0.9""#,
        r#"symmetry="0.8""#,
        r#"opacity="0.6""#,
        r#"plotmode="off""#,
    ] {
        assert_agrees(&bent_pattern(attributes, ""), &plain);
    }
    for element in [
        r#"<symmetry kind="5"/>"#,
        r#"<symmetry kind="-3"/>"#,
        r#"<finalxform color="1" eyefish="1" coefs="1 0 0 1 0 0"/>"#,
        r#"<finalxform color="0" opacity="0.4" eyefish="1" coefs="1 0 0 1 0 0"/>"#,
    ] {
        assert_agrees(&bent_pattern("", element), &plain);
    }
}

#[test]
#[ignore = "needs flam3"]
fn camera_tone_and_filters_are_as_in_flam3() {
    let plain = bent_pattern("", "");
    let (bright, sparse) = (plain.with("brightness", 40), plain.with("quality", 4));
    for (flame, name, value) in [
        (&plain, "center", "0.4 -0.7"),
        (&plain, "rotate", "25"),
        (&plain, "zoom", "0.6"),
        (&plain, "background", "0.2 0.5 0.7"),
        (&plain, "gamma", "1.5"),
        (&plain, "gamma_threshold", "0.3"),
        (&plain, "vibrancy", "0.3"),
        (&plain, "filter", "4"),
        (&plain.with("supersample", 2), "filter", "3"),
        (&plain.with("supersample", 3), "estimator_minimum", "5"),
        (&plain.with("filter", 4), "filter_shape", "bspline"),
        (&plain.with("filter", 4), "filter_shape", "triangle"),
        (&bright, "highlight_power", "0"),
        (&bright, "highlight_power", "1.5"),
        (&bright, "highlight_power", "-0.3"),
        (&plain, "estimator_curve", "0.2"),
        (&sparse, "estimator_radius", "0"),
    ] {
        assert_agrees(&flame.with(name, value), flame);
    }
}

#[test]
#[ignore = "needs flam3"]
fn nineteen_in_twenty_random_flames_are_within_two_levels() {
    let flames = FlameText::generated(40, 17);
    let excess = |flame: &FlameText| {
        let flame = flame.resized([128, 128], 60);
        Theirs::of(&flame).excess(&ours(&flame))
    };
    let excesses: Vec<_> = flames.iter().map(excess).collect();
    assert!(excesses.iter().filter(|&&excess| excess < 2.0).count() >= 38, "{excesses:?}");
}

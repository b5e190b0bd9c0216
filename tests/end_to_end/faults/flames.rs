//! Each program's own way with a `.flame` file.

use super::{assert_says, copy_of, picture, render};
use crate::flame_text::for_flam3;
use crate::picture::Picture;
use crate::support::Run;

/// In levels, over blocks of 4 × 4 pixels. One flame with two seeds differs by less.
const MOST_GRAIN: f64 = 2.0;

fn difference(one: &Picture, other: &Picture) -> f64 {
    one.reduced(4).rms(&other.reduced(4))
}

fn is_lit(picture: &Picture) -> bool {
    picture.count(|pixel| pixel[..3].iter().any(|&level| level > 30)) > 100
}

#[track_caller]
fn assert_looks_as_it_should(file: &str) {
    let folder = copy_of("flames");
    let [(first, _), (right, _)] =
        ["1", "as-it-should-look"].map(|name| render(&folder, &format!("{file}.flame#{name}")));
    assert!(is_lit(&right), "there is something to compare");
    assert!(difference(&first, &right) < MOST_GRAIN, "{}", difference(&first, &right));
}

#[track_caller]
fn assert_named(file: &str, attribute: &str) {
    let (_, warnings) = render(&copy_of("flames"), &format!("{file}.flame#1"));
    assert_says(&warnings, &format!("`{attribute}`"));
}

#[track_caller]
fn assert_drawn(file: &str) {
    assert!(is_lit(&render(&copy_of("flames"), &format!("{file}.flame")).0));
}

macro_rules! tests {
    ($($name:ident: $check:expr;)*) => {$(
        #[test]
        fn $name() {
            $check;
        }
    )*};
}

tests! {
    a_palette_padded_with_spaces: assert_looks_as_it_should("padded-palette");
    fractoriums_fan2: assert_looks_as_it_should("fractorium-fan2");
    fractoriums_gaussian: assert_looks_as_it_should("fractorium-gaussian");
    fractoriums_map_with_only_a_pre_variation: assert_looks_as_it_should("fractorium-pre-only");
    fractoriums_sin: assert_looks_as_it_should("fractorium-sin");
    jwildfires_final_color: assert_looks_as_it_should("jwildfire-final-colour");
    jwildfires_two_final_maps: assert_looks_as_it_should("jwildfire-two-finals");
    the_weight_of_lazysusan: assert_looks_as_it_should("lazysusan-weight");
    the_weight_of_post_bwraps: assert_looks_as_it_should("post-bwraps-weight");
    the_weight_of_post_curl: assert_looks_as_it_should("post-curl-weight");

    fractoriums_k2_is_named: assert_named("fractorium-k2", "logscale_k2");
    jwildfires_camera_is_named: assert_named("jwildfire-camera", "cam_pos_x");
    jwildfires_post_symmetry_is_named: assert_named("jwildfire-post-symmetry", "post_symmetry_type");
    jwildfires_priority_is_named: assert_named("jwildfire-priority", "spherical_fx_priority");
    jwildfires_target_color_is_named: assert_named("jwildfire-target-colour", "color_type");

    animate_origin_is_no_variation: assert_drawn("fractorium-animate-origin");
    a_variation_twice_is_no_new_one: assert_drawn("jwildfire-twice");
    a_motion_curve_is_no_variation: assert_drawn("jwildfire-curve");
}

#[test]
fn jwildfires_other_plane_is_heeded() {
    let folder = copy_of("flames");
    let [with, without] =
        ["yz", "without"].map(|name| render(&folder, &format!("jwildfire-yz.flame#{name}")).0);
    assert!(is_lit(&with) && difference(&with, &without) > 3.0 * MOST_GRAIN);
}

#[test]
fn jwildfires_background_is_heeded() {
    let (picture, _) = render(&copy_of("flames"), "jwildfire-background.flame#white");
    assert_eq!(picture.at(0, 0), [255; 4]);
}

#[test]
fn an_attribute_that_nobody_has_heard_of_is_named() {
    let folder = copy_of("flames");
    let plain = String::from_utf8(folder.read("rgba-palette.flame")).unwrap();
    for tag in ["<flame ", "<palette "] {
        folder.write("new.flame", plain.replacen(tag, &format!(r#"{tag}sparkle="3" "#), 1));
        assert_says(&render(&folder, "new.flame").1, "`sparkle`");
    }
}

#[test]
fn opacity_is_linear_except_in_flam3() {
    let folder = copy_of("flames");
    let [fractorium, apophysis, flam3] =
        [1, 3, 4].map(|number| render(&folder, &format!("opacity-is-linear.flame#{number}")).0);
    assert!(difference(&fractorium, &apophysis) < MOST_GRAIN);
    // JWildfire's has another tone, so it is the shares of the points that must agree.
    let text = String::from_utf8(folder.read("opacity-is-linear.flame")).unwrap();
    let [of_jwildfire, of_apophysis] = [1, 2].map(|index| {
        let maps = flame_core::file::entries(&text).nth(index).unwrap().read().unwrap().flame.maps;
        maps.iter().map(|map| map.visibility).collect::<Vec<_>>()
    });
    assert_eq!(of_jwildfire, of_apophysis);
    assert!(difference(&flam3, &apophysis) > 3.0 * MOST_GRAIN);
}

#[test]
#[ignore = "needs flam3-render"]
fn a_palettes_alpha_is_as_in_flam3() {
    let folder = copy_of("flames");
    for file in ["rgba-palette.flame", "color-alpha.flame"] {
        Run::of(&mut for_flam3(folder.program("flam3-render", ""), file, "theirs.png", 1))
            .succeeds();
        let apart = difference(&picture(&folder, file), &Picture::read(&folder.path("theirs.png")));
        assert!(apart < MOST_GRAIN, "{file}: {apart}");
    }
}

#[test]
fn a_spin_that_turns_no_map_is_a_warning() {
    let said = copy_of("flames").run("check nothing-spins.yaml").succeeds().stderr;
    assert_says(&said, "`spin` does nothing");
    assert_says(&said, "spins: true");
}

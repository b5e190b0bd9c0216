//! Flames whose points have a height, against where geometry says that they are seen.

use ifs_core::Rect;

use crate::flames::flame_at;
use crate::picture::Picture;
use crate::support::{draw, on_black};

/// The square from −0.5 to 0.5, in a window from −2 to 2 that is 200 pixels wide.
fn square(more_variations: &str, final_map: &str, keys: &str) -> Picture {
    let flame = format!(
        "{{maps: [{{variations: {{square: 1, {more_variations}}}}}], final: {final_map}, view: [-2, -2, 2, 2], estimator_radius: 0}}"
    );
    draw(
        &on_black(
            200,
            &format!("type: flame, palette: [white], samples: 2e6, flame: {flame}, {keys}"),
        ),
        0.0,
    )
}

/// In the window's coordinates, with y up.
#[track_caller]
fn assert_spans(picture: &Picture, expected: [f64; 4]) {
    let Rect { x0, y0, x1, y1 } = picture.bounds_of(|[red, ..]| red > 60);
    let found = [x0 / 50.0 - 2.0, 2.0 - y1 / 50.0, x1 / 50.0 - 2.0, 2.0 - y0 / 50.0];
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 0.045), "{found:?}");
}

/// `square` would pass on the height that it had, so `zscale` takes that back.
const AT_HEIGHT_ONE: &str = "ztranslate: 1, zscale: -1";

#[test]
fn from_above_a_height_does_not_show() {
    assert_eq!(square(AT_HEIGHT_ONE, "none", "yaw: 0"), square("zcone: 0", "none", "yaw: 0"));
}

#[test]
fn pitch_foreshortens_the_plane_and_raises_what_is_high() {
    let rise = 60_f64.to_radians().sin();
    assert_spans(
        &square(AT_HEIGHT_ONE, "none", "pitch: 60"),
        [-0.5, rise - 0.25, 0.5, rise + 0.25],
    );
}

#[test]
fn yaw_turns_the_plane_counter_clockwise() {
    assert_spans(&square("zcone: 0", "{translate: [1, 0]}", "yaw: 90"), [-0.5, 0.5, 0.5, 1.5]);
}

#[test]
fn perspective_enlarges_what_is_near() {
    assert_spans(&square(AT_HEIGHT_ONE, "none", "perspective: 0.5"), [-1.0, -1.0, 1.0, 1.0]);
}

#[test]
fn depth_blur_spares_the_plane_of_focus() {
    assert_spans(&square("zcone: 0", "none", "depth_blur: 5"), [-0.5, -0.5, 0.5, 0.5]);
    let blurred = square(AT_HEIGHT_ONE, "none", "depth_blur: 5").bounds_of(|[red, ..]| red > 0);
    // No point moves further than a tenth of the blur, times its depth.
    assert!((92.0..=104.0).contains(&blurred.width()), "{blurred}");
}

#[test]
fn variations_before_and_after_act_on_the_height_in_turn() {
    let lifted_and_stood_up = "{variations: {pre_ztranslate: 1, linear: 1, post_rotate_y: 1}}";
    let picture = square("zcone: 0", lifted_and_stood_up, "pitch: 90");
    // A quarter turn takes z to −x, and x to z, which is then seen as up.
    assert_spans(&picture, [-1.0, -0.5, -1.0, 0.5]);
    let flattened = "{variations: {linear: 1, flatten: 1}}";
    assert_spans(&square(AT_HEIGHT_ONE, flattened, "perspective: 0.5"), [-0.5, -0.5, 0.5, 0.5]);
}

#[test]
fn a_crop_hides_points_or_replaces_them() {
    let brightness = |variation: &str| {
        let picture = square(
            "zcone: 0",
            &format!("{{variations: {{linear: 1, {variation}}}}}"),
            "brightness: 0.5",
        );
        assert_spans(&picture, [-0.25, -0.25, 0.25, 0.25]);
        picture.at(106, 106)[0]
    };
    let hidden = brightness("post_circlecrop: {radius: 0.25}");
    let replaced = brightness("post_smartcrop: {radius: 0.25, cropmode: 2}");
    assert!(replaced > hidden + 30, "{replaced}, {hidden}");
}

#[test]
fn the_viewpoint_takes_keyframes_and_a_flat_flame_stays_flat() {
    let scene =
        on_black(32, "type: flame, flame: pearls, keyframes: [{at: 1s, pitch: 80, yaw: 40}]");
    let (start, half_way) = (flame_at(&scene, 0.0), flame_at(&scene, 0.5));
    assert!(!start.is_in_space() && half_way.is_in_space());
    assert_eq!([half_way.viewpoint.pitch, half_way.viewpoint.yaw], [40.0, 20.0]);
    assert_eq!(start.camera, half_way.camera, "it is framed for all its poses");
}

#[test]
fn palette_shift_moves_the_colours_round() {
    let palette = |shift: f64| {
        flame_at(&on_black(8, &format!("type: flame, palette_shift: {shift}")), 0.0).palette
    };
    assert_eq!(palette(1.0), palette(0.0));
    assert_eq!(palette(0.25).colors()[64..], palette(0.0).colors()[..192]);
    assert_eq!(palette(0.25).colors()[..64], palette(0.0).colors()[192..]);
}

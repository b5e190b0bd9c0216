//! The keys with which a scene says in full what a change, or a file's entry, says in short.

use crate::picture::Picture;
use crate::support::{Folder, load};

fn opacity(keyframes: &str, time: f64) -> f32 {
    let scene = load(&format!(
        "{{duration: 4s, loop: false, layers: [{{type: koch, opacity: 0, keyframes: [{keyframes}]}}]}}"
    ));
    scene.frame(time).items[0].opacity
}

#[test]
fn between_says_how_far_a_change_has_come() {
    let keyframes = "{at: 1s, between: {opacity: 0.7}}, {at: 4s, opacity: 1}";
    for (time, expected) in [(0.5, 0.35), (1.0, 0.7), (2.5, 0.85), (4.0, 1.0)] {
        assert!((opacity(keyframes, time) - expected).abs() < 1e-6, "{time}");
    }
}

#[test]
fn a_part_of_an_ease_is_stretched_to_go_from_0_to_1() {
    // The second half of x², at its middle: (0.75² - 0.5²) / (1 - 0.5²).
    let keyframes = "{at: 4s, opacity: 1, ease: {curve: ease-in-quad, part: [0.5, 1]}}";
    assert!((opacity(keyframes, 2.0) - 0.3125 / 0.75).abs() < 1e-6);
}

fn assert_same_picture(folder: &Folder, kind: &str, key: &str, [one, other]: [&str; 2]) {
    let [one, other] = [one, other].map(|figure| {
        folder.write(
            "scene.yaml",
            format!(
                "{{size: 90x60, background: black, layers: [{{type: {kind}, {key}: {figure}}}]}}"
            ),
        );
        folder.run("render scene.yaml -o it.png").succeeds();
        Picture::read(&folder.path("it.png"))
    });
    assert!(one.brightness() > 0.0 && one.largest_difference(&other) == 0);
}

#[test]
fn a_flame_can_be_written_with_the_settings_of_a_file() {
    let folder = Folder::new();
    folder.write(
        "it.flame",
        format!(
            r#"<flame size="90 60" scale="30" center="0.5 0" quality="40" brightness="9" gamma="3"
            vibrancy="0.5" gamma_threshold="0.02" highlight_power="1" supersample="2" filter="0.7"
            estimator_radius="3" estimator_minimum="0" estimator_curve="0.5" palette_mode="linear">
            <xform weight="1" color="0" linear="1" coefs="0.5 0 0 0.5 0 0"/>
            <xform weight="1" color="1" spherical="1" coefs="0.5 0 0 0.5 0.75 0"/>
            <palette count="256" format="RGB">{}</palette></flame>"#,
            "FF8000".repeat(256)
        ),
    );
    let written = "{view: [-1, -1, 2, 1], quality: 40, brightness: 9, gamma: 3, vibrancy: 0.5, \
        gamma_threshold: 0.02, highlight_power: 1, supersample: 2, filter: 0.7, estimator_radius: 3, \
        estimator_minimum: 0, estimator_curve: 0.5, palette: ['#ff8000'], maps: [\
        {a: 0.5, d: 0.5, weight: 1, color: 0}, {a: 0.5, d: 0.5, e: 0.75, weight: 1, color: 1, variations: {spherical: 1}}]}";
    assert_same_picture(&folder, "flame", "flame", ["it.flame", written]);
}

#[test]
fn an_lsystem_can_be_written_in_fractints_notation() {
    let folder = Folder::new();
    folder.write("it.l", "it {\n Angle 6\n Axiom C4F\n F=F+<1F--@.9D+F\n}\n");
    let written = "{notation: fractint, angle: 60, axiom: C4F, rules: {F: 'F+<1F--@.9D+F'}}";
    assert_same_picture(&folder, "lsystem", "depth: 3, system", ["it.l", written]);
}

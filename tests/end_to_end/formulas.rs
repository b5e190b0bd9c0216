//! Whatever looks ahead at keyframes sees what formulas do too.

use std::f64::consts::TAU;

use scene::Scene;
use scene::frame::kurbo::Rect;
use scene::frame::{Element, Spot};

use crate::picture::{Gif, Picture};
use crate::support::{Folder, draw, load, on_black};

/// Rises to 1 and falls again within a few frames, around a time that is not round.
const SPIKE: &str = "exp(-2000 * (t - 0.76)^2)";

#[test]
fn the_automatic_window_holds_all_that_a_formula_does() {
    for keys in [
        format!("adjust: {{frond: {{rotate: -2.7 + 9 * {SPIKE}}}}}"),
        format!(
            "system: [[0.5, 0, 0, 0.5, 0, 0], [0.5, 0, 0, 0.5, 1, 0], [0.5, 0, 0, 0.5, 3 * {SPIKE}, 1]]"
        ),
        format!(
            "system: [{{scale: 0.5}}, {{scale: 0.5, translate: [1, 0]}}, {{scale: 0.5, translate: [0, 1 + {SPIKE}]}}]"
        ),
    ] {
        let scene =
            load(&format!("{{size: 200x200, duration: 9s, layers: [{{type: ifs, {keys}}}]}}"));
        let extent = |time| {
            let Element::Figure(figure) = &scene.frame(time).items[0].element else { panic!() };
            (figure.to_pixels, figure.to_pixels.transform_rect_bbox(figure.system.bounds()))
        };
        let ((calm_view, calm), (spike_view, spike)) = (extent(0.0), extent(0.76));
        assert_eq!(calm_view, spike_view);
        assert!(spike.area() > 1.1 * calm.area(), "{keys}");
        assert!(Rect::new(9.5, 9.5, 190.5, 190.5).contains_rect(spike), "{spike:?}: {keys}");
    }
}

fn flakes(scene: &Scene, time: f64) -> Vec<Spot> {
    let Element::Snow(snow) = scene.frame(time).items.remove(0).element else { panic!() };
    snow.flakes
}

#[test]
fn snow_moves_by_the_integral_of_a_formula() {
    let snow = |wind: &str| {
        on_black(500, &format!("type: snow, count: 20, size: 8, speed: 0, sway: 0, wind: {wind}"))
    };
    // By 0.3 s this wind has come as far as a steady one of its mean.
    let mean = 50.0 * (1.0 - (TAU * 0.3).cos()) / TAU / 0.3;
    let [gusty, steady] = [snow("50 * wave(1)"), snow(&mean.to_string())].map(|s| flakes(&s, 0.3));
    assert!(gusty.len() == steady.len() && gusty.len() > 10);
    assert!(gusty.iter().zip(steady).all(|(a, b)| a.center.distance(b.center) < 1e-4));
}

#[test]
fn there_are_flakes_for_the_most_that_a_formula_asks_for() {
    let scene = on_black(500, "type: snow, count: 20 + 400 * smoothstep(0.1, 0.2, t)");
    let present: f32 = flakes(&scene, 0.9).len() as f32;
    assert!((380.0..520.0).contains(&present), "{present}");
}

#[test]
fn a_gif_has_the_colors_of_a_moment() {
    for layer in [
        format!("{{type: shape, fill: 'rgb(255 * {SPIKE}, 0, 255 - 255 * {SPIKE})'}}"),
        "{type: shape, fill: red, from: 0.76s, until: 0.8s}".into(),
        format!("{{type: shape, fill: red, opacity: {SPIKE}}}"),
    ] {
        let folder = Folder::with_scene(&format!(
            "{{size: 32x32, duration: 20s, background: navy, layers: [{layer}]}}"
        ));
        folder.run("render scene.yaml -o out.gif").succeeds();
        let [red, green, blue, _] = Gif::read(&folder.path("out.gif")).at_rate(25.0)[19].at(16, 16);
        assert!(red > 248 && green < 8 && blue < 8, "{layer}");
    }
}

#[test]
fn waves_and_noise_leave_no_seam() {
    let scene = load(
        "
size: 120x120
duration: 2s
vars: {gust: 30 * noise(2)}
background: hsl(360 * u, 60%, 15%)
layers:
  - {type: snow, count: 40 + 20 * wave(1), wind: gust, size: [3, 9]}
  - {type: shape, box: 0.05, position: [(i + u) / 3 - 0.1, 0.9], repeat: 4, opacity: min(1, 4 - i - u, i + u)}
  - type: group
    rotation: 5 * noise(1.5, 7)
    layers:
      - type: ifs
        box: 0.5
        adjust: {frond: {rotate: -2.7 + 3 * wave(2, i / 5)}}
        glow: {strength: 1 + noise(3)}
        repeat: {count: 3, rotate: 120 + wave(1), delay: 0.3s}
",
    );
    assert!(scene.warnings().is_empty(), "{:?}", scene.warnings());
    let [last, end, first]: [Picture; 3] = [1.96, 2.0, 0.0].map(|time| draw(&scene, time));
    assert!(end.rms(&first) < 0.1 && last.rms(&first) > 1.0);
}

#[test]
fn a_template_says_what_the_same_text_would() {
    let scene = |keys: &str| {
        load(&format!(
            "{{duration: 2s, loop: false, vars: {{n: 1000}}, keyframes: [{{at: 2s, vars: {{n: 3001}}}}], \
             layers: [{{type: text, size: 30, {keys}}}]}}"
        ))
    };
    let template = scene("template: '{{{n:,.1f}}} at {max(t, 0)}s, {u:.0%}'");
    assert!(template.frame(1.0) == scene("text: '{2,000.5} at 1s, 50%'").frame(1.0));
    let keyed = scene("text: one, keyframes: [{at: 1s, text: '{n}'}]");
    assert!(keyed.frame(0.99) == scene("text: one").frame(0.0));
    assert!(keyed.frame(1.0) == scene("template: '{{n}}'").frame(0.0));
}

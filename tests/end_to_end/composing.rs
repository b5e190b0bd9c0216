//! Laws that groups, repeats, effects and formulas obey, for every type of layer.

use render::{Quality, Renderer};
use scene::Scene;

use crate::picture::Picture;
use crate::support::{Folder, draw, load, on_black};

/// One of each, with parts that overlap. In each `<n>` is a length that a larger layer has more of.
const LAYERS: [&str; 11] = [
    "type: image, file: scenes/photo-card.png, box: <0.4>, fit: cover, corner_radius: <5>",
    "type: ifs, box: <0.4>, color: {by: height}",
    "type: ifs, system: christmas-tree, fit: stretch, box: [<0.3>, <0.4>], ornaments: 9, star: true",
    "type: ifs, system: sierpinski, box: <0.4>, style: dots, points: 300, dot_size: <2>",
    "type: ifs, system: sierpinski, box: <0.4>, style: iterate, depth: 2, dot_size: <1.5>",
    "type: koch, box: <0.4>, depth: 2, fill: blue, stroke: gold, stroke_width: <4>",
    "type: koch, box: <0.4>, depth: 2, stroke_width: <2>, draw: 0.6",
    "type: text, text: Fern, size: <24>, glow: red",
    "type: text, text: Fern, size: <24>, draw: 0.5",
    "type: shape, shape: star, box: <0.4>, fill: {gradient: [red, blue]}, stroke_width: <3>, dash: <5>",
    "type: shape, shape: rectangle, box: <0.3>, corner_radius: <6>, blur: <1.5>, glow: {radius: <3>}",
];

/// Those that fill the canvas, and so have no larger form.
const SPREADS: [&str; 2] = ["type: snow, count: 60, size: [6, 30]", "type: ground, height: 0.5"];

fn magnified(layer: &str, factor: f64) -> String {
    let mut parts = layer.split(['<', '>']);
    let first = parts.next().unwrap().to_owned();
    let scaled = |(index, part): (usize, &str)| match index % 2 {
        0 => (factor * part.parse::<f64>().unwrap()).to_string(),
        _ => part.to_owned(),
    };
    first + &parts.enumerate().map(scaled).collect::<String>()
}

fn every_layer() -> impl Iterator<Item = String> {
    LAYERS.iter().chain(&SPREADS).map(|layer| magnified(layer, 1.0))
}

fn scene_on(background: &str, layers: &str) -> Scene {
    load(&format!("{{size: 160x120, duration: 2s, background: {background}, layers: [{layers}]}}"))
}

fn picture_on(background: &str, layers: &str) -> Picture {
    draw(&scene_on(background, layers), 0.5)
}

fn picture(layers: &str) -> Picture {
    let picture = picture_on("'#203040'", layers);
    assert!(picture.pixels.iter().any(|pixel| *pixel != picture.pixels[0]), "{layers} is blank");
    picture
}

#[track_caller]
fn assert_alike(one: &str, other: &str, most_rms: f64) {
    let error = picture(one).rms(&picture(other));
    assert!(error <= most_rms, "{error} levels between\n{one}\n{other}");
}

/// Each channel of each pixel is `law` of the two pictures', to within the rounding of a few steps.
#[track_caller]
fn assert_follows(
    found: &Picture,
    [a, b]: [&Picture; 2],
    law: impl Fn([f64; 4], [f64; 4], usize) -> f64,
) {
    let unit = |pixel: &[u8; 4]| pixel.map(|level| f64::from(level) / 255.0);
    for ((found, a), b) in found.pixels.iter().zip(&a.pixels).zip(&b.pixels) {
        for (channel, &level) in found[..3].iter().enumerate() {
            let expected = 255.0 * law(unit(a), unit(b), channel);
            assert!((f64::from(level) - expected).abs() <= 3.0, "{found:?} from {a:?} and {b:?}");
        }
    }
}

#[test]
fn a_plain_group_changes_nothing() {
    for layer in every_layer() {
        let nested = format!("{{type: group, layers: [{{type: group, layers: [{{{layer}}}]}}]}}");
        assert_alike(&format!("{{{layer}}}"), &nested, 0.0);
    }
}

#[test]
fn a_magnified_group_is_the_larger_layer() {
    for layer in LAYERS {
        let group =
            format!("{{type: group, scale: 2.25, layers: [{{{}}}]}}", magnified(layer, 1.0));
        assert_alike(&group, &format!("{{{}}}", magnified(layer, 2.25)), 0.5);
    }
}

#[test]
fn a_turned_and_moved_group_is_the_turned_and_moved_layer() {
    let keys = "rotation: 30, position: [0.4, 0.55]";
    // The light on baubles and foliage comes from one side of the screen, however they are turned.
    for layer in LAYERS.iter().filter(|layer| !layer.contains("ornaments")) {
        let layer = magnified(layer, 1.0);
        let group = format!("{{type: group, {keys}, layers: [{{{layer}}}]}}");
        assert_alike(&group, &format!("{{{layer}, {keys}}}"), 0.5);
    }
}

#[test]
fn groups_that_undo_one_another_change_nothing() {
    for layer in every_layer() {
        let inner =
            format!("{{type: group, scale: [-0.01, 0.01], rotation: 70, layers: [{{{layer}}}]}}");
        let outer = format!("{{type: group, scale: [-100, 100], rotation: 70, layers: [{inner}]}}");
        assert_alike(&outer, &format!("{{{layer}}}"), 0.5);
    }
}

#[test]
fn a_repeat_is_its_copies_written_out() {
    for layer in every_layer() {
        let shared = format!("{layer}, seed: 3, blend: screen");
        let step = "rotate: 40, scale: 0.8, about: [0.4, 0.6]";
        let repeated = format!("{{{shared}, opacity: 1 - i / 4, repeat: {{count: 3, {step}}}}}");
        let copy = |i: i32| {
            let (scale, opacity) = (0.8f64.powi(i), 1.0 - f64::from(i) / 4.0);
            format!(
                "{{type: group, about: [0.4, 0.6], rotation: {}, scale: {scale}, \
                 layers: [{{{shared}, opacity: {opacity}}}]}}",
                40 * i
            )
        };
        assert_alike(&repeated, &[0, 1, 2].map(copy).join(", "), 0.1);
    }
}

#[test]
fn nested_repeats_make_a_grid_and_each_has_its_own_index() {
    let dot = "type: shape, box: 0.1";
    let row = format!(
        "{{{dot}, position: [0.2, 0.2], opacity: 1 / (1 + i), repeat: {{count: 3, translate: [0.3, 0]}}}}"
    );
    let grid =
        format!("{{type: group, position: [0.5, 0.5 + 0.5 * i], repeat: 2, layers: [{row}]}}");
    let cell = |n: usize| {
        format!(
            "{{{dot}, position: [0.2 + 0.3 * {0}, 0.2 + 0.5 * {1}], opacity: 1 / (1 + {0})}}",
            n % 3,
            n / 3
        )
    };
    assert_alike(&grid, &(0..6).map(cell).collect::<Vec<_>>().join(", "), 0.1);
}

#[test]
fn a_constant_formula_is_its_number() {
    for layer in LAYERS {
        let frame = |layer: String| picture(&format!("{{{layer}}}"));
        for (open, close) in [("max(0, 2 * ", ") / 2"), ("0 * wave(1) + ", "")] {
            assert!(
                frame(layer.replace('<', open).replace('>', close)) == frame(magnified(layer, 1.0)),
                "{layer}"
            );
        }
    }
}

#[test]
fn half_opacity_is_half_the_opaque_picture() {
    let background = picture_on("'#203040'", "");
    let group =
        "type: group, layers: [{type: koch}, {type: shape, box: 0.5, blend: multiply, fill: red}]";
    for layer in every_layer().chain([group.into()]) {
        let [opaque, half] =
            [1.0, 0.5].map(|opacity| picture(&format!("{{{layer}, opacity: {opacity}}}")));
        assert_follows(&half, [&opaque, &background], |a, b, i| (a[i] + b[i]) / 2.0);
    }
}

#[test]
fn blends_follow_css() {
    const BACKDROP: &str = "{gradient: ['#c08020', '#204090']}";
    let backdrop = picture_on(BACKDROP, "");
    for layer in every_layer() {
        let alone = picture_on("transparent", &format!("{{{layer}}}"));
        let blended = |blend| picture_on(BACKDROP, &format!("{{{layer}, blend: {blend}}}"));
        let pictures = [&alone, &backdrop];
        assert_follows(&blended("add"), pictures, |s, b, i| (b[i] + s[3] * s[i]).min(1.0));
        assert_follows(&blended("screen"), pictures, |s, b, i| b[i] + s[3] * s[i] * (1.0 - b[i]));
        assert_follows(&blended("multiply"), pictures, |s, b, i| b[i] * (1.0 - s[3] + s[3] * s[i]));
    }
}

#[test]
fn any_layer_masks_any_other() {
    let layers: Vec<_> = every_layer().map(|layer| format!("{layer}, seed: 1")).collect();
    for (layer, mask) in layers.iter().zip(layers.iter().cycle().skip(5)) {
        let opaque = picture_on("black", &format!("{{{layer}}}"));
        let alpha = picture_on("transparent", &format!("{{{mask}}}"));
        let masked = picture_on("black", &format!("{{{layer}, mask: {{{mask}}}}}"));
        assert_follows(&masked, [&opaque, &alpha], |own, mask, i| own[i] * mask[3]);
    }
}

#[test]
fn a_layer_is_shown_from_until_and_fades_inside_that() {
    let scene = scene_on("black", "{type: ground, from: 0.4s, until: 80%, fade: 200ms}");
    for (time, opacity) in
        [(0.39, 0.0), (0.45, 0.25), (0.6, 1.0), (1.4, 1.0), (1.5, 0.5), (1.6, 0.0)]
    {
        let found = scene.frame(time).items.first().map_or(0.0, |item| item.opacity);
        assert!((found - opacity).abs() < 1e-6, "{found} at {time}");
    }
    let cut = scene_on("black", "{type: ground, until: 30%}, {type: snow, from: 0.6}");
    for frame in 0..50 {
        let layers: Vec<_> =
            cut.frame(cut.timeline().time_of(frame)).items.iter().map(|i| i.layer).collect();
        assert_eq!(layers, [usize::from(frame >= 15)]);
    }
}

#[test]
fn a_seed_of_its_own_frees_a_layer_from_the_others() {
    let last = |layers: &str| scene_on("black", layers).frame(0.0).items.pop().unwrap().element;
    for layer in ["type: snow", "type: ground", "type: ifs, ornaments: 5"] {
        assert!(last(&format!("{{{layer}}}")) != last(&format!("{{{layer}}}, {{{layer}}}")));
        let seeded = format!("{{{layer}, seed: 7}}");
        assert!(last(&seeded) == last(&format!("{{{layer}}}, {seeded}")));
        assert!(last(&seeded) != last(&format!("{{{layer}, seed: 8}}")));
    }
}

#[test]
fn keeping_what_recurs_changes_no_byte() {
    for layer in every_layer() {
        let scene = scene_on(
            "navy",
            &format!(
                "{{type: snow, count: 9}}, {{{layer}, opacity: 0.7, repeat: {{count: 2, rotate: 50}}}}, \
                 {{type: group, blur: 1 + wave(1), opacity: 0.8, mask: {{{layer}}}, layers: [{{{layer}}}]}}, \
                 {{type: group, rotation: 360 * u, blend: add, layers: [{{{layer}}}]}}"
            ),
        );
        let [fresh, prepared] = [(); 2].map(|()| Renderer::new(&scene, Quality::Draft));
        prepared.prepare();
        assert!(fresh.draw(0.36).pixels() == prepared.draw(0.36).pixels(), "{layer}");
    }
}

#[test]
fn a_glowing_figure_stays_close_to_exact() {
    for system in ["barnsley-fern", "sierpinski", "levy-curve"] {
        let [bare, usual, exact] =
            ["glow: false", "glow: true", "glow: true, samples: 5e7"].map(|keys| {
                let layer = format!("type: ifs, system: {system}, box: 0.5, color: white, {keys}");
                draw(&on_black(720, &layer), 0.0)
            });
        // On the figure itself, since the wide halo around it would dilute the error.
        let lit = || (0..720 * 720).filter(|&index| bare.pixels[index][1] > 0);
        let square = |index: usize| {
            f64::from(usual.pixels[index][1].abs_diff(exact.pixels[index][1])).powi(2)
        };
        let error = (lit().map(square).sum::<f64>() / lit().count() as f64).sqrt();
        // The most that the benchmarks allow the default quality.
        assert!(error < 3.0, "{system}: {error} levels");
    }
}

#[test]
fn set_reaches_variables_and_layers_inside_groups() {
    let text = |n: u8, color: &str| {
        format!(
            "{{size: 64x64, vars: {{n: {n}}}, layers: [{{type: group, layers: [{{type: snow}}, \
             {{type: koch, name: flake, depth: n, fill: {color}}}]}}]}}"
        )
    };
    let folder = Folder::with_scene(&text(1, "red"));
    folder.write("wanted.yaml", text(2, "blue"));
    folder.run("render wanted.yaml -o wanted.png").succeeds();
    for path in ["flake", "layers.flake", "layers.0.layers.1"] {
        folder
            .run(&format!("render scene.yaml --set vars.n=2 --set {path}.fill=blue -o set.png"))
            .succeeds();
        assert!(folder.read("set.png") == folder.read("wanted.png"), "{path}");
    }
}

#[test]
fn a_hidden_layer_is_as_if_it_were_not_there_but_can_be_stood_on() {
    let picture = |layers: &str| {
        let scene = crate::support::load(&format!("{{size: 60x60, layers: [{layers}]}}"));
        assert!(scene.warnings().is_empty(), "{layers}");
        crate::support::draw(&scene, 0.0)
    };
    let star = "type: shape, shape: star";
    let alone = picture(&format!("{{{star}}}"));
    assert_eq!(picture(&format!("{{{star}, locked: true}}, {{type: koch, hidden: true}}")), alone);
    assert_eq!(picture(&format!("{{{star}, mask: {{type: koch, hidden: true}}}}")), alone);

    let fern = "{type: ifs, box: 0.4, stand_on: ground}";
    let standing = picture(&format!("{{type: ground, hidden: true}}, {fern}"));
    assert_ne!(standing, picture("{type: ifs, box: 0.4}"));
    assert_eq!(standing.at(2, 58), standing.at(2, 2), "there is no ground to see");
}

/// Such a figure is drawn upright and turned back, so it is compared with one whose maps are turned.
#[test]
fn a_figure_turned_by_quarters_is_where_its_turned_maps_put_it() {
    let gasket = |degrees: f64, rotation: f64| {
        let corners = [(-0.4, -0.3), (0.4, -0.2), (0.1, 0.45)].map(|corner| {
            let to = ifs_core::Affine::rotate(degrees.to_radians()) * ifs_core::Point::from(corner);
            format!("{{scale: 0.5, translate: [{}, {}]}}", to.x, to.y)
        });
        let keys = format!("view: [-1, -1, 1, 1], position: [0.4, 0.55], rotation: {rotation}");
        let layer = format!("{{type: ifs, system: [{}], {keys}, blur: 0.5}}", corners.join(", "));
        draw(&load(&format!("{{size: 150x110, background: black, layers: [{layer}]}}")), 0.0)
    };
    for degrees in [30.0, 45.0, 120.0, 180.0, 210.0, 300.0] {
        let (turned, expected) = (gasket(0.0, degrees), gasket(degrees, 0.0));
        assert!(turned.lit_rms(&expected) < 2.5, "{degrees}: {}", turned.lit_rms(&expected));
    }
}

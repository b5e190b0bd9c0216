//! The `math` layer.

use scene::frame::Element;
use scene::frame::kurbo::{BezPath, Shape};
use scene::{Overrides, Scene, Source};

use crate::support::{Folder, draw, load, on_black};

/// In pixels, each part of the topmost layer.
fn outlines(scene: &Scene, time: f64) -> Vec<BezPath> {
    let items = scene.frame(time).items;
    let own = items.iter().filter_map(|item| match &item.element {
        Element::Text(text) => Some(text.to_pixels * &*text.outline),
        _ => None,
    });
    own.collect()
}

#[test]
fn a_rule_has_the_size_that_tex_gives_it() {
    let scene = on_black(200, r"type: math, tex: '\rule{2em}{0.5em}', size: 40");
    let bounds = outlines(&scene, 0.0)[0].bounding_box();
    assert!(
        (bounds.width() - 80.0).abs() < 0.01
            && (bounds.height() - 20.0).abs() < 0.01
            && bounds.center().distance((100.0, 100.0).into()) < 0.01
    );
}

#[test]
fn a_live_number_is_set_as_a_written_one_would_be() {
    for (live, written) in [
        (
            r"x^{\val{1+2}} = \frac{\val{-1/4:.2f}}{\val{12345:,d}}",
            r"x^{3} = \frac{-0.25}{12{,}345}",
        ),
        (r"\text{in \val{0.5:.0%} of cases}", r"\text{in $50\%$ of cases}"),
    ] {
        let [live, written] = [live, written]
            .map(|tex| draw(&on_black(300, &format!("type: math, size: 30, tex: '{tex}'")), 0.0));
        assert!(live.lit_rms(&written) < 2.0);
    }
}

#[test]
fn nothing_else_moves_as_a_number_changes() {
    let scene = load(
        r"{duration: 4s, loop: false, layers: [{type: math, tex: '\textcolor{red}{a} = \frac{\val{400 * t - 1000:.1f}}{2} \textcolor{blue}{+ b}'}]}",
    );
    let first = outlines(&scene, 0.0);
    for time in [0.04, 2.48, 2.52, 4.0] {
        let now = outlines(&scene, time);
        let stays = |part: usize| {
            now[part].bounding_box().center().distance(first[part].bounding_box().center()) < 1e-6
        };
        assert!(stays(0) && stays(2) && now[1] != first[1], "{time}");
    }
}

#[test]
fn a_map_is_written_out_and_follows_a_morph() {
    let scene = load(
        "{duration: 2s, loop: false, layers: [{type: math, map: my_dust.low}, {type: ifs, name: my_dust, \
         system: [{name: low, a: 0.2, b: 0.1, d: 0.4, f: -3}, [0.5, 0, 0, 0.5, 1, 1]], \
         keyframes: [{at: 2s, system: [[0.5, 0, 0, 0.5, 1, 1], {name: low, a: 0.3, c: -0.1, d: 0.4, e: 2}]}]}]}",
    );
    let numbers_at = |time: f64| {
        let Element::Text(text) = &scene.frame(time).items[0].element else { panic!() };
        let pieces = text.words.split(|c: char| !c.is_ascii_digit() && !".-".contains(c));
        pieces.filter_map(|piece| piece.parse().ok()).collect::<Vec<f64>>()
    };
    assert_eq!(numbers_at(0.0), [0.2, 0.1, 0.0, 0.4, 0.0, -3.0]);
    assert_eq!(numbers_at(2.0), [0.3, 0.0, -0.1, 0.4, 2.0, 0.0]);
    assert!((numbers_at(1.0)[0] - 0.25).abs() < 0.02);
}

#[test]
fn a_mistake_points_into_the_formula() {
    let deep = format!("{}x{}", "{".repeat(200), "}".repeat(200));
    for (tex, token, words) in [
        (r"'a + \val{2*pi} + \fraq{1}{2}'", r"\fraq", "unknown command"),
        ("|\n      x = 1 \\\\\n      y = \\alpa", r"\alpa", "unknown command"),
        (r"'x = \val{2 * tt}'", "tt", "unknown name"),
        (r"'x^2^3'", "^3", "cannot be read"),
        (r#""\frac{1}{2}""#, "\"", "single quotes"),
        (r"'\text{سلام}'", "س", "cannot be set"),
        (&format!("'{deep}'"), "", "nested deeper"),
        (r"'\def\a{\a\a}\a'", "", "formula"),
    ] {
        let text = format!("layers:\n  - type: math\n    tex: {tex}\n");
        let failure = Scene::load(&Source::new("test", &text), &Overrides::default()).unwrap_err();
        let error = &failure.diagnostics[0];
        let says_it = error.to_string().contains(words) || error.message.contains("no font");
        assert!(
            says_it && error.place.as_ref().unwrap().split_line().1.starts_with(token),
            "{error}"
        );
    }
}

#[test]
fn it_is_outlines_in_svg_and_pdf() {
    let folder = Folder::with_scene(
        r"layers: [{type: math, tex: '\sqrt{\sum_{k=1}^n k^2} \text{ Привет}'}]",
    );
    for name in ["a.svg", "a.pdf"] {
        folder.run(&format!("render scene.yaml -o {name}")).succeeds();
        let text = String::from_utf8_lossy(&folder.read(name)).into_owned();
        assert!(
            text.len() > 2000 && !text.contains("<image") && !text.contains("/Subtype /Image"),
            "{name}"
        );
    }
}

//! Variations that are written as formulas.

use crate::picture::Picture;
use crate::support::{Folder, draw, load};

/// A triangle of three maps, seen through a final map with these variations.
fn scene(variations: &str, more: &str) -> String {
    let maps = "[.5, 0, 0, .5, -.7, -.6], [.5, 0, 0, .5, .8, -.4], [.5, .1, 0, .5, .1, .9]";
    format!(
        "{{size: 80x80, background: black, duration: 1s, loop: false, vars: {{k: 0.7}}, layers: [{{type: flame, \
         samples: 1e6, flame: {{maps: [{maps}], final: {{variations: {{{variations}}}}}, view: [-2, -2, 2, 2]}}, {more}}}]}}"
    )
}

fn picture(variations: &str, more: &str, time: f64) -> Picture {
    draw(&load(&scene(variations, more)), time).reduced(2)
}

fn own(x: &str, y: &str) -> String {
    format!("mine: {{x: '{x}', y: '{y}'}}")
}

#[test]
fn one_that_equals_a_built_in_gives_its_picture() {
    let plain = picture("linear: 1", "seed: 1", 0.0);
    for (built_in, x, y) in [
        ("swirl: 1", "x * sin(r^2) - y * cos(r^2)", "x * cos(r^2) + y * sin(r^2)"),
        ("spherical: 1", "x * r^-2", "y / (x^2 + y^2)"),
        ("bent: 1", "if(x < 0, 2 * x, x)", "if(y >= 0, y, y / 2)"),
        ("bent: 1", "min(x, 2 * x)", "mix(y, max(y, 0), 0.5)"),
        ("log: 1", "log(r)", "theta"),
        ("exp: 1", "exp(x) * cos(y)", "exp(x) * sin(y)"),
        ("polar: 1", "deg(atan2(x, y)) / 180", "sqrt(x*x + y*y) - 1"),
        ("tangent: 1", "sin(x) / cos(y)", "tan(y)"),
        ("sinusoidal: 1", "sin(asin(sin(x)))", "cos(acos(sin(atan(tan(y / 2)) * 2)))"),
        ("rectangles: {x: 0.7, y: 0.7}", "(2 * floor(x / k) + 1) * k - x", "y + k - 2 * mod(y, k)"),
        ("crop: 1", "clamp(x, -1, 1)", "if(abs(y) > 1, y / abs(y), y)"),
        ("blur: 1", "random(1) * cos(2 * pi * random(2))", "random(1) * sin(2 * pi * random(2))"),
        (
            "julian: {power: 3}",
            "r^(1/3) * cos((theta + 2 * pi * floor(3 * random())) / 3)",
            "r^(1/3) * sin((theta + 2 * pi * ceil(3 * random() - 1)) / 3)",
        ),
    ] {
        let (theirs, ours) =
            (picture(built_in, "seed: 1", 0.0), picture(&own(x, y), "seed: 1", 0.0));
        assert!(
            ours.rms(&theirs) < 2.0 && plain.rms(&theirs) > 8.0,
            "{x}, {y}: {}",
            ours.rms(&theirs)
        );
    }
}

#[test]
fn it_follows_the_time_and_can_be_adjusted() {
    let expected = picture(&own("x / 2", "y / 2"), "seed: 1", 0.0);
    assert!(picture(&own("x * t", "y * u"), "seed: 1", 0.5).rms(&expected) < 0.5);
    for adjustment in ["mine: 0.5", "mine: {x: x * t, y: y / 2}"] {
        let more = format!("seed: 1, adjust: {{final: {{variations: {{{adjustment}}}}}}}");
        assert!(picture(&own("x", "y"), &more, 0.5).rms(&expected) < 0.5, "{adjustment}");
    }
}

#[test]
fn a_mistake_is_explained() {
    for (variations, saying) in [
        (own("x + z", "y"), "unknown name `z`"),
        (own("wave(x)", "y"), "gives the point to `wave`"),
        (own("x * (1 / (k - 0.7))", "y"), "divides by zero"),
        ("mine: 1".to_owned(), "there is no variation `mine`"),
    ] {
        Folder::with_scene(&scene(&variations, "seed: 1")).run("check scene.yaml").fails(1, saying);
    }
}

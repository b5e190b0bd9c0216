//! Shapes, the pen and `plane`, against closed forms.

use std::f64::consts::{PI, TAU};

use scene::frame::kurbo::Point;

use crate::picture::Picture;
use crate::support::{draw, load, on_black};

const SIDE: usize = 200;

fn picture(layer: &str) -> Picture {
    draw(&on_black(SIDE, layer), 0.5)
}

/// In pixels, of something white.
fn area(picture: &Picture) -> f64 {
    picture.brightness() / 255.0 * picture.pixels.len() as f64
}

/// The centre of what is in the red channel.
fn center_of_red(picture: &Picture) -> Point {
    let (mut sum, mut total) = (Point::ZERO, 0.0);
    for (index, pixel) in picture.pixels.iter().enumerate() {
        let place =
            Point::new((index % picture.width) as f64 + 0.5, (index / picture.width) as f64 + 0.5);
        sum += place.to_vec2() * f64::from(pixel[0]);
        total += f64::from(pixel[0]);
    }
    (sum.to_vec2() / total).to_point()
}

#[test]
fn shapes_cover_their_areas() {
    let line = "shape: segment, box: 0.8, stroke: white, stroke_width: 4";
    for (keys, expected) in [
        ("fill: white, box: 0.5", PI * 2500.0),
        ("fill: white, box: [0.5, 0.25], fit: stretch", PI * 1250.0),
        ("fill: white, shape: rectangle, box: [0.6, 0.3], rotation: 20", 120.0 * 60.0),
        (
            "fill: white, shape: rectangle, box: [0.6, 0.3], corner_radius: 20",
            7200.0 - (4.0 - PI) * 400.0,
        ),
        ("fill: white, shape: rectangle, box: 0.5, corner_radius: 999", PI * 2500.0),
        ("fill: white, shape: {star: 6, inner: 0.5}, box: 0.8", 6.0 * 80.0 * 40.0 * 0.5),
        ("fill: white, shape: {sides: 4}, box: 0.5", 10_000.0),
        ("fill: white, shape: [[0, 0], [2, 0], [0, 1]], box: 0.5", 2500.0),
        ("fill: white, shape: {svg: 'M0 0 a5 5 0 0 0 10 0z'}, box: 0.8", PI * 3200.0),
        ("fill: white, shape: {plot: 1 - x^2, x: [-1, 1]}, box: 0.8", 6400.0 * 4.0 / 3.0),
        (
            "fill: white, shape: {curve: [cos(s), sin(s)], s: [0, 2 * pi * u]}, box: 0.8",
            PI * 3200.0,
        ),
        ("stroke: white, stroke_width: 6, box: 0.5", TAU * 50.0 * 6.0),
        ("stroke: white, stroke_width: 6, box: 0.5, draw: 0.3", 0.3 * TAU * 300.0 + PI * 9.0),
        (&format!("{line}, dash: [5, 15]"), 160.0),
        // A head is 19 long and 16 broad, and the line ends just inside it.
        (&format!("{line}, arrow: true"), 141.0 * 4.0 + PI * 2.0 + 19.0 * 0.42 * 19.0),
    ] {
        let found = area(&picture(&format!("type: shape, {keys}")));
        assert!((found / expected - 1.0).abs() < 0.01, "{found}, not {expected}: {keys}");
    }
}

#[test]
fn svg_paths_are_upright_and_gradients_run_as_they_say() {
    let pointing_up = picture("type: shape, shape: {svg: 'M5 0L10 10H0Z'}");
    assert!(center_of_red(&pointing_up).distance(Point::new(100.0, 130.0)) < 0.5);
    let is_red_at = |keys: &str, x, y| {
        let fill = format!("fill: {{gradient: [red, blue], {keys}}}");
        let [red, _, blue, _] = picture(&format!("type: shape, shape: rectangle, {fill}")).at(x, y);
        red > 240 && blue < 30
    };
    assert!(is_red_at("angle: 0", 100, 11) && !is_red_at("angle: 0", 100, 188));
    assert!(is_red_at("angle: 90", 11, 100) && is_red_at("radial: true", 100, 100));
}

#[test]
fn the_pen_draws_its_share_of_a_koch_curve_and_the_fill_comes_last() {
    let curve = |draw: f64| {
        picture(&format!(
            "type: koch, shape: segment, depth: 2, stroke: white, stroke_width: 2, draw: {draw}"
        ))
    };
    for share in [0.0, 0.1, 0.37, 0.9] {
        assert!((area(&curve(share)) / area(&curve(1.0)) - share).abs() < 0.015, "{share}");
    }
    for kind in ["koch", "shape"] {
        let middle =
            |draw| picture(&format!("type: {kind}, fill: white, draw: {draw}")).at(100, 100)[1];
        assert!(middle(0.5) == 0 && (1..255).contains(&middle(0.9)) && middle(1.0) == 255);
        assert!(area(&picture(&format!("type: {kind}, fill: white, draw: 0.5"))) > 200.0);
    }
}

#[test]
fn text_writes_itself_in_reading_order_without_a_jump() {
    let written = |text: &str, draw: f64| {
        picture(&format!("type: text, size: 50, text: {text}, draw: {draw}"))
    };
    assert!(center_of_red(&written("mmmm", 0.3)).x < 70.0);
    assert!(center_of_red(&written(r#""mm\nmm""#, 0.3)).y < 90.0);
    // Hebrew is read from the right.
    assert!(center_of_red(&written("שלום", 0.3)).x > 110.0);
    let areas: Vec<_> =
        (0..=50).map(|step| area(&written("Fern", f64::from(step) / 50.0))).collect();
    assert_eq!(areas[0], 0.0);
    assert!(areas.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.07 * areas[50]), "{areas:?}");
}

#[test]
fn a_follower_stays_on_its_point_of_the_plane() {
    // The window's centre is (0, 0) and a unit is 50 pixels. By half time it has turned a quarter.
    let figure =
        "{type: koch, name: Flake, view: [-2, -2, 2, 2], box: 1, fill: blue, rotation: 180 * u}";
    let dot = "{type: shape, plane: flake, position: [1, 0], fill: red}";
    let square = "{type: shape, plane: flake, fill: red, shape: [[0.9, -0.1], [1.1, -0.1], [1.1, 0.1], [0.9, 0.1]]}";
    let label = "{type: text, plane: flake, position: [1, 0], text: +, size: 30, color: red}";
    let moved = |layer: &str| {
        format!("{{type: group, position: [0.6, 0.5], scale: 0.5, layers: [{layer}]}}")
    };
    for (layers, expected, within) in [
        (format!("{figure}, {dot}"), (100.0, 50.0), 0.1),
        (format!("{figure}, {square}"), (100.0, 50.0), 0.1),
        (format!("{figure}, {label}"), (100.0, 50.0), 4.0),
        (format!("{figure}, {}", moved(dot)), (100.0, 50.0), 0.1),
        (format!("{}, {dot}", moved(figure)), (120.0, 75.0), 0.1),
        (format!("{dot}, {}", figure.replace("blue", "'#0000ff01'")), (100.0, 50.0), 0.1),
    ] {
        let text =
            format!("{{size: 200x200, duration: 1s, background: black, layers: [{layers}]}}");
        let found = center_of_red(&draw(&load(&text), 0.5));
        assert!(found.distance(expected.into()) < within, "{found:?}: {layers}");
    }
}

//! `hop`, and `zoom: {endless: …}`.

use scene::frame::Element;
use scene::frame::kurbo::Point;
use scene::{Overrides, Scene, Source};

use crate::support::{draw, load};

fn dots(scene: &Scene) -> Vec<Point> {
    let Ok(Element::Figure(figure)) = scene.figure(None, 0.0) else { panic!() };
    figure.dots().unwrap().map(|visit| figure.to_pixels * visit.point).collect()
}

#[test]
fn the_point_flies_from_the_last_dot_to_the_next() {
    let game = |keys: &str| {
        load(&format!(
            "{{size: 200x200, duration: 1s, loop: false, background: black, layers: [{{type: ifs, system: sierpinski, style: dots, color: blue, {keys}}}]}}"
        ))
    };
    let places = dots(&game("points: 8"));
    let scene = game("points: 7 + t, hop: {color: red, size: 9}");
    assert_eq!(dots(&scene), places[..7]);
    for (time, share) in [(0.0, 0.0), (0.5, 0.5), (0.999, 1.0)] {
        let picture = draw(&scene, time);
        let wanted = places[6].lerp(places[7], share);
        let is_red = |(across, down): (f64, f64)| {
            picture.at((wanted.x + across) as usize, (wanted.y + down) as usize) == [255, 0, 0, 255]
        };
        assert!(
            [(-2.0, -2.0), (2.0, -2.0), (-2.0, 2.0), (2.0, 2.0)].into_iter().all(is_red),
            "{time}"
        );
    }
}

fn zooming(layer: &str) -> Result<Scene, scene::Failure> {
    Scene::load(
        &Source::new(
            "test",
            &format!(
                "{{size: 120x90, duration: 1s, background: black, layers: [{{type: ifs, color: white, {layer}}}]}}"
            ),
        ),
        &Overrides::default(),
    )
}

#[test]
fn an_endless_zoom_ends_on_the_picture_that_it_begins_with() {
    for layer in [
        "system: sierpinski, zoom: {endless: 2}",
        "system: barnsley-fern, zoom: {endless: frond}, position: [0.7, 0.3]",
        "system: [{scale: 0.8, rotate: 40}, {scale: 0.25, translate: [1, 0]}], zoom: {endless: 1, times: -1}",
        "system: [[-0.6, 0, 0, 0.6, 0, 0], {scale: 0.3, translate: [1, 1]}], zoom: {endless: 1, times: 2}",
    ] {
        let scene = zooming(layer).unwrap_or_else(|why| panic!("{why}"));
        let [first, middle, last] = [0.0, 0.3, 1.0 - 1e-7].map(|time| draw(&scene, time));
        let (seam, change) = (first.mean_square_error(&last), first.mean_square_error(&middle));
        assert!(
            scene.warnings().is_empty() && change > 10.0 && seam < change / 20.0,
            "{layer}: {seam} against {change}"
        );
    }
}

#[test]
fn a_map_for_which_it_cannot_work_is_refused_with_the_reason() {
    for (layer, reason) in [
        ("system: barnsley-fern, zoom: {endless: stem}", "flattens"),
        ("system: barnsley-fern, zoom: {endless: frnd}", "did you mean `frond`"),
        (
            "system: [[-0.6, 0, 0, 0.6, 0, 0], {scale: 0.3, translate: [1, 1]}], zoom: {endless: 1}",
            "mirrors",
        ),
        (
            "system: [{scale: 0.5}, {scale: 0.5, rotate: 90}, {scale: 0.3, translate: [1, 1]}], zoom: {endless: 1}",
            "reaches its fixed point",
        ),
        (
            "system: sierpinski, zoom: {endless: 1}, keyframes: [{at: 1s, system: barnsley-fern}]",
            "the system changes",
        ),
        ("zoom: {endless: 2}, keyframes: [{at: 1s, zoom: 2}]", "cannot be keyed"),
    ] {
        assert!(zooming(layer).unwrap_err().to_string().contains(reason), "{layer}");
    }
}

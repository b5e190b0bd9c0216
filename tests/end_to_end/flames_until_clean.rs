//! A flame takes samples until its error is small enough.

use flame_core::{Drawing, Flame, Renderer};

use crate::picture::Picture;
use crate::support::{draw, on_black};

const SIDE: u32 = 120;
const PIXELS: u64 = (SIDE * SIDE) as u64;

fn preset(name: &str) -> Flame {
    Flame::preset(name).unwrap().framed().unwrap()
}

fn renderer(flame: &Flame, samples_per_pixel: u64) -> Renderer<'_> {
    Renderer::new(flame, flame.camera.to_pixels([SIDE; 2]), [SIDE; 2])
        .samples(samples_per_pixel * PIXELS)
}

/// Colour on black, and opacity.
fn levels(drawing: &Drawing) -> impl Iterator<Item = [f64; 4]> {
    drawing.pixels.iter().map(|pixel| {
        let [red, green, blue, alpha] = pixel.map(f64::from);
        [red * alpha / 255.0, green * alpha / 255.0, blue * alpha / 255.0, alpha]
    })
}

/// Over the whole picture, or over three times as many pixels as are lit.
fn error(drawing: &Drawing, converged: &Drawing) -> f64 {
    let pairs = levels(drawing).flatten().zip(levels(converged).flatten());
    let lit = levels(converged).filter(|[.., alpha]| *alpha > 4.0).count();
    (pairs.map(|(a, b)| (a - b).powi(2)).sum::<f64>()
        / (4 * converged.pixels.len().min(3 * lit)) as f64)
        .sqrt()
}

#[test]
fn the_error_that_is_asked_for_is_about_the_error_that_is_left() {
    for flame in ["aurora", "starfish", "barnsley-fern"].map(preset) {
        let converged = renderer(&flame, 12_000).seed(1).draw();
        for wanted in [2.0, 3.0] {
            let drawing = renderer(&flame, 600).until_error(wanted).draw();
            let left = error(&drawing, &converged);
            assert!((0.6 * wanted..1.3 * wanted).contains(&left), "{left} for {wanted}");
            assert!(drawing.samples < 590 * PIXELS);
        }
    }
}

#[test]
fn fewer_samples_beat_density_estimation() {
    for flame in ["swirl", "smoke", "rosette"].map(preset) {
        let converged = renderer(&flame, 6000).seed(1).draw();
        let (ours, flam3s) =
            (renderer(&flame, 200).until_good_enough(2.0).draw(), renderer(&flame, 200).draw());
        let errors = [&ours, &flam3s].map(|drawing| error(drawing, &converged));
        let share = ours.samples as f64 / flam3s.samples as f64;
        assert!(
            errors[0] < 0.85 * errors[1] && share < 0.7,
            "{errors:?} with {share} of the samples"
        );
    }
}

#[test]
fn it_stops_at_its_budget() {
    let samples = renderer(&preset("swirl"), 50).until_error(0.01).draw().samples;
    assert!((50 * PIXELS..51 * PIXELS).contains(&samples), "{samples}");
}

#[test]
fn brightness_does_not_flicker_as_the_samples_change() {
    let flame = preset("starfish");
    let drawings =
        [2.0, 2.5, 3.0, 4.0, 5.0].map(|error| renderer(&flame, 400).until_error(error).draw());
    assert!(drawings[0].samples > 4 * drawings[4].samples);
    let means =
        drawings.map(|drawing| levels(&drawing).flatten().sum::<f64>() / (4 * PIXELS) as f64);
    assert!(means.windows(2).all(|pair| (pair[0] / pair[1] - 1.0).abs() < 0.005), "{means:?}");
}

#[test]
fn samples_that_are_given_are_all_taken_and_filtered_as_in_flam3() {
    let scene =
        on_black(SIDE as usize, "type: flame, flame: smoke, samples: 500000, box: 1, seed: 0");
    let scene::frame::Element::Flame(flame) = &scene.frame(0.0).items[0].element else { panic!() };
    let (of_scene, to_pixels) = &flame.instants[0];
    let pixels =
        Renderer::new(of_scene, *to_pixels, [SIDE; 2]).samples(500_000).seed(flame.seed).draw();
    let on_black = |[red, green, blue, _]: [f64; 4]| {
        [red, green, blue, 255.0].map(|level| level.round() as u8)
    };
    let expected =
        Picture { width: SIDE as usize, pixels: levels(&pixels).map(on_black).collect() };
    assert!(draw(&scene, 0.0).largest_difference(&expected) <= 1);
}

//! Motion blur, against the mean of many sharp frames.

use crate::picture::Picture;
use crate::support::{draw, load};

const FPS: f64 = 10.0;

fn scene(shutter: f64, layers: &str) -> scene::Scene {
    load(&format!(
        "{{size: 120x120, fps: {FPS}, duration: 2s, motion_blur: {shutter}, background: '#203050', layers: [{layers}]}}"
    ))
}

fn mean_of_sharp_frames(layers: &str, time: f64, shutter: f64) -> Picture {
    const FRAMES: u32 = 200;
    let (sharp, mut sums) = (scene(0.0, layers), vec![[0; 4]; 120 * 120]);
    for frame in 0..FRAMES {
        let offset = ((f64::from(frame) + 0.5) / f64::from(FRAMES) - 0.5) * shutter / FPS;
        for (sum, pixel) in
            sums.iter_mut().zip(draw(&sharp, (time + offset).rem_euclid(2.0)).pixels)
        {
            *sum = std::array::from_fn(|i| sum[i] + u32::from(pixel[i]));
        }
    }
    Picture {
        width: 120,
        pixels: sums.iter().map(|sum| sum.map(|sum| ((sum + FRAMES / 2) / FRAMES) as u8)).collect(),
    }
}

#[test]
fn blur_is_the_mean_of_the_open_time_even_across_the_seam() {
    let spin = "keyframes: [{at: 100%, rotation: 720, ease: linear}]";
    for layers in [
        "{type: snow, count: 25, size: [2, 6], speed: 300}".to_owned(),
        format!("{{type: koch, box: 0.7, {spin}}}"),
        format!("{{type: ifs, box: 0.7, {spin}}}"),
        format!("{{type: text, text: Hello, size: 30, {spin}}}, {{type: ground}}"),
        format!(
            "{{type: koch, fill: red}}, {{type: shape, shape: rectangle, fit: stretch, fill: lime, box: [0.9, 0.1], blend: screen, {spin}}}"
        ),
        format!(
            "{{type: group, glow: {{radius: 4}}, layers: [{{type: shape, shape: rectangle, fit: stretch, box: [0.6, 0.05], {spin}}}]}}"
        ),
        format!(
            "{{type: koch, fill: gold, mask: {{type: shape, shape: rectangle, fit: stretch, box: [1, 0.2], {spin}}}}}"
        ),
    ] {
        for (time, shutter) in [(0.0, 1.0), (0.7, 0.5)] {
            let truth = mean_of_sharp_frames(&layers, time, shutter);
            let [sharp, blurred] =
                [0.0, shutter].map(|shutter| draw(&scene(shutter, &layers), time).rms(&truth));
            assert!(
                blurred < 1.0 && blurred < sharp / 4.0,
                "{layers} at {time}: {blurred}, and {sharp} when sharp"
            );
        }
    }
}

#[test]
fn what_stands_still_stays_exactly_as_it_is() {
    let still =
        "{type: ifs, system: christmas-tree, ornaments: 9}, {type: ground}, {type: text, text: Hi}";
    assert_eq!(draw(&scene(1.0, still), 0.5), draw(&scene(0.0, still), 0.5));
}

#[test]
fn a_fast_flake_leaves_an_unbroken_streak() {
    let flake = "{type: snow, count: 1, size: 5, speed: 500, sway: 0, spin: 0, wind: 0}";
    let (blurred, mut longest) = (scene(1.0, flake), 0);
    for frame in 0..10 {
        let picture = draw(&blurred, f64::from(frame) / FPS);
        let is_lit = |row: &[[u8; 4]]| row.iter().any(|pixel| pixel[0] > 0x20);
        let rows: Vec<_> = picture.pixels.chunks(120).map(is_lit).collect();
        let streaks: Vec<_> =
            rows.split(|is_lit| !is_lit).map(<[_]>::len).filter(|&length| length > 0).collect();
        // It may leave at the bottom and come back at the top.
        assert!(streaks.len() <= 2, "{streaks:?}");
        longest = streaks.into_iter().fold(longest, usize::max);
    }
    assert!(longest > 30, "{longest}");
}

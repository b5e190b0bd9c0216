//! The frames between keyframes.

use ifs_core::System;
use rayon::prelude::*;
use render::Quality;

use crate::support::{draw, draw_with, on_black};

fn morph(side: usize, from: &str, to: &str, more: &str) -> scene::Scene {
    on_black(
        side,
        &format!(
            "type: ifs, color: white, system: {from}, keyframes: [{{at: 1s, system: {to}}}], \
             {more}"
        ),
    )
}

#[test]
fn at_and_next_to_a_keyframe_the_picture_is_that_system() {
    for view in ["auto", "[-3, -1, 3, 10]"] {
        for (from, to) in [("barnsley-fern", "sierpinski"), ("heighway-dragon", "christmas-tree")] {
            let scene = morph(200, from, to, &format!("view: {view}"));
            for (system, times) in [(from, [0.0, 1e-7]), (to, [1.0, 1.0 - 1e-7])] {
                let alone = draw(
                    &on_black(
                        200,
                        &format!("type: ifs, color: white, system: {system}, view: {view}"),
                    ),
                    0.0,
                );
                let errors = times.map(|time| draw(&scene, time).lit_rms(&alone));
                assert!(errors.iter().all(|&error| error < 1.5), "{system} in {view}: {errors:?}");
            }
        }
    }
}

#[test]
fn a_reordering_moves_nothing_and_keeps_each_maps_color() {
    let maps =
        ["[0.5, 0, 0, 0.5, 0, 0]", "[0.4, -0.2, 0.2, 0.4, 1, 0]", "[0, 0, 0, 0.6, 0.3, 0.5]"];
    let [from, to] = [[0, 1, 2], [2, 0, 1]]
        .map(|order| format!("[{}]", order.map(|index| maps[index]).join(", ")));
    let scene = on_black(
        120,
        &format!(
            "type: ifs, color: {{by: map}}, system: {from}, keyframes: [{{at: 1s, system: {to}}}]"
        ),
    );
    assert!(
        [0.3, 0.5, 1.0]
            .into_iter()
            .all(|time| draw(&scene, time).lit_rms(&draw(&scene, 0.0)) < 0.2)
    );
    assert!(
        draw(&morph(120, &from, &to, "pairing: index"), 0.5)
            .rms(&draw(&morph(120, &from, &to, ""), 0.5))
            > 5.0
    );
}

#[test]
fn identical_keyframes_give_identical_frames() {
    let scene = morph(100, "culcita", "culcita", "ornaments: 5");
    assert_eq!(scene.frame(0.2), scene.frame(0.7));
}

#[test]
fn a_keyed_rotate_is_a_full_turn() {
    let system =
        |degrees| format!("[{{scale: 0.6, rotate: {degrees}, translate: [1, 0]}}, {{scale: 0.4}}]");
    let view = "view: [-2, -2, 3, 2]";
    let quarter = draw(
        &on_black(150, &format!("type: ifs, color: white, system: {}, {view}", system(90))),
        0.0,
    );
    assert!(draw(&morph(150, &system(0), &system(360), view), 0.25).lit_rms(&quarter) < 0.5);
    let adjusted = format!(
        "type: ifs, color: white, system: {}, {view}, keyframes: [{{at: 1s, adjust: {{1: \
         {{rotate: 360}}}}}}]",
        system(0)
    );
    assert!(draw(&on_black(150, &adjusted), 0.25).lit_rms(&quarter) < 0.5);
}

#[test]
fn a_map_of_weight_0_is_absent() {
    let view = "type: ifs, color: white, view: [-3, 0, 3, 10]";
    let without = "[[0, 0, 0, 0.16, 0, 0, 0.01], [0.85, 0.04, -0.04, 0.85, 0, 1.6, 0.85], [-0.15, \
                   0.28, 0.26, 0.24, 0, 0.44, 0.07]]";
    let plucked = draw(&on_black(150, &format!("{view}, adjust: {{left: {{weight: 0}}}}")), 0.0);
    assert!(
        plucked.lit_rms(&draw(&on_black(150, &format!("{view}, system: {without}")), 0.0)) < 0.2
    );
}

/// What is wrong with the morph from one preset to another, if anything.
fn flaw(from: &str, to: &str) -> Option<String> {
    const STEPS: u32 = 40;
    const SIDE: usize = 32;
    // A box that nearly fills the canvas, so that the margin cannot hide a poor framing.
    let scene = morph(SIDE, from, to, "box: 0.86");
    let frame = |step| draw_with(&scene, Quality::Draft, f64::from(step) / f64::from(STEPS));
    let frames: Vec<_> = (0..=STEPS).map(frame).collect();
    let edge = || (0..SIDE).flat_map(|i| [(i, 0), (i, SIDE - 1), (0, i), (SIDE - 1, i)]);
    let steps: Vec<_> = frames.windows(2).map(|pair| pair[0].rms(&pair[1])).collect();
    let is_jump = |&index: &usize| {
        let around = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|i| steps.get(i));
        steps[index] > 1.5 * around.copied().fold(0.0, f64::max) + 1.0
    };
    let blank = frames.iter().position(|frame| frame.brightness() < 0.3);
    let cut = frames.iter().position(|frame| edge().any(|(x, y)| frame.at(x, y)[1] > 0));
    let jump = (0..steps.len()).find(is_jump);
    blank.or(cut).or(jump)?;
    Some(format!(
        "{from} to {to}: blank at {blank:?}, cut at {cut:?}, jump at {jump:?} in {steps:.1?}"
    ))
}

#[test]
fn every_pair_of_presets_morphs_without_a_blank_a_cut_or_a_jump() {
    let names = System::preset_names;
    let pairs: Vec<_> = names().flat_map(|from| names().map(move |to| (from, to))).collect();
    let flaws: Vec<_> = pairs.into_par_iter().filter_map(|(from, to)| flaw(from, to)).collect();
    assert!(flaws.is_empty(), "{flaws:#?}");
}

#[test]
fn a_tiny_change_makes_no_grain_crawl() {
    for (system, map, b, weight) in [
        ("barnsley-fern", "frond", 0.04, 0.85),
        ("christmas-tree, fit: stretch", "crown", 0.0, 0.6),
        ("sierpinski", "1", 0.0, 1.0 / 3.0),
    ] {
        let picture = |b: f64, weight: f64| {
            draw(
                &on_black(
                    720,
                    &format!(
                        "type: ifs, color: white, system: {system}, adjust: {{{map}: {{b: {b}, \
                         weight: {weight}}}}}"
                    ),
                ),
                0.0,
            )
        };
        let changes = [picture(b + 1e-6, weight), picture(b, weight + 1e-3)]
            .map(|other| other.lit_rms(&picture(b, weight)));
        assert!(changes[0] < 1.0 && changes[1] < 2.5, "{system}: {changes:?}");
    }
}

#[test]
fn a_deep_zoom_is_as_sharp_as_a_shallow_one() {
    for (layer, factor, powers) in [
        ("type: ifs, system: sierpinski, color: white, focus: [0, 0]", 2f64, [10, 30]),
        ("type: ifs, system: sierpinski, color: white, focus: [2, 0]", 2.0, [10, 30]),
        ("type: koch, shape: segment, depth: 99, stroke: white, focus: [1, 0]", 3.0, [4, 19]),
    ] {
        let [shallow, deep] = powers.map(|power| {
            draw(&on_black(400, &format!("{layer}, zoom: {}", factor.powi(power))), 0.0)
        });
        assert!(deep.lit_rms(&shallow) < 1.5, "{layer}: {}", deep.lit_rms(&shallow));
    }
}

#[test]
fn brightness_does_not_pump() {
    let zoom = on_black(
        200,
        "type: ifs, system: sierpinski, color: white, focus: [1, 1], box: 2, position: [0.5, \
         0.6], keyframes: [{at: 1s, zoom: 4}]",
    );
    for scene in [zoom, morph(200, "barnsley-fern", "culcita", "")] {
        // How bright the lit parts are. How much is lit does change, with what is in view.
        let level = |step: i32| {
            let greens: Vec<_> = draw(&scene, f64::from(step) / 30.0)
                .pixels
                .iter()
                .map(|pixel| f64::from(pixel[1]))
                .collect();
            greens.iter().map(|green| green * green).sum::<f64>() / greens.iter().sum::<f64>()
        };
        let levels: Vec<_> = (0..=30).map(level).collect();
        assert!(
            levels.windows(2).all(|pair| (pair[1] / pair[0] - 1.0).abs() < 0.04),
            "{levels:.1?}"
        );
    }
}

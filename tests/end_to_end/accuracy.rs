//! The error of a figure's picture: small for any system, set by the quality, and owned up to.

use render::Quality;
use scene::Scene;

use crate::generated::{self, MOTIONS};
use crate::picture::Picture;
use crate::support::{Folder, draw, draw_with, on_black};

/// A rosette, most of whose weight is in a map that only turns.
const ROSETTE: &str = "[{scale: 0.6, rotate: 24, translate: [0.3, 0], weight: 1}, \
    {scale: 0.15, rotate: 40, translate: [1, 0], weight: 0.5}, {rotate: 30, weight: 8}]";

/// So many that the error left is a fraction of a level.
const CONVERGED: &str = "samples: 1e8";

fn white(system: &str, more: &str) -> Scene {
    on_black(600, &format!("type: ifs, color: white, system: {system}, {more}"))
}

#[test]
fn turns_mirrors_and_stretches_are_clean() {
    for (motion, seed) in MOTIONS.into_iter().flat_map(|motion| [(motion, 0), (motion, 1)]) {
        let system = generated::system(motion, seed);
        let [usual, converged] = ["", CONVERGED].map(|more| draw(&white(&system, more), 0.0));
        let error = usual.lit_rms(&converged);
        assert!(error < 2.0, "{system}: {error}");
    }
}

#[test]
fn a_map_that_stretches_nearly_all_the_time_leaves_no_dots_in_the_outskirts() {
    let seed = "{scale: 0.4, rotate: 70, translate: [1, 0.5], weight: 1}";
    for stretch in [
        "{scale: [1.15, 0.6], rotate: 3, weight: 3.5}",
        "{scale: [1.22, 0.85], rotate: 16, weight: 10}",
    ] {
        let system = format!("[{seed}, {stretch}]");
        let [usual, converged] = ["", CONVERGED].map(|more| draw(&white(&system, more), 0.0));
        let error = usual.lit_rms(&converged);
        assert!(error < 4.0, "{stretch}: {error}");
    }
}

#[test]
fn each_quality_has_less_error_than_the_one_below() {
    let converged = draw(&white(ROSETTE, CONVERGED), 0.0);
    let [draft, normal, high] = [Quality::Draft, Quality::Normal, Quality::High]
        .map(|quality| draw_with(&white(ROSETTE, ""), quality, 0.0).lit_rms(&converged));
    assert!(draft < 5.0 && normal < 1.5 && high < 0.7, "{draft}, {normal}, {high}");
    assert!(high < normal && normal < draft, "{draft}, {normal}, {high}");
}

#[test]
fn a_budget_that_ends_first_is_owned_up_to() {
    let scene =
        |more: &str| format!("layers: [{{type: ifs, name: rose, system: {ROSETTE}, {more}}}]");
    let said = |more: &str| {
        Folder::with_scene(&scene(more)).run("render scene.yaml -o out.png").succeeds().stderr
    };
    let starved = said("samples: 1");
    assert!(starved.contains("`rose` ran out of `samples`"), "{starved}");
    assert!(starved.contains("raise its `samples`"), "{starved}");
    assert!(!said("").contains("warning"));
}

#[test]
fn the_frames_just_after_a_slow_map_splits_are_as_clean_as_the_rest() {
    let morph = "keyframes: [{at: 1s, system: sierpinski-carpet}]";
    let converged = white("cyclosorus", &format!("{morph}, {CONVERGED}"));
    let usual = white("cyclosorus", morph);
    for time in [0.004, 0.04, 0.1] {
        let error = draw(&usual, time).lit_rms(&draw(&converged, time));
        assert!(error < 2.0, "at {time} s: {error}");
    }
}

/// A map passes from shrinking through turning to stretching, so every way of sampling has its turn.
#[test]
fn nothing_pops_as_a_map_stops_shrinking() {
    let picture = |stretch: f64| {
        let system = format!(
            "[{{scale: 0.4, rotate: 24, translate: [0.6, 0]}}, \
             {{scale: [{stretch}, 0.98], rotate: 72, weight: 0.7}}]"
        );
        draw(&white(&system, "view: [-1.2, -1.2, 1.2, 1.2]"), 0.0)
    };
    // The last two are the borders at which the sampler changes its margin, and adds rings.
    for border in [0.99, 1.0, 1.001] {
        let jump = picture(border - 1e-6).lit_rms(&picture(border + 1e-6));
        assert!(jump < 2.0, "at {border}: {jump}");
    }
}

#[test]
fn a_picture_drawn_in_bands_has_no_seam() {
    // An even square, tall enough for three bands: every row inside it should be like the next.
    let layer =
        "type: ifs, system: square, exposure: 0.3, color: {by: density, colors: [red, lime]}";
    let picture = draw(&on_black(2400, layer), 0.0);
    let mean_of_row =
        |y: usize| (400..2000).map(|x| f64::from(picture.at(x, y)[1])).sum::<f64>() / 1600.0;
    assert!(mean_of_row(1200) > 20.0);
    for y in 400..2000 {
        assert!((mean_of_row(y) - mean_of_row(y + 1)).abs() < 3.0, "row {y}");
    }
}

#[test]
fn a_thin_curve_keeps_its_weight_as_the_picture_grows() {
    let koch_curve = "[{scale: 0.3333}, {scale: 0.3333, rotate: 60, translate: [0.3333, 0]}, \
        {scale: 0.3333, rotate: -60, translate: [0.5, 0.2887]}, \
        {scale: 0.3333, translate: [0.6667, 0]}]";
    let parabola = "[[0.5, 0, 0, 0.25, 0, 0], [0.5, 0, 0.5, 0.25, 0.5, 0.25]]";
    for system in [koch_curve, parabola] {
        let layer = format!("type: ifs, color: white, system: {system}");
        let [usual, large] =
            [720, 2880].map(|side| draw(&on_black(side, &layer), 0.0).brightness());
        assert!((large / usual - 1.0).abs() < 0.2, "{system}: {}", large / usual);
    }
}

#[test]
fn a_gradient_by_density_is_used_from_end_to_end() {
    let spiral = "[{scale: 0.93, rotate: 24}, {scale: 0.28, rotate: 40, translate: [1, 0]}, \
        {scale: 0.16, rotate: -70, translate: [-0.8, 0.2]}]";
    for system in [spiral, ROSETTE, "barnsley-fern"] {
        let colors = "color: {by: density, colors: [red, lime, blue]}";
        let picture = draw(&on_black(600, &format!("type: ifs, system: {system}, {colors}")), 0.0);
        let shares = shares_of_channels(&picture);
        assert!(shares.iter().all(|&share| share > 0.1), "{system}: {shares:?}");
    }
}

/// Among the pixels that can be seen, the share in which red, green or blue is the strongest.
fn shares_of_channels(picture: &Picture) -> [f64; 3] {
    let strongest = |pixel: &[u8; 4]| (0..3).filter(|&i| pixel[i] > 30).max_by_key(|&i| pixel[i]);
    let seen: Vec<_> = picture.pixels.iter().filter_map(strongest).collect();
    [0, 1, 2].map(|i| seen.iter().filter(|&&other| other == i).count() as f64 / seen.len() as f64)
}

//! The sampler against a plain chaos game and against closed forms.

use ifs_core::{Affine, Density, Map, Morph, Pairing, Point, Random, Sampler, System};

const SIDE: usize = 96;

fn framed(system: &System, side: usize) -> Affine {
    let bounds = system.bounds();
    let scale = 0.9 * side as f64 / bounds.width().max(bounds.height());
    Affine::translate(-bounds.center().to_vec2())
        .then_scale(scale)
        .then_translate((side as f64 / 2.0, side as f64 / 2.0).into())
}

fn shares(density: &Density, side: usize) -> Vec<f64> {
    (0..side * side).map(|index| density.share(index % side, index / side)).collect()
}

/// The textbook game, with its own random numbers, splatted through a tent filter.
fn plain_chaos_game(system: &System, to_pixels: Affine, side: usize, count: usize) -> Vec<f64> {
    let mut grid = vec![0.0; side * side];
    let (mut state, mut x, mut y) = (1u64, 0.0, 0.0);
    for step in 0..count + 1000 {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let mut roll = (state >> 11) as f64 / 2f64.powi(53);
        let chosen = system.probabilities().iter().position(|p| {
            roll -= p;
            roll < 0.0
        });
        let [a, b, c, d, e, f] = system.maps()[chosen.unwrap_or(0)].coefficients();
        (x, y) = (a * x + b * y + e, c * x + d * y + f);
        let at = to_pixels * Point::new(x, y) - Point::new(0.5, 0.5);
        for (i, j) in [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)] {
            let (column, row) = (at.x.floor() + i, at.y.floor() + j);
            if step >= 1000 && [column, row].iter().all(|v| (0.0..side as f64).contains(v)) {
                let weight = (1.0 - (at.x - column).abs()) * (1.0 - (at.y - row).abs());
                grid[row as usize * side + column as usize] += weight / count as f64;
            }
        }
    }
    grid
}

/// The share of the measure that is in the wrong pixel.
fn misplaced(found: &[f64], expected: &[f64]) -> f64 {
    let apart: f64 = found.iter().zip(expected).map(|(a, b)| (a - b).abs()).sum();
    apart / 2.0 / expected.iter().sum::<f64>()
}

#[test]
fn every_preset_agrees_with_a_plain_chaos_game() {
    for name in System::preset_names() {
        let system = System::preset(name).unwrap();
        let found = shares(
            &Sampler::new(&system, framed(&system, SIDE), [SIDE; 2]).samples(4e5).run(),
            SIDE,
        );
        let error =
            misplaced(&found, &plain_chaos_game(&system, framed(&system, SIDE), SIDE, 2_000_000));
        assert!(error < 0.025, "{name}: {error}");
    }
}

#[test]
fn awkward_systems_agree_with_a_plain_chaos_game() {
    let rows = |rows: &[([f64; 6], f64)]| {
        System::new(rows.iter().map(|&(row, w)| Map::new(row).with_weight(w)).collect()).unwrap()
    };
    let shrink = [0.3, 0.0, 0.0, 0.3, 1.0, 0.0];
    for (name, system) in [
        ("unbounded", rows(&[(shrink, 0.6), ([1.1, -0.4, 0.4, 1.1, 0.0, 0.0], 0.4)])),
        ("mirror", rows(&[(shrink, 0.5), ([0.0, 1.0, 1.0, 0.0, 0.0, 0.0], 0.5)])),
        ("slow spiral", rows(&[(shrink, 0.01), ([0.95, -0.3, 0.3, 0.95, 0.0, 0.0], 0.99)])),
        (
            "slow overlap",
            rows(&[([0.9, -0.3, 0.3, 0.9, 0., 0.], 1.), ([0.95, 0., 0., 0.95, 1., 0.], 1.)]),
        ),
        (
            "slow twins",
            rows(&[
                (shrink, 0.1),
                ([0.94, -0.1, 0.1, 0.94, 0.0, 0.0], 0.6),
                ([0.94, -0.1, 0.1, 0.94, 0.01, 0.0], 0.3),
            ]),
        ),
        ("a line", rows(&[([0.5, 0., 0., 0., 0., 0.], 1.), ([0.5, 0., 0., 0., 1., 0.], 1.)])),
    ] {
        let found = shares(
            &Sampler::new(&system, framed(&system, SIDE), [SIDE; 2]).samples(4e6).run(),
            SIDE,
        );
        let error =
            misplaced(&found, &plain_chaos_game(&system, framed(&system, SIDE), SIDE, 2_000_000));
        assert!(error < 0.05, "{name}: {error}");
    }
}

#[test]
fn a_slow_map_that_has_just_split_spreads_as_in_a_plain_chaos_game() {
    let carpet = System::preset("sierpinski-carpet").unwrap();
    for (name, progress) in [("cyclosorus", 0.02), ("fishbone", 0.04)] {
        let fern = System::preset(name).unwrap();
        let system = Morph::new(&fern, &carpet, Pairing::Nearest).at(progress);
        let to_pixels = framed(&system, 640);
        let expected = plain_chaos_game(&system, to_pixels, 640, 10_000_000);
        for samples in [4e6, 2e7] {
            let density = Sampler::new(&system, to_pixels, [640; 2]).samples(samples).run();
            let error = misplaced(&shares(&density, 640), &expected);
            assert!(error < 0.05, "{name} with {samples} samples: {error}");
        }
    }
}

#[test]
fn a_zoom_into_overlapping_maps_agrees_with_a_plain_chaos_game() {
    let tree = System::preset("christmas-tree").unwrap();
    let to_pixels =
        Affine::translate((48.0, 48.0)) * Affine::scale(300.0) * Affine::translate((0.0, -2.0));
    let found = shares(&Sampler::new(&tree, to_pixels, [SIDE; 2]).samples(4e6).run(), SIDE);
    let error = misplaced(&found, &plain_chaos_game(&tree, to_pixels, SIDE, 30_000_000));
    assert!(error < 0.05, "{error}");
}

#[test]
fn the_square_is_even() {
    let square = System::preset("square").unwrap();
    let density = Sampler::new(&square, Affine::scale(SIDE as f64), [SIDE; 2]).samples(4e5).run();
    for (column, row) in (1..SIDE - 1).flat_map(|c| (1..SIDE - 1).map(move |r| (c, r))) {
        assert!((density.share(column, row) * (SIDE * SIDE) as f64 - 1.0).abs() < 0.02);
    }
}

#[test]
fn a_deep_zoom_holds_exactly_its_share() {
    let gasket = System::preset("sierpinski").unwrap();
    // The corner copy 30 levels down is 96 pixels wide, and holds 3⁻³⁰ of the measure.
    let to_pixels = Affine::translate((0.0, 8.0)) * Affine::scale(48.0 * 2f64.powi(30));
    let density = Sampler::new(&gasket, to_pixels, [SIDE, 56]).samples(1e5).run();
    assert!((shares(&density, SIDE).iter().sum::<f64>() * 3f64.powi(30) - 1.0).abs() < 0.03);
}

#[test]
fn tags_tell_which_map_was_last() {
    let gasket = System::preset("sierpinski").unwrap();
    let tags = [[1.0, 0.0, 0.0, 1.0], [0.0, 1.0, 0.0, 1.0], [0.0, 0.0, 1.0, 1.0]];
    let density = Sampler::new(&gasket, framed(&gasket, SIDE), [SIDE; 2]).tag_by_map(&tags).run();
    for channel in 0..3 {
        let sum: f64 = density.tags().iter().map(|tag| f64::from(tag[channel])).sum();
        assert!((sum * density.unit() - 1.0 / 3.0).abs() < 1e-3);
    }
    let width = density.columns().len();
    let mut right_half =
        density.tags().iter().enumerate().filter(|(i, _)| i % width > width / 2 + 2);
    assert!(right_half.all(|(_, tag)| tag[0] == 0.0));
}

#[test]
fn turns_mirrors_and_stretches_agree_with_a_plain_chaos_game() {
    let mut random = Random::new(14);
    let (cosine, sine) = (72f64.to_radians().cos(), 72f64.to_radians().sin());
    for (last, weight) in [
        ([cosine, -sine, sine, cosine, 0.0, 0.0], 8.0),
        ([0.6, 0.8, 0.8, -0.6, 0.0, 0.0], 2.0),
        ([1.2, 0.3, -0.2, 0.5, 0.0, 0.0], 1.0),
    ] {
        for _ in 0..3 {
            let mut shrinking = || {
                let row = [0.5, 0.4, 0.4, 0.5, 1.0, 1.0];
                Map::new(row.map(|most| most * (2.0 * random.fraction() - 1.0))).with_weight(1.0)
            };
            let maps = vec![shrinking(), shrinking(), Map::new(last).with_weight(weight)];
            let system = System::new(maps).unwrap();
            let to_pixels = framed(&system, SIDE);
            let found = shares(&Sampler::new(&system, to_pixels, [SIDE; 2]).run(), SIDE);
            let error = misplaced(&found, &plain_chaos_game(&system, to_pixels, SIDE, 4_000_000));
            assert!(error < 0.02, "{system:?}: {error}");
        }
    }
}

#[test]
fn a_pixel_is_the_same_in_whatever_band_it_is_drawn() {
    let tree = System::preset("christmas-tree").unwrap();
    // Few samples make some stamps blurred, and a pen reaches across the bands' borders.
    for (samples, radius) in [(4e6, 0.0), (1.0, 0.0), (4e6, 2.5)] {
        let sampler = Sampler::new(&tree, framed(&tree, 400), [400; 2]).samples(samples);
        let drawing = sampler.prepare().thickened(radius);
        let bands = [0..101, 101..102, 102..299, 299..400].map(|rows| drawing.draw(rows));
        let joined: Vec<_> = bands.iter().flat_map(Density::mass).copied().collect();
        assert!(joined == drawing.draw(0..400).mass(), "{samples} samples, radius {radius}");
    }
}

#[test]
fn thickening_keeps_the_mass() {
    let gasket = System::preset("sierpinski").unwrap();
    let drawing = Sampler::new(&gasket, framed(&gasket, SIDE), [SIDE; 2]).prepare().thickened(2.3);
    let total: f64 = shares(&drawing.draw(0..SIDE), SIDE).iter().sum();
    assert!((total - 1.0).abs() < 1e-3, "{total}");
}

/// The second picture finds the first one's recipe, and the later ones the second one's clouds.
#[test]
fn a_picture_is_the_same_whatever_was_drawn_before() {
    let maps = [
        [0.6, 0.1, -0.1, 0.6, 0.0, 0.0],
        [0.5, -0.3, 0.3, 0.5, 1.0, 0.2],
        [0.4, 0.0, 0.0, 0.7, 0.3, 1.0],
    ];
    let system = System::new(maps.map(Map::new).to_vec()).unwrap();
    let draw = |tolerance| {
        let sampler = Sampler::new(&system, framed(&system, SIDE), [SIDE; 2]);
        shares(&sampler.tolerance(tolerance).run(), SIDE)
    };
    let first = draw(0.013);
    for tolerance in [0.013, 0.012, 0.011, 0.014] {
        draw(tolerance);
        assert!(draw(0.013) == first, "after a tolerance of {tolerance}");
    }
}

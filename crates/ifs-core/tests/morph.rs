//! What must hold for every system in between.

use ifs_core::{Map, Morph, Pairing, Parts, System, Vec2};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn turned(degrees: f64) -> Map {
    let (scale, translate) = (Vec2::new(0.6, 0.6), Vec2::new(1.0, 0.0));
    Map::from_parts(Parts { scale, shear: 0.0, rotate: degrees, translate })
}

fn with_anchor(map: Map) -> System {
    System::new(vec![map, Map::new([0.3, 0.0, 0.0, 0.3, 0.0, 0.0])]).unwrap()
}

fn first_map(from: Map, to: Map, progress: f64) -> Map {
    Morph::new(&with_anchor(from), &with_anchor(to), Pairing::Index).at(progress).maps()[0].clone()
}

fn distance(a: &Map, b: &Map) -> f64 {
    a.coefficients().iter().zip(b.coefficients()).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

#[test]
fn a_matrix_turns_the_short_way_without_shrinking() {
    let row = |degrees| Map::new(turned(degrees).coefficients());
    let halfway = first_map(row(100.0), row(-100.0), 0.5);
    assert!((halfway.parts().rotate.abs() - 180.0).abs() < 1e-9);
    assert!((halfway.transform().determinant() - 0.36).abs() < 1e-12);
}

#[test]
fn a_mirror_turns_without_shrinking() {
    let mirror = |x: f64| Map::new([x, 0.0, 0.0, -x, 1.0, 0.0]);
    let halfway = first_map(mirror(0.5), mirror(-0.5), 0.5);
    assert!((halfway.transform().determinant() + 0.25).abs() < 1e-12);
}

#[test]
fn a_written_angle_is_literal() {
    assert!(distance(&first_map(turned(0.0), turned(360.0), 0.25), &turned(90.0)) < 1e-12);
}

#[test]
fn a_zero_column_does_not_spin() {
    let stem = |a| Map::new([a, 0.0, 0.0, 0.16, 0.0, 0.0]);
    for width in [0.1, -0.1, -1e-9] {
        let [_, b, c, d, ..] = first_map(stem(0.0), stem(width), 0.5).coefficients();
        assert!(b.abs() + c.abs() + (d - 0.16).abs() < 1e-12);
    }
}

#[test]
fn a_reordering_moves_nothing() {
    for system in System::preset_names().filter_map(System::preset) {
        let unnamed = |(map, &p): (&Map, &f64)| Map::new(map.coefficients()).with_weight(p);
        let reversed = system.maps().iter().zip(system.probabilities()).rev().map(unnamed);
        let reversed = System::new(reversed.collect()).unwrap();
        let between = Morph::new(&system, &reversed, Pairing::Nearest).at(0.37);
        assert!(between.maps().iter().zip(system.maps()).all(|(a, b)| distance(a, b) == 0.0));
    }
}

/// Contracting systems in any unit, singular maps and mirrors included.
fn contracting() -> impl Strategy<Value = System> {
    let entry = || prop_oneof![1 => Just(0.0), 3 => -1.0..1.0];
    let map = ([entry(), entry(), entry(), entry()], -1.0..1.0, -1.0..1.0, 0.1..0.99, 0.01..1.0);
    (prop::collection::vec(map, 2..6), 0.2..5.0).prop_map(|(maps, unit): (_, f64)| {
        let maps = maps.into_iter().map(
            |([a, b, c, d], e, f, norm, weight): ([f64; 4], f64, f64, f64, f64)| {
                let k = norm / Map::new([a, b, c, d, 0.0, 0.0]).contraction().max(0.1);
                Map::new([a * k, b * k, c * k, d * k, e * unit, f * unit]).with_weight(weight)
            },
        );
        System::new(maps.collect()).unwrap()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn between_contracting_systems_all_contract_and_change_continuously(
        from in contracting(),
        to in contracting(),
        pairing in prop_oneof![Just(Pairing::Nearest), Just(Pairing::Index)],
    ) {
        let morph = Morph::new(&from, &to, pairing);
        let most = from.contraction().max(to.contraction());
        for step in 0..50 {
            let start = f64::from(step) / 50.0;
            prop_assert!(morph.at(start).contraction() <= most + 1e-12);
            // Just after the step's start and just before its end, so both ends are covered.
            for (a, b) in [(start, start + 1e-9), (start + 0.02 - 1e-9, start + 0.02)] {
                let (a, b) = (morph.at(a), morph.at(b));
                prop_assert!(a.maps().iter().zip(b.maps()).all(|(a, b)| distance(a, b) < 1e-4));
                let mut weights = a.probabilities().iter().zip(b.probabilities());
                prop_assert!(weights.all(|(a, b)| (a - b).abs() < 1e-8));
            }
        }
        for (progress, end) in [(0.0, &from), (1.0, &to)] {
            prop_assert!(morph.at(progress).mean().unwrap().distance(end.mean().unwrap()) < 1e-9);
        }
    }
}

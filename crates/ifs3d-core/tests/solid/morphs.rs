//! From one system to another.

use ifs_core::Pairing;
use ifs3d_core::{DVec3, Map, Morph, Parts, System};

use crate::generated;

#[test]
fn a_morph_ends_where_it_should_and_contracts_on_the_way() {
    for seed in 0..30 {
        let ends = [seed, seed + 100].map(generated::system);
        let morph = Morph::new(&ends[0], &ends[1], Pairing::Nearest);
        for (end, system) in ends.iter().enumerate() {
            for (map, pair) in morph.at(end as f64).maps().iter().zip(morph.pairs()) {
                assert!(map.transform().abs_diff_eq(system.maps()[pair[end]].transform(), 1e-9));
            }
        }
        let most = ends[0].contraction().max(ends[1].contraction());
        assert!((1..10).all(|step| morph.at(f64::from(step) / 10.0).contraction() <= most + 1e-9));
    }
}

#[test]
fn a_map_turns_the_short_way_and_keeps_its_size() {
    let turned = |mirror: f64, degrees: f64| {
        let scale = DVec3::new(0.5 * mirror, 0.5, 0.5);
        Map::from_parts(Parts { scale, rotate: DVec3::Y * degrees, translate: DVec3::ZERO })
    };
    for (mirror, [from, halfway, to]) in
        [(1.0, [350.0, 10.0, 30.0]), (1.0, [0.0, 89.0, 178.0]), (-1.0, [100.0, 180.0, -100.0])]
    {
        let [from, to] =
            [from, to].map(|degrees| System::new(vec![turned(mirror, degrees)]).unwrap());
        let map = Morph::new(&from, &to, Pairing::Index).at(0.5).maps()[0].transform();
        assert!(map.abs_diff_eq(turned(mirror, halfway).transform(), 1e-5), "{map}");
    }
}

#[test]
fn a_fern_becomes_the_fir_without_collapsing() {
    let fir = System::preset("fir").unwrap();
    let flat = System::from(&ifs_core::System::preset("barnsley-fern").unwrap());
    for fern in [flat, System::preset("fern").unwrap()] {
        let morph = Morph::new(&fern, &fir, Pairing::Nearest);
        assert!(
            morph.pairs().contains(&[0, 0]) && morph.pairs().contains(&[1, 1]),
            "{:?}",
            morph.pairs()
        );
        for progress in (0..=10).map(|step| f64::from(step) / 10.0) {
            let height = morph.at(progress).bounds().transformed(morph.to_unit(progress)).size().y;
            assert!((0.8..1.2).contains(&height), "{height} at {progress}");
        }
    }
}

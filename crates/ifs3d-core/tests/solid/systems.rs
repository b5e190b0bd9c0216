//! Facts about systems.

use ifs3d_core::{DVec3, Map, Parts, System};

use crate::generated;

fn parts(scale: [f64; 3], rotate: [f64; 3], translate: [f64; 3]) -> Map {
    Map::from_parts(Parts {
        scale: scale.into(),
        rotate: rotate.into(),
        translate: translate.into(),
    })
}

#[test]
fn a_map_scales_and_then_turns_about_x_y_and_z() {
    // y is doubled, and goes to z, which goes to x, which goes to y.
    let map = parts([1.0, 2.0, 3.0], [90.0; 3], [10.0, 20.0, 30.0]).transform();
    assert!(map.transform_point3(DVec3::Y).abs_diff_eq(DVec3::new(10.0, 22.0, 30.0), 1e-12));
    let numbers = std::array::from_fn(|index| index as f64);
    assert_eq!(
        Map::new(numbers).transform().transform_point3(DVec3::X),
        DVec3::new(9.0, 13.0, 17.0)
    );
    assert_eq!(Map::new(numbers).coefficients(), numbers);
}

#[test]
fn a_matrix_is_unchanged_by_its_own_parts() {
    for map in (0..20).flat_map(|seed| generated::system(seed).maps().to_vec()) {
        let mut numbers = map.coefficients();
        numbers[1] += 0.2;
        let sheared = Map::new(numbers);
        assert!(
            sheared
                .clone()
                .with_parts(sheared.parts())
                .transform()
                .abs_diff_eq(sheared.transform(), 1e-12)
        );
    }
}

#[test]
fn presets_converge_and_have_their_known_dimensions_and_symmetries() {
    assert!(
        System::preset_names()
            .all(|name| System::preset(name).unwrap().check_convergence().is_ok())
    );
    for (name, dimension, symmetry) in [
        ("sponge", 2.726_833, 90.0),
        ("pyramid", 2.321_928, 90.0),
        ("tetrahedron", 2.0, 120.0),
        ("octahedron", 2.584_963, 90.0),
        ("dodecahedron", 2.329_622, 180.0),
    ] {
        let system = System::preset(name).unwrap();
        assert!((system.similarity_dimension().unwrap() - dimension).abs() < 1e-5, "{name}");
        assert_eq!(system.symmetry(), symmetry, "{name}");
    }
}

#[test]
fn the_bounds_hold_a_long_chaos_game_and_little_more() {
    for system in (0..20).map(generated::system) {
        let game =
            ifs3d_core::Bounds::around(system.chaos_game(1).take(100_000).map(|visit| visit.point));
        let own = system.bounds();
        let beyond = [own.min - game.min, game.max - own.max].map(|by| by / own.length());
        assert!(
            beyond.iter().all(|by| by.max_element() < 0.005 && by.min_element() > -0.06),
            "{beyond:?}"
        );
    }
}

#[test]
fn a_flat_system_stays_in_its_plane() {
    let flat = ifs_core::System::preset("barnsley-fern").unwrap();
    let (bounds, own) = (System::from(&flat).bounds(), flat.bounds());
    assert!(bounds.min.abs_diff_eq(DVec3::new(own.x0, own.y0, 0.0), 0.05));
    assert!(bounds.max.abs_diff_eq(DVec3::new(own.x1, own.y1, 0.0), 0.05));
}

#[test]
fn a_system_converges_if_it_shrinks_on_average() {
    let with = |scale: [f64; 3]| {
        let maps = [parts(scale, [0.0; 3], [1.0; 3]), parts([0.5; 3], [0.0; 3], [0.0; 3])];
        System::new(maps.map(|map| map.with_weight(1.0)).into()).unwrap().check_convergence()
    };
    assert!(with([1.4, 0.1, 0.1]).is_ok());
    assert_eq!(with([0.1, 0.1, 2.2]).unwrap_err().to_string(), "map 1 stretches by 2.200");
}

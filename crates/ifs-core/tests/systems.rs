//! Presets against reference values, and which systems converge.

use ifs_core::{Address, Map, Point, System, SystemError};

fn preset(name: &str) -> System {
    System::preset(name).unwrap()
}

fn system(rows: &[[f64; 7]]) -> System {
    let map =
        |&[a, b, c, d, e, f, weight]: &[f64; 7]| Map::new([a, b, c, d, e, f]).with_weight(weight);
    System::new(rows.iter().map(map).collect()).unwrap()
}

#[test]
fn presets_have_their_bounds_and_mean_points() {
    let peak = 3f64.sqrt() / 6.0;
    for (name, expected) in [
        ("barnsley-fern", [-2.1819, 2.6558, 0.0, 9.9983, 0.7968, 6.1676]),
        ("christmas-tree", [-1.0, 1.0, 0.0, 10.0, 0.0, 3.5233]),
        ("sierpinski", [0.0, 2.0, 0.0, 1.0, 1.0, 0.3333]),
        ("cyclosorus", [-1.4862, 1.4760, -0.5333, 7.0955, 0.0314, 2.0287]),
        ("culcita", [-1.5541, 1.5541, -0.1867, 5.7923, 0.1931, 3.2878]),
        ("fishbone", [-0.8264, 0.8222, -0.5333, 7.1358, 0.0070, 1.9623]),
        ("square", [0.0, 1.0, 0.0, 1.0, 0.5, 0.5]),
        ("sierpinski-carpet", [0.0, 1.0, 0.0, 1.0, 0.5, 0.5]),
        ("devils-staircase", [0.0, 1.0, 0.0, 1.0, 0.5, 0.5]),
        ("koch-curve", [0.0, 1.0, 0.0, peak, 0.5, peak / 3.0]),
        ("heighway-dragon", [-1.0 / 3.0, 7.0 / 6.0, -1.0 / 3.0, 2.0 / 3.0, 0.4, 0.2]),
        ("levy-curve", [-0.5, 1.5, -0.25, 1.0, 0.5, 0.5]),
    ] {
        let (bounds, mean) = (preset(name).bounds(), preset(name).mean().unwrap());
        let found = [bounds.x0, bounds.x1, bounds.y0, bounds.y1, mean.x, mean.y];
        assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-4), "{name}: {found:?}");
    }
}

#[test]
fn the_chaos_game_stays_in_bounds_and_averages_to_the_mean() {
    let fern = preset("barnsley-fern");
    let bounds = fern.bounds().inflate(1e-5, 1e-5);
    let visits: Vec<_> = fern.chaos_game(7).take(400_000).collect();
    assert!(visits.iter().all(|visit| bounds.contains(visit.point)));
    let mean = visits.iter().fold(Point::ZERO, |sum, visit| sum + visit.point.to_vec2() / 4e5);
    assert!(mean.distance(Point::new(0.7968, 6.1676)) < 0.04);
    let fronds = visits.iter().filter(|visit| visit.map == 1).count();
    assert!((fronds as f64 / 4e5 - 0.85).abs() < 0.003);
}

#[test]
fn dimensions_are_known_for_similarities_only() {
    let dimension = |name| preset(name).similarity_dimension();
    assert!((dimension("sierpinski").unwrap() - 3f64.log2()).abs() < 1e-9);
    assert!((dimension("koch-curve").unwrap() - 4f64.log(3.0)).abs() < 1e-9);
    assert_eq!(dimension("barnsley-fern"), None);
}

#[test]
fn contraction_on_average_is_enough() {
    let halve = [0.5, 0.0, 0.0, 0.5, 1.0, 0.0, 0.6];
    let unbounded = system(&[halve, [1.3, 0.0, 0.0, 1.3, 0.0, 1.0, 0.4]]);
    assert_eq!(unbounded.check_convergence(), Ok(()));
    assert!(unbounded.bounds().width() < 30.0);
    // Each map has norm 2, yet its square halves everything.
    let swapping = |e| [0.0, 2.0, 0.25, 0.0, e, 0.0, 0.5];
    assert_eq!(system(&[swapping(0.0), swapping(1.0)]).check_convergence(), Ok(()));
}

#[test]
fn divergence_names_the_maps_at_fault() {
    let halve = [0.5, 0.0, 0.0, 0.5, 1.0, 0.0, 0.1];
    let error = system(&[halve, [0.9, 0.9, 0.9, 0.9, 0.0, 0.0, 0.9]]).check_convergence();
    assert_eq!(error.unwrap_err().to_string(), "map 2 stretches by 1.800");
    let walk = system(&[[1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 1.0], [0.0, 1.0, 1.0, 0.0, 0.0, 0.0, 1.0]]);
    assert!(walk.check_convergence().is_err());
    let rarely_reset =
        system(&[[0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.01], [2.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.99]]);
    assert!(rarely_reset.check_convergence().is_err());
}

#[test]
fn missing_weights_follow_area_with_a_floor() {
    let maps = preset("barnsley-fern").maps().iter().map(|m| Map::new(m.coefficients())).collect();
    let fern = System::new(maps).unwrap();
    let [stem, frond, left, _] = fern.probabilities() else { panic!("four maps") };
    assert!((0.005..0.02).contains(stem));
    assert!((frond / left - 0.7241 / 0.1038).abs() < 1e-9);
}

#[test]
fn bad_numbers_are_refused() {
    let map = || Map::new([0.5, 0.0, 0.0, 0.5, 0.0, 0.0]);
    let error = |maps| System::new(maps).unwrap_err();
    assert_eq!(error(vec![]), SystemError::Empty);
    assert_eq!(error(vec![map(), map().with_weight(-1.0)]), SystemError::NegativeWeight(2));
    assert_eq!(error(vec![map().with_weight(0.0)]), SystemError::ZeroWeights);
    assert_eq!(error(vec![Map::new([f64::NAN; 6])]), SystemError::NotFinite(1));
}

#[test]
fn addresses_name_points_and_the_summit_is_on_top() {
    assert_eq!(preset("sierpinski").point_at(&Address(vec![2, 1])), Point::new(1.5, 0.5));
    for system in System::preset_names().map(preset) {
        let (top, bounds) = (system.point_at(&system.summit()), system.bounds());
        assert!(bounds.y1 - top.y < 0.01 * bounds.height(), "{top} in {bounds}");
    }
}

#[test]
fn thousands_of_maps_have_the_bounds_of_their_fixed_points() {
    // Under maps that only scale and move, the fixed points are the furthest out.
    let mut random = ifs_core::Random::new(1);
    let fixed: Vec<_> = (0..5000).map(|_| (random.fraction(), random.fraction())).collect();
    let maps = fixed.iter().map(|(x, y)| Map::new([0.02, 0.0, 0.0, 0.02, 0.98 * x, 0.98 * y]));
    let bounds = System::new(maps.collect()).unwrap().bounds();
    let (right, top) =
        fixed.iter().fold((0f64, 0f64), |most, point| (most.0.max(point.0), most.1.max(point.1)));
    assert!((bounds.x1 - right).abs() < 1e-9 && (bounds.y1 - top).abs() < 1e-9);
}

#[test]
fn the_tail_power_tells_how_a_chaos_game_thins_out() {
    let maps = [([0.3, 0.0, 0.0, 0.3, 1.0, 0.0], 0.4), ([1.2, 0.0, 0.0, 0.5, 0.0, 0.0], 0.6)];
    let maps = maps.map(|(row, weight)| Map::new(row).with_weight(weight));
    let system = System::new(maps.into()).unwrap();
    let beyond = |distance: f64| {
        system.chaos_game(0).take(4_000_000).filter(|visit| visit.point.x > distance).count() as f64
    };
    let measured = (beyond(10.0) / beyond(30.0)).ln() / 3f64.ln();
    assert!((measured / system.tail_power() - 1.0).abs() < 0.1, "{measured}");
    assert_eq!(System::preset("barnsley-fern").unwrap().tail_power(), f64::INFINITY);
}

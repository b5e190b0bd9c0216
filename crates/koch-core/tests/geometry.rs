//! Curves against their closed forms.

use koch_core::{Affine, Curve, Direction, Generator, Point, Rect, Shape, ShapeError};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn koch(shape: Shape) -> Curve {
    Curve::new(shape, Generator::koch(), Direction::Outward)
}

fn points(pairs: &[(f64, f64)]) -> Vec<Point> {
    pairs.iter().copied().map(Point::from).collect()
}

fn area(vertices: &[Point]) -> f64 {
    vertices.windows(2).map(|e| e[0].x * e[1].y - e[1].x * e[0].y).sum::<f64>() / 2.0
}

fn lengths(vertices: &[Point]) -> impl Iterator<Item = f64> {
    vertices.windows(2).map(|edge| edge[0].distance(edge[1]))
}

#[test]
fn the_peak_is_to_the_right_of_travel() {
    let east = Shape::path(points(&[(0.0, 0.0), (1.0, 0.0)])).unwrap();
    assert!(koch(east).vertices(1.0)[2].distance(Point::new(0.5, -0.288_675)) < 1e-6);
    assert!(koch(Shape::segment()).vertices(1.0)[2].distance(Point::new(0.5, 0.288_675)) < 1e-6);
}

#[test]
fn the_snowflake_has_its_edges_perimeter_and_area() {
    let snowflake = koch(Shape::triangle());
    let root3 = 3f64.sqrt();
    assert!(snowflake.vertices(0.0)[0].distance(Point::new(root3 / 2.0, -0.5)) < 1e-12);
    for n in 0..=6 {
        let vertices = snowflake.vertices(f64::from(n));
        assert_eq!(vertices.len(), 3 * 4usize.pow(n as u32) + 1);
        assert_eq!(vertices.len() as u64, snowflake.vertex_count(f64::from(n)));
        assert_eq!(vertices.first(), vertices.last());
        let perimeter = 3.0 * root3 * (4f64 / 3.0).powi(n);
        assert!((lengths(&vertices).sum::<f64>() - perimeter).abs() < 1e-9);
        let expected = 0.75 * root3 * (8.0 - 3.0 * (4f64 / 9.0).powi(n)) / 5.0;
        assert!((area(&vertices) - expected).abs() < 1e-9);
    }
}

#[test]
fn area_grows_continuously_and_monotonically() {
    let snowflake = koch(Shape::triangle());
    let areas: Vec<_> =
        (0..=400).map(|i| area(&snowflake.vertices(f64::from(i) / 100.0))).collect();
    // The first level adds a third of the triangle's 1.299, so 0.00433 a step.
    assert!(areas.windows(2).all(|pair| pair[1] > pair[0] && pair[1] - pair[0] < 0.0044));
}

#[test]
fn named_generators_have_their_areas() {
    let square = || Shape::polygon(points(&[(0., 0.), (1., 0.), (1., 1.), (0., 1.)])).unwrap();
    let grown =
        |generator, direction| area(&Curve::new(square(), generator, direction).vertices(1.));
    assert!((grown(Generator::quadratic(), Direction::Outward) - 13.0 / 9.0).abs() < 1e-12);
    assert!((grown(Generator::quadratic(), Direction::Inward) - 5.0 / 9.0).abs() < 1e-12);
    assert!((grown(Generator::minkowski(), Direction::Outward) - 1.0).abs() < 1e-12);
}

#[test]
fn an_outline_costs_the_same_at_any_depth_and_zoom() {
    let curve = koch(Shape::segment());
    let view = Rect::new(-500.0, -500.0, 500.0, 500.0);
    let count = |depth, zoom: f64| curve.outline(depth, Affine::scale(500.0 * zoom), view).len();
    assert_eq!(count(1e9, 1.0), count(7.0, 1.0));
    assert!(count(1e9, 3f64.powi(19)) < 2 * count(1e9, 1.0));
}

#[test]
fn degenerate_input_is_refused() {
    let there_and_back = points(&[(0.0, 0.0), (1.0, 0.0), (1.0, 0.0), (0.0, 0.0)]);
    assert_eq!(Shape::polygon(there_and_back), Err(ShapeError::ShortPolygon(2)));
    assert_eq!(Shape::path(points(&[(0.0, f64::NAN), (1.0, 0.0)])), Err(ShapeError::NotFinite));
    assert!(Generator::polyline(points(&[(0.0, 0.0), (0.5, 2.0), (1.0, 0.0)])).is_err());
    assert!(Generator::polyline(points(&[(0.0, 0.0), (0.5, 0.2), (0.9, 0.0)])).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_bump_has_four_equal_pieces(angle in 0.0..90.0) {
        let curve = Curve::new(Shape::segment(), Generator::bump(angle), Direction::Outward);
        let expected = 0.5 / (1.0 + f64::to_radians(angle).cos());
        prop_assert!(lengths(&curve.vertices(1.0)).all(|length| (length - expected).abs() < 1e-12));
    }

    #[test]
    fn winding_makes_no_difference(
        corners in prop::collection::vec((-9.0..9.0, -9.0..9.0), 3..7),
        depth in 0.0..3.0,
    ) {
        let forward = points(&corners);
        let mut backward = forward.clone();
        backward[1..].reverse();
        let grow = |vertices| koch(Shape::polygon(vertices).unwrap()).vertices(depth);
        prop_assert_eq!(grow(forward), grow(backward));
    }
}

#[test]
fn a_part_of_an_outline_has_that_share_of_its_length() {
    let length = |points: &[Point]| points.windows(2).map(|e| e[0].distance(e[1])).sum::<f64>();
    let uneven = [(0.0, 0.0), (0.2, 0.0), (0.5, 0.4), (1.0, 0.0)].map(Point::from).to_vec();
    let (to_pixels, view) = (Affine::scale(1e4), Rect::new(-1e6, -1e6, 1e6, 1e6));
    for generator in [Generator::koch(), Generator::polyline(uneven).unwrap()] {
        let curve = Curve::new(Shape::rectangle(), generator, Direction::Outward);
        let whole = curve.outline(3.4, to_pixels, view);
        for share in [0.0, 0.013, 0.5, 0.77, 0.999] {
            let part = curve.outline_until(share, 3.4, to_pixels, view);
            assert!((length(&part) / length(&whole) - share).abs() < 1e-9, "{share}");
            assert_eq!(part[..part.len() - 1], whole[..part.len() - 1]);
        }
    }
}

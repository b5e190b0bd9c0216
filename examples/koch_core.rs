//! Grows Koch's snowflake, and compares its perimeter and area with their closed forms.
//!
//! Run it with `cargo run --example koch_core`.

use koch_core::{Curve, Direction, Generator, Point, Shape};

fn main() {
    let snowflake = Curve::new(Shape::triangle(), Generator::koch(), Direction::Outward);
    let triangle = snowflake.vertices(0.0);

    println!("depth  edges  perimeter    area  (against the triangle's)");
    for depth in 0..=5 {
        // The first vertex comes again at the end.
        let vertices = snowflake.vertices(f64::from(depth));
        let edges = vertices.len() - 1;
        let perimeter = perimeter(&vertices) / perimeter(&triangle);
        let area = area(&vertices) / area(&triangle);
        println!("{depth:5}  {edges:5}  {perimeter:9.4}  {area:6.4}");

        // The perimeter grows by a third at every step, while the area tends to 8/5.
        assert!((perimeter - (4.0f64 / 3.0).powi(depth)).abs() < 1e-9);
        assert!((area - (8.0 - 3.0 * (4.0f64 / 9.0).powi(depth)) / 5.0).abs() < 1e-9);
    }
}

fn perimeter(vertices: &[Point]) -> f64 {
    vertices.windows(2).map(|edge| edge[0].distance(edge[1])).sum()
}

/// The shoelace formula.
fn area(vertices: &[Point]) -> f64 {
    vertices.windows(2).map(|edge| edge[0].to_vec2().cross(edge[1].to_vec2())).sum::<f64>() / 2.0
}

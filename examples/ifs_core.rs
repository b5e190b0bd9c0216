//! Builds Sierpiński's triangle from its three maps, samples it, and prints it as text.
//!
//! Run it with `cargo run --example ifs_core`.

use std::error::Error;

use ifs_core::{Affine, Map, Sampler, System};

const COLUMNS: usize = 64;
const ROWS: usize = 32;

fn main() -> Result<(), Box<dyn Error>> {
    // Each map halves the plane and moves it by (e, f): x' = x/2 + e, y' = y/2 + f.
    let half = |e, f| Map::new([0.5, 0.0, 0.0, 0.5, e, f]);
    let triangle = System::new(vec![half(0.0, 0.0), half(0.5, 0.0), half(0.25, 0.5)])?;

    let dimension = triangle.similarity_dimension().ok_or("the maps are not similarities")?;
    println!("dimension {dimension:.6}; log 3 / log 2 is {:.6}", 3f64.log2());
    assert!((dimension - 3f64.log2()).abs() < 1e-9);

    // The attractor fills the unit square, with y up. Rows run down, and a pixel is left free on
    // each side for the filter to spread into.
    let (width, height) = ((COLUMNS - 2) as f64, (ROWS - 2) as f64);
    let to_pixels = Affine::new([width, 0.0, 0.0, -height, 1.0, height + 1.0]);
    let density = Sampler::new(&triangle, to_pixels, [COLUMNS, ROWS]).run();

    let mut total = 0.0;
    for row in 0..ROWS {
        let shares: Vec<f64> = (0..COLUMNS).map(|column| density.share(column, row)).collect();
        total += shares.iter().sum::<f64>();
        let is_dense = |share: f64| share > 1.5 / (COLUMNS * ROWS) as f64;
        let line: String = shares.iter().map(|&s| if is_dense(s) { '#' } else { ' ' }).collect();
        println!("{}", line.trim_end());
    }
    println!("the pixels hold {total:.4} of the measure");
    assert!((total - 1.0).abs() < 1e-3);
    Ok(())
}

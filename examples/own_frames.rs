//! Sends frames of its own, with no scene, to the GIF, APNG and sequence encoders.
//!
//! Run it with `cargo run --example own_frames`. Add `-- video` for MP4 and WebM too, which need
//! ffmpeg. Everything is written under `out/`.

use std::f64::consts::TAU;
use std::path::Path;

use render::{Clip, Error, Export, Image, Output};

const SIDE: usize = 160;
const FRAMES: usize = 25;
const FPS: f64 = 25.0;

/// Pixels from one ring to the next.
const WAVELENGTH: f64 = 24.0;

/// Rings that spread from the middle, by one wavelength in each loop.
fn ripples(number: usize) -> Result<Image, Error> {
    let (middle, phase) = (SIDE as f64 / 2.0, number as f64 / FRAMES as f64);
    let mut pixels = Vec::new();
    for y in 0..SIDE {
        for x in 0..SIDE {
            let radius = (x as f64 - middle).hypot(y as f64 - middle);
            let wave = (TAU * (radius / WAVELENGTH - phase)).sin();
            pixels.push([20, (130.0 + 80.0 * wave) as u8, 200, 255]);
        }
    }
    Image::from_pixels([SIDE, SIDE], pixels)
}

fn main() -> Result<(), Error> {
    // It loops and is opaque; `playing_once` and `with_transparency` would change that.
    let clip = Clip::of_function([SIDE, SIDE], FRAMES, FPS, &ripples)?;

    // The ending of the path chooses the encoder.
    let mut paths = vec!["out/own_frames.gif", "out/own_frames.apng", "out/own_frames/"];
    if std::env::args().any(|argument| argument == "video") {
        paths.extend(["out/own_frames.mp4", "out/own_frames.webm"]);
    }
    for path in paths {
        let summary = Export::default().run(&clip, &Output::new(Path::new(path))?)?;
        println!("wrote {path}: {} frames, {} bytes", summary.frames, summary.bytes);
    }
    Ok(())
}

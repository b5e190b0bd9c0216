//! The library without its disk features, as a WebAssembly module. `run.mjs` calls it.
//!
//! Each function takes an index into the examples, and returns the address of a file's bytes, with
//! their length in the four bytes before them.

use fernfall::{Format, Overrides, Scene, examples};

/// A PNG of one frame.
#[unsafe(no_mangle)]
pub extern "C" fn frame(example: usize, index: usize) -> *const u8 {
    let scene = load(example, None);
    hand_over(&fernfall::draw(&scene, scene.timeline().time_of(index)).to_png())
}

/// A GIF of the whole clip, so many pixels wide.
#[unsafe(no_mangle)]
pub extern "C" fn gif(example: usize, width: u32) -> *const u8 {
    hand_over(&fernfall::export(&load(example, Some(width)), Format::Gif).unwrap())
}

fn load(example: usize, width: Option<u32>) -> Scene {
    let mut overrides = Overrides::default();
    overrides.width = width;
    Scene::load(&examples::ALL[example].source(), &overrides).unwrap()
}

fn hand_over(bytes: &[u8]) -> *const u8 {
    [&(bytes.len() as u32).to_le_bytes(), bytes].concat().leak().as_ptr()
}

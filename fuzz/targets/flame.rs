//! Any text gives flames or problems that point into it, and a flame that is read can be drawn.

#![no_main]

use flame_core::{Renderer, file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    for entry in file::entries(&text).take(2) {
        let _ = entry.name();
        let problems = match entry.read() {
            Ok(file::Saved { flame, warnings, .. }) => {
                let size = [6, 4];
                Renderer::new(&flame, flame.camera.to_pixels(size), size).samples(200).run();
                warnings
            }
            Err(problem) => vec![problem],
        };
        assert!(problems.iter().all(|problem| text.is_char_boundary(problem.offset)));
    }
});

//! Any text, in either notation, gives systems or problems that point into it, and a system that
//! can be grown has finite bounds.

#![no_main]

use lsystem_core::{Figure, Growth, Problem, System, Textbook, fractint};

fn check(text: &str, outcome: Result<System, Problem>) {
    match outcome {
        Ok(system) => {
            let figure = Figure::new(&system, Growth::of(&system, 3.5)).ok();
            assert!(
                figure.and_then(|figure| figure.bounds()).is_none_or(|bounds| bounds.is_finite())
            );
        }
        Err(problem) => assert!(text.is_char_boundary(problem.offset)),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    for entry in fractint::entries(&text).take(3) {
        check(&text, entry.read().map(|(system, _)| system));
    }
    let mut textbook = Textbook::new("FX", 25.0);
    for line in text.lines() {
        if let Err(problem) = textbook.add_line(line) {
            check(line, Err(problem));
        }
    }
    let _ = textbook.warnings();
    check("FX", textbook.finish());
});

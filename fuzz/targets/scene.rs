//! Any bytes give a scene that can describe its frames, or errors that can be shown.

#![no_main]

use scene::{Overrides, Scene, Severity, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::from_reader("fuzz", bytes) else { return };
    let mut overrides = Overrides::default();
    overrides.set.extend(
        source.text().lines().filter_map(|line| line.strip_prefix("#set ")).map(String::from),
    );
    match Scene::load(&source, &overrides) {
        Ok(scene) => drop(scene.frame(0.4 * scene.timeline().duration().unwrap_or(0.0))),
        Err(failure) => {
            assert!(failure.diagnostics.iter().any(|found| found.severity == Severity::Error));
            for place in failure.diagnostics.iter().filter_map(|found| found.place.as_ref()) {
                assert!(place.split_line().1.starts_with(place.token()));
            }
        }
    }
});

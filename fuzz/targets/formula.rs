//! Any text, as a formula or in a template, gives finite numbers or errors that can be shown.

#![no_main]

use scene::frame::Element;
use scene::{Overrides, Scene, Source};

const SCENE: &str = "
duration: 1s
fps: 4
vars: {a: 2, b: a * t}
layers: [{type: shape, dash: 5, repeat: {count: 2, delay: 0.1}}, {type: text}]
";

/// Each way in which a formula is read.
const KEYS: [&str; 5] =
    ["shape.dash_offset", "shape.from", "shape.stroke", "vars.a", "text.template"];

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (key, text) = (KEYS[usize::from(input.0) % KEYS.len()], input.1);
    let mut overrides = Overrides::default();
    overrides.set.push(format!("{key}='{}'", text.replace('\'', "''")));
    match Scene::load(&Source::new("fuzz", SCENE), &overrides) {
        Ok(scene) => {
            for item in scene.frame(0.37).items {
                let Element::Group(copy) = item.element else { continue };
                for item in copy.items {
                    let Element::Path(path) = item.element else { continue };
                    assert!(path.stroke.is_none_or(|stroke| stroke.dash_offset.is_finite()));
                }
            }
        }
        Err(failure) => {
            assert!(!failure.diagnostics.is_empty());
            for place in failure.diagnostics.iter().filter_map(|found| found.place.as_ref()) {
                assert!(place.split_line().1.starts_with(place.token()));
            }
        }
    }
});

//! Layers that are each within their limits, and together too much.

use scene::{Overrides, Scene, Source};

use crate::support::load;

fn many(layer: &str, count: usize) -> String {
    format!("x-layer: &layer {layer}\nlayers: [{}]", vec!["*layer"; count].join(", "))
}

#[test]
fn too_much_in_all_is_refused_by_its_cause() {
    let morph = |key: usize| format!("{{at: {key}ms, system: {}}}", ["square", "culcita"][key % 2]);
    let morphs = (0..5000).map(morph).collect::<Vec<_>>().join(", ");
    let page = "word ".repeat(2000);
    for (scene, saying) in [
        (many("{type: snow, count: 500000, size: 2}", 256), "flakes, the scene has more to draw"),
        (many("{type: ifs, style: dots, points: 2e7}", 6), "dots, the scene has more to draw"),
        (
            many("{type: ifs, style: iterate, start: cloud, depth: 200, points: 2e7}", 1),
            "`iterate`",
        ),
        (
            many("{type: ifs}", 256) + "\nsize: 8192x8192",
            "figures at this size, the scene has more",
        ),
        (many("{type: ifs, samples: 1e10}", 11), "`samples`, the scene has more to draw"),
        (many("{type: ifs, lights: 2000, ornaments: 2000}", 256), "more to prepare"),
        (many(&format!("{{type: text, text: {page}}}"), 256), "characters"),
        (many("{type: ifs, style: iterate, depth: 200, repeat: 200}", 1), "copies, the scene"),
        (many("{type: ifs, rotation: i, repeat: 10000}", 1), "copies that differ, the scene"),
        (many(&format!("{{type: ifs, keyframes: [{morphs}]}}"), 1), "morphs, the scene has more"),
    ] {
        let source = Source::new("test", &format!("duration: 5s\n{scene}"));
        let failure = Scene::load(&source, &Overrides::default()).err().unwrap().to_string();
        assert!(failure.contains(saying), "{saying}: {failure}");
    }
}

#[test]
fn a_scene_that_was_first_only_counted_is_whole() {
    let layer = "{type: ifs, system: sierpinski, ornaments: 1}";
    let frame = |count| load(&many(layer, count)).frame(0.0);
    let (few, counted) = (frame(3), frame(150));
    assert_eq!(counted.items.len(), 50 * few.items.len());
    assert!(counted.items.starts_with(&few.items), "the seeds are those of a single reading");
}

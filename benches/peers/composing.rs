//! What groups, repeats and effects cost.

use crate::bench::{Bench, Target, best_times, frame_rate, renderer};

const FULL_HD: [u32; 2] = [1920, 1080];

/// Each fern sways in its own phase and has its own glow, so that none can stand in for another.
const TWELVE_FERNS: &str = "
size: 1920x1080
duration: 4s
layers:
  - type: ifs
    box: 0.46
    position: [0.5, 0.26]
    adjust: {frond: {rotate: -2.7 + 3 * wave(1)}}
    glow: true
    repeat: {count: 12, rotate: 30, delay: 0.1s}
";

pub(crate) fn measure(bench: &mut Bench) {
    bench.record(
        "Twelve swaying ferns, each with a glow, at 1920 × 1080",
        frame_rate(TWELVE_FERNS, FULL_HD),
        " fps",
        Target::AtLeast(30.0),
    );
    let blurred = [2, 20, 200, 2000].map(|blur| {
        let layer = format!("{{type: shape, shape: rectangle, box: 1.5, blur: {blur}}}");
        renderer(&format!("{{size: 1920x1080, layers: [{layer}]}}"), FULL_HD)
    });
    let [narrow, wider @ ..] = best_times::<4>(9, |index| drop(blurred[index].draw(0.0)));
    bench.record(
        "A whole canvas's blur of 20, 200 or 2000 pixels against 2, the slowest",
        wider.into_iter().fold(0.0, f64::max) / narrow,
        "×",
        Target::AtMost(1.1),
    );
    let card = |group: &str| {
        let tree = "{type: ifs, system: christmas-tree, fit: stretch, box: [0.4, 0.9], glow: true}";
        let layers =
            format!("{{type: snow}}, {{type: group, {group}, layers: [{tree}, {{type: snow}}]}}");
        frame_rate(&format!("{{size: 1920x1080, duration: 2s, layers: [{layers}]}}"), FULL_HD)
    };
    bench.record(
        "A still tree in a group with moving snow, speed against the group turning",
        card("rotation: 5") / card("rotation: 5 + wave(1)"),
        "×",
        Target::AtLeast(3.0),
    );
}

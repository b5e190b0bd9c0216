//! An L-system against `koch`, on the same million segments; and `compress` as pictures grow.

use render::{Quality, draw_frame};
use scene::{Overrides, Scene, Source};

use crate::bench::{Bench, Target, best_times, race, run};

pub(crate) fn measure(bench: &mut Bench) {
    segments(bench);
    compression(bench);
}

/// Cesàro's curve nearly fills its triangle, so that few segments are too small to draw. Four such
/// curves of depth 9 have 1,048,576.
fn segments(bench: &mut Bench) {
    let system = "{axiom: F+F+F+F, rules: {F: F+F--F+F}, angle: 90}";
    let layers = [
        "type: koch, shape: box, direction: inward, angle: 90".to_owned(),
        format!("type: lsystem, system: {system}"),
        format!("type: lsystem, system: {system}, taper: 0.5, stroke: [red, blue]"),
    ];
    let scenes = layers.map(|layer| {
        let pen = if layer.contains("stroke") { "" } else { ", stroke: white" };
        let text = format!("{{size: 1920x1080, layers: [{{{layer}{pen}, depth: 9, box: 0.98}}]}}");
        Scene::load(&Source::new("bench", &text), &Overrides::default()).unwrap()
    });
    let [koch, plain, colored] = best_times(9, |index| {
        drop(draw_frame(&scenes[index].frame(0.0), Quality::Normal).unwrap())
    });
    bench.record("A million segments at 1080p", plain * 1e3, " ms", Target::None);
    bench.record("That against `koch`", plain / koch, "×", Target::AtMost(2.0));
    bench.record("With a gradient and a taper, against `koch`", colored / koch, "×", Target::None);
}

/// On the snow card, tiled, so that both pictures are equally detailed.
fn compression(bench: &mut Bench) {
    run(&mut bench.render("snow --size 500 --at 0 -o card.png"));
    for (name, across, down) in [("small", 2, 1), ("large", 8, 6)] {
        let place = format!(
            "['(mod(i, {across}) + 0.5) / {across}', '(floor(i / {across}) + 0.5) / {down}']"
        );
        let (size, count) = (format!("[{}, {}]", 500 * across, 500 * down), across * down);
        let layer = format!(
            "type: image, file: card.png, repeat: {count}, box: [1, {}], position: {place}",
            1.0 / f64::from(down)
        );
        bench.write(
            "tiles.yaml",
            &format!("{{size: {size}, background: black, layers: [{{{layer}}}]}}"),
        );
        run(&mut bench.render(&format!("tiles.yaml -o {name}.png")));
    }
    let compress = |name| {
        bench.command(env!("CARGO_BIN_EXE_fernfall"), &format!("compress {name}.png -o it.pifs"))
    };
    let [small, large] = race(3, ["small", "large"].map(compress));
    bench.record("Compressing 12 megapixels", large, " s", Target::None);
    bench.record(
        "That against 0.5, for each pixel",
        large / small / 24.0,
        "×",
        Target::AtMost(1.2),
    );
}

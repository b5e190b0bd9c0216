//! Figures in space: their speed, their error and their memory.

use serde_json::json;

use crate::bench::{Bench, Target, quantile, race, run};
use crate::generated_in_space;
use crate::picture::Picture;
use crate::release::BINARY;

const GENERATED: u64 = 30;

/// The `spacing` of a picture that counts as converged.
const CONVERGED: f64 = 0.1;

pub(crate) fn measure(bench: &mut Bench) {
    let theirs = bench.command(BINARY, "render --quiet blizzard -o theirs.gif");
    let [ours, theirs] = race(4, [bench.render("fir-card -o ours.gif"), theirs]);
    println!("\n`fir-card` to GIF: {ours:.2} s, and {theirs:.2} s for the released `blizzard`");
    bench.record(
        "`fir-card` to GIF, time against that `blizzard`",
        ours / theirs,
        "×",
        Target::AtMost(2.5),
    );

    errors(bench);
    for (output, most) in
        [("--size 1920x1080 -o big.gif", 400.0), ("--size 4096x4096 --at 0 -o big.png", 1000.0)]
    {
        let memory = bench.peak_megabytes(&bench.render(&format!("fir-card {output}")));
        bench.record(
            &format!("Peak memory of `fir-card {output}`"),
            memory,
            " MB",
            Target::AtMost(most),
        );
    }
}

fn errors(bench: &mut Bench) {
    let error = |system: serde_json::Value| {
        let layer = json!({"type": "ifs3d", "system": system, "yaw": 25});
        bench.write(
            "one.yaml",
            &json!({"size": "500x500", "background": "black", "layers": [layer]}).to_string(),
        );
        run(&mut bench.render("one.yaml -o own.png"));
        run(&mut bench
            .render(&format!("one.yaml --set layers.0.spacing={CONVERGED} -o converged.png")));
        Picture::read(&bench.path("own.png")).lit_rms(&Picture::read(&bench.path("converged.png")))
    };
    let of_preset = |name: &str| {
        let own = error(name.into());
        println!("{name}: {own:.2} levels");
        own
    };
    let of_seed = |seed| {
        error(
            generated_in_space::system(seed)
                .maps()
                .iter()
                .map(|map| json!(map.coefficients()))
                .collect(),
        )
    };
    let all: Vec<_> = ifs3d_core::System::preset_names()
        .map(of_preset)
        .chain((0..GENERATED).map(of_seed))
        .collect();
    for (what, share, target) in [
        ("the median", 0.5, Target::None),
        ("9 in 10", 0.9, Target::AtMost(3.0)),
        ("the worst", 1.0, Target::None),
    ] {
        bench.record(
            &format!("Error on presets and generated systems, {what}"),
            quantile(&all, share),
            " levels",
            target,
        );
    }
}

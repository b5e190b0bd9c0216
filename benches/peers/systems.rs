//! The sampler beside the release's: on generated systems, on moving figures, and at print size.

use std::process::Command;

use crate::bench::{Bench, Target, quantile, race, run};
use crate::generated::{self, MOTIONS};
use crate::picture::Picture;
use crate::release::{BINARY, copy_scene};

/// How many systems of each kind are generated.
const SYSTEMS: u64 = 30;

/// The `samples` of a picture that counts as converged, at 500 × 500 and at 720 × 720.
const CONVERGED_STILL: f64 = 1.5e8;
const CONVERGED_FRAME: f64 = 1e9;

/// The moments at which a moving figure's error is measured, in percent of its duration.
const MOMENTS: [u32; 5] = [7, 25, 46, 68, 90];

pub(crate) fn compare(bench: &mut Bench) {
    generated_systems(bench);
    moving_figures(bench, "blizzard", &["small", "tree"]);
    moving_figures(bench, "fern-to-tree", &["layers.0"]);
    print_size(bench);
}

/// This build's command and the release's, which write `ours.ENDING` and `theirs.ENDING`.
fn both(bench: &Bench, arguments: &str, ending: &str) -> [Command; 2] {
    let theirs = format!("render --quiet {arguments} -o theirs.{ending}");
    [bench.render(&format!("{arguments} -o ours.{ending}")), bench.command(BINARY, &theirs)]
}

fn pictures(bench: &Bench) -> [Picture; 2] {
    ["ours.png", "theirs.png"].map(|name| Picture::read(&bench.path(name)))
}

fn generated_systems(bench: &mut Bench) {
    println!("\n| Systems | Build | Median | 9 in 10 | Worst | Time |");
    println!("| --- | --- | --- | --- | --- | --- |");
    let (mut all_errors, mut all_times) = (Vec::new(), [0.0; 2]);
    for motion in MOTIONS {
        let results: Vec<_> = (0..SYSTEMS)
            .map(|seed| errors_and_times(bench, &generated::system(motion, seed)))
            .collect();
        for (side, build) in ["This", "Release"].into_iter().enumerate() {
            let errors: Vec<_> = results.iter().map(|(errors, _)| errors[side]).collect();
            let time: f64 = results.iter().map(|(_, times)| times[side]).sum();
            let [median, most, worst] = [0.5, 0.9, 1.0].map(|share| quantile(&errors, share));
            println!(
                "| {motion:?} | {build} | {median:.1} | {most:.1} | {worst:.1} | {time:.1} s |"
            );
            all_times[side] += time;
        }
        all_errors.extend(results.iter().map(|(errors, _)| errors[0]));
    }
    for (what, share, most) in [("9 in 10", 0.9, 3.0), ("the worst", 1.0, 6.0)] {
        let measure = format!("Error on generated systems, {what}");
        bench.record(&measure, quantile(&all_errors, share), " levels", Target::AtMost(most));
    }
    let ratio = all_times[0] / all_times[1];
    bench.record("Their total time against the release", ratio, "×", Target::AtMost(1.5));
}

/// Of this build and of the release, on one thread.
fn errors_and_times(bench: &Bench, system: &str) -> ([f64; 2], [f64; 2]) {
    let layer = format!("{{type: ifs, color: white, system: {system}}}");
    bench.write("system.yaml", &format!("{{size: 500x500, background: black, layers: [{layer}]}}"));
    let times = race(2, both(bench, "system.yaml --threads 1", "png"));
    run(&mut bench
        .render(&format!("system.yaml --set layers.0.samples={CONVERGED_STILL} -o c.png")));
    let converged = Picture::read(&bench.path("c.png"));
    (pictures(bench).map(|picture| picture.lit_rms(&converged)), times)
}

/// `figures` names the scene's `ifs` layers. Each build is judged by its own converged frames.
fn moving_figures(bench: &mut Bench, name: &str, figures: &[&str]) {
    let scene = format!("{name}.yaml");
    copy_scene(bench, &scene);
    let [ours, theirs] = race(5, both(bench, &scene, "gif"));
    println!("\n`{name}` to GIF: {ours:.2} s, and {theirs:.2} s for the release");
    let measure = format!("`{name}` to GIF, speed against the release");
    bench.record(&measure, theirs / ours, "×", Target::AtLeast(2.0));

    let converged: String =
        figures.iter().map(|layer| format!(" --set {layer}.samples={CONVERGED_FRAME}")).collect();
    let mut squares = [0.0; 2];
    for percent in MOMENTS {
        let [usual, converged] = ["", &converged].map(|more| {
            race(1, both(bench, &format!("{scene} --at {percent}%{more}"), "png"));
            pictures(bench)
        });
        (0..2).for_each(|side| squares[side] += usual[side].mean_square_error(&converged[side]));
    }
    let ratio = (squares[0] / squares[1]).sqrt();
    bench.record(
        &format!("`{name}`, error against the release's"),
        ratio,
        "×",
        Target::AtMost(1.0),
    );
}

fn print_size(bench: &mut Bench) {
    copy_scene(bench, "christmas-tree.yaml");
    let commands = both(bench, "christmas-tree.yaml --at 0 --size 8192x8192 --threads 2", "png");
    let [ours, theirs] = commands.map(|command| bench.peak_megabytes(&command));
    bench.record("Peak memory, the tree at 8192 × 8192", ours, " MB", Target::AtMost(800.0));
    bench.record("The same, for the release", theirs, " MB", Target::None);
}

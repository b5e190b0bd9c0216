//! The sampler beside the release's: on generated systems, and at print size.

use crate::bench::{Bench, Target, quantile, race, run};
use crate::generated::{self, MOTIONS};
use crate::picture::Picture;
use crate::release::{both, copy_scene, pictures};

/// How many systems of each kind are generated.
const SYSTEMS: u64 = 30;

/// The `samples` of a picture that counts as converged, at 500 × 500.
const CONVERGED_STILL: f64 = 1.5e8;

pub(crate) fn compare(bench: &mut Bench) {
    generated_systems(bench);
    print_size(bench);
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
    bench.record("Their total time against the release", ratio, "×", Target::AtMost(1.1));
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

fn print_size(bench: &mut Bench) {
    copy_scene(bench, "christmas-tree.yaml");
    let commands = both(bench, "christmas-tree.yaml --at 0 --size 8192x8192 --threads 2", "png");
    let [ours, theirs] = commands.map(|command| bench.peak_megabytes(&command));
    bench.record("Peak memory, the tree at 8192 × 8192", ours, " MB", Target::AtMost(800.0));
    bench.record("The same, for the release", theirs, " MB", Target::None);
}

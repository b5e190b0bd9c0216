//! The released scenes, drawn by this build and by the release's own binary.

use std::path::Path;

use crate::bench::{Bench, Target, race};
use crate::picture::Picture;

/// Built by `scripts/build-release.sh`.
pub(crate) const BINARY: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/target/released/release/fernfall");

const SCENES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/e881381/scenes");

pub(crate) fn compare(bench: &mut Bench) {
    println!("\n| Scene | Difference | Time | Memory |\n| --- | --- | --- | --- |");
    let mut worst = [0f64; 3];
    for name in released_examples() {
        copy_scene(bench, &name);
        let both = |output: [&str; 2]| {
            let theirs = bench.command(BINARY, &format!("render --quiet {name} -o {}", output[1]));
            [bench.render(&format!("{name} -o {}", output[0])), theirs]
        };
        race(1, both(["ours/", "theirs/"]));
        let difference = largest_difference(&bench.path("ours"), &bench.path("theirs"));
        let [our_time, their_time] = race(5, both(["ours.gif", "theirs.gif"]));
        // Which frames are in hand at the peak varies from run to run, so each keeps its least.
        let [our_memory, their_memory] = both(["ours.gif", "theirs.gif"])
            .map(|command| (0..3).map(|_| bench.peak_megabytes(&command)).fold(f64::MAX, f64::min));
        let row = [difference, our_time / their_time, our_memory / their_memory];
        println!("| `{name}` | {:.2} | {:.2}× | {:.2}× |", row[0], row[1], row[2]);
        worst = [0, 1, 2].map(|column| worst[column].max(row[column]));
    }
    bench.record(
        "Released scenes, largest difference of a frame",
        worst[0],
        " levels",
        Target::AtMost(1.0),
    );
    bench.record(
        "Released scenes, worst time against the release",
        worst[1],
        "×",
        Target::AtMost(1.1),
    );
    bench.record(
        "Released scenes, worst memory against the release",
        worst[2],
        "×",
        Target::AtMost(1.1),
    );
}

/// Puts a released scene into the scratch folder.
pub(crate) fn copy_scene(bench: &Bench, name: &str) {
    std::fs::copy(Path::new(SCENES).join(name), bench.path(name)).unwrap();
}

fn released_examples() -> Vec<String> {
    let entries = std::fs::read_dir(SCENES).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.retain(|name| !name.starts_with("feature-"));
    names.sort();
    names
}

/// The root mean square difference, in levels, of the frame that differs most in two folders.
fn largest_difference(ours: &Path, theirs: &Path) -> f64 {
    let of_frame = |entry: std::io::Result<std::fs::DirEntry>| {
        let name = entry.unwrap().file_name();
        Picture::read(&ours.join(&name))
            .mean_square_error(&Picture::read(&theirs.join(&name)))
            .sqrt()
    };
    std::fs::read_dir(theirs).unwrap().map(of_frame).fold(0.0, f64::max)
}

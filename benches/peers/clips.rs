//! The slowest released clips, beside the release: their time to a GIF, and their error.

use crate::bench::{Bench, Target, race};
use crate::release::{both, copy_scene, pictures};

/// The moments at which error is measured, in percent of the duration.
const MOMENTS: [u32; 4] = [7, 30, 55, 82];

/// A released scene may be this far from its converged picture, even if the release was nearer.
const SMALL_ERROR: f64 = 3.0;

struct Clip {
    name: &'static str,
    /// The layers that are sampled, and the `samples` at which each counts as converged.
    figures: &'static [&'static str],
    converged: f64,
    rounds: usize,
    least_speed: f64,
    /// If not, its error need only be [small](SMALL_ERROR).
    keeps_its_error: bool,
}

const FLAME: Clip = Clip {
    name: "",
    figures: &["layers.0"],
    converged: 7e8,
    rounds: 1,
    least_speed: 1.5,
    keeps_its_error: true,
};

const CLIPS: [Clip; 7] = [
    Clip {
        name: "aurora-card",
        figures: &["layers.1"],
        converged: 1e9,
        least_speed: 4.0,
        keeps_its_error: false,
        ..FLAME
    },
    Clip { name: "flame-loop", ..FLAME },
    Clip { name: "flame-morph", ..FLAME },
    Clip { name: "mandala", figures: &["fern"], converged: 2e7, rounds: 2, ..FLAME },
    Clip { name: "camera-move", figures: &["forest", "tree"], converged: 1e8, rounds: 3, ..FLAME },
    // These two only guard against slowing down.
    Clip {
        name: "blizzard",
        figures: &["small", "tree"],
        converged: 3e8,
        rounds: 3,
        least_speed: 0.9,
        ..FLAME
    },
    Clip { name: "fern-to-tree", converged: 3e8, rounds: 3, least_speed: 0.9, ..FLAME },
];

pub(crate) fn compare(bench: &mut Bench) {
    println!(
        "\n| Clip | Time | The release's | Error | The release's |\n| --- | --- | --- | --- | --- |"
    );
    for clip in CLIPS {
        let (name, scene) = (clip.name, format!("{}.yaml", clip.name));
        copy_scene(bench, &scene);
        let [ours, theirs] = race(clip.rounds, both(bench, &scene, "gif"));
        let [error, their_error] = errors(bench, &scene, &clip);
        println!("| `{name}` | {ours:.2} s | {theirs:.2} s | {error:.2} | {their_error:.2} |");

        let speed = format!("`{name}` to GIF, speed against the release");
        bench.record(&speed, theirs / ours, "×", Target::AtLeast(clip.least_speed));
        let most = if clip.keeps_its_error { their_error } else { their_error.max(SMALL_ERROR) };
        bench.record(
            &format!("`{name}`, error against the most allowed"),
            error / most,
            "×",
            Target::AtMost(1.0),
        );
    }
}

/// Over the whole picture. Each build is judged by its own converged frames.
fn errors(bench: &Bench, scene: &str, clip: &Clip) -> [f64; 2] {
    let setting = |layer: &&str| format!(" --set {layer}.samples={}", clip.converged);
    let converged: String = clip.figures.iter().map(setting).collect();
    let mut squares = [0.0; 2];
    for percent in MOMENTS {
        let [usual, converged] = ["", &converged].map(|more| {
            race(1, both(bench, &format!("{scene} --at {percent}%{more}"), "png"));
            pictures(bench)
        });
        (0..2).for_each(|side| squares[side] += usual[side].mean_square_error(&converged[side]));
    }
    squares.map(|sum| (sum / MOMENTS.len() as f64).sqrt())
}

//! Fractal flames against flam3: the same file, one thread each, AVX2, the whole process.
//!
//! The flames come from the folder that `FERNFALL_FLAME_FILES` names, or else from `flam3-genome`.
//! A picture's error is its RMS difference from the converged picture, which Fernfall draws.

use std::process::Command;

use crate::bench::{Bench, Target, quantile, race, run};
use crate::flame_text::{FlameText, for_flam3};
use crate::picture::Picture;

const FLAMES: usize = 11;
const SIZE: [u32; 2] = [1280, 720];
/// The samples for each pixel.
const QUALITY: u32 = 60;
const CONVERGED_QUALITY: u32 = 1500;
/// Fernfall aims for the first of these multiples of flam3's error that leaves no more than that.
const AIMS: [f64; 14] = [3.0, 2.5, 2.1, 1.8, 1.6, 1.4, 1.25, 1.1, 1.0, 0.9, 0.8, 0.7, 0.6, 0.01];

pub(crate) fn compare(bench: &mut Bench) {
    println!("\n| Flame | flam3 | Error | Fernfall | Error | At no more error | Two threads |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    let ratios: Vec<_> =
        (1..).zip(flames(bench)).map(|(number, flame)| measure(bench, number, &flame)).collect();
    let rows = [
        ("lead over flam3 at equal samples", 15.0),
        ("lead over flam3 at equal error", 30.0),
        ("two threads against one", 1.7),
    ];
    for (index, (measure, least)) in rows.into_iter().enumerate() {
        let values: Vec<_> = ratios.iter().map(|ratios| ratios[index]).collect();
        let (median, worst) =
            (quantile(&values, 0.5), values.iter().copied().fold(f64::MAX, f64::min));
        bench.record(&format!("Flames: {measure}, median"), median, "×", Target::AtLeast(least));
        bench.record(&format!("Flames: {measure}, least"), worst, "×", Target::None);
    }
    own_variation(bench);
    memory(bench);
}

/// Evenly spaced ones, of those that both programs can draw.
fn flames(bench: &Bench) -> Vec<FlameText> {
    let Some(folder) = std::env::var_os("FERNFALL_FLAME_FILES") else {
        return FlameText::generated(FLAMES, 1);
    };
    let mut paths: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let text = |path| String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    let mut flames: Vec<_> = paths.iter().flat_map(|path| FlameText::all_in(&text(path))).collect();
    flames.retain(|flame| is_drawn_alike(bench, flame));
    assert!(!flames.is_empty(), "FERNFALL_FLAME_FILES has no flame that both programs draw alike");
    let count = FLAMES.min(flames.len());
    (0..count).map(|index| flames[(2 * index + 1) * flames.len() / (2 * count)].clone()).collect()
}

/// flam3 leaves out the variations that it lacks, and then has less to do.
fn is_drawn_alike(bench: &Bench, flame: &FlameText) -> bool {
    write(bench, &flame.resized([64, 36], 400));
    let is_drawn = |mut command: Command| command.output().unwrap().status.success();
    is_drawn(ours(bench, "--threads 1")) && is_drawn(theirs(bench)) && {
        let [ours, theirs] = ["ours", "flam3"].map(|program| picture(bench, program));
        ours.mean_square_error(&theirs).sqrt() < 5.0
    }
}

/// Without its program's name, since Fernfall distrusts the quality that some of those save.
fn write(bench: &Bench, flame: &FlameText) {
    bench.write("it.flame", &flame.with("version", "").0);
}

fn ours(bench: &Bench, options: &str) -> Command {
    let mut command = bench.render(&format!("it.flame -o ours.png {options}"));
    command.env("FERNFALL_SIMD", "avx2");
    command
}

fn theirs(bench: &Bench) -> Command {
    for_flam3(bench.command("flam3-render", ""), "it.flame", "flam3.png", 0)
}

fn picture(bench: &Bench, program: &str) -> Picture {
    Picture::read(&bench.path(&format!("{program}.png")))
}

/// The lead at equal samples and at equal error, and the gain from a second thread.
fn measure(bench: &Bench, number: usize, flame: &FlameText) -> [f64; 3] {
    write(bench, &flame.resized(SIZE, CONVERGED_QUALITY));
    run(&mut bench.render("it.flame -o converged.png --seed 1"));
    let converged = picture(bench, "converged");
    let error_of = |program| picture(bench, program).mean_square_error(&converged).sqrt();

    write(bench, &flame.resized(SIZE, QUALITY));
    let [flam3, one_thread, two_threads] =
        race(1, [theirs(bench), ours(bench, "--threads 1"), ours(bench, "--threads 2")]);
    let [their_error, our_error] = ["flam3", "ours"].map(error_of);
    let if_as_clean = |aim: f64| {
        let options =
            format!("--threads 1 --set layers.0.error={}", (aim * their_error).clamp(0.01, 255.0));
        let [seconds] = race(1, [ours(bench, &options)]);
        (error_of("ours") <= their_error).then_some(seconds)
    };
    let as_clean = AIMS.into_iter().find_map(if_as_clean);
    // With all its samples and flam3's own filter, it may be as clean too.
    let as_clean =
        as_clean.or((our_error <= their_error).then_some(one_thread)).unwrap_or(f64::INFINITY);
    println!(
        "| {number} | {flam3:.1} s | {their_error:.2} | {one_thread:.2} s | {our_error:.2} | \
         {as_clean:.2} s | {two_threads:.2} s |"
    );
    [flam3 / one_thread, flam3 / as_clean, one_thread / two_threads]
}

/// A flame whose every map is `swirl`, built in and written as formulas.
fn own_variation(bench: &mut Bench) {
    let own = r#"mine: {x: "x * sin(r^2) - y * cos(r^2)", y: "x * cos(r^2) + y * sin(r^2)"}"#;
    let commands = [("built-in", "swirl: 1"), ("own", own)].map(|(name, variation)| {
        let maps = [30, 160].map(|angle| {
            format!("{{scale: 0.7, rotate: {angle}, translate: [0.4, 0.1], variations: {{{variation}}}}}")
        });
        let layer = format!("{{type: flame, samples: 2e8, flame: [{}]}}", maps.join(", "));
        bench.write(&format!("{name}.yaml"), &format!("{{size: 300x300, layers: [{layer}]}}"));
        bench.render(&format!("{name}.yaml -o {name}.png --threads 1"))
    });
    let [built_in, own] = race(3, commands);
    bench.record(
        "Flames: speed of one's own `swirl` against ours",
        built_in / own,
        "×",
        Target::AtLeast(0.34),
    );
}

fn memory(bench: &mut Bench) {
    let [short, long] = ["0.4s", "4s"].map(|duration| {
        bench.peak_megabytes(&bench.render(&format!(
            "flame-loop -o loop.gif --size 1920x1080 --quality draft --threads 2 --set duration={duration}"
        )))
    });
    bench.record("Flames: peak memory of a GIF at 1080p", long, " MB", Target::AtMost(300.0));
    bench.record(
        "Flames: that against a tenth of the clip",
        long / short,
        "×",
        Target::AtMost(1.2),
    );
}

//! Fractal flames against flam3: the same file, one thread each, the whole process.
//!
//! The flames come from the folder that `FERNFALL_FLAME_FILES` names, or else from `flam3-genome`.
//! Both programs filter alike, so a picture's error is its grain: the RMS difference between two
//! seeds, over √2.

use std::process::Command;

use crate::bench::{Bench, Target, best_times, run};
use crate::flame_text::{FlameText, for_flam3};
use crate::picture::Picture;

const FLAMES: usize = 11;
const SIZE: [u32; 2] = [1280, 720];
/// The samples for each pixel.
const QUALITY: u32 = 200;
/// Fernfall takes the first of these that leaves no more grain than flam3's.
const QUALITIES_TO_TRY: [u32; 7] = [QUALITY, 210, 225, 250, 300, 400, 800];

pub(crate) fn compare(bench: &mut Bench) {
    println!("\n| Flame | flam3 | Grain | Fernfall | Grain | At no more grain | Two threads |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    let ratios: Vec<_> =
        (1..).zip(flames(bench)).map(|(number, flame)| measure(bench, number, &flame)).collect();
    let rows = [
        ("lead over flam3 at equal samples", 10.0),
        ("lead over flam3 at equal error", 15.0),
        ("two threads against one", 1.7),
    ];
    for (index, (measure, least)) in rows.into_iter().enumerate() {
        let mut values: Vec<_> = ratios.iter().map(|ratios| ratios[index]).collect();
        values.sort_by(f64::total_cmp);
        let median = values[values.len() / 2];
        bench.record(&format!("Flames: {measure}, median"), median, "×", Target::AtLeast(least));
        bench.record(&format!("Flames: {measure}, least"), values[0], "×", Target::None);
    }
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
    is_drawn(ours(bench, 0, 1)) && is_drawn(theirs(bench, 0)) && {
        let [ours, theirs] = ["ours", "flam3"].map(|program| picture(bench, program, 0));
        ours.mean_square_error(&theirs).sqrt() < 5.0
    }
}

/// Without its program's name, since Fernfall distrusts the quality that some of those save.
fn write(bench: &Bench, flame: &FlameText) {
    bench.write("it.flame", &flame.with("version", "").0);
}

fn ours(bench: &Bench, seed: u32, threads: usize) -> Command {
    bench.render(&format!("it.flame -o ours-{seed}.png --seed {seed} --threads {threads}"))
}

fn theirs(bench: &Bench, seed: u32) -> Command {
    for_flam3(bench.command("flam3-render", ""), "it.flame", &format!("flam3-{seed}.png"), seed)
}

fn picture(bench: &Bench, program: &str, seed: u32) -> Picture {
    Picture::read(&bench.path(&format!("{program}-{seed}.png")))
}

fn grain(bench: &Bench, program: &str) -> f64 {
    (picture(bench, program, 0).mean_square_error(&picture(bench, program, 1)) / 2.0).sqrt()
}

/// Two rounds, each with its own seed.
fn timed<const N: usize>(command: impl Fn(usize, u32) -> Command) -> [f64; N] {
    let mut seeds = (0..).map(|run| (run / N) as u32);
    best_times(2, |index| drop(run(&mut command(index, seeds.next().unwrap()))))
}

/// The lead at equal samples and at equal error, and the gain from a second thread.
fn measure(bench: &Bench, number: usize, flame: &FlameText) -> [f64; 3] {
    write(bench, &flame.resized(SIZE, QUALITY));
    let [flam3, one_thread, two_threads] =
        timed(
            |index, seed| if index == 0 { theirs(bench, seed) } else { ours(bench, seed, index) },
        );
    let [their_grain, our_grain] = ["flam3", "ours"].map(|program| grain(bench, program));

    let if_as_clean = |quality| {
        write(bench, &flame.resized(SIZE, quality));
        let [seconds] = timed(|_, seed| ours(bench, seed, 1));
        (grain(bench, "ours") <= their_grain).then_some(seconds)
    };
    let as_clean = QUALITIES_TO_TRY.into_iter().find_map(if_as_clean).unwrap_or(f64::INFINITY);
    println!(
        "| {number} | {flam3:.1} s | {their_grain:.2} | {one_thread:.2} s | {our_grain:.2} | \
         {as_clean:.2} s | {two_threads:.2} s |"
    );
    [flam3 / one_thread, flam3 / as_clean, one_thread / two_threads]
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

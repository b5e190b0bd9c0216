//! The released `snow` as video, by this build and by the release.

use crate::bench::{Bench, Target, race, run};
use crate::picture::{Picture, psnr};
use crate::release::{BINARY, copy_scene};

/// A loss of PSNR, in decibels, that cannot be seen side by side.
const UNSEEN_LOSS: f64 = 0.5;

pub(crate) fn compare(bench: &mut Bench) {
    println!("\n| Format | Build | Time | Size | PSNR |\n| --- | --- | --- | --- | --- |");
    copy_scene(bench, "snow.yaml");
    for ending in ["mp4", "webm"] {
        let ours = |output: &str| bench.render(&format!("snow.yaml -o {output}"));
        let theirs =
            |output: &str| bench.command(BINARY, &format!("render --quiet snow.yaml -o {output}"));
        let files = ["ours", "theirs"].map(|name| format!("{name}.{ending}"));
        let times = race(2, [ours(&files[0]), theirs(&files[1])]);
        // Each build is judged by its own frames.
        race(1, [ours("frames-0/"), theirs("frames-1/")]);
        let psnrs = [0, 1].map(|side| {
            let psnr = fidelity(bench, &files[side], &format!("frames-{side}"));
            let (build, time, size) =
                (["This", "Release"][side], times[side], bench.megabytes(&files[side]));
            println!("| {ending} | {build} | {time:.1} s | {size:.2} MB | {psnr:.1} dB |");
            psnr
        });
        let measure = |what: &str| format!("`snow` as {ending}, {what} against the release's");
        bench.record(&measure("time"), times[0] / times[1], "×", Target::AtMost(1.1));
        bench.record(&measure("PSNR"), psnrs[0] - psnrs[1], " dB", Target::AtLeast(-UNSEEN_LOSS));
    }
}

fn fidelity(bench: &Bench, video: &str, frames: &str) -> f64 {
    std::fs::create_dir_all(bench.path("decoded")).unwrap();
    let options = "-sws_flags accurate_rnd+full_chroma_int -compression_level 1 -start_number 0";
    run(&mut bench.command("ffmpeg", &format!("-y -i {video} {options} decoded/%04d.png")));
    let [source, shown] = [frames, "decoded"].map(|folder| Picture::read_all(&bench.path(folder)));
    psnr(&source, &Vec::from_iter(&shown))
}

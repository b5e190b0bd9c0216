//! The same frames through Fernfall and gifski, and what gifsicle can still take off.

use std::path::{Path, PathBuf};

use scene::{Overrides, Scene, Source};

use crate::bench::{Bench, Target, race, run};
use crate::picture::{Gif, Picture, psnr, shimmer};
use crate::release::{BINARY, copy_scene};

/// Released scenes, which have to be well under gifski's size.
const HEADLINES: [&str; 2] = ["snow.yaml", "blizzard.yaml"];

/// Clips whose colours change throughout.
const CHANGING: [&str; 2] = ["tests/support/dawn.yaml", "tests/support/hues.yaml"];

/// How one clip's GIF compares.
struct Comparison {
    /// Against gifski's.
    size: f64,
    /// In decibels above gifski's.
    psnr: f64,
    /// Both in percent.
    shimmer: f64,
    saved_by_gifsicle: f64,
}

pub(crate) fn compare(bench: &mut Bench) {
    println!("\n| Scene | MB | gifski's | dB | gifski's | Shimmer | gifsicle saves |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    HEADLINES.iter().for_each(|name| copy_scene(bench, name));
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    for (group, scenes, most_size) in [
        (
            "The released `snow` and `blizzard`",
            HEADLINES.map(|name| bench.path(name)).to_vec(),
            0.8,
        ),
        ("Changing colours", CHANGING.map(|name| project.join(name)).to_vec(), 1.0),
        ("Shipped scenes", animations_in(&project.join("scenes")), 1.0),
    ] {
        let all: Vec<_> = scenes.iter().map(|scene| compare_one(bench, scene)).collect();
        let most = |figure: fn(&Comparison) -> f64| all.iter().map(figure).fold(f64::MIN, f64::max);
        for (what, value, unit, target) in [
            ("largest size against gifski's", most(|one| one.size), "×", Target::AtMost(most_size)),
            ("least PSNR above gifski's", -most(|one| -one.psnr), " dB", Target::AtLeast(0.0)),
            ("most shimmer", most(|one| one.shimmer), "%", Target::AtMost(0.1)),
            (
                "most that gifsicle saves",
                most(|one| one.saved_by_gifsicle),
                "%",
                Target::AtMost(3.0),
            ),
        ] {
            bench.record(&format!("{group}: {what}"), value, unit, target);
        }
    }
    time_snow(bench);
}

fn time_snow(bench: &mut Bench) {
    copy_scene(bench, "snow.yaml");
    let release = bench.command(BINARY, "render --quiet snow.yaml -o theirs.gif");
    let [ours, theirs] = race(15, [bench.render("snow.yaml -o ours.gif"), release]);
    bench.record("The released `snow`, drawn and encoded", ours, " s", Target::None);
    bench.record("Its time against the release's", ours / theirs, "×", Target::AtMost(1.1));

    let gifski = gifski(bench, &bench.path("snow.yaml"));
    let [ours, theirs] = race(2, [bench.render("snow.yaml -o ours.gif"), gifski]);
    bench.record("Its speed against gifski's encoding", theirs / ours, "×", Target::AtLeast(5.0));
}

fn load(path: &Path) -> Scene {
    Scene::load(&Source::read(path).unwrap(), &Overrides::default()).unwrap()
}

fn animations_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "yaml"));
    paths.retain(|path| load(path).timeline().duration().is_some());
    paths.sort();
    paths
}

/// Draws a scene's frames, and returns the command that makes `gifski.gif` of them.
fn gifski(bench: &Bench, path: &Path) -> std::process::Command {
    let _ = std::fs::remove_dir_all(bench.path("frames"));
    run(bench.render("-o frames/").arg(path));
    let scene = load(path);
    let (timeline, [width, height]) = (scene.timeline(), scene.size());
    // gifski shrinks its input unless it is told the size.
    let options = format!("--quiet --fps {} -W {width} -H {height} -o gifski.gif", timeline.fps());
    let mut command = bench.command("gifski", &options);
    command.args((0..timeline.frame_count()).map(|number| format!("frames/{number:04}.png")));
    command
}

fn compare_one(bench: &Bench, scene: &Path) -> Comparison {
    run(&mut gifski(bench, scene));
    run(bench.render("-o ours.gif").arg(scene));
    let (source, fps) = (Picture::read_all(&bench.path("frames")), load(scene).timeline().fps());
    let judge = |name: &str| {
        let gif = Gif::read(&bench.path(name));
        let shown = gif.at_rate(fps);
        (psnr(&source, &shown), 100.0 * shimmer(&source, &shown))
    };
    let (((our_psnr, shimmer), (their_psnr, _)), _) = rayon::join(
        || rayon::join(|| judge("ours.gif"), || judge("gifski.gif")),
        || run(&mut bench.command("gifsicle", "-O3 ours.gif -o squeezed.gif")),
    );
    let [ours, theirs, squeezed] =
        ["ours.gif", "gifski.gif", "squeezed.gif"].map(|name| bench.megabytes(name));
    let saved_by_gifsicle = 100.0 * (1.0 - squeezed / ours);
    println!(
        "| `{}` | {ours:.2} | {theirs:.2} | {our_psnr:.1} | {their_psnr:.1} | {shimmer:.2}% | {saved_by_gifsicle:.1}% |",
        scene.file_stem().unwrap().display()
    );
    Comparison { size: ours / theirs, psnr: our_psnr - their_psnr, shimmer, saved_by_gifsicle }
}

//! JWildfire's flames against their previews.
//!
//! `FERNFALL_PREVIEWS` names a folder with a `NAME.jpg` beside each `NAME.flame`. A preview is square,
//! and is scaled by the mean of what would fit the flame's width and its height.

use crate::bench::{Bench, Target, quantile, run};
use crate::flame_text::FlameText;
use crate::picture::Picture;

pub(crate) fn compare(bench: &mut Bench) {
    let Some(folder) = std::env::var_os("FERNFALL_PREVIEWS") else {
        return println!("\nPart `previews` is left out: FERNFALL_PREVIEWS names no folder.");
    };
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let previews: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|ending| ending == "jpg")).collect();
    let ratio = |preview: &std::path::PathBuf| {
        run(bench.command("ffmpeg", "-y -i").arg(preview).arg("theirs.png"));
        let theirs = Picture::read(&bench.path("theirs.png"));
        let flame =
            FlameText::all_in(&std::fs::read_to_string(preview.with_extension("flame")).unwrap())
                .pop()?;
        let (size, side) = (flame.numbers("size")?, theirs.width as f64);
        let scale = flame.numbers("scale")?[0] * (side / size[0] + side / size[1]) / 2.0;
        bench.write(
            "it.flame",
            &flame.with("size", format!("{side} {side}")).with("scale", scale).0,
        );
        let is_drawn = bench.render("it.flame -o ours.png").output().unwrap().status.success();
        is_drawn.then(|| brightness(&Picture::read(&bench.path("ours.png"))) / brightness(&theirs))
    };
    let ratios: Vec<_> = previews.iter().filter_map(ratio).collect();
    let (share, median) =
        (100.0 * ratios.len() as f64 / previews.len() as f64, quantile(&ratios, 0.5));
    bench.record("JWildfire's flames that are drawn", share, "%", Target::AtLeast(50.0));
    for target in [Target::AtLeast(0.85), Target::AtMost(1.15)] {
        bench.record("Their median brightness against their previews", median, "×", target);
    }
}

fn brightness(picture: &Picture) -> f64 {
    picture.pixels.iter().flat_map(|pixel| &pixel[..3]).map(|&level| f64::from(level)).sum()
}

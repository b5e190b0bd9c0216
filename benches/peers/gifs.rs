//! The same frames through three GIF encoders.

use crate::bench::{Bench, Target, race, run};
use crate::picture::{Gif, Picture, psnr, shimmer};

pub(crate) fn compare(bench: &mut Bench) {
    println!(
        "\n| Scene | Encoder | Time | Size | PSNR | Shimmer |\n| --- | --- | --- | --- | --- | \
         --- |"
    );
    for (scene, least_speedup) in [("snow", 5.0), ("fern-morph", 2.0)] {
        run(&mut bench.render(&format!("{scene} -o {scene}/")));
        let source = Picture::read_all(&bench.path(scene));
        let (width, height) = (source[0].width, source[0].height());
        let files: String =
            (0..source.len()).map(|number| format!(" {scene}/{number:04}.png")).collect();
        let palette = "split[a][b];[a]palettegen[p];[b][p]paletteuse";
        let times = race(
            3,
            [
                bench.render(&format!("{scene} -o fernfall.gif")),
                // gifski shrinks its input unless it is told the size.
                bench.command(
                    "gifski",
                    &format!("--quiet --fps 25 -W {width} -H {height} -o gifski.gif {files}"),
                ),
                bench.command(
                    "ffmpeg",
                    &format!("-y -framerate 25 -i {scene}/%04d.png -vf {palette} ffmpeg.gif"),
                ),
            ],
        );
        let [ours, gifski, _] = [0, 1, 2].map(|index| {
            let encoder = ["fernfall", "gifski", "ffmpeg"][index];
            let path = bench.path(&format!("{encoder}.gif"));
            let (gif, megabytes) = (Gif::read(&path), path.metadata().unwrap().len() as f64 / 1e6);
            let (psnr, shimmer) =
                (psnr(&source, &gif.at_rate(25.0)), 100.0 * shimmer(&source, &gif.at_rate(25.0)));
            println!(
                "| `{scene}` | {encoder} | {:.2} s | {megabytes:.2} MB | {psnr:.1} dB | \
                 {shimmer:.2}% |",
                times[index]
            );
            (megabytes, psnr, shimmer)
        });
        bench.record(
            &format!("`{scene}` drawn and encoded, speed against gifski encoding"),
            times[1] / times[0],
            "×",
            Target::AtLeast(least_speedup),
        );
        bench.record(
            &format!("`{scene}` size against gifski's"),
            ours.0 / gifski.0,
            "×",
            Target::AtMost(1.0),
        );
        bench.record(
            &format!("`{scene}` PSNR above gifski's"),
            ours.1 - gifski.1,
            " dB",
            Target::AtLeast(0.0),
        );
        bench.record(
            &format!("`{scene}` still pixels that change"),
            ours.2,
            "%",
            Target::AtMost(0.1),
        );
    }
}

//! The time that flam3 takes to get as close to its converged picture as we get to ours.

use std::io::BufReader;

use ifs_core::System;

use crate::bench::{Bench, Target, race, run};
use crate::picture::Picture;

const SIDE: f64 = 1080.0;

/// flam3's samples for each pixel: two timed runs, and the picture they are measured against.
const QUALITIES: [f64; 2] = [50.0, 300.0];
const CONVERGED: f64 = 2000.0;

pub(crate) fn compare(bench: &mut Bench) {
    println!("\n| System | Program | Time | Error |\n| --- | --- | --- | --- |");
    // The share of the width that the figure takes, if it is stretched; and the least speed-up.
    for (name, width, least) in [("barnsley-fern", None, 50.0), ("christmas-tree", Some(0.6), 25.0)]
    {
        let fit =
            width.map(|width| format!(", fit: stretch, box: [{width}, 0.9]")).unwrap_or_default();
        bench.write(
            "still.yaml",
            &format!(
                "{{size: 1080x1080, background: black, layers: [{{type: ifs, system: {name}, \
                 color: white, foliage: 0{fit}}}]}}"
            ),
        );
        let [time] = race(9, [bench.render("still.yaml -o ours.png --threads 1")]);
        run(&mut bench.render("still.yaml -o converged.png --set layers.0.samples=1e9"));
        let converged = Picture::read(&bench.path("converged.png"));
        let error = Picture::read(&bench.path("ours.png")).lit_rms(&converged);
        println!("| `{name}` | fernfall | {time:.3} s | {error:.2} |");
        let most_error = if width.is_none() { Target::AtMost(3.0) } else { Target::None };
        bench.record(&format!("`{name}` error at default quality"), error, " levels", most_error);

        for (estimation, radius, target) in
            [("off", 0, Target::AtLeast(least)), ("on", 9, Target::None)]
        {
            let flame = Flame { bench, system: System::preset(name).unwrap(), width, radius };
            let [low, high] = flame.measure(&converged);
            for (quality, (time, error)) in QUALITIES.into_iter().zip([low, high]) {
                println!(
                    "| `{name}` | flam3, quality {quality}, estimation {estimation} | {time:.1} s \
                     | {error:.2} |"
                );
            }
            // Error falls as a power of the samples, and time grows in line with them.
            let power = (high.1 / low.1).ln() / (QUALITIES[1] / QUALITIES[0]).ln();
            let needed = QUALITIES[1] * (error / high.1).powf(power.min(-0.5).recip());
            let theirs =
                high.0 + (high.0 - low.0) * (needed - QUALITIES[1]) / (QUALITIES[1] - QUALITIES[0]);
            bench.record(
                &format!("`{name}` speed against flam3 at equal error, estimation {estimation}"),
                theirs / time,
                "×",
                target,
            );
        }
    }
}

struct Flame<'a> {
    bench: &'a Bench,
    system: System,
    width: Option<f64>,
    /// Of flam3's density estimation; 0 switches it off.
    radius: u32,
}

impl Flame<'_> {
    /// The time and the error at each of [`QUALITIES`].
    fn measure(&self, ours: &Picture) -> [(f64, f64); 2] {
        let (_, converged) = self.render(CONVERGED, None);
        let levels = matched_levels(&converged, ours);
        let toned = |values: &[u16]| Picture {
            width: ours.width,
            pixels: values.iter().map(|&value| [levels[usize::from(value)]; 4]).collect(),
        };
        QUALITIES.map(|quality| {
            let (time, values) = self.render(quality, Some("1"));
            // The converged picture has a little noise of its own, which is not this run's fault.
            (time, toned(&values).lit_rms(&toned(&converged)) / (1.0 + quality / CONVERGED).sqrt())
        })
    }

    /// The time, and each pixel in 16 bits, so that matching levels loses nothing.
    fn render(&self, quality: f64, threads: Option<&str>) -> (f64, Vec<u16>) {
        self.bench.write("flame.xml", &self.genome(quality));
        let mut command = self.bench.command("flam3-render", "");
        command.envs([
            ("in", "flame.xml"),
            ("out", "flame.png"),
            ("bpc", "16"),
            ("verbose", "0"),
            ("isaac_seed", &quality.to_string()),
        ]);
        command.envs(threads.map(|threads| ("nthreads", threads)));
        let [time] = race(1, [command]);
        let file = std::fs::File::open(self.bench.path("flame.png")).unwrap();
        let mut reader = png::Decoder::new(BufReader::new(file)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let channels = reader.next_frame(&mut bytes).unwrap().color_type.samples();
        (
            time,
            bytes
                .chunks(2 * channels)
                .map(|pixel| u16::from_be_bytes([pixel[2], pixel[3]]))
                .collect(),
        )
    }

    /// The system framed as ours is. flam3 has y down, and its `coefs` are `a c b d e f`.
    fn genome(&self, quality: f64) -> String {
        let bounds = self.system.bounds();
        let scale = 0.9 * SIDE / bounds.height();
        let stretch = self.width.map_or(1.0, |width| width * SIDE / bounds.width() / scale);
        let xform = |(map, weight): (&ifs_core::Map, &f64)| {
            let [a, b, c, d, e, f] = map.coefficients();
            format!(
                r#"<xform weight="{weight}" color="0" linear="1" coefs="{a} {} {} {d} {} {}"/>"#,
                -c / stretch,
                -b * stretch,
                e * stretch,
                -f
            )
        };
        let xforms: String =
            self.system.maps().iter().zip(self.system.probabilities()).map(xform).collect();
        let colors: String = (0..256)
            .map(|index| format!(r#"<color index="{index}" rgb="255 255 255"/>"#))
            .collect();
        let (x, y, radius) = (bounds.center().x * stretch, -bounds.center().y, self.radius);
        format!(
            r#"<flame size="{SIDE} {SIDE}" center="{x} {y}" scale="{scale}"
                quality="{quality}" supersample="1" filter="0.5" estimator_radius="{radius}"
                temporal_samples="1" background="0 0 0" brightness="0.5" gamma="1">
                {xforms}{colors}</flame>"#
        )
    }
}

/// The rising curve from their values to levels that gives their picture our histogram.
fn matched_levels(theirs: &[u16], ours: &Picture) -> Vec<u8> {
    let (mut theirs, mut ours) =
        (theirs.to_vec(), ours.pixels.iter().map(|pixel| pixel[1]).collect::<Vec<_>>());
    theirs.sort_unstable();
    ours.sort_unstable();
    let level = |value: u16| {
        let rank = usize::midpoint(
            theirs.partition_point(|&v| v < value),
            theirs.partition_point(|&v| v <= value),
        );
        if value == 0 { 0 } else { ours[rank.min(ours.len() - 1)] }
    };
    (0..=u16::MAX).map(level).collect()
}

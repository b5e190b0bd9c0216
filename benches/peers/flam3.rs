//! Stills against flam3: the time that each program takes, and how far its picture then is from
//! its own converged one.
//!
//! Both get the same treatment: one thread, the whole process, the same number of rounds, taking
//! turns, and the best time kept. flam3's density estimation is off: it blurs less as samples
//! grow, which would count against it as error.

use std::io::BufReader;
use std::process::Command;

use ifs_core::System;

use crate::bench::{Bench, Target, race, run};
use crate::picture::Picture;

const SIDE: f64 = 1080.0;

/// How many times each program is timed.
const ROUNDS: usize = 3;

/// flam3's samples for each pixel: two timed runs, and the picture they are measured against.
const LOW_QUALITY: f64 = 50.0;
const HIGH_QUALITY: f64 = 300.0;
const CONVERGED_QUALITY: f64 = 2000.0;

/// One system to draw, and what is asked of Fernfall on it.
struct Case {
    name: &'static str,
    /// The share of the width that the figure takes, if it is stretched.
    width: Option<f64>,
    most_error: Target,
    least_lead: f64,
}

/// What a program achieved at one setting.
#[derive(Clone, Copy)]
struct Outcome {
    seconds: f64,
    /// The RMS over lit pixels, in levels of 255.
    error: f64,
}

pub(crate) fn compare(bench: &mut Bench) {
    println!("\n| System | Program | Time | Error |\n| --- | --- | --- | --- |");
    let cases = [
        Case {
            name: "barnsley-fern",
            width: None,
            most_error: Target::AtMost(3.0),
            least_lead: 50.0,
        },
        Case {
            name: "christmas-tree",
            width: Some(0.6),
            most_error: Target::None,
            least_lead: 25.0,
        },
    ];
    for case in cases {
        let [ours, low, high] = measure(bench, &case);
        let name = case.name;
        println!("| `{name}` | fernfall | {:.3} s | {:.2} |", ours.seconds, ours.error);
        for (quality, Outcome { seconds, error }) in [(LOW_QUALITY, low), (HIGH_QUALITY, high)] {
            println!("| `{name}` | flam3, quality {quality} | {seconds:.1} s | {error:.2} |");
        }

        bench.record(
            &format!("`{name}` error at default quality"),
            ours.error,
            " levels",
            case.most_error,
        );
        // The ratio of the times is a lead only if flam3's picture is no better than ours.
        bench.record(
            &format!("`{name}` flam3's error at quality {HIGH_QUALITY} over ours"),
            high.error / ours.error,
            "×",
            Target::AtLeast(1.0),
        );
        bench.record(
            &format!("`{name}` measured lead over flam3 at quality {HIGH_QUALITY}"),
            high.seconds / ours.seconds,
            "×",
            Target::AtLeast(case.least_lead),
        );
        bench.record(
            &format!("`{name}` extrapolated lead over flam3 at equal error"),
            extrapolated_seconds(low, high, ours.error) / ours.seconds,
            "×",
            Target::None,
        );
    }
}

/// Fernfall's outcome, then flam3's at low and at high quality.
fn measure(bench: &Bench, case: &Case) -> [Outcome; 3] {
    let Case { name, width, .. } = *case;
    let fit = width.map(|width| format!(", fit: stretch, box: [{width}, 0.9]")).unwrap_or_default();
    bench.write(
        "still.yaml",
        &format!(
            "{{size: 1080x1080, background: black, layers: [{{type: ifs, system: {name}, \
             color: white, foliage: 0{fit}}}]}}"
        ),
    );
    let flame = Flame { bench, system: System::preset(name).unwrap(), width };
    let on_one_thread = |quality| {
        let mut command = flame.command(quality);
        command.env("nthreads", "1");
        command
    };
    let [our_seconds, low_seconds, high_seconds] = race(
        ROUNDS,
        [
            bench.render("still.yaml -o ours.png --threads 1"),
            on_one_thread(LOW_QUALITY),
            on_one_thread(HIGH_QUALITY),
        ],
    );

    run(&mut bench.render("still.yaml -o converged.png --set layers.0.samples=1e9"));
    let our_converged = Picture::read(&bench.path("converged.png"));
    let our_error = Picture::read(&bench.path("ours.png")).lit_rms(&our_converged);

    run(&mut flame.command(CONVERGED_QUALITY));
    let [low_error, high_error] = flame.errors(&our_converged);
    [
        Outcome { seconds: our_seconds, error: our_error },
        Outcome { seconds: low_seconds, error: low_error },
        Outcome { seconds: high_seconds, error: high_error },
    ]
}

/// The time that flam3 would take to reach `error`, going by its two runs. Its time grows in line
/// with its samples. Its error falls as a power of them: the measured one, or the −½ of any Monte
/// Carlo method, whichever falls faster.
fn extrapolated_seconds(low: Outcome, high: Outcome, error: f64) -> f64 {
    let measured_power = (high.error / low.error).ln() / (HIGH_QUALITY / LOW_QUALITY).ln();
    let power = measured_power.min(-0.5);
    let quality = HIGH_QUALITY * (error / high.error).powf(power.recip());
    let seconds_per_quality = (high.seconds - low.seconds) / (HIGH_QUALITY - LOW_QUALITY);
    high.seconds + seconds_per_quality * (quality - HIGH_QUALITY)
}

/// A system as flam3 draws it.
struct Flame<'a> {
    bench: &'a Bench,
    system: System,
    width: Option<f64>,
}

impl Flame<'_> {
    /// The command that draws the picture that [`Flame::read`] finds.
    fn command(&self, quality: f64) -> Command {
        let genome = format!("flame-{quality}.xml");
        self.bench.write(&genome, &self.genome(quality));
        let mut command = self.bench.command("flam3-render", "");
        command.envs([
            ("in", genome.as_str()),
            ("out", &format!("flame-{quality}.png")),
            ("bpc", "16"),
            ("verbose", "0"),
            ("isaac_seed", &quality.to_string()),
        ]);
        command
    }

    /// Each pixel of the picture at `quality`, in 16 bits, so that matching levels loses nothing.
    fn read(&self, quality: f64) -> Vec<u16> {
        let file = std::fs::File::open(self.bench.path(&format!("flame-{quality}.png"))).unwrap();
        let mut reader = png::Decoder::new(BufReader::new(file)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let channels = reader.next_frame(&mut bytes).unwrap().color_type.samples();
        let green = |pixel: &[u8]| u16::from_be_bytes([pixel[2], pixel[3]]);
        bytes.chunks(2 * channels).map(green).collect()
    }

    /// The errors at low and at high quality, with levels matched to those of `ours`.
    fn errors(&self, ours: &Picture) -> [f64; 2] {
        let converged = self.read(CONVERGED_QUALITY);
        let levels = matched_levels(&converged, ours);
        let toned = |values: &[u16]| Picture {
            width: ours.width,
            pixels: values.iter().map(|&value| [levels[usize::from(value)]; 4]).collect(),
        };
        [LOW_QUALITY, HIGH_QUALITY].map(|quality| {
            let difference = toned(&self.read(quality)).lit_rms(&toned(&converged));
            // The converged picture has a little noise of its own, which is not this run's fault.
            difference / (1.0 + quality / CONVERGED_QUALITY).sqrt()
        })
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
        let (x, y) = (bounds.center().x * stretch, -bounds.center().y);
        format!(
            r#"<flame size="{SIDE} {SIDE}" center="{x} {y}" scale="{scale}"
                quality="{quality}" supersample="1" filter="0.5" estimator_radius="0"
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

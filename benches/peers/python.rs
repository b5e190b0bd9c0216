//! The Python package's `frames()`, beside the library drawing the same frames.

use crate::bench::{Bench, Target, best_times, draw_all, run};

/// The interpreter that `scripts/python.sh` installs the wheel for.
pub(crate) const PYTHON: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/python/bin/python");

const SIZE: [u32; 2] = [1920, 1080];
const ROUNDS: usize = 5;

/// It times the loading and the drawing, as is done for the library, but not its own start.
const SCRIPT: &str = "
import sys, time, numpy, fernfall
name, size, fps = sys.argv[1:]
start = time.perf_counter()
for frame in fernfall.load(name, size=size, fps=fps).frames():
    pass
print(time.perf_counter() - start, file=sys.stderr)
";

pub(crate) fn compare(bench: &mut Bench) {
    bench.write("frames.py", SCRIPT);
    for name in ["snow", "fern-morph"] {
        let [width, height] = SIZE;
        let script =
            |fps| bench.command(PYTHON, &format!("frames.py {name} {width}x{height} {fps}"));
        let text = fernfall::examples::find(name).unwrap().text;
        let (mut python, mut library) = (f64::MAX, f64::MAX);
        for _ in 0..ROUNDS {
            python = python.min(run(&mut script(25)).trim().parse().unwrap());
            library = library.min(best_times::<1>(1, |_| draw_all(text, SIZE))[0]);
        }
        let [usual, long] = [25, 250].map(|fps| bench.peak_megabytes(&script(fps)));
        let time = format!("Python: `frames()` of `{name}`, time against the library's");
        bench.record(&time, python / library, "×", Target::AtMost(1.2));
        let memory = format!("Python: its memory with ten times the frames, against {usual:.0} MB");
        bench.record(&memory, long / usual, "×", Target::AtMost(1.2));
    }
}

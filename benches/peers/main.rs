//! Fernfall beside flam3, gifski and gifsicle, beside tiny-skia and its own release, and as the
//! work grows.
//!
//! `cargo bench --bench peers -- [PART]…` runs the parts named, or all of them,
//! prints Markdown tables, and fails if a figure misses its target.

mod bench;
mod clips;
mod composing;
mod films;
mod flam3;
#[path = "../../tests/support/flame_text.rs"]
mod flame_text;
mod flames;
#[path = "../../tests/support/generated.rs"]
mod generated;
#[path = "../../crates/ifs3d-core/tests/solid/generated.rs"]
mod generated_in_space;
mod gifs;
mod lsystems;
#[path = "../../tests/support/picture.rs"]
mod picture;
mod previews;
mod python;
mod rasterisers;
mod release;
mod scaling;
mod space;
mod systems;
mod videos;

use std::process::{Command, ExitCode};

use bench::Bench;

/// A program, and how to get it.
type Tool = (&'static str, &'static str);

const TIME: Tool = ("time", "apt-get install time");
const FLAM3: Tool = ("flam3-render", "apt-get install flam3-utils");
const RELEASE: Tool = (release::BINARY, "scripts/build-release.sh 8a9b62c");

const PARTS: [(&str, fn(&mut Bench), &[Tool]); 14] = [
    (
        "gif",
        gifs::compare,
        &[("gifski", "cargo install gifski"), ("gifsicle", "apt-get install gifsicle"), RELEASE],
    ),
    ("video", videos::compare, &[("ffmpeg", "apt-get install ffmpeg"), RELEASE]),
    ("flam3", flam3::compare, &[FLAM3]),
    ("flames", flames::compare, &[FLAM3, TIME]),
    ("previews", previews::compare, &[("ffmpeg", "apt-get install ffmpeg")]),
    ("clips", clips::compare, &[RELEASE]),
    ("lsystems", lsystems::measure, &[]),
    ("scaling", scaling::measure, &[TIME]),
    ("composing", composing::measure, &[]),
    ("films", films::measure, &[("ffmpeg", "apt-get install ffmpeg"), TIME]),
    ("space", space::measure, &[TIME, RELEASE]),
    ("python", python::compare, &[(python::PYTHON, "scripts/python.sh"), TIME]),
    ("rasterisers", rasterisers::compare, &[]),
    ("systems", systems::compare, &[TIME, RELEASE]),
];

fn main() -> ExitCode {
    let named: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let parts: Vec<_> = PARTS
        .iter()
        .filter(|part| named.is_empty() || named.iter().any(|name| name == part.0))
        .collect();
    let is_missing = |(program, _): &&Tool| Command::new(program).arg("--help").output().is_err();
    let missing: Vec<_> = parts.iter().flat_map(|part| part.2).filter(is_missing).collect();
    missing.iter().for_each(|(program, how)| eprintln!("`{program}` is needed: {how}"));
    if parts.is_empty() {
        eprintln!("the parts are {}", PARTS.map(|part| part.0).join(", "));
    }
    if parts.is_empty() || !missing.is_empty() {
        return ExitCode::FAILURE;
    }
    let mut bench = Bench::new();
    parts.iter().for_each(|part| part.1(&mut bench));
    bench.conclude()
}

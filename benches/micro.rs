//! The parts of a render, one at a time.

use divan::Bencher;
use ifs_core::{Affine, Morph, Pairing, Sampler, System};
use koch_core::{Curve, Direction, Generator, Rect, Shape};
use render::{Clip, Export, Output, Quality, Renderer};
use scene::{Overrides, Scene, Source};

const SCENES: [&str; 5] = ["snow", "fern-morph", "blizzard", "triangle-to-square", "koch-growth"];
const SYSTEMS: [&str; 3] = ["barnsley-fern", "christmas-tree", "sierpinski"];

fn main() {
    divan::main();
}

fn source(name: &str) -> Source {
    Source::read(format!("{}/scenes/{name}.yaml", env!("CARGO_MANIFEST_DIR")).as_ref()).unwrap()
}

fn prepared(name: &str) -> Renderer {
    let renderer =
        Renderer::new(&Scene::load(&source(name), &Overrides::default()).unwrap(), Quality::Normal);
    renderer.prepare();
    renderer
}

#[divan::bench(args = SYSTEMS, max_time = 1)]
fn sample(bencher: Bencher<'_, '_>, name: &str) {
    let system = System::preset(name).unwrap();
    let bounds = system.bounds();
    let fill = Affine::scale_non_uniform(1080.0 / bounds.width(), 1080.0 / bounds.height());
    let sampler =
        Sampler::new(&system, fill * Affine::translate(-bounds.origin().to_vec2()), [1080; 2]);
    bencher.bench(|| sampler.run());
}

#[divan::bench(args = SYSTEMS)]
fn plan_a_morph(bencher: Bencher<'_, '_>, name: &str) {
    let [from, to] = [name, "heighway-dragon"].map(|name| System::preset(name).unwrap());
    bencher.bench(|| Morph::new(&from, &to, Pairing::Nearest));
}

#[divan::bench(args = [5.0, 7.0, 20.0])]
fn koch_outline(bencher: Bencher<'_, '_>, depth: f64) {
    let curve = Curve::new(Shape::triangle(), Generator::koch(), Direction::Outward);
    bencher.bench(|| {
        curve.outline(depth, Affine::scale(500.0), Rect::new(-540.0, -540.0, 540.0, 540.0))
    });
}

#[divan::bench(args = SCENES, max_time = 1)]
fn load(bencher: Bencher<'_, '_>, name: &str) {
    let source = source(name);
    bencher.bench(|| Scene::load(&source, &Overrides::default()));
}

#[divan::bench(args = SCENES, max_time = 1)]
fn draw_a_frame(bencher: Bencher<'_, '_>, name: &str) {
    let renderer = prepared(name);
    bencher.bench(|| renderer.draw(2.2));
}

#[divan::bench(args = SCENES, max_time = 1)]
fn compress_a_png(bencher: Bencher<'_, '_>, name: &str) {
    let image = prepared(name).draw(2.2);
    bencher.bench(|| image.to_png());
}

#[divan::bench(args = SCENES[..2].iter().copied(), sample_count = 3)]
fn write_a_gif(bencher: Bencher<'_, '_>, name: &str) {
    let (renderer, folder) = (prepared(name), tempfile::tempdir().unwrap());
    let output = Output::new(&folder.path().join("out.gif")).unwrap();
    bencher.bench(|| Export::default().run(&Clip::of_scene(&renderer), &output).unwrap());
}

//! How time and memory grow with the work, and the raw rates.

use std::hint::black_box;

use ifs_core::{Affine, Random, Sampler, System};

use crate::bench::{Bench, Target, best_times, frame_rate, race, renderer};

pub(crate) fn measure(bench: &mut Bench) {
    threads(bench);
    depth(bench);
    memory(bench);
    tenfold(bench);
    frame_rates(bench);
    point_rates(bench);
}

fn threads(bench: &mut Bench) {
    for (what, arguments) in [
        ("`fern-morph`", "fern-morph -o out.gif"),
        ("a 4096 × 4096 fern", "barnsley-fern --size 4096x4096 -o out.png"),
    ] {
        let [one, two] = race(
            7,
            [1, 2].map(|threads| bench.render(&format!("{arguments} --threads {threads}"))),
        );
        bench.record(
            &format!("Two threads against one, {what}"),
            one / two,
            "×",
            Target::AtLeast(1.7),
        );
    }
}

fn depth(bench: &mut Bench) {
    let tip = 1.6 / (0.15f64.powi(2) + 0.04f64.powi(2));
    let (x, y) = (0.04 * tip, 0.15 * tip);
    // The tip is centred, since the fern turns as it is magnified and could else leave the view.
    let fern = format!(
        "ifs, focus: [{x}, {y}], view: [{}, {}, {}, {}], zoom",
        x - 5.0,
        y - 5.0,
        x + 5.0,
        y + 5.0
    );
    for (what, keys, values) in [
        ("Zoom 10⁹ against 10³, fern's tip", &*fern, [1e3, 1e9]),
        (
            "Zoom 10⁹ against 10³, inside the tree",
            "ifs, system: christmas-tree, fit: stretch, focus: [0.1, 4], zoom",
            [1e3, 1e9],
        ),
        ("Zoom 10⁹ against 10³, Koch edge", "koch, depth: 99, focus: [0, 1], zoom", [1e3, 1e9]),
        ("Koch depth 20 against 7", "koch, depth", [7.0, 20.0]),
    ] {
        let renderers = values
            .map(|value| renderer(&format!("layers: [{{type: {keys}: {value}}}]"), [1080; 2]));
        let [shallow, deep] = best_times(15, |index| drop(renderers[index].draw(0.0)));
        bench.record(what, deep / shallow, "×", Target::AtMost(2.0));
    }
}

fn memory(bench: &mut Bench) {
    let megabytes = |bench: &Bench, arguments: &str| {
        bench.peak_megabytes(&bench.render(&format!("{arguments} --threads 2 -o out.gif")))
    };
    for scene in ["snow", "fern-morph"] {
        let ratio =
            megabytes(bench, &format!("{scene} --set duration=60")) / megabytes(bench, scene);
        bench.record(
            &format!("Peak memory, `{scene}` ten times as long"),
            ratio,
            "×",
            Target::AtMost(1.2),
        );
        let peak = megabytes(bench, &format!("{scene} --size 1920x1080"));
        bench.record(
            &format!("Peak memory, `{scene}` at 1080p on two threads"),
            peak,
            " MB",
            Target::AtMost(300.0),
        );
    }
}

fn tenfold(bench: &mut Bench) {
    for (what, scene, small, large) in [
        ("pixels", "fern-morph", "", "--size 2277x2277"),
        ("pixels", "snow", "", "--size 2277x2277"),
        ("flakes", "snow", "--set flakes.count=1000", "--set flakes.count=10000"),
        ("frames", "fern-morph", "", "--set duration=60"),
    ] {
        let [small, large] =
            race(2, [small, large].map(|more| bench.render(&format!("{scene} -o out.gif {more}"))));
        bench.record(
            &format!("Time for ten times the {what}, `{scene}`"),
            large / small,
            "×",
            Target::AtMost(12.0),
        );
    }
}

fn frame_rates(bench: &mut Bench) {
    for (name, text) in [
        ("snow", include_str!("../../scenes/snow.yaml")),
        ("fern-morph", include_str!("../../scenes/fern-morph.yaml")),
    ] {
        bench.record(
            &format!("`{name}` at 1920 × 1080, without encoding"),
            frame_rate(text, [1920, 1080]),
            " fps",
            Target::None,
        );
    }
}

fn point_rates(bench: &mut Bench) {
    let fern = System::preset("barnsley-fern").unwrap();
    let sampler =
        Sampler::new(&fern, Affine::new([97.0, 0.0, 0.0, -97.0, 517.0, 1026.0]), [1080; 2])
            .samples(1e8);
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    // The machine's limit: one addition at a ready-made index, into a grid that stays in cache.
    let (mut random, mut grid) = (Random::new(0), vec![0f32; 4096]);
    let indices: Vec<_> = (0..4096).map(|_| (random.fraction() * 4096.0) as u16).collect();
    let mut points = 0;
    let [sampling, adding] = best_times(5, |index| match index {
        0 => points = one_thread.install(|| sampler.run()).points(),
        _ => (0..20_000).for_each(|_| {
            black_box(&indices).iter().for_each(|&cell| grid[usize::from(cell)] += 1.0)
        }),
    });
    black_box(grid);
    bench.record(
        "Sampler, one thread",
        points as f64 / sampling / 1e6,
        " M points/s",
        Target::None,
    );
    bench.record(
        "Bare scatter-add, one thread",
        20_000.0 * 4096.0 / adding / 1e6,
        " M points/s",
        Target::None,
    );
}

//! What single pictures must show, and that they never depend on how they were computed.

use render::Quality;

use crate::picture::Picture;
use crate::support::{CARD, Folder, Run, draw, draw_with, load, on_black};

#[test]
fn a_snowflake_covers_its_area() {
    for depth in [0, 1, 3, 5, 40] {
        let picture = draw(
            &on_black(
                500,
                &format!("type: koch, depth: {depth}, fill: white, view: [-1, -1, 1, 1]"),
            ),
            0.0,
        );
        let area = 0.75 * 3f64.sqrt() * (8.0 - 3.0 * (4f64 / 9.0).powi(depth)) / 5.0;
        let covered = picture.brightness() / 255.0 * (2.0f64 / 0.9).powi(2);
        assert!((covered / area - 1.0).abs() < 0.005, "depth {depth}: {covered} against {area}");
    }
}

#[test]
fn a_line_has_its_width_even_below_a_pixel() {
    for width in [0.25, 0.9, 1.0, 1.1, 6.0] {
        let layer = format!(
            "type: koch, shape: segment, depth: 0, rotation: 20, box: 3, stroke: white, \
             stroke_width: {width}"
        );
        let ink = draw(&on_black(200, &layer), 0.0).brightness() / 255.0 * 200.0 * 200.0;
        let length = 200.0 / 20f64.to_radians().cos();
        assert!((ink / length / width - 1.0).abs() < 0.02, "{width}: {}", ink / length);
    }
}

#[test]
fn winding_does_not_change_the_picture() {
    let picture =
        |shape| draw(&on_black(120, &format!("type: koch, depth: 2.5, shape: {shape}")), 0.0);
    assert_eq!(
        picture("[[0, 0], [3, 0], [2, 2], [0, 1]]"),
        picture("[[0, 1], [2, 2], [3, 0], [0, 0], [0, 1]]")
    );
}

#[test]
fn the_fern_stands_upright_and_leans_right() {
    let picture = draw(&on_black(200, "type: ifs, color: white"), 0.0);
    let lit = |y| (0..200).filter(|&x| picture.at(x, y)[1] > 40).collect::<Vec<_>>();
    let (tip, root) = (lit(11), lit(186));
    // The box is 180 pixels for 10 units, so the root (x = 0) is at 95.7, and the tip at 143.
    assert!(root.len() <= 2 && (94..=97).contains(&root[0]), "{root:?}");
    assert!(tip.iter().all(|x| (130..=144).contains(x)) && !tip.is_empty(), "{tip:?}");
    assert!(lit(7).is_empty() && lit(192).is_empty());
}

#[test]
fn placement_moves_turns_and_zooms_as_documented() {
    let centre = |keys: &str| {
        let layer = format!(
            "type: koch, fill: white, depth: 0, shape: [[0.4, -0.1], [0.6, -0.1], [0.6, 0.1], \
             [0.4, 0.1]], view: [-1, -1, 1, 1], {keys}"
        );
        let picture = draw(&on_black(200, &layer), 0.0);
        let moment = |place: fn(usize) -> usize| {
            picture
                .pixels
                .iter()
                .enumerate()
                .map(|(i, p)| (place(i) as f64 + 0.5) * f64::from(p[1]))
                .sum::<f64>()
        };
        [moment(|i| i % 200), moment(|i| i / 200)]
            .map(|moment| (moment / picture.brightness() / 4e4).round())
    };
    assert_eq!(centre("box: 1"), [150.0, 100.0]);
    assert_eq!(centre("box: 1, rotation: 90"), [100.0, 50.0]);
    assert_eq!(centre("box: [0.4, 1], position: [0.25, 0.75]"), [70.0, 150.0]);
    assert_eq!(centre("box: [1, 0.4], fit: stretch"), [150.0, 100.0]);
    assert_eq!(centre("box: 1, zoom: 3, focus: [0.5, 0.1]"), [150.0, 120.0]);
}

#[test]
fn linear_tone_is_the_share_of_the_measure() {
    // The square fills a quarter of the canvas, so each of its pixels has 4 times the mean share.
    let picture = draw(
        &on_black(
            200,
            "type: ifs, system: square, box: 0.5, color: white, tone: linear, exposure: 0.1",
        ),
        0.0,
    );
    assert!((55..145).all(|at| picture.at(at, at)[1].abs_diff(102) <= 1));
    assert!((picture.brightness() - 25.5).abs() < 0.1);
}

#[test]
fn flat_tone_ignores_weights() {
    let uneven = "type: ifs, system: square, color: white, adjust: {1: {weight: 0.4}}";
    let [flat, log] = ["flat", "log"]
        .map(|tone| draw(&on_black(100, &format!("{uneven}, tone: {tone}")), 0.0).at(90, 10)[1]);
    assert!(flat > 235 && log < 200, "{flat} and {log}");
}

#[test]
fn brightness_depends_on_neither_size_samples_nor_quality() {
    for system in ["barnsley-fern", "sierpinski", "christmas-tree, fit: stretch", "heighway-dragon"]
    {
        let layer = format!("type: ifs, color: white, system: {system}");
        let usual = draw(&on_black(720, &layer), 0.0).brightness();
        for (what, picture, tolerance) in [
            ("small", draw(&on_black(180, &layer), 0.0), 0.02),
            ("middling", draw(&on_black(500, &layer), 0.0), 0.06),
            ("large", draw(&on_black(1300, &layer), 0.0), 0.1),
            ("few samples", draw(&on_black(720, &format!("{layer}, samples: 1000")), 0.0), 0.08),
            ("draft", draw_with(&on_black(720, &layer), Quality::Draft, 0.0), 0.03),
            ("high", draw_with(&on_black(720, &layer), Quality::High, 0.0), 0.02),
        ] {
            let ratio = picture.brightness() / usual;
            assert!((ratio - 1.0).abs() < tolerance, "{system}, {what}: {ratio}");
        }
    }
}

#[test]
fn earlier_dots_stay_and_none_stray() {
    let scene = on_black(
        200,
        "type: ifs, system: sierpinski, color: white, style: dots, points: 50, keyframes: [{at: \
         1s, points: 3000}]",
    );
    let (few, many) = (draw(&scene, 0.0), draw(&scene, 1.0));
    assert!(
        few.brightness() > 0.0
            && few.pixels.iter().zip(&many.pixels).all(|(few, many)| few[1] <= many[1])
    );
    let attractor = draw(&on_black(200, "type: ifs, system: sierpinski, color: white"), 0.0);
    let is_near = |i: usize| {
        [i - 201, i - 199, i, i + 199, i + 201].iter().any(|&near| attractor.pixels[near][1] > 0)
    };
    assert!((0..many.pixels.len()).filter(|&i| many.pixels[i][1] > 128).all(is_near));
}

#[test]
fn iterating_is_continuous_across_whole_depths() {
    for start in ["box", "cloud", "attractor", "triangle"] {
        let at = |depth| {
            draw(
                &on_black(
                    160,
                    &format!(
                        "type: ifs, style: iterate, start: {start}, depth: {depth}, view: [-4, \
                         -1, 4, 11], color: {{by: map}}"
                    ),
                ),
                0.0,
            )
        };
        let jumps = [1.9999, 2.0001].map(|depth| at(depth).rms(&at(2.0)));
        assert!(jumps.iter().all(|&jump| jump < 3.0), "{start}: {jumps:?}");
        assert!(at(2.0).rms(&at(2.5)) > 5.0, "{start}");
    }
}

#[test]
fn soft_edges_keep_their_color_on_a_transparent_background() {
    let scene = load(
        "{size: 200x200, background: transparent, layers: [{type: ifs, color: white, lights: \
         {colors: white}}, {type: snow}, {type: text, text: Hi, color: white, glow: white}]}",
    );
    let faint: Vec<_> =
        draw(&scene, 0.0).pixels.into_iter().filter(|pixel| (1..64).contains(&pixel[3])).collect();
    assert!(faint.len() > 1000 && faint.iter().all(|pixel| pixel[..3] == [255; 3]));
}

#[test]
fn a_slow_gradient_has_no_steps() {
    let picture =
        draw(&load(r##"{size: 64x800, background: {gradient: ["#101010", "#181818"]}}"##), 0.0);
    let means: Vec<_> = picture
        .pixels
        .chunks(4 * 64)
        .map(|rows| Picture { width: 64, pixels: rows.to_vec() }.brightness())
        .collect();
    assert!(means.windows(2).all(|pair| (0.0..0.13).contains(&(pair[1] - pair[0]))));
    assert!((means[0] - 16.0).abs() < 0.1 && (means[199] - 24.0).abs() < 0.1);
}

const BUSY: &str = "
size: 600x500
duration: 0.2s
background: {gradient: [navy, transparent]}
layers:
  - {type: ifs, color: {by: address}, keyframes: [{at: 100%, system: christmas-tree, star: true}]}
  - {type: ifs, system: sierpinski, opacity: 0.5}
  - {type: koch, opacity: 0.3, keyframes: [{at: 100%, rotation: 60}]}
  - {type: text, text: Hello, glow: gold}
";

#[test]
fn bytes_depend_on_neither_threads_nor_vector_instructions() {
    for scene in [CARD, BUSY] {
        let folder = Folder::with_scene(scene);
        let threads = [1, 2, 5].map(|threads| (threads, ""));
        for (index, (threads, level)) in threads
            .into_iter()
            .chain(simd::levels().into_iter().map(|level| (2, level)))
            .enumerate()
        {
            for output in ["clip.gif", "clip.apng"] {
                let arguments =
                    format!("render scene.yaml -o {index}/{output} --threads {threads}");
                Run::of(folder.command(&arguments).env("FERNFALL_SIMD", level)).succeeds();
            }
            folder.assert_same_files("0", &index.to_string());
        }
    }
}

#[test]
fn a_frame_alone_equals_that_frame_in_the_full_run() {
    for (scene, time, frame) in [(CARD, "350ms", 7), (BUSY, "60%", 3)] {
        let folder = Folder::with_scene(scene);
        folder.run("render scene.yaml -o all/").succeeds();
        folder.run(&format!("render scene.yaml -o one/ --frames {frame}-{frame}")).succeeds();
        folder.run(&format!("render scene.yaml -o at.png --at {time}")).succeeds();
        let name = format!("{frame:04}.png");
        assert!(folder.read(&format!("one/{name}")) == folder.read(&format!("all/{name}")));
        assert_eq!(
            Picture::read(&folder.path("at.png")),
            Picture::read(&folder.path("all").join(name))
        );
    }
}

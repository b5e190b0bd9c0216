//! Shots: each is the scene that it would be alone, whatever is around it.

use edit::{Document, Id, Intent};
use scene::{Memory, Overrides, Scene, Source};
use serde_json::json;

use crate::picture::Picture;
use crate::support::{Folder, draw, load};

/// It has a seed, a clock, a variable and a keyframe.
const SHOT: &str = "duration: 1.2s, background: navy, vars: {k: 2}, layers: [{type: snow, count: 30}, \
    {type: koch, box: 0.3, position: [u, 0.2 * k + 0.1 * wave(1)], rotation: 90 * t, keyframes: [{at: 50%, fill: red}]}]";

fn refusal(text: &str, files: Memory) -> String {
    Scene::load(&Source::new("film.yaml", text).with_files(files), &Overrides::default())
        .unwrap_err()
        .to_string()
}

#[test]
fn a_shot_has_the_pixels_of_a_scene_of_its_own_wherever_it_stands() {
    let alone = load(&format!("{{size: 96x64, loop: false, {SHOT}}}"));
    for before in [0.12, 0.4, 7.0] {
        let film = load(&format!(
            "{{size: 96x64, shots: [{{duration: {before}, layers: [{{type: snow}}]}}, {{{SHOT}}}]}}"
        ));
        let (timeline, first) = (film.timeline(), (before * 25.0_f64).round() as usize);
        assert_eq!((timeline.frame_count(), timeline.plays()), (first + 31, Some(1)));
        for frame in [0, 1, 17, 30] {
            let own = draw(&alone, alone.timeline().time_of(frame));
            assert!(
                draw(&film, timeline.time_of(first + frame)).pixels == own.pixels,
                "{before} {frame}"
            );
        }
    }
}

#[test]
fn each_transition_is_half_way_at_half_its_time_and_moves_nothing() {
    const RED: [u8; 4] = [255, 0, 0, 255];
    const BLUE: [u8; 4] = [0, 0, 255, 255];
    let half_way = |manner: &str, second: &str| {
        let film = load(&format!(
            "{{size: 80x60, shots: [{{duration: 1, background: red}}, {{duration: 2, background: {second}, transition: {{{manner}: 1s}}}}]}}"
        ));
        assert_eq!((film.timeline().duration(), draw(&film, 1.0).at(40, 30)), (Some(3.0), RED));
        draw(&film, 1.5)
    };
    assert!(
        half_way("fade", "blue")
            .at(3, 3)
            .iter()
            .zip([128, 0, 128, 255])
            .all(|(own, mean)| own.abs_diff(mean) <= 1)
    );
    let [wipe, slide, iris] = ["wipe", "slide", "iris"].map(|manner| half_way(manner, "blue"));
    assert_eq!(
        [wipe.at(38, 5), wipe.at(41, 5), slide.at(38, 5), slide.at(41, 5)],
        [BLUE, RED, RED, BLUE]
    );
    // Half of the half diagonal is 25.
    assert_eq!([iris.at(63, 30), iris.at(66, 30)], [BLUE, RED]);
    let into_nothing = half_way("wipe", "transparent");
    assert_eq!((into_nothing.at(38, 5)[3], into_nothing.at(41, 5)), (0, RED));
}

#[test]
fn the_shot_before_runs_on_beneath_a_transition() {
    let film = load(
        "{size: 100x20, background: black, shots: [{duration: 1, layers: [{type: shape, box: 0.5, fill: white, position: [0.6 * t, 0.5]}]}, \
         {duration: 2, transition: {wipe: 2s}}]}",
    );
    assert!((draw(&film, 1.4).bounds_of(|pixel| pixel[0] > 128).center().x - 84.0).abs() < 1.0);
}

#[test]
fn a_films_own_layers_and_keyframes_go_by_its_clock() {
    let film = load(
        "{size: 100x40, duration: 1s, background: black, vars: {x: 0, y: 0.2 + 0.2 * u}, keyframes: [{at: 100%, vars: {x: 1}}], \
         shots: [{}, {layers: [{type: shape, box: 0.2, fill: red, position: [x, y]}]}], \
         layers: [{type: shape, box: 0.2, fill: lime, position: [u, 0.8]}]}",
    );
    let picture = draw(&film, 1.5);
    let [of_shot, of_film] =
        [0, 1].map(|channel| picture.bounds_of(|pixel| pixel[channel] > 128).center());
    assert!(
        of_shot.distance((75.0, 12.0).into()) < 1.0 && of_film.distance((75.0, 32.0).into()) < 1.0,
        "{of_shot:?} {of_film:?}"
    );
}

#[test]
fn a_file_is_fitted_and_finds_its_own_files() {
    let folder =
        Folder::with_scene("{size: 120x60, shots: [{file: parts/dust.yaml, vars: {side: 1}}]}");
    folder.write(
        "parts/dust.ifs",
        "dust {\n.5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0 .5 0 1\n.5 0 0 .5 1 1\n}",
    );
    folder.write("parts/dust.yaml", "{size: 500x500, duration: 2s, background: black, vars: {side: 0.2}, layers: [{type: ifs, system: dust.ifs, color: white, box: side, zoom: 2}]}");
    assert!(folder.run("check scene.yaml").succeeds().stderr.contains("51 frames"));
    folder.run("render scene.yaml -o still.png").succeeds();
    let lit = Picture::read(&folder.path("still.png")).bounds_of(|pixel| pixel[0] > 60);
    assert_eq!((lit.x0, lit.x1, lit.height()), (30.0, 90.0, 60.0));
    folder.run("render scene.yaml -o parts/dust.yaml/").fails(1, "dust.yaml");
}

#[test]
fn mistakes_are_placed_in_the_file_that_has_them() {
    let files = Memory::new()
        .with("a.yaml", "shots: [{file: in/b.yaml}]")
        .with("in/b.yaml", "shots: [{file: ../a.yaml}]")
        .with("bad.yaml", "duration: 1s\nlayers:\n  - {type: snow, cuont: 3}");
    let said = refusal("shots: [{file: a.yaml}]", files.clone());
    assert!(
        said.starts_with("in/b.yaml:1:16")
            && said.contains("in a circle: a.yaml → in/b.yaml → a.yaml"),
        "{said}"
    );
    assert!(refusal("shots: [{file: bad.yaml}]", files).starts_with("bad.yaml:3:18"));
    for (text, words) in [
        ("shots: [{layers: []}]", "no `duration`"),
        ("shots: [{duration: 1, transition: {fade: 2s}}]", "longer than its shot"),
        ("shots: [{duration: 1, transition: {fad: 1s}}]", "did you mean `fade`"),
        ("shots: [{duration: 1, size: 9x9}]", "unknown key `size`"),
    ] {
        assert!(refusal(text, Memory::new()).contains(words), "{text}");
    }
}

#[test]
fn one_shot_is_chosen_by_its_name_or_its_number() {
    let folder = Folder::with_scene(&format!(
        "{{size: 96x64, shots: [{{duration: 1}}, {{name: flake, transition: fade, {SHOT}}}, {{duration: 1}}]}}"
    ));
    folder.write("alone.yaml", format!("{{size: 96x64, loop: false, {SHOT}}}"));
    for (scene, output) in
        [("alone.yaml", "a"), ("scene.yaml --shot flake", "b"), ("scene.yaml --shot 2", "c")]
    {
        folder.run(&format!("render {scene} -o {output}.apng")).succeeds();
    }
    assert!(
        folder.read("a.apng") == folder.read("b.apng")
            && folder.read("b.apng") == folder.read("c.apng")
    );
    folder.run("check scene.yaml --shot flak").fails(1, "did you mean `flake`");
    folder.run("check scene.yaml --set flake.vars.k=1 --set koch.depth=2").succeeds();
}

#[test]
fn resuming_draws_only_the_shot_that_has_changed() {
    let shot = |seconds: f64, count: u32| {
        format!("{{duration: {seconds}, layers: [{{type: snow, count: {count}}}]}}")
    };
    let film = |shots: [String; 3]| {
        format!(
            "{{size: 48x32, fps: 10, layers: [{{type: shape, box: 0.1}}], shots: [{}]}}",
            shots.join(", ")
        )
    };
    let folder = Folder::with_scene(&film([shot(1.0, 10), shot(0.8, 20), shot(1.2, 30)]));
    folder.run("render scene.yaml -o frames/").succeeds();
    for (shots, said) in [
        ([shot(1.3, 10), shot(0.8, 20), shot(1.2, 30)], "34 frames (21 kept)"),
        ([shot(0.8, 20), shot(1.3, 10), shot(1.2, 30)], "34 frames (34 kept)"),
        ([shot(0.5, 20), shot(1.3, 10), shot(1.2, 30)], "31 frames (26 kept)"),
    ] {
        folder.write("scene.yaml", film(shots));
        let run = folder.run("render scene.yaml -o frames/ --resume").succeeds();
        assert!(run.stderr.contains(said), "{}", run.stderr);
        folder.run("render scene.yaml -o fresh/").succeeds();
        folder.assert_same_files("frames", "fresh");
    }
}

#[test]
fn shots_are_added_edited_moved_and_undone() {
    const TEXT: &str = "duration: 2s\nlayers:\n  # The flake.\n  - type: koch\n";
    let mut document = Document::new("film.yaml", TEXT, Memory::new());
    document
        .apply(&Intent::AddShot { index: 1, keys: json!({"name": "end", "duration": "3s"}) })
        .unwrap();
    assert_eq!(
        (document.shot(), document.scene().unwrap().timeline().duration()),
        (Some(1), Some(3.0))
    );
    let layer =
        Intent::AddLayer { parent: Id::SCENE, before: None, keys: json!({"type": "shape"}) };
    let shape = document.apply(&layer).unwrap().unwrap();
    let keyframe = Intent::AddKeyframe { owner: shape, keys: vec!["opacity".into()], time: 1.5 };
    document.apply_all(&[keyframe, Intent::set(shape, "opacity", 1.5, 0.5)]).unwrap();
    document
        .apply_all(&[
            Intent::MoveShot { shot: 1, to: 0 },
            Intent::TrimShot { shot: 1, seconds: 4.0 },
        ])
        .unwrap();
    assert_eq!((document.shot(), document.outline().layers[0].keyframes[0].time), (Some(0), 1.5));

    document.open_shot(None);
    let film = document.scene().unwrap();
    assert_eq!(
        Vec::from_iter(film.shots().map(|shot| (shot.start, shot.duration))),
        [(0.0, 3.0), (3.0, 4.0)]
    );
    assert_eq!(film.frame(2.0).items[0].opacity, 0.5);
    assert!(String::from_utf8_lossy(document.bytes()).contains("# The flake."));
    while document.undo() {}
    assert_eq!((document.bytes(), document.shot()), (TEXT.as_bytes(), None));
}

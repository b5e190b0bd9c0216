//! What a release drew, wrote and answered still holds. See `tests/released/README.md`.

use std::fs;
use std::net::TcpListener;
use std::path::PathBuf;

use scene::{Overrides, Scene, Source};
use serde_json::{Value as Json, json};

use crate::picture::{Gif, Picture};
use crate::preview::Preview;
use crate::studio::Studio;
use crate::support::{Folder, Run, draw, project, project_files, wait_until};

const FIRST: &str = "e881381";
const SECOND: &str = "8a9b62c";
const RELEASES: [&str; 2] = [FIRST, SECOND];

/// In levels of 255, as a root mean square. The release and this build each sample a figure to
/// about a level, and an average picture is mostly background.
const TOLERANCE: f64 = 0.5;

/// The few pixels at the edge of a twig may differ by this much. A thing out of place would by more.
const MOST_AT_A_PIXEL: u8 = 24;

const SMALL_SCENE: &str = "{size: 24x24, fps: 4, duration: 1s, layers: [{type: snow, count: 9}]}";

fn released(release: &str, name: &str) -> PathBuf {
    project("tests/released").join(release).join(name)
}

fn released_text(release: &str, name: &str) -> String {
    fs::read_to_string(released(release, name)).unwrap().replace("\r\n", "\n")
}

/// What the commands of every release are run in.
fn folder_of_inputs() -> Folder {
    let folder = Folder::with_scene(SMALL_SCENE);
    folder.write("maps.ifs", "dust {\n.3 0 0 .3 0 0 .5\n.3 0 0 .3 1 1 .5\n}");
    for name in ["pack.flame", "curves.l"] {
        folder.write(name, released_text(SECOND, &format!("files/{name}")));
    }
    folder
}

/// Fails unless `found` has all that `released` has. Later releases may add fields.
#[track_caller]
fn assert_has_all_of(found: &Json, released: &Json) {
    match (found, released) {
        (Json::Object(found), Json::Object(released)) => {
            for (field, value) in released {
                assert_has_all_of(found.get(field).unwrap_or_else(|| panic!("no {field}")), value);
            }
        }
        (Json::Array(found), Json::Array(released)) if found.len() == released.len() => {
            found.iter().zip(released).for_each(|(found, item)| assert_has_all_of(found, item));
        }
        _ => assert_eq!(found, released),
    }
}

#[test]
fn every_scene_of_the_first_release_keeps_its_look() {
    assert_scenes_keep_their_look(FIRST);
}

#[test]
fn every_scene_of_the_second_release_keeps_its_look() {
    assert_scenes_keep_their_look(SECOND);
}

fn assert_scenes_keep_their_look(release: &str) {
    let mut changed = Vec::new();
    for path in project_files(&format!("tests/released/{release}/pictures"), "png") {
        let (name, percent) = path.file_stem().unwrap().to_str().unwrap().split_once('@').unwrap();
        let expected = Picture::read(&path);
        let mut overrides = Overrides::default();
        overrides.size = Some([expected.width as u32, expected.height() as u32]);
        let source = Source::read(&released(release, &format!("scenes/{name}.yaml"))).unwrap();
        let scene = Scene::load(&source, &overrides).unwrap();
        let time = scene.timeline().parse_time(&format!("{percent}%")).unwrap_or(0.0);
        let found = draw(&scene, time);
        if source.text().contains("type: flame") {
            let fault = fault_of_flames([&found, &expected], &converged(&source, &overrides, time));
            changed.extend(fault.map(|fault| format!("{name} at {percent}%: {fault}")));
            continue;
        }
        let (overall, worst) = (found.rms(&expected), found.largest_difference(&expected));
        // Only the sampler's pictures are approximate.
        let is_sampled = source.text().contains("type: ifs");
        if overall > TOLERANCE || worst > if is_sampled { MOST_AT_A_PIXEL } else { 1 } {
            changed
                .push(format!("{name} at {percent}%, by {overall:.2} levels and {worst} at worst"));
        }
    }
    assert!(changed.is_empty(), "{changed:#?}");
}

/// The scene with fifteen times the samples that the release gave its flames.
fn converged(source: &Source, overrides: &Overrides, time: f64) -> Picture {
    let mut keys: Json = serde_yaml::from_str(source.text()).unwrap();
    let [width, height] = overrides.size.unwrap();
    for layer in
        keys["layers"].as_array_mut().unwrap().iter_mut().filter(|layer| layer["type"] == "flame")
    {
        layer["samples"] = json!(3000 * width * height);
    }
    draw(&Scene::load(&Source::new("converged", &keys.to_string()), overrides).unwrap(), time)
}

/// A flame's grain may change, if it comes no further from the converged picture.
fn fault_of_flames([found, released]: [&Picture; 2], converged: &Picture) -> Option<String> {
    const SMALL_ERROR: f64 = 3.0;
    let (error, old_error) = (found.rms(converged), released.rms(converged));
    // The release's grain and blur even out over blocks of pixels. Another look would not.
    let change = released.reduced(8).rms(&converged.reduced(8));
    (error > old_error.max(SMALL_ERROR) || change > SMALL_ERROR).then(|| {
        format!("its error is {error:.2} and was {old_error:.2}; it changed by {change:.2}")
    })
}

#[test]
fn a_released_pifs_file_opens_whole() {
    let folder = Folder::new();
    let file = released(SECOND, "files/card.pifs");
    Run::of(folder.command("render -o card.png").arg(file)).succeeds();
    let expected = Picture::read(&released(SECOND, "files/card.png"));
    assert_eq!(Picture::read(&folder.path("card.png")), expected);
}

#[test]
fn a_released_frame_folder_opens_whole() {
    let (folder, frames) = (Folder::new(), released(FIRST, "frames"));
    Run::of(folder.command("encode -o clip.gif").arg(&frames)).succeeds();
    let delays: Vec<_> = Gif::read(&folder.path("clip.gif")).frames.iter().map(|f| f.1).collect();
    assert_eq!(delays, [100; 6], "the frames know their rate");
    Run::of(folder.command("encode -o copy/").arg(&frames)).succeeds();
    assert_eq!(Picture::read_all(&folder.path("copy")), Picture::read_all(&frames));

    // They also know their count, so a lost last frame is noticed.
    for name in (0..5).map(|number| format!("{number:04}.png")) {
        folder.write(&format!("short/{name}"), fs::read(frames.join(&name)).unwrap());
    }
    folder.run("encode short/ -o short.gif").fails(1, "missing: 0005.png");
}

#[test]
fn every_released_command_and_flag_works() {
    for release in RELEASES {
        let (folder, commands) = (folder_of_inputs(), released_text(release, "commands.txt"));
        for line in commands.lines().filter(|line| !line.starts_with('#')) {
            let run = folder.run(line);
            assert_eq!(run.status, Some(0), "{line}: {}", run.stderr);
        }
    }
}

#[test]
fn data_is_printed_as_it_was_released() {
    let folder = folder_of_inputs();
    for (release, arguments, output) in [
        (FIRST, &["points", "barnsley-fern", "-n", "40"][..], "points-fern.csv"),
        (FIRST, &["points", "sierpinski", "-n", "40", "--seed", "7"], "points-seeded.csv"),
        (FIRST, &["vertices", "triangle", "--depth", "2"], "vertices-triangle.csv"),
        (FIRST, &["vertices", "{sides: 5}", "--depth", "1.5"], "vertices-pentagon.csv"),
        (SECOND, &["vertices", "hilbert", "--depth", "2"], "vertices-hilbert.csv"),
    ] {
        let printed = Run::of(folder.command("").args(arguments)).succeeds().stdout;
        assert_eq!(printed, released_text(release, &format!("outputs/{output}")), "{arguments:?}");
    }
    for (release, subject, output) in [
        (FIRST, "sierpinski", "info.json"),
        (SECOND, "pack.flame#1", "info-flame.json"),
        (SECOND, "curves.l#1", "info-lsystem.json"),
    ] {
        let [found, released] = [
            folder.run(&format!("info {subject} --json")).succeeds().stdout,
            released_text(release, &format!("outputs/{output}")),
        ]
        .map(|text| serde_json::from_str(&text).unwrap());
        assert_has_all_of(&found, &released);
    }
}

#[test]
fn every_released_example_preset_and_ease_is_still_listed() {
    // An indented line holds a name and its summary, or names with commas between them.
    let names = |listing: &str| -> Vec<String> {
        let lines = listing.lines().filter_map(|line| line.strip_prefix("  "));
        let names = lines.flat_map(|line| line.split("  ").next().unwrap().split(", "));
        names.map(String::from).collect()
    };
    let listed = names(&Folder::new().run("list").succeeds().stdout);
    for release in RELEASES {
        for name in names(&released_text(release, "outputs/list.txt")) {
            assert!(listed.contains(&name), "{name}");
        }
    }
}

#[test]
fn every_released_route_answers() {
    let folder = Folder::with_scene(SMALL_SCENE);
    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let options = format!("--port {port} --size 30x20 --fps 2 --seed 1 --set layers.0.name=flakes");
    let preview = Preview::start_with(&folder, &options);
    assert_eq!(preview.address, format!("127.0.0.1:{port}"));
    for path in ["/", "/style.css", "/app.js", "/dom.js", "/player.js", "/download.js"] {
        assert_eq!(preview.get(path).0, 200, "{path}");
    }
    assert!(preview.get("/frame?index=1&draft=true&hidden=0").1.starts_with(b"\x89PNG"));

    let state = preview.json("/state");
    assert!(state["name"] == "scene" && state["messages"].is_array());
    assert!(state["scene"]["revision"].is_u64());
    let released = json!({
        "size": [30, 20], "fps": 2.0, "frames": 2, "duration": 1.0, "bounces": false, "playsOnce": false,
    });
    assert_has_all_of(&state["scene"], &released);
    let layer = &state["scene"]["layers"][0];
    assert!(layer["type"] == "snow" && layer["name"] == "flakes" && layer["keyframes"].is_array());

    assert_eq!(preview.ask("POST /gif?hidden=0", &format!("Host: {}", preview.address)).0, 200);
    wait_until("the GIF is made", || preview.json("/gif/progress")["size"].is_string());
    assert!(preview.get("/gif").1.starts_with(b"GIF89a"));
}

#[test]
fn every_released_route_of_the_studio_answers() {
    let folder = Folder::new();
    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let studio = Studio::start(&folder, &format!("--port {port}"));
    assert!(studio.url.starts_with(&format!("http://127.0.0.1:{port}/?secret=")));
    let fetch = |route: &str| serde_json::from_slice::<Json>(&studio.get(route)).unwrap();
    let ask = |route: &str, request: Json| {
        let (status, reply) = studio.post(route, request.to_string());
        assert_eq!(status, 200, "{route}: {reply}");
        serde_json::from_str::<Json>(&reply).unwrap()
    };
    assert!(studio.get("/").starts_with(b"<!doctype html>"));
    assert!(fetch("/studio/schema")["properties"]["layers"].is_object());
    assert_has_all_of(&fetch("/studio/examples")[0], &json!({"name": "snow"}));
    assert!(studio.get("/studio/thumbnail?name=koch-box").starts_with(b"\x89PNG"));

    assert_has_all_of(&ask("start", json!({"name": "fern"})), &json!({"file": null}));
    let state = ask("name", json!({"name": "mine"}));
    assert_has_all_of(&state, &json!({"name": "mine", "file": "mine.yaml", "canUndo": false}));
    assert!(state["text"].is_string() && state["outsideEdits"] == 0);

    let layers = json!([{"type": "ifs", "system": "sierpinski"}, {"type": "koch"}]);
    let edits = json!([
        {"do": "set", "path": ["size"], "value": [40, 30]},
        {"do": "set", "path": ["layers"], "value": layers},
        {"do": "insert", "path": ["layers", 2], "value": {"type": "sky"}},
        {"do": "duplicate", "path": ["layers", 1]},
        {"do": "swap", "path": ["layers", 2]},
        {"do": "remove", "path": ["layers", 1]},
    ]);
    let change = json!({"revision": state["revision"], "edits": edits, "scope": "own"});
    assert_eq!(ask("reach", change.clone()), json!([]));
    let draft = json!({"change": change, "time": 0, "width": 20}).to_string();
    assert_eq!(studio.post_for_bytes("draft", draft).1.len(), 20 * 15 * 4, "bare RGBA");
    let state = ask("edit", change);
    let layers = json!([{"type": "ifs"}, {"type": "sky"}, {"type": "koch"}]);
    assert_has_all_of(&state, &json!({"values": {"layers": layers}, "canUndo": true}));

    let handles = ask("handles", json!({"time": 0}));
    let expected = json!({"canVary": true, "moving": {}, "inside": [], "maps": {"key": "system"}});
    assert_has_all_of(&handles[0], &expected);
    let maps = &handles[0]["maps"];
    assert!(maps["each"][2]["transform"][0] == 0.5 && maps["written"]["system"].is_array());
    assert!(handles[0]["frame"]["toPixels"].is_array() && handles[0]["toCanvas"].is_array());
    let mutations = ask("mutations", json!({"layer": [0], "time": 0, "seed": 1}));
    assert!(mutations[0]["system"].is_array());

    ask("export", json!({"format": "png", "limit": "", "time": 0}));
    wait_until("the file is made", || fetch("/gif/progress")["size"].is_string());
    let picture = studio.get("/studio/export");
    assert_eq!(studio.post("picture", picture), (200, "\"mine-picture-1.png\"".into()));
    assert_eq!(fetch("/state")["scene"]["size"], json!([40, 30]));
    assert!(studio.get("/frame?index=0").starts_with(b"\x89PNG"));

    let state = ask("history", json!({"back": true, "revision": state["revision"]}));
    assert_has_all_of(&state, &json!({"canUndo": false, "canRedo": true}));
    assert_eq!(ask("state", json!({}))["revision"], state["revision"]);
}

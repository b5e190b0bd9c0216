//! What a release drew, wrote and answered still holds. See `tests/released/README.md`.

use std::fs;
use std::net::TcpListener;

use scene::{Overrides, Scene, Source};
use serde_json::Value as Json;

use crate::picture::{Gif, Picture};
use crate::preview::Preview;
use crate::support::{Folder, Run, draw, project, project_files, wait_until};

const RELEASE: &str = "tests/released/e881381";

/// In levels of 255, as a root mean square. The release and this build each sample a figure to
/// about a level, and an average picture is mostly background.
const TOLERANCE: f64 = 0.5;

/// The few pixels at the edge of a twig may differ by this much. A thing out of place would by more.
const MOST_AT_A_PIXEL: u8 = 24;

const SMALL_SCENE: &str = "{size: 24x24, fps: 4, duration: 1s, layers: [{type: snow, count: 9}]}";

fn released_text(name: &str) -> String {
    fs::read_to_string(project(RELEASE).join(name)).unwrap().replace("\r\n", "\n")
}

#[test]
fn every_released_scene_keeps_its_look() {
    let mut changed = Vec::new();
    for path in project_files(&format!("{RELEASE}/pictures"), "png") {
        let (name, percent) = path.file_stem().unwrap().to_str().unwrap().split_once('@').unwrap();
        let expected = Picture::read(&path);
        let mut overrides = Overrides::default();
        overrides.size = Some([expected.width as u32, expected.height() as u32]);
        let source_text = released_text(&format!("scenes/{name}.yaml"));
        let source = Source::new(name, &source_text);
        let scene = Scene::load(&source, &overrides).unwrap();
        let time = scene.timeline().parse_time(&format!("{percent}%")).unwrap_or(0.0);
        let found = draw(&scene, time);
        let (overall, worst) = (found.rms(&expected), found.largest_difference(&expected));
        // Only the sampler's pictures are approximate.
        let is_sampled = source_text.contains("type: ifs");
        if overall > TOLERANCE || worst > if is_sampled { MOST_AT_A_PIXEL } else { 1 } {
            changed
                .push(format!("{name} at {percent}%, by {overall:.2} levels and {worst} at worst"));
        }
    }
    assert!(changed.is_empty(), "{changed:#?}");
}

#[test]
fn a_released_frame_folder_opens_whole() {
    let (folder, frames) = (Folder::new(), project(RELEASE).join("frames"));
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
    let folder = Folder::with_scene(SMALL_SCENE);
    folder.write("maps.ifs", "dust {\n.3 0 0 .3 0 0 .5\n.3 0 0 .3 1 1 .5\n}");
    for line in released_text("commands.txt").lines().filter(|line| !line.starts_with('#')) {
        let run = folder.run(line);
        assert_eq!(run.status, Some(0), "{line}: {}", run.stderr);
    }
}

#[test]
fn data_is_printed_as_it_was_released() {
    let folder = Folder::new();
    for (arguments, output) in [
        (&["points", "barnsley-fern", "-n", "40"][..], "points-fern.csv"),
        (&["points", "sierpinski", "-n", "40", "--seed", "7"], "points-seeded.csv"),
        (&["vertices", "triangle", "--depth", "2"], "vertices-triangle.csv"),
        (&["vertices", "{sides: 5}", "--depth", "1.5"], "vertices-pentagon.csv"),
    ] {
        let printed = Run::of(folder.command("").args(arguments)).succeeds().stdout;
        assert_eq!(printed, released_text(&format!("outputs/{output}")), "{arguments:?}");
    }
    let info: Json = serde_json::from_str(&folder.run("info sierpinski --json").stdout).unwrap();
    let released: Json = serde_json::from_str(&released_text("outputs/info.json")).unwrap();
    for (field, value) in released.as_object().unwrap() {
        assert_eq!(&info[field], value, "{field}");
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
    for name in names(&released_text("outputs/list.txt")) {
        assert!(listed.contains(&name), "{name}");
    }
}

#[test]
fn every_released_route_answers() {
    let folder = Folder::with_scene(SMALL_SCENE);
    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let options = format!("--port {port} --size 30x20 --fps 2 --seed 1 --set layers.0.name=flakes");
    let preview = Preview::start_with(&folder, &options);
    assert_eq!(preview.address, format!("127.0.0.1:{port}"));
    for path in ["/", "/style.css", "/app.js", "/player.js", "/download.js"] {
        assert_eq!(preview.get(path).0, 200, "{path}");
    }
    assert!(preview.get("/frame?index=1&draft=true&hidden=0").1.starts_with(b"\x89PNG"));

    let state = preview.json("/state");
    assert!(state["name"] == "scene" && state["messages"].is_array());
    assert!(state["scene"]["revision"].is_u64());
    let released = serde_json::json!({
        "size": [30, 20], "fps": 2.0, "frames": 2, "duration": 1.0, "bounces": false, "playsOnce": false,
    });
    for (field, value) in released.as_object().unwrap() {
        assert_eq!(&state["scene"][field], value, "{field}");
    }
    let layer = &state["scene"]["layers"][0];
    assert!(layer["type"] == "snow" && layer["name"] == "flakes" && layer["keyframes"].is_array());

    assert_eq!(preview.ask("POST /gif?hidden=0", &format!("Host: {}", preview.address)).0, 200);
    wait_until("the GIF is made", || preview.json("/gif/progress")["size"].is_string());
    assert!(preview.get("/gif").1.starts_with(b"GIF89a"));
}

//! No output replaces an input or a stranger, and what is reported is what was written.

use std::fs;

use super::{assert_says, copy_of};
use crate::support::{CARD, Folder, Run, wait_until};

const REFUSAL: &str = "will not be replaced";

/// The command is refused, and no file changes, comes or goes.
#[track_caller]
fn assert_refused(folder: &Folder, command: &str) {
    let files = || {
        let with_contents = |name: String| (fs::read(folder.path(&name)).ok(), name);
        folder.listing("").into_iter().map(with_contents).collect::<Vec<_>>()
    };
    let before = files();
    folder.run(command).fails(1, REFUSAL);
    assert!(files() == before, "{command}");
}

#[test]
fn a_photograph_is_not_replaced_by_its_card() {
    let folder = copy_of("scenes");
    for output in ["photo.png", "./photo.png", "new/../photo.png"] {
        assert_refused(&folder, &format!("render overwrite-input.yaml -o {output}"));
    }
    folder.run("init photo-card").succeeds();
    assert_refused(&folder, "render photo-card.yaml -o photo-card.png");
}

#[test]
fn every_kind_of_input_is_kept() {
    let folder = copy_of("scenes");
    let photo = "{type: image, file: photo.png}";
    for layer in [
        format!("{{type: shape, mask: {photo}}}")
            .replace("shape", "group, layers: [{type: shape}]"),
        format!("{{type: group, from: 0.9s, repeat: 2, layers: [{photo}]}}"),
        "{type: image, file: one-pixel.png, style: fractal, start: photo.png}".into(),
    ] {
        folder.write("scene.yaml", format!("{{size: 9x9, duration: 1s, layers: [{layer}]}}"));
        assert_refused(&folder, "render scene.yaml -o photo.png");
    }
    folder.write("scene.svg", "layers: [{type: koch}]");
    assert_refused(&folder, "render scene.svg -o scene.svg");
    fs::copy(folder.path("photo.png"), folder.path("photo.pifs")).unwrap();
    assert_refused(&folder, "compress photo.pifs -o photo.pifs");
}

#[test]
fn a_sound_is_not_replaced_by_its_video() {
    let folder = Folder::with_scene(CARD);
    fs::copy(crate::support::project("tests/faults/scenes/padded.mp3"), folder.path("tune.mp4"))
        .unwrap();
    folder.run("render scene.yaml -o frames/").succeeds();
    assert_refused(&folder, "render scene.yaml --set audio=tune.mp4 -o tune.mp4");
    assert_refused(&folder, "encode frames --audio tune.mp4 -o tune.mp4");
}

#[test]
fn a_frame_is_not_written_over_an_input() {
    let folder = copy_of("scenes");
    folder.write("frames/0001.png", folder.read("photo.png"));
    folder.write(
        "scene.yaml",
        "{size: 9x9, duration: 1s, layers: [{type: image, file: frames/0001.png}]}",
    );
    assert_refused(&folder, "render scene.yaml -o frames/");
    assert_eq!(folder.listing("frames"), ["0001.png"]);
    assert!(folder.read("frames/0001.png") == folder.read("photo.png"));
}

#[test]
#[cfg(unix)]
fn an_input_is_known_under_any_link() {
    let folder = copy_of("scenes");
    std::os::unix::fs::symlink("photo.png", folder.path("soft.png")).unwrap();
    std::os::unix::fs::symlink(".", folder.path("here")).unwrap();
    fs::hard_link(folder.path("photo.png"), folder.path("hard.png")).unwrap();
    for output in ["soft.png", "here/photo.png", "hard.png"] {
        assert_refused(&folder, &format!("render overwrite-input.yaml -o {output}"));
    }
    assert_refused(
        &folder,
        "render overwrite-input.yaml --set layers.0.file=soft.png -o photo.png",
    );
}

#[test]
fn a_percent_sign_in_a_scenes_name_is_no_pattern() {
    let folder = Folder::new();
    folder.write("50%done.yaml", "{size: 9x9, layers: [{type: koch}]}");
    assert_says(&folder.run("render 50%done.yaml").succeeds().stderr, "50%done.png");
    assert_eq!(folder.listing("out"), ["50%done.png"]);
}

#[test]
fn vary_finds_a_free_name_for_its_sheet() {
    let folder = Folder::with_scene("{size: 40x40, layers: [{type: ifs}]}");
    folder.write("out/scene-sheet.png", "mine");
    assert_says(
        &folder.run("vary scene.yaml --count 2 -o out").succeeds().stderr,
        "scene-sheet-2.png",
    );
    assert_eq!(folder.read("out/scene-sheet.png"), b"mine");
}

#[test]
fn what_vary_writes_loads_though_a_files_name_has_a_hash() {
    let folder = copy_of("scenes");
    folder.write("take #2.png", folder.read("photo.png"));
    folder.write(
        "scene.yaml",
        "{size: 40x40, layers: [{type: image, file: 'take #2.png'}, {type: ifs}]}",
    );
    folder.run("vary scene.yaml --count 2 -o deep/er").succeeds();
    let scenes = folder.listing("deep/er").into_iter().filter(|name| name.ends_with(".yaml"));
    let checked = scenes.map(|name| folder.run(&format!("check deep/er/{name}")).succeeds());
    assert_eq!(checked.count(), 2);
}

#[test]
fn a_folder_of_frames_that_goes_during_the_render_is_an_error() {
    let folder = Folder::with_scene(&CARD.replace("1s", "40s"));
    std::thread::scope(|scope| {
        let render = scope.spawn(|| Run::of(&mut folder.command("render scene.yaml -o frames/")));
        wait_until("a frame is written", || folder.path("frames/0000.png").exists());
        fs::rename(folder.path("frames"), folder.path("bin")).unwrap();
        render.join().unwrap().fails(1, "deleted or moved");
    });
}

#[test]
#[cfg(unix)]
fn a_saved_scene_keeps_its_links_and_its_owner() {
    use std::os::unix::fs::{MetadataExt, chown};

    let folder = Folder::with_scene("layers: [{type: koch}]\n");
    // Only root may give a file away. For anyone else, the owner to keep is their own.
    let _ = chown(folder.path("scene.yaml"), Some(4321), Some(4321));
    let owner =
        || folder.path("scene.yaml").metadata().map(|file| (file.uid(), file.gid())).unwrap();
    let (before, studio) = (owner(), crate::studio::Studio::start(&folder, "scene.yaml"));
    assert_eq!(studio.post("edit", studio.change("fps", 9)).0, 200);
    assert_eq!(owner(), before);

    fs::hard_link(folder.path("scene.yaml"), folder.path("link.yaml")).unwrap();
    assert_eq!(studio.post("edit", studio.change("fps", 7)).0, 200);
    assert_says(&String::from_utf8(folder.read("link.yaml")).unwrap(), "fps: 7");
}

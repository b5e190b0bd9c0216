//! The library without the disk: files and fonts from memory, and encoders into it.

use fernfall::{Format, Memory, examples, json};

use crate::support::{CARD, Folder, project, project_files};

#[test]
fn the_examples_are_the_shipped_scenes() {
    let stem = |path: std::path::PathBuf| path.file_stem().unwrap().to_str().unwrap().to_owned();
    let mut shipped: Vec<_> = project_files("scenes", "yaml").into_iter().map(stem).collect();
    let mut names: Vec<_> = examples::names().collect();
    shipped.sort();
    names.sort_unstable();
    assert_eq!(names, shipped);
}

#[test]
fn files_and_fonts_from_memory_give_the_picture_that_the_disk_gives() {
    let scene = "size: 160x160
layers:
  - {type: image, file: art/photo.png}
  - {type: ifs, system: {file: all.ifs, name: 1}, color: red}
  - {type: flame, flame: all.flame#1, samples: 20000, opacity: 0.3}
  - {type: lsystem, system: all.l#1, depth: 2}
  - {type: text, text: Hello, font: mono.ttf}";
    let read = |path| std::fs::read(project(path)).unwrap();
    let files = [
        ("art/photo.png", read("scenes/photo-card.png")),
        ("all.ifs", read("fuzz/seeds/entries.ifs")),
        ("all.flame", read("fuzz/seeds/pack.flame")),
        ("all.l", read("fuzz/seeds/language.l")),
        ("mono.ttf", fonts::symbols()[0].to_vec()),
    ];
    let (folder, mut memory) = (Folder::with_scene(scene), Memory::new());
    for (name, bytes) in files {
        folder.write(name, &bytes);
        memory = memory.with(name, bytes);
    }
    folder.run("render scene.yaml -o disk.png").succeeds();
    let scene = fernfall::from_text(scene, memory).unwrap();
    assert!(fernfall::export(&scene, Format::Png).unwrap() == folder.read("disk.png"));
}

#[test]
fn a_scene_in_memory_cannot_reach_the_disk() {
    let keys = json!({"layers": [{"type": "image", "file": project("scenes/fern.png")}]});
    assert!(fernfall::from_value(&keys, fernfall::Disk).is_ok());
    assert!(fernfall::from_value(&keys, Memory::new()).is_err());

    let keys = json!({"layers": [{"type": "image", "file": "foto.png"}]});
    let failure = fernfall::from_value(&keys, Memory::new().with("photo.png", [])).unwrap_err();
    assert!(failure.diagnostics[0].hint.contains("photo.png"), "{failure}");
}

#[test]
fn a_font_in_memory_is_found_by_its_family() {
    let text = |font| format!("layers: [{{type: text, text: Hello, font: {font}}}]");
    let named = fernfall::from_text(
        &text("DejaVu Sans Mono"),
        Memory::new().with_font(fonts::symbols()[0]),
    );
    let as_file =
        fernfall::from_text(&text("mono.ttf"), Memory::new().with("mono.ttf", fonts::symbols()[0]));
    assert_eq!(named.unwrap().frame(0.0), as_file.unwrap().frame(0.0));
}

#[test]
fn a_value_and_its_text_are_one_scene_and_text_stays_text() {
    let words = "a: b # {c}\n'd' \"e\"";
    let keys = json!({"size": [99, 50], "layers": [{"type": "text", "text": "x", "name": words}]});
    let scene = fernfall::from_value(&keys, Memory::new()).unwrap();
    assert_eq!(
        (scene.size(), scene.layers().next().unwrap().name.as_deref()),
        ([99, 50], Some(words))
    );
}

fn assert_same_in_memory(scene: &fernfall::Scene, folder: &Folder, formats: &[Format]) {
    for &format in formats {
        let file = format!("out.{}", format.ending());
        folder.run(&format!("render scene.yaml -o {file}")).succeeds();
        assert!(fernfall::export(scene, format).unwrap() == folder.read(&file), "{file}");
    }
}

#[test]
fn a_writer_gets_the_bytes_that_a_file_does() {
    let (folder, scene) =
        (Folder::with_scene(CARD), fernfall::from_text(CARD, Memory::new()).unwrap());
    assert_same_in_memory(
        &scene,
        &folder,
        &[Format::Gif, Format::Apng, Format::Png, Format::Svg, Format::Pdf],
    );
    fernfall::save(&scene, folder.path("saved.gif")).unwrap();
    assert!(folder.read("saved.gif") == folder.read("out.gif"));
    assert!(fernfall::export(&scene, Format::Sequence).is_err());
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_video_takes_its_sound_from_memory_and_goes_there() {
    let text = format!("{CARD}audio: tune.wav");
    let folder = Folder::with_scene(&text);
    crate::support::Run::of(
        &mut folder.program("ffmpeg", "-v error -f lavfi -i sine=500:d=1 tune.wav"),
    )
    .succeeds();
    let scene = fernfall::from_text(&text, Memory::new().with("tune.wav", folder.read("tune.wav")))
        .unwrap();
    assert_same_in_memory(&scene, &folder, &[Format::Mp4, Format::Webm, Format::Webp]);
}

#[test]
fn an_entry_of_any_kind_of_file_is_chosen_by_its_number() {
    let folder = Folder::new();
    let entry = |name: &str, count| format!("{name} {{\n{}}}\n", ".3 0 0 .3 1 0 1\n".repeat(count));
    folder.write("all.ifs", entry("first", 1) + &entry("second", 2) + &entry("third", 3));
    assert!(folder.run("info all.ifs#3").succeeds().stdout.contains("3 maps"));
    folder.run("info all.ifs#4").fails(1, "numbered from 1 to 3");
}

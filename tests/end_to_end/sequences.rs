//! Folders of frames: shards, resuming, and `encode`.

use std::fs;

use crate::picture::{Gif, Picture, psnr};
use crate::support::{BINARY, CARD, Folder, Run};

#[test]
fn shards_and_ranges_make_the_same_frames_as_one_run() {
    let folder = Folder::with_scene(CARD);
    folder.run("render scene.yaml -o whole/").succeeds();
    for part in ["--frames 0-4", "--frames 5-19 --shard 2/2", "--frames 5-19 --shard 1/2"] {
        folder.run(&format!("render scene.yaml -o parts/ {part}")).succeeds();
    }
    folder.assert_same_files("whole", "parts");
    folder.run("render scene.yaml -o named/f_%03d.png --frames 9-10").succeeds();
    assert_eq!(folder.listing("named"), ["f_009.png", "f_010.png"]);
    folder.run("render scene.yaml -o parts/ --frames 5-20").fails(1, "frames 0 to 19");
}

#[test]
#[ignore = "needs GNU parallel"]
fn four_shards_under_gnu_parallel_make_the_film() {
    let folder = Folder::with_scene(CARD);
    folder.run("render scene.yaml -o whole/").succeeds();
    let shards = "render scene.yaml -o shards/ --shard {}/4 ::: 1 2 3 4";
    Run::of(
        folder
            .program("parallel", "--will-cite --quote --jobs 4")
            .arg(BINARY)
            .args(shards.split(' ')),
    )
    .succeeds();
    folder.assert_same_files("whole", "shards");
    folder.run("encode shards -o film.gif --fps 20").succeeds();
    assert!(
        psnr(
            &Picture::read_all(&folder.path("whole")),
            &Gif::read(&folder.path("film.gif")).at_rate(20.0)
        ) > 38.0
    );
}

#[test]
fn encoding_frames_equals_rendering_directly() {
    let folder = Folder::with_scene(CARD);
    for command in ["render scene.yaml -o frames/", "render scene.yaml -o direct.apng"] {
        folder.run(&format!("{command} --set loop=false")).succeeds();
    }
    folder.run("encode frames -o encoded.apng").succeeds();
    assert!(folder.read("encoded.apng") == folder.read("direct.apng"));
}

#[test]
fn encode_names_missing_and_mismatched_frames() {
    let folder = Folder::with_scene(CARD);
    for options in ["", "--frames 3-3 --seed 9", "--frames 4-4 --size 80x60"] {
        folder.run(&format!("render scene.yaml -o frames/ {options}")).succeeds();
    }
    fs::copy(folder.path("frames/0001.png"), folder.path("frames/0002.png")).unwrap();
    for number in [7, 18, 19] {
        fs::remove_file(folder.path(&format!("frames/{number:04}.png"))).unwrap();
    }
    let said = folder
        .run("encode frames -o film.gif --fps 20")
        .fails(1, "missing: 0007.png, 0018.png to 0019.png")
        .stderr;
    assert!(
        ["0002.png holds frame 1", "0003.png is from another scene", "0004.png is 80x60"]
            .iter()
            .all(|line| said.contains(line)),
        "{said}"
    );
    assert!(!folder.path("film.gif").exists());
    assert!(
        folder.run("render scene.yaml -o frames/ --resume").succeeds().stderr.contains("(14 kept)")
    );
    folder.run("encode frames -o film.gif").succeeds();
}

#[test]
fn a_shorter_clip_removes_our_old_frames_and_nothing_else() {
    let folder = Folder::with_scene(CARD);
    folder.run("render scene.yaml -o frames/").succeeds();
    folder.run("render scene.yaml -o frames/0500.png").succeeds();
    folder.write("frames/notes.txt", "mine");
    folder.run("render scene.yaml -o frames/ --set duration=0.1s").succeeds();
    assert_eq!(folder.listing("frames"), ["0000.png", "0001.png", "0500.png", "notes.txt"]);
    assert!(
        folder.run("encode frames -o film.gif").succeeds().stderr.contains("left out `0500.png`")
    );
    assert_eq!(Gif::read(&folder.path("film.gif")).frames.len(), 2);
    folder
        .run("render scene.yaml -o frames/ --set duration=30s")
        .fails(1, "0500.png` is not a frame that Fernfall wrote");
}

#[test]
fn resume_keeps_only_whole_frames_of_the_same_render() {
    let folder = Folder::with_scene(
        "{size: 40x40, duration: 0.2s, layers: [{type: ifs, system: {file: maps.csv}}, {type: \
         snow}]}",
    );
    let resume = |options: &str| {
        folder.run(&format!("render scene.yaml -o frames/ --resume {options}")).succeeds().stderr
    };
    folder.write("maps.csv", ".5,0,0,.5,0,0\n.5,0,0,.5,1,1");
    resume("");
    let whole = folder.read("frames/0002.png");
    folder.write("frames/0002.png", &whole[..whole.len() - 20]);
    folder.write("scene.yaml", [b"# Only a comment.\n", &folder.read("scene.yaml")[..]].concat());
    assert!(resume("").contains("(4 kept)") && folder.read("frames/0002.png") == whole);
    folder.write("maps.csv", ".5,0,0,.5,0,0\n.4,0,0,.5,1,1");
    for change in ["", "--quality draft", "--quality draft --set snow.count=3"] {
        assert!(!resume(change).contains("kept"), "{change}");
    }
}

#[test]
#[cfg(unix)]
fn an_interrupted_or_killed_render_resumes_to_the_same_bytes() {
    use crate::support::{Running, wait_until};

    let folder = Folder::with_scene(&CARD.replace("1s", "60s"));
    folder.run("render scene.yaml -o whole/").succeeds();
    for (signal, status) in [("INT", Some(2)), ("KILL", Some(9))] {
        let mut render = Running::start(
            &mut folder.command(&format!("render scene.yaml -o {signal}/ --threads 1")),
        );
        wait_until("a frame is written", || folder.path(&format!("{signal}/0003.png")).exists());
        assert_eq!(render.signal(signal), status);
        assert!(
            signal == "KILL" || folder.listing(signal).iter().all(|name| name.ends_with(".png"))
        );
        assert!(
            folder
                .run(&format!("render scene.yaml -o {signal}/ --resume"))
                .succeeds()
                .stderr
                .contains("kept")
        );
        folder.assert_same_files("whole", signal);
    }
}

#[test]
fn another_programs_frames_may_start_anywhere_and_are_not_silently_taken_for_srgb() {
    let folder = Folder::new();
    let write = |number: u32, gamma: f32| {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, 1, 1);
        encoder.set_source_gamma(png::ScaledFloat::new(gamma));
        encoder.write_header().unwrap().write_image_data(&[number as u8]).unwrap();
        folder.write(&format!("shot/take.{number}.png"), bytes);
    };
    let encode = || folder.run("encode shot --fps 24 -o out.gif");
    (1001..1004).for_each(|number| write(number, 0.454_55));
    assert!(encode().succeeds().stderr.starts_with("out.gif: 3 frames"));
    write(1005, 1.0);
    encode().fails(1, "missing: take.1004.png");
    write(1004, 1.0);
    assert!(encode().succeeds().stderr.contains("gAMA chunk of `take.1004.png`"));
}

#[test]
fn an_apng_that_would_crawl_gets_a_warning() {
    let folder = Folder::with_scene("{size: 8x8, duration: 0.1s, layers: [{type: ground}]}");
    let crawls = |fps| {
        folder.run(&format!("render scene.yaml -o a.apng --fps {fps}")).stderr.contains("crawl")
    };
    assert_eq!([60, 100].map(crawls), [false, true]);
}

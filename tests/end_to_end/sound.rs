//! `audio` in videos, as ffmpeg hears it.

use crate::support::{CARD, Folder, Run};

const RATE: usize = 8000;

/// A second of 500 Hz, and then one of 1500 Hz.
fn with_tune() -> Folder {
    let folder = Folder::new();
    folder.write("card/scene.yaml", format!("{CARD}audio: a tune.wav"));
    let tones = "-v error -f lavfi -i sine=500:d=1 -f lavfi -i sine=1500:d=1 -filter_complex concat=v=0:a=1";
    Run::of(folder.program("ffmpeg", tones).arg("card/a tune.wav")).succeeds();
    folder
}

/// The pitch of each whole second, to the nearest 100 Hz, by counting crossings of zero.
fn pitches(folder: &Folder, file: &str) -> Vec<usize> {
    Run::of(
        &mut folder
            .program("ffmpeg", &format!("-v error -y -i {file} -ac 1 -ar {RATE} -f s8 heard")),
    )
    .succeeds();
    let pitch =
        |second: &[u8]| second.windows(2).filter(|pair| pair[0] < 128 && pair[1] >= 128).count();
    let heard = folder.read("heard");
    // An encoder may pad its last block.
    heard
        .chunks(RATE)
        .filter(|second| second.len() > RATE / 20)
        .map(|second| (pitch(second) + 50) / 100 * 100)
        .collect()
}

#[test]
#[ignore = "needs ffmpeg"]
fn sound_is_cut_or_looped_to_the_clip() {
    let folder = with_tune();
    for file in ["out.mp4", "out.webm"] {
        for (options, expected) in [
            ("", &[500][..]),
            ("--set duration=5s", &[500, 1500, 500, 1500, 500]),
            ("--set loop=2", &[500, 1500]),
            ("--set duration=3s --frames 20-59", &[1500, 500]),
        ] {
            folder.run(&format!("render card/scene.yaml {options} -o {file}")).succeeds();
            assert_eq!(pitches(&folder, file), expected, "{file} {options}");
        }
    }
    folder.run("render card/scene.yaml -o frames/").succeeds();
    Run::of(folder.command("encode frames -o joined.mp4 --audio").arg("card/a tune.wav"))
        .succeeds();
    assert_eq!(pitches(&folder, "joined.mp4"), [500]);
}

/// Drawing this would take hours.
const LONG: &str = "{size: 4000x4000, duration: 1h, audio: tune.mp3, layers: [{type: snow}]}";

#[test]
fn a_missing_sound_is_an_error_in_the_scene() {
    Folder::with_scene(LONG).run("check scene.yaml").fails(1, "tune.mp3").fails(1, "scene.yaml:1:");
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_file_that_is_no_sound_is_refused_before_drawing() {
    let folder = Folder::with_scene(LONG);
    folder.write("tune.mp3", "not a tune");
    folder.run("render scene.yaml -o out.mp4").fails(1, "has no sound");
    assert_eq!(folder.listing(""), ["scene.yaml", "tune.mp3"]);
}

//! Videos with an old ffmpeg and a new one, and with one that cannot do its work.

use std::path::PathBuf;

use super::{assert_says, copy_of};
use crate::support::{CARD, Folder, Run, project};
use crate::videos::probe;

/// The oldest that is supported and the newest, as `scripts/install-tools.sh` leaves them.
fn ffmpegs() -> [PathBuf; 2] {
    ["old", "new"].map(|age| project(&format!("target/tools/ffmpeg-{age}/bin/ffmpeg")))
}

#[test]
#[ignore = "needs ffprobe and scripts/install-tools.sh"]
fn every_frame_is_written_by_an_old_and_a_new_ffmpeg() {
    let folder = copy_of("scenes");
    let [old, new] = ffmpegs();
    let (clear, sound) = ("transparent-webm.yaml", "sound.yaml");
    // That build of the old one has no encoder for WebP, nor for a WebM's sound.
    let both = [(clear, "out.webm"), (clear, "out.mp4"), (sound, "out.mp4")];
    let only_new = [(sound, "out.webm"), (clear, "out.webp")];
    for (ffmpeg, cases) in [(&old, &both[..]), (&new, &both), (&new, &only_new)] {
        for (scene, file) in cases {
            let mut command = folder.command(&format!("render {scene} -o {file}"));
            Run::of(command.env("FERNFALL_FFMPEG", ffmpeg)).succeeds();
            assert_eq!(frames(&folder, file), 60, "{scene} as {file}, by {}", ffmpeg.display());
        }
    }
}

fn frames(folder: &Folder, file: &str) -> usize {
    if file.ends_with(".webp") {
        // ffprobe reads no animated WebP. Each frame is a chunk with this name.
        return folder.read(file).windows(4).filter(|name| name == b"ANMF").count();
    }
    let streams = probe(folder, file, "stream=codec_type,nb_read_frames");
    let video = streams.lines().find_map(|line| line.strip_prefix("video,")).unwrap();
    video.trim_end_matches(',').parse().unwrap()
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_sound_that_plays_is_exported_though_it_has_a_flaw() {
    let folder = copy_of("scenes");
    for sound in ["padded.mp3", "joined.mp3"] {
        for file in ["out.mp4", "out.webm"] {
            folder.run(&format!("render sound.yaml --set audio={sound} -o {file}")).succeeds();
            assert_says(&probe(&folder, file, "stream=codec_type"), "audio");
        }
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_file_that_is_no_sound_fails_the_check() {
    let folder = copy_of("scenes");
    folder.run("check sound.yaml --set audio=photo.png").fails(1, "has no sound");
}

/// Renders an MP4 with a shell script in the place of ffmpeg.
#[cfg(unix)]
fn with_mock(script: &str) -> Run {
    let folder = Folder::with_scene(CARD);
    // Written by another process: a file that this one has open could not be run.
    let write = r#"printf '#!/bin/sh\n%s\n' "$0" >mock && chmod +x mock"#;
    Run::of(folder.program("sh", "-c").args([write, script])).succeeds();
    Run::of(
        folder.command("render scene.yaml -o out.mp4").env("FERNFALL_FFMPEG", folder.path("mock")),
    )
}

#[test]
#[cfg(unix)]
fn a_full_disk_is_named() {
    let script = r#"case "$*" in *-encoders*) echo " V libx264"; exit;; esac
        echo 'av_interleaved_write_frame(): No space left on device' >&2; exit 1"#;
    with_mock(script).fails(1, "make room on the disk");
}

#[test]
#[cfg(unix)]
fn an_ffmpeg_that_lacks_the_encoder_is_not_said_to_be_missing() {
    let said = with_mock("echo ' V mpeg4'").fails(1, "without the libx264 encoder").stderr;
    assert!(!said.contains("install ffmpeg"), "{said}");
}

//! Every format as ffmpeg reads it, and what happens when ffmpeg is missing or dies.

use crate::picture::{Picture, psnr};
use crate::support::{CARD, Folder, Run};

pub(crate) fn probe(folder: &Folder, file: &str, entries: &str) -> String {
    let arguments =
        format!("-v error -count_frames -show_entries {entries} -of csv=p=0 file:{file}");
    Run::of(&mut folder.program("ffprobe", &arguments)).succeeds().stdout.trim().to_owned()
}

pub(crate) fn decode(folder: &Folder, input: &str) -> Vec<Picture> {
    let _ = std::fs::remove_dir_all(folder.path("decoded"));
    std::fs::create_dir(folder.path("decoded")).unwrap();
    let arguments = format!(
        "-v error {input} -vsync 0 -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgba \
         -start_number 0 decoded/%04d.png"
    );
    Run::of(&mut folder.program("ffmpeg", &arguments)).succeeds();
    Picture::read_all(&folder.path("decoded"))
}

#[test]
#[ignore = "needs ffmpeg"]
fn every_format_has_its_size_frames_and_duration_under_any_name() {
    let folder = Folder::with_scene(CARD);
    for (ending, size) in
        [("gif", "161,121"), ("apng", "161,121"), ("webm", "161,121"), ("mp4", "162,122")]
    {
        let file = format!("-a:50%.{ending}");
        folder.run(&format!("render scene.yaml --size 161x121 --fps 30 -o {file}")).succeeds();
        assert_eq!(
            probe(&folder, &file, "stream=width,height,nb_read_frames"),
            format!("{size},30")
        );
        let lengths = probe(&folder, &file, "packet=duration_time");
        let duration: f64 =
            lengths.lines().filter_map(|line| line.split(',').next()?.parse::<f64>().ok()).sum();
        assert!((duration - 1.0).abs() < 0.011, "{ending}: {duration}");
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn an_mp4_is_bt709_with_a_fast_start_and_true_colors() {
    for color in [[220, 20, 60], [34, 139, 34], [0, 0, 255], [255, 255, 255], [6, 12, 40]] {
        let folder = Folder::with_scene(&format!(
            "{{size: 64x64, duration: 0.2s, background: 'rgb({} {} {})'}}",
            color[0], color[1], color[2]
        ));
        folder.run("render scene.yaml -o out.mp4").succeeds();
        let tags = probe(
            &folder,
            "out.mp4",
            "stream=codec_name,pix_fmt,color_range,color_space,color_transfer,color_primaries",
        );
        assert_eq!(tags, "h264,yuv420p,tv,bt709,iec61966-2-1,bt709");
        let at = |name: &[u8]| {
            folder.read("out.mp4").windows(4).position(|bytes| bytes == name).unwrap()
        };
        assert!(at(b"moov") < at(b"mdat"));
        let shown = decode(&folder, "-i out.mp4")[2].at(30, 30);
        assert!((0..3).all(|i| shown[i].abs_diff(color[i]) <= 3), "{shown:?} for {color:?}");
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn apng_is_lossless_and_webm_keeps_alpha() {
    let folder = Folder::with_scene(CARD);
    for output in ["frames/", "out.apng", "out.webm"] {
        folder
            .run(&format!("render scene.yaml --set background=transparent -o {output}"))
            .succeeds();
    }
    let source = Picture::read_all(&folder.path("frames"));
    assert_eq!(decode(&folder, "-i out.apng"), source);
    let webm = decode(&folder, "-c:v libvpx-vp9 -i out.webm");
    let apart: u32 = webm[5]
        .pixels
        .iter()
        .zip(&source[5].pixels)
        .map(|(a, b)| u32::from(a[3].abs_diff(b[3])))
        .sum();
    assert!(apart < 3 * 160 * 120);
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_video_has_its_frames_once_for_each_time_that_it_plays() {
    let folder = Folder::with_scene(CARD);
    for file in ["out.mp4", "out.webm"] {
        folder.run(&format!("render scene.yaml --set loop=3 -o {file}")).succeeds();
        assert_eq!(probe(&folder, file, "stream=nb_read_frames"), "60");
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn quality_reaches_the_video_encoders() {
    let folder = Folder::with_scene(CARD);
    folder.run("render scene.yaml -o frames/").succeeds();
    let source = Picture::read_all(&folder.path("frames"));
    for file in ["out.mp4", "out.webm"] {
        let [draft, normal, high] = ["draft", "normal", "high"].map(|quality| {
            folder.run(&format!("encode frames --quality {quality} -o {file}")).succeeds();
            psnr(&source, &Vec::from_iter(&decode(&folder, &format!("-i {file}"))))
        });
        assert!(draft < normal && normal < high, "{file}: {draft} {normal} {high}");
    }
}

#[test]
fn an_apng_declares_its_frames_and_plays_and_a_png_its_color_space() {
    let folder = Folder::with_scene(CARD);
    folder.run("render scene.yaml -o out.apng --fps 29.97 --set loop=false").succeeds();
    let mut reader =
        png::Decoder::new(std::io::Cursor::new(folder.read("out.apng"))).read_info().unwrap();
    let control = reader.info().animation_control.unwrap();
    assert_eq!((control.num_frames, control.num_plays), (31, 1));
    assert!(reader.info().srgb.is_some());
    for _ in 0..31 {
        reader.next_frame(&mut vec![0; 160 * 120 * 4]).unwrap();
        let frame = reader.info().frame_control.unwrap();
        assert_eq!((frame.delay_num, frame.delay_den), (100, 2997));
    }
}

#[test]
fn a_webp_without_ffmpeg_is_explained_as_an_mp4_is() {
    let folder = Folder::with_scene(CARD);
    folder.write("out.webp", "the old one");
    let mut command = folder.command("render scene.yaml -o out.webp");
    Run::of(command.env("FERNFALL_FFMPEG", folder.path("missing"))).fails(1, "apt install ffmpeg");
    assert_eq!(folder.read("out.webp"), b"the old one");
}

#[test]
#[cfg(unix)]
fn a_missing_poor_or_dying_ffmpeg_is_explained_and_harms_nothing() {
    let folder = Folder::with_scene(CARD);
    folder.write("out/film.mp4", "the old film");
    let listing = r#"case "$*" in *-encoders*) echo " V libx264"; exit;; esac"#;
    for (script, saying) in [
        (None, "apt install ffmpeg"),
        (Some("echo ' V mpeg4'".into()), "without the libx264 encoder"),
        (Some(format!("{listing}; echo 'Out of cheese' >&2; exit 3")), "Out of cheese"),
        (
            Some(format!("{listing}; cat >/dev/null; echo 'Error at the end' >&2")),
            "Error at the end",
        ),
    ] {
        if let Some(script) = script {
            // Written by another process: a file that this one has open could not be run.
            let write = r#"printf '#!/bin/sh\n%s\n' "$0" >mock && chmod +x mock"#;
            Run::of(folder.program("sh", "-c").args([write, &script])).succeeds();
        }
        Run::of(
            folder
                .command("render scene.yaml -o out/film.mp4")
                .env("FERNFALL_FFMPEG", folder.path("mock")),
        )
        .fails(1, saying);
        assert_eq!(
            (folder.listing("out"), folder.read("out/film.mp4")),
            (vec!["film.mp4".into()], b"the old film".to_vec())
        );
    }
}

//! `sound()`, `beat()` and `duration: audio`, on sounds whose every hit is known.

use std::f64::consts::TAU;

use ifs_core::Random;
use scene::frame::Element;
use scene::{Memory, Overrides, Scene, Source};

use crate::picture::Picture;
use crate::support::{Folder, Run};

const RATE: u32 = 22_050;

fn wav(seconds: f64, mut sample: impl FnMut(f64) -> f64) -> Vec<u8> {
    let count = (seconds * f64::from(RATE)) as u32;
    let numbers = |all: &[u32]| Vec::from_iter(all.iter().flat_map(|number| number.to_le_bytes()));
    // One channel of whole numbers, with two bytes to a sample.
    let format = numbers(&[16, 1 | 1 << 16, RATE, 2 * RATE, 2 | 16 << 16]);
    let header = [
        &b"RIFF"[..],
        &numbers(&[36 + 2 * count]),
        b"WAVEfmt ",
        &format,
        b"data",
        &numbers(&[2 * count]),
    ]
    .concat();
    let samples = (0..count).flat_map(|index| {
        ((32_000.0 * sample(f64::from(index) / f64::from(RATE))) as i16).to_le_bytes()
    });
    header.into_iter().chain(samples).collect()
}

/// A bass drum and a snare in turn, of uneven strength, under a tune whose notes fall between the hits.
fn drums(seconds: f64, beats_a_minute: f64) -> (Vec<u8>, Vec<f64>) {
    let (period, mut random) = (60.0 / beats_a_minute, Random::new(beats_a_minute as u64));
    let hits: Vec<_> = (0..)
        .map(|beat| 0.313 + period * f64::from(beat))
        .take_while(|&time| time < seconds - 0.2)
        .collect();
    let strengths: Vec<_> = hits.iter().map(|_| 0.3 + 0.3 * random.fraction()).collect();
    let mut phase = 0.0;
    let file = wav(seconds, |time| {
        let note = (time / 0.37) as usize;
        phase +=
            TAU * [262.0, 330.0, 392.0, 523.0, 440.0, 294.0, 349.0][note * 3 % 7] / f64::from(RATE);
        let tune = 0.2
            * (phase.sin() + 0.4 * (2.0 * phase).sin())
            * (1.0 - (2.0 * (time / 0.37).fract() - 1.0).powi(8));
        let Some(hit) = hits.partition_point(|&own| own <= time).checked_sub(1) else {
            return tune;
        };
        let age = time - hits[hit];
        let kick =
            (TAU * (50.0 * age + 2.5 * (1.0 - (-30.0 * age).exp()))).sin() * (-16.0 * age).exp();
        let snare = (2.0 * random.fraction() - 1.0) * (-28.0 * age).exp();
        tune + strengths[hit] * if hit % 2 == 0 { kick } else { snare }
    });
    (file, hits)
}

fn listening_to(file: Vec<u8>, keys: &str) -> Result<Scene, scene::Failure> {
    let source = Source::new("test", &format!("{{audio: a.wav, {keys}}}"))
        .with_files(Memory::new().with("a.wav", file));
    Scene::load(&source, &Overrides::default())
}

/// What a formula comes to in each frame.
fn course(file: Vec<u8>, formula: &str) -> Vec<f64> {
    let keys = format!(
        "duration: audio, fps: 50, loop: false, layers: [{{type: shape, opacity: '{formula}'}}]"
    );
    let scene = listening_to(file, &keys).unwrap();
    let at = |frame| {
        scene
            .frame(scene.timeline().time_of(frame))
            .items
            .first()
            .map_or(0.0, |item| item.opacity.into())
    };
    (0..scene.timeline().frame_count()).map(at).collect()
}

fn frames_of_hits(file: Vec<u8>) -> Vec<f64> {
    (0..)
        .zip(course(file, "beat(0.1)"))
        .filter(|(_, value)| *value == 1.0)
        .map(|(frame, _)| f64::from(frame))
        .collect()
}

#[test]
fn beat_finds_the_drums_under_a_tune() {
    for beats_a_minute in [60.0, 87.0, 120.0, 151.0, 180.0] {
        let (file, hits) = drums(12.0, beats_a_minute);
        let found = frames_of_hits(file);
        let is_found = |hit: &&f64| found.iter().any(|frame| (frame - 50.0 * **hit).abs() <= 1.0);
        let count = hits.iter().filter(is_found).count();
        println!("{beats_a_minute}: {count} of {}, and {} others", hits.len(), found.len() - count);
        assert!(
            count * 100 >= hits.len() * 95 && found.len() <= count + 3,
            "{beats_a_minute}: {found:?}"
        );
    }
}

#[test]
fn loudness_follows_its_own_band_and_falls_back_evenly() {
    let tones = |time: f64| match time {
        0.5..1.0 => 0.8 * (TAU * 100.0 * time).sin(),
        1.0..1.5 => 0.4 * (TAU * 100.0 * time).sin(),
        2.0..2.5 => 0.1 * (TAU * 3000.0 * time).sin(),
        _ => 0.0,
    };
    for (formula, expected) in [
        ("sound()", [0.0, 1.0, 0.5, 0.0, 0.125, 0.0]),
        ("sound(50, 200)", [0.0, 1.0, 0.5, 0.0, 0.0, 0.0]),
        ("sound(2000, 4000, 0.5)", [0.0, 0.0, 0.0, 0.0, 1.0, 0.48]),
    ] {
        let all = course(wav(3.0, tones), formula);
        let found = [10, 40, 70, 90, 115, 137].map(|frame| all[frame]);
        assert!(
            all.len() == 151
                && found.iter().zip(expected).all(|(own, wanted)| (own - wanted).abs() < 0.05),
            "{formula}: {found:?}"
        );
    }
    assert!(course(wav(1.0, |_| 0.0), "max(sound(), beat())").iter().all(|&value| value == 0.0));
    assert!(
        frames_of_hits(wav(3.0, |time| 0.5 * (TAU * 440.0 * time).sin()))
            .iter()
            .all(|&frame| !(3.0..147.0).contains(&frame))
    );
}

#[test]
fn a_shot_hears_the_films_sound_and_the_sound_is_in_the_fingerprint() {
    let keys = "shots: [{duration: 1s}, {duration: 1s, layers: [{type: text, template: '{round(sound())}'}]}]";
    let [early, late] = [0.0..1.0, 1.0..2.0].map(|span| {
        listening_to(
            wav(2.0, |time| if span.contains(&time) { (TAU * 300.0 * time).sin() } else { 0.0 }),
            keys,
        )
        .unwrap()
    });
    let said = |scene: &Scene| {
        if let Element::Text(text) = &scene.frame(1.6).items[0].element {
            text.words.to_string()
        } else {
            panic!()
        }
    };
    assert_eq!([said(&early), said(&late)], ["0", "1"]);
    assert!(
        early.fingerprint() != late.fingerprint() && early.picture_id(1.6) != late.picture_id(1.6)
    );
    assert_eq!(early.picture_id(0.6), late.picture_id(0.6));
}

#[test]
fn what_cannot_be_heard_is_an_error() {
    let whole = wav(0.5, f64::sin);
    for file in [Vec::new(), b"not a sound".to_vec(), whole[..30].to_vec()] {
        assert!(
            listening_to(file, "duration: audio")
                .unwrap_err()
                .to_string()
                .contains("no sound that can be listened to")
        );
    }
    let layer = "duration: 1s, layers: [{type: shape, opacity: 'sound(200, 100)'}]";
    assert!(listening_to(whole, layer).unwrap_err().to_string().contains("no band"));
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_flash_falls_on_its_hit_in_the_videos_own_sound() {
    let folder = Folder::new();
    let click = |time: f64| {
        [0.5, 1.3]
            .iter()
            .filter(|&&hit| time >= hit)
            .map(|hit| (TAU * 900.0 * time).sin() * (-60.0 * (time - hit)).exp())
            .sum()
    };
    folder.write("a.wav", wav(2.0, click));
    let ffmpeg = |arguments: &str| {
        Run::of(&mut folder.program("ffmpeg", &format!("-v error -y {arguments}"))).succeeds()
    };
    for (ending, keys) in
        [("mp3", ""), ("flac", ""), ("ogg", ""), ("m4a", ""), ("aac", ""), ("wav", "poster: 1s,")]
    {
        ffmpeg(&format!("-i a.wav -ar 44100 b.{ending}"));
        let layer = "{type: shape, shape: rectangle, box: 1, fill: white, opacity: beat(0.01)}";
        folder.write("scene.yaml", format!("{{size: 16x16, fps: 100, duration: 2s, audio: b.{ending}, {keys} background: black, layers: [{layer}]}}"));
        folder.run("render scene.yaml -o film.mov").succeeds();
        ffmpeg("-i film.mov -pix_fmt gray -s 1x1 -f rawvideo seen -ac 1 -ar 8000 -f s8 heard");
        let (seen, heard) = (folder.read("seen"), folder.read("heard"));
        let flash = seen.iter().position(|&level| level > 200).unwrap() as f64 / 100.0;
        let hit = heard.iter().position(|&sample| (sample as i8).unsigned_abs() > 30).unwrap()
            as f64
            / 8000.0;
        assert!((flash - hit).abs() <= 0.021, "{ending}: {flash} against {hit}");
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_mov_is_prores_with_alpha() {
    let folder = Folder::with_scene(
        "{size: 65x33, duration: 0.4s, background: transparent, layers: [{type: shape, fill: '#e04020', opacity: 0.5}]}",
    );
    folder.run("render scene.yaml -o a.mov").succeeds();
    let probe = Run::of(&mut folder.program(
        "ffprobe",
        "-v error -count_frames -show_entries stream=profile,width,nb_read_frames -of csv a.mov",
    ));
    assert_eq!(probe.succeeds().stdout.trim(), "stream,4444,65,10");
    Run::of(&mut folder.program(
        "ffmpeg",
        "-v error -i a.mov -frames:v 1 -vf scale=in_color_matrix=bt709 -pix_fmt rgba a.png",
    ))
    .succeeds();
    let picture = Picture::read(&folder.path("a.png"));
    assert!(
        picture.at(0, 0)[3] == 0
            && picture
                .at(32, 16)
                .iter()
                .zip([0xe0, 0x40, 0x20, 128])
                .all(|(own, wanted)| own.abs_diff(wanted) <= 3)
    );
    folder.run("render scene.yaml -o a.mov --max-size 1MB").fails(1, "cannot be held to a size");
}

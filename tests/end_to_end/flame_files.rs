//! `.flame` files as they are really saved.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::picture::Picture;
use crate::support::{Folder, project};

const MAPS: &str = r#"
  <xform weight="1" color="0" julian="0.8" julian_power="3" coefs="0.8 0.2 -0.2 0.8 0.3 0"/>
  <xform weight="2" color="1" linear="1" coefs="0.5 0 0 0.5 0.4 -0.2"/>"#;

/// From red to blue, in hexadecimal.
fn hex_palette(before_each: &str) -> String {
    (0..=255).map(|index| format!("{before_each}{:02X}40{index:02X}\n", 255 - index)).collect()
}

fn flame(name: &str, attributes: &str, elements: &str) -> String {
    format!(
        r#"<flame name="{name}" size="60 40" scale="18" quality="30" {attributes}>{elements}
        <palette count="256" format="RGB">{}</palette></flame>"#,
        hex_palette("")
    )
}

fn picture_of(text: impl AsRef<[u8]>) -> Picture {
    let folder = Folder::new();
    folder.write("it.flame", text);
    let run = folder.run("render it.flame -o it.png").succeeds();
    assert_eq!(run.warnings(), "");
    Picture::read(&folder.path("it.png"))
}

#[test]
fn a_file_brings_its_size_and_background() {
    let picture = picture_of(flame("a", r#"background="0 0 1" center="9 9""#, MAPS));
    assert_eq!((picture.width, picture.height()), (60, 40));
    assert_eq!(picture.count(|pixel| pixel == [0, 0, 255, 255]), 60 * 40);
}

#[test]
fn the_ways_that_programs_save_a_flame_give_one_picture() {
    let plain = flame("a", "", MAPS);
    let expected = picture_of(&plain);
    assert!(expected.count(|pixel| pixel[1] > 20) > 200);

    let colors: String = (0..=255)
        .map(|index| format!(r#"<color index="{index}.0" rgb="{} 64 {index}"/>"#, 255 - index))
        .collect();
    let with_palette =
        |palette: &str| format!("{}{palette}</flame>", plain.split("<palette").next().unwrap());
    for text in [
        format!("\u{feff}<?xml version=\"1.0\"?>\r\n<Flames name=\"x\">{plain}</Flames>"),
        format!("<one></one><two><!-- <flame> -->{plain}</two>"),
        flame("salt & pepper", r#"supersample="1.0""#, MAPS),
        plain.replace('"', "'"),
        plain.replace("linear=", "Linear3D=").replace("coefs=", "flatten=\"1\" coefs="),
        flame("a", "", &format!("{MAPS}<edit nick=\"x\"><edit/></edit>")),
        with_palette(&colors),
        with_palette(&format!(r#"<colors count="256" data="{}"/>"#, hex_palette("00"))),
    ] {
        assert!(picture_of(&text) == expected, "{}", &text[..200]);
    }
    let utf16 =
        format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    assert_eq!(picture_of(utf16), expected);
}

#[test]
fn one_bad_flame_does_not_spoil_its_pack() {
    let pack = [
        flame("odd", "", &MAPS.replace("linear=", "dc_perlin=")),
        flame("tilted", r#"cam_pitch="0.5""#, MAPS),
        flame("damaged", "", &MAPS.replace("0.4 -0.2", "0.4")),
        flame("cut", "", MAPS).replace("</flame>", ""),
        flame("Good One", "", MAPS),
    ];
    let folder = Folder::new();
    folder.write("pack.flame", pack.join("\n"));

    let listing = folder.run("list pack.flame").succeeds().stdout;
    let refused: Vec<_> = listing.lines().map(|line| line.contains("cannot be drawn")).collect();
    assert_eq!(refused, [true, true, true, true, false], "{listing}");

    for (choice, saying) in [
        ("#odd", "flame `odd`: map 2 uses a variation that Fernfall lacks: `dc_perlin`"),
        ("#2", "3D camera"),
        ("#damaged", "`coefs`"),
        ("#cut", "no `</flame>`"),
        ("#tiltde", "did you mean `tilted`?"),
        ("", "holds 5 flames"),
    ] {
        folder.run(&format!("render pack.flame{choice} -o out.png")).fails(1, saying);
    }
    assert!(!folder.path("out.png").exists());

    folder.write("scene.yaml", "{size: 60x40, background: black, layers: [{type: flame, flame: {file: pack.flame, name: good one}}]}");
    for subject in ["pack.flame#5", "scene.yaml"] {
        folder.run(&format!("render {subject} -o out.png")).succeeds();
        assert_eq!(Picture::read(&folder.path("out.png")), picture_of(&pack[4]));
    }
}

#[test]
fn what_makes_the_picture_differ_from_the_authors_is_named() {
    let without_palette = flame("a", r#"palette="15""#, MAPS).replace("<palette ", "<other ");
    for (text, saying) in [
        (without_palette, "only a number in flam3's own collection"),
        (flame("a", r#"version="JWildfire V3""#, MAPS), "the tone differs"),
        (flame("a", "", &MAPS.replace("julian_power", "julian_twist")), "`julian_twist` in map 1"),
        (flame("a", r#"my note="1" #count="2""#, MAPS), "`my note`, `#count` are left out"),
        (flame("a", r#"curves="0 0 1 0.5 0.9 1""#, MAPS), "adjusts the colours"),
    ] {
        let folder = Folder::new();
        folder.write("it.flame", text);
        let said = folder.run("render it.flame -o it.png").succeeds().stderr;
        assert!(said.contains("warning") && said.contains(saying), "{said}");
    }
}

#[test]
fn entities_that_a_file_declares_are_not_expanded() {
    let doctype = r#"<!DOCTYPE x [<!ENTITY a "secret"><!ENTITY b "&a;&a;&a;&a;">]>"#;
    let folder = Folder::new();
    folder.write("it.flame", format!("{doctype}{}", flame("&b; &lt;&#65;", "", MAPS)));
    let listing = folder.run("list it.flame").succeeds().stdout;
    assert!(listing.contains("&b; <A") && !listing.contains("secret"), "{listing}");
}

#[test]
fn info_gives_maps_that_a_scene_takes() {
    let more =
        r#"<finalxform auger="1" auger_weight="0.2" post="0 1 -1 0 0.1 0" color_speed="0"/>"#;
    let folder = Folder::new();
    folder.write("it.flame", flame("a", "", &format!("{MAPS}{more}")));
    let info = folder.run("info it.flame --json").succeeds().stdout;
    let info: serde_json::Value = serde_json::from_str(&info).unwrap();
    let written = format!("flame: {{maps: {}, final: {}}}", info["maps"], info["final"]);

    let text = String::from_utf8(folder.read("it.flame")).unwrap();
    let saved = flame_core::file::entries(&text).next().unwrap().read().unwrap().flame;
    let mut read = crate::flames::flame_at(
        &crate::support::on_black(40, &format!("type: flame, {written}")),
        0.0,
    );
    (read.palette, read.tone) = (saved.palette.clone(), saved.tone);
    (read.camera, read.smoothing) = (saved.camera, saved.smoothing);
    assert!(read.is_close_to(&saved), "{read:?}");
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_is_drawn_or_refused(
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..6_usize, "[-0-9e.<>\"& é]{0,4}"), 1..5),
    ) {
        let mut text: Vec<_> = std::fs::read_to_string(project("fuzz/seeds/pack.flame")).unwrap().chars().collect();
        for (place, cut, new) in edits {
            let start = place.index(text.len() - cut);
            text.splice(start..start + cut, new.chars());
        }
        let text: String = text.into_iter().collect();
        for entry in flame_core::file::entries(&text) {
            match entry.read() {
                Ok(flame_core::file::Saved { flame, .. }) => {
                    let renderer = flame_core::Renderer::new(&flame, flame.camera.to_pixels([6, 4]), [6, 4]);
                    prop_assert_eq!(renderer.samples(200).run().len(), 24);
                }
                Err(problem) => prop_assert!(text.is_char_boundary(problem.offset)),
            }
        }
    }
}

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
        flame("tilted", r#"cam_pitch="steep""#, MAPS),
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
        ("#2", "`cam_pitch` holds `steep`"),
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
        (flame("a", r#"version="JWildfire V3" saturation="2""#, MAPS), "`saturation` is left out"),
        (flame("a", "", &MAPS.replace("julian_power", "julian_twist")), "`julian_twist` in map 1"),
        (flame("a", r#"my note="1" #count="2""#, MAPS), "`my note`, `#count` are left out"),
    ] {
        let folder = Folder::new();
        folder.write("it.flame", text);
        let said = folder.run("render it.flame -o it.png").succeeds().stderr;
        assert!(said.contains("warning") && said.contains(saying), "{said}");
    }
}

fn read(text: &str) -> flame_core::Flame {
    flame_core::file::entries(text).next().unwrap().read().unwrap().flame
}

#[test]
fn colour_curves_bend_the_finished_levels() {
    let plain = picture_of(flame("a", "", MAPS));
    let halves_red = r#"red_curve="0 0 0.5 0.25 1 0.5" overall_curve="0 0 1 1""#;
    let straight = "0 0 1 0 0 1 1 1 1 1 1 1 ";
    // A Bézier curve whose heights rise evenly is a line.
    let bezier = format!(
        r#"curves="{straight}0 0 1 0 0.166667 1 1 0.333333 1 1 0.5 1 {straight}{straight}""#
    );
    for attributes in [halves_red, &bezier] {
        let bent = picture_of(flame("a", attributes, MAPS));
        for (bent, plain) in bent.pixels.iter().zip(&plain.pixels) {
            assert!(
                bent[0].abs_diff(plain[0] / 2) <= 2 && bent[2].abs_diff(plain[2]) <= 1,
                "{bent:?}, {plain:?}"
            );
        }
    }
}

const WITH_MOTION: &str = r#"<xform weight="1" linear="1" julian="0.5" julian_power="3" coefs="0.5 0 0 0.5 0 0" animate="0">
    <motion motion_function="sin" motion_frequency="2" coefs="0 0 0 0 0.4 0.2" julian_power="2"/>
    <motion motion_function="hill" motion_frequency="1" swirl="0.8"/>
    <motion motion_function="triangle" motion_frequency="1" weight="0.5"/></xform>"#;

#[test]
fn motions_swing_a_maps_numbers_as_the_flame_spins() {
    let flame = read(&flame("a", "", WITH_MOTION));
    let map = flame.clone().spun(45.0).maps.remove(0);
    let weight_of = |name: &str| map.variations.iter().find(|each| each.name() == name).unwrap();
    let [.., e, f] = map.affine.coefficients();
    let found = [
        e,
        f,
        weight_of("julian").parameters().next().unwrap().1,
        weight_of("swirl").weight,
        map.weight,
    ];
    let expected = [0.4, -0.2, 5.0, 0.4 * (1.0 - 0.5_f64.sqrt()), 1.25];
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9), "{found:?}");
    assert!(flame.clone().spun(360.0).is_close_to(&flame.spun(0.0)));
}

#[test]
fn a_flame_that_is_written_out_keeps_its_space_its_motion_and_its_tone() {
    let attributes = r#"version="JWildfire V7" cam_pitch="0.5" cam_roll="0.2" cam_persp="0.1" cam_dof="0.1"
        contrast="0.8" balancing_red="1.2" green_curve="0 0 0.5 0.7 1 1""#;
    let tilted = r#"<xform weight="1" bubble="0.7" linear="0.2" coefs="1 0 0 1 0.5 0" zxCoefs="0.8 0.5 -0.5 0.8 0 0.1"/>"#;
    let folder =
        Folder::with_scene("{size: 60x40, layers: [{type: flame, flame: it.flame, spin: 40}]}");
    folder.write("it.flame", flame("a", attributes, &format!("{WITH_MOTION}{tilted}")));
    let text = String::from_utf8(folder.read("scene.yaml")).unwrap();
    let mut document = edit::Document::new(folder.path("scene.yaml"), text, scene::Disk);
    let picture = |document: &edit::Document| {
        let scene = scene::Scene::load(&document.source().unwrap(), &Default::default()).unwrap();
        crate::support::draw(&scene, 0.0)
    };
    let before = picture(&document);
    let layer = document.describe(0.0).layers[0].id;
    document.apply_all(&[edit::Intent::set(layer, "flame.maps.1.weight", 0.0, 1.0)]).unwrap();
    assert!(String::from_utf8_lossy(document.bytes()).contains("pre_matrix3D"));
    assert!(before.rms(&picture(&document)) < 0.5);
}

#[test]
fn fractoriums_trigonometry_is_flam3s_up_to_version_1_0_0_19() {
    for variation in ["csch", "cross"] {
        let maps =
            MAPS.replace(r#"julian="0.8" julian_power="3""#, &format!(r#"{variation}="0.5""#));
        let [flam3, older, newer] = ["flam3", "EMBER-WIN-1.0.0.19", "EMBER-WIN-1.0.0.20"]
            .map(|version| picture_of(flame("a", &format!(r#"version="{version}""#), &maps)));
        assert!(older.pixels == flam3.pixels && newer.pixels != flam3.pixels, "{variation}");
    }
}

#[test]
fn a_contact_sheet_has_a_picture_of_each_entry() {
    let folder = Folder::new();
    let [red, blue] =
        ["1 0 0", "0 0 1"].map(|color| flame("a", &format!(r#"background="{color}""#), MAPS));
    folder.write(
        "pack.flame",
        [red, flame("odd", "", &MAPS.replace("linear=", "dc_perlin=")), blue].concat(),
    );
    assert_eq!(folder.run("list pack.flame -o sheet.png").succeeds().stdout.lines().count(), 3);
    let sheet = Picture::read(&folder.path("sheet.png"));
    let middle_of = |color| sheet.bounds_of(|pixel| pixel == color).center();
    let (red, blue) = (middle_of([255, 0, 0, 255]), middle_of([0, 0, 255, 255]));
    assert!(
        (red.x - blue.x).abs() < 2.0 && (blue.y - red.y - sheet.height() as f64 / 2.0).abs() < 2.0
    );

    folder.write("two.ifs", "dust {\n.3 0 0 .3 0 0 .5\n.3 0 0 .3 1 1 .5\n}");
    folder.run("list two.ifs -o dust.png").succeeds();
    folder.run("list two.ifs -o dust.gif").fails(1, "a sheet is a PNG");
    std::fs::hard_link(folder.path("two.ifs"), folder.path("same.png")).unwrap();
    folder.run("list two.ifs -o same.png").fails(1, "same.png");
    assert!(folder.read("two.ifs").starts_with(b"dust {"));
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

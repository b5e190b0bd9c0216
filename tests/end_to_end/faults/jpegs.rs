//! JPEGs, as libjpeg writes and reads them.

use super::{assert_near, assert_says, copy_of, show};
use crate::picture::Picture;
use crate::support::{Folder, Run};

/// Neither side is a whole number of blocks.
const SIZE: [usize; 2] = [123, 77];

/// In levels, as a root mean square. Decoders may differ in how they round, and in how they
/// enlarge the colour planes.
const MOST_DIFFERENCE: f64 = 2.5;

/// The binary PPM of a picture in which each channel has its own waves.
fn waves() -> Vec<u8> {
    let [width, height] = SIZE;
    let mut file = format!("P6\n{width} {height}\n255\n").into_bytes();
    for index in 0..width * height {
        let (x, y) = ((index % width) as f64, (index / width) as f64);
        let phases = [x / 11.0, y / 9.0, (x + y) / 17.0];
        file.extend(phases.map(|phase| (128.0 + 100.0 * phase.sin()) as u8));
    }
    file
}

fn run(folder: &Folder, program: &str, arguments: &str) {
    Run::of(&mut folder.program(program, arguments)).succeeds();
}

/// How far our picture of a file of that size is from `djpeg`'s.
fn difference(folder: &Folder, file: &str) -> f64 {
    run(folder, "djpeg", &format!("-rgb -pnm -outfile theirs.ppm {file}"));
    let theirs = folder.read("theirs.ppm");
    let samples = &theirs[theirs.len() - 3 * SIZE[0] * SIZE[1]..];
    let pixels = samples.as_chunks().0.iter().map(|&[red, green, blue]| [red, green, blue, 255]);
    show(folder, file, SIZE).0.rms(&Picture { width: SIZE[0], pixels: pixels.collect() })
}

#[test]
#[ignore = "needs djpeg"]
fn separate_scans_and_two_markers_of_color_are_read_as_libjpeg_does() {
    let folder = copy_of("pictures");
    for file in ["separate-scans.jpg", "jfif-and-adobe.jpg"] {
        let apart = difference(&folder, file);
        assert!(apart < MOST_DIFFERENCE, "{file}: {apart}");
    }
}

#[test]
#[ignore = "needs cjpeg and djpeg"]
fn every_sampling_scan_script_and_restart_interval_is_read_as_libjpeg_does() {
    let folder = Folder::new();
    folder.write("waves.ppm", waves());
    folder.write("separate", "0; 1; 2;");
    folder.write("backwards", "2; 1; 0;");
    folder.write("paired", "0; 1 2;");
    folder.write(
        "bands",
        "0: 0 0 0 0; 1: 0 0 0 0; 2: 0 0 0 0; 0: 1 5 0 0; 2: 1 63 0 0; 1: 1 63 0 0; 0: 6 63 0 0;",
    );
    let samplings = [
        "1x1",
        "2x1",
        "1x2",
        "2x2",
        "4x1",
        "1x4",
        "4x2",
        "2x2,2x1,1x2",
        "2x2,2x2,1x1",
        "1x1,2x2,2x2",
    ];
    let scans = [
        "-optimize",
        "-progressive",
        "-scans separate",
        "-scans backwards",
        "-scans paired",
        "-scans bands",
    ];
    let restarts = ["0", "1", "3B"];
    let mut options =
        ["-grayscale", "-grayscale -sample 2x2", "-rgb", "-rgb -progressive", "-quality 5"]
            .map(String::from)
            .to_vec();
    for (row, sampling) in samplings.iter().enumerate() {
        for (column, scan) in scans.iter().enumerate() {
            // Every two of the three choices meet in some file.
            let restart = restarts[(row + column) % restarts.len()];
            options.push(format!("-sample {sampling} {scan} -restart {restart}"));
        }
    }
    let mut misses = Vec::new();
    for options in options {
        run(&folder, "cjpeg", &format!("-quality 90 {options} -outfile it.jpg waves.ppm"));
        let apart = difference(&folder, "it.jpg");
        misses.extend((apart > MOST_DIFFERENCE).then(|| format!("{options}: {apart:.1}")));
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
#[ignore = "needs cjpeg and djpeg"]
fn markers_that_say_nothing_of_the_picture_change_nothing() {
    let folder = Folder::new();
    folder.write("waves.ppm", waves());
    run(&folder, "cjpeg", "-quality 90 -outfile plain.jpg waves.ppm");
    let plain = folder.read("plain.jpg");
    let segment = |marker: u8, contents: &[u8]| {
        [&[0xff, marker], &(contents.len() as u16 + 2).to_be_bytes(), contents].concat()
    };
    let at_the_start = |more: &[u8]| [&plain[..2], more, &plain[2..]].concat();
    for (what, file) in [
        ("a comment", at_the_start(&segment(0xfe, b"\xff\xd9 is not the end"))),
        ("an empty comment", at_the_start(&segment(0xfe, b""))),
        ("a whole JPEG as a thumbnail", at_the_start(&segment(0xe5, &plain))),
        ("XMP", at_the_start(&segment(0xe1, b"http://ns.adobe.com/xap/1.0/\0<x/>"))),
        ("padding", at_the_start(&[0xff; 5])),
        ("a second picture after the end", [&plain[..], &plain].concat()),
    ] {
        folder.write("it.jpg", file);
        assert!(difference(&folder, "it.jpg") < MOST_DIFFERENCE, "{what}");
    }
}

#[test]
#[ignore = "needs cjpeg"]
fn a_rare_coding_is_refused_by_its_name() {
    let folder = Folder::with_scene("layers: [{type: image, file: it.jpg}]");
    folder.write("waves.ppm", waves());
    for (options, name) in [("-arithmetic", "arithmetic"), ("-sample 3x1", "sampling")] {
        run(&folder, "cjpeg", &format!("{options} -outfile it.jpg waves.ppm"));
        assert_says(&folder.run("check scene.yaml").fails(1, name).stderr, "ordinary JPEG");
    }
}

#[test]
fn the_first_exif_says_which_way_is_up() {
    let (picture, _) = show(&copy_of("pictures"), "two-exif.jpg", [200, 200]);
    let shown = picture.bounds_of(|pixel| pixel != [255; 4]);
    assert!(shown.height() > 1.5 * shown.width(), "it is stored wide, and turned: {shown:?}");
}

#[test]
fn rich_black_is_as_deep_as_with_little_cms() {
    // What Little CMS gives for the file's six patches, with the perceptual intent.
    let patches = [[255; 3], [138; 3], [28; 3], [17; 3], [0; 3], [166, 197, 160]];
    let (picture, _) = show(&copy_of("pictures"), "cmyk.jpg", [48, 8]);
    for (index, expected) in patches.into_iter().enumerate() {
        assert_near(picture.at(8 * index + 4, 4), expected, 4);
    }
}

//! Each format in its varieties, upright, and refused when it should be.

use jpeg_encoder::{ColorType as Jpeg, SamplingFactor};
use png::{BitDepth, ColorType};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{assert_near, jpeg, pixels_of, png, ramps, read, refusal, try_read, webp};

#[test]
fn every_kind_of_png_gives_its_pixels() {
    use BitDepth::{Eight, One, Sixteen, Two};
    use ColorType::{Grayscale, GrayscaleAlpha, Indexed, Rgb, Rgba};
    let check =
        |color, depth, transparent: &'static [u8], samples: &[u8], expected: [[u8; 4]; 2]| {
            let file = png([1, 2], samples, |info| {
                (info.color_type, info.bit_depth) = (color, depth);
                info.trns = (!transparent.is_empty()).then(|| transparent.into());
                info.palette = (color == Indexed).then(|| vec![1, 2, 3, 4, 5, 6].into());
            });
            assert_eq!(pixels_of(&read(file)), expected, "{color:?} {depth:?}");
        };
    check(Grayscale, One, &[], &[0x80, 0], [[255; 4], [0, 0, 0, 255]]);
    check(Grayscale, Eight, &[0, 9], &[7, 9], [[7, 7, 7, 255], [0; 4]]);
    check(GrayscaleAlpha, Eight, &[], &[7, 1, 9, 200], [[7, 7, 7, 1], [9, 9, 9, 200]]);
    check(Indexed, Two, &[128], &[0x40, 0], [[4, 5, 6, 255], [1, 2, 3, 128]]);
    check(Rgb, Eight, &[0, 1, 0, 2, 0, 3], &[1, 2, 3, 4, 5, 6], [[0; 4], [4, 5, 6, 255]]);
    // 0x00ff is nearer to 1 than to 0, and 0xff00 to 254 than to 255.
    check(Grayscale, Sixteen, &[], &[0, 255, 255, 0], [[1, 1, 1, 255], [254, 254, 254, 255]]);
    let wide = [1, 2, 3, 4, 5, 6, 7, 8].map(|byte| [byte; 2]);
    check(Rgba, Sixteen, &[], wide.as_flattened(), [[1, 2, 3, 4], [5, 6, 7, 8]]);
}

#[test]
fn baseline_progressive_and_subsampled_jpegs_give_their_pixels() {
    let pixels = ramps([75, 53]);
    for is_progressive in [false, true] {
        for sampling in [SamplingFactor::F_1_1, SamplingFactor::F_2_1, SamplingFactor::F_2_2] {
            let file = jpeg([75, 53], pixels.as_flattened(), Jpeg::Rgba, |encoder| {
                encoder.set_progressive(is_progressive);
                encoder.set_sampling_factor(sampling);
            });
            assert_near(&pixels_of(&read(file)), &pixels, 6);
        }
    }
    let gray = jpeg([9, 9], &[77; 81], Jpeg::Luma, |_| {});
    assert_near(&pixels_of(&read(gray)), &[[77, 77, 77, 255]; 81], 1);
}

#[test]
fn inks_without_a_profile_take_their_share_of_white() {
    for coding in [Jpeg::Cmyk, Jpeg::CmykAsYcck] {
        let file = jpeg([9, 9], [[255, 102, 0, 51]; 81].as_flattened(), coding, |_| {});
        assert_near(&pixels_of(&read(file)), &[[0, 122, 204, 255]; 81], 2);
    }
}

fn exif(orientation: u8, is_little_endian: bool) -> Vec<u8> {
    let big =
        [b'M', b'M', 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0];
    let little =
        [b'I', b'I', 42, 0, 8, 0, 0, 0, 1, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, orientation, 0, 0, 0];
    [&if is_little_endian { little } else { big }[..], &[0; 4]].concat()
}

#[test]
fn all_eight_orientations_stand_upright_in_every_format() {
    // The stored rows are "abc" and "def". EXIF names the sides that row 0 and column 0 are on.
    let upright = ["abcdef", "cbafed", "fedcba", "defabc", "adbecf", "daebfc", "fcebda", "cfbead"];
    let grays = |letters: &str| -> Vec<_> {
        letters.bytes().map(|letter| 40 * (letter - b'a')).map(|g| [g, g, g, 255]).collect()
    };
    let stored = grays("abcdef").concat();
    for (orientation, letters) in (1..).zip(upright) {
        let exif = |is_little_endian| exif(orientation, is_little_endian);
        for file in [
            png([3, 2], &stored, |info| info.exif_metadata = Some(exif(true).into())),
            webp([3, 2], &stored, |encoder| encoder.set_exif_metadata(exif(false))),
            jpeg([3, 2], &stored, Jpeg::Rgba, |e| e.add_exif_metadata(&exif(false)).unwrap()),
        ] {
            let picture = read(file);
            assert_eq!(picture.size().width, if orientation < 5 { 3.0 } else { 2.0 });
            assert_near(&pixels_of(&picture), &grays(letters), 3);
        }
    }
}

#[test]
fn other_formats_are_named_with_a_way_to_convert_them() {
    for (start, name, tool) in [
        (&b"\0\0\0\x18ftypheic\0\0\0\0mif1heic"[..], "HEIC", "heif-convert"),
        (b"\0\0\0\x18ftypmif1\0\0\0\0mif1avif", "AVIF", "magick"),
        (b"\0\0\0\x14ftypqt  \0\0\0\0qt  ", "video", "ffmpeg"),
        (b"GIF89a", "GIF", "magick"),
        (b"II*\0", "TIFF", "magick"),
        (b"BM6\0", "BMP", "magick"),
        (b"%PDF-1.7", "PDF", "pdftocairo"),
        (b"<!DOCTYPE html><p>Not found", "not a PNG, JPEG, WebP or SVG", "right file"),
        (b"", "empty", "copy"),
    ] {
        let message = refusal(start);
        assert!(message.contains(name) && message.contains(tool), "{message}");
    }
}

#[test]
fn too_many_pixels_are_refused_from_the_header_alone() {
    let mut file = jpeg([8, 8], &[0; 64], Jpeg::Luma, |_| {});
    let frame = file.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    file[frame + 5..][..4].fill(0xff);
    assert!(refusal(file).contains("is 65535x65535, more than the limit of 4000000 pixels"));
}

fn samples() -> [Vec<u8>; 4] {
    let pixels = ramps([40, 40]).concat();
    [
        png([40, 40], &pixels, |_| {}),
        webp([40, 40], &pixels, |_| {}),
        jpeg([40, 40], &pixels, Jpeg::Rgba, |_| {}),
        jpeg([40, 40], &pixels, Jpeg::Rgba, |encoder| encoder.set_progressive(true)),
    ]
}

#[test]
fn a_file_that_is_cut_short_never_gives_part_of_a_picture() {
    for (index, file) in samples().into_iter().enumerate() {
        let whole = pixels_of(&read(&file));
        for length in 0..file.len() {
            let is_sound = try_read(&file[..length]).map_or(true, |cut| pixels_of(&cut.0) == whole);
            assert!(is_sound, "file {index}, cut to {length} of {} bytes", file.len());
        }
    }
}

#[test]
fn what_phones_append_to_a_jpeg_is_ignored() {
    for file in &samples()[2..] {
        let with_video = [file, &b"\0\0\0\x18ftypmp42\xff\xd8\xff\xc0"[..]].concat();
        assert_eq!(pixels_of(&read(with_video)), pixels_of(&read(file)));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 1000, ..Default::default() })]

    #[test]
    fn a_damaged_file_is_refused_or_drawn(
        index in 0..4usize,
        changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4),
    ) {
        let mut file = samples()[index].clone();
        changes.into_iter().for_each(|(at, byte)| *at.get_mut(&mut file) = byte);
        match try_read(file) {
            Ok((picture, _)) => prop_assert!(!pixels_of(&picture).is_empty()),
            Err(problem) => prop_assert!(!problem.what.contains('\n')),
        }
    }
}

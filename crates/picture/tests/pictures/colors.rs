//! Colour spaces, against their published curves and matrices.

use jpeg_encoder::ColorType as Jpeg;
use moxcms::ColorProfile;
use png::{BitDepth, ColorType, ScaledFloat, SourceChromaticities};

use crate::support::{
    Pixel, assert_near, jpeg, pixels_of, png, png_with_chunks, ramps, read, try_read, webp,
};

fn srgb_of_light(light: f64) -> u8 {
    let value =
        if light <= 0.003_130_8 { 12.92 * light } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 };
    (255.0 * value).round() as u8
}

fn srgb_of_display_p3(pixel: Pixel) -> Pixel {
    let light = |i: usize| ((f64::from(pixel[i]) / 255.0 + 0.055) / 1.055).powf(2.4);
    let matrix = [[1.2249, -0.2249, 0.0], [-0.0421, 1.0421, 0.0], [-0.0196, -0.0786, 1.0983]];
    let [r, g, b] = matrix.map(|row| srgb_of_light((0..3).map(|i| row[i] * light(i)).sum()));
    [r, g, b, pixel[3]]
}

#[test]
fn display_p3_is_converted_however_it_is_declared() {
    let (profile, color) = (ColorProfile::new_display_p3().encode().unwrap(), [200, 110, 60, 255]);
    let (samples, expected) = ([color; 64].concat(), [srgb_of_display_p3(color); 64]);
    assert!(expected[0][0] > 210);
    let primaries =
        SourceChromaticities::new((0.3127, 0.329), (0.68, 0.32), (0.265, 0.69), (0.15, 0.06));
    for file in [
        jpeg([8, 8], &samples, Jpeg::Rgba, |encoder| encoder.add_icc_profile(&profile).unwrap()),
        webp([8, 8], &samples, |encoder| encoder.set_icc_profile(profile.clone())),
        png([8, 8], &samples, |info| info.icc_profile = Some(profile.clone().into())),
        png([8, 8], &samples, |info| info.source_chromaticities = Some(primaries)),
        png_with_chunks([8, 8], &samples, |_| {}, &[(*b"cICP", &[12, 13, 0, 1])]),
    ] {
        assert_near(&pixels_of(&read(file)), &expected, 2);
    }
}

#[test]
fn linear_gray_keeps_its_dark_tones_and_its_alpha() {
    let lights: [u16; 4] = [40, 100, 20_000, 65_535];
    let samples = lights.map(|light| [light.to_be_bytes(), [100, 100]].concat()).concat();
    let expected =
        lights.map(|light| srgb_of_light(f64::from(light) / 65_535.0)).map(|g| [g, g, g, 100]);
    let profile = ColorProfile::new_gray_with_gamma(1.0).encode().unwrap();
    for has_profile in [false, true] {
        let file = png([4, 1], &samples, |info| {
            (info.color_type, info.bit_depth) = (ColorType::GrayscaleAlpha, BitDepth::Sixteen);
            info.icc_profile = has_profile.then(|| profile.clone().into());
            info.source_gamma = (!has_profile).then(|| ScaledFloat::new(1.0));
        });
        assert_near(&pixels_of(&read(file)), &expected, 1);
    }
}

#[test]
fn srgb_by_any_name_is_left_as_it_is() {
    let pixels =
        [ramps([16, 16]), (0..=255).map(|gray| [gray, gray, gray, 255]).collect()].concat();
    let samples = pixels.as_flattened();
    for file in [
        png([16, 32], samples, |info| info.icc_profile = Some(typst_assets::icc::S_RGB_V4.into())),
        png([16, 32], samples, |info| info.source_gamma = Some(ScaledFloat::new(0.45455))),
        png([16, 32], samples, |info| info.srgb = Some(png::SrgbRenderingIntent::Perceptual)),
    ] {
        assert_eq!(pixels_of(&read(file)), pixels);
    }
}

#[test]
fn a_press_profile_gives_the_colours_of_real_inks() {
    let print = |inks: [u8; 4]| {
        let file = jpeg([8, 8], &[inks; 64].concat(), Jpeg::CmykAsYcck, |encoder| {
            encoder.add_icc_profile(typst_assets::icc::CMYK_TO_XYZ).unwrap();
        });
        pixels_of(&read(file))[0]
    };
    // Paper, and the usual screen colours of process cyan and magenta.
    let printed = [[0; 4], [255, 0, 0, 0], [0, 255, 0, 0]].map(print);
    assert_near(&printed, &[[255; 4], [0, 174, 239, 255], [236, 0, 140, 255]], 25);
}

#[test]
fn a_colour_space_that_cannot_be_used_is_a_warning() {
    let pixel = [10, 20, 30, 255];
    let with =
        |profile: &'static [u8]| png([1, 1], &pixel, |i| i.icc_profile = Some(profile.into()));
    for (file, saying) in [
        (with(b"nonsense"), "colour profile"),
        (with(typst_assets::icc::CMYK_TO_XYZ), "colour profile"),
        (png_with_chunks([1, 1], &pixel, |_| {}, &[(*b"cICP", &[9, 16, 0, 1])]), "HDR"),
    ] {
        let (picture, warnings) = try_read(file).unwrap();
        assert!(warnings[0].what.contains(saying), "{warnings:?}");
        assert_eq!(pixels_of(&picture), [pixel]);
    }
}

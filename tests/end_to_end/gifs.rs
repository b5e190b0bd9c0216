//! GIFs, decoded by the `gif` crate and composited as a viewer would.

use crate::picture::{Gif, Picture, psnr, shimmer};
use crate::support::{CARD, Folder, Run};

fn render(folder: &Folder, options: &str) -> Gif {
    folder.run(&format!("render scene.yaml -o out.gif {options}")).succeeds();
    Gif::read(&folder.path("out.gif"))
}

fn frames(folder: &Folder) -> Vec<Picture> {
    folder.run("render scene.yaml -o frames/").succeeds();
    Picture::read_all(&folder.path("frames"))
}

fn delays(gif: &Gif) -> Vec<u16> {
    gif.frames.iter().map(|frame| frame.1).collect()
}

fn spinning(timing: &str) -> Folder {
    Folder::with_scene(&format!(
        "{{size: 48x48, {timing}, layers: [{{type: koch, keyframes: [{{at: 100%, rotation: \
         360}}]}}]}}"
    ))
}

#[test]
fn a_gif_shows_the_frames_and_still_pixels_stay_still() {
    let morph = "{size: 300x300, fps: 20, duration: 1s, loop: bounce, layers: [{type: ifs, \
                 keyframes: [{at: 1s, system: culcita}]}]}";
    for scene in [CARD, morph] {
        let folder = Folder::with_scene(scene);
        let (source, gif) = (frames(&folder), render(&folder, ""));
        assert!(psnr(&source, &gif.at_rate(20.0)) > 38.0, "{}", psnr(&source, &gif.at_rate(20.0)));
        assert_eq!(shimmer(&source, &gif.at_rate(20.0)), 0.0);
    }
}

#[test]
fn one_palette_serves_and_unchanged_pixels_are_not_rewritten() {
    let folder = Folder::with_scene(CARD);
    render(&folder, "");
    let bytes = folder.read("out.gif");
    let mut decoder = gif::DecodeOptions::new().read_info(&bytes[..]).unwrap();
    assert!(decoder.read_next_frame().unwrap().unwrap().palette.is_none());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let written =
            frame.buffer.iter().filter(|&&index| Some(index) != frame.transparent).count();
        assert!(frame.palette.is_none() && written < 160 * 120 / 4);
    }
}

#[test]
fn few_colors_at_full_quality_are_lossless_whatever_the_noise() {
    let (folder, mut random) = (Folder::new(), ifs_core::Random::new(1));
    // Around each change of code width, and long enough to fill the dictionary many times.
    for (colors, side) in [(1, 1), (2, 3), (3, 200), (4, 37), (16, 150), (64, 131), (200, 160)] {
        for frame in 0..3 {
            let mut bytes = Vec::new();
            let mut encoder = png::Encoder::new(&mut bytes, side, side);
            encoder.set_color(png::ColorType::Rgb);
            let shades =
                (0..side * side).map(|_| (random.fraction().powi(3) * f64::from(colors)) as u8);
            let data: Vec<_> = shades
                .flat_map(|shade| [shade % 6 * 50, shade / 6 % 6 * 50, shade / 36 * 50])
                .collect();
            encoder.write_header().unwrap().write_image_data(&data).unwrap();
            folder.write(&format!("{colors}/{frame:04}.png"), bytes);
        }
        folder.run(&format!("encode {colors} -o out.gif --fps 10 --gif-quality 100")).succeeds();
        let source = Picture::read_all(&folder.path(&colors.to_string()));
        assert_eq!(
            psnr(&source, &Gif::read(&folder.path("out.gif")).at_rate(10.0)),
            f64::INFINITY,
            "{colors}"
        );
    }
}

#[test]
fn a_sky_does_not_band() {
    let folder = Folder::with_scene(&CARD.replace("160x120", "400x400"));
    let (source, gif) = (frames(&folder), render(&folder, ""));
    for (top, channel) in
        (0..320).step_by(4).flat_map(|top| (0..3).map(move |channel| (top, channel)))
    {
        let error = |(x, y)| {
            f64::from(source[0].at(x, y)[channel]) - f64::from(gif.frames[0].0.at(x, y)[channel])
        };
        let mean =
            (0..80).flat_map(|x| (top..top + 4).map(move |y| (x, y))).map(error).sum::<f64>()
                / 320.0;
        assert!(mean.abs() < 1.6, "row {top}: {mean}");
    }
}

#[test]
fn a_small_color_that_shows_for_one_frame_is_kept() {
    let flash = "  - {type: koch, fill: magenta, box: 0.06, position: [0.1, 0.1], opacity: 0, \
                 keyframes: [{at: 0.33s, opacity: 1, ease: step}, {at: 0.38s, opacity: 0, ease: \
                 step}]}";
    let gif = render(&Folder::with_scene(&format!("{CARD}{flash}")), "");
    let [red, green, blue, _] = gif.at_rate(20.0)[7].at(16, 12);
    assert!(red > 245 && green < 10 && blue > 245);
}

#[test]
fn a_fade_passes_through_its_colors() {
    let folder = Folder::with_scene(
        "{size: 64x64, duration: 4s, loop: false, background: navy, keyframes: [{at: 100%, \
         background: gold}]}",
    );
    assert!(psnr(&frames(&folder), &render(&folder, "").at_rate(25.0)) > 40.0);
}

#[test]
fn a_small_change_lags_by_one_frame_at_most_and_not_at_full_quality() {
    let folder = Folder::with_scene(
        "{size: 32x32, duration: 2s, loop: false, background: \"#181818\", keyframes: [{at: 100%, \
         background: \"#e0e0e0\"}]}",
    );
    let source = frames(&folder);
    let repeated_frames = |options: &str| -> Vec<usize> {
        let gif = render(&folder, options);
        let shown = gif.at_rate(25.0);
        (1..shown.len()).filter(|&number| shown[number] == shown[number - 1]).collect()
    };
    assert!(repeated_frames("--gif-quality 100").is_empty());
    let repeated = repeated_frames("");
    assert!(!repeated.is_empty() && repeated.iter().all(|number| number % 2 == 1), "{repeated:?}");
    // The even frames catch up: they are off by less than one frame's change.
    let (gif, change) = (Gif::read(&folder.path("out.gif")), source[0].rms(&source[2]) / 2.0);
    for (source, shown) in source.iter().zip(gif.at_rate(25.0)).step_by(2) {
        assert!(source.rms(shown) < change, "{} {change}", source.rms(shown));
    }
}

/// Its sky changes all the time, behind a tree that does not.
const DAWN: &str = include_str!("../support/dawn.yaml");

#[test]
fn colors_that_keep_changing_get_new_palettes_and_no_stripes() {
    let folder = Folder::with_scene(DAWN);
    let (source, gif) = (frames(&folder), render(&folder, ""));
    let shown = gif.at_rate(12.0);
    assert!(psnr(&source, &shown) > 39.0, "{}", psnr(&source, &shown));
    // A stripe is an error that does not average out.
    for (source, shown) in source.iter().zip(&shown) {
        let [source, shown] = [source, *shown].map(|picture| picture.reduced(8));
        assert!(source.rms(&shown) < 2.0, "{}", source.rms(&shown));
    }
    folder.run("render scene.yaml -o one.gif --threads 1").succeeds();
    assert!(folder.read("one.gif") == folder.read("out.gif"));
}

#[test]
fn a_new_palette_leaves_still_pixels_still_and_the_loop_whole() {
    let glow = "{type: shape, shape: circle, box: 0.5, position: [0.3, 0.3], fill: {gradient: [red, yellow]}, \
                keyframes: [{at: 25%, fill: {gradient: [blue, lime]}}, {at: 50%, fill: {gradient: [white, purple]}}, \
                {at: 75%, fill: {gradient: [black, cyan]}}, {at: 100%, fill: {gradient: [red, yellow]}}]}";
    let card = CARD.replace("160x120", "320x240").replace("1s", "3s");
    let folder = Folder::with_scene(&format!("{card}  - {glow}"));
    let (source, gif) = (frames(&folder), render(&folder, ""));
    let bytes = folder.read("out.gif");
    let mut stored = gif::DecodeOptions::new().read_info(&bytes[..]).unwrap().into_iter();
    assert!(stored.any(|frame| frame.unwrap().palette.is_some()));
    assert!(
        shimmer(&source, &gif.at_rate(20.0)) < 1e-3,
        "{}",
        shimmer(&source, &gif.at_rate(20.0))
    );
}

#[test]
fn a_loop_can_start_at_any_time() {
    let folder = Folder::with_scene(CARD);
    let mut source = frames(&folder);
    source.rotate_left(7);
    folder.run("render scene.yaml --start 0.35s -o later/").succeeds();
    assert_eq!(Picture::read_all(&folder.path("later")), source);
    assert!(psnr(&source, &render(&folder, "--start 35%").at_rate(20.0)) > 38.0);
    folder.run("render scene.yaml --start 0.35s --set loop=false").fails(1, "plays once");
}

#[test]
fn delays_add_up_to_the_duration() {
    assert_eq!(delays(&render(&spinning("fps: 30, duration: 0.7s"), "")), [3, 3, 4].repeat(7));
    for fps in [7.0, 23.976, 49.0, 50.0, 60.0, 120.0] {
        let delays = delays(&render(&spinning(&format!("fps: {fps}, duration: 1.1s")), ""));
        assert_eq!(
            f64::from(delays.iter().sum::<u16>()),
            (f64::round(1.1 * fps) / fps * 100.0).round(),
            "{fps}"
        );
        assert!(delays.iter().all(|&delay| delay >= 2));
    }
    assert!(
        spinning("fps: 60, duration: 1s")
            .run("render scene.yaml")
            .succeeds()
            .stderr
            .contains("resampled to 50")
    );
}

#[test]
fn identical_frames_merge_even_past_the_longest_delay() {
    let still = |timing| {
        render(
            &Folder::with_scene(&format!("{{size: 16x16, {timing}, layers: [{{type: koch}}]}}")),
            "",
        )
    };
    assert_eq!(delays(&still("duration: 3s")), [300]);
    assert_eq!(delays(&still("duration: 700s, fps: 1")), [65_500, 4_500]);
}

#[test]
fn only_a_looping_gif_has_a_loop_count() {
    for (looping, frames, has_count) in
        [("true", 7, true), ("false", 8, false), ("bounce", 14, true)]
    {
        let folder = spinning(&format!("fps: 7, duration: 1s, loop: {looping}"));
        assert_eq!(render(&folder, "").frames.len(), frames);
        assert_eq!(
            folder.read("out.gif").windows(11).any(|bytes| bytes == b"NETSCAPE2.0"),
            has_count
        );
    }
}

#[test]
fn a_transparent_background_leaves_no_trails_and_takes_a_matte() {
    let folder = Folder::with_scene(
        "{size: 90x60, duration: 0.4s, loop: false, background: transparent, layers: [{type: \
         koch, fill: red, box: 0.5, position: [0.2, 0.5], keyframes: [{at: 100%, position: [1.3, \
         0.5]}]}]}",
    );
    let source = frames(&folder);
    for (options, least_alpha) in [("", 128), ("--matte blue", 8)] {
        let gif = render(&folder, options);
        for (source, shown) in
            source.iter().zip(gif.at_rate(25.0)).flat_map(|(a, b)| a.pixels.iter().zip(&b.pixels))
        {
            assert_eq!(shown[3] == 255, source[3] >= least_alpha);
            let blue = if options.is_empty() { 0 } else { 255 - source[3] };
            assert!(shown[3] == 0 || shown[2].abs_diff(blue) < 20);
        }
        let bytes = folder.read("out.gif");
        let frames = gif::DecodeOptions::new().read_info(&bytes[..]).unwrap().into_iter();
        assert_eq!(frames.last().unwrap().unwrap().dispose, gif::DisposalMethod::Background);
    }
}

#[test]
fn quality_trades_size_and_max_size_finds_the_best_that_fits() {
    let folder = Folder::with_scene(CARD);
    let source = frames(&folder);
    let measure = |options: &str| {
        (psnr(&source, &render(&folder, options).at_rate(20.0)), folder.read("out.gif").len())
    };
    let [low, middle, high] =
        [10, 50, 100].map(|quality| measure(&format!("--gif-quality {quality}")));
    assert!(low.0 < middle.0 && middle.0 < high.0 && low.1 < middle.1 && middle.1 < high.1);
    let fitted = measure(&format!("--max-size {}", middle.1));
    assert!(fitted.1 <= middle.1 && fitted.0 > middle.0 - 0.5);
    folder.run("render scene.yaml -o out.gif --max-size 1kB").fails(1, "no quality fits");
    assert_eq!(folder.read("out.gif").len(), fitted.1);
}

#[test]
fn a_bounce_is_the_same_whether_its_way_back_is_kept_or_drawn_again() {
    let layer = "{type: koch, keyframes: [{at: 30%, rotation: 0}, {at: 100%, rotation: 40}]}";
    for duration in ["0.2s", "0.3s", "1s", "1.1s"] {
        let folder = Folder::with_scene(&format!(
            "{{size: 48x48, fps: 10, duration: {duration}, loop: bounce, layers: [{layer}]}}"
        ));
        let kept = render(&folder, "");
        let source = frames(&folder);
        assert!(psnr(&source, &kept.at_rate(10.0)) > 40.0, "{duration}");

        // Without a folder for temporary files, nothing can be kept.
        let mut command = folder.command("render scene.yaml -o again.gif");
        Run::of(command.env("TMPDIR", folder.path("missing"))).succeeds();
        assert_eq!(folder.read("out.gif"), folder.read("again.gif"), "{duration}");
    }
}

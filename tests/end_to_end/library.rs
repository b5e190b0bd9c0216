//! A program's own pictures through the encoders, and the library's hints beside the command's.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use render::{Clip, Error, Export, Image, Output, Remedy, Summary};
use scene::Diagnostic;

use crate::picture::{Gif, Picture};
use crate::support::{Folder, Run};

const SIZE: [usize; 2] = [32, 16];
const COUNT: usize = 4;
const FPS: f64 = 10.0;

const NAVY: [u8; 4] = [10, 20, 90, 255];
const CLEAR: [u8; 4] = [0; 4];

/// A bar that crosses a background, and has another colour in each frame.
fn bar(number: usize, background: [u8; 4]) -> Picture {
    let color = [250, 60 * number as u8, 30, 255];
    let pixel = |offset: usize| if offset % SIZE[0] / 8 == number { color } else { background };
    Picture { width: SIZE[0], pixels: (0..SIZE[0] * SIZE[1]).map(pixel).collect() }
}

fn bars(background: [u8; 4]) -> Vec<Picture> {
    (0..COUNT).map(|number| bar(number, background)).collect()
}

fn on_navy(number: usize) -> Result<Image, Error> {
    Image::from_pixels(SIZE, bar(number, NAVY).pixels)
}

fn on_nothing(number: usize) -> Result<Image, Error> {
    Image::from_pixels(SIZE, bar(number, CLEAR).pixels)
}

fn clip_of(frame: &(dyn Fn(usize) -> Result<Image, Error> + Sync)) -> Clip<'_> {
    Clip::of_function(SIZE, COUNT, FPS, frame).unwrap()
}

fn export(clip: &Clip<'_>, folder: &Folder, name: &str) -> Result<Summary, Error> {
    Export::default().run(clip, &Output::new(&folder.path(name))?)
}

#[track_caller]
fn failure<T>(result: Result<T, Error>) -> Diagnostic {
    match result {
        Err(Error::Failed(diagnostic)) => diagnostic,
        Err(other) => panic!("{other}"),
        Ok(_) => panic!("it did not fail"),
    }
}

/// What an APNG shows, and how many times it plays, where 0 is for ever.
fn read_apng(bytes: Vec<u8>) -> (Vec<Picture>, u32) {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::ALPHA);
    let mut reader = decoder.read_info().unwrap();
    let animation = reader.info().animation_control.unwrap();
    let (width, height) = (reader.info().width as usize, reader.info().height as usize);
    let mut canvas = Picture { width, pixels: vec![CLEAR; width * height] };
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let mut frames = Vec::new();
    for _ in 0..animation.num_frames {
        let info = reader.next_frame(&mut bytes).unwrap();
        let control = reader.info().frame_control.unwrap();
        for (y, row) in bytes[..info.buffer_size()].chunks(info.line_size).enumerate() {
            let start = (control.y_offset as usize + y) * width + control.x_offset as usize;
            canvas.pixels[start..][..info.width as usize].copy_from_slice(row.as_chunks().0);
        }
        frames.push(canvas.clone());
    }
    (frames, animation.num_plays)
}

#[test]
fn own_frames_come_back_from_gif_apng_png_and_a_sequence() {
    let transparent = clip_of(&on_nothing).with_transparency();
    for (clip, background) in [(clip_of(&on_navy), NAVY), (transparent, CLEAR)] {
        let (folder, expected) = (Folder::new(), bars(background));
        for name in ["a.gif", "a.apng", "frames/"] {
            assert_eq!(export(&clip, &folder, name).unwrap().frames, COUNT);
        }
        let timed: Vec<_> = expected.iter().map(|picture| (picture.clone(), 10)).collect();
        assert_eq!(Gif::read(&folder.path("a.gif")).frames, timed);
        assert_eq!(read_apng(folder.read("a.apng")).0, expected);
        assert_eq!(Picture::read_all(&folder.path("frames")), expected);

        // The folder knows its frame rate, as a scene's does.
        folder.run("encode frames -o again.gif").succeeds();
        assert!(folder.read("again.gif") == folder.read("a.gif"));

        export(&clip.only(2..3).unwrap(), &folder, "a.png").unwrap();
        assert_eq!(Picture::read(&folder.path("a.png")), expected[2]);
    }
}

#[test]
fn own_frames_loop_unless_told_to_play_once() {
    for (clip, loops) in [(clip_of(&on_navy), true), (clip_of(&on_navy).playing_once(), false)] {
        let folder = Folder::new();
        export(&clip, &folder, "a.gif").unwrap();
        export(&clip, &folder, "a.apng").unwrap();
        assert_eq!(folder.read("a.gif").windows(11).any(|bytes| bytes == b"NETSCAPE2.0"), loops);
        assert_eq!(read_apng(folder.read("a.apng")).1, if loops { 0 } else { 1 });
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn own_frames_come_back_from_video() {
    let folder = Folder::new();
    for name in ["a.mp4", "a.webm"] {
        export(&clip_of(&on_navy), &folder, name).unwrap();
        let arguments = format!("-y -i {name} -f rawvideo -pix_fmt rgba raw");
        Run::of(&mut folder.program("ffmpeg", &arguments)).succeeds();
        let raw = folder.read("raw");
        let frames: Vec<_> = raw.as_chunks::<4>().0.chunks(SIZE[0] * SIZE[1]).collect();
        assert_eq!(frames.len(), COUNT);
        for (pixels, expected) in frames.into_iter().zip(bars(NAVY)) {
            // Video blurs colour at the bar's edges. A neighbouring frame would be off by over 100.
            let error = Picture { width: SIZE[0], pixels: pixels.to_vec() }.rms(&expected);
            assert!(error < 15.0, "{name}: {error}");
        }
    }
}

#[test]
fn a_bad_frame_is_named_and_spares_the_earlier_file() {
    let resized = |number| match number {
        2 => Image::from_pixels([16, 32], vec![NAVY; 512]),
        _ => on_navy(number),
    };
    let holed = |number| if number == 2 { on_nothing(number) } else { on_navy(number) };
    let refused = |number| match number {
        2 => Err(Diagnostic::error("the camera is off", "turn it on").into()),
        _ => on_navy(number),
    };
    for (clip, message) in [
        (clip_of(&resized), "frame 2 is 16x32, but the clip is 32x16"),
        (clip_of(&holed), "frame 2 is not opaque at column 0, row 0, but the clip is"),
        (clip_of(&refused), "the camera is off"),
    ] {
        let folder = Folder::new();
        for name in ["a.apng", "a.gif"] {
            folder.write(name, "earlier");
            assert_eq!(failure(export(&clip, &folder, name)).message, message);
            assert_eq!(folder.read(name), b"earlier");
        }
        assert_eq!(folder.listing(""), ["a.apng", "a.gif"]);
        assert_eq!(failure(export(&clip, &folder, "frames/")).message, message);
        assert_eq!(failure(export(&clip.only(2..3).unwrap(), &folder, "a.png")).message, message);
    }
}

#[test]
fn sizes_counts_and_rates_are_checked() {
    for size in [[0, 4], [4, 0], [16_385, 1], [8193, 8192], [usize::MAX, usize::MAX]] {
        let message = format!("a picture cannot be {}x{}", size[0], size[1]);
        assert_eq!(failure(Image::from_pixels(size, Vec::new())).message, message);
        assert_eq!(failure(Clip::of_function(size, COUNT, FPS, &on_navy)).message, message);
    }
    assert_eq!(Image::from_pixels([16_384, 1], vec![NAVY; 16_384]).unwrap().height(), 1);
    for given in [5, 7] {
        let message = failure(Image::from_pixels([3, 2], vec![NAVY; given])).message;
        assert_eq!(message, format!("an image of 3x2 has 6 pixels, not {given}"));
    }
    for count in [0, 1_000_001] {
        let message = failure(Clip::of_function(SIZE, count, FPS, &on_navy)).message;
        assert_eq!(message, format!("a clip cannot have {count} frames"));
    }
    for fps in [0.0, -1.0, 1001.0, f64::NAN, f64::INFINITY] {
        let message = failure(Clip::of_function(SIZE, COUNT, fps, &on_navy)).message;
        assert_eq!(message, format!("a clip cannot have {fps} frames a second"));
    }
}

#[test]
fn resuming_never_keeps_the_frames_of_an_earlier_function() {
    let folder = Folder::new();
    let mut resuming = Export::default();
    resuming.resume = true;
    let resume = |clip: &Clip<'_>, name: &str| {
        resuming.run(clip, &Output::new(&folder.path(name)).unwrap()).unwrap().kept
    };
    for background in [NAVY, [0, 90, 0, 255]] {
        let frame = |number| Image::from_pixels(SIZE, bar(number, background).pixels);
        assert_eq!(resume(&clip_of(&frame), "first/"), 0);
        // Nor once they have been copied from folder to folder.
        for (from, to) in [("first/", "second/"), ("second/", "third/")] {
            assert_eq!(resume(&Clip::of_folder(&folder.path(from), None).unwrap(), to), 0);
        }
        assert_eq!(Picture::read_all(&folder.path("third")), bars(background));
    }
}

#[test]
fn parts_of_an_own_clip_join_only_if_their_timing_agrees() {
    let folder = Folder::new();
    for part in [0..2, 2..4] {
        export(&clip_of(&on_navy).only(part).unwrap(), &folder, "frames/").unwrap();
    }
    assert_eq!(Clip::of_folder(&folder.path("frames"), None).unwrap().frames(), 0..COUNT);

    let faster = Clip::of_function(SIZE, COUNT, 2.0 * FPS, &on_navy).unwrap();
    export(&faster.only(3..4).unwrap(), &folder, "frames/").unwrap();
    let message = failure(Clip::of_folder(&folder.path("frames"), None)).message;
    assert!(message.contains("0003.png is from another"), "{message}");
}

#[test]
fn the_command_names_flags_where_the_library_does_not() {
    let folder = Folder::new();
    for name in ["whole/", "gap/", "damaged/"] {
        export(&clip_of(&on_navy), &folder, name).unwrap();
    }
    std::fs::remove_file(folder.path("gap/0001.png")).unwrap();
    let bytes = folder.read("damaged/0001.png");
    folder.write("damaged/0001.png", &bytes[..bytes.len() - 24]);
    folder.write("foreign/0000.png", on_navy(0).unwrap().to_png());
    folder.write("empty/notes.txt", "");

    let mut tiny = Export::default();
    tiny.max_size = Some(10);
    let output = Output::new(&folder.path("a.gif")).unwrap();
    for (name, remedy, hint) in [
        ("foreign", Remedy::GiveFrameRate, "give one, such as `--fps 25`"),
        ("absent", Remedy::NameFrameFolder, "`fernfall render SCENE -o FOLDER/` filled"),
        ("empty", Remedy::NameFrameFolder, "`fernfall render SCENE -o FOLDER/` filled"),
        ("gap", Remedy::ResumeSequence, "with `--resume`, which redoes only what is wrong"),
        ("damaged", Remedy::RedrawFrame, "render it again with `--resume`"),
        ("whole", Remedy::ShrinkClip, "smaller with `--size`, lower `--fps`, or shorten"),
    ] {
        let clip = Clip::of_folder(&folder.path(name), None);
        let diagnostic = failure(clip.and_then(|clip| tiny.run(&clip, &output)));
        assert_eq!(diagnostic.tag(), Some(&remedy), "{diagnostic}");
        assert!(!diagnostic.hint.contains('-'), "{diagnostic}");
        folder.run(&format!("encode {name} -o a.gif --max-size 10B")).fails(1, hint);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_pixels_survive_png_and_apng(
        width in 1..40usize,
        height in 1..6usize,
        noise in prop::collection::vec(any::<[u8; 4]>(), 200 + COUNT),
    ) {
        let pixels = |number: usize| noise[number..][..width * height].to_vec();
        let expected: Vec<_> = (0..COUNT).map(|n| Picture { width, pixels: pixels(n) }).collect();
        let frame = |number| {
            let mut image = Image::from_pixels([width, height], vec![CLEAR; width * height])?;
            image.pixels_mut().copy_from_slice(&pixels(number));
            Ok(image)
        };
        let folder = Folder::new();
        folder.write("a.png", frame(0).unwrap().to_png());
        prop_assert_eq!(&Picture::read(&folder.path("a.png")), &expected[0]);

        let clip = Clip::of_function([width, height], COUNT, FPS, &frame).unwrap();
        export(&clip.with_transparency(), &folder, "a.apng").unwrap();
        prop_assert_eq!(read_apng(folder.read("a.apng")).0, expected);
    }
}

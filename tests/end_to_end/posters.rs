//! `poster`, and JPEG.

use crate::picture::{Gif, Picture};
use crate::support::Folder;

/// Its red tells the time.
fn clip(keys: &str) -> Folder {
    Folder::with_scene(&format!(
        "{{size: 16x16, fps: 10, duration: 1s, background: 'rgb(250 * u, 0, 0)', poster: 0.6s, {keys}}}"
    ))
}

fn reds(folder: &Folder) -> Vec<(u8, u16)> {
    folder.run("render scene.yaml -o a.gif --gif-quality 100").succeeds();
    Gif::read(&folder.path("a.gif"))
        .frames
        .iter()
        .map(|(picture, delay)| ((f32::from(picture.at(8, 8)[0]) / 25.0).round() as u8, *delay))
        .collect()
}

#[test]
fn a_still_shows_it_unless_told_otherwise() {
    let folder = clip("");
    for (options, red) in [("", 150), ("--at 0", 0)] {
        folder.run(&format!("render scene.yaml -o a.png {options}")).succeeds();
        assert_eq!(Picture::read(&folder.path("a.png")).at(8, 8)[0], red);
    }
}

#[test]
fn a_loop_starts_there() {
    assert_eq!(reds(&clip("")), [6, 7, 8, 9, 0, 1, 2, 3, 4, 5].map(|red| (red, 10)));
}

#[test]
fn a_clip_that_plays_once_flashes_it_first_and_lasts_as_long() {
    let folder = clip("loop: false");
    let frames = reds(&folder);
    assert_eq!(
        (&frames[..3], frames.iter().map(|frame| frame.1).sum()),
        (&[(6, 2), (0, 8), (1, 10)][..], 110)
    );
    folder.run("render scene.yaml -o a.apng").succeeds();
    let mut apng =
        png::Decoder::new(std::io::Cursor::new(folder.read("a.apng"))).read_info().unwrap();
    let mut pixels = vec![0; apng.output_buffer_size().unwrap()];
    apng.next_frame(&mut pixels).unwrap();
    let (info, first) = (apng.info(), apng.info().frame_control.unwrap());
    assert_eq!(
        (pixels[0], first.delay_num, first.delay_den, info.animation_control.unwrap().num_frames),
        (150, 1, 90, 12)
    );
}

#[test]
fn a_jpeg_is_close_to_the_png() {
    let folder = Folder::with_scene(
        "{size: 121x90, background: transparent, layers: [{type: koch, fill: '#e04020'}]}",
    );
    folder.write("back.yaml", "{size: 121x90, layers: [{type: image, file: a.jpg, box: 1}]}");
    for arguments in [
        "scene.yaml --matte white -o a.jpg",
        "scene.yaml --set background=white -o a.png",
        "back.yaml -o b.png",
    ] {
        folder.run(&format!("render {arguments}")).succeeds();
    }
    let [png, jpeg] = ["a.png", "b.png"].map(|name| Picture::read(&folder.path(name)));
    assert!(folder.read("a.jpg").starts_with(b"\xff\xd8") && jpeg.mean_square_error(&png) < 12.0);
}

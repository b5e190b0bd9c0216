//! `--max-size` and `--size`.

use crate::picture::{Gif, Picture, psnr};
use crate::support::{CARD, Folder};
use crate::videos::decode;

fn card() -> Folder {
    Folder::with_scene(&CARD.replace("160x120", "320x240"))
}

fn lands_close_under_its_limits(file: &str, shares: &[f64]) {
    let folder = card();
    folder.run(&format!("render scene.yaml -o {file}")).succeeds();
    let usual = folder.read(file).len();
    for limit in shares.iter().map(|share| (share * usual as f64) as usize) {
        folder.run(&format!("render scene.yaml -o {file} --max-size {limit}")).succeeds();
        let size = folder.read(file).len();
        assert!(size <= limit && size > limit * 8 / 10, "{file}: {size} for {limit}");
    }
    let before = folder.read(file);
    let refusal = folder
        .run(&format!("render scene.yaml -o {file} --max-size 300"))
        .fails(1, "no quality fits");
    assert!(folder.read(file) == before && folder.listing("").len() == 2);

    let advice = refusal.stderr.split("a limit of ").nth(1).unwrap().split(' ').next().unwrap();
    folder.run(&format!("render scene.yaml -o {file} --max-size {advice}")).succeeds();
}

#[test]
fn a_gif_and_an_apng_land_close_under_a_limit_or_say_what_would_fit() {
    lands_close_under_its_limits("out.gif", &[0.5, 0.25, 0.14]);
    // There is no APNG between the largest with a palette and the smallest without.
    lands_close_under_its_limits("out.apng", &[0.9, 0.04, 0.02]);
}

#[test]
#[ignore = "needs ffmpeg"]
fn webp_and_video_land_close_under_a_limit_or_say_what_would_fit() {
    ["out.webp", "out.mp4", "out.webm"]
        .into_iter()
        .for_each(|file| lands_close_under_its_limits(file, &[0.5, 0.25, 0.14]));
}

#[test]
fn it_says_what_it_gave_up_and_keeps_what_was_asked_for() {
    let folder = card();
    let fitted = |options: &str| {
        let said = folder
            .run(&format!("render scene.yaml -o out.gif --max-size 32kB {options}"))
            .succeeds()
            .stderr;
        let gif = Gif::read(&folder.path("out.gif"));
        assert_eq!(gif.frames.iter().map(|frame| frame.1).sum::<u16>(), 100);
        (gif.frames.len(), gif.frames[0].0.width, said)
    };
    let (frames, width, said) = fitted("--size 320");
    assert!(
        frames < 20
            && width == 320
            && said.contains(&format!("frame rate is {frames} in place of 20")),
        "{said}"
    );
    let (frames, width, said) = fitted("--fps 20");
    assert!(frames == 20 && width < 320 && said.contains(&format!("size is {width}x")), "{said}");
}

#[test]
#[ignore = "needs ffmpeg"]
fn an_apng_under_a_limit_still_shows_its_frames() {
    for (background, share) in [("navy", 0.2), ("transparent", 0.75)] {
        let folder = card();
        let render = |options: &str| {
            folder
                .run(&format!("render scene.yaml --set background={background} {options}"))
                .succeeds()
        };
        render("-o frames/");
        render("-o out.apng");
        render(&format!(
            "-o out.apng --fps 20 --size 320 --max-size {}",
            (folder.read("out.apng").len() as f64 * share).round()
        ));
        let [source, shown] =
            [Picture::read_all(&folder.path("frames")), decode(&folder, "-i out.apng")]
                .map(|frames| frames.iter().map(Picture::on_white).collect::<Vec<_>>());
        let psnr = psnr(&source, &Vec::from_iter(&shown));
        assert!(psnr > 35.0, "{background}: {psnr}");
    }
}

#[test]
fn one_side_is_enough_for_a_size() {
    let folder = Folder::with_scene(CARD);
    for (size, expected) in
        [("600", (600, 450)), ("x600", (800, 600)), ("101x", (101, 76)), ("30x40", (30, 40))]
    {
        folder.run(&format!("render scene.yaml -o out.png --size {size}")).succeeds();
        let picture = Picture::read(&folder.path("out.png"));
        assert_eq!((picture.width, picture.height()), expected);
    }
    folder.run("render scene.yaml --size x").fails(2, "a width such as 600");
    folder.run("render scene.yaml --size x16000").fails(1, "--size");
}

//! Compressing, storing and decoding.

use pifs_core::{Error, Part, Pifs, Pixels};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn picture(size: [usize; 2], pixel: impl Fn(f64, f64) -> [f64; 4]) -> Pixels {
    let at = |index: usize| pixel((index % size[0]) as f64 + 0.5, (index / size[0]) as f64 + 0.5);
    Pixels::new(
        size,
        (0..size[0] * size[1]).map(|index| at(index).map(|level| level as u8)).collect(),
    )
}

/// Soft hills, fine ripples, and a disc with a sharp edge.
fn landscape(x: f64, y: f64) -> [f64; 4] {
    let hills = 110.0 + 60.0 * (x / 23.0).sin() * (y / 17.0).cos() + 9.0 * (x * y / 150.0).sin();
    let disc = (31.0 - (x - 70.0).hypot(y - 50.0)).clamp(0.0, 1.0);
    [hills + 70.0 * disc, hills * 0.8 + 60.0 * disc, 60.0 + x / 3.0, 255.0]
}

fn compressed(picture: &Pixels, tolerance: f64) -> Pifs {
    Pifs::compress(picture, tolerance, &|_| ()).unwrap()
}

fn noise(size: [usize; 2]) -> Pixels {
    picture(size, |x, y| {
        [1.0, 2.0, 3.0, 0.0].map(|phase| {
            if phase == 0.0 {
                255.0
            } else {
                ((x * 12.9 + y * 78.2 + phase).sin() * 43758.5).rem_euclid(256.0)
            }
        })
    })
}

#[test]
fn a_smaller_tolerance_gives_a_truer_picture_in_more_bytes() {
    let original = picture([300, 130], landscape);
    let outcomes = [12.0, 6.0, 2.0]
        .map(|tolerance| compressed(&original, tolerance))
        .map(|pifs| (pifs.picture(0).psnr(&original), pifs.to_bytes().len()));
    assert!(outcomes.is_sorted_by(|a, b| a.0 + 1.5 < b.0 && a.1 < b.1), "{outcomes:?}");
    assert!(outcomes[1].0 > 32.0 && outcomes[1].1 < 300 * 130 / 10, "{outcomes:?}");
}

#[test]
fn black_and_noise_differ_at_first_and_end_the_same() {
    let size = [160, 110];
    let pifs = compressed(&picture(size, landscape), Pifs::USUAL_TOLERANCE);
    let starts = [picture(size, |_, _| [0.0, 0.0, 0.0, 255.0]), noise(size)];
    let agreement =
        |depth| pifs.applied_to(&starts[0], depth, 0).psnr(&pifs.applied_to(&starts[1], depth, 0));
    assert!(agreement(1.0) < 20.0 && agreement(30.0) > 45.0);
    assert!(pifs.applied_to(&starts[1], 30.0, 0).psnr(&pifs.picture(0)) > 45.0);
    for whole in [1.0, 2.0] {
        let [before, after] = [-1e-3, 1e-3].map(|by| pifs.applied_to(&starts[1], whole + by, 0));
        assert!(before.psnr(&after) > 50.0);
    }
}

#[test]
fn an_edge_decoded_larger_is_sharper_than_its_pixels() {
    let slope = |zoom: f64| {
        move |x: f64, y: f64| {
            let level = 70.0 + 110.0 * (0.5 + (y + 0.4 * x - 80.0 * zoom) / 1.08).clamp(0.0, 1.0);
            [level, level, level, 255.0]
        }
    };
    let truth = picture([512, 512], slope(4.0));
    let enlarged_pixels =
        picture([512, 512], |x, y| slope(1.0)((x / 4.0).floor() + 0.5, (y / 4.0).floor() + 0.5));
    let decoded = compressed(&picture([128, 128], slope(1.0)), 0.5).picture(2);
    assert!(
        decoded.psnr(&truth) > enlarged_pixels.psnr(&truth),
        "{} {}",
        decoded.psnr(&truth),
        enlarged_pixels.psnr(&truth)
    );
}

#[test]
fn the_bytes_depend_on_no_thread_count() {
    let original = picture([520, 270], landscape);
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| compressed(&original, 6.0).to_bytes())
    });
    assert!(one == four);
}

#[test]
fn a_bad_file_says_what_is_wrong_with_it() {
    let file = compressed(&picture([70, 40], landscape), 6.0).to_bytes();
    let with = |at: usize, byte: u8| {
        let mut file = file.clone();
        file[at] = byte;
        Pifs::from_bytes(&file).unwrap_err()
    };
    assert_eq!(
        [with(0, b'Q'), with(4, 2), with(8, 1)],
        [Error::NotPifs, Error::Version(2), Error::Size(65_606, 40)]
    );
    assert!((19..file.len()).all(|at| with(at, !file[at]) == Error::Damaged));
    assert!(
        (4..file.len())
            .all(|length| Pifs::from_bytes(&file[..length]).unwrap_err() == Error::CutOff)
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_size_comes_back_from_its_file(width in 1..300_usize, height in 1..80_usize, tolerance in 0.0..8.0, has_alpha: bool) {
        let original = picture([width, height], |x, y| {
            let [red, green, blue, _] = landscape(x, y);
            [red, green, blue, if has_alpha { 250.0 - 2.0 * y } else { 255.0 }]
        });
        let pifs = compressed(&original, tolerance);
        let read = Pifs::from_bytes(&pifs.to_bytes()).unwrap();
        prop_assert!(read.picture(0) == pifs.picture(0) && read.picture(0).psnr(&original) > 26.0);
        prop_assert_eq!(read.picture(-1).size(), [width.div_ceil(2), height.div_ceil(2)]);
    }

    /// With a checksum that fits, so that the maps themselves are read.
    #[test]
    fn any_maps_are_drawn_or_refused(maps in prop::collection::vec(any::<u8>(), 0..3000), flags in 0..4_u8, coarseness: u8) {
        let mut file = [b"PIFS", &[1, flags, coarseness][..]].concat();
        [9, 70, maps.len() as u32].iter().for_each(|number| file.extend(number.to_be_bytes()));
        file.extend(maps);
        file.extend(crc32fast::hash(&file).to_be_bytes());
        match Pifs::from_bytes(&file) {
            Ok(pifs) => prop_assert_eq!(pifs.picture(1).size(), [18, 140]),
            Err(error) => prop_assert_eq!(error, Error::Damaged),
        }
    }
}

#[test]
fn a_part_is_the_same_as_in_the_whole_however_little_is_decoded() {
    let pifs = compressed(&picture([90, 70], landscape), 6.0);
    let (doublings, corner, size) = (3, [300, 200], [64, 48]);
    let black = |doublings| picture(pifs.size_at(doublings), |_, _| [0.0, 0.0, 0.0, 255.0]);
    // Colours are a little off at a part's edges.
    let inside = |all: Pixels, [left, top]: [usize; 2]| {
        let width = all.size()[0];
        let rows = all.into_vec();
        let row = |y: usize| rows[(top + y) * width + left..][2..size[0] - 2].to_vec();
        Pixels::new([size[0] - 4, size[1] - 4], (2..size[1] - 2).flat_map(row).collect())
    };
    let end = inside(pifs.picture(doublings), corner);
    let midway = inside(pifs.applied_to(&black(doublings), 4.5, doublings), corner);
    for most_pixels in [1, 30_000, usize::MAX] {
        let part = Part { doublings, corner, size, most_pixels };
        assert!(inside(pifs.part(part), [0, 0]).psnr(&end) > 50.0, "{most_pixels}");
        let applied = pifs.part_applied_to(&black, 4.5, part);
        assert!(inside(applied, [0, 0]).psnr(&midway) > 50.0, "{most_pixels}");
    }
}

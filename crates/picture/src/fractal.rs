//! A picture that is an iterated system. It is decoded afresh, at about the size that is shown.

use kurbo::{Affine, Size};
use pifs_core::{Error, Pifs, Pixels};

use crate::bitmap::{Bitmap, Pixel};
use crate::problem::Problem;
use crate::raster::{footprint, reduced, warp};

/// It is not decoded larger than its own size and this many pixels.
const MOST_PIXELS: usize = 36_000_000;

pub(crate) fn problem_of(error: Error) -> Problem {
    let hint = match error {
        Error::Version(_) => "update Fernfall",
        Error::Size(..) | Error::TooManyMaps => "use a smaller picture, or a larger tolerance",
        _ => "copy it afresh, or compress its picture again",
    };
    Problem::new(error.to_string(), hint)
}

pub(crate) fn size_of([width, height]: [usize; 2]) -> Size {
    Size::new(width as f64, height as f64)
}

/// `decode` gives the pixels for a number of doublings.
pub(crate) fn draw(
    pifs: &Pifs,
    decode: impl FnOnce(i32) -> Pixels,
    to_picture: Affine,
    output: &mut [Pixel],
    width: usize,
) {
    let [across, down] = footprint(to_picture);
    let is_too_coarse = |&doublings: &i32| across.min(down) * libm::exp2(doublings.into()) < 0.999;
    let has_room = |&doublings: &i32| {
        doublings < 0 || pifs.size_at(doublings + 1).iter().product::<usize>() <= MOST_PIXELS
    };
    let doublings =
        (-1..).find(|doublings| !(is_too_coarse(doublings) && has_room(doublings))).unwrap_or(0);

    let pixels = decode(doublings);
    let mut bitmap = Bitmap { size: pixels.size(), bytes: pixels.into_vec().into_flattened() };
    let mut to_bitmap = to_picture.then_scale(libm::exp2(doublings.into()));
    // Warping takes a bitmap that is at most a few times too large.
    let size = [0, 1].map(|axis| {
        ((2.0 * bitmap.size[axis] as f64 / footprint(to_bitmap)[axis]).ceil() as usize)
            .clamp(1, bitmap.size[axis])
    });
    if size != bitmap.size {
        let [across, down] = [0, 1].map(|axis| size[axis] as f64 / bitmap.size[axis] as f64);
        (bitmap, to_bitmap) =
            (reduced(&bitmap, size), to_bitmap.then_scale_non_uniform(across, down));
    }
    warp(&bitmap, to_bitmap, output, width);
}

/// Grey specks, each as large as a pixel of the picture's own size.
pub(crate) fn noise(size: [usize; 2], doublings: i32, seed: u64) -> Pixels {
    let speck = |index: usize| {
        let [x, y] = [index % size[0], index / size[0]].map(|at| (at >> doublings.max(0)) as u64);
        // Two rounds of multiplying by 2⁶⁴ over the golden ratio scatter the bits.
        let hash = (0..2).fold(seed ^ (x << 32 | y), |hash, _| {
            (hash ^ hash >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        });
        let level = (hash >> 56) as u8;
        [level, level, level, 255]
    };
    Pixels::new(size, (0..size[0] * size[1]).map(speck).collect())
}

//! A picture that is an iterated system. It is decoded afresh, at about the size that is shown.

use kurbo::{Affine, Size};
use pifs_core::{Error, Part, Pifs, Pixels};

use crate::bitmap::{Bitmap, Pixel};
use crate::problem::Problem;
use crate::raster::{footprint, reduced, warp};

/// It is not decoded larger than its own size and this many pixels.
const MOST_PIXELS: usize = 36_000_000;

/// The pixels that may be decoded for each one that is drawn, and for an output however small.
const PIXELS_PER_PIXEL: usize = 16;
const PIXELS_FOR_ANY: usize = 1 << 20;

/// The pixels around a part that filters read, in those of the output or the part, whichever are larger.
const MARGIN: f64 = 8.0;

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

/// `decode` gives the pixels of a part.
pub(crate) fn draw(
    pifs: &Pifs,
    decode: impl FnOnce(Part) -> Pixels,
    to_picture: Affine,
    output: &mut [Pixel],
    width: usize,
) {
    let Some(part) = part_for(pifs, to_picture, [width, output.len() / width]) else { return };
    let pixels = decode(part);
    let mut bitmap = Bitmap { size: pixels.size(), bytes: pixels.into_vec().into_flattened() };
    let mut to_bitmap = to_picture
        .then_scale(libm::exp2(part.doublings.into()))
        .then_translate(-size_of(part.corner).to_vec2());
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

/// What has to be decoded for an output. `None` if that shows none of the picture.
fn part_for(pifs: &Pifs, to_picture: Affine, output: [usize; 2]) -> Option<Part> {
    let most_pixels = PIXELS_FOR_ANY.max(PIXELS_PER_PIXEL.saturating_mul(output[0] * output[1]));
    let pixels_of = |size: [usize; 2]| size[0].saturating_mul(size[1]);
    let part_at = |doublings: i32| {
        let whole = pifs.size_at(doublings);
        if pixels_of(whole) <= most_pixels {
            return Some(Part { doublings, corner: [0, 0], size: whole, most_pixels });
        }
        let to_whole = to_picture.then_scale(libm::exp2(doublings.into()));
        let shown =
            to_whole.transform_rect_bbox(size_of(output).to_rect().inset(MARGIN)).inset(MARGIN);
        let shown = shown.intersect(size_of(whole).to_rect()).expand();
        let corner = [shown.x0, shown.y0].map(|at| at as usize / 2 * 2);
        let size = [shown.x1 as usize - corner[0], shown.y1 as usize - corner[1]];
        (!shown.is_zero_area()).then_some(Part { doublings, corner, size, most_pixels })
    };

    let [across, down] = footprint(to_picture);
    let mut part = part_at(-1)?;
    while across.min(down) * libm::exp2(part.doublings.into()) < 0.999 {
        let Some(finer) = part_at(part.doublings + 1) else { break };
        let is_too_large = pixels_of(pifs.size_at(finer.doublings)) > MOST_PIXELS
            || pixels_of(finer.size) > most_pixels;
        if finer.doublings > 0 && is_too_large {
            break;
        }
        part = finer;
    }
    Some(part)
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

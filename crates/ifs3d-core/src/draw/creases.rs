//! Darkening what lies deeper than its surroundings in the picture: holes and gaps that are too
//! small for the grid of `ambient.rs`.

/// A pixel is compared with the middle of two opposite neighbours, so a plane is not darkened.
const DIRECTIONS: [[isize; 2]; 4] = [[1, 0], [0, 1], [1, 1], [1, -1]];

/// How far away they are, in pixels.
const DISTANCES: [isize; 3] = [1, 3, 8];

/// A hole that is this many times as deep as it is wide gets half of the darkness.
const HALF_DARK: f32 = 1.5;

/// For each pixel of a row, from 0 on a plane or a ridge to 1 in a deep hole. Where nothing is,
/// the depth is infinite.
pub(super) fn in_row(depths: &[f32], width: usize, row: usize) -> Vec<f32> {
    let (height, mut darkness) = (depths.len() / width, vec![0.0; width]);
    let share = 1.0 / (DIRECTIONS.len() * DISTANCES.len()) as f32;
    for ([x, y], distance) in DIRECTIONS.into_iter().flat_map(|way| DISTANCES.map(|far| (way, far)))
    {
        let across = (x * distance) as usize;
        let rows =
            [-y, 0, y].map(|y| row.checked_add_signed(y * distance).filter(|&row| row < height));
        let ([Some(before), _, Some(after)], Some(length)) = (rows, width.checked_sub(2 * across))
        else {
            continue;
        };
        let part = |row: usize, start: usize| &depths[row * width + start..][..length];
        let (before, own, after) = (part(before, 0), part(row, across), part(after, 2 * across));
        let darkness = &mut darkness[across..][..length];
        simd::vectorized!({
            let half_dark = HALF_DARK * distance as f32;
            for at in 0..length {
                // A neighbour that is far in front only overlaps in the picture.
                let rise = |other: f32| (own[at] - other).min(4.0 * half_dark);
                let depth = (0.5 * (rise(before[at]) + rise(after[at]))).max(0.0);
                darkness[at] += share * depth / (depth + half_dark);
            }
        });
    }
    darkness
}

//! Choosing evenly spread points: again and again, the one that is farthest from those already taken.
//!
//! The points are sorted into the *blocks* of a coarse grid. A new choice can only come nearer to
//! those in the blocks around it, so the others are not looked at.

use std::ops::Range;

/// Blocks along each side of the cube from −½ to ½.
const BLOCKS: usize = 10;

/// The indices of up to `count` points in that cube, and for each how far the farthest of all then is from them.
pub(super) fn spread(coordinates: &[Vec<f32>; 3], count: usize) -> (Vec<usize>, Vec<f32>) {
    let point = |index: usize| coordinates.each_ref().map(|axis| axis[index]);
    let (order, blocks) = sorted_into_blocks((0..coordinates[0].len()).map(point));
    let [xs, ys, zs] = coordinates
        .each_ref()
        .map(|axis| order.iter().map(|&index| axis[index]).collect::<Vec<_>>());
    // Squared. The bits of such numbers are in the same order, and their maximum vectorises.
    let mut distances = vec![f32::MAX.to_bits(); order.len()];
    let mut farthest_in_blocks = vec![0; blocks.len()];

    let (mut chosen, mut gaps) = (Vec::new(), Vec::new());
    let from_center =
        |at: &usize| (xs[*at] * xs[*at] + ys[*at] * ys[*at] + zs[*at] * zs[*at]).to_bits();
    let (mut next, mut gap) = ((0..order.len()).min_by_key(from_center), f32::MAX);
    simd::vectorized!(while let Some(taken) = next.filter(|_| chosen.len() < count) {
        let (x0, y0, z0) = (xs[taken], ys[taken], zs[taken]);
        let [columns, rows, layers] =
            [x0, y0, z0].map(|at| block_of(at - gap)..block_of(at + gap) + 1);
        for row in layers.flat_map(|layer| rows.clone().map(move |row| layer * BLOCKS + row)) {
            for block in columns.clone().map(|column| row * BLOCKS + column) {
                let (own, mut farthest) = (blocks[block].clone(), 0);
                let points = xs[own.clone()].iter().zip(&ys[own.clone()]).zip(&zs[own.clone()]);
                for (distance, ((x, y), z)) in distances[own].iter_mut().zip(points) {
                    let own = (x - x0) * (x - x0) + (y - y0) * (y - y0) + (z - z0) * (z - z0);
                    *distance = own.to_bits().min(*distance);
                    farthest = (*distance).max(farthest);
                }
                farthest_in_blocks[block] = farthest;
            }
        }
        let farthest = farthest_in_blocks.iter().fold(0, |most, &own| own.max(most));
        let block =
            farthest_in_blocks.iter().position(|&own| own == farthest).filter(|_| farthest > 0);
        next = block.and_then(|block| blocks[block].clone().find(|&at| distances[at] == farthest));
        gap = f32::from_bits(farthest).sqrt();
        chosen.push(order[taken]);
        gaps.push(gap);
    });
    (chosen, gaps)
}

#[inline(always)]
fn block_of(coordinate: f32) -> usize {
    (((coordinate + 0.5) * BLOCKS as f32) as u32 as usize).min(BLOCKS - 1)
}

/// The points' indices block by block, and which of those each block has.
fn sorted_into_blocks(points: impl Iterator<Item = [f32; 3]>) -> (Vec<usize>, Vec<Range<usize>>) {
    let own: Vec<_> = points
        .map(|[x, y, z]| (block_of(z) * BLOCKS + block_of(y)) * BLOCKS + block_of(x))
        .collect();
    let mut counts = vec![0; BLOCKS.pow(3)];
    own.iter().for_each(|&block| counts[block] += 1);
    let mut start = 0;
    let empty_at_its_start = |count: &usize| {
        start += count;
        start - count..start - count
    };
    let (mut blocks, mut order): (Vec<_>, _) =
        (counts.iter().map(empty_at_its_start).collect(), vec![0; own.len()]);
    for (index, block) in own.into_iter().enumerate() {
        order[blocks[block].end] = index;
        blocks[block].end += 1;
    }
    (order, blocks)
}

#[cfg(test)]
mod tests {
    use ifs_core::Random;

    #[test]
    fn each_gap_is_the_farthest_that_any_point_is_from_those_chosen() {
        let mut random = Random::new(1);
        let all = [(); 3]
            .map(|()| (0..600).map(|_| 1.1 * (random.fraction() as f32 - 0.5)).collect::<Vec<_>>());
        let distance = |a: usize, b: usize| {
            all.iter().map(|axis| (axis[a] - axis[b]).powi(2)).sum::<f32>().sqrt()
        };
        let (chosen, gaps) = super::spread(&all, 200);
        for count in [1, 2, 9, 60, 200] {
            let nearest = |point| {
                chosen[..count].iter().map(|&own| distance(own, point)).fold(f32::MAX, f32::min)
            };
            assert!(((0..600).map(nearest).fold(0.0, f32::max) - gaps[count - 1]).abs() < 1e-6);
        }
    }
}

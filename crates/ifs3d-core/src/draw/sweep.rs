//! Drawing from the front to the back.
//!
//! The depth is cut into thin *slabs*. A piece or a ball waits in the slab where it begins. When
//! that slab's turn comes, it is dropped if all of its pixels are covered by then. Otherwise it is
//! split, or turned into beads, which wait in their own slabs. A bead takes whichever samples of
//! its pixels are still free, so the first to come is the one that is seen.
//!
//! Bands of rows are swept apart, in parallel. Their height is fixed, so threads change nothing.

use std::cell::Cell;

use glam::DVec3;
use kurbo::Rect;
use rayon::prelude::*;

use super::ambient::Ambient;
use super::cloud::Trail;
use super::pieces::{Attractor, Piece, Splitter};
use super::queue::Queue;
use super::rods::{Ball, fill_disc};
use super::sieve::{BATCH, Sieve, whole};
use super::stamps::{Mask, PLACE_STEPS, SAMPLES, SIDE, Stamps};
use super::view::{Quick, View};

const BAND_ROWS: usize = 96;

/// Pixels around a band that beads may spill into.
const MARGIN: usize = SIDE;

/// So many slabs are as deep as the gap between beads, unless there would be too many. Then the
/// beads in each are sorted.
const SLABS_IN_A_GAP: f64 = 2.0;
const MOST_SLABS: usize = 32_768;

/// Where less than this share of the sky is seen, gaps are wider, by up to this share. There they
/// hardly show: it is dark, and there is more behind.
const OPEN_ENOUGH: f32 = 0.55;
const SPARING: f64 = 1.1;

/// Beads that are seen are lit so many at a time, which lets the processor overlap their work.
const SEEN_AT_A_TIME: usize = 32;

/// A ball's beads are this many of their radii apart.
const SPACING_ON_A_BALL: f32 = 1.38;

/// A ball of snow is opaque down to one over this of a bead's radius.
const SNOW_GAIN: f32 = 2.0;

/// A disc in the picture, about a pixel wide.
#[derive(Clone, Copy, Default)]
pub(super) struct Bead {
    /// Across and down the whole grid of pixels, and its depth.
    pub place: [f32; 3],
    /// How many of a pixel's samples it cannot take, if it is fading; and its [`Origin`].
    bits: u32,
}

/// What a bead is part of.
pub(super) enum Origin {
    Attractor(Trail),
    /// The ball with this index.
    Ball(usize),
}

impl Bead {
    const ORIGIN_BITS: u32 = 27;

    #[inline(always)]
    pub(super) fn origin(self) -> Origin {
        let number = (self.bits % (1 << Self::ORIGIN_BITS)) as usize;
        number
            .checked_sub(Trail::COUNT)
            .map_or(Origin::Attractor(Trail(number as u16)), Origin::Ball)
    }
}

/// What is swept.
#[derive(Clone, Copy)]
pub(super) struct Scenery<'a> {
    pub attractor: &'a Attractor,
    /// Where this says that it is dark, beads are further apart.
    pub ambient: Option<&'a Ambient>,
    pub balls: &'a [Ball],
}

/// Sums up `values` of what is seen, over each pixel's samples. `finish` gets each sum, as a share
/// of the whole pixel, with the share that is covered.
pub(super) fn sweep<const N: usize, P: Copy + Default + Send>(
    view: &View,
    scenery: Scenery<'_>,
    values: impl Fn(Bead) -> [f32; N] + Sync,
    finish: impl Fn([f32; N], f32) -> P + Sync,
) -> Vec<P> {
    let [width, height] = view.size;
    // For each band, the index and the centre in view space of the balls that may touch it.
    let mut balls_in_bands = vec![Vec::new(); height.div_ceil(BAND_ROWS)];
    for (index, ball) in scenery.balls.iter().enumerate() {
        let center = view.from_world.transform_point3(ball.center);
        let enlargement = view.enlargement(center.z);
        let (y, reach) = (
            view.center.y + center.y * enlargement,
            ball.radius * view.scale * enlargement + MARGIN as f64,
        );
        let bands = balls_in_bands.iter_mut().take((y + reach) as usize / BAND_ROWS + 1);
        bands.skip((y - reach) as usize / BAND_ROWS).for_each(|band| band.push((index, center)));
    }
    let mut pixels = vec![P::default(); width * height];
    let bands = pixels.par_chunks_mut((BAND_ROWS * width).max(1)).enumerate();
    bands.for_each(|(index, pixels)| {
        let (buffers, mut numbers) = BUFFERS.take();
        let mut band = Band::new(view, index * BAND_ROWS, pixels.len() / width, buffers);
        numbers.clear();
        numbers.resize(N * band.masks.len(), 0.0);
        let sums = numbers.as_chunks_mut::<N>().0;
        simd::vectorized!(band.sweep(scenery, &balls_in_bands[index], &values, sums));
        for (row, pixels) in pixels.chunks_mut(width).enumerate() {
            let start = (row + MARGIN) * band.stride + MARGIN;
            for ((pixel, mask), sum) in
                pixels.iter_mut().zip(&band.masks[start..]).zip(&sums[start..])
            {
                if *mask != 0 {
                    let share = |sum: f32| sum / SAMPLES as f32;
                    *pixel = finish(sum.map(share), share(mask.count_ones() as f32));
                }
            }
        }
        let Band { masks, sieve, pieces, balls, beads, .. } = band;
        BUFFERS.set((Buffers { masks, sieve, pieces, balls, beads }, numbers));
    });
    pixels
}

/// What a band needs. Each thread keeps its own, since fresh memory costs as much as the drawing.
#[derive(Default)]
struct Buffers {
    /// For each pixel, with the margin: the samples that are taken.
    masks: Vec<Mask>,
    sieve: Sieve,
    pieces: Queue<Piece>,
    balls: Queue<(usize, DVec3)>,
    beads: Queue<Bead>,
}

thread_local! {
    /// With the sums of each pixel.
    static BUFFERS: Cell<(Buffers, Vec<f32>)> = Cell::default();
}

struct Band<'a> {
    view: &'a View,
    /// The pixels that it has, in the whole grid.
    area: Rect,
    masks: Vec<Mask>,
    sieve: Sieve,
    stride: usize,
    slabs_in_a_pixel: f32,
    /// The one whose turn it is.
    slab: usize,
    pieces: Queue<Piece>,
    balls: Queue<(usize, DVec3)>,
    beads: Queue<Bead>,
}

impl<'a> Band<'a> {
    fn new(view: &'a View, top: usize, rows: usize, buffers: Buffers) -> Self {
        let Buffers { mut masks, mut sieve, mut pieces, mut balls, mut beads } = buffers;
        let (width, depth) = (view.size[0], view.depths[1] - view.depths[0]);
        let (area, stride) =
            (Rect::new(0.0, top as f64, width as f64, (top + rows) as f64), width + 2 * MARGIN);
        masks.clear();
        masks.resize(stride * (rows + 2 * MARGIN), Mask::MAX);
        let inner_rows = masks.chunks_mut(stride).skip(MARGIN).take(rows);
        inner_rows.for_each(|row| row[MARGIN..][..width].fill(0));
        sieve.reset(area, view.grain.gap);

        let slabs =
            ((depth / view.grain.gap * SLABS_IN_A_GAP).min(MOST_SLABS as f64) as usize).max(1);
        pieces.slabs.resize_with(slabs, Vec::new);
        balls.slabs.resize_with(slabs, Vec::new);
        beads.slabs.resize_with(slabs, Vec::new);
        let slabs_in_a_pixel = (slabs as f64 / depth) as f32;
        Self { view, area, masks, sieve, stride, slabs_in_a_pixel, slab: 0, pieces, balls, beads }
    }

    /// `own_balls` has the index of each of the band's, and its centre in view space.
    #[inline(always)]
    fn sweep<const N: usize>(
        &mut self,
        Scenery { attractor, ambient, balls }: Scenery<'_>,
        own_balls: &[(usize, DVec3)],
        values: &impl Fn(Bead) -> [f32; N],
        sums: &mut [[f32; N]],
    ) {
        let view = self.view;
        let mut splitter = Splitter::new(attractor, view.from_world);
        let sky = ambient
            .map(|ambient| (ambient, Quick::new(ambient.from_world * view.from_world.inverse())));
        for piece in splitter.first_pieces() {
            self.add_piece(piece, &splitter);
        }
        let half_size = |ball: usize| DVec3::splat(balls[ball].radius * view.scale);
        for &(index, center) in own_balls {
            self.balls
                .push(self.slab_of((center - half_size(index)).z as f32 - 1.0), (index, center));
        }
        for slab in 0..self.beads.slabs.len() {
            self.slab = slab;
            while let Some(piece) = self.pieces.slabs[slab].pop() {
                if self.is_hidden(piece.transform.translation, splitter.half_size(&piece)) {
                    continue;
                }
                let center = piece.transform.translation.as_vec3().into();
                let openness = sky.map_or(
                    1.0,
                    #[inline(always)]
                    |(ambient, to_sky)| ambient.at(to_sky.apply(center)),
                );
                let darkness = f64::from(1.0 - openness / OPEN_ENOUGH).max(0.0);
                match splitter.points_to_fill(&piece, view.grain.gap * (1.0 + SPARING * darkness)) {
                    Some(count) => {
                        self.add_cloud(attractor, &piece, count, splitter.opacity(&piece));
                    }
                    None => splitter.split(
                        &piece,
                        #[inline(always)]
                        |splitter, part| self.add_piece(part, splitter),
                    ),
                }
            }
            while let Some((index, center)) = self.balls.slabs[slab].pop() {
                // Looking would take longer than drawing one that is a single bead.
                let is_small = half_size(index).x < 2.0 * view.grain.radius;
                if is_small || !self.is_hidden(center, half_size(index)) {
                    self.add_ball(&balls[index], index, center);
                }
            }
            self.draw_beads(values, sums);
            self.pieces.recycle(slab);
            self.balls.recycle(slab);
            self.beads.recycle(slab);
        }
    }

    #[inline(always)]
    fn slab_of(&self, depth: f32) -> usize {
        let slab = (depth - self.view.depths[0] as f32) * self.slabs_in_a_pixel;
        let (first, last) = (self.slab as f32 + 0.5, self.beads.slabs.len() as f32 - 0.5);
        whole(slab.max(first).min(last)) as usize
    }

    /// The pixels of the band that beads in a box of view space may touch, if there are any.
    #[inline(always)]
    fn pixels_of(&self, center: DVec3, half_size: DVec3) -> Option<Rect> {
        let radius = self.view.grain.radius * self.view.enlargement(center.z - half_size.z);
        let pixels = self.view.pixels_of(center, half_size).inflate(radius, radius);
        let (least, most) = (
            |a: f64, b: f64| if a < b { a } else { b },
            |a: f64, b: f64| if a > b { a } else { b },
        );
        let Rect { x0, y0, x1, y1 } = self.area;
        let own = Rect::new(
            most(pixels.x0, x0),
            most(pixels.y0, y0),
            least(pixels.x1, x1),
            least(pixels.y1, y1),
        );
        (own.x0 <= own.x1 && own.y0 <= own.y1).then_some(own)
    }

    #[inline(always)]
    fn is_hidden(&self, center: DVec3, half_size: DVec3) -> bool {
        let Some(Rect { x0, y0, x1, y1 }) = self.pixels_of(center, half_size) else { return true };
        let index = |pixels: f64| whole(pixels as f32 + MARGIN as f32) as usize;
        let (left, right, top, bottom) =
            (index(x0), index(x1), index(y0 - self.area.y0), index(y1 - self.area.y0));
        // The middle is the likeliest to be covered, so a corner most often settles it at once.
        if self.masks[top * self.stride + left] & self.masks[bottom * self.stride + right]
            != Mask::MAX
        {
            return false;
        }
        for row in top..=bottom {
            let masks = &self.masks[row * self.stride..][left..=right];
            if masks.iter().fold(Mask::MAX, |all, mask| all & mask) != Mask::MAX {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn add_piece(&mut self, piece: Piece, splitter: &Splitter<'_>) {
        let (center, half_size) = (piece.transform.translation, splitter.half_size(&piece));
        if !self.is_hidden(center, half_size) {
            self.pieces.push(self.slab_of((center.z - half_size.z) as f32), piece);
        }
    }

    #[inline(always)]
    fn add_cloud(&mut self, attractor: &Attractor, piece: &Piece, count: usize, opacity: f32) {
        let barred = SAMPLES - (opacity * SAMPLES as f32 + 0.5) as u32;
        if barred == SAMPLES {
            return;
        }
        let (transform, view) = (Quick::new(piece.transform), *self.view);
        let (center_x, center_y) = (view.center.x as f32, view.center.y as f32);
        let ([mut across, mut down, mut depths], [mut cells, mut slabs]) =
            ([[0.0; BATCH]; 3], [[0; BATCH]; 2]);
        let mut passed = [0_u8; BATCH];
        for start in (0..count).step_by(BATCH) {
            let length = (count - start).min(BATCH);
            let [xs, ys, zs] = &attractor.cloud.coordinates;
            let (xs, ys, zs) =
                (&xs[start..][..length], &ys[start..][..length], &zs[start..][..length]);
            for at in 0..length {
                let [x, y, depth] = transform.apply([xs[at], ys[at], zs[at]]);
                let enlargement = 1.0 / view.shrinking(depth);
                let (x, y) = (center_x + x * enlargement, center_y + y * enlargement);
                (across[at], down[at], depths[at]) = (x, y, depth);
                (cells[at], slabs[at]) = (self.sieve.cell_of(x, y), self.slab_of(depth) as u32);
            }
            // Without a branch, which could not be foreseen.
            let mut passing = 0;
            for at in 0..length {
                passed[passing % BATCH] = at as u8;
                passing += usize::from(self.sieve.passes(cells[at], slabs[at], barred == 0));
            }
            for at in passed[..passing].iter().map(|&at| usize::from(at) % BATCH) {
                if self.is_open_at(across[at], down[at]) {
                    let trail =
                        piece.trail.followed_by(piece.bits, attractor.cloud.trails[start + at]);
                    let bits = barred << Bead::ORIGIN_BITS | u32::from(trail.0);
                    self.beads.push(
                        slabs[at] as usize,
                        Bead { place: [across[at], down[at], depths[at]], bits },
                    );
                }
            }
        }
    }

    /// Whether any of the four pixels nearest to a place has a free sample.
    #[inline(always)]
    fn is_open_at(&self, x: f32, y: f32) -> bool {
        let to_corner = MARGIN as f32 - 0.5;
        let (column, row) = (whole(x + to_corner), whole(y - self.area.y0 as f32 + to_corner));
        let masks = &self.masks[row as usize * self.stride + column as usize..][..self.stride + 2];
        masks[0] & masks[1] & masks[self.stride] & masks[self.stride + 1] != Mask::MAX
    }

    /// Covers the half of a ball that faces the eye.
    #[inline(always)]
    fn add_ball(&mut self, ball: &Ball, index: usize, center: DVec3) {
        let (view, enlargement) = (self.view, self.view.enlargement(center.z));
        let (radius, of_a_bead) = (
            (ball.radius * view.scale * enlargement) as f32,
            (view.grain.radius * enlargement) as f32,
        );
        let [x, y] =
            [view.center.x + center.x * enlargement, view.center.y + center.y * enlargement];
        let to_world = (ball.floor > f64::MIN).then(|| Quick::new(view.from_world.inverse()));
        // One that is thinner than a bead is fainter. But snow's balls are many, and together no
        // thinner for that; and they must lie on the attractor's beads, not among them.
        let (thickness, lift) =
            if ball.rod.is_some() { (radius, 0.0) } else { (SNOW_GAIN * radius, of_a_bead) };
        let barred = (SAMPLES as f32 * (1.0 - thickness / of_a_bead)) as u32;
        let bits = barred.min(SAMPLES - 1) << Bead::ORIGIN_BITS | (Trail::COUNT + index) as u32;
        fill_disc(
            radius - of_a_bead,
            SPACING_ON_A_BALL * of_a_bead,
            self.area.inset(MARGIN as f64) - kurbo::Vec2::new(x, y),
            #[inline(always)]
            |across, down| {
                let bulge =
                    (radius * radius - across * across - down * down).max(0.0).sqrt() + lift;
                let place = [
                    x as f32 + across,
                    y as f32 + down,
                    center.z as f32 - bulge / enlargement as f32,
                ];
                if to_world.is_none_or(|to_world| {
                    to_world.apply(view.unproject(place))[1] >= ball.floor as f32
                }) {
                    self.add_bead(Bead { place, bits });
                }
            },
        );
    }

    #[inline(always)]
    fn add_bead(&mut self, bead: Bead) {
        let ([x, y, depth], is_opaque) = (bead.place, bead.bits >> Bead::ORIGIN_BITS == 0);
        let (cell, slab) = (self.sieve.cell_of(x, y), self.slab_of(depth));
        if self.sieve.passes(cell, slab as u32, is_opaque) && self.is_open_at(x, y) {
            self.beads.push(slab, bead);
        }
    }

    #[inline(always)]
    fn draw_beads<const N: usize>(
        &mut self,
        values: &impl Fn(Bead) -> [f32; N],
        sums: &mut [[f32; N]],
    ) {
        if self.beads.slabs[self.slab].is_empty() {
            return;
        }
        let depth = (self.slab as f32 + 0.5) / self.slabs_in_a_pixel + self.view.depths[0] as f32;
        let stamps =
            Stamps::of_radius(self.view.grain.radius * self.view.enlargement(depth.into()));
        if self.beads.slabs.len() == MOST_SLABS {
            self.beads.slabs[self.slab].sort_by(|a, b| a.place[2].total_cmp(&b.place[2]));
        }
        if stamps.radius <= 1.0 - 1.0 / PLACE_STEPS as f32 {
            self.stamp_beads::<N, 3>(stamps, values, sums);
        } else {
            self.stamp_beads::<N, SIDE>(stamps, values, sums);
        }
    }

    /// No bead touches more than `REACH` pixels each way.
    #[inline(always)]
    fn stamp_beads<const N: usize, const REACH: usize>(
        &mut self,
        stamps: &Stamps,
        values: &impl Fn(Bead) -> [f32; N],
        sums: &mut [[f32; N]],
    ) {
        let to_left = MARGIN as f32 - stamps.radius;
        let (to_top, stride) = (to_left - self.area.y0 as f32, self.stride);
        let (mut seen, mut count) = ([(Bead::default(), 0, [[0; SIDE]; REACH]); SEEN_AT_A_TIME], 0);
        for &bead in &self.beads.slabs[self.slab] {
            let steps = |pixels: f32| whole(pixels * PLACE_STEPS as f32) as usize;
            let (across, down) = (steps(bead.place[0] + to_left), steps(bead.place[1] + to_top));
            let stamp = &stamps.each[down % PLACE_STEPS][across % PLACE_STEPS];
            let corner = down / PLACE_STEPS * stride + across / PLACE_STEPS;
            let allowed = Mask::MAX >> (bead.bits >> Bead::ORIGIN_BITS);

            let (mut taken, mut any) = ([[0; SIDE]; REACH], [0; SIDE]);
            for row in 0..REACH {
                let masks = &self.masks[corner + row * stride..][..SIDE];
                for column in 0..SIDE {
                    taken[row][column] = stamp[row][column] & allowed & !masks[column];
                    any[column] |= taken[row][column];
                }
            }
            if any[0] | any[1] | any[2] | any[3] == 0 {
                continue;
            }
            for (row, taken) in taken.iter().enumerate() {
                for (mask, taken) in
                    self.masks[corner + row * stride..][..SIDE].iter_mut().zip(taken)
                {
                    *mask |= taken;
                }
            }
            seen[count] = (bead, corner, taken);
            count += 1;
            if count == SEEN_AT_A_TIME {
                add_up(&seen[..std::mem::take(&mut count)], stride, values, sums);
            }
        }
        add_up(&seen[..count], stride, values, sums);
    }
}

/// Each bead comes with the index of its stamp's first pixel, and the samples that it has taken.
#[inline(always)]
fn add_up<const N: usize, const REACH: usize>(
    seen: &[(Bead, usize, [[Mask; SIDE]; REACH])],
    stride: usize,
    values: &impl Fn(Bead) -> [f32; N],
    sums: &mut [[f32; N]],
) {
    for (bead, corner, taken) in seen {
        let values = values(*bead);
        for (row, taken) in taken.iter().enumerate() {
            for (sum, taken) in sums[corner + row * stride..][..REACH].iter_mut().zip(taken) {
                let (weight, old) = (taken.count_ones() as f32, *sum);
                *sum = std::array::from_fn(
                    #[inline(always)]
                    |part| old[part] + weight * values[part],
                );
            }
        }
    }
}

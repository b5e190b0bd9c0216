//! One band of rows on its way through the slabs, as `sweep.rs` describes it.

use glam::DVec3;
use kurbo::Rect;

use super::ambient::Ambient;
use super::bead::{Bead, Fading, Origin};
use super::coverage::{Coverage, MARGIN};
use super::pieces::{Attractor, Piece, Splitter};
use super::queue::Queue;
use super::rods::{Ball, fill_disc};
use super::sieve::{BATCH, Sieve, whole};
use super::stamps::Stamps;
use super::view::{Quick, View};

/// So many slabs are as deep as the gap between beads, unless there would be too many. Then the
/// beads in each are sorted.
const SLABS_IN_A_GAP: f64 = 2.0;
const MOST_SLABS: usize = 32_768;

/// Where less than this share of the sky is seen, gaps are wider, by up to this share. There they
/// hardly show: it is dark, and there is more behind.
const OPEN_ENOUGH: f32 = 0.55;
const SPARING: f64 = 1.1;

/// A ball's beads are this many of their radii apart.
const SPACING_ON_A_BALL: f32 = 1.38;

/// A ball of snow is opaque down to one over this of a bead's radius.
const SNOW_GAIN: f32 = 2.0;

/// What is swept.
#[derive(Clone, Copy)]
pub(super) struct Scenery<'a> {
    pub attractor: &'a Attractor,
    /// Where this says that it is dark, beads are further apart.
    pub ambient: Option<&'a Ambient>,
    pub balls: &'a [Ball],
}

/// What a band needs, and the next one can use again.
#[derive(Default)]
pub(super) struct Buffers {
    pub coverage: Coverage,
    sieve: Sieve,
    pieces: Queue<Piece>,
    balls: Queue<(usize, DVec3)>,
    beads: Queue<Bead>,
}

pub(super) struct Band<'a> {
    view: &'a View,
    /// The pixels that it has, in the whole grid.
    area: Rect,
    slabs_in_a_pixel: f32,
    /// The one whose turn it is.
    slab: usize,
    coverage: &'a mut Coverage,
    sieve: &'a mut Sieve,
    pieces: &'a mut Queue<Piece>,
    /// Each one's index, and its centre in view space.
    balls: &'a mut Queue<(usize, DVec3)>,
    beads: &'a mut Queue<Bead>,
}

impl<'a> Band<'a> {
    /// Each pixel is to have `N` sums.
    pub(super) fn new<const N: usize>(
        view: &'a View,
        area: Rect,
        buffers: &'a mut Buffers,
    ) -> Self {
        let Buffers { coverage, sieve, pieces, balls, beads } = buffers;
        coverage.reset::<N>(area);
        sieve.reset(area, view.grain.gap);
        let depth = view.depths[1] - view.depths[0];
        let slabs =
            ((depth / view.grain.gap * SLABS_IN_A_GAP).min(MOST_SLABS as f64) as usize).max(1);
        pieces.slabs.resize_with(slabs, Vec::new);
        balls.slabs.resize_with(slabs, Vec::new);
        beads.slabs.resize_with(slabs, Vec::new);
        let slabs_in_a_pixel = (slabs as f64 / depth) as f32;
        Self { view, area, slabs_in_a_pixel, slab: 0, coverage, sieve, pieces, balls, beads }
    }

    /// `own_balls` has the index of each of the band's, and its centre in view space.
    #[inline(always)]
    pub(super) fn sweep<const N: usize>(
        &mut self,
        Scenery { attractor, ambient, balls }: Scenery<'_>,
        own_balls: &[(usize, DVec3)],
        values: &impl Fn(Bead) -> [f32; N],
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
            self.draw_beads(values);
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
        // Plain comparisons, which are quicker than `min` and `max`.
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
        let Some(pixels) = self.pixels_of(center, half_size) else { return true };
        self.coverage.is_full(pixels)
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
        let Some(fading) = Fading::to(opacity) else { return };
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
                passing +=
                    usize::from(self.sieve.passes(cells[at], slabs[at], fading == Fading::NONE));
            }
            for at in passed[..passing].iter().map(|&at| usize::from(at) % BATCH) {
                if self.coverage.is_open_at(across[at], down[at]) {
                    let trail =
                        piece.trail.with_inner(piece.bits, attractor.cloud.trails[start + at]);
                    let bead = Bead::new(
                        [across[at], down[at], depths[at]],
                        Origin::Attractor(trail),
                        fading,
                    );
                    self.beads.push(slabs[at] as usize, bead);
                }
            }
        }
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
        let Some(fading) = Fading::to(thickness / of_a_bead) else { return };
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
                    self.add_bead(place, Origin::Ball(index), fading);
                }
            },
        );
    }

    #[inline(always)]
    fn add_bead(&mut self, place: [f32; 3], origin: Origin, fading: Fading) {
        let [x, y, depth] = place;
        let (cell, slab) = (self.sieve.cell_of(x, y), self.slab_of(depth));
        if self.sieve.passes(cell, slab as u32, fading == Fading::NONE)
            && self.coverage.is_open_at(x, y)
        {
            self.beads.push(slab, Bead::new(place, origin, fading));
        }
    }

    #[inline(always)]
    fn draw_beads<const N: usize>(&mut self, values: &impl Fn(Bead) -> [f32; N]) {
        if self.beads.slabs[self.slab].is_empty() {
            return;
        }
        let depth = (self.slab as f32 + 0.5) / self.slabs_in_a_pixel + self.view.depths[0] as f32;
        let stamps =
            Stamps::of_radius(self.view.grain.radius * self.view.enlargement(depth.into()));
        if self.beads.slabs.len() == MOST_SLABS {
            self.beads.slabs[self.slab].sort_by(|a, b| a.place[2].total_cmp(&b.place[2]));
        }
        self.coverage.draw(&self.beads.slabs[self.slab], stamps, values);
    }
}

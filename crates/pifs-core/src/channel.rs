//! The maps of one channel, and applying them.

use std::sync::OnceLock;

use crate::map::{LARGEST_SIDE, Map, SMALLEST_SIDE, mean_step, oriented};
use crate::pixels::Kind;
use crate::plane::Plane;

/// Finding the brightnesses takes so many rounds.
const ROUNDS: usize = 12;

/// The size of a picture's plane: whole blocks, and room for a source.
pub(crate) fn plane_size(kind: Kind, picture: [usize; 2]) -> [usize; 2] {
    let own = |side: usize| if kind.is_halved() { side.div_ceil(2) } else { side };
    picture.map(|side| own(side).next_multiple_of(LARGEST_SIDE).max(2 * LARGEST_SIDE))
}

#[derive(Clone, Debug)]
pub(crate) struct Channel {
    pub kind: Kind,
    pub size: [usize; 2],
    pub maps: Vec<Map>,
    /// What each map adds, once it has multiplied by its contrast.
    brightnesses: Vec<f32>,
    /// The picture that the maps lead to, at half its size.
    preview: Plane,
    /// For each square of the smallest side, row by row, the index of the map that makes it.
    makers: OnceLock<Vec<u32>>,
}

impl Channel {
    /// A file holds each block's mean, which takes fewer bits than its brightness. The brightness
    /// follows from the mean of its source, which is found by applying the maps a few times.
    pub(crate) fn new(kind: Kind, size: [usize; 2], maps: Vec<Map>, coarseness: u8) -> Self {
        let preview = Plane::from_fn(size.map(|side| side / 2), |_, _| 0.0);
        let mut channel =
            Self { kind, size, maps, brightnesses: Vec::new(), preview, makers: OnceLock::new() };
        for _ in 0..ROUNDS {
            let shrunk = channel.preview.halved();
            let brightness = |map: &Map| {
                let side = map.block.side();
                let source = map.block.source(map.source.into(), size).map(|at| at / 4);
                let of_source = if map.contrast == 0 { 0.0 } else { shrunk.mean(source, side / 2) };
                f32::from(map.mean) * mean_step(coarseness, side) - map.factor() * of_source
            };
            channel.brightnesses = channel.maps.iter().map(brightness).collect();
            channel.preview = channel.enlarged(&shrunk);
        }
        channel
    }

    /// The picture that the maps lead to, at its size doubled so many times, from −1. Maps shrink
    /// their sources, so each application gives that picture exactly, at twice the size before.
    pub(crate) fn attractor(&self, doublings: i32) -> Plane {
        (-1..doublings).fold(self.preview.clone(), |plane, _| self.enlarged(&plane))
    }

    /// Applies all the maps once.
    pub(crate) fn applied_to(&self, plane: &Plane) -> Plane {
        self.enlarged(&plane.halved())
    }

    /// One pixel of what `source` becomes when it is [enlarged](Self::enlarged) `steps` times, to
    /// the size for `doublings`. It follows the maps back from that pixel, so the rest costs nothing.
    pub(crate) fn follow(
        &self,
        [x, y]: [usize; 2],
        doublings: i32,
        steps: usize,
        source: &impl Fn(usize, usize) -> f32,
    ) -> f32 {
        if steps == 0 {
            return source(x, y);
        }
        let index = self.maker_of([x >> doublings, y >> doublings]);
        let map = &self.maps[index];
        let [left, top] = map.block.corner().map(|at| at << doublings);
        let [across, down] =
            oriented(map.orientation, map.block.side() << doublings, x - left, y - top);
        let [source_left, source_top] =
            map.block.source(map.source.into(), self.size).map(|at| (at << doublings) / 2);
        let from = [source_left + across, source_top + down];
        self.brightnesses[index]
            + map.factor() * self.follow(from, doublings - 1, steps - 1, source)
    }

    /// The index of the map whose block has this pixel, at the plane's own size.
    fn maker_of(&self, [x, y]: [usize; 2]) -> usize {
        let [columns, rows] = self.size.map(|side| side / SMALLEST_SIDE);
        let makers = self.makers.get_or_init(|| {
            let mut makers = vec![0; columns * rows];
            for (index, map) in self.maps.iter().enumerate() {
                let [left, top] = map.block.corner().map(|at| at / SMALLEST_SIDE);
                let side = map.block.side() / SMALLEST_SIDE;
                for row in top..top + side {
                    makers[row * columns + left..][..side].fill(index as u32);
                }
            }
            makers
        });
        makers[y / SMALLEST_SIDE * columns + x / SMALLEST_SIDE] as usize
    }

    /// Applies all the maps to a picture that is shrunk already.
    fn enlarged(&self, shrunk: &Plane) -> Plane {
        let size = shrunk.size.map(|side| 2 * side);
        let scaled = |length: usize| length * size[0] / self.size[0];
        let mut values = vec![0.0; size[0] * size[1]];
        for (map, &brightness) in self.maps.iter().zip(&self.brightnesses) {
            let ([left, top], side) = (map.block.corner().map(scaled), scaled(map.block.side()));
            let [source_left, source_top] =
                map.block.source(map.source.into(), self.size).map(|at| scaled(at) / 2);
            let factor = map.factor();
            for y in 0..side {
                let row = &mut values[(top + y) * size[0] + left..][..side];
                for (x, value) in row.iter_mut().enumerate() {
                    let [across, down] = oriented(map.orientation, side, x, y);
                    *value =
                        brightness + factor * shrunk.at(source_left + across, source_top + down);
                }
            }
        }
        Plane { size, values }
    }
}

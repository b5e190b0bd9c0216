//! A whole picture's maps.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use crate::channel::{Channel, plane_size};
use crate::error::Error;
use crate::map::Block;
use crate::pixels::{Kind, Pixels};
use crate::plane::Plane;
use crate::search::{Price, find_maps};

const MOST_SIDE: usize = 16_384;
const MOST_PIXELS: usize = 8192 * 8192;
pub(crate) const MOST_MAPS: usize = 8_000_000;

/// After so many rounds no start has left a trace: 255 × 0.9⁶⁰ is under half a level.
const DEEPEST: f64 = 60.0;

/// A picture's iterated system.
///
/// It can be decoded at any size: at its own, doubled any number of times, or halved once. Those
/// *doublings*, from −1, must leave it a size that fits in memory.
#[derive(Clone, Debug)]
pub struct Pifs {
    pub(crate) size: [usize; 2],
    /// How roughly means are stored.
    pub(crate) coarseness: u8,
    pub(crate) channels: Vec<Channel>,
}

impl Pifs {
    /// The tolerance that suits most pictures.
    pub const USUAL_TOLERANCE: f64 = 6.0;

    /// Finds a picture's maps. The `tolerance` is about the RMS error, in levels of 255, that a
    /// detailed photograph is left with. `on_progress` is told the share that is done.
    pub fn compress(
        picture: &Pixels,
        tolerance: f64,
        on_progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Self, Error> {
        let size = picture.size();
        Self::check_size(size)?;
        let (kinds, price) = (picture.kinds(), Price::of(tolerance));
        let tiles: usize =
            kinds.iter().map(|&kind| Block::tiles(plane_size(kind, size)).len()).sum();
        let done = AtomicUsize::new(0);
        let on_tile =
            || on_progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / tiles as f64);

        let coarseness = price.coarseness();
        let channel = |kind: Kind| {
            // A pixel of a halved channel stands for four, so its error is worth more bits.
            let price = if kind.is_halved() { Price(price.0 / 4.0) } else { price };
            let plane_size = plane_size(kind, size);
            let maps = find_maps(
                picture.plane(kind, plane_size),
                price,
                coarseness_of(kind, coarseness),
                &on_tile,
            );
            Channel::new(kind, plane_size, maps, coarseness_of(kind, coarseness))
        };
        let pifs =
            Self { size, coarseness, channels: kinds.into_par_iter().map(channel).collect() };
        if pifs.map_count() > MOST_MAPS { Err(Error::TooManyMaps) } else { Ok(pifs) }
    }

    /// Whether a picture of this width and height is within the limits.
    pub fn check_size([width, height]: [usize; 2]) -> Result<(), Error> {
        let fits = width.max(height) <= MOST_SIDE && (1..=MOST_PIXELS).contains(&(width * height));
        if fits { Ok(()) } else { Err(Error::Size(width, height)) }
    }

    /// The width and height of the picture that it was made from.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// That size, doubled so many times.
    pub fn size_at(&self, doublings: i32) -> [usize; 2] {
        doubled(self.size, doublings)
    }

    /// In all its channels.
    pub fn map_count(&self) -> usize {
        self.channels.iter().map(|channel| channel.maps.len()).sum()
    }

    /// The picture that the maps lead to.
    pub fn picture(&self, doublings: i32) -> Pixels {
        let planes: Vec<_> = self
            .channels
            .par_iter()
            .map(|channel| (channel.kind, channel.attractor(doublings)))
            .collect();
        Pixels::of_planes(self.size_at(doublings), &planes)
    }

    /// What `start`, which has the [size for the doublings](Self::size_at), becomes when the maps
    /// are applied `depth` times. Between whole depths one picture fades into the next.
    pub fn applied_to(&self, start: &Pixels, depth: f64, doublings: i32) -> Pixels {
        let depth = depth.clamp(0.0, DEEPEST);
        let grown = |kind: Kind| {
            let mut plane = start.plane(kind, doubled(plane_size(kind, self.size), doublings));
            let channel = self.channels.iter().find(|channel| channel.kind == kind);
            // A channel that the picture lacks is flat: grey, or opaque.
            let next = |plane: &Plane| match channel {
                Some(channel) => channel.applied_to(plane),
                None => Pixels::new([1, 1], vec![[255; 4]]).plane(kind, plane.size),
            };
            for _ in 0..if channel.is_some() { depth as usize } else { (depth as usize).min(1) } {
                plane = next(&plane);
            }
            if depth.fract() > 0.0 {
                let (ahead, share) = (next(&plane).values, depth.fract() as f32);
                plane
                    .values
                    .iter_mut()
                    .zip(ahead)
                    .for_each(|(value, ahead)| *value += (ahead - *value) * share);
            }
            (kind, plane)
        };
        let planes: Vec<_> = Kind::all(true, true).into_par_iter().map(grown).collect();
        Pixels::of_planes(self.size_at(doublings), &planes)
    }
}

pub(crate) fn coarseness_of(kind: Kind, coarseness: u8) -> u8 {
    if kind.is_halved() { coarseness / 2 } else { coarseness }
}

fn doubled(size: [usize; 2], doublings: i32) -> [usize; 2] {
    size.map(|side| if doublings < 0 { side.div_ceil(2) } else { side << doublings })
}

//! A whole picture's maps.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use crate::channel::{Channel, plane_size};
use crate::error::Error;
use crate::map::Block;
use crate::pixels::{Kind, Pixels};
use crate::search::{Price, find_maps};

const MOST_SIDE: usize = 16_384;
const MOST_PIXELS: usize = 8192 * 8192;
pub(crate) const MOST_MAPS: usize = 8_000_000;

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
}

pub(crate) fn coarseness_of(kind: Kind, coarseness: u8) -> u8 {
    if kind.is_halved() { coarseness / 2 } else { coarseness }
}

pub(crate) fn doubled(size: [usize; 2], doublings: i32) -> [usize; 2] {
    size.map(|side| if doublings < 0 { side.div_ceil(2) } else { side << doublings })
}

//! What everything is drawn with.

use super::cloud::Trail;
use super::stamps::{Mask, SAMPLES};

/// A disc in the picture, about a pixel wide.
#[derive(Clone, Copy, Default)]
pub(super) struct Bead {
    /// Across and down the whole grid of pixels, and its depth.
    pub place: [f32; 3],
    /// Its [`Fading`] in the highest bits, and its [`Origin`] in the others.
    bits: u32,
}

/// What a bead is part of.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Attractor(Trail),
    /// The ball with this index.
    Ball(usize),
}

/// How many of a pixel's samples a bead may not take. Every bead leaves the same ones, so that two
/// half-faded beads on one another still cover half.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Fading(u32);

impl Fading {
    pub(super) const NONE: Self = Self(0);

    /// `None` if nothing is left.
    #[inline(always)]
    pub(super) fn to(opacity: f32) -> Option<Self> {
        let kept = ((opacity * SAMPLES as f32 + 0.5) as u32).min(SAMPLES);
        (kept > 0).then_some(Self(SAMPLES - kept))
    }
}

impl Bead {
    const ORIGIN_BITS: u32 = 27;

    #[inline(always)]
    pub(super) fn new(place: [f32; 3], origin: Origin, Fading(fading): Fading) -> Self {
        let number = match origin {
            Origin::Attractor(Trail(trail)) => u32::from(trail),
            Origin::Ball(index) => (Trail::COUNT + index) as u32,
        };
        Self { place, bits: fading << Self::ORIGIN_BITS | number }
    }

    /// The samples that it may take.
    #[inline(always)]
    pub(super) fn allowed(self) -> Mask {
        Mask::MAX >> (self.bits >> Self::ORIGIN_BITS)
    }

    #[inline(always)]
    pub(super) fn origin(self) -> Origin {
        let number = (self.bits % (1 << Self::ORIGIN_BITS)) as usize;
        number
            .checked_sub(Trail::COUNT)
            .map_or(Origin::Attractor(Trail(number as u16)), Origin::Ball)
    }
}

//! Ordered dithering: which second entry to mix with a colour's nearest, and in what share.
//!
//! Let `e` be the colour less its nearest entry, and `d` the step from that entry to a *partner*.
//! If a share `s` of the pixels get the partner, the squared error of their mean changes by
//! `s²·|d|² − 2s·(e·d)`, which is least at `s = (e·d) / |d|²`. The mix also adds noise, of variance
//! `s·(1 − s)·|d|²`. A partner's *cost* is that change plus a part of that variance, and the
//! cheapest is taken.

use super::entries::Palette;

/// Pixels in the 4 × 4 pattern, so that shares come in sixteenths.
pub(super) const PATTERN_PIXELS: u8 = 16;

/// How many of an entry's neighbours it may be mixed with: one for each lane of the widest vectors.
const PARTNERS: usize = 16;

/// Two entries more than this many levels apart would dither as visible speckle. By trial.
const FARTHEST_PARTNER: i32 = 56;

/// The eye averages noise away, so it counts this many times less than a wrong mean. By trial:
/// at 1.8, a glow begins to show rings.
const NOISE_DISCOUNT: f32 = 2.0;

/// 2²³, at which an `f32` has no bits left for a fraction. Adding it rounds a small number to a
/// whole one, and leaves that in the low bits, in a way that vectorises.
const ROUNDER: f32 = 8_388_608.0;

/// Costs are compared as whole numbers: raised by an offset that makes any of them positive, and
/// then counted in 256ths. That stays below [`ROUNDER`].
const COST_OFFSET: f32 = 16_384.0;
const COST_SCALE: f32 = 256.0;

/// The entries that one entry may be mixed with, and the step to each. Where there are too few, the
/// rest are the entry itself.
pub(super) struct Partners {
    index: [u8; PARTNERS],
    red: [f32; PARTNERS],
    green: [f32; PARTNERS],
    blue: [f32; PARTNERS],
    /// At least 1, since it is divided by.
    squared_length: [f32; PARTNERS],
}

impl Partners {
    pub(super) fn of(palette: &Palette, entry: usize) -> Self {
        let colors = &palette.colors;
        let step =
            |to: usize| [0, 1, 2].map(|i| i32::from(colors[to][i]) - i32::from(colors[entry][i]));
        let squared_length = |to: usize| step(to).iter().map(|part| part * part).sum::<i32>();
        let is_near = |&to: &usize| (1..=FARTHEST_PARTNER.pow(2)).contains(&squared_length(to));
        let mut near: Vec<_> = (0..colors.len()).filter(is_near).collect();
        near.sort_by_key(|&to| squared_length(to));

        let partners: [usize; PARTNERS] =
            std::array::from_fn(|lane| near.get(lane).copied().unwrap_or(entry));
        let [red, green, blue] = [0, 1, 2].map(|i| partners.map(|to| step(to)[i] as f32));
        Self {
            index: partners.map(|to| to as u8),
            red,
            green,
            blue,
            squared_length: partners.map(|to| squared_length(to).max(1) as f32),
        }
    }

    /// The partner that best makes up for an error, and how many pixels in 16 should have it.
    pub(super) fn best_mix(&self, [red, green, blue]: [f32; 3]) -> (u8, u8) {
        const WHOLE: f32 = PATTERN_PIXELS as f32;
        // A rank holds the cost, then 4 bits each of sixteenths and lane, so one minimum finds all.
        let mut ranks = [0; PARTNERS];
        simd::vectorized!(for (lane, rank) in ranks.iter_mut().enumerate() {
            let dot = red * self.red[lane] + green * self.green[lane] + blue * self.blue[lane];
            let squared = self.squared_length[lane];
            // Beyond half, the partner would have been the nearest entry.
            let sixteenths = (WHOLE * dot / squared).clamp(0.0, WHOLE / 2.0) + ROUNDER;
            let share = (sixteenths - ROUNDER) / WHOLE;
            let noise = (1.0 - share) * squared / NOISE_DISCOUNT;
            let cost = share * (share * squared - 2.0 * dot + noise);
            let cost = ((cost + COST_OFFSET) * COST_SCALE + ROUNDER).to_bits();
            *rank = cost << 8 | (sixteenths.to_bits() & 0xf) << 4 | lane as u32;
        });
        let best = ranks.into_iter().fold(u32::MAX, u32::min);
        let (sixteenths, lane) = (best >> 4 & 0xf, best & 0xf);
        (self.index[lane as usize], sixteenths as u8)
    }
}

//! The colours of a flame.

use std::sync::Arc;

/// Our own palettes, as evenly spaced colours. None is dark: density already does the shading.
const PRESETS: [(&str, &[u32]); 6] = [
    ("fire", &[0xc8102e, 0xff4d1a, 0xff9a1f, 0xffd75e, 0xfff6d6]),
    ("ice", &[0x3a3cf0, 0x1f8bff, 0x35d6f5, 0xb4f5ff, 0xffffff]),
    ("aurora", &[0x8a3cff, 0x2a7de8, 0x10d6b0, 0x35ff7a, 0xc6ff8a]),
    ("orchid", &[0x4630e6, 0xa22ee8, 0xff3fa4, 0xff9a76, 0xffeec2]),
    ("meadow", &[0x0a8f5a, 0x2fc24a, 0x9be33a, 0xf5ee6a, 0xfffbe0]),
    ("peacock", &[0x2438e0, 0x00a6d6, 0x18dba0, 0xffd23f, 0xff6a2b]),
];

/// A strip of colours. A point's colour is a place on it, from 0 to 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Palette {
    /// sRGB, from 0 to 1.
    entries: Arc<[[f32; 3]]>,
    /// Whether a place between two entries takes a mix of them, or the first.
    is_smooth: bool,
    /// For each entry, the share of its samples that are shown, unless all are.
    alphas: Option<Arc<[f32]>>,
}

impl Palette {
    /// How many colours a palette holds.
    pub(crate) const ENTRIES: usize = 256;

    /// The palette with `color(place)` at each place. Colours are sRGB, from 0 to 1.
    pub fn from_fn(color: impl Fn(f64) -> [f32; 3]) -> Self {
        let entry = |index| color(index as f64 / (Self::ENTRIES - 1) as f64);
        Self::from_entries(entry, true)
    }

    pub(crate) fn from_entries(entry: impl Fn(usize) -> [f32; 3], is_smooth: bool) -> Self {
        Self { entries: (0..Self::ENTRIES).map(entry).collect(), is_smooth, alphas: None }
    }

    /// One of the built-in palettes.
    pub fn preset(name: &str) -> Option<Self> {
        let (_, stops) = PRESETS.iter().find(|(own, _)| *own == name)?;
        let stop = |index: usize| {
            let [_, rgb @ ..] = stops[index.min(stops.len() - 1)].to_be_bytes();
            rgb.map(|channel| f32::from(channel) / 255.0)
        };
        Some(Self::from_fn(|place| {
            let along = place * (stops.len() - 1) as f64;
            mix(stop(along as usize), stop(along as usize + 1), along.fract())
        }))
    }

    /// The names of the built-in palettes.
    pub fn preset_names() -> impl Iterator<Item = &'static str> + Clone {
        PRESETS.iter().map(|(name, _)| *name)
    }

    /// The colour at a place from 0 to 1.
    pub fn at(&self, place: f64) -> [f32; 3] {
        let along = (place * Self::ENTRIES as f64).clamp(0.0, (Self::ENTRIES - 1) as f64);
        let entry = |index: usize| self.entries[index.min(Self::ENTRIES - 1)];
        let share = if self.is_smooth { along.fract() } else { 0.0 };
        mix(entry(along as usize), entry(along as usize + 1), share)
    }

    /// Its 256 colours.
    pub fn colors(&self) -> &[[f32; 3]] {
        &self.entries
    }

    /// Whether a place between two of its colours takes a mix of them, or the first.
    pub fn is_smooth(&self) -> bool {
        self.is_smooth
    }

    /// The same colours, [smooth](Self::is_smooth) or not.
    #[must_use]
    pub fn with_smoothness(self, is_smooth: bool) -> Self {
        Self { is_smooth, ..self }
    }

    /// For each of its colours, the share of the samples that are shown. `None` if all are.
    pub fn alphas(&self) -> Option<&[f32]> {
        self.alphas.as_deref()
    }

    /// The same colours with these [alphas](Self::alphas), from 0 to 1, spread evenly over them.
    #[must_use]
    pub fn with_alphas(self, stops: &[f32]) -> Self {
        let alpha = |index: usize| {
            let along = (index * (stops.len() - 1)) as f64 / (Self::ENTRIES - 1) as f64;
            let stop = |index: usize| [stops[index.min(stops.len() - 1)]];
            mix(stop(along as usize), stop(along as usize + 1), along.fract())[0]
        };
        // A blend of two opaque entries may be a rounding short of 1.
        let hides_some = stops.iter().any(|&alpha| alpha < 0.9999);
        Self { alphas: hides_some.then(|| (0..Self::ENTRIES).map(alpha).collect()), ..self }
    }

    /// Each colour moved along by a share of the palette. What passes the end comes in at the start.
    #[must_use]
    pub fn shifted(self, share: f64) -> Self {
        let back = (-share).rem_euclid(1.0) * Self::ENTRIES as f64;
        if back == 0.0 {
            return self;
        }
        let [before, after] =
            [0, 1].map(|more| move |index: usize| (index + back as usize + more) % Self::ENTRIES);
        let alpha = |index: usize| [self.alphas().map_or(1.0, |alphas| alphas[index])];
        let alphas: Vec<_> = (0..Self::ENTRIES)
            .map(|i| mix(alpha(before(i)), alpha(after(i)), back.fract())[0])
            .collect();
        let entry = |i| mix(self.entries[before(i)], self.entries[after(i)], back.fract());
        Self::from_entries(entry, self.is_smooth).with_alphas(&alphas)
    }

    /// The palette part of the way to another.
    #[must_use]
    pub fn mixed(&self, other: &Self, progress: f64) -> Self {
        let is_smooth = if progress < 0.5 { self.is_smooth } else { other.is_smooth };
        let alpha =
            |palette: &Self, index: usize| [palette.alphas().map_or(1.0, |alphas| alphas[index])];
        let alphas: Vec<_> =
            (0..Self::ENTRIES).map(|i| mix(alpha(self, i), alpha(other, i), progress)[0]).collect();
        Self::from_entries(|i| mix(self.entries[i], other.entries[i], progress), is_smooth)
            .with_alphas(&alphas)
    }
}

impl Default for Palette {
    fn default() -> Self {
        Self::preset("fire").expect("it is built in")
    }
}

pub(crate) fn mix<const N: usize>(from: [f32; N], to: [f32; N], share: f64) -> [f32; N] {
    let share = share as f32;
    std::array::from_fn(|channel| from[channel] * (1.0 - share) + to[channel] * share)
}

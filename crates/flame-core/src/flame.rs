//! A whole flame.

use ifs_core::{System, rotation};
use kurbo::Affine;

use crate::camera::{Camera, Viewpoint};
use crate::curves::Curves;
use crate::look::{Smoothing, Tone};
use crate::map::Map;
use crate::palette::Palette;
use crate::variation::Variation;
use crate::variation::formula::Height;

/// A fractal flame: its maps, and how their picture is taken.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Flame {
    /// The maps that points hop by.
    pub maps: Vec<Map>,
    /// A lens: it moves what is plotted, and not the point that hops on.
    pub final_map: Option<Map>,
    /// Further lenses, which act in turn after the final map.
    pub more_final_maps: Vec<Map>,
    /// So many copies about the origin. A negative number adds their mirror images.
    pub symmetry: i32,
    /// The colours.
    pub palette: Palette,
    /// How numbers of samples become light.
    pub tone: Tone,
    /// What is done to the colours last.
    pub curves: Curves,
    /// How grain is smoothed away.
    pub smoothing: Smoothing,
    /// What the picture shows. [`Flame::framed`] finds one.
    pub camera: Camera,
    /// Where it is seen from.
    pub viewpoint: Viewpoint,
}

/// Why a flame cannot be drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FlameError {
    /// There is no map to choose.
    #[error("the flame has no map with a weight above 0")]
    Empty,
    /// More than [`Flame::MOST_MAPS`].
    #[error("the flame has {0} maps, symmetric copies included, and the most is {most}", most = Flame::MOST_MAPS)]
    TooManyMaps(usize),
    /// The map of this number, from 1, has a negative weight or xaos.
    #[error("map {0} has a negative weight")]
    NegativeWeight(usize),
    /// The map of this number, from 1, has a number that is out of range. The final map is last.
    #[error("map {0} has a number beyond ±10³⁰")]
    OutOfRange(usize),
}

impl Flame {
    /// The most maps, once symmetry has multiplied them.
    pub const MOST_MAPS: usize = 1_000;

    /// The most final maps that a file or a scene may have. Each costs as much as a step of the game.
    pub const MOST_FINAL_MAPS: usize = 16;

    /// A flame of these maps, with the default palette, tone and camera.
    pub fn new(maps: Vec<Map>) -> Self {
        Self {
            maps,
            final_map: None,
            more_final_maps: Vec::new(),
            symmetry: 1,
            palette: Palette::default(),
            tone: Tone::default(),
            smoothing: Smoothing::default(),
            camera: Camera::default(),
            viewpoint: Viewpoint::default(),
            curves: Curves::default(),
        }
    }

    /// An affine system as a flame, moved and scaled to span −1 to 1, where variations act best.
    pub fn of_system(system: &System) -> Self {
        let bounds = system.bounds();
        let half_size = 0.5 * bounds.width().max(bounds.height());
        let scale = if half_size > 0.0 { half_size.recip() } else { 1.0 };
        let to_unit = Affine::translate(-bounds.center().to_vec2()).then_scale(scale);

        let count = system.maps().len();
        let maps = system.maps().iter().zip(system.probabilities()).enumerate();
        let maps = maps.map(|(index, (affine, &weight))| {
            let mut map = Map::new(affine.clone());
            map.set_transform(to_unit * affine.transform() * to_unit.inverse());
            Map { weight, color: Self::spread_color(index, count), ..map }
        });
        Self::new(maps.collect())
    }

    /// The colour of the map at `index`, if `count` maps are spread evenly over the palette.
    pub fn spread_color(index: usize, count: usize) -> f64 {
        index as f64 / (count.max(2) - 1) as f64
    }

    /// Its lenses, in the order in which they act.
    pub fn final_maps(&self) -> impl Iterator<Item = &Map> {
        self.final_map.iter().chain(&self.more_final_maps)
    }

    /// Its maps, and then its lenses.
    pub(crate) fn all_maps_mut(&mut self) -> impl Iterator<Item = &mut Map> {
        self.maps.iter_mut().chain(&mut self.final_map).chain(&mut self.more_final_maps)
    }

    /// Whether its points must keep their heights: because the viewpoint or a variation shows them,
    /// or because a variation has no faster form for flat flames.
    pub fn is_in_space(&self) -> bool {
        let variations = self.maps.iter().chain(self.final_maps()).flat_map(|map| &map.variations);
        let formulas: Vec<_> = variations.map(|variation| variation.formula).collect();
        let has = |height| formulas.iter().any(|formula| formula.height == height);
        !self.viewpoint.is_from_above()
            || formulas.iter().any(|formula| formula.add.is_none())
            || (has(Height::Heeded) && (has(Height::Given) || has(Height::Only)))
    }

    /// Makes sure that the chaos game can be played. A [`Renderer`](crate::Renderer) draws nothing
    /// of a flame that fails.
    pub fn check(&self) -> Result<(), FlameError> {
        let count = self.maps.len().saturating_mul(self.copies());
        if count > Self::MOST_MAPS {
            return Err(FlameError::TooManyMaps(count));
        }
        for (number, map) in (1..).zip(self.maps.iter().chain(self.final_maps())) {
            if !map.numbers().all(|value| value.abs() <= 1e30) {
                return Err(FlameError::OutOfRange(number));
            }
            if map.weight < 0.0 || map.xaos.iter().any(|&factor| factor < 0.0) {
                return Err(FlameError::NegativeWeight(number));
            }
        }
        if self.maps.iter().any(|map| map.weight > 0.0) { Ok(()) } else { Err(FlameError::Empty) }
    }

    /// The flame with its maps turned, and moved by their [`Motion`](crate::Motion)s. From 0° to
    /// 360° is an Electric Sheep's seamless loop.
    #[must_use]
    pub fn spun(mut self, degrees: f64) -> Self {
        self.all_maps_mut().for_each(|map| map.follow_motions(degrees / 360.0));
        let degrees = degrees.rem_euclid(360.0);
        if degrees != 0.0 {
            self.maps.iter_mut().filter(|map| map.spins).for_each(|map| map.spin(degrees));
        }
        self
    }

    /// Whether the two differ by no more than rounding.
    pub fn is_close_to(&self, other: &Self) -> bool {
        let numbers = |flame: &Self| {
            flame.maps.iter().chain(flame.final_maps()).flat_map(Map::numbers).collect::<Vec<_>>()
        };
        let names = |flame: &Self| {
            let maps = flame.maps.iter().chain(flame.final_maps());
            maps.map(|map| map.variations.iter().map(Variation::name).collect())
                .collect::<Vec<Vec<_>>>()
        };
        let rest = |flame: &Self| Self {
            maps: Vec::new(),
            final_map: None,
            more_final_maps: Vec::new(),
            ..flame.clone()
        };
        let (own, others) = (numbers(self), numbers(other));
        own.len() == others.len()
            && own.iter().zip(others).all(|(a, b)| (a - b).abs() < 1e-7)
            && names(self) == names(other)
            && rest(self) == rest(other)
    }

    /// How many copies of each map the symmetry makes.
    pub fn copies(&self) -> usize {
        let turns = self.symmetry.unsigned_abs().max(1) as usize;
        if self.symmetry < 0 { 2 * turns } else { turns }
    }

    /// The same picture from a flame without symmetry: each map once for every way to place it.
    pub(crate) fn unfolded(&self) -> Self {
        let turns = self.symmetry.unsigned_abs().max(1) as usize;
        let placement = |copy: usize| {
            let mirror = if copy < turns { Affine::IDENTITY } else { Affine::FLIP_X };
            mirror * rotation(360.0 * (copy % turns) as f64 / turns as f64)
        };
        let count = self.maps.len();
        let placed = |index: usize| {
            let map = &self.maps[index % count];
            let entries = if map.xaos.is_empty() { 0 } else { count * self.copies() };
            let xaos = (0..entries).map(|next| map.xaos_to(next % count)).collect();
            Map { post: placement(index / count) * map.post, xaos, ..map.clone() }
        };
        Self { maps: (0..count * self.copies()).map(placed).collect(), symmetry: 1, ..self.clone() }
    }
}

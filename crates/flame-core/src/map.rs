//! One of a flame's maps: an *xform* or *transform*, in other programs.

use ifs_core::rotation;
use kurbo::Affine;

use crate::motion::Motion;
use crate::variation::Variation;

/// An affine map, then a weighted sum of variations, then another affine map.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Map {
    /// What is done first. It also holds the map's name; its weight is not used.
    pub affine: ifs_core::Map,
    /// With none, every point goes to the origin.
    pub variations: Vec<Variation>,
    /// What is done last.
    pub post: Affine,
    /// How often the map is chosen, against the others.
    pub weight: f64,
    /// Factors on the weights of the maps, in order, for the choice after this one. Those left
    /// out are 1.
    pub xaos: Vec<f64>,
    /// The place in the palette, from 0 to 1, that it draws a point's colour towards.
    pub color: f64,
    /// The share of the way that a point's colour moves.
    pub color_speed: f64,
    /// The share of its points that are shown. For a final map, the share that it acts on.
    pub visibility: f64,
    /// Whether it turns when the flame is [spun](crate::Flame::spun).
    pub spins: bool,
    /// What else changes as the flame is spun.
    pub motions: Vec<Motion>,
}

impl Map {
    /// The affine map alone, with its weight or else 1.
    pub fn new(affine: ifs_core::Map) -> Self {
        Self {
            weight: affine.weight().unwrap_or(1.0),
            affine,
            variations: vec![Variation::linear()],
            post: Affine::IDENTITY,
            xaos: Vec::new(),
            color: 0.0,
            color_speed: 0.5,
            visibility: 1.0,
            spins: true,
            motions: Vec::new(),
        }
    }

    /// The map that changes neither a point nor its colour.
    pub fn identity() -> Self {
        Self { color_speed: 0.0, spins: false, ..Self::new(affine_map(Affine::IDENTITY)) }
    }

    /// The [visibility](Self::visibility) that looks like an opacity from 0 to 1.
    ///
    /// Brightness is logarithmic, so flam3 shows a tenth of the points for half the opacity.
    pub fn visibility_for(opacity: f64) -> f64 {
        libm::pow(opacity.clamp(0.0, 1.0), std::f64::consts::LOG2_10)
    }

    /// The opacity that its visibility looks like.
    pub fn opacity(&self) -> f64 {
        libm::pow(self.visibility, std::f64::consts::LOG10_2)
    }

    /// The factor on the weight of the map at index `next`, for the choice after this map.
    pub(crate) fn xaos_to(&self, next: usize) -> f64 {
        self.xaos.get(next).copied().unwrap_or(1.0)
    }

    /// Replaces the affine part's numbers, and keeps its name.
    pub(crate) fn set_transform(&mut self, transform: Affine) {
        self.affine = self.affine.clone().reshaped(&affine_map(transform));
    }

    /// Turns the affine part clockwise about the place that it takes the origin to.
    pub(crate) fn spin(&mut self, degrees: f64) {
        let transform = self.affine.transform();
        self.set_transform(
            (rotation(-degrees) * transform).with_translation(transform.translation()),
        );
    }

    /// Moves its numbers to where they are after so many turns. It then has no motions left.
    pub(crate) fn follow_motions(&mut self, turns: f64) {
        for motion in std::mem::take(&mut self.motions) {
            self.follow(&motion, turns);
        }
    }

    fn follow(&mut self, motion: &Motion, turns: f64) {
        let share = motion.share_at(turns);
        if share == 0.0 {
            return;
        }
        let moved = |own: Affine, amounts: Affine| {
            Affine::new(std::array::from_fn(|i| {
                own.as_coeffs()[i] + share * amounts.as_coeffs()[i]
            }))
        };
        self.set_transform(moved(self.affine.transform(), motion.affine));
        self.post = moved(self.post, motion.post);
        self.weight = (self.weight + share * motion.weight).max(0.0);
        self.color = (self.color + share * motion.color).clamp(0.0, 1.0);
        self.color_speed = (self.color_speed + share * motion.color_speed).clamp(0.0, 1.0);
        self.visibility = Self::visibility_for(self.opacity() + share * motion.opacity);
        for amounts in &motion.variations {
            if !self.variations.iter().any(|own| own.is_like(amounts)) {
                let absent = Variation::named(&amounts.name());
                self.variations.extend(absent.map(|absent| Variation { weight: 0.0, ..absent }));
            }
            for own in self.variations.iter_mut().filter(|own| own.is_like(amounts)) {
                own.weight += share * amounts.weight;
                own.values
                    .iter_mut()
                    .zip(&amounts.values)
                    .for_each(|(value, amount)| *value += share * amount);
            }
        }
    }

    /// Every number in it.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = f64> {
        let variations = self.variations.iter();
        (self.affine.coefficients().into_iter().chain(self.post.as_coeffs()))
            .chain([self.weight, self.color, self.color_speed, self.visibility])
            .chain(self.xaos.iter().copied())
            .chain(variations.flat_map(|each| {
                let of_own = each.own.iter().flat_map(|own| own.numbers());
                each.values.iter().copied().chain([each.weight]).chain(of_own)
            }))
    }
}

pub(crate) fn affine_map(transform: Affine) -> ifs_core::Map {
    let [a, c, b, d, e, f] = transform.as_coeffs();
    ifs_core::Map::new([a, b, c, d, e, f])
}

/// The same map for a plane whose y grows the other way. Files and variations have y down.
pub(crate) fn upside_down(transform: Affine) -> Affine {
    Affine::FLIP_Y * transform * Affine::FLIP_Y
}

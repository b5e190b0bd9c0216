//! The colour of each surface before it is lit, times its alpha. The numbers were chosen by eye.

use ifs3d_core::draw::{Material, Surface, Trail};
use scene::Color;
use scene::frame::{Figure3d, Finish, Paint};

use crate::draw::shading::{smoothstep, tint};
use crate::raster::Ink;

const SNOW: Material = Material { color: [0.97, 0.98, 1.0, 1.0], gloss: 0.0 };
const BARK: Color = Color::new(0.52, 0.36, 0.24);

/// What foliage's colour is multiplied by deep inside a tree, and at its tips.
const INSIDE: [f32; 3] = [0.3, 0.54, 0.62];
const TIPS: [f32; 3] = [1.3, 0.95, 0.8];

/// By address, the share of a colour that shows through the next map's.
const PERSISTENCE: f32 = 0.42;

const RAMP_STEPS: usize = 256;

pub(super) struct Materials<'a> {
    figure: &'a Figure3d,
    /// For each trail: its colour, if the paint goes by maps, and how far it is wood.
    trails: Vec<(Ink, f32)>,
    /// A gradient, if the paint has one.
    ramp: Vec<Ink>,
    /// The gradient's position is the height times the first of these, and the openness times the second, plus the third.
    position: [f32; 3],
}

impl<'a> Materials<'a> {
    pub(super) fn new(figure: &'a Figure3d) -> Self {
        let ramp = |stops: &[Color]| {
            (0..=RAMP_STEPS)
                .map(|step| Ink::of(Color::along(stops, step as f32 / RAMP_STEPS as f32), 1.0))
                .collect()
        };
        let (ramp, position) = match &figure.paint {
            Paint::ByHeight(stops, to_height) => {
                let [.., slope, _, start] = to_height.as_coeffs();
                (ramp(stops), [slope as f32, 0.0, start as f32])
            }
            Paint::ByDensity(stops) => (ramp(stops), [0.0, -1.0, 1.0]),
            Paint::Solid(_) | Paint::ByMap(_) | Paint::ByAddress(_) => Default::default(),
            _ => crate::pinned::no_other_variant(),
        };
        let tags: Vec<_> = match &figure.paint {
            Paint::ByAddress(colors) => {
                colors.iter().map(|color| color.to_premultiplied_lms()).collect()
            }
            Paint::Solid(_) | Paint::ByMap(_) | Paint::ByHeight(..) | Paint::ByDensity(_) => {
                Vec::new()
            }
            _ => crate::pinned::no_other_variant(),
        };
        let trail = |number: usize| {
            let maps = || {
                Trail(number as u16)
                    .maps(&figure.figure.system)
                    .map(|map| map.min(figure.wood.len() - 1))
            };
            let color = match &figure.paint {
                Paint::Solid(color) => *color,
                Paint::ByMap(colors) => maps().next().map_or(Color::TRANSPARENT, |map| colors[map]),
                Paint::ByAddress(_) => {
                    let over = |inner: [f32; 4], own: [f32; 4]| {
                        std::array::from_fn(|part| {
                            own[part] + (inner[part] - own[part]) * PERSISTENCE
                        })
                    };
                    Color::from_premultiplied_lms(
                        maps().rev().map(|map| tags[map]).reduce(over).unwrap_or_default(),
                    )
                }
                Paint::ByHeight(..) | Paint::ByDensity(_) => Color::TRANSPARENT,
                _ => crate::pinned::no_other_variant(),
            };
            (Ink::of(color, 1.0), maps().map(|map| figure.wood[map] as f32).fold(0.0, f32::max))
        };
        Self {
            figure,
            trails: (0..Trail::count(&figure.figure.system)).map(trail).collect(),
            ramp,
            position,
        }
    }

    #[inline(always)]
    pub(super) fn of(&self, surface: Surface) -> Material {
        match surface {
            Surface::Attractor { trail, height, openness } => {
                Material { color: self.of_attractor(trail, height, openness), gloss: 0.0 }
            }
            Surface::Snow => SNOW,
            Surface::Rod(index) => match self.figure.rods[index].1 {
                Finish::Wood => Material { color: Ink::of(BARK, 1.0).0, gloss: 0.0 },
                Finish::Glossy(color) => Material { color: Ink::of(color, 1.0).0, gloss: 1.0 },
                _ => crate::pinned::no_other_variant(),
            },
        }
    }

    #[inline(always)]
    fn of_attractor(&self, trail: Trail, height: f32, openness: f32) -> [f32; 4] {
        let ((of_trail, wood), [a, b, c]) =
            (self.trails[usize::from(trail.0) & (self.trails.len() - 1)], self.position);
        let step = ((a * height + b * openness + c) * RAMP_STEPS as f32 + 0.5) as u32 as usize;
        let Ink([red, green, blue, alpha]) =
            self.ramp.get(step.min(RAMP_STEPS)).copied().unwrap_or(of_trail);
        let foliage = self.figure.foliage as f32;
        let gain = tint([1.0; 3], tint(INSIDE, TIPS, smoothstep(0.45, 1.1, openness)), foliage);
        let leaves = [(red * gain[0]).min(alpha), green * gain[1], blue * gain[2]];
        let [red, green, blue] = tint(leaves, BARK.rgb.map(|part| part * alpha), wood * foliage);
        [red, green, blue, alpha]
    }
}

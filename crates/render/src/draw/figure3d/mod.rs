//! A system in space. `ifs3d-core` says what each pixel shows and how much light falls on it; here
//! that gets its colours.

mod floor;
mod lamps;
mod materials;
mod models;

use ifs3d_core::draw::{Grain, Pixel, Shot};
use scene::frame::{Figure3d, Light};

use super::setting::{Quality, Setting};
use super::shading::tint;
use crate::raster::{Area, Ink, Sprite, dither};
use lamps::Lamps;
use materials::Materials;

/// The colour of the sky's light, which makes shadows a little blue.
const SKY: [f32; 3] = [0.74, 0.9, 1.25];

/// The light on what faces the light squarely, and sees all the sky.
const FULL_LIGHT: f32 = 1.25;

/// The share of the sky's light that reaches even the deepest hole, by bouncing.
const BOUNCED: f32 = 0.05;

/// All that is within this many pixels of the attractor is to be covered. Beads with gaps between
/// them cover less, and so are larger by this share of the gap.
const THICKNESS: f64 = 0.62;
const MAKING_UP: f64 = 0.19;

impl Quality {
    /// The gap between beads, in pixels. `fullness` is the model's.
    fn gap(self, fullness: f64) -> f64 {
        let (thin, full) = match self {
            Self::Sketch => (1.1, 1.2),
            Self::Draft => (0.75, 1.1),
            Self::Normal => (0.2, 0.9),
            Self::High => (0.14, 0.35),
        };
        thin + (full - thin) * fullness
    }
}

pub(super) fn draw(figure: &Figure3d, setting: Setting, lay: &mut dyn FnMut(Sprite)) {
    let to_pixels = setting.view * figure.to_pixels;
    // Nothing shows of a figure that is far smaller than a pixel.
    if !to_pixels.is_finite() || to_pixels.determinant().abs().sqrt() * figure.camera.radius < 0.05
    {
        return;
    }
    let (model, materials) = (models::of(&figure.figure), Materials::new(figure));
    let rods: Vec<_> = figure.rods.iter().map(|(rod, _)| *rod).collect();
    let gap = figure.spacing.unwrap_or(setting.quality.gap(model.fullness()));
    let shot = Shot {
        camera: figure.camera,
        to_pixels,
        size: setting.size,
        light: [figure.light.yaw, figure.light.pitch],
        grain: Grain { radius: THICKNESS + MAKING_UP * gap, gap },
        rods: &rods,
    };
    let picture = model.draw(
        &shot,
        #[inline(always)]
        |surface| materials.of(surface),
    );
    if let Some(floor) = &figure.floor {
        lay(floor::shadow(floor, figure, &model, &picture, setting));
    }

    let (area, lamps) =
        (Area::covering(picture.area(), setting.size), Lamps::new(figure, &picture, to_pixels));
    let shader = Shader::new(figure.light);
    lay(Sprite::by_rows(area, |y, row| {
        let glows = lamps.in_row(y, area, picture.depths(y - area.top));
        let pixels = picture.row(y - area.top);
        let each = row.iter_mut().zip(&pixels).zip(&glows).zip(area.columns());
        simd::vectorized!(for (((out, &pixel), &glow), x) in each {
            if pixel.coverage > 0.0 {
                *out = shader.ink(pixel, glow).pixel(dither(x, y));
            }
        });
    }));
    lamps.draw_bulbs(&picture, area, setting, lay);
}

/// Light is taken to be the square of an sRGB value, which is near enough.
struct Shader {
    direct: [f32; 3],
    ambient: [f32; 3],
    highlight: [f32; 3],
}

impl Shader {
    fn new(Light { color, ambient, .. }: Light) -> Self {
        let ambient = ambient as f32;
        Self {
            direct: color.rgb.map(|part| part * part * color.alpha * FULL_LIGHT * (1.0 - ambient)),
            ambient: SKY.map(|part| part * FULL_LIGHT * ambient),
            highlight: color.rgb,
        }
    }

    /// `glow` is the light from lamps.
    #[inline(always)]
    fn ink(&self, pixel: Pixel, glow: [f32; 3]) -> Ink {
        // Lamps shine into the eye a little too, or a warm one would hardly show on green.
        const WASH: f32 = 0.035;
        let alpha = pixel.color[3].max(1e-6);
        let per_alpha = 1.0 / alpha;
        let sky = BOUNCED + (1.0 - BOUNCED) * pixel.ambient * (0.45 + 0.55 * pixel.ambient);
        let lit = std::array::from_fn(
            #[inline(always)]
            |part| {
                let own = pixel.color[part] * per_alpha;
                let light =
                    self.direct[part] * pixel.direct + self.ambient[part] * sky + glow[part];
                with_shoulder((own * own * light + WASH * glow[part]).sqrt())
            },
        );
        Ink::new(tint(lit, self.highlight, pixel.highlight), alpha * pixel.coverage)
    }
}

/// Bends what is brighter than a knee towards 1, so that lit snow keeps its shape.
#[inline(always)]
fn with_shoulder(value: f32) -> f32 {
    const KNEE: f32 = 0.88;
    let excess = (value - KNEE).max(0.0);
    value.min(KNEE) + excess / (1.0 + excess / (1.0 - KNEE))
}

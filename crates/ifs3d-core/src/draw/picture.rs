//! One view of a model, lit.

use glam::DVec3;
use kurbo::{Affine, Rect};
use rayon::prelude::*;

use super::band::Scenery;
use super::creases;
use super::depth_map::DepthMap;
use super::lighting::{Lighting, Material, Surface};
use super::model::Model;
use super::pieces::DIMENSION_OF_A_CROWD;
use super::rods::{Rod, balls_of};
use super::sieve::whole;
use super::sweep::sweep;
use super::view::{Grain, View};
use crate::bounds::Bounds;
use crate::camera::Camera;

/// A cell of the shadows is this many pixels wide, but the figure's radius has no fewer or more
/// cells than these.
const PIXELS_IN_A_SHADOW_CELL: f64 = 2.6;
const SHADOW_CELLS: (f64, f64) = (40.0, 320.0);

/// Between the beads that cast shadows, in cells: for the least full of figures, and the fullest.
const SHADOW_GAPS: (f64, f64) = (0.45, 1.1);

/// The balls of a thin rod are this many of a bead's radii apart.
const BALLS_APART: f64 = 1.3;

/// A ball with a radius of fewer cells casts no shadow.
const LEAST_CASTING: f64 = 0.55;

/// Each pixel takes this much from each neighbour, across and down, so that edges do not crawl.
const SOFTENING: f32 = 1.0 / 7.0;

/// Creases keep out more of the sky, which comes from all sides, than of the light.
const CREASES_OF_DIRECT: f32 = 0.75;
const CREASES_OF_AMBIENT: f32 = 1.3;

/// How a picture is to be taken.
#[derive(Clone, Copy, Debug)]
pub struct Shot<'a> {
    /// Where it is seen from.
    pub camera: Camera,
    /// From the plane of the camera's picture.
    pub to_pixels: Affine,
    /// The width and the height of the canvas.
    pub size: [usize; 2],
    /// Where the light comes from: degrees to the right of the viewer, and above.
    pub light: [f64; 2],
    /// How finely.
    pub grain: Grain,
    /// What else there is.
    pub rods: &'a [Rod],
}

/// Means over what covers a pixel. Each is from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pixel {
    /// The share of the pixel that is covered.
    pub coverage: f32,
    /// The materials' colour.
    pub color: [f32; 4],
    /// How strongly the light falls on it.
    pub direct: f32,
    /// How much of the sky it sees.
    pub ambient: f32,
    /// How much of the light it mirrors into the eye.
    pub highlight: f32,
}

/// A [`Pixel`], in the order of its fields and in half the memory. The others are times its coverage.
type Packed = [u16; 8];

/// What a camera sees of a model.
pub struct Picture {
    area: Rect,
    view: View,
    pixels: Vec<(Packed, Depth)>,
    depths: Vec<f32>,
    shadows: DepthMap,
}

impl Model {
    /// Draws it. `material` is asked about each bead that is seen; mark it `#[inline(always)]`.
    pub fn draw(&self, shot: &Shot<'_>, material: impl Fn(Surface) -> Material + Sync) -> Picture {
        let Shot { camera, to_pixels, size: [width, height], grain, .. } = *shot;
        let scale = to_pixels.determinant().abs().sqrt();
        let balls: Vec<_> = self
            .snow
            .iter()
            .copied()
            .chain(balls_of(shot.rods, BALLS_APART * grain.radius / scale))
            .collect();
        let ends =
            balls.iter().flat_map(|ball| [ball.center - ball.radius, ball.center + ball.radius]);
        let bounds = Bounds::around(ends.chain([self.bounds.min, self.bounds.max]));

        let in_canvas = View::new(&camera, bounds, to_pixels, shot.size, grain);
        let reaching = balls
            .iter()
            .map(|ball| (ball.center, ball.radius))
            .chain(self.hull.iter().map(|&point| (point, 0.0)));
        let seen = in_canvas.pixels_around(reaching);
        let area = seen.inflate(3.0, 3.0).expand().intersect(Rect::new(
            0.0,
            0.0,
            width as f64,
            height as f64,
        ));
        let view = View {
            center: in_canvas.center - area.origin().to_vec2(),
            size: [area.width() as usize, area.height() as usize],
            ..in_canvas
        };

        // In a crowd, even the pieces at the surface have their centres in the dark.
        let ambient = self
            .attractor
            .dimension
            .filter(|&own| own < DIMENSION_OF_A_CROWD)
            .map(|_| &self.ambient);
        let scenery = Scenery { attractor: &self.attractor, ambient, balls: &balls };
        let light = camera.looking_from(shot.light[0], shot.light[1]);
        let cells =
            (camera.radius * scale / PIXELS_IN_A_SHADOW_CELL).clamp(SHADOW_CELLS.0, SHADOW_CELLS.1);
        let scale = cells / camera.radius.max(bounds.length() / 2.0);
        let gap = SHADOW_GAPS.0 + (SHADOW_GAPS.1 - SHADOW_GAPS.0) * self.fullness();
        let casting: Vec<_> =
            balls.iter().copied().filter(|ball| ball.radius * scale > LEAST_CASTING).collect();
        let mut shadows = DepthMap::new(
            &light,
            bounds,
            scale,
            gap,
            Scenery { ambient: None, balls: &casting, ..scenery },
        );
        shadows.soften();

        let lighting = Lighting::new(self, &view, &shadows, &balls, [&camera, &light]);
        let pack = |sums: [f32; 8], coverage: f32| {
            let part = |index: usize| if index == 0 { coverage } else { sums[index - 1] };
            (
                std::array::from_fn(|index| whole(part(index) * 65535.0 + 0.5).min(65535) as u16),
                Depth(sums[7] / coverage),
            )
        };
        let mut pixels: Vec<(Packed, Depth)> = sweep(
            &view,
            scenery,
            #[inline(always)]
            |bead| lighting.of(bead, &material),
            pack,
        );
        let depths: Vec<_> = pixels.iter().map(|(_, depth)| depth.0).collect();
        darken_creases(&mut pixels, &depths, view.size[0]);
        Picture { area, view, pixels, depths, shadows }
    }
}

fn darken_creases(pixels: &mut [(Packed, Depth)], depths: &[f32], width: usize) {
    pixels.par_chunks_mut(width.max(1)).enumerate().for_each(|(row, pixels)| {
        let each = pixels.iter_mut().zip(creases::in_row(depths, width, row));
        for (([.., direct, ambient, _], _), crease) in each.filter(|((own, _), _)| own[0] > 0) {
            let darkened =
                |light: u16, share: f32| (f32::from(light) * (1.0 - share * crease)) as u16;
            (*direct, *ambient) =
                (darkened(*direct, CREASES_OF_DIRECT), darkened(*ambient, CREASES_OF_AMBIENT));
        }
    });
}

#[inline(always)]
fn softened([before, own, after]: [[f32; 8]; 3]) -> [f32; 8] {
    std::array::from_fn(
        #[inline(always)]
        |part| own[part] + SOFTENING * (before[part] + after[part] - 2.0 * own[part]),
    )
}

#[inline(always)]
fn softened_column([above, own, below]: [&[(Packed, Depth)]; 3], x: usize) -> [f32; 8] {
    softened([above[x].0.map(f32::from), own[x].0.map(f32::from), below[x].0.map(f32::from)])
}

/// Where nothing is, it is as good as infinite.
#[derive(Clone, Copy)]
struct Depth(f32);

impl Default for Depth {
    fn default() -> Self {
        Self(1e20)
    }
}

impl Picture {
    /// The pixels of the canvas that it has. Its sides are whole numbers.
    pub fn area(&self) -> Rect {
        self.area
    }

    /// One of its rows, counted from its own top.
    pub fn row(&self, row: usize) -> Vec<Pixel> {
        let [width, height] = self.view.size;
        if width == 0 {
            return Vec::new();
        }
        let [above, own, below] = [row.saturating_sub(1), row, (row + 1).min(height - 1)]
            .map(|row| &self.pixels[row * width..][..width]);
        let mut pixels = vec![Pixel::default(); width];
        simd::vectorized!({
            let mut columns = [softened_column([above, own, below], 0); 3];
            for (x, pixel) in pixels.iter_mut().enumerate() {
                columns = [
                    columns[1],
                    columns[2],
                    softened_column([above, own, below], (x + 1).min(width - 1)),
                ];
                let [coverage, others @ ..] = softened(columns);
                if coverage > 0.0 {
                    let per_coverage = 1.0 / coverage;
                    let [a, b, c, d, direct, ambient, highlight] = others.map(
                        #[inline(always)]
                        |sum| sum * per_coverage,
                    );
                    *pixel = Pixel {
                        coverage: coverage / 65535.0,
                        color: [a, b, c, d],
                        direct,
                        ambient,
                        highlight,
                    };
                }
            }
        });
        pixels
    }

    /// For each pixel of a row, how far what it shows is behind the pivot, in pixels. Where nothing
    /// is, that is vast.
    pub fn depths(&self, row: usize) -> &[f32] {
        &self.depths[row * self.view.size[0]..][..self.view.size[0]]
    }

    /// How far a point of the world is behind the pivot, in pixels.
    pub fn depth_of(&self, point: DVec3) -> f64 {
        self.view.from_world.transform_point3(point).z
    }

    /// How much of the light reaches each point of the world, from 0 to 1.
    pub fn light(&self) -> impl Fn(DVec3) -> f32 {
        |point| {
            self.shadows
                .light_at(self.shadows.from_world.transform_point3(point).as_vec3().into())
                .0
        }
    }
}

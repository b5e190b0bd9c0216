//! Snow, as balls on what is open to the sky. It is deepest in the middle of a broad, level ledge.
//! The numbers were chosen by eye.

use glam::{DVec3, Vec2};
use ifs_core::Random;

use super::band::Scenery;
use super::depth_map::DepthMap;
use super::pieces::Attractor;
use super::rods::Ball;
use crate::bounds::Bounds;
use crate::camera::Camera;

/// Cells of the view from above, to the figure's radius. Each may get a ball.
const CELLS: f64 = 130.0;

/// Between beads, in cells.
const GAP: f64 = 0.8;

/// The radius of a ball in the deepest snow, in cells.
const DEEPEST: f32 = 2.4;

/// Snow at one place is held up by what is within so many cells, unless that is steeper than this.
const SUPPORT: i32 = 2;
const STEEPEST: f32 = 1.9;

/// Balls stray from their cells' centres by up to half of this.
const SCATTER: f64 = 0.8;

/// A mound slopes at 45° where it is this many cells from the middle of its ledge.
const FLATNESS: f32 = 0.7;

/// `amount` is from 0 to 1.
pub(super) fn balls(attractor: &Attractor, bounds: Bounds, radius: f64, amount: f32) -> Vec<Ball> {
    let above = Camera {
        yaw: 0.0,
        pitch: 90.0,
        perspective: 0.0,
        pivot: DVec3::Y * bounds.center().y,
        radius,
    };
    let scale = CELLS / radius.max(bounds.length() / 2.0);
    let map =
        DepthMap::new(&above, bounds, scale, GAP, Scenery { attractor, ambient: None, balls: &[] });
    let (to_world, [width, height]) = (map.from_world.inverse(), map.size);
    let border = SUPPORT as usize;
    let cells =
        (border..height - border).flat_map(|y| (border..width - border).map(move |x| (x, y)));
    let ball = |(x, y): (usize, usize)| {
        let Ledge { support, depth, outwards } = ledge(&map, y * width + x)?;
        // A little snow lies only on the best ledges.
        let least_support = 0.62 - 0.5 * amount;
        let share = ((support - least_support) / (0.9 - least_support)).clamp(0.0, 1.0);
        let radius = DEEPEST * (amount * share).sqrt();
        // Off the grid, whose rows would show at print size.
        let place = to_world.transform_point3([x as f64, y as f64, 0.0].into()) * scale;
        let lot = Random::derive_seed(place.x.floor() as i64 as u64, place.z.floor() as i64 as u64);
        let [x, y] = [(x, lot % 64), (y, lot / 64 % 64)]
            .map(|(at, lot)| at as f64 + SCATTER * (lot as f64 / 63.0 - 0.5));
        let slope =
            to_world.transform_vector3([outwards.x, outwards.y, -FLATNESS].map(f64::from).into());
        (radius > 0.2).then(|| Ball {
            facing: slope.normalize().as_vec3(),
            center: to_world.transform_point3([x, y, f64::from(depth - 0.35 * radius)].into()),
            radius: f64::from(radius) / scale,
            rod: None,
            floor: f64::MIN,
        })
    };
    cells.filter_map(ball).collect()
}

/// What there is of a cell's surroundings that is about level with it.
struct Ledge {
    /// Its share of them.
    support: f32,
    /// Its mean.
    depth: f32,
    /// From its middle to the cell.
    outwards: Vec2,
}

fn ledge(map: &DepthMap, cell: usize) -> Option<Ledge> {
    let own = Some(map.cells[cell]).filter(|own| own.coverage > 0.0)?;
    let (own_depth, variance) = own.depth();
    let (mut count, mut support, mut sum, mut middle) = (0.0, 0.0, 0.0, Vec2::ZERO);
    for (x, y) in (-SUPPORT..=SUPPORT).flat_map(|y| (-SUPPORT..=SUPPORT).map(move |x| (x, y))) {
        let other = map.cells[cell.wrapping_add_signed((y * map.size[0] as i32 + x) as isize)];
        let (depth, allowed) =
            (other.depth().0, STEEPEST * (((x * x + y * y) as f32).sqrt() + 1.0));
        let weight =
            other.coverage * (2.0 - 2.0 * (depth - own_depth).abs() / allowed).clamp(0.0, 1.0);
        (count, support, sum) = (count + 1.0, support + weight, sum + weight * depth);
        middle += weight * Vec2::new(x as f32, y as f32);
    }
    // A cell that is partly on one bough and partly on another has its mean in mid-air.
    let certainty = (1.3 - variance.sqrt() / 8.0).clamp(0.0, 1.0) * (2.0 * own.coverage).min(1.0);
    Some(Ledge {
        support: certainty * support / count,
        depth: sum / support,
        outwards: -middle / support,
    })
}

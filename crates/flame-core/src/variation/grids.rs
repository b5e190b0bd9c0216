//! Variations that do something within each cell of a grid.

use std::f32::consts::{PI, TAU};

use super::blurs::cell_noise;
use super::formula::{Formula, Height, TINY, in_space, is_on, rare, whole};
use super::roots::{root_direction, root_radius};
use super::tiles::reach;
use crate::math::{
    Complex, above_floor, clamp, cos, ln, max, or_negated, pow, remainder, sin, tan, xy,
};

pub(super) const FORMULAS: &[Formula] = &[
    rare!(
        "bwraps7",
        [cellsize = 1.0, space = 0.0, gain = 2.0, inner_twist = 0.0, outer_twist = 0.0],
        |p, _| {
            let (center, radius) =
                (p.cell_middle(cellsize), 0.5 * cellsize / (1.0 + space * space));
            let (offset, bulge) = ((p - center) / radius, (gain * gain + 1e-6) * radius);
            let rim = if bulge > 2.0 { 1.0 } else { bulge / (0.25 * bulge * bulge + 1.0) };
            let bubbled = offset * (bulge / rim / (0.25 * (offset * bulge).radius_squared() + 1.0));
            let twist = inner_twist + (outer_twist - inner_twist) * bubbled.radius_squared();
            if offset.radius_squared() <= 1.0 {
                center + bubbled.turned(-twist) * radius
            } else {
                p
            }
        }
    ),
    rare!("gnarly", [cellsize = 1.0, twist = 1.0], |p, _| {
        let center = p.cell_middle(cellsize);
        let outwards = (p - center).radius_squared() / (0.25 * cellsize * cellsize);
        if outwards <= 1.0 { center + (p - center).turned(-twist * ln(outwards)) } else { p }
    }),
    rare!("boarders2", [c = 0.4, left = 0.65, right = 0.35], |p, step| {
        let center = xy(whole(p.x), whole(p.y));
        let goes_to_frame = step.dice.fraction() < c.abs() * (1.0 + right.abs());
        let push = if goes_to_frame { left.abs() / reach(p - center) } else { 0.0 };
        center + (p - center) * (c.abs() * (1.0 + push))
    }),
    rare!("shredlin", [xdistance = 1.0, xwidth = 0.5, ydistance = 1.0, ywidth = 0.5], |p, _| {
        xy(shredded(p.x, xdistance, xwidth), shredded(p.y, ydistance, ywidth))
    }),
    rare!("tile_hlp", [width = 1.0], |p, step| {
        let moves_back = cos(PI * remainder(p.x / width, 1.0)) < step.dice.signed();
        if moves_back { p - or_negated(p.x / width > 0.0, width) } else { p }
    }),
    rare!("hexes", [cellsize = 1.0, power = 1.0, rotate = 0.166, scale = 1.0], |p, _| {
        let offset = from_hexagons_middle(p / cellsize);
        let turned = offset.turned(-TAU * rotate);
        // Near the outline it follows the hexagon, so that it stays within it.
        let (before, after) = (hexagons_size(offset) + TINY, hexagons_size(turned) + TINY);
        let following = clamp((max(before, after) - 0.5) / 0.3, 0.0, 1.0);
        let stretch = scale * pow(before, power) * ((1.0 - following) / before + following / after);
        if cellsize == 0.0 { Complex::ZERO } else { p + (turned * stretch - offset) * cellsize }
    }),
    rare!(
        "waffle",
        [slices = 6.0, xthickness = 0.5, ythickness = 0.5, rotation = 0.0],
        |_, step| {
            let part = step.dice.below(5.0);
            let cell = xy(step.dice.below(slices), step.dice.below(slices));
            let (across, down) = (step.dice.fraction(), step.dice.fraction());
            // A cell's pit, two lines along its edges, and the two ridges beyond those.
            let within = if part == 0.0 {
                xy(across * xthickness, down * ythickness)
            } else if part == 1.0 {
                xy(across, ythickness)
            } else if part == 2.0 {
                xy(xthickness, down)
            } else if part == 3.0 {
                xy(across, ythickness + down * (1.0 - ythickness))
            } else {
                xy(xthickness + across * (1.0 - xthickness), down)
            };
            ((cell + within) / slices).turned(-rotation)
        }
    ),
    // Scales the point about the nearest of some sites that are strewn over the cells.
    rare!(
        "Voron",
        [k = 0.99, step = 0.25, num = 1.0, xseed = 3.0, yseed = 7.0],
        {
            let (most, seeds) =
                (clamp(whole(num), 1.0, 25.0), [xseed, yseed].map(|seed| whole(seed) as i32));
        },
        |p, _| {
            let site = nearest_site(p / step, most, seeds) * step;
            site + (p - site) * k
        }
    ),
    // Keeps the points on two arcs in each tile. The weight is the size of the tiles that are read.
    in_space!(
        "truchet",
        [
            extended = 0.0,
            exponent = 2.0,
            arc_width = 0.5,
            rotation = 0.0,
            size = 1.0,
            seed = 50.0,
            direct_color = 0.0,
        ],
        {
            let exponent = clamp(exponent, 0.001, 2.0);
            let half_width =
                0.5 * clamp(arc_width, 0.001, 1.0) * (pow(2.0, exponent.recip()) - 1.0);
        },
        |p, step| {
            let scaled = p.flat() * ((cos(rotation) + sin(rotation)) / step.weight);
            let within = xy(above_floor(scaled.x), above_floor(scaled.y));
            let is_mirrored = is_tile_mirrored(p.flat(), seed.abs().into(), is_on(extended));
            let across = if is_mirrored { 1.0 - within.x } else { within.x };
            let distance =
                |x: f32, y: f32| pow(pow(x, exponent) + pow(y, exponent), exponent.recip());
            let (first, second) =
                (distance(across, within.y), distance(1.0 - across, 1.0 - within.y));
            let [on_first, on_second] =
                [first, second].map(|radius| (radius - 0.5).abs() < half_width);
            if is_on(direct_color) && (on_first || on_second) {
                step.color = clamp(if on_second { 1.0 - second } else { first }, 0.0, 1.0);
            }
            let arcs = f32::from(u8::from(on_first) + u8::from(on_second));
            ((xy(p.x.floor(), p.y.floor()) + within) * (arcs * clamp(size, 0.001, 10.0)))
                .at_height(0.0)
        }
    )
    .with_height(Height::Carried)
    .unweighted(),
    // `boarders` on a grid of triangles, and then `julian`. The weight counts twice.
    rare!(
        "xtrb",
        [power = 2.0, radius = 1.0, width = 0.5, dist = 1.0, a = 1.0, b = 1.0],
        {
            let triangles = Triangles::new([a, b], radius);
        },
        |p, step| {
            let framed = triangles.framed(p, width, step.dice.fraction() < 1.0 - width * width);
            root_direction(framed, power, &mut step.dice)
                * (step.weight * root_radius(framed, power, dist))
        }
    ),
];

/// Each strip shrunk towards its middle.
#[inline(always)]
fn shredded(at: f32, period: f32, share: f32) -> f32 {
    let middle = period * ((at / period).trunc() + or_negated(at >= 0.0, 0.5));
    middle + share * (at - middle)
}

const ROOT_OF_THREE: f32 = 1.732_050_8;

/// In a honeycomb whose sides are 1 long. Its middles are two grids of rectangles.
#[inline(always)]
fn from_hexagons_middle(p: Complex) -> Complex {
    let from_grid = |p: Complex| {
        xy(p.x - 3.0 * whole(p.x / 3.0), p.y - ROOT_OF_THREE * whole(p.y / ROOT_OF_THREE))
    };
    let (one, other) = (from_grid(p), from_grid(p - xy(1.5, 0.5 * ROOT_OF_THREE)));
    if hexagons_size(one) <= hexagons_size(other) { one } else { other }
}

/// The side of the hexagon about the origin that `p` lies on.
#[inline(always)]
fn hexagons_size(p: Complex) -> f32 {
    let rise = p.y.abs() / ROOT_OF_THREE;
    rise + max(rise, p.x.abs())
}

/// Among up to `most` sites in each of the nine cells around `p`, whose sides are 1 long.
#[inline(never)]
fn nearest_site(p: Complex, most: f32, [x_seed, y_seed]: [i32; 2]) -> Complex {
    let (mut nearest, mut least) = (Complex::ZERO, f32::INFINITY);
    for around in 0..9 {
        let corner =
            xy(p.x.floor() + (around / 3 - 1) as f32, p.y.floor() + (around % 3 - 1) as f32);
        let noise = |[per_column, per_row]: [i32; 2], more: i32| {
            let key = per_column
                .wrapping_mul(corner.x as i32)
                .wrapping_add(per_row.wrapping_mul(corner.y as i32));
            cell_noise(key.wrapping_add(more), 0)
        };
        for index in 0..=(most * noise([19, 257], x_seed)) as i32 {
            let site = corner
                + xy(
                    noise([64, 15], x_seed.wrapping_add(index)),
                    noise([21, 33], y_seed.wrapping_add(index)),
                );
            if (site - p).radius_squared() < least {
                (nearest, least) = (site, (site - p).radius_squared());
            }
        }
    }
    nearest
}

/// Which way a Truchet tile lies: a hash of the nearest point of the unit grid.
#[inline(never)]
fn is_tile_mirrored(p: Complex, seed: f64, is_extended: bool) -> bool {
    const MOST_ROUNDS: f64 = 1000.0;
    let [column, row] = [p.x, p.y].map(|at| f64::from((at + 0.5).floor()));
    let hash = if seed == 0.0 || seed == 1.0 {
        seed
    } else if is_extended {
        let rounds = (column + row + column * row).abs().min(MOST_ROUNDS) as u32;
        let start = ((seed as u64 % 65_535) as u32 + rounds) % 65_535;
        let hash = (0..rounds).fold(start, |hash, _| (32_747 * hash + 12_345) % 65_535);
        if rounds == 0 { seed.floor() } else { hash.into() }
    } else {
        let unit = (0.375 / seed).sqrt();
        let (x, y) = (column * unit, row * unit);
        (32_747.0 * ((x + y + x * y + seed) * unit / 2.0) + 12_345.0) % 65_535.0
    };
    (hash % 2.0 >= 1.0) != is_extended
}

/// A tiling of the plane by one triangle, which has an inscribed circle about the origin.
#[derive(Clone, Copy)]
struct Triangles {
    radius: f32,
    /// The direction of the second side. The first is level.
    slant: Complex,
    /// Each side's share of the perimeter.
    shares: [f32; 3],
}

impl Triangles {
    fn new(angles: [f32; 2], radius: f32) -> Self {
        /// Brings an angle of 1 to about 60 degrees.
        const NUDGE: f32 = 0.047;
        let [corner, slant] = angles.map(|angle| angle + NUDGE);
        let tangents = [PI - corner - slant, corner, slant].map(|angle| tan(0.5 * angle));
        let total: f32 = tangents.iter().sum();
        let shares = tangents.map(|tangent| 0.5 * (1.0 - tangent / total));
        Self { radius, slant: Complex::at_angle(slant), shares }
    }

    /// `p` moved into the shrunken middle of its triangle, or else into the frame around that.
    #[inline(never)]
    fn framed(self, p: Complex, width: f32, goes_to_frame: bool) -> Complex {
        let Self { radius, slant, shares } = self;
        // Barycentric coordinates: each is 0 on one side, and they add up to 1.
        let across = [p.y, p.x * slant.y - p.y * slant.x];
        let [u, v] = [0, 1].map(|side| above_floor((across[side] / radius + 1.0) * shares[side]));
        let (facing, old) = if u + v < 1.0 {
            (1.0, [u, v, 1.0 - u - v])
        } else {
            (-1.0, [1.0 - u, 1.0 - v, u + v - 1.0])
        };
        let distance = |side: usize| old[side] * radius / shares[side];
        let mut sides = [0, 1, 2];
        sides.sort_by(|&one, &other| distance(one).total_cmp(&distance(other)));
        let [near, middle, far] = sides;

        let mut new = old.map(|part| width * part);
        if goes_to_frame {
            let ratio = distance(near) / distance(middle) / 3.0;
            new[near] = (1.0 - width) * old[near] + width * ratio;
            new[middle] = (1.0 - width) * old[middle]
                + width * (1.0 - ratio) * shares[middle] / (1.0 - shares[near]);
        }
        new[far] = 1.0 - new[near] - new[middle];
        let [y, oblique] = [0, 1]
            .map(|side| across[side] + facing * (new[side] - old[side]) * radius / shares[side]);
        xy((oblique + y * slant.x) / slant.y, y)
    }
}

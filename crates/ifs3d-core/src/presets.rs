//! The built-in systems.

use glam::DVec3;

use crate::map::{Map, Parts};
use crate::system::System;

type Preset = (&'static str, fn() -> Vec<Map>);

const PRESETS: [Preset; 9] = [
    ("fir", fir),
    ("fern", fern),
    ("pyramid", pyramid),
    ("sponge", sponge),
    ("tetrahedron", tetrahedron),
    ("octahedron", octahedron),
    ("dodecahedron", dodecahedron),
    ("romanesco", romanesco),
    ("oak", oak),
];

impl System {
    /// The built-in system with this name.
    pub fn preset(name: &str) -> Option<Self> {
        Self::new(PRESETS.iter().find(|(own, _)| *own == name)?.1()).ok()
    }

    /// The names of the built-in systems.
    pub fn preset_names() -> impl Iterator<Item = &'static str> {
        PRESETS.into_iter().map(|(name, _)| name)
    }
}

fn part(name: &str, scale: [f64; 3], rotate: [f64; 3], translate: [f64; 3]) -> Map {
    let [scale, rotate, translate] = [scale, rotate, translate].map(DVec3::from);
    Map::from_parts(Parts { scale, rotate, translate }).with_name(name)
}

/// One high, with its foot at the origin. Each bough is the whole tree laid on its side and pressed
/// flat, with a smaller spray to either side of it. All was chosen by eye.
fn fir() -> Vec<Map> {
    /// Each bough's length, its droop and its bearing in degrees, and its height.
    const BOUGHS: [[f64; 4]; 5] = [
        [0.325, 14.0, 0.0, 0.21],
        [0.315, 10.0, 78.0, 0.195],
        [0.33, 16.0, 141.0, 0.225],
        [0.305, 11.0, 219.0, 0.2],
        [0.325, 15.0, 286.0, 0.215],
    ];
    /// Each part's name, its size against the bough's, its turn from it, and how far out it starts.
    const PARTS: [(&str, f64, f64, f64); 3] =
        [("bough", 1.0, 0.0, 0.09), ("left", 0.7, -40.0, 0.165), ("right", 0.66, 43.0, 0.175)];
    let mut maps = vec![
        part("trunk", [0.045, 0.5, 0.045], [0.0; 3], [0.0; 3]),
        part("top", [0.915; 3], [0.0, 100.0, 0.0], [0.0, 0.085, 0.0]),
    ];
    let rounded = |value: f64| (value * 1000.0).round() / 1000.0;
    for (number, [length, droop, bearing, height]) in (1..).zip(BOUGHS) {
        let (x, z) = libm::sincos(bearing.to_radians());
        for (name, size, turn, start) in PARTS {
            let sinking = (start - PARTS[0].3) * libm::tan(droop.to_radians());
            maps.push(part(
                &format!("{name}-{number}"),
                [0.19, length, 0.1].map(|side| rounded(side * size)),
                [90.0 + droop + (turn / 10.0).abs().round(), bearing + turn, 0.0],
                [start * x, height - sinking, start * z].map(rounded),
            ));
        }
    }
    maps
}

/// Barnsley's, with a frond that bows towards the viewer and leaves that lift out of its plane.
fn fern() -> Vec<Map> {
    vec![
        part("stem", [0.0, 0.17, 0.0], [0.0; 3], [0.0; 3]),
        part("frond", [0.86; 3], [4.0, 1.5, -2.2], [0.0, 1.5, 0.0]),
        part("left", [0.2, 0.35, 0.25], [-8.0, 10.0, 64.0], [0.0, 1.5, 0.0]),
        part("right", [-0.2, 0.36, -0.25], [-8.0, -10.0, -62.0], [0.0, 0.8, 0.0]),
    ]
}

/// Copies of one size, each drawn towards one of some points.
fn towards(ratio: f64, points: impl IntoIterator<Item = [f64; 3]>) -> Vec<Map> {
    let map = |point: [f64; 3]| {
        let translate = DVec3::from(point) * (1.0 - ratio);
        Map::from_parts(Parts { scale: DVec3::splat(ratio), rotate: DVec3::ZERO, translate })
    };
    points.into_iter().map(map).collect()
}

/// Sierpiński's, on a square base.
fn pyramid() -> Vec<Map> {
    let base = [[-0.5, 0.0, -0.5], [0.5, 0.0, -0.5], [0.5, 0.0, 0.5], [-0.5, 0.0, 0.5]];
    towards(0.5, [[0.0, 0.8, 0.0]].into_iter().chain(base))
}

/// The points of a cube of 3 × 3 × 3 that are kept, by how many of their coordinates are 0.
fn cube(keeps: fn(usize) -> bool) -> impl Iterator<Item = [f64; 3]> {
    let point =
        |index: i32| [index % 3, index / 3 % 3, index / 9].map(|at| f64::from(at - 1) / 2.0);
    (0..27).map(point).filter(move |point| keeps(point.iter().filter(|at| **at == 0.0).count()))
}

/// Menger's.
fn sponge() -> Vec<Map> {
    towards(1.0 / 3.0, cube(|zeros| zeros < 2))
}

fn tetrahedron() -> Vec<Map> {
    let (inradius, height) = ((1.0_f64 / 12.0).sqrt(), (2.0_f64 / 3.0).sqrt());
    let base = [[-0.5, 0.0, -inradius], [0.5, 0.0, -inradius], [0.0, 0.0, 2.0 * inradius]];
    towards(0.5, [[0.0, height, 0.0]].into_iter().chain(base))
}

fn octahedron() -> Vec<Map> {
    towards(0.5, cube(|zeros| zeros == 2))
}

/// A copy in each corner, as large as it can be without overlapping.
fn dodecahedron() -> Vec<Map> {
    let golden = (1.0 + 5.0_f64.sqrt()) / 2.0;
    let rectangles =
        [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]].into_iter().flat_map(|[a, b]| {
            let (short, long) = (a / golden / 2.0, b * golden / 2.0);
            [[0.0, short, long], [short, long, 0.0], [long, 0.0, short]]
        });
    towards(1.0 / (2.0 + golden), cube(|zeros| zeros == 0).chain(rectangles))
}

/// Each floret is a golden angle round from the last, and a little smaller.
fn romanesco() -> Vec<Map> {
    vec![
        part("spiral", [0.985; 3], [0.0, 137.5, 0.0], [0.0, 0.015, 0.0]),
        part("floret", [0.25; 3], [58.0, 0.0, 0.0], [0.0, 0.0, 0.45]),
    ]
}

fn oak() -> Vec<Map> {
    vec![
        part("trunk", [0.04, 0.45, 0.04], [0.0; 3], [0.0; 3]),
        part("crown", [0.58; 3], [10.0, 100.0, 0.0], [0.0, 0.42, 0.0]),
        part("limb-1", [0.56; 3], [50.0, 0.0, 0.0], [0.0, 0.3, 0.0]),
        part("limb-2", [0.53; 3], [44.0, 125.0, 0.0], [0.0, 0.39, 0.0]),
        part("limb-3", [0.55; 3], [52.0, 235.0, 0.0], [0.0, 0.35, 0.0]),
    ]
}

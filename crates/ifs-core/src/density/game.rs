//! Clouds straight from a chaos game, for the few systems whose clouds cannot be made from others.
//!
//! A map that stretches, and is applied many times in a row, magnifies what a cloud lost within its
//! cells faster than finer clouds put it back. The points of a game are not merged, so they have
//! nothing to lose. Their error is grain, which the branches spread thin: each draws the whole cloud
//! however little it weighs.

use kurbo::{Point, Rect};

use super::cloud::{Block, Cloud, LANES, Region, TILE_SIDE, Tile, union};
use super::seed::walk;
use super::tag::Tag;
use super::tree::Tree;

/// Finding a point and its tile takes about as long as plotting this many. Measured.
pub(super) const PLAYING_WORK: f64 = 50.0;

/// Smaller clouds have too few of the rare long runs that reach the outskirts. By trial.
pub(super) const LEAST_TOP_OF_A_GAME: usize = 18;

/// As many as in a full tile and a full region of any other cloud.
const TILE_POINTS: usize = TILE_SIDE * TILE_SIDE;
const REGION_POINTS: usize = 16 * TILE_POINTS;

/// Points that fly further than this many times the figure's size are lost.
const FURTHEST: f64 = 1e4;

type Visit = ([f32; 2], Tag);

/// A level has a point for each cell that its grid would have.
pub(super) fn points_at(level: usize) -> usize {
    1 << level
}

/// Each level has a game of its own, so that its error is independent of the others'.
pub(super) fn cloud_at(tree: &Tree, level: usize, is_tagged: bool) -> Cloud {
    let is_near = |(point, _): &(Point, Tag)| point.to_vec2().hypot2() < FURTHEST * FURTHEST;
    let visits = walk(tree, level as u64 + 1).take(points_at(level)).filter(is_near);
    let mut visits: Vec<_> =
        visits.map(|(point, tag)| ([point.x as f32, point.y as f32], tag)).collect();
    sort_by_place(&mut visits);
    let mass = (points_at(level) as f32).recip();
    Cloud::new(visits.chunks(REGION_POINTS).map(|visits| region(visits, mass, is_tagged)).collect())
}

/// Splits the points across their longer side, again and again, as a k-d tree does. Each tile's and
/// each region's worth of them then lie together.
fn sort_by_place(visits: &mut [Visit]) {
    if visits.len() > TILE_POINTS {
        let size = bounds(visits).size();
        let (axis, middle) =
            (usize::from(size.height > size.width), visits.len().next_power_of_two() / 2);
        visits.select_nth_unstable_by(middle, |one, other| one.0[axis].total_cmp(&other.0[axis]));
        let (first, second) = visits.split_at_mut(middle);
        sort_by_place(first);
        sort_by_place(second);
    }
}

fn region(visits: &[Visit], mass: f32, is_tagged: bool) -> Region {
    let mut region = Region::default();
    for tile in visits.chunks(TILE_POINTS) {
        let first = region.blocks.len();
        for lanes in tile.chunks(LANES) {
            let visit = |lane: usize| lanes.get(lane).unwrap_or(&lanes[0]);
            let [x, y] = [0, 1].map(|axis| std::array::from_fn(|lane| visit(lane).0[axis]));
            let mass = std::array::from_fn(|lane| if lane < lanes.len() { mass } else { 0.0 });
            region.blocks.push(Block { x, y, mass });
            region.tags.extend(is_tagged.then(|| std::array::from_fn(|lane| visit(lane).1)));
        }
        region.tiles.push(Tile { bounds: bounds(tile), blocks: first..region.blocks.len() });
    }
    Region { bounds: union(region.tiles.iter().map(|tile| tile.bounds)), ..region }
}

fn bounds(visits: &[Visit]) -> Rect {
    let (mut low, mut high) = ([f32::MAX; 2], [f32::MIN; 2]);
    for (place, _) in visits {
        low = [low[0].min(place[0]), low[1].min(place[1])];
        high = [high[0].max(place[0]), high[1].max(place[1])];
    }
    Rect::new(low[0].into(), low[1].into(), high[0].into(), high[1].into())
}

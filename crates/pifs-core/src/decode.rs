//! Decoding a picture, or only a part of it at a cost that goes by that part.
//!
//! The whole is decoded only up to the *base*: the most doublings that fit in the pixels allowed.
//! Each pixel of the part is then [followed](crate::channel::Channel::follow) back to there, one map for each
//! doubling. That gives the very values that the whole would have.

use std::collections::HashMap;

use rayon::prelude::*;

use crate::channel::plane_size;
use crate::pifs::{Pifs, doubled};
use crate::pixels::{Kind, Pixels};
use crate::plane::Plane;

/// After so many rounds no start has left a trace: 255 × 0.9⁶⁰ is under half a level.
const DEEPEST: f64 = 60.0;

/// A rectangle of a decoded picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    /// How many times the picture's size is doubled, from −1.
    pub doublings: i32,
    /// Its first column and row there. Both are even.
    pub corner: [usize; 2],
    /// Its width and height. It lies inside the picture. Where its edge is not the picture's, the
    /// colours of the outermost pixels are a little off.
    pub size: [usize; 2],
    /// No more than about so many pixels are decoded on the way, unless the picture has more at
    /// half its size.
    pub most_pixels: usize,
}

impl Pifs {
    /// The picture that the maps lead to.
    pub fn picture(&self, doublings: i32) -> Pixels {
        self.part(self.whole(doublings))
    }

    /// What `start`, which has the [size for the doublings](Self::size_at), becomes when the maps
    /// are applied `depth` times. Between whole depths one picture fades into the next.
    pub fn applied_to(&self, start: &Pixels, depth: f64, doublings: i32) -> Pixels {
        self.part_applied_to(&|_| start.clone(), depth, self.whole(doublings))
    }

    fn whole(&self, doublings: i32) -> Part {
        Part { doublings, corner: [0, 0], size: self.size_at(doublings), most_pixels: usize::MAX }
    }

    /// A part of [`Pifs::picture`].
    pub fn part(&self, part: Part) -> Pixels {
        let base = part.base(plane_size(Kind::Luma, self.size));
        let planes = self.channels.par_iter().map(|channel| {
            let (whole, steps) = (channel.attractor(base), (part.doublings - base) as usize);
            let value =
                |x, y| channel.follow([x, y], part.doublings, steps, &|x, y| whole.at(x, y));
            (channel.kind, part.plane(channel.kind, self.size, value))
        });
        Pixels::of_planes(part.size, &planes.collect::<Vec<_>>())
    }

    /// A part of [`Pifs::applied_to`]. `start` gives the whole start for a number of doublings.
    pub fn part_applied_to(&self, start: &dyn Fn(i32) -> Pixels, depth: f64, part: Part) -> Pixels {
        let depth = depth.clamp(0.0, DEEPEST);
        let mut starts = Starts { make: start, made: HashMap::new() };
        let mut planes = Vec::new();
        for kind in Kind::all(true, true) {
            let mut growth = Growth { pifs: self, kind, part, whole: None };
            let mut plane = growth.at(depth as usize, &mut starts);
            if depth.fract() > 0.0 {
                plane.fade_to(&growth.at(depth as usize + 1, &mut starts), depth.fract() as f32);
            }
            planes.push((kind, plane));
        }
        Pixels::of_planes(part.size, &planes)
    }
}

impl Part {
    /// The most doublings, up to its own, that leave something of this size within the pixels allowed.
    fn base(self, [width, height]: [usize; 2]) -> i32 {
        let fits = |&doublings: &i32| {
            (width as u128 * height as u128) << (2 * doublings) <= self.most_pixels as u128
        };
        (0..=self.doublings).take_while(fits).last().unwrap_or(-1)
    }

    /// Its share of a channel, given the values of that channel's whole plane.
    fn plane(
        self,
        kind: Kind,
        picture: [usize; 2],
        value: impl Fn(usize, usize) -> f32 + Sync,
    ) -> Plane {
        let whole = doubled(plane_size(kind, picture), self.doublings);
        let (mut corner, mut size) = (self.corner, self.size);
        if kind.is_halved() {
            corner = corner.map(|at| at / 2);
            // The last pixel is blended with the one beyond it.
            size = [0, 1].map(|axis| (size[axis] / 2 + 1).min(whole[axis] - corner[axis]));
        }
        let mut values = vec![0.0; size[0] * size[1]];
        values.par_chunks_mut(size[0]).enumerate().for_each(|(y, row)| {
            for (x, own) in row.iter_mut().enumerate() {
                *own = value(corner[0] + x, corner[1] + y);
            }
        });
        Plane { size, values }
    }
}

/// The start at each size that has been wanted.
struct Starts<'a> {
    make: &'a dyn Fn(i32) -> Pixels,
    made: HashMap<i32, Pixels>,
}

impl Starts<'_> {
    fn at(&mut self, doublings: i32) -> &Pixels {
        self.made.entry(doublings).or_insert_with(|| (self.make)(doublings))
    }
}

/// One channel of a part, as the maps are applied more and more times.
struct Growth<'a> {
    pifs: &'a Pifs,
    kind: Kind,
    part: Part,
    /// The whole plane at the base, and how many times they have been applied to it.
    whole: Option<(Plane, usize)>,
}

impl Growth<'_> {
    /// `depth` must not be less than the last time.
    fn at(&mut self, depth: usize, starts: &mut Starts<'_>) -> Plane {
        let Self { pifs, kind, part, .. } = *self;
        let channel = pifs.channels.iter().find(|channel| channel.kind == kind);
        if channel.is_none() && depth > 0 {
            // A channel that the picture lacks is flat: grey, or opaque.
            let level = Pixels::new([1, 1], vec![[255; 4]]).level(kind, 0, 0);
            return part.plane(kind, pifs.size, |_, _| level);
        }
        let base = part.base(plane_size(Kind::Luma, pifs.size));
        let steps = depth.min((part.doublings - base) as usize);
        let followed = |source: &(dyn Fn(usize, usize) -> f32 + Sync)| {
            part.plane(kind, pifs.size, |x, y| match channel {
                Some(channel) => channel.follow([x, y], part.doublings, steps, &source),
                None => source(x, y),
            })
        };

        let reached = part.doublings - steps as i32;
        if reached > base {
            // The maps lead back to the start itself, at a size that may be too large to make. A
            // pixel of a halved channel is one of the picture at half the size.
            let wanted = reached - i32::from(kind.is_halved());
            let made = wanted.min(part.base(pifs.size));
            let (start, surplus) = (starts.at(made), wanted - made);
            return followed(&|x, y| start.level(kind, x >> surplus, y >> surplus));
        }
        let size = doubled(plane_size(kind, pifs.size), base);
        let (whole, done) =
            self.whole.get_or_insert_with(|| (starts.at(base).plane(kind, size), 0));
        while let Some(channel) = channel.filter(|_| *done < depth - steps) {
            *whole = channel.applied_to(whole);
            *done += 1;
        }
        followed(&|x, y| whole.at(x, y))
    }
}

//! A scene as it is once read, or one shot of a film, and its frame at any time.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use kurbo::{Affine, Rect, Shape, Size};

use super::transition::{Transition, mask_of};
use crate::frame::{Color, Element, Frame, Group, Item};
use crate::layers::{Handles, Layer, LayerInfo, Stage, frame_of};
use crate::time::{Looping, Timeline, Track};

/// Times that are closer than this many seconds are the same.
const ROUNDING: f64 = 1e-8;

/// A background, any shots, and layers over those.
pub(super) struct Reel {
    pub stage: Stage,
    /// A shot with none has the film's.
    pub background: Option<Track<Vec<Color>>>,
    pub shots: Vec<Shot>,
    pub layers: Vec<Layer>,
    /// In order, after 0, and those of the shots too.
    pub sample_times: Vec<f64>,
    /// Likewise, from 0.
    pub keyframe_times: Vec<f64>,
    /// Of all that decides its pictures, but for its shots and its length.
    pub own_fingerprint: u64,
    /// What its own layers draw, if they never change.
    pub still_items: Option<Vec<Item>>,
}

/// One shot of a film.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShotInfo {
    /// Its `name`.
    pub name: Option<String>,
    /// Its `file`, as it is written.
    pub file: Option<String>,
    /// When it begins, in seconds.
    pub start: f64,
    /// How long it lasts.
    pub duration: f64,
    /// The name of its `transition`, and how long that takes.
    pub transition: Option<(&'static str, f64)>,
}

pub(super) struct Shot {
    pub info: ShotInfo,
    pub transition: Option<Transition>,
    pub reel: Reel,
    /// Of all that decides its pictures.
    pub fingerprint: u64,
    /// Whether they depend on when it starts, as they do if it listens to the sound.
    pub follows_film: bool,
    /// The number that its first layer has among the film's.
    pub first_layer: usize,
}

/// A time within one shot.
#[derive(Clone, Copy)]
pub(super) struct Moment {
    pub shot: usize,
    /// From the shot's start.
    pub time: f64,
    pub has_transition: bool,
}

pub(super) fn digest(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

impl Reel {
    /// `None` if it is no film.
    pub(super) fn moment(&self, time: f64) -> Option<Moment> {
        let reached = self.shots.partition_point(|shot| shot.info.start <= time + ROUNDING);
        let shot = reached.checked_sub(1)?;
        Some(Moment {
            shot,
            time: self.on_a_frame(time - self.shots[shot].info.start),
            has_transition: true,
        })
    }

    /// The very time that a frame has in a scene of its own, if that is all but this.
    fn on_a_frame(&self, time: f64) -> f64 {
        let frame = (time * self.stage.timeline.fps).round() / self.stage.timeline.fps;
        if (frame - time).abs() < ROUNDING { frame.abs() } else { time }
    }

    /// `beneath` is the background of the film that it is a shot of.
    pub(super) fn frame(&self, time: f64, moment: Option<Moment>, beneath: &[Color]) -> Frame {
        let background =
            self.background.as_ref().map_or_else(|| beneath.into(), |own| own.at(time));
        let mut frame = frame_of(&self.layers, background, self.stage, time);
        let Some(moment) = moment else { return frame };
        let above = std::mem::take(&mut frame.items);
        let shot = &self.shots[moment.shot];
        let mut picture = shot.frame(moment.time, &frame);
        if let Some((transition, before)) = self.transition_at(moment) {
            let old =
                before.map_or_else(|| frame.clone(), |(before, time)| before.frame(time, &frame));
            let progress = moment.time / transition.seconds;
            picture = transition.manner.between(old, picture, progress, self.all_layers().len());
        }
        picture.items.extend(above);
        picture
    }

    /// The transition that is under way, and the shot that runs on beneath it, with that one's time.
    fn transition_at(&self, moment: Moment) -> Option<(Transition, Option<(&Shot, f64)>)> {
        let own = self.shots[moment.shot].transition.filter(|_| moment.has_transition);
        let transition = own.filter(|own| moment.time < own.seconds - ROUNDING)?;
        let goes_round = self.stage.timeline.looping == Looping::Forever;
        let before = self.shots[..moment.shot].last().or(self.shots.last().filter(|_| goes_round));
        Some((
            transition,
            before.map(|shot| (shot, self.on_a_frame(shot.info.duration + moment.time))),
        ))
    }

    /// A hash of all that decides the frame. It stays the same when other shots change.
    pub(super) fn picture_id(&self, time: f64, moment: Moment) -> u64 {
        let clock = (
            time.to_bits(),
            self.stage.timeline.end().to_bits(),
            self.stage.timeline.looping as u8,
        );
        let of_shot = |(shot, time): (&Shot, f64)| {
            (shot.fingerprint, time.to_bits(), shot.follows_film.then_some(clock))
        };
        let transition = self
            .transition_at(moment)
            .map(|(own, before)| (own.manner, own.seconds.to_bits(), before.map(of_shot)));
        let own = frame_of(&self.layers, Vec::new(), self.stage, time).items;
        let is_still = self.still_items.as_ref() == Some(&own)
            && self.background.as_ref().is_none_or(Track::is_constant);
        digest((
            self.own_fingerprint,
            (!is_still).then_some(clock),
            of_shot((&self.shots[moment.shot], moment.time)),
            transition,
        ))
    }

    /// Its own, and then those of each shot.
    pub(super) fn all_layers(&self) -> Vec<&LayerInfo> {
        let of_shots = self.shots.iter().flat_map(|shot| shot.reel.all_layers());
        self.layers.iter().map(|layer| &layer.info).chain(of_shots).collect()
    }

    /// `beneath` says so of the film's background.
    pub(super) fn is_opaque(&self, beneath: bool) -> bool {
        let is_opaque =
            |track: &Track<Vec<Color>>| track.extremes().flatten().all(|color| color.alpha == 1.0);
        let own = self.background.as_ref().map_or(beneath, is_opaque);
        let shows = self.shots.first().is_none_or(|first| first.transition.is_some());
        (own || !shows) && self.shots.iter().all(|shot| shot.reel.is_opaque(own))
    }
}

impl Shot {
    pub(super) fn timeline(&self) -> Timeline {
        self.reel.stage.timeline
    }

    /// From its own pixels to those of a film of this size, in whose middle it lies.
    fn to_film(&self, [width, height]: [u32; 2]) -> Affine {
        let margin =
            (Size::new(width.into(), height.into()) - self.reel.stage.canvas).to_vec2() / 2.0;
        Affine::translate(margin.floor())
    }

    /// `film` is the film's frame with nothing on its background.
    fn frame(&self, time: f64, film: &Frame) -> Frame {
        let mut frame = self.reel.frame(time, self.reel.moment(time), &film.background);
        frame.items.iter_mut().for_each(|item| item.layer += self.first_layer);
        if frame.size != film.size {
            let own: Rect = self.reel.stage.canvas.to_rect();
            let (transform, mask) = (self.to_film(film.size), Some(mask_of(own.to_path(1.0))));
            let fitted = Group { transform, mask, ..Group::new(frame.items) };
            (frame.items, frame.size) =
                (vec![Item::new(self.first_layer, Element::Group(fitted))], film.size);
        }
        frame
    }

    pub(super) fn handles_of(&self, layer: usize, time: f64, film: [u32; 2]) -> Option<Handles> {
        Some(self.reel.layers.get(layer)?.handles(time, self.to_film(film)))
    }
}

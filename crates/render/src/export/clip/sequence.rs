//! Clips and sequences of files: reading one as a clip, and telling whether a frame is a clip's.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use super::folder::Folder;
use super::{Clip, FRAME_RATES, Source};
use crate::error::Error;
use crate::export::stamp::{Stamp, UNKNOWN_RENDER};
use crate::remedy::Remedy;

impl Clip<'_> {
    /// The numbered PNGs in a folder, or those that match a pattern such as `f_%04d.png`. Fails,
    /// naming them, if any are missing or do not belong with the rest.
    ///
    /// Frames that Fernfall wrote know their frame rate; for others, `fps` is needed.
    pub fn of_folder(path: &Path, fps: Option<f64>) -> Result<Self, Error> {
        let folder = Folder::open(path)?;
        let fps =
            fps.or(folder.stamp.map(|stamp| stamp.fps)).filter(|fps| FRAME_RATES.contains(fps));
        Ok(Self {
            size: folder.size,
            is_opaque: folder.is_opaque,
            fps: fps.ok_or_else(|| {
                Remedy::GiveFrameRate.error("these frames need a frame rate from 0.01 to 1000")
            })?,
            plays_once: folder.stamp.is_some_and(|stamp| stamp.plays_once),
            rounds: folder.stamp.and_then(|stamp| stamp.rounds),
            first: 0,
            cover: None,
            audio: None,
            frames: 0..folder.len(),
            total: folder.len(),
            source: Source::Folder(folder),
        })
    }

    /// What frame `number` of a sequence says about itself.
    pub(in crate::export) fn stamp(&self, number: usize) -> Stamp {
        Stamp {
            render: self.fingerprint(),
            number,
            total: self.total,
            fps: self.fps,
            plays_once: self.plays_once,
            rounds: self.rounds.filter(|_| !self.plays_once),
            bounces: self.bounces(),
            is_key: self.key_frames().map(|frames| frames.contains(&number)),
            picture: self.picture_id(number),
        }
    }

    /// For a frame of a film, a hash of what decides its pixels alone.
    fn picture_id(&self, number: usize) -> Option<u64> {
        let Source::Scene(renderer) = &self.source else { return None };
        let (own, mut hasher) =
            (renderer.scene.picture_id(self.time_of(number)?)?, DefaultHasher::new());
        (env!("CARGO_PKG_VERSION"), own, renderer.quality, &renderer.hidden).hash(&mut hasher);
        Some(hasher.finish())
    }

    /// Whether a frame that has this clip's stamp is sure to have its pixels too.
    pub(in crate::export) fn can_resume(&self) -> bool {
        match &self.source {
            Source::Scene(_) | Source::Moment(..) => true,
            Source::Folder(folder) => {
                folder.stamp.is_some_and(|stamp| stamp.render != UNKNOWN_RENDER)
            }
            Source::Function(_) | Source::Reduced(..) => false,
        }
    }

    /// A hash of what decides the pixels.
    fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (env!("CARGO_PKG_VERSION"), self.first).hash(&mut hasher);
        match &self.source {
            Source::Scene(renderer) => {
                (renderer.scene.fingerprint(), renderer.quality, &renderer.hidden)
                    .hash(&mut hasher);
            }
            Source::Moment(renderer, time) => {
                (renderer.scene.fingerprint(), renderer.quality, time.to_bits()).hash(&mut hasher);
            }
            Source::Folder(folder) => match folder.stamp.map(|stamp| stamp.render) {
                Some(UNKNOWN_RENDER) => return UNKNOWN_RENDER,
                render => render.hash(&mut hasher),
            },
            Source::Function(_) | Source::Reduced(..) => return UNKNOWN_RENDER,
        }
        hasher.finish()
    }
}

//! Pictures and sound that are kept from one load of a scene to the next.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use extras::{Listening, Refusal};
use picture::{Picture, Problem};
use typeset::Face;

/// The pictures used longest ago are dropped when the files kept have more bytes than this, or are
/// more than so many.
const MOST_BYTES: usize = 256 << 20;
const MOST_PICTURES: usize = 64;

/// Decoded pictures and the latest sound, by their files' contents. An editor's [`Files`](crate::Files) has one, so that
/// a photograph is not decoded again for each edit.
#[derive(Default)]
pub struct Decoded {
    pictures: Mutex<VecDeque<(Vec<u8>, Arc<Reading>)>>,
    /// With a hash of its file.
    sound: Mutex<Option<(u64, Arc<Listening>)>>,
}

/// All that reading one file gives.
pub(crate) struct Reading {
    pub picture: Picture,
    pub warnings: Vec<Problem>,
    /// The fonts of an SVG's text.
    pub faces: Vec<Arc<Face>>,
    /// The picture as its maps make it, once those have been found.
    pub fractal: OnceLock<Picture>,
}

impl Decoded {
    pub(crate) fn get_or_listen(
        &self,
        digest: u64,
        listen: impl FnOnce() -> Result<Arc<Listening>, Refusal>,
    ) -> Result<Arc<Listening>, Refusal> {
        let mut kept = self.sound.lock().unwrap_or_else(PoisonError::into_inner);
        let known = kept.clone().filter(|(own, _)| *own == digest).map(|(_, heard)| heard);
        let heard = known.map_or_else(listen, Ok)?;
        *kept = Some((digest, Arc::clone(&heard)));
        Ok(heard)
    }

    pub(crate) fn get_or_read(
        &self,
        file: Vec<u8>,
        read: impl FnOnce(Vec<u8>) -> Result<Reading, Problem>,
    ) -> Result<Arc<Reading>, Problem> {
        let lock = || self.pictures.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().iter().find(|(own, _)| *own == file).map(|(_, known)| known.clone());
        // Not under the lock, since decoding hands work to other threads, which may be waiting for it.
        let reading = known.map_or_else(|| read(file.clone()).map(Arc::new), Ok)?;
        let mut kept = lock();
        kept.retain(|(own, _)| *own != file);
        kept.push_front((file, reading.clone()));
        kept.truncate(MOST_PICTURES);
        while kept.len() > 1 && kept.iter().map(|(own, _)| own.len()).sum::<usize>() > MOST_BYTES {
            kept.pop_back();
        }
        Ok(reading)
    }
}

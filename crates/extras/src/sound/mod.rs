//! Listening to a sound file: how loud each band is at each time, and when each hit falls.
//!
//! The sound is cut into *slices*, one every hundredth of a second, and each slice's spectrum is
//! gathered into *bands* of a quarter of an octave. Only those are kept.

mod grid;

#[cfg(feature = "built-in")]
mod decode;
#[cfg(feature = "built-in")]
mod onsets;
#[cfg(feature = "built-in")]
mod spectrum;

mod listening;

use crate::delegate::Refusal;
pub use listening::Listening;

pub(crate) const TASK: &str = "listening to sound";

/// Listens to the bytes of an MP3, WAV, FLAC, Ogg Vorbis or AAC file.
#[cfg(feature = "built-in")]
pub fn listen(file: Vec<u8>) -> Result<Listening, Refusal> {
    let mut spectra = None;
    decode::decode(file, |samples, rate| {
        spectra.get_or_insert_with(|| spectrum::Spectra::new(rate)).add(samples)
    })?;
    let (slices, seconds) = spectra.ok_or_else(decode::unreadable)?.finish();
    let onsets = onsets::onsets(&slices);
    Ok(Listening::new(slices, onsets, seconds))
}

/// Listens to the bytes of an MP3, WAV, FLAC, Ogg Vorbis or AAC file.
#[cfg(not(feature = "built-in"))]
pub fn listen(file: Vec<u8>) -> Result<Listening, Refusal> {
    crate::delegate::ask(TASK, &file)
}

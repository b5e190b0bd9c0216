//! Finding the best quality that fits in a number of bytes, by encoding without keeping the bytes.

use std::io::{self, Write};

use super::encoder::Encoder;
use super::quality;
use crate::error::Error;
use crate::remedy::Remedy;

/// The best quality up to `most` that takes no more than `limit` bytes.
///
/// It is a binary search, so it takes size to grow with quality. Where that is not quite so, a
/// better quality may be missed, but the one returned has been seen to fit.
pub(super) fn best_quality(encoder: &Encoder<'_>, limit: u64, most: u8) -> Result<u8, Error> {
    const NONE: u8 = quality::LOWEST - 1;
    if size_within(encoder, most, limit)?.is_some() {
        return Ok(most);
    }
    let (mut fits, mut too_large) = (NONE, most);
    while too_large - fits > 1 {
        let middle = u8::midpoint(fits, too_large);
        if size_within(encoder, middle, limit)?.is_some() {
            fits = middle;
        } else {
            too_large = middle;
        }
    }
    if fits == NONE {
        let least = size_within(encoder, quality::LOWEST, u64::MAX)?.unwrap_or_default();
        let message =
            format!("no quality fits in {limit} bytes: even the lowest takes {least} bytes");
        return Err(Remedy::ShrinkClip.error(message).into());
    }
    Ok(fits)
}

/// The size of the file at a quality, or `None` as soon as that passes `limit`.
fn size_within(encoder: &Encoder<'_>, quality: u8, limit: u64) -> Result<Option<u64>, Error> {
    let mut counter = ByteCounter { written: 0, limit };
    let fits = encoder.encode(quality, "fitting", &mut counter)?.is_ok();
    Ok(fits.then_some(counter.written))
}

/// Counts bytes, and fails as soon as there are too many.
struct ByteCounter {
    written: u64,
    limit: u64,
}

impl Write for ByteCounter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written += bytes.len() as u64;
        if self.written > self.limit {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

//! The file around the compressed frames: its header, palette, loop count and delays.

use std::io::{self, Write};

use crate::export::clip::Clip;

/// Holds each frame back until the next one that differs, so that identical frames merge.
pub(super) struct Container<W: Write> {
    encoder: gif::Encoder<W>,
    held: Option<gif::Frame<'static>>,
}

impl<W: Write> Container<W> {
    pub(super) fn new(sink: W, clip: &Clip<'_>, color_table: &[u8]) -> io::Result<Self> {
        let [width, height] = clip.size.map(|side| side as u16);
        let mut encoder = gif::Encoder::new(sink, width, height, color_table).map_err(unwrap_io)?;
        // The count is of the times after the first, where 0 is for ever. So playing once has none.
        let repeat = match clip.plays() {
            None => Some(gif::Repeat::Infinite),
            Some(1) => None,
            Some(plays) => Some(gif::Repeat::Finite(plays - 1)),
        };
        repeat.into_iter().try_for_each(|repeat| encoder.set_repeat(repeat)).map_err(unwrap_io)?;
        Ok(Self { encoder, held: None })
    }

    /// Shows `frame` for some hundredths of a second, or the one before for longer if it is `None`.
    pub(super) fn add(
        &mut self,
        frame: Option<gif::Frame<'static>>,
        hundredths: u16,
    ) -> io::Result<()> {
        if frame.is_some() {
            self.write_held()?;
            self.held = frame;
        } else if self
            .held
            .as_ref()
            .is_some_and(|held| held.delay.checked_add(hundredths).is_none())
        {
            // A delay has only 16 bits. Drawing a frame twice changes nothing, so it starts again.
            self.write_held()?;
        }
        if let Some(held) = &mut self.held {
            held.delay += hundredths;
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.write_held()?;
        self.encoder.into_inner().map_err(unwrap_io)?.flush()
    }

    /// Writes the held frame with the delay that it has gathered, which goes back to nothing.
    fn write_held(&mut self) -> io::Result<()> {
        if let Some(held) = &mut self.held {
            self.encoder.write_lzw_pre_encoded_frame(held).map_err(unwrap_io)?;
            held.delay = 0;
        }
        Ok(())
    }
}

/// Keeps the kind of an I/O error, which tells a full disk from the rest.
fn unwrap_io(error: gif::EncodingError) -> io::Error {
    match error {
        gif::EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}

//! The second half of a clip that bounces, compressed while the first half is being drawn.
//!
//! A frame's bytes depend on it and its two neighbours alone, and on the way back those are the
//! same pictures in the other order. So no frame need be drawn twice. The results wait in a
//! temporary file, which keeps memory from growing with the clip.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use crate::export::encode::scratch::temporary_file;
use crate::export::encode::window::Window;

/// A frame, or `None` for one that shows the same as the one before.
type Compressed = Option<gif::Frame<'static>>;

/// A stack of compressed frames.
pub(super) struct WayBack {
    file: File,
    /// Each frame without its bytes, and how many they are.
    frames: Vec<(Compressed, usize)>,
    /// Where the top frame's bytes end in the file.
    end: u64,
}

impl WayBack {
    /// `None` if there is nowhere to put a temporary file.
    pub(super) fn new() -> Option<Self> {
        Some(Self { file: temporary_file()?, frames: Vec::new(), end: 0 })
    }

    pub(super) fn push(&mut self, mut frame: Compressed) -> io::Result<()> {
        let bytes =
            frame.as_mut().map(|frame| std::mem::take(&mut frame.buffer)).unwrap_or_default();
        self.file.write_all(&bytes)?;
        self.frames.push((frame, bytes.len()));
        self.end += bytes.len() as u64;
        Ok(())
    }

    /// The frames, from the last that was pushed to the first.
    pub(super) fn into_frames(self) -> impl Iterator<Item = io::Result<Compressed>> {
        let Self { mut file, frames, mut end } = self;
        frames.into_iter().rev().map(move |(frame, length)| {
            let mut bytes = vec![0; length];
            end -= length as u64;
            file.seek(SeekFrom::Start(end))?;
            file.read_exact(&mut bytes)?;
            Ok(frame.map(|frame| gif::Frame { buffer: bytes.into(), ..frame }))
        })
    }
}

/// The window in which frame `number` comes again, if it does, in a clip that turns at `turn`.
pub(super) fn mirrored(window: &Window, number: usize, turn: usize) -> Option<Window> {
    // The clip ends on frame 1, since frame 0 comes with the next round.
    let next = window.previous.clone().filter(|_| number > 1);
    (1..turn).contains(&number).then(|| Window {
        previous: window.next.clone(),
        current: window.current.clone(),
        next,
    })
}

//! GIF, for a clip that is known in full before the first frame is written.
//!
//! # The format
//!
//! A GIF has a *palette* of at most 256 colours, its *entries*, and stores each pixel as the
//! *index* of one. A frame covers a rectangle of the canvas, and one index stands for
//! *transparent*, which lets the frame before show through. A frame's indices are compressed with
//! LZW, which writes one code for each string of indices that it has met before. So a file is small
//! when it has few colours, few changes, and patterns that repeat.
//!
//! # The steps
//!
//! 1. **Choose palettes** (`../palette/`, which defines the terms used here too): one for the whole
//!    clip, or several if its colours change.
//! 2. **Compress each frame** (`compress/`): only the pixels that changed are written, and among
//!    entries that are close enough, LZW takes the one that continues a known string.
//! 3. **Write** (`schedule`, `container`): frames get their delays, and identical ones merge.
//!
//! `write` takes these steps, and `encoder` runs the clip's frames through them. A frame's bytes
//! depend on it and its two neighbours alone, so frames are compressed in parallel, and the file is
//! the same on any number of threads. `way_back` uses that to draw a bounce only once.

mod compress;
mod container;
mod encoder;
mod schedule;
mod way_back;
mod write;

pub(crate) use write::write;

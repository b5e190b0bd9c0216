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
//! 1. **Survey** (`color/`): some frames are drawn, and their colours counted in a histogram.
//! 2. **Choose the quality** (`quality`, `size_limit`): the one asked for, or the best that fits.
//! 3. **Quantise** (`color/`): the histogram is reduced to one palette for the whole clip.
//! 4. **Compress each frame** (`compress/`): only the pixels that changed are written, and among
//!    entries that are close enough, LZW takes the one that continues a known string.
//! 5. **Write** (`schedule`, `container`): frames get their delays, and identical ones merge.
//!
//! `write` takes these steps, and `encoder` runs the clip's frames through them. A frame's bytes
//! depend on it and its two neighbours alone, so frames are compressed in parallel, and the file is
//! the same on any number of threads. `way_back` uses that to draw a bounce only once.
//!
//! # Terms used throughout
//!
//! - A *level* is one of the 255 steps of an sRGB channel. Errors and distances are in levels.
//! - A pixel is *smooth* if it lies in a flat area or a gentle gradient, where the eye would see a
//!   small error as a band. Any other is *texture*, which hides errors.
//! - A *hole* is a pixel that is transparent in the clip itself.
//! - A constant marked *by trial* is a tuning value: it has no derivation, and others near it may
//!   do as well. Judge a change by size and PSNR (`just bench-peers`), and by eye.

mod color;
mod compress;
mod container;
mod encoder;
mod quality;
mod schedule;
mod size_limit;
mod way_back;
mod write;

pub(crate) use write::write;

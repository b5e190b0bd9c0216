//! From a frame's pixels to its compressed bytes.
//!
//! `delta` compares a frame with its neighbours, and gives each pixel its `candidates`: the indices
//! that it may be written as, within its `leeway`. `lzw` picks, among those, whichever continues a
//! string in its `dictionary`. It asks `substitutes` which entries are close enough, and writes
//! through `codes`.
//!
//! A pixel's *own* index is the one that `palette/lookup.rs` gives it. A *substitute* is another
//! entry written in its place, and the pixel's *slack* says how far off that may be.

mod candidates;
mod codes;
pub(super) mod delta;
mod dictionary;
mod index_set;
mod leeway;
mod lzw;
mod substitutes;

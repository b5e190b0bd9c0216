//! Files on the disk, and their names. Nothing here knows what a clip is.

pub(super) mod inputs;
pub(super) mod naming;
pub(super) mod output;
mod ownership;
pub(super) mod png_reader;
pub(super) mod staged;
pub(super) mod unfinished;

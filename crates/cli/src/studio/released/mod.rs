//! The routes that were released for the studio, which programs may use. The page does not: it has
//! `calls`. Both work on the one open scene.

mod handles;
mod pictures;
mod routes;
mod splices;

pub(super) use splices::Released;

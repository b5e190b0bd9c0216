//! The maps of an `ifs` or a `flame` layer.

mod figure;
mod list;
mod references;
mod shape;
mod space;

pub(crate) use figure::affine_maps;

//! Adding, moving, grouping, renaming and removing layers.

mod followers;
mod list;

//! The whole scene: its top-level keys, and its layers put together into a frame.

mod background;
mod deprecated;
mod figures;
mod playback;
mod scene;
mod schema;
mod vars;

pub use scene::{Inspection, Scene};
pub use schema::schema;

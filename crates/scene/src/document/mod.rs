//! The whole scene: its top-level keys, and its layers put together into a frame.

mod background;
mod deprecated;
mod figures;
mod plan;
mod playback;
mod reading;
mod reel;
mod scene;
mod schema;
mod text;
mod transition;
mod vars;

pub use reel::ShotInfo;
pub use scene::{Inspection, Scene};
pub use schema::schema;

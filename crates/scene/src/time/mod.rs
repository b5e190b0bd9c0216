//! Time: which moment each frame shows, and how a value changes from one moment to the next.

mod approach;
mod ease;
mod integral;
mod presence;
mod timeline;
mod track;

pub(crate) use approach::{Approach, Easing, Waypoint};
pub(crate) use ease::Ease;
pub use ease::ease_names;
pub(crate) use timeline::parse_time;
pub use timeline::{Looping, Timeline};
pub(crate) use track::{Key, Track, Varying};

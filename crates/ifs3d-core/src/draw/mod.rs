//! A system as a solid: what is seen in each pixel, and how much light falls there.
//!
//! An attractor is mostly too thin to hide anything. So what is drawn is all that lies within a
//! *bead's* radius of it, which is less than a pixel. It comes about in these steps:
//!
//! | Step | File | Depends on the camera |
//! | --- | --- | --- |
//! | A few thousand evenly spread points of the attractor: its *cloud* | `cloud.rs` | No |
//! | Snow, as balls on what is open to the sky | `snow.rs` | No |
//! | How much of the sky each place sees | `ambient.rs` | No |
//! | The attractor is split into *pieces*, each a small copy of the cloud | `pieces.rs` | Yes |
//! | Each point becomes a bead. They are drawn from the front to the back, and what is already hidden is not split | `sweep.rs` | Yes |
//! | The same sweep, from the light, says what is in shadow | `depth_map.rs` | Yes |
//! | Creases too small for the sky's grid are darkened | `creases.rs` | Yes |
//!
//! A bead of the attractor keeps its place from whatever side it is seen, so that the figure does
//! not sparkle as it turns. A system whose copies do not all shrink cannot be split: it is a *haze*,
//! and its cloud is a long chaos game.

mod ambient;
mod band;
mod bead;
mod cloud;
mod coverage;
mod creases;
mod depth_map;
mod lighting;
mod model;
mod picture;
mod pieces;
mod queue;
mod rods;
mod sieve;
mod snow;
mod spreading;
mod stamps;
mod sweep;
mod view;

pub use cloud::Trail;
pub use lighting::{Material, Surface};
pub use model::{Figure, Model};
pub use picture::{Picture, Pixel, Shot};
pub use rods::Rod;
pub use view::Grain;

//! From elements to sprites, with one module for each kind of element.

mod accuracy;
mod background;
mod decor;
mod element;
mod figure;
mod figure3d;
mod flame;
pub(crate) mod ground;
mod image;
mod koch;
pub(crate) mod lsystem;
pub(crate) mod path;
mod setting;
mod shading;
mod sky;
pub(crate) mod snow;
mod snow_caps;
mod spot;
mod text;

pub(crate) use accuracy::Shortfalls;
pub(crate) use background::background;
pub(crate) use element::leaf;
pub use setting::Quality;
pub(crate) use setting::Setting;

//! The inspector's content. The keys and their kinds of value come from the scene's declarations,
//! and their labels, sections and order from `words.txt`.

mod adjustments;
mod figure;
mod films;
mod forms;
mod keyframe;
mod map;
mod map_parts;
mod maps;
mod motions;
mod owner;
mod plain;
mod slot;
mod special;
mod variations;
mod whole;
mod words;

pub(crate) use keyframe::{curve_of, sample_of_ease};
pub(crate) use map_parts::variations_of;
pub(crate) use special::{name_of_font, sample_of_font};
pub(crate) use whole::sheet;
pub(crate) use words::{full_label, known_label};

//! Declaring keys. Each is declared once, by asking for it.
//!
//! A layer's function asks a [`Properties`] for each key, giving its kind, default and
//! description. Run on a scene, that parses and checks it; whatever was not asked for is unknown,
//! and what was asked for supplies the suggestions. Run on nothing, it yields the JSON Schema.

mod declaration;
mod keyed;
mod properties;
mod record;
mod varying;

pub(crate) use declaration::{ANY_KEY, extend};
pub(crate) use properties::Properties;
pub(crate) use record::Record;

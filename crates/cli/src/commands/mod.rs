//! Every command but `preview` and `studio`.

mod check;
mod clips;
mod compress;
mod contact_sheet;
mod data;
mod export;
mod figure;
mod flames;
mod info;
mod init;
mod list;
mod lsystems;
mod mailing;
mod points;
mod systems;
mod vary;

pub(crate) use check::check;
pub(crate) use compress::compress;
pub(crate) use data::{completions, schema, vertices};
pub(crate) use export::{encode, render};
pub(crate) use flames::list_variations;
pub(crate) use info::info;
pub(crate) use init::init;
pub(crate) use list::{list, list_and_draw, list_fonts};
pub(crate) use points::points;
pub(crate) use vary::vary;

//! Every command but `preview`.

mod check;
mod data;
mod export;
mod info;
mod init;
mod list;

pub(crate) use check::check;
pub(crate) use data::{completions, points, schema, vertices};
pub(crate) use export::{encode, render};
pub(crate) use info::info;
pub(crate) use init::init;
pub(crate) use list::list;

use std::io::{self, BufWriter, Write};

use ifs_core::System;

use crate::messages;
use crate::stop::{Outcome, Stop};

/// Writes to standard output, ending quietly if that is a closed pipe.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    Ok(write(&mut out).and_then(|()| out.flush())?)
}

fn load_system(name: &str) -> Result<System, Stop> {
    let (system, warnings) = scene::load_system(name)?;
    messages::report(&warnings);
    Ok(system)
}

fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

//! The `fernfall` command: arguments, messages, progress and the servers of the preview and the studio.
//!
//! What is public here is for the binary and the Python package. None of it is promised.

mod args;
mod commands;
mod hints;
mod host;
mod hosted;
mod messages;
mod new_file;
mod preview;
mod progress;
mod run;
mod signals;
mod stdout;
mod stop;
mod studio;
mod table;
mod terminal;
mod values;

pub use crate::shortcuts::NO_NAME;
pub use args::MOST_THREADS;
pub use host::{Host, OnProgress, OnShare};
pub use hosted::{encode_clip, overrides_of, run_in, table_of};
pub use messages::plain;
pub use run::main;
pub use stop::Stop;
pub use table::Table;

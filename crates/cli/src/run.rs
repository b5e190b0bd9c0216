//! From the arguments to a command, and from its end to an exit status.

use std::ffi::OsString;

use clap::Parser;

use super::args::{Args, Command};
use super::stop::Stop;
use super::table::as_csv;
use super::terminal::{TERMINAL, Terminal, use_threads};
use super::{commands, preview, signals, studio};

/// Runs the command in a terminal, and returns its exit status. The first argument is its own name.
/// It ends the process itself for `--help`, for bad usage and on a signal.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = match Args::parse_from(arguments).command {
        Command::Render(args) => use_threads(&args.export)
            .and_then(|()| commands::render(&args, &Terminal::of(&args.export))),
        Command::Encode(args) => use_threads(&args.export)
            .and_then(|()| commands::encode(&args, None, &Terminal::of(&args.export))),
        Command::Compress(args) => commands::compress(&args),
        Command::Check { scenes, data, overrides } => {
            commands::check(&scenes, data.as_deref(), &overrides.into())
        }
        Command::Preview { scene, port, no_open, overrides } => {
            preview::serve(&scene, overrides.into(), port, !no_open)
        }
        Command::Studio { scene, port, no_open } => studio::serve(scene.as_deref(), port, !no_open),
        Command::Vary(args) => commands::vary(&args),
        Command::Init { example, output } => commands::init(example.as_deref(), output),
        Command::List { fonts: true, .. } => commands::list_fonts(),
        Command::List { variations: true, .. } => commands::list_variations(),
        Command::List { file: Some(file), output: Some(sheet), .. } => {
            commands::list_and_draw(&file, &sheet)
        }
        Command::List { file, .. } => commands::list(file.as_deref()),
        Command::Info { system, json, moment } => commands::info(&system, &moment, json),
        Command::Points { system, count, seed, moment } => {
            as_csv(|table| commands::points(&system, &moment, count, seed, TERMINAL, table))
        }
        Command::Vertices { shape, depth } => {
            as_csv(|table| commands::vertices(&shape, depth, TERMINAL, table))
        }
        Command::Schema => commands::schema(),
        Command::Completions { shell } => commands::completions(shell),
    };
    signals::die_if_signalled();
    outcome.map_or_else(Stop::explain, |()| 0)
}

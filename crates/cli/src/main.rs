//! The `fernfall` command: arguments, messages, progress and the servers of the preview and the studio.

mod args;
mod commands;
mod hints;
mod input;
mod messages;
mod new_file;
mod preview;
mod progress;
mod signals;
mod stdout;
mod stop;
mod studio;
mod values;

use std::process::ExitCode;

use clap::Parser;

use args::{Args, Command};
use stop::Stop;

fn main() -> ExitCode {
    let outcome = match Args::parse().command {
        Command::Render(args) => match &args.data {
            Some(table) => commands::render_rows(&args, table),
            None => commands::render(&args),
        },
        Command::Encode(args) => commands::encode(&args),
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
            commands::points(&system, &moment, count, seed)
        }
        Command::Vertices { shape, depth } => commands::vertices(&shape, depth),
        Command::Schema => commands::schema(),
        Command::Completions { shell } => commands::completions(shell),
    };
    signals::die_if_signalled();
    outcome.map_or_else(Stop::explain, |()| ExitCode::SUCCESS)
}

//! Commands that run inside another program. Their arguments are as on a command line, so every
//! option means the same there, and is checked in the same way. Threads are left to that program.

use std::ffi::OsString;

use clap::Parser;
use clap::error::{ContextKind, ErrorKind};
use render::Clip;
use scene::{Diagnostic, Overrides};

use super::args::{Args, Command};
use super::commands;
use super::host::Host;
use super::stop::Stop;
use super::table::Table;

/// Runs `render` or `encode`. The arguments begin with that word.
pub fn run_in(host: &dyn Host, arguments: &[OsString]) -> Result<(), Stop> {
    match parse(arguments)? {
        Command::Render(args) => commands::render(&args, host),
        Command::Encode(args) => commands::encode(&args, None, host),
        _ => Err(another_command()),
    }
}

/// Runs `encode` with this clip in place of its folder.
pub fn encode_clip(host: &dyn Host, arguments: &[OsString], clip: Clip<'_>) -> Result<(), Stop> {
    match parse(arguments)? {
        Command::Encode(args) => commands::encode(&args, Some(clip), host),
        _ => Err(another_command()),
    }
}

/// Runs `points` or `vertices`.
pub fn table_of(
    host: &dyn Host,
    arguments: &[OsString],
    table: &mut dyn Table,
) -> Result<(), Stop> {
    match parse(arguments)? {
        Command::Points { system, count, seed, moment } => {
            commands::points(&system, &moment, count, seed, host, table)
        }
        Command::Vertices { shape, depth } => commands::vertices(&shape, depth, host, table),
        _ => Err(another_command()),
    }
}

/// What the arguments of `render` change in its scene, and how well they ask for it to be drawn.
pub fn overrides_of(arguments: &[OsString]) -> Result<(Overrides, render::Quality), Stop> {
    match parse(arguments)? {
        Command::Render(args) => Ok((args.overrides.into(), args.export.quality.into())),
        _ => Err(another_command()),
    }
}

fn parse(arguments: &[OsString]) -> Result<Command, Stop> {
    let line = [OsString::from("fernfall")].into_iter().chain(arguments.iter().cloned());
    Args::try_parse_from(line)
        .map(|args| args.command)
        .map_err(|error| Stop::Usage(diagnose(&error)))
}

/// Without the usage and the advice to try `--help`.
fn diagnose(error: &clap::Error) -> Diagnostic {
    let context = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    // An option comes with the name of its value, as in `--fps <N>`.
    let option = |kind| context(kind).split(' ').next().unwrap_or_default().to_owned();
    let (given, value) = (option(ContextKind::InvalidArg), context(ContextKind::InvalidValue));
    let refusal = format!("`{given}` cannot be `{value}`");
    match (error.kind(), std::error::Error::source(error)) {
        (ErrorKind::ValueValidation, Some(reason)) => {
            Diagnostic::error(refusal, reason.to_string())
        }
        (ErrorKind::InvalidValue, _) if !value.is_empty() => {
            Diagnostic::error(refusal, format!("use one of {}", context(ContextKind::ValidValue)))
        }
        (ErrorKind::ArgumentConflict, _) => Diagnostic::error(
            format!("`{given}` does not go with `{}`", option(ContextKind::PriorArg)),
            "leave one of them out",
        ),
        (kind, _) => {
            Diagnostic::error(format!("`{given}`: {kind}"), "see the manual's list of options")
        }
    }
}

fn another_command() -> Stop {
    Stop::failed("this command cannot be run here", "run it in a terminal")
}

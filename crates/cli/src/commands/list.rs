use std::path::Path;

use crate::examples;
use flame_core::Flame;
use ifs_core::System;
use scene::{Collection, Diagnostic, Disk, Subject, SubjectKind};

use super::{contact_sheet, flames, lsystems};
use crate::cli::messages::{plural, printable, report};
use crate::cli::stdout::print;
use crate::cli::stop::{Outcome, Stop};

pub(crate) fn list(file: Option<&Path>) -> Outcome {
    file.map_or_else(built_in, |file| list_entries(file).map(drop))
}

pub(crate) fn list_and_draw(file: &Path, sheet: &Path) -> Outcome {
    contact_sheet::check_output(file, sheet)?;
    contact_sheet::of_entries(file, &list_entries(file)?, sheet)
}

/// Returns the entries' names.
fn list_entries(file: &Path) -> Result<Vec<String>, Stop> {
    match Subject::new(&file.to_string_lossy(), &Disk).kind() {
        SubjectKind::Lsystem => {
            entries(Collection::read(&Disk, file)?.entries(), lsystems::summary, true)
        }
        SubjectKind::Flame => {
            entries(Collection::read(&Disk, file)?.entries(), flames::summary, true)
        }
        _ => {
            let systems = Collection::<System>::read(&Disk, file)?;
            report(systems.warning().as_slice());
            let in_space = Collection::<ifs3d_core::System>::read(&Disk, file)?;
            let summaries =
                systems.entries().zip(in_space.entries()).map(|((name, flat), (_, solid))| {
                    let of_solid =
                        |_| solid.map(|system| plural(system.maps().len(), "map") + " in space");
                    (name, flat.map(|system| plural(system.maps().len(), "map")).or_else(of_solid))
                });
            entries(summaries, String::clone, false)
        }
    }
}

pub(crate) fn list_fonts() -> Outcome {
    print(|out| {
        scene::installed_families().try_for_each(|name| writeln!(out, "{}", printable(name)))
    })
}

fn built_in() -> Outcome {
    print(|out| {
        writeln!(out, "Examples (`fernfall render NAME`, `fernfall init NAME`):")?;
        examples::ALL
            .iter()
            .try_for_each(|example| writeln!(out, "  {:20}{}", example.name, example.summary()))?;
        writeln!(out, "\nPresets (`system: NAME`, `fernfall info NAME`):")?;
        System::preset_names().try_for_each(|name| writeln!(out, "  {name}"))?;
        writeln!(out, "\nSystems in space (`system: NAME` in an `ifs3d` layer):")?;
        ifs3d_core::System::preset_names().try_for_each(|name| writeln!(out, "  {name}"))?;
        writeln!(
            out,
            "\nL-systems (`system: NAME` in an `lsystem` layer, `fernfall render NAME`):"
        )?;
        lsystem_core::System::preset_names().try_for_each(|name| writeln!(out, "  {name}"))?;
        writeln!(out, "\nFlames (`flame: NAME`, `fernfall render NAME`):")?;
        Flame::preset_names().try_for_each(|name| writeln!(out, "  {name}"))?;
        writeln!(out, "\nEases (`ease: NAME`):")?;
        scene::ease_names().chunks(3).try_for_each(|names| writeln!(out, "  {}", names.join(", ")))
    })
}

/// Programs read the lines for systems, which therefore have no numbers before their names.
fn entries<'a, T>(
    entries: impl Iterator<Item = (Option<&'a str>, Result<T, Diagnostic>)>,
    summary: impl Fn(&T) -> String,
    is_numbered: bool,
) -> Result<Vec<String>, Stop> {
    let entries: Vec<_> = entries.collect();
    let names = entries.iter().map(|(name, _)| name.unwrap_or_default().to_owned()).collect();
    print(|out| {
        (1..).zip(entries).try_for_each(|(number, (name, entry)): (usize, _)| {
            let number = if is_numbered { format!("{number:3} ") } else { String::new() };
            let state = entry.map_or_else(
                |why| format!("cannot be drawn: {}", why.message),
                |entry| summary(&entry),
            );
            writeln!(
                out,
                "{number}{:24} {}",
                printable(name.unwrap_or("(no name)")),
                printable(&state)
            )
        })
    })?;
    Ok(names)
}

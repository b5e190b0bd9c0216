use std::path::Path;

use flame_core::Flame;
use ifs_core::System;
use scene::{Catalog, LsystemFile, Pack};

use super::flames::list_pack;
use crate::examples;
use crate::messages::{plural, printable};
use crate::stdout::print;
use crate::stop::Outcome;

pub(crate) fn list(file: Option<&Path>) -> Outcome {
    match file {
        None => built_in(),
        Some(file) if LsystemFile::is_at(file) => super::lsystems::list(file),
        Some(file) if Pack::is_at(file) => list_pack(file),
        Some(file) => entries(file),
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

fn entries(file: &Path) -> Outcome {
    let catalog = Catalog::read(file)?;
    crate::messages::report(catalog.warning().as_slice());
    print(|out| {
        catalog.entries().try_for_each(|(name, system)| {
            let state = system.map_or_else(
                |why| format!("cannot be drawn: {}", why.message),
                |system| plural(system.maps().len(), "map"),
            );
            writeln!(out, "{:24} {}", printable(name.unwrap_or("(no name)")), printable(&state))
        })
    })
}

//! One PNG for each frame, which several runs may write side by side.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use rayon::prelude::*;

use super::pipeline::in_order;
use super::{moving, png};
use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::files::naming::Naming;
use crate::export::files::output::Output;
use crate::export::files::png_reader::Opened;
use crate::export::files::staged::{NewFolders, Staged, write_file};
use crate::export::settings::Export;
use crate::export::stamp::KEYWORD;
use crate::export::summary::Summary;
use crate::image::Image;
use crate::remedy::Remedy;

pub(crate) fn write(clip: &Clip<'_>, output: &Output, export: &Export) -> Result<Summary, Error> {
    let naming = Naming::of(output.path());
    let unwritable = |error| Error::writing(output.path(), &error);
    let _folders = NewFolders::make(&naming.folder).map_err(unwritable)?;
    let existing = naming.listing().map_err(unwritable)?;

    let inputs = clip.inputs();
    let is_written =
        |name: &str| naming.number(name).is_some_and(|number| clip.frames.contains(&number));
    let leftovers: Vec<_> =
        existing.iter().filter(|name| is_leftover(clip, &naming, name)).collect();
    for name in existing.iter().filter(|name| is_written(name)).chain(leftovers.iter().copied()) {
        inputs.check(&naming.folder.join(name))?;
    }

    let found = existing
        .par_iter()
        .filter_map(|name| naming.number(name))
        .filter(|number| clip.frames.contains(number));
    let finished =
        found.map(|number| Ok(is_finished(clip, &naming, number, export)?.then_some(number)));
    let mut finished: HashSet<_> =
        finished.collect::<Result<Vec<_>, Error>>()?.into_iter().flatten().collect();
    let save = |number: usize, image: Image| {
        let (path, mut bytes) = (naming.path(number), Vec::new());
        let text = Some((KEYWORD, clip.stamp(number).to_string()));
        png::encode(&image, png::Header { text, ..png::Header::of(clip, export) }, &mut bytes)
            .map_err(|error| Error::writing(&path, &error))?;
        drop(image);
        // Writing would make the folder again, and the rest would be drawn for nothing.
        if !Path::new(".").join(&naming.folder).is_dir() {
            return Err(vanished(&naming.folder));
        }
        write_file(&path, &bytes)
    };
    if export.resume {
        let missing = clip.frames().filter(|number| !finished.contains(number));
        let pictures =
            missing.filter_map(|number| Some((number, clip.stamp(number).picture?))).collect();
        let numbers: Vec<_> = existing.iter().filter_map(|name| naming.number(name)).collect();
        finished.extend(moving::move_frames(pictures, &numbers, &naming, export, &save)?);
    }
    let wanted: Vec<_> = clip.frames().filter(|number| !finished.contains(number)).collect();
    // Finds out whether the folder can be written before anything is drawn.
    wanted.first().map(|&number| Staged::new(&naming.path(number))).transpose()?;

    clip.prepare(wanted.len());
    let write_frame = |&number: &usize| {
        export.check_cancelled()?;
        save(number, clip.frame(number)?)
    };
    rayon::in_place_scope(|scope| {
        export
            .tracked("drawing", wanted.len(), in_order(scope, wanted.iter(), write_frame))
            .try_for_each(|written| written)
    })?;

    for name in leftovers {
        // Another shard may have got there first.
        let _ = fs::remove_file(naming.folder.join(name));
    }
    let size_of = |number| {
        let path = naming.path(number);
        path.metadata().map(|file| file.len()).map_err(|_| vanished(&path))
    };
    let bytes = clip.frames().map(size_of).sum::<Result<u64, Error>>()?;
    Ok(Summary { kept: finished.len(), bytes, ..Summary::of(clip) })
}

fn vanished(path: &Path) -> Error {
    let message = format!("`{}` was deleted or moved while the frames were drawn", path.display());
    Remedy::ResumeSequence.error(message).into()
}

/// Whether a file that is already there can stay. Fails if it is someone else's picture.
fn is_finished(
    clip: &Clip<'_>,
    naming: &Naming,
    number: usize,
    export: &Export,
) -> Result<bool, Error> {
    export.check_cancelled()?;
    let path = naming.path(number);
    let foreign = || {
        let message = format!(
            "`{}` is not a frame that Fernfall wrote, so it will not be replaced",
            path.display()
        );
        Error::new(message, "move it away, or render into another folder")
    };
    let opened = match Opened::new(&path) {
        Ok(opened) => opened,
        // A JPEG under a PNG's name, say.
        Err(_) if scene::read_picture(&path).is_ok() => return Err(foreign()),
        Err(_) => return Ok(false),
    };
    let stamp = opened.stamp.ok_or_else(foreign)?;
    let may_keep = export.resume && clip.can_resume();
    Ok(may_keep && stamp == clip.stamp(number) && opened.decode().is_ok())
}

/// A frame of ours beyond the end of this clip, or what a killed run left of one of these frames.
fn is_leftover(clip: &Clip<'_>, naming: &Naming, name: &str) -> bool {
    if let Some(target) = Staged::abandoned_for(name) {
        return naming
            .number(target)
            .is_some_and(|number| clip.frames.contains(&number) || number >= clip.total);
    }
    // A frame that was renamed no longer matches its stamp: someone meant to keep it.
    let is_ours = |number: usize| {
        Opened::new(&naming.path(number))
            .is_ok_and(|file| file.stamp.is_some_and(|stamp| stamp.number == number))
    };
    naming.number(name).is_some_and(|number| number >= clip.total && is_ours(number))
}

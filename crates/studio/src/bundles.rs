//! A scene together with its files: as a zip, or as several files that are dropped at once.

use std::io::{Cursor, Read, Write};
use std::path::{Component, Path, PathBuf};

use scene::{Memory, Overrides, Scene, Source};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::file_kinds::{Kind, MOST_FILE_BYTES, check, kind_of};
use crate::messages::{Outcome, Start, Upload};
use crate::phrases::explained;
use crate::session::Open;
use crate::shelf::{Shelf, numbered};
use crate::starts::stem_of;

/// The most bytes in all the files of one scene.
const MOST_BYTES: usize = 256 << 20;

/// The file of a shot counts as so many bytes more.
const COST_OF_A_SHOT: usize = 2 << 20;

/// A zip that the command line renders once it is unpacked. A file that is missing is left out.
pub(crate) fn pack(open: &Open, shelf: &Shelf) -> Outcome<Vec<u8>> {
    let (mut entries, mut renamed) = (Vec::new(), Vec::new());
    for path in open.files() {
        let Ok(bytes) = shelf.read(path, MOST_BYTES as u64) else { continue };
        let mut name = path.to_string_lossy().into_owned();
        // One from another folder could not be unpacked to where it was.
        if !path.components().all(|step| matches!(step, Component::Normal(_) | Component::CurDir)) {
            let inside = format!("files/{}-{}", renamed.len() + 1, base_name(&name));
            renamed.push((std::mem::replace(&mut name, inside.clone()), inside));
        }
        entries.push((name.replace('\\', "/").trim_start_matches("./").to_owned(), bytes));
    }
    let mut document = open.document.clone();
    if !renamed.is_empty() {
        document.retype(&with_names(&open.text(), &renamed));
    }
    entries.sort();
    entries.dedup();
    entries.insert(0, (format!("{}.yaml", open.name), document.bytes().into()));
    zip_of(entries)
}

pub(crate) fn zip_of(entries: Vec<(String, Vec<u8>)>) -> Outcome<Vec<u8>> {
    let write = || {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in entries {
            zip.start_file(name, SimpleFileOptions::default())?;
            zip.write_all(&bytes)?;
        }
        zip.finish().map(Cursor::into_inner)
    };
    write().map_err(|error| format!("The zip cannot be made: {error}."))
}

/// Takes in a scene, and those of the files that came with it that it names.
pub(crate) fn of_files(upload: &Upload, mut bytes: &[u8], shelf: &Shelf) -> Outcome<Start> {
    let mut others = Vec::new();
    for (name, length) in upload.others.iter().rev() {
        let start = bytes.len().checked_sub(*length).ok_or("The files did not arrive whole.")?;
        others.push((name, &bytes[start..]));
        bytes = &bytes[..start];
    }
    let find = |path: &str| {
        let own = others.iter().find(|(name, _)| base_name(name) == base_name(path));
        Ok(own.map(|(_, bytes)| bytes.to_vec()))
    };
    take_in(&upload.name, bytes, find, shelf)
}

/// The same for the outermost scene of a zip.
pub(crate) fn of_zip(bytes: &[u8], shelf: &Shelf) -> Outcome<Start> {
    let damaged = |error: &dyn std::error::Error| format!("The zip cannot be read: {error}.");
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let names: Vec<String> = zip.file_names().map(String::from).collect();
    let is_scene =
        |name: &&String| kind_of(name, &[]).0 == Kind::Scene && !base_name(name).starts_with('.');
    let scene = names.iter().filter(is_scene).min_by_key(|name| name.matches('/').count());
    let scene = scene.ok_or("This zip has no scene in it.")?;
    let mut read = |path: &str| {
        let wanted = format!(
            "{}{}",
            &scene[..scene.len() - base_name(scene).len()],
            path.trim_start_matches("./")
        );
        let Some(index) = names.iter().position(|name| *name == wanted) else { return Ok(None) };
        let (entry, mut bytes) =
            (zip.by_index(index).map_err(|error| damaged(&error))?, Vec::new());
        entry
            .take(MOST_FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| damaged(&error))?;
        if bytes.len() > MOST_FILE_BYTES {
            return Err(format!("“{path}” is larger than {} MiB.", MOST_FILE_BYTES >> 20));
        }
        Ok(Some(bytes))
    };
    let text = read(base_name(scene))?.unwrap_or_default();
    take_in(base_name(scene), &text, read, shelf)
}

/// Each file gets a plain name that is free, and the scene's text is changed to match.
fn take_in(
    name: &str,
    bytes: &[u8],
    mut find: impl FnMut(&str) -> Outcome<Option<Vec<u8>>>,
    shelf: &Shelf,
) -> Outcome<Start> {
    let source =
        Source::of_bytes(Path::new(base_name(name)), bytes).map_err(|error| explained(&error))?;
    let text = with_files_taken_in(&source, "", &mut find, &mut 0, shelf)?;
    Ok(Start::Text { name: stem_or_file(name), text })
}

/// A scene's text, once its files are on the shelf. `folder` is where it was among them, and `total`
/// counts their bytes.
fn with_files_taken_in(
    source: &Source,
    folder: &str,
    find: &mut dyn FnMut(&str) -> Outcome<Option<Vec<u8>>>,
    total: &mut usize,
    shelf: &Shelf,
) -> Outcome<String> {
    let mut found = Vec::new();
    for path in named_by(source) {
        let path = path.to_string_lossy().into_owned();
        let Some(mut bytes) = find(&format!("{folder}{path}"))? else { continue };
        *total += bytes.len();
        if *total > MOST_BYTES {
            return Err(format!("The scene's files are larger than {} MiB.", MOST_BYTES >> 20));
        }
        let (kind, ending) = kind_of(&path, &bytes);
        if kind == Kind::Bundle {
            continue;
        } else if kind == Kind::Scene {
            // Files that include one another would go on for ever.
            *total += COST_OF_A_SHOT;
            let shot = Source::of_bytes(Path::new(base_name(&path)), &bytes)
                .map_err(|error| explained(&error))?;
            let inner = format!("{folder}{}", &path[..path.len() - base_name(&path).len()]);
            bytes = with_files_taken_in(&shot, &inner, find, total, shelf)?.into_bytes();
        }
        check(kind, base_name(&path), &bytes)?;
        found.push((path, ending, bytes));
    }
    let mut renamed = Vec::new();
    for (path, ending, bytes) in found {
        renamed.push((path.clone(), shelf.put(numbered(&stem_or_file(&path), ending), &bytes)?));
    }
    Ok(with_names(source.text(), &renamed))
}

pub(crate) fn stem_or_file(name: &str) -> String {
    Some(stem_of(name)).filter(|stem| !stem.is_empty()).unwrap_or("file".into())
}

fn named_by(source: &Source) -> Vec<PathBuf> {
    match Scene::load(&source.clone().with_files(Memory::new()), &Overrides::default()) {
        Ok(scene) => scene.files().to_vec(),
        Err(failure) => failure.files,
    }
}

fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The text with each old name, where it stands whole, changed to its new one.
fn with_names(text: &str, renamed: &[(String, String)]) -> String {
    let is_in_a_name = |sign: char| sign.is_alphanumeric() || "-_./".contains(sign);
    let (mut done, mut rest) = (String::new(), text);
    while let Some(next) = rest.chars().next() {
        let is_here = |(old, _): &&(String, String)| {
            let is_whole =
                |after: &str| !done.ends_with(is_in_a_name) && !after.starts_with(is_in_a_name);
            !old.is_empty() && rest.strip_prefix(old.as_str()).is_some_and(is_whole)
        };
        let plain = &rest[..next.len_utf8()];
        let (old, new) =
            renamed.iter().find(is_here).map_or((plain, plain), |(old, new)| (old, new));
        done += new;
        rest = &rest[old.len()..];
    }
    done
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_names_are_changed_and_each_only_once() {
        let renamed =
            [("a.png", "b.png"), ("b.png", "c.png")].map(|(old, new)| (old.into(), new.into()));
        let text = "[a.png, aa.png, in/a.png, \"b.png\", a.png2, é]";
        assert_eq!(with_names(text, &renamed), "[b.png, aa.png, in/a.png, \"c.png\", a.png2, é]");
    }
}

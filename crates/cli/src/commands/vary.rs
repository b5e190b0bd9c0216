//! `vary`: mutations of a figure as scenes, with a contact sheet.

use std::fs;
use std::path::{Path, PathBuf};

use crate::examples;
use edit::{Document, Id, Intent, LayerDescription};
use render::{Image, Quality, Renderer};
use scene::{Disk, Overrides, Scene};
use serde_json::Value as Json;
use splice::{Edit, Scope, Step};

use super::contact_sheet::side_by_side;
use crate::cli::args::Vary;
use crate::cli::messages::{self, plural};
use crate::cli::new_file::create_pictures;
use crate::cli::signals;
use crate::cli::stop::{Outcome, Stop};
use crate::cli::terminal::TERMINAL;

/// The width of each picture on the sheet.
const CELL: u32 = 320;

/// So many more are asked for, since one may not suit the rest of its scene.
const SPARES: usize = 2;

/// The keys that hold words, even if those are a file's name too.
const WORDS: [&str; 3] = ["text", "template", "name"];

pub(crate) fn vary(Vary { subject: name, count, output, seed }: &Vary) -> Outcome {
    signals::catch();
    let (input, count) = (TERMINAL.input(name)?, usize::from(*count));
    let scene = TERMINAL.after_warnings(input.load(&Overrides::default())?);
    let cannot = |error: edit::Error| {
        Stop::failed(format!("cannot vary `{name}`: {error}"), "write the scene more plainly")
    };
    let scene_folder = input.scene_file().and_then(Path::parent).unwrap_or(Path::new(""));
    let text = with_absolute_paths(&scene, scene_folder).map_err(|error| cannot(error.into()))?;
    let original = Document::new("mutation", text, examples::pictures_over(Disk));
    let layer = topmost_figure(&original.describe(0.0).layers).ok_or_else(|| {
        let hint = "it needs an `ifs`, `flame` or `lsystem` layer; an L-system with `D` or `M` cannot be varied";
        Stop::failed(format!("`{name}` has no figure to vary"), hint)
    })?;

    let (folder, stem) = (output.clone().unwrap_or_else(|| "out".into()), input.stem());
    let mut names = (1..).map(|number| folder.join(format!("{stem}-{number}.yaml")));
    let (mut pictures, mut first) = (Vec::new(), None);
    let adopt = |keys: serde_json::Map<String, Json>| {
        let intents: Vec<_> =
            keys.into_iter().map(|(key, value)| Intent::set(layer, &key, 0.0, value)).collect();
        let mut mutant = original.clone();
        mutant.apply_all(&intents).ok()?;
        Some((thumbnail(&mutant)?, mutant))
    };
    let mutations = original.mutations(layer, 0.0, count + SPARES, *seed).map_err(cannot)?;
    for (picture, mutant) in mutations.into_iter().filter_map(adopt).take(count) {
        let file = create_as_first_free(&mut names, mutant.bytes())?;
        create_pictures(&String::from_utf8_lossy(mutant.bytes()), &file);
        pictures.push(picture);
        first.get_or_insert(file);
    }
    let Some(first) = first else {
        return Err(Stop::failed(
            format!("no mutation of `{name}` was worth keeping"),
            "try another `--seed`",
        ));
    };
    let mut sheets = (1..).map(|number| match number {
        1 => folder.join(format!("{stem}-sheet.png")),
        _ => folder.join(format!("{stem}-sheet-{number}.png")),
    });
    let sheet = create_as_first_free(&mut sheets, &side_by_side(&pictures, [0; 4])?.to_png())?;
    messages::say(&format!(
        "{}: {}, row by row, from {} on",
        sheet.display(),
        plural(pictures.len(), "mutation"),
        first.display()
    ));
    Ok(())
}

/// Replaces nothing, since a file from an earlier run may have been edited since. One that has these
/// very bytes will do.
fn create_as_first_free(
    names: &mut impl Iterator<Item = PathBuf>,
    bytes: &[u8],
) -> Result<PathBuf, render::Error> {
    for name in names {
        if fs::symlink_metadata(&name).is_err() {
            return render::write_file(&name, bytes).map(|()| name);
        }
        if name.is_file() && fs::read(&name).is_ok_and(|old| old == bytes) {
            return Ok(name);
        }
    }
    unreachable!("the numbers do not run out")
}

fn topmost_figure(layers: &[LayerDescription]) -> Option<Id> {
    layers
        .iter()
        .rev()
        .find_map(|layer| topmost_figure(&layer.layers).or(layer.can_vary.then_some(layer.id)))
}

/// The new scenes are in another folder, so the files that they name must be found from anywhere.
fn with_absolute_paths(scene: &Scene, folder: &Path) -> Result<Vec<u8>, splice::Error> {
    let text = scene.source().text();
    let edits = absolute_paths(&splice::read(text)?, &[], folder, scene);
    edits.iter().try_fold(text.into(), |text: Vec<u8>, edit| {
        Ok(splice::apply(&text, edit, Scope::Shared)?.bytes)
    })
}

fn absolute_paths(value: &Json, path: &[Step], folder: &Path, scene: &Scene) -> Vec<Edit> {
    let within = |step, value| absolute_paths(value, &[path, &[step]].concat(), folder, scene);
    match value {
        Json::Array(items) => items
            .iter()
            .enumerate()
            .flat_map(|(index, item)| within(Step::Index(index), item))
            .collect(),
        Json::Object(keys) => {
            let may_name_files = keys
                .iter()
                .filter(|(key, _)| !WORDS.iter().any(|words| key.eq_ignore_ascii_case(words)));
            may_name_files.flat_map(|(key, value)| within(Step::Key(key.clone()), value)).collect()
        }
        Json::String(text) => {
            // Any `#` may be the one before an entry's name, or a part of the file's.
            let mut files = text.match_indices('#').map(|(at, _)| &text[..at]).chain([&**text]);
            let is_read = |file: &str| {
                let spellings =
                    [file.into(), file.replace('\\', "/")].map(|file| folder.join(file));
                scene.files_on_disk().any(|read| spellings.iter().any(|spelling| spelling == read))
            };
            let whole = std::path::absolute(folder.join(text)).ok().filter(|_| files.any(is_read));
            Vec::from_iter(whole.map(|whole| Edit::Set {
                path: path.into(),
                value: whole.to_string_lossy().into(),
            }))
        }
        _ => Vec::new(),
    }
}

fn thumbnail(mutant: &Document) -> Option<Image> {
    let mut overrides = Overrides::default();
    overrides.width = Some(CELL);
    let scene = Scene::load(&mutant.source().ok()?, &overrides).ok()?;
    // A scene that plays once shows the most at its end.
    let timeline = scene.timeline();
    let frame =
        if timeline.looping() == scene::Looping::Once { timeline.frame_count() - 1 } else { 0 };
    Some(Renderer::new(&scene, Quality::Normal).draw(timeline.time_of(frame)))
}

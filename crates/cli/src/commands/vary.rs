//! `vary`: mutations of a figure as scenes, with a contact sheet.

use std::fs;
use std::path::{Path, PathBuf};

use render::{Image, Quality, Renderer};
use scene::{Handles, Overrides, Scene, Source};
use serde_json::{Map, Value as Json};
use splice::{Edit, Scope, Step};

use crate::args::Vary;
use crate::figure::Figure;
use crate::messages::{self, plural};
use crate::stop::{Outcome, Stop};
use crate::subject::Subject;
use crate::{examples, signals};

/// The width of each picture on the sheet.
const CELL: u32 = 320;

pub(crate) fn vary(Vary { subject: name, count, output, seed }: &Vary) -> Outcome {
    signals::catch();
    let subject = Subject::new(name)?;
    let (scene, warnings) = subject.load(&Overrides::default())?;
    messages::report(&warnings);
    let cannot = |error: splice::Error| {
        Stop::failed(format!("cannot vary `{name}`: {error}"), "write the scene more plainly")
    };
    let mut text = subject.text()?.into_bytes();
    let values = splice::read(&String::from_utf8_lossy(&text)).map_err(cannot)?;
    // A plant may begin as nothing.
    let times = [0.0, 1.0, 0.5].map(|share| share * scene.timeline().duration().unwrap_or(0.0));
    let found =
        times.into_iter().find_map(|time| topmost_figure(&scene.handles(time), &values, &[]));
    let (path, layer, figure) = found.ok_or_else(|| {
        let hint = "it needs an `ifs`, `flame` or `lsystem` layer; an L-system with `D` or `M` cannot be varied";
        Stop::failed(format!("`{name}` has no figure to vary"), hint)
    })?;
    for edit in absolute_paths(&values, &[], &subject.folder(), &scene) {
        text = splice::apply(&text, &edit, Scope::Shared).map_err(cannot)?.bytes;
    }

    let (folder, stem) = (output.clone().unwrap_or_else(|| "out".into()), subject.stem());
    let mut names = (1..).map(|number| folder.join(format!("{stem}-{number}.yaml")));
    let (mut pictures, mut first) = (Vec::new(), None);
    // A few more, since one may not suit the rest of its scene.
    for mutant in crate::vary::mutations(&figure, usize::from(*count) + 2, *seed) {
        let bytes = with_keys(&text, &path, mutant.keys_for(layer)).map_err(cannot)?;
        let text = String::from_utf8_lossy(&bytes);
        if let Some(picture) = thumbnail(&text).filter(|_| pictures.len() < usize::from(*count)) {
            // One from an earlier run may have been edited since.
            let is_free =
                |file: &PathBuf| !file.exists() || fs::read(file).is_ok_and(|old| old == bytes);
            let file = names.find(is_free).expect("the numbers do not run out");
            render::write_file(&file, &bytes)?;
            examples::write_pictures(&text, &file);
            pictures.push(picture);
            first.get_or_insert(file);
        }
    }
    let Some(first) = first else {
        return Err(Stop::failed(
            format!("no mutation of `{name}` was worth keeping"),
            "try another `--seed`",
        ));
    };
    let sheet = folder.join(format!("{stem}-sheet.png"));
    render::write_file(&sheet, &contact_sheet(&pictures)?.to_png())?;
    messages::say(&format!(
        "{}: {}, row by row, from {} on",
        sheet.display(),
        plural(pictures.len(), "mutation"),
        first.display()
    ));
    Ok(())
}

/// Its layer's path and keys too. `parent` is the scene or a group.
fn topmost_figure<'a>(
    layers: &[Handles],
    parent: &'a Json,
    path: &[Step],
) -> Option<(Vec<Step>, &'a Json, Figure)> {
    layers.iter().enumerate().rev().find_map(|(index, handles)| {
        let (layer, path) = (
            &parent["layers"][index],
            [path, &[Step::Key("layers".into()), Step::Index(index)]].concat(),
        );
        topmost_figure(&handles.inside, layer, &path)
            .or_else(|| Some((path, layer, Figure::of(handles, layer)?)))
    })
}

fn with_keys(
    text: &[u8],
    layer: &[Step],
    keys: Map<String, Json>,
) -> Result<Vec<u8>, splice::Error> {
    keys.into_iter().try_fold(text.to_vec(), |text, (key, value)| {
        let edit = Edit::Set { path: [layer, &[Step::Key(key)]].concat(), value };
        Ok(splice::apply(&text, &edit, Scope::Own)?.bytes)
    })
}

/// The new scenes are in another folder, so the files that they name must be found from anywhere.
fn absolute_paths(value: &Json, path: &[Step], folder: &Path, scene: &Scene) -> Vec<Edit> {
    let within = |step, value| absolute_paths(value, &[path, &[step]].concat(), folder, scene);
    match value {
        Json::Array(items) => items
            .iter()
            .enumerate()
            .flat_map(|(index, item)| within(Step::Index(index), item))
            .collect(),
        Json::Object(keys) => {
            keys.iter().flat_map(|(key, value)| within(Step::Key(key.clone()), value)).collect()
        }
        Json::String(text) => {
            let file = folder.join(text.split('#').next().unwrap_or_default());
            let whole = std::path::absolute(folder.join(text))
                .ok()
                .filter(|_| scene.files().contains(&file));
            Vec::from_iter(whole.map(|whole| Edit::Set {
                path: path.into(),
                value: whole.to_string_lossy().into(),
            }))
        }
        _ => Vec::new(),
    }
}

fn thumbnail(text: &str) -> Option<Image> {
    let mut overrides = Overrides::default();
    overrides.width = Some(CELL);
    let scene =
        Scene::load(&Source::with_pictures("mutation", text, examples::PICTURES), &overrides)
            .ok()?;
    // A scene that plays once shows the most at its end.
    let timeline = scene.timeline();
    let frame =
        if timeline.looping() == scene::Looping::Once { timeline.frame_count() - 1 } else { 0 };
    Some(Renderer::new(&scene, Quality::Normal).draw(timeline.time_of(frame)))
}

/// They all have one size.
fn contact_sheet(pictures: &[Image]) -> Result<Image, render::Error> {
    let (width, height) = (pictures[0].width(), pictures[0].height());
    let columns = (pictures.len() as f64).sqrt().ceil() as usize;
    let size = [columns * width, pictures.len().div_ceil(columns) * height];
    let pixel = |index: usize| {
        let (x, y) = (index % size[0], index / size[0]);
        pictures
            .get(y / height * columns + x / width)
            .map_or([0; 4], |picture| picture.pixels()[y % height * width + x % width])
    };
    Image::from_pixels(size, (0..size[0] * size[1]).map(pixel).collect())
}

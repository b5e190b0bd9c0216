//! The text that a new scene begins with.

use std::path::Path;

use scene::{Looping, Scene, Subject};

use crate::home::Examples;
use crate::messages::{Outcome, Start};
use crate::phrases::explained;
use crate::shelf::{Shelf, fit_name, numbered};

/// The shapes of canvas that are offered.
pub(crate) const CANVASES: [(&str, [u32; 2]); 4] = [
    ("Square", [720, 720]),
    ("Wide, 16:9", [1280, 720]),
    ("Upright, 9:16", [720, 1280]),
    ("Postcard, 3:2", [900, 600]),
];

/// A name for the scene, and its text. The files that it needs are put on the shelf.
pub(crate) fn text_of(
    start: &Start,
    examples: &Examples,
    shelf: &Shelf,
) -> Outcome<(String, String)> {
    match start {
        Start::Example { name } => {
            let example = examples.scenes.iter().find(|example| example.name == name);
            let text = example.ok_or("There is no such example.")?.text;
            Ok((name.clone(), with_pictures(text, examples, shelf)?))
        }
        Start::Blank { size: [width, height] } => {
            Ok(("my-scene".into(), format!("size: [{width}, {height}]\nlayers: []\n")))
        }
        Start::Entry { file, number } => {
            let name = format!("{file}#{number}");
            let (source, _) =
                Subject::new(&name, shelf).scene().map_err(|error| explained(&error))?;
            Ok((format!("{}-{number}", stem_of(file)), source.text().into()))
        }
        Start::Link { text } => Ok(("shared-card".into(), with_pictures(text, examples, shelf)?)),
        Start::Text { name, text } => Ok((stem_of(name), text.clone())),
        Start::Earlier { file } => {
            let bytes = shelf.read(Path::new(file), scene::limits::SCENE_BYTES);
            let bytes = bytes.map_err(|error| format!("“{file}” cannot be read: {error}."))?;
            let source = scene::Source::of_bytes(Path::new(file), &bytes);
            Ok((stem_of(file), source.map_err(|error| explained(&error))?.text().into()))
        }
    }
}

pub(crate) fn stem_of(file: &str) -> String {
    fit_name(&Path::new(file).file_stem().unwrap_or_default().to_string_lossy())
}

/// An example's text, in which a picture has another name if a stranger has its own.
pub(crate) fn with_pictures(text: &str, examples: &Examples, shelf: &Shelf) -> Outcome<String> {
    let mut text = text.to_owned();
    for (name, bytes) in examples.pictures_in(&text) {
        if let Some((stem, ending)) = name.rsplit_once('.') {
            text = text.replace(name, &shelf.put(numbered(stem, ending), &bytes)?);
        }
    }
    Ok(text)
}

/// The time that stands for a clip: where its story has got to, unless much of it is not showing then.
pub(crate) fn poster(scene: &Scene) -> f64 {
    const LEAST_SHARE_OF_ITEMS: f64 = 0.95;
    if let Some(own) = scene.poster() {
        return own;
    }
    let timeline = scene.timeline();
    let jumps =
        scene.warnings().iter().any(|warning| warning.message.contains("the loop will jump"));
    let shares = if timeline.looping() == Looping::Forever && !jumps {
        [0.0, 0.5, 0.8, 0.25]
    } else {
        [1.0, 0.8, 0.5, 0.25]
    };
    let frames = timeline.duration().unwrap_or(0.0) * timeline.fps();
    let times = shares.map(|share| (share * frames + 1e-6).floor() / timeline.fps());
    let counts = times.map(|time| {
        scene.frame(time).items.iter().map(|item| f64::from(item.opacity)).sum::<f64>()
    });
    let least = LEAST_SHARE_OF_ITEMS * counts.into_iter().fold(0.0, f64::max);
    times[counts.iter().position(|&count| count >= least).unwrap_or(0)]
}

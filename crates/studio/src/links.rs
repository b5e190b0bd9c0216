//! A scene as a link can carry it, which is with no files but the examples' pictures.

use std::io::{self, ErrorKind};
use std::path::Path;

use edit::{Document, Intent};
use scene::{Files, Fonts, Memory, Severity, Stream};

use crate::home::Examples;
use crate::messages::{Link, Outcome};
use crate::phrases::first_error;
use crate::shelf::Shelf;
use crate::stage::all_layers;
use crate::view::passage_of;

/// The fonts that any visitor has, and no file.
struct OnlyFonts(Fonts);

impl Files for OnlyFonts {
    fn open(&self, _: &Path) -> io::Result<Box<dyn Stream + '_>> {
        Err(ErrorKind::NotFound.into())
    }

    fn fonts(&self) -> Fonts {
        self.0.clone()
    }
}

/// A figure from a file is written out. A picture, a font or a sound is left out.
pub(crate) fn link(mut document: Document, examples: &Examples, shelf: &Shelf) -> Outcome<Link> {
    let mut visitors = Memory::over(OnlyFonts(shelf.fonts()));
    for (name, bytes) in examples.pictures_in(&String::from_utf8_lossy(document.bytes())) {
        if shelf.read(Path::new(name), bytes.len() as u64).is_ok_and(|own| own == bytes) {
            visitors = visitors.with(name, bytes);
        }
    }
    let mut left_out = Vec::new();
    loop {
        document.open_shot(None);
        let files = files_of(&document)?;
        let mut received = document.clone();
        received.move_to("link", visitors.clone());
        let text = received.source().map(|source| source.text().to_owned()).unwrap_or_default();
        let Err(failure) = received.scene() else { return Ok(Link { text, left_out }) };

        let stuck = || format!("A link cannot carry this scene. {}", first_error(failure));
        let error = failure.diagnostics.iter().find(|own| own.severity == Severity::Error);
        // It is mended in the shot that has it, if one has.
        let is_in = |shot: &usize| {
            let mut own = document.clone();
            own.open_shot(Some(*shot));
            error.is_some_and(|error| passage_of(error, &text, &own.passages()).is_some())
        };
        let shot = (0..document.scene().map_or(0, |scene| scene.shots().count())).find(is_in);
        document.open_shot(shot);
        let passages = document.passages();
        let passage =
            error.and_then(|error| passage_of(error, &text, &passages)).ok_or_else(stuck)?;
        let key = syntax::normalize(passage.key.split('.').next().unwrap_or_default());
        let is_figure = ["system", "flame"].contains(&key.as_str());
        let intents = match (passage.owner, key) {
            (owner, key) if is_figure => writing_out(&document, owner, &key),
            (layer, key) if key == "file" => vec![Intent::RemoveLayer { layer }],
            (owner, key) => vec![Intent::Clear { owner, key }],
        };
        if document.apply_all(&intents).is_err() || document.bytes() == received.bytes() {
            return Err(stuck());
        }
        let left = files_of(&document)?;
        left_out.extend(files.into_iter().filter(|file| !is_figure && !left.contains(file)));
    }
}

fn files_of(document: &Document) -> Outcome<Vec<String>> {
    let scene = document.scene().map_err(first_error)?;
    Ok(scene.files().iter().map(|path| path.display().to_string()).collect())
}

/// At the start, and at each stage of any morph.
fn writing_out(document: &Document, owner: edit::Id, key: &str) -> Vec<Intent> {
    let outline = document.outline();
    let layers = all_layers(&outline.layers);
    let keyframes =
        layers.iter().filter(|layer| layer.id == owner).flat_map(|layer| &layer.keyframes);
    let times = [0.0].into_iter().chain(keyframes.map(|keyframe| keyframe.time));
    times.map(|time| Intent::WriteOut { owner, key: key.into(), time }).collect()
}

//! A file that is dropped on the page or given to a chooser: what it is, and what to do with it.

use std::path::Path;

use edit::{Document, Id};
use scene::{Files, Memory, Overrides, Scene, Source};
use serde_json::json;

use crate::choices::{COLLECTIONS, kind_of_layer_for, new_picture};
use crate::messages::{Action, Chooser, Command, Outcome, Place, Start, Upload};
use crate::phrases::explained;
use crate::session::Open;
use crate::shelf::{Shelf, numbered};
use crate::stage::{all_layers, picture_at};
use crate::starts::stem_of;

/// The most bytes in a file that the studio takes in.
pub const MOST_FILE_BYTES: usize = 64 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Picture,
    Font,
    Sound,
    Figures,
    Scene,
}

/// Bytes, where in a file they stand, and what they show it to be, with its ending.
const SIGNATURES: [(&[u8], usize, Kind, &str); 20] = [
    (b"\x89PNG", 0, Kind::Picture, "png"),
    (b"\xff\xd8", 0, Kind::Picture, "jpg"),
    (b"WEBP", 8, Kind::Picture, "webp"),
    (b"PIFS", 0, Kind::Picture, "pifs"),
    (b"\x1f\x8b", 0, Kind::Picture, "svgz"),
    (b"\0\x01\0\0", 0, Kind::Font, "ttf"),
    (b"true", 0, Kind::Font, "ttf"),
    (b"OTTO", 0, Kind::Font, "otf"),
    (b"ttcf", 0, Kind::Font, "ttc"),
    (b"wOFF", 0, Kind::Font, "woff"),
    (b"wOF2", 0, Kind::Font, "woff2"),
    (b"ID3", 0, Kind::Sound, "mp3"),
    (b"\xff\xfb", 0, Kind::Sound, "mp3"),
    (b"\xff\xfa", 0, Kind::Sound, "mp3"),
    (b"\xff\xf3", 0, Kind::Sound, "mp3"),
    (b"\xff\xe3", 0, Kind::Sound, "mp3"),
    (b"WAVE", 8, Kind::Sound, "wav"),
    (b"OggS", 0, Kind::Sound, "ogg"),
    (b"fLaC", 0, Kind::Sound, "flac"),
    (b"ftypM4A", 4, Kind::Sound, "m4a"),
];

/// By its bytes if they tell, and for a text by its name. Anything else is tried as a picture, whose
/// reader says best what is wrong with it.
fn kind_of(name: &str, bytes: &[u8]) -> (Kind, &'static str) {
    let signed = SIGNATURES.iter().find(|(signature, at, ..)| {
        bytes.get(*at..).is_some_and(|rest| rest.starts_with(signature))
    });
    let ending = Path::new(name).extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let of_figures = COLLECTIONS
        .split(',')
        .chain([".csv", ".tsv", ".txt"])
        .map(|own| &own[1..])
        .find(|own| *own == ending);
    match (signed, of_figures) {
        (Some(&(_, _, kind, ending)), _) => (kind, ending),
        (None, Some(ending)) => (Kind::Figures, ending),
        _ if ["yaml", "yml"].contains(&ending.as_str()) => (Kind::Scene, "yaml"),
        _ => (Kind::Picture, "svg"),
    }
}

/// Refuses a file that is not what it seems to be.
fn check(kind: Kind, name: &str, bytes: &[u8]) -> Outcome {
    let files = Memory::new().with(name, bytes.to_vec());
    let failure = match kind {
        Kind::Picture => scene::read_picture_in(&files, Path::new(name)).err(),
        Kind::Font => {
            let text = json!({"layers": [{"type": "text", "text": " ", "font": {"file": name}}]})
                .to_string();
            let loaded =
                Scene::load(&Source::new("font", &text).with_files(files), &Overrides::default());
            loaded.err().and_then(|failure| {
                failure.diagnostics.into_iter().find(|problem| problem.message.contains(name))
            })
        }
        _ => None,
    };
    failure.map_or(Ok(()), |problem| Err(explained(&problem)))
}

/// Puts the file on the shelf under a free name, like `card-holiday.jpg`: the scene's, what is fit
/// of its own, and the ending that its bytes call for.
pub(crate) fn take_in(
    upload: &Upload,
    bytes: &[u8],
    open: Option<&Open>,
    shelf: &Shelf,
) -> Outcome<Command> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(format!("“{}” is larger than {} MiB.", upload.name, MOST_FILE_BYTES >> 20));
    }
    let (kind, ending) = kind_of(&upload.name, bytes);
    let stem = Some(stem_of(&upload.name)).filter(|stem| !stem.is_empty()).unwrap_or("file".into());
    check(kind, &format!("{stem}.{ending}"), bytes)?;
    if kind == Kind::Scene {
        let source =
            Source::of_bytes(Path::new(&upload.name), bytes).map_err(|error| explained(&error))?;
        return Ok(
            Action::Open { start: Start::Text { name: stem, text: source.text().into() } }.into()
        );
    }
    let open = open.filter(|_| !matches!(upload.chooser, Some(Chooser::Gallery)));
    // It may have been picked from this very folder.
    let own = Some(format!("{stem}.{ending}")).filter(|own| shelf.open(Path::new(own)).is_ok());
    let new = format!("{}-{stem}", open.map_or("added", |open| &open.name));
    let file = shelf.put(own.into_iter().chain(numbered(&new, ending)), bytes)?;
    match open {
        Some(open) => use_in(&open.document, upload, kind, file, shelf),
        None if kind == Kind::Figures => Ok(Chooser::Entries { file, layer: None }.into()),
        None if kind == Kind::Picture => {
            let keys = json!({"size": [900, 600], "layers": [{"type": "image", "file": file, "fit": "cover", "box": 1}]});
            let source = Source::of_value(&stem, &keys).map_err(|error| explained(&error))?;
            Ok(Action::Open { start: Start::Text { name: stem, text: source.text().into() } }
                .into())
        }
        None => Err("Choose a scene first, and then give it this file.".into()),
    }
}

fn use_in(
    document: &Document,
    upload: &Upload,
    kind: Kind,
    file: String,
    shelf: &Shelf,
) -> Outcome<Command> {
    let outline = document.outline();
    let layers = all_layers(&outline.layers);
    let selected = |kind: &str| {
        let own = layers.iter().find(|layer| layer.id == upload.focus.selection.owner());
        own.filter(|layer| layer.kind == Some(kind)).map(|layer| layer.id)
    };
    let action = match (kind, upload.chooser.clone()) {
        (Kind::Picture, Some(Chooser::Picture { place: Some(place) }))
        | (Kind::Font, Some(Chooser::Font { place })) => Action::Set { place, value: file.into() },
        (Kind::Picture, Some(Chooser::Picture { place: None } | Chooser::NewLayer { .. })) => {
            new_picture(&file)
        }
        (Kind::Picture, None) => {
            let there = upload
                .at
                .map_or(selected("image"), |at| picture_at(document, upload.focus.time, at));
            there.map_or_else(
                || new_picture(&file),
                |layer| Action::Set {
                    place: Place::key(layer, "file"),
                    value: file.clone().into(),
                },
            )
        }
        (Kind::Font, None) => Action::set(
            selected("text").ok_or("Select a text first, and then drop the font.")?,
            "font",
            file,
        ),
        (Kind::Sound, None | Some(Chooser::Sound)) => Action::set(Id::SCENE, "audio", file),
        (Kind::Figures, None | Some(Chooser::Figure { .. })) => {
            let layer = selected(kind_of_layer_for(&file, shelf));
            return Ok(Chooser::Entries { file, layer }.into());
        }
        _ => return Err(format!("“{}” is not the kind of file that is wanted here.", upload.name)),
    };
    Ok(action.into())
}

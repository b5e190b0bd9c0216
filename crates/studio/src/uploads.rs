//! A file that is dropped on the page or given to a chooser: what it is, and what to do with it.

use std::path::Path;

use edit::{Document, Id};
use scene::{Files, Source};
use serde_json::json;

use crate::bundles;
use crate::choices::{kind_of_layer_for, new_picture};
use crate::file_kinds::{Kind, MOST_FILE_BYTES, check, kind_of};
use crate::messages::{Action, Chooser, Command, Outcome, Place, Start, Upload};
use crate::phrases::explained;
use crate::session::Open;
use crate::shelf::{Shelf, numbered};
use crate::stage::{all_layers, picture_at};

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
    let stem = bundles::stem_or_file(&upload.name);
    check(kind, &format!("{stem}.{ending}"), bytes)?;
    let start = match kind {
        Kind::Scene => Some(bundles::of_files(upload, bytes, shelf)?),
        Kind::Bundle => Some(bundles::of_zip(bytes, shelf)?),
        _ => None,
    };
    if let Some(start) = start {
        return Ok(Action::Open { start }.into());
    }
    let open = open.filter(|_| !matches!(upload.chooser, Some(Chooser::Gallery)));
    // It may have been picked from this very folder.
    let own = Some(format!("{stem}.{ending}")).filter(|own| shelf.open(Path::new(own)).is_ok());
    let new = open.map_or(stem.clone(), |open| format!("{}-{stem}", open.name));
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
        (Kind::Sound, _) if document.shot().is_some() => {
            return Err("Music is for the whole film. Open that first.".into());
        }
        (Kind::Sound, None | Some(Chooser::Sound)) => {
            // A still would have no time to play it in.
            let is_still =
                document.scene().is_ok_and(|scene| scene.timeline().duration().is_none());
            let length = is_still.then(|| Action::set(Id::SCENE, "duration", "audio"));
            let sound = Action::set(Id::SCENE, "audio", file);
            Action::All { actions: [sound].into_iter().chain(length).collect() }
        }
        (Kind::Figures, None | Some(Chooser::Figure { .. })) => {
            let kind = kind_of_layer_for(&file, shelf);
            let layer = selected(kind).or_else(|| selected("ifs3d").filter(|_| kind == "ifs"));
            return Ok(Chooser::Entries { file, layer }.into());
        }
        _ => return Err(format!("“{}” is not the kind of file that is wanted here.", upload.name)),
    };
    Ok(action.into())
}

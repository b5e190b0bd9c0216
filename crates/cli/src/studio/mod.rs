//! `fernfall studio`: serves the studio's page, and passes its calls to the engine in the crate
//! `studio`, which is given one folder to work in.

mod calls;
mod folder;
mod released;
mod secret;

use std::path::Path;
use std::sync::Arc;

use crate::examples;
use crate::input::Input;
use scene::{Disk, Overrides, Source, Subject, SubjectKind};
use studio::{Example, Examples, Studio};

use crate::cli::messages;
use crate::cli::preview::live::Live;
use crate::cli::preview::page;
use crate::cli::preview::routes::App;
use crate::cli::preview::server::Server;
use crate::cli::stop::{Outcome, Stop};
use crate::cli::terminal::TERMINAL;
use folder::Folder;
use released::Released;
use secret::Secret;

pub(crate) fn serve(name: Option<&str>, port: Option<u16>, opens: bool) -> Outcome {
    let input = name.map(|name| TERMINAL.input(name)).transpose()?;
    let file = input.as_ref().and_then(Input::scene_file);
    let folder = file.and_then(Path::parent).unwrap_or(Path::new("")).to_owned();
    let scenes =
        examples::ALL.iter().map(|example| Example { name: example.name, text: example.text });
    let examples = Examples {
        scenes: scenes.collect(),
        pictures: examples::PICTURES.iter().map(|(name, _)| *name).collect(),
        read_picture: |name| Some(examples::PICTURES.iter().find(|own| own.0 == name)?.1.into()),
    };
    let studio = Arc::new(Studio::new(Folder(folder.clone()), examples));
    if let Some((name, input)) = name.zip(input.as_ref()) {
        open(name, input, &studio)?;
    }

    let app = App::new(Live::new(Source::new("scene", "layers: []").into(), Overrides::default()));
    let (server, secret) = (Server::bind(port, opens)?, Secret::new()?);
    let released = Released::new(&studio, &app, folder.clone());
    let editing = secret.guarding(calls::routes(&studio).merge(released.editing()));
    let router = page::files("/index.html").merge(released.playing()).merge(editing);
    let greeting = "The studio is open. Every change is saved. Ctrl-C stops.";
    let outcome = server.run(router, &app, &secret.query(), greeting);

    studio.stop();
    let mut session = studio.session();
    match session.rescue() {
        Ok(None) => {}
        Ok(Some(file)) => {
            messages::say(&format!("Your latest changes are in {}.", folder.join(file).display()));
        }
        Err(why) => {
            let source = session.document().ok().and_then(|document| document.source().ok());
            let text = source.as_ref().map_or("", Source::text);
            messages::say(&format!("{why} So here is the scene:\n\n{text}"));
        }
    }
    outcome
}

fn open(name: &str, input: &Input, studio: &Studio) -> Outcome {
    let mut session = studio.session();
    let file_name =
        |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let opened = match input.scene_file() {
        Some(path) if path.exists() => {
            // It says best what is wrong with a file that cannot be read.
            Source::read(path)?;
            session.open_file(&file_name(path))
        }
        Some(_) => {
            session.suggest_name(&input.stem());
            Ok(())
        }
        None if is_a_collection(name, input) => {
            session.offer_entries_of(name);
            Ok(())
        }
        None => {
            session.open_text(&input.stem(), input.load(&Overrides::default())?.0.source().text())
        }
    };
    opened.map_err(|why| Stop::failed(why, "check the folder that the scene is in"))
}

/// Whether it is a file of figures that does not stand for any one of them.
fn is_a_collection(name: &str, input: &Input) -> bool {
    let is_picture = Subject::new(name, &Disk).kind() == SubjectKind::Picture;
    Path::new(name).is_file() && !is_picture && input.source().is_err()
}

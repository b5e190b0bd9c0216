//! `fernfall studio`: the preview with editing.
//!
//! The scene's text is the only document. The page sends *edits* of single values; `session` makes
//! them in that text, and saves it if it still loads. While something is dragged, `routes` draws
//! drafts of edits that are not kept.

mod folder;
mod handles;
mod page;
mod routes;
mod secret;
mod session;

use std::path::Path;

use scene::{Overrides, Source};

use crate::input;
use crate::preview::live::Live;
use crate::preview::routes::{App, files, playing};
use crate::preview::server::Server;
use crate::stop::Outcome;
use secret::Secret;
use session::Session;

pub(crate) fn serve(name: Option<&str>, port: Option<u16>, opens: bool) -> Outcome {
    let app = App::new(Live::new(Source::new("scene", "layers: []").into(), Overrides::default()));
    let mut session = Session::new(app.live.clone());
    if let Some(input) = name.map(input::named).transpose()? {
        match input.scene_file() {
            Some(path) if path.exists() => session.open(path.into())?,
            Some(path) => session.suggest(path),
            None => {
                session.suggest(Path::new(&input.stem()));
                session.start_from(input.load(&Overrides::default())?.0.source().text());
            }
        }
    }
    let (server, secret) = (Server::bind(port, opens)?, Secret::new()?);
    let editing = secret.guarding(routes::editing(&app, session));
    let router = files(page::FILES).merge(playing(&app)).merge(editing);
    server.run(
        router,
        &app,
        &secret.query(),
        "The studio is open. Once a scene has a name, every change is saved. Ctrl-C stops.",
    )
}

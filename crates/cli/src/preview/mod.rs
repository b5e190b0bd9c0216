//! `fernfall preview`: a local page that plays a scene through the real renderer. The studio is
//! built on the same parts.

pub(crate) mod download;
pub(crate) mod guard;
pub(crate) mod live;
pub(crate) mod lock;
pub(crate) mod page;
pub(crate) mod routes;
pub(crate) mod server;

use scene::Overrides;

use crate::cli::stop::Outcome;
use crate::cli::terminal::TERMINAL;
use live::Live;
use routes::App;
use server::Server;

pub(crate) fn serve(name: &str, overrides: Overrides, port: Option<u16>, opens: bool) -> Outcome {
    let input = TERMINAL.input(name)?;
    // A mistake in the scene is for the page to show, but with no file there is nothing to watch.
    if input.scene_file().is_some() {
        input.source()?;
    }
    let server = Server::bind(port, opens)?;
    let app = App::new(Live::new(input, overrides));
    let greeting = format!("Previewing {name}. Save it to see the change; Ctrl-C stops.");
    server.run(page::files("/preview/index.html").merge(routes::playing(&app)), &app, "", &greeting)
}

//! `fernfall preview`: a local page that plays a scene through the real renderer.

mod download;
mod guard;
mod live;
mod lock;
mod routes;

use std::net::{Ipv4Addr, TcpListener};
use std::sync::atomic::Ordering;
use std::time::Duration;

use scene::Overrides;

use crate::messages;
use crate::signals;
use crate::stdout::print;
use crate::stop::{Outcome, Stop};
use crate::subject::Subject;
use live::Live;

pub(crate) fn serve(name: &str, overrides: Overrides, port: Option<u16>, opens: bool) -> Outcome {
    let subject = Subject::new(name)?;
    // A mistake in the scene is for the page to show, but with no file there is nothing to watch.
    if let Subject::File(path) = &subject {
        scene::Source::read(path)?;
    }
    let cannot_serve = |error: std::io::Error| {
        Stop::failed(
            format!("cannot serve the preview: {error}"),
            "leave `--port` out to use any free one",
        )
    };
    let listener =
        TcpListener::bind((Ipv4Addr::LOCALHOST, port.unwrap_or(0))).map_err(cannot_serve)?;
    let address = listener.local_addr().map_err(cannot_serve)?;
    listener.set_nonblocking(true).map_err(cannot_serve)?;
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(cannot_serve)?;
    let (interrupted, url) = (signals::catch(), format!("http://{address}/"));
    let app = routes::App::new(Live::new(subject, overrides));

    print(|out| writeln!(out, "{url}"))?;
    messages::say(&format!("Previewing {name}. Save it to see the change; Ctrl-C stops."));
    if opens && open::that_detached(&url).is_err() {
        messages::say("No browser could be started: open the address yourself.");
    }
    let served = runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        tokio::spawn(axum::serve(listener, routes::router(app.clone())).into_future());
        while !interrupted.load(Ordering::Relaxed) {
            tokio::time::sleep(Duration::from_millis(50)).await;
        }
        Ok(())
    });
    app.stop();
    runtime.shutdown_background();
    Err(served.map_or_else(cannot_serve, |()| Stop::Interrupted))
}

//! Serving a page to this machine alone, until a signal comes.

use std::net::{Ipv4Addr, TcpListener};
use std::sync::atomic::Ordering;
use std::time::Duration;

use axum::{Router, middleware};

use super::guard::guard;
use super::routes::App;
use crate::cli::stdout::print;
use crate::cli::stop::{Outcome, Stop};
use crate::cli::{messages, signals};

pub(crate) struct Server {
    listener: TcpListener,
    opens_browser: bool,
}

fn cannot_serve(error: std::io::Error) -> Stop {
    Stop::failed(
        format!("cannot serve the preview: {error}"),
        "leave `--port` out to use any free one",
    )
}

impl Server {
    pub(crate) fn bind(port: Option<u16>, opens_browser: bool) -> Result<Self, Stop> {
        let listener =
            TcpListener::bind((Ipv4Addr::LOCALHOST, port.unwrap_or(0))).map_err(cannot_serve)?;
        listener.set_nonblocking(true).map_err(cannot_serve)?;
        Ok(Self { listener, opens_browser })
    }

    /// Prints the address, which ends in `query`. Every route is guarded.
    pub(crate) fn run(self, router: Router, app: &App, query: &str, greeting: &str) -> Outcome {
        let address = self.listener.local_addr().map_err(cannot_serve)?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .map_err(cannot_serve)?;
        let (interrupted, url) = (signals::catch(), format!("http://{address}/{query}"));

        print(|out| writeln!(out, "{url}"))?;
        messages::say(greeting);
        if self.opens_browser && open::that_detached(&url).is_err() {
            messages::say("No browser could be started: open the address yourself.");
        }
        let served = runtime.block_on(async {
            // Otherwise the end of a picture may wait for the browser to acknowledge its start.
            let listener = axum::serve::ListenerExt::tap_io(
                tokio::net::TcpListener::from_std(self.listener)?,
                |stream| drop(stream.set_nodelay(true)),
            );
            tokio::spawn(
                axum::serve(listener, router.layer(middleware::from_fn(guard))).into_future(),
            );
            while !interrupted.load(Ordering::Relaxed) {
                tokio::time::sleep(Duration::from_millis(50)).await;
            }
            Ok(())
        });
        app.stop();
        runtime.shutdown_background();
        Err(served.map_or_else(cannot_serve, |()| Stop::Interrupted))
    }
}

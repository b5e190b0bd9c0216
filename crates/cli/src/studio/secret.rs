//! Any program on this machine can reach the server, another user's too. Only one that was given the
//! printed address may edit.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};

use crate::cli::stop::Stop;

const BYTES: usize = 16;

#[derive(Clone)]
pub(super) struct Secret(Arc<str>);

impl Secret {
    pub(super) fn new() -> Result<Self, Stop> {
        let mut bytes = [0; BYTES];
        getrandom::fill(&mut bytes).map_err(|error| {
            Stop::failed(format!("cannot make a secret: {error}"), "`fernfall preview` needs none")
        })?;
        Ok(Self(bytes.map(|byte| format!("{byte:02x}")).concat().into()))
    }

    pub(super) fn query(&self) -> String {
        format!("?secret={}", self.0)
    }

    /// The routes, for requests that have it in their query.
    pub(super) fn guarding(&self, router: Router) -> Router {
        router.route_layer(middleware::from_fn_with_state(self.clone(), check))
    }

    /// It takes as long wherever the first wrong character is.
    fn is(&self, given: &str) -> bool {
        given.len() == self.0.len()
            && given.bytes().zip(self.0.bytes()).fold(0, |wrong, (a, b)| wrong | (a ^ b)) == 0
    }
}

async fn check(State(secret): State<Secret>, request: Request, next: Next) -> Response {
    let given = request
        .uri()
        .query()
        .unwrap_or_default()
        .split('&')
        .find_map(|pair| pair.strip_prefix("secret="));
    if given.is_some_and(|given| secret.is(given)) {
        next.run(request).await
    } else {
        (StatusCode::FORBIDDEN, "Open the whole address that `fernfall studio` printed.\n")
            .into_response()
    }
}

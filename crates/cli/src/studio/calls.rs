//! The one route by which the page talks to the engine.
//!
//! A question and its reply are each a *parcel*: four bytes that give the length of some JSON, lowest
//! first, then that JSON, and then any pixels or file.

use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use studio::{MOST_FILE_BYTES, Reply, Studio};

use crate::cli::preview::routes::answer;

/// The most bytes of JSON in a question. It may hold a scene's text twice.
const MOST_JSON: usize = 16 << 20;

pub(super) fn routes(studio: &Arc<Studio>) -> Router {
    let limit = DefaultBodyLimit::max(MOST_JSON + MOST_FILE_BYTES);
    Router::new()
        .route("/studio/call/{name}", post(call).layer(limit))
        .with_state(Arc::clone(studio))
}

async fn call(
    State(studio): State<Arc<Studio>>,
    Path(name): Path<String>,
    parcel: Bytes,
) -> Response {
    let Some(length) = parcel.first_chunk().map(|&length| u32::from_le_bytes(length) as usize)
    else {
        return StatusCode::BAD_REQUEST.into_response();
    };
    if length > MOST_JSON.min(parcel.len() - 4) {
        return StatusCode::BAD_REQUEST.into_response();
    }
    answer("application/octet-stream", move || {
        let (question, file) = parcel[4..].split_at(length);
        let Reply { json, bytes } = studio.answer(&name, question, file.into());
        Some([&(json.len() as u32).to_le_bytes(), json.as_bytes(), &bytes].concat())
    })
    .await
}

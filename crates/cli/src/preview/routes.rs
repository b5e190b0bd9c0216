//! What the page can ask for. No route takes a path, and none writes to the scene.

use std::sync::{Arc, Mutex};

use axum::Router;
use axum::extract::{Query, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use render::{Format, Quality};
use serde::Deserialize;

use super::download::{Download, ExportRequest};
use super::live::Live;
use super::lock::lock;

pub(crate) const JSON: &str = "application/json";

#[derive(Clone)]
pub(crate) struct App {
    pub live: Arc<Mutex<Live>>,
    pub download: Arc<Mutex<Option<Download>>>,
}

impl App {
    pub(crate) fn new(live: Live) -> Self {
        Self { live: Arc::new(Mutex::new(live)), download: Arc::default() }
    }

    pub(crate) fn stop(&self) {
        *lock(&self.download) = None;
    }
}

pub(crate) fn playing(app: &App) -> Router {
    Router::new()
        .route("/state", get(state))
        .route("/frame", get(frame))
        .route("/gif", get(gif_file).post(start_gif))
        .route("/gif/progress", get(gif_progress))
        .with_state(app.clone())
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct View {
    index: usize,
    draft: bool,
    /// Indices of layers, joined by commas.
    hidden: String,
}

impl View {
    fn hidden(&self) -> Vec<usize> {
        self.hidden.split(',').filter_map(|index| index.parse().ok()).collect()
    }
}

/// Does slow work off the server's thread. `None` is "not found".
pub(crate) async fn answer<B: IntoResponse + Send + 'static>(
    kind: &'static str,
    work: impl FnOnce() -> Option<B> + Send + 'static,
) -> Response {
    match tokio::task::spawn_blocking(work).await {
        Ok(Some(body)) => ([(header::CONTENT_TYPE, kind)], body).into_response(),
        Ok(None) => StatusCode::NOT_FOUND.into_response(),
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}

async fn state(State(app): State<App>) -> Response {
    answer(JSON, move || {
        let mut live = lock(&app.live);
        live.refresh();
        Some(live.describe().to_string())
    })
    .await
}

async fn frame(State(app): State<App>, Query(view): Query<View>) -> Response {
    answer("image/png", move || {
        let quality = if view.draft { Quality::Draft } else { Quality::Normal };
        let renderer = lock(&app.live).renderer(quality, &view.hidden())?;
        let timeline = Some(renderer.scene().timeline())
            .filter(|timeline| view.index < timeline.frame_count())?;
        if view.draft {
            renderer.prepare();
        }
        Some(renderer.draw(timeline.time_of(view.index)).to_png())
    })
    .await
}

async fn start_gif(State(app): State<App>, Query(view): Query<View>) -> Response {
    answer(JSON, move || {
        let renderer = lock(&app.live).renderer(Quality::Normal, &view.hidden())?;
        let request = ExportRequest { format: Format::Gif, max_size: None, time: 0.0 };
        Some(lock(&app.download).insert(Download::start(renderer, request)).describe().to_string())
    })
    .await
}

async fn gif_progress(State(app): State<App>) -> Response {
    answer(JSON, move || Some(lock(&app.download).as_ref()?.describe().to_string())).await
}

async fn gif_file(State(app): State<App>) -> Response {
    answer("image/gif", move || lock(&app.download).as_ref()?.file()).await
}

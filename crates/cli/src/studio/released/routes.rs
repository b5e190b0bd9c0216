//! The released routes themselves. None takes a path.

use std::sync::Arc;

use crate::examples;
use axum::Router;
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Query, Request, State};
use axum::http::{StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use edit::Document;
use render::{Format, Quality, Renderer};
use scene::{Diagnostic, Overrides, Scene, Severity};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value as Json, json};

use super::splices::{Change, Refusal, Released};
use super::{handles, pictures};
use crate::cli::preview::download::{Download, ExportRequest};
use crate::cli::preview::lock::lock;
use crate::cli::preview::routes::{JSON, answer, playing};
use crate::cli::values;

/// The most bytes in a request, and in one that is a picture.
const MOST_BYTES: usize = 4 << 20;
const MOST_PICTURE_BYTES: usize = 64 << 20;

const THUMBNAIL_WIDTH: u32 = 300;
const WIDEST_DRAFT: u32 = 1024;
const MUTATIONS: usize = 9;

type Outcome = Result<Response, Refusal>;

impl Released {
    /// The preview's routes, for the open scene.
    pub(crate) fn playing(&self) -> Router {
        async fn catch_up(
            State(released): State<Released>,
            request: Request,
            next: Next,
        ) -> Response {
            let _ = tokio::task::spawn_blocking(move || drop(released.session())).await;
            next.run(request).await
        }
        playing(&self.app).route_layer(middleware::from_fn_with_state(self.clone(), catch_up))
    }

    pub(crate) fn editing(&self) -> Router {
        let picture = route(|released, body| keep_picture(released, &body))
            .layer(DefaultBodyLimit::max(MOST_PICTURE_BYTES));
        Router::new()
            .route("/studio/schema", get(|| answer(JSON, || Some(scene::schema()))))
            .route("/studio/examples", get(|| answer(JSON, || Some(list_examples()))))
            .route(
                "/studio/thumbnail",
                get(|Query(choice)| answer("image/png", move || thumbnail(&choice))),
            )
            .route("/studio/state", asked(state))
            .route("/studio/start", asked(start))
            .route("/studio/name", asked(name))
            .route("/studio/edit", asked(edit))
            .route("/studio/reach", asked(reach))
            .route("/studio/history", asked(history))
            .route("/studio/draft", asked(draft))
            .route("/studio/handles", asked(describe_handles))
            .route("/studio/mutations", asked(mutations))
            .route("/studio/export", asked(export).get(exported_file))
            .route("/studio/picture", picture)
            .layer(DefaultBodyLimit::max(MOST_BYTES))
            .with_state(self.clone())
    }
}

/// A POST, whose work is done off the server's thread. A refusal is status 409, with its text.
fn route(
    work: impl Fn(&Released, Bytes) -> Outcome + Copy + Send + Sync + 'static,
) -> MethodRouter<Released> {
    post(move |State(released): State<Released>, body: Bytes| async move {
        match tokio::task::spawn_blocking(move || work(&released, body)).await {
            Ok(outcome) => {
                outcome.unwrap_or_else(|refusal| (StatusCode::CONFLICT, refusal).into_response())
            }
            Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
        }
    })
}

/// One whose body is JSON.
fn asked<T: DeserializeOwned + 'static>(
    work: fn(&Released, T) -> Outcome,
) -> MethodRouter<Released> {
    route(move |released, body| match serde_json::from_slice(&body) {
        Ok(request) => work(released, request),
        Err(error) => Ok((StatusCode::BAD_REQUEST, error.to_string()).into_response()),
    })
}

fn reply(value: &Json) -> Outcome {
    Ok(([(header::CONTENT_TYPE, JSON)], value.to_string()).into_response())
}

impl Released {
    fn scene(&self) -> Result<Scene, Refusal> {
        drop(self.session());
        lock(&self.app.live).scene().cloned().ok_or_else(|| "The scene has an error.".into())
    }

    /// A copy, so that slow work on it keeps no other request waiting.
    fn document(&self) -> Result<Document, Refusal> {
        self.session().document().cloned()
    }
}

#[derive(Deserialize)]
struct Named {
    name: String,
}

fn list_examples() -> String {
    let describe =
        |example: &examples::Example| json!({"name": example.name, "summary": example.summary()});
    examples::ALL.iter().map(describe).collect::<Json>().to_string()
}

fn thumbnail(Named { name }: &Named) -> Option<Vec<u8>> {
    let scene = Scene::load(&examples::find(name)?.source(), &at_width(THUMBNAIL_WIDTH)).ok()?;
    // Late, since many begin with nothing.
    let time = 0.8 * scene.timeline().duration().unwrap_or(0.0);
    Some(Renderer::new(&scene, Quality::Normal).draw(time).to_png())
}

fn at_width(width: u32) -> Overrides {
    let mut overrides = Overrides::default();
    overrides.width = Some(width);
    overrides
}

fn state(released: &Released, _: Json) -> Outcome {
    reply(&released.describe(&released.session()))
}

/// Does nothing once there is a scene.
fn start(released: &Released, Named { name }: Named) -> Outcome {
    let (text, mut session) =
        (examples::find(&name).ok_or("There is no such example.")?.text, released.session());
    if session.document().is_err() {
        session.open_text("my-scene", text)?;
    }
    reply(&released.describe(&session))
}

fn name(released: &Released, Named { name }: Named) -> Outcome {
    let mut session = released.session();
    if session.file().is_some() {
        return Err("The scene has a name already.".into());
    }
    session.save_as(&name)?;
    reply(&released.describe(&session))
}

/// Makes a change, unless it reaches further than the user knows: then it answers how far.
fn edit(released: &Released, change: Change) -> Outcome {
    let mut also_changes = Vec::new();
    let state = released.change(change.revision, |document| {
        let (bytes, others) = change.try_on(document)?;
        if !others.is_empty() && change.scope != Some(splice::Scope::Shared) {
            also_changes = others;
            return Ok(());
        }
        document.try_replace(bytes).map_err(|error| error.to_string())
    })?;
    reply(&if also_changes.is_empty() { state } else { json!({"alsoChanges": also_changes}) })
}

/// The other values that a change would reach, without making it.
fn reach(released: &Released, change: Change) -> Outcome {
    reply(&json!(change.try_on(&released.document()?)?.1))
}

#[derive(Deserialize)]
struct HistoryRequest {
    back: bool,
    revision: u32,
}

fn history(released: &Released, HistoryRequest { back, revision }: HistoryRequest) -> Outcome {
    let step = if back { Document::undo } else { Document::redo };
    reply(&released.change(revision, |document| {
        step(document);
        Ok(())
    })?)
}

#[derive(Deserialize)]
struct DraftRequest {
    change: Change,
    time: f64,
    width: u32,
}

/// The picture after a change that is not kept, as bare pixels, which take no time to encode.
fn draft(released: &Released, DraftRequest { change, time, width }: DraftRequest) -> Outcome {
    let explain = |error: &Diagnostic| format!("{}: {}", error.message, error.hint);
    let mut document = released.document()?;
    document.replace(change.try_on(&document)?.0);
    let source = document.source().map_err(|error| explain(&error))?;
    let scene =
        Scene::load(&source, &at_width(width.clamp(1, WIDEST_DRAFT))).map_err(|failure| {
            let first = failure.diagnostics.iter().find(|each| each.severity == Severity::Error);
            first.map(explain).unwrap_or_default()
        })?;
    let image = lock(&released.drafts)
        .draw(&scene.frame(time), Quality::Sketch)
        .map_err(|error| error.message)?;
    Ok(([("x-width", image.width().to_string())], image.pixels().as_flattened().to_vec())
        .into_response())
}

#[derive(Deserialize)]
struct Moment {
    time: f64,
}

fn describe_handles(released: &Released, Moment { time }: Moment) -> Outcome {
    let layers =
        released.document().map(|document| document.describe(time).layers).unwrap_or_default();
    reply(&handles::describe(&released.scene()?.handles(time), &layers))
}

#[derive(Deserialize)]
struct MutationsRequest {
    layer: Vec<usize>,
    time: f64,
    seed: u64,
}

/// For each, the keys that give it to its layer.
fn mutations(
    released: &Released,
    MutationsRequest { layer, time, seed }: MutationsRequest,
) -> Outcome {
    let document = released.document()?;
    let layers = document.describe(time).layers;
    let layer = handles::find(&layers, &layer)
        .filter(|layer| layer.can_vary)
        .ok_or("This layer has no figure to vary.")?;
    reply(&json!(
        document.mutations(layer.id, time, MUTATIONS, seed).map_err(|error| error.to_string())?
    ))
}

#[derive(Deserialize)]
struct ExportForm {
    /// An ending, such as `gif`.
    format: String,
    /// Such as `1MB`, or empty.
    limit: String,
    time: f64,
}

/// Its progress is at `/gif/progress`, whatever the format.
fn export(released: &Released, ExportForm { format, limit, time }: ExportForm) -> Outcome {
    let max_size =
        Some(limit.trim()).filter(|limit| !limit.is_empty()).map(values::byte_size).transpose()?;
    let Some(format) = Format::of_ending(&format) else {
        return Ok(
            (StatusCode::BAD_REQUEST, format!("there is no format `{format}`")).into_response()
        );
    };
    let renderer = Arc::new(Renderer::new(&released.scene()?, Quality::Normal));
    reply(
        &lock(&released.app.download)
            .insert(Download::start(renderer, ExportRequest { format, max_size, time }))
            .describe(),
    )
}

async fn exported_file(State(released): State<Released>) -> Response {
    answer("application/octet-stream", move || lock(&released.app.download).as_ref()?.file()).await
}

fn keep_picture(released: &Released, bytes: &[u8]) -> Outcome {
    let scene = released.path(&released.session()).ok_or("Give the scene a name first.")?;
    reply(&pictures::keep_picture(&scene, bytes)?.into())
}

//! What the studio's page can ask for, besides what the preview's can. No route takes a path.

use std::sync::{Arc, Mutex};

use axum::Router;
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Query, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use edit::Document;
use fernfall::examples;
use render::{Format, Quality, Redrawer, Renderer};
use scene::{Diagnostic, Overrides, Scene, Severity};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value as Json, json};

use super::session::{Change, Refusal, Session};
use super::{folder, handles};
use crate::preview::download::{Download, ExportRequest};
use crate::preview::lock::lock;
use crate::preview::routes::{App, JSON, answer};
use crate::values;

/// The most bytes in a request, and in one that is a picture.
const MOST_BYTES: usize = 4 << 20;
const MOST_PICTURE_BYTES: usize = 64 << 20;

const THUMBNAIL_WIDTH: u32 = 300;
const WIDEST_DRAFT: u32 = 1024;
const MUTATIONS: usize = 9;

#[derive(Clone)]
struct Studio {
    app: App,
    session: Arc<Mutex<Session>>,
    drafts: Arc<Mutex<Redrawer>>,
}

type Outcome = Result<Response, Refusal>;

pub(super) fn editing(app: &App, session: Session) -> Router {
    let picture = route(|studio, body| keep_picture(studio, &body))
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
        .with_state(Studio {
            app: app.clone(),
            session: Arc::new(Mutex::new(session)),
            drafts: Arc::default(),
        })
}

/// A POST, whose work is done off the server's thread. A refusal is status 409, with its text.
fn route(
    work: impl Fn(&Studio, Bytes) -> Outcome + Copy + Send + Sync + 'static,
) -> MethodRouter<Studio> {
    post(move |State(studio): State<Studio>, body: Bytes| async move {
        match tokio::task::spawn_blocking(move || work(&studio, body)).await {
            Ok(outcome) => {
                outcome.unwrap_or_else(|refusal| (StatusCode::CONFLICT, refusal).into_response())
            }
            Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
        }
    })
}

/// One whose body is JSON.
fn asked<T: DeserializeOwned + 'static>(work: fn(&Studio, T) -> Outcome) -> MethodRouter<Studio> {
    route(move |studio, body| match serde_json::from_slice(&body) {
        Ok(request) => work(studio, request),
        Err(error) => Ok((StatusCode::BAD_REQUEST, error.to_string()).into_response()),
    })
}

fn reply(value: &Json) -> Outcome {
    Ok(([(header::CONTENT_TYPE, JSON)], value.to_string()).into_response())
}

impl Studio {
    fn scene(&self) -> Result<Scene, Refusal> {
        lock(&self.app.live).scene().cloned().ok_or_else(|| "The scene has an error.".into())
    }

    /// A copy, so that slow work on it keeps no other request waiting.
    fn document(&self) -> Result<Document, Refusal> {
        lock(&self.session).document().cloned()
    }

    /// Does something to the session, and answers with its new state.
    fn act(&self, action: impl FnOnce(&mut Session) -> Result<(), Refusal>) -> Outcome {
        let mut session = lock(&self.session);
        action(&mut session)?;
        reply(&session.describe())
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

fn state(studio: &Studio, _: Json) -> Outcome {
    // A file that cannot be read is reported when something is to be saved.
    studio.act(|session| session.look_at_file().or(Ok(())))
}

fn start(studio: &Studio, Named { name }: Named) -> Outcome {
    let text = examples::find(&name).ok_or("There is no such example.")?.text;
    studio.act(|session| {
        session.start_from(text);
        Ok(())
    })
}

fn name(studio: &Studio, Named { name }: Named) -> Outcome {
    studio.act(|session| session.name(&name))
}

fn edit(studio: &Studio, change: Change) -> Outcome {
    let mut session = lock(&studio.session);
    let others = session.change(&change)?;
    reply(&if others.is_empty() { session.describe() } else { json!({"alsoChanges": others}) })
}

/// The other values that a change would reach, without making it.
fn reach(studio: &Studio, change: Change) -> Outcome {
    reply(&json!(lock(&studio.session).try_out(&change)?.1))
}

#[derive(Deserialize)]
struct HistoryRequest {
    back: bool,
    revision: u64,
}

fn history(studio: &Studio, HistoryRequest { back, revision }: HistoryRequest) -> Outcome {
    let step = if back { Document::undo } else { Document::redo };
    studio.act(|session| session.step_in_history(step, revision))
}

#[derive(Deserialize)]
struct DraftRequest {
    change: Change,
    time: f64,
    width: u32,
}

/// The picture after a change that is not kept, as bare pixels, which take no time to encode.
fn draft(studio: &Studio, DraftRequest { change, time, width }: DraftRequest) -> Outcome {
    let explain = |error: &Diagnostic| format!("{}: {}", error.message, error.hint);
    let source = {
        let session = lock(&studio.session);
        session.source_of(&session.try_out(&change)?.0).map_err(|error| explain(&error))?
    };
    let scene =
        Scene::load(&source, &at_width(width.clamp(1, WIDEST_DRAFT))).map_err(|failure| {
            let first = failure.diagnostics.iter().find(|each| each.severity == Severity::Error);
            first.map(explain).unwrap_or_default()
        })?;
    let image = lock(&studio.drafts)
        .draw(&scene.frame(time), Quality::Sketch)
        .map_err(|error| error.message)?;
    Ok(([("x-width", image.width().to_string())], image.pixels().as_flattened().to_vec())
        .into_response())
}

#[derive(Deserialize)]
struct Moment {
    time: f64,
}

fn describe_handles(studio: &Studio, Moment { time }: Moment) -> Outcome {
    let layers =
        studio.document().map(|document| document.describe(time).layers).unwrap_or_default();
    reply(&handles::describe(&studio.scene()?.handles(time), &layers))
}

#[derive(Deserialize)]
struct MutationsRequest {
    layer: Vec<usize>,
    time: f64,
    seed: u64,
}

/// For each, the keys that give it to its layer.
fn mutations(studio: &Studio, MutationsRequest { layer, time, seed }: MutationsRequest) -> Outcome {
    let document = studio.document()?;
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
fn export(studio: &Studio, ExportForm { format, limit, time }: ExportForm) -> Outcome {
    let max_size =
        Some(limit.trim()).filter(|limit| !limit.is_empty()).map(values::byte_size).transpose()?;
    let Some(format) = Format::of_ending(&format) else {
        return Ok(
            (StatusCode::BAD_REQUEST, format!("there is no format `{format}`")).into_response()
        );
    };
    let renderer = Arc::new(Renderer::new(&studio.scene()?, Quality::Normal));
    reply(
        &lock(&studio.app.download)
            .insert(Download::start(renderer, ExportRequest { format, max_size, time }))
            .describe(),
    )
}

async fn exported_file(State(studio): State<Studio>) -> Response {
    answer("application/octet-stream", move || lock(&studio.app.download).as_ref()?.file()).await
}

fn keep_picture(studio: &Studio, bytes: &[u8]) -> Outcome {
    let scene = lock(&studio.session).path().ok_or("Give the scene a name first.")?.to_owned();
    reply(&folder::keep_picture(&scene, bytes)?.into())
}

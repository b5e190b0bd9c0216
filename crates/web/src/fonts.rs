//! The site's fonts. Their list is fetched with the first text, and each file when it is needed.

use std::sync::LazyLock;

use serde::Deserialize;
use serde_json::{Value as Json, json};
use typeset::{FaceSummary, Fonts, RemoteFace};

use crate::host;

/// An entry of the list, which `web/build/fonts.js` writes.
#[derive(Deserialize)]
struct Family {
    name: String,
    /// Each one's file and summary.
    faces: Vec<(String, FaceSummary)>,
}

pub(crate) fn of_the_site() -> Fonts {
    static FONTS: LazyLock<Fonts> = LazyLock::new(|| {
        let list = host::ask_for_bytes("asset", json!("fonts.json")).unwrap_or_default();
        let families: Vec<Family> = serde_json::from_slice(&list).unwrap_or_default();
        let remote = |(file, summary): (String, _)| {
            RemoteFace::new(summary, move || host::ask_for_bytes("font", json!(file)))
        };
        families.into_iter().fold(Fonts::default(), |fonts, Family { name, faces }| {
            fonts.with_remote(&name, faces.into_iter().map(remote).collect())
        })
    });
    FONTS.clone()
}

pub(crate) fn summary_of(file: Vec<u8>) -> Json {
    match FaceSummary::of(file) {
        Ok(summary) => json!({"answer": summary}),
        Err(error) => json!({"refusal": error.to_string()}),
    }
}

//! The files of `web/page`, which the preview and the studio share.

use axum::Router;
use axum::http::header;
use axum::routing::get;

/// Each file's address and text.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/page.rs"));

/// The released addresses of the preview's own files.
const ALIASES: [(&str, &str); 3] = [
    ("/app.js", "/preview/app.js"),
    ("/download.js", "/preview/download.js"),
    ("/style.css", "/preview/style.css"),
];

/// `front` is the file that `/` gives.
pub(crate) fn files(front: &'static str) -> Router {
    let mut router = Router::new();
    for &(own, text) in FILES {
        let kind = match own.rsplit('.').next() {
            Some("js") => "text/javascript; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            _ => "text/html; charset=utf-8",
        };
        let others = ALIASES.into_iter().chain([("/", front)]).filter(|(_, file)| *file == own);
        for address in others.map(|(alias, _)| alias).chain([own]) {
            router = router.route(address, get(([(header::CONTENT_TYPE, kind)], text)));
        }
    }
    router
}

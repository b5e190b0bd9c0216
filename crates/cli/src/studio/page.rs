//! The page's files. They are served under the paths that they have in the source, so that their
//! imports mean the same to the browser and to the type checker.

macro_rules! files {
    ($($path:literal),* $(,)?) => {
        &[("/", include_str!("page/index.html")), $((concat!("/", $path), include_str!(concat!("../", $path)))),*]
    };
}

/// Each one's address and text.
pub(super) const FILES: &[(&str, &str)] = files![
    "preview/page/dom.js",
    "preview/page/download.js",
    "preview/page/player.js",
    "studio/page/style.css",
    "studio/page/affine.js",
    "studio/page/api.js",
    "studio/page/app.js",
    "studio/page/controls.js",
    "studio/page/dialogs.js",
    "studio/page/draft.js",
    "studio/page/exporting.js",
    "studio/page/folded.js",
    "studio/page/gallery.js",
    "studio/page/gestures.js",
    "studio/page/inspector.js",
    "studio/page/keyframes.js",
    "studio/page/layers.js",
    "studio/page/maps.js",
    "studio/page/photo.js",
    "studio/page/placing.js",
    "studio/page/saving.js",
    "studio/page/schema.js",
    "studio/page/shortcuts.js",
    "studio/page/source.js",
    "studio/page/stage.js",
    "studio/page/store.js",
    "studio/page/timeline.js",
    "studio/page/variations.js",
];

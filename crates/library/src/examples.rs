//! The scenes that are built in.

use scene::{Files, Memory, Source};

/// One of them.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Example {
    /// Such as `snow`.
    pub name: &'static str,
    /// Its YAML.
    pub text: &'static str,
}

macro_rules! examples {
    ($($name:literal),* $(,)?) => {
        &[$(Example { name: $name, text: include_str!(concat!("../../../scenes/", $name, ".yaml")) }),*]
    };
}

/// In the order of the gallery.
pub const ALL: &[Example] = examples![
    "snow",
    "fir-card",
    "greeting-card",
    "portrait-card",
    "wide-card",
    "daylight-card",
    "photo-card",
    "birthday-card",
    "name-card",
    "aurora-card",
    "christmas-tree",
    "blizzard",
    "camera-move",
    "mandala",
    "dancing-fern",
    "word-mask",
    "fern",
    "fern-morph",
    "fern-to-fir",
    "turning-sponge",
    "fern-wind",
    "fern-knobs",
    "fern-anatomy",
    "fern-lesson",
    "fern-to-tree",
    "sierpinski",
    "chaos-game",
    "chaos-lesson",
    "lesson-film",
    "sierpinski-steps",
    "triangle-to-square",
    "endless-zoom",
    "spiral-zoom",
    "koch-growth",
    "koch-box",
    "hilbert-pen",
    "growing-oak",
    "tree-to-name",
    "fern-to-picture",
    "flame-loop",
    "flame-morph",
];

/// The files that examples name: two pictures, a tune and a table.
pub const PICTURES: &[(&str, &[u8])] = &[
    ("photo-card.png", include_bytes!("../../../scenes/photo-card.png")),
    ("fern.png", include_bytes!("../../../scenes/fern.png")),
    ("tune.mp3", include_bytes!("../../../scenes/tune.mp3")),
    ("names.csv", include_bytes!("../../../scenes/names.csv")),
];

impl Example {
    /// Its first line, which is a comment.
    pub fn summary(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches(['#', ' '])
    }

    /// Its text, with the [`PICTURES`] and no other file.
    pub fn source(&self) -> Source {
        Source::new(self.name, self.text).with_files(pictures_over(Memory::new()))
    }
}

/// The names of [`ALL`].
pub fn names() -> impl Iterator<Item = &'static str> {
    ALL.iter().map(|example| example.name)
}

/// The one with this name, in any case.
pub fn find(name: &str) -> Option<&'static Example> {
    ALL.iter().find(|example| example.name.eq_ignore_ascii_case(&name.replace('_', "-")))
}

/// The [`PICTURES`], and whatever else `files` has.
pub fn pictures_over(files: impl Files + 'static) -> Memory {
    PICTURES.iter().fold(Memory::over(files), |files, &(name, bytes)| files.with(name, bytes))
}

//! The scenes that are built into the binary.

use std::path::Path;

use crate::new_file::create;

pub(crate) struct Example {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! examples {
    ($($name:literal),* $(,)?) => {
        &[$(Example { name: $name, text: include_str!(concat!("../../../scenes/", $name, ".yaml")) }),*]
    };
}

pub(crate) const ALL: &[Example] = examples![
    "snow",
    "greeting-card",
    "portrait-card",
    "wide-card",
    "daylight-card",
    "photo-card",
    "aurora-card",
    "christmas-tree",
    "blizzard",
    "camera-move",
    "mandala",
    "word-mask",
    "fern",
    "fern-morph",
    "fern-wind",
    "fern-knobs",
    "fern-anatomy",
    "fern-lesson",
    "fern-to-tree",
    "sierpinski",
    "chaos-game",
    "chaos-lesson",
    "sierpinski-steps",
    "triangle-to-square",
    "endless-zoom",
    "koch-growth",
    "koch-box",
    "hilbert-pen",
    "growing-oak",
    "tree-to-name",
    "fern-to-picture",
    "flame-loop",
    "flame-morph",
];

/// The picture files that examples name.
pub(crate) const PICTURES: &[(&str, &[u8])] = &[
    ("photo-card.png", include_bytes!("../../../scenes/photo-card.png")),
    ("fern.png", include_bytes!("../../../scenes/fern.png")),
];

pub(crate) const STARTER: &str = include_str!("starter.yaml");

impl Example {
    /// Its first line, which is a comment.
    pub(crate) fn summary(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches(['#', ' '])
    }
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    ALL.iter().map(|example| example.name)
}

pub(crate) fn find(name: &str) -> Option<&'static Example> {
    ALL.iter().find(|example| example.name.eq_ignore_ascii_case(&name.replace('_', "-")))
}

/// Writes the built-in pictures that a scene's text names beside that scene, and returns the names
/// of those that were not there. If one cannot be written, the scene's first check says so.
pub(crate) fn write_pictures(text: &str, scene: &Path) -> Vec<&'static str> {
    let is_written = |(name, bytes): &&(&str, &[u8])| {
        text.contains(name) && create(&scene.with_file_name(name), bytes).is_ok()
    };
    PICTURES.iter().filter(is_written).map(|(name, _)| *name).collect()
}

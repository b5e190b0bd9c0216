//! What kind of file the studio has been given.

use std::path::Path;

use scene::{Memory, Overrides, Scene, Source};
use serde_json::json;

use crate::choices::COLLECTIONS;
use crate::messages::Outcome;
use crate::phrases::explained;

/// The most bytes in a file that the studio takes in.
pub const MOST_FILE_BYTES: usize = 64 << 20;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Picture,
    Font,
    Sound,
    Figures,
    Scene,
    /// A zip of a scene and its files.
    Bundle,
}

/// Bytes, where in a file they stand, and what they show it to be, with its ending.
const SIGNATURES: [(&[u8], usize, Kind, &str); 21] = [
    (b"PK\x03\x04", 0, Kind::Bundle, "zip"),
    (b"\x89PNG", 0, Kind::Picture, "png"),
    (b"\xff\xd8", 0, Kind::Picture, "jpg"),
    (b"WEBP", 8, Kind::Picture, "webp"),
    (b"PIFS", 0, Kind::Picture, "pifs"),
    (b"\x1f\x8b", 0, Kind::Picture, "svgz"),
    (b"\0\x01\0\0", 0, Kind::Font, "ttf"),
    (b"true", 0, Kind::Font, "ttf"),
    (b"OTTO", 0, Kind::Font, "otf"),
    (b"ttcf", 0, Kind::Font, "ttc"),
    (b"wOFF", 0, Kind::Font, "woff"),
    (b"wOF2", 0, Kind::Font, "woff2"),
    (b"ID3", 0, Kind::Sound, "mp3"),
    (b"\xff\xfb", 0, Kind::Sound, "mp3"),
    (b"\xff\xfa", 0, Kind::Sound, "mp3"),
    (b"\xff\xf3", 0, Kind::Sound, "mp3"),
    (b"\xff\xe3", 0, Kind::Sound, "mp3"),
    (b"WAVE", 8, Kind::Sound, "wav"),
    (b"OggS", 0, Kind::Sound, "ogg"),
    (b"fLaC", 0, Kind::Sound, "flac"),
    (b"ftypM4A", 4, Kind::Sound, "m4a"),
];

/// By its bytes if they tell, and for a text by its name. Anything else is tried as a picture, whose
/// reader says best what is wrong with it.
pub(crate) fn kind_of(name: &str, bytes: &[u8]) -> (Kind, &'static str) {
    let signed = SIGNATURES.iter().find(|(signature, at, ..)| {
        bytes.get(*at..).is_some_and(|rest| rest.starts_with(signature))
    });
    let ending = Path::new(name).extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let of_figures = COLLECTIONS
        .split(',')
        .chain([".csv", ".tsv", ".txt"])
        .map(|own| &own[1..])
        .find(|own| *own == ending);
    match (signed, of_figures) {
        (Some(&(_, _, kind, ending)), _) => (kind, ending),
        (None, Some(ending)) => (Kind::Figures, ending),
        _ if ["yaml", "yml"].contains(&ending.as_str()) => (Kind::Scene, "yaml"),
        _ => (Kind::Picture, "svg"),
    }
}

/// Refuses a file that is not what it seems to be.
pub(crate) fn check(kind: Kind, name: &str, bytes: &[u8]) -> Outcome {
    let files = Memory::new().with(name, bytes.to_vec());
    let failure = match kind {
        Kind::Picture => scene::read_picture_in(&files, Path::new(name)).err(),
        Kind::Font => {
            let text = json!({"layers": [{"type": "text", "text": " ", "font": {"file": name}}]})
                .to_string();
            let loaded =
                Scene::load(&Source::new("font", &text).with_files(files), &Overrides::default());
            loaded.err().and_then(|failure| {
                failure.diagnostics.into_iter().find(|problem| problem.message.contains(name))
            })
        }
        _ => None,
    };
    failure.map_or(Ok(()), |problem| Err(explained(&problem)))
}

//! Keeping a picture beside the scene, under a name that is free.

use std::io::ErrorKind;
use std::path::Path;

use scene::Memory;

use crate::cli::new_file::create;

/// Keeps a picture beside the scene, if it is one, and returns the name that it has there.
pub(super) fn keep_picture(scene: &Path, bytes: &[u8]) -> Result<String, String> {
    let failed = |error: std::io::Error| format!("The picture cannot be kept: {error}.");
    let name = "picture";
    scene::read_picture_in(&Memory::new().with(name, bytes.to_vec()), Path::new(name)).map_err(
        |error| {
            format!("{}: {}.", error.message.replace(&format!("`{name}`"), "This file"), error.hint)
        },
    )?;

    let signatures: [(&[u8], _); 5] = [
        (b"\x89PNG", "png"),
        (b"\xff\xd8", "jpg"),
        (b"RIFF", "webp"),
        (b"PIFS", "pifs"),
        (b"\x1f\x8b", "svgz"),
    ];
    let ending = signatures
        .iter()
        .find(|(start, _)| bytes.starts_with(start))
        .map_or("svg", |known| known.1);
    let stem = scene.file_stem().unwrap_or_default().display();
    let mut attempts = (1..)
        .map(|number| format!("{stem}-picture-{number}.{ending}"))
        .map(|name| create(&scene.with_file_name(&name), bytes).map(|()| name));
    let is_settled = |outcome: &std::io::Result<_>| {
        !outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::AlreadyExists)
    };
    attempts.find(is_settled).expect("the numbers do not run out").map_err(failed)
}

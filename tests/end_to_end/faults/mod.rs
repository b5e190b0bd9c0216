//! Inputs on which it is easy to lose a file, to draw the wrong picture, or to spend without end.
//!
//! The files are in `tests/faults`. These tests use only the program, so they can be run against
//! any build of it.

mod costs;
mod flames;
mod glyphs;
mod hints;
mod jpegs;
mod lost_files;
mod lsystems;
mod scenes;
mod svgs;
mod videos;

use std::fs;

use crate::picture::Picture;
use crate::support::{Folder, project};

/// A scratch copy of a folder of `tests/faults`.
pub(crate) fn copy_of(name: &str) -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(project("tests/faults").join(name)).unwrap() {
        let entry = entry.unwrap();
        folder.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    folder
}

/// A still, and the warnings that came with it.
#[track_caller]
fn render(folder: &Folder, arguments: &str) -> (Picture, String) {
    let run = folder.run(&format!("render {arguments} -o rendered.png")).succeeds();
    (Picture::read(&folder.path("rendered.png")), run.warnings())
}

/// A still that comes with no warning.
#[track_caller]
fn picture(folder: &Folder, arguments: &str) -> Picture {
    let (picture, warnings) = render(folder, arguments);
    assert_eq!(warnings, "", "{arguments}");
    picture
}

/// A picture file on white, pixel for pixel if this is its size.
#[track_caller]
fn show(folder: &Folder, file: &str, [width, height]: [usize; 2]) -> (Picture, String) {
    let layer = format!("{{type: image, file: {file}, box: 1}}");
    let scene = format!("{{size: {width}x{height}, background: white, layers: [{layer}]}}");
    folder.write("show.yaml", scene);
    render(folder, "show.yaml")
}

#[track_caller]
fn assert_says(said: &str, words: &str) {
    assert!(said.contains(words), "no `{words}` in:\n{said}");
}

#[track_caller]
fn assert_near(actual: [u8; 4], expected: [u8; 3], levels: u8) {
    let is_near = expected.iter().zip(actual).all(|(a, b)| a.abs_diff(b) <= levels);
    assert!(is_near, "{actual:?}, not {expected:?}");
}

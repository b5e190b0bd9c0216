//! The path that an export goes to, and the format that its ending asks for.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::naming::Naming;
use crate::error::Error;
use crate::export::format::Format;

/// Where an export goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    path: PathBuf,
    format: Format,
}

impl Output {
    /// Tells the format from the path's ending. A PNG's name with `%d` or `%04d` in it is a pattern
    /// for a sequence.
    pub fn new(path: &Path) -> Result<Self, Error> {
        let output = Self::literal(path)?;
        match output.format {
            Format::Png if Naming::is_ambiguous(path) => {
                let message = format!("`{}` has two places for a frame's number", path.display());
                Err(Error::new(message, "keep one; a percent sign is `%%`"))
            }
            Format::Png if Naming::from_pattern(path).is_some() => {
                Ok(Self { format: Format::Sequence, ..output })
            }
            _ => Ok(output),
        }
    }

    /// The same, but never a pattern. It is for a name that is made from another file's, or from
    /// anything else that was not written as a pattern.
    pub fn literal(path: &Path) -> Result<Self, Error> {
        let ending = path.extension().unwrap_or_default().to_string_lossy();
        let format = match Format::of_ending(&ending) {
            _ if path.to_string_lossy().ends_with(std::path::is_separator) => Format::Sequence,
            Some(format) => format,
            None if path.is_dir() => Format::Sequence,
            None => {
                let message = format!("cannot tell which format `{}` should have", path.display());
                return Err(Error::new(
                    message,
                    "end it in .gif, .apng, .webp, .mp4, .webm, .mov, .png, .jpg, .svg or .pdf, or in / for a folder of frames",
                ));
            }
        };
        Ok(Self { path: path.to_owned(), format })
    }

    /// Like [`Output::new`], where one picture is to be written. A `%d` that begins a word, as in
    /// `50%done.png`, is then a part of the name.
    pub fn for_still(path: &Path) -> Result<Self, Error> {
        let begins_word =
            |naming: Naming| naming.digits == 1 && naming.suffix.starts_with(char::is_alphabetic);
        if Naming::from_pattern(path).is_some_and(begins_word) {
            Self::literal(path)
        } else {
            Self::new(path)
        }
    }

    /// The path as given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// What to tell someone who looks for these frames: the path, or the first and the last file
    /// of a pattern.
    pub fn describe(&self, frames: Range<usize>) -> String {
        let pattern = Naming::from_pattern(&self.path).filter(|_| self.format == Format::Sequence);
        match (pattern, frames.len()) {
            (None, _) | (_, 0) => self.path.display().to_string(),
            (Some(naming), 1) => naming.path(frames.start).display().to_string(),
            (Some(naming), _) => {
                let first = naming.path(frames.start);
                format!("{} to {}", first.display(), naming.name(frames.end - 1))
            }
        }
    }
}

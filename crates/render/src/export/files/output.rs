//! The path that an export goes to, and the format that its ending asks for.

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
    /// Tells the format from the path's ending.
    pub fn new(path: &Path) -> Result<Self, Error> {
        let format = match Format::of_ending(
            &path.extension().unwrap_or_default().to_string_lossy(),
        ) {
            _ if path.to_string_lossy().ends_with(std::path::is_separator) => Format::Sequence,
            Some(Format::Png) if Naming::is_ambiguous(path) => {
                let message = format!("`{}` has two places for a frame's number", path.display());
                return Err(Error::new(message, "keep one; a percent sign is `%%`"));
            }
            Some(Format::Png) if Naming::from_pattern(path).is_some() => Format::Sequence,
            Some(format) => format,
            None if path.is_dir() => Format::Sequence,
            None => {
                let message = format!("cannot tell which format `{}` should have", path.display());
                return Err(Error::new(
                    message,
                    "end it in .gif, .apng, .webp, .mp4, .webm, .png, .svg or .pdf, or in / for a folder of frames",
                ));
            }
        };
        Ok(Self { path: path.to_owned(), format })
    }

    /// The path as given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The format.
    pub fn format(&self) -> Format {
        self.format
    }
}

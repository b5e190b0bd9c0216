//! The file names of a sequence: a frame's number between a prefix and a suffix.

use std::path::{Path, PathBuf};

/// How the frames of a sequence are named.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Naming {
    pub folder: PathBuf,
    pub prefix: String,
    pub digits: usize,
    pub suffix: String,
}

impl Naming {
    /// For a pattern, or else for a folder.
    pub(crate) fn of(path: &Path) -> Self {
        Self::from_pattern(path).unwrap_or_else(|| Self {
            folder: path.to_owned(),
            prefix: String::new(),
            digits: 4,
            suffix: ".png".into(),
        })
    }

    /// A file name with `%d` or `%04d` in it.
    pub(crate) fn from_pattern(path: &Path) -> Option<Self> {
        let is_folder = path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
        let name = path.file_name().filter(|_| !is_folder)?.to_str()?;
        name.match_indices('%').find_map(|(at, _)| {
            let (width, suffix) = name[at + 1..].split_once('d')?;
            let digits = match width.as_bytes() {
                [] => 1,
                [b'0', digit @ b'1'..=b'9'] | [digit @ b'1'..=b'9'] => usize::from(digit - b'0'),
                _ => return None,
            };
            Some(Self {
                folder: path.parent()?.to_owned(),
                prefix: name[..at].into(),
                digits,
                suffix: suffix.into(),
            })
        })
    }

    pub(crate) fn name(&self, number: usize) -> String {
        format!("{}{number:0digits$}{}", self.prefix, self.suffix, digits = self.digits)
    }

    pub(crate) fn path(&self, number: usize) -> PathBuf {
        self.folder.join(self.name(number))
    }

    /// The number of the frame that would have this name.
    pub(crate) fn number(&self, name: &str) -> Option<usize> {
        let number = name.strip_prefix(&self.prefix)?.strip_suffix(&self.suffix)?.parse().ok()?;
        (self.name(number) == name).then_some(number)
    }

    /// The names of the files in the folder, in order.
    pub(crate) fn listing(&self) -> std::io::Result<Vec<String>> {
        let entries = std::fs::read_dir(Path::new(".").join(&self.folder))?;
        let mut names: Vec<_> =
            entries.flatten().filter_map(|entry| entry.file_name().into_string().ok()).collect();
        names.sort();
        Ok(names)
    }
}

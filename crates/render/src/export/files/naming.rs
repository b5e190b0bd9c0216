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

    /// A file name with `%d` or `%04d` in it, where `%%` is a percent sign.
    pub(crate) fn from_pattern(path: &Path) -> Option<Self> {
        let is_folder = path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
        let name = path.file_name().filter(|_| !is_folder)?.to_str()?;
        let (prefix, digits, suffix) = split_pattern(name)?;
        let [prefix, suffix] = [prefix, suffix].map(|text| text.replace("%%", "%"));
        Some(Self { folder: path.parent()?.to_owned(), prefix, digits, suffix })
    }

    /// Whether a file name has more than one place for a number.
    pub(crate) fn is_ambiguous(path: &Path) -> bool {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        split_pattern(&name).is_some_and(|(_, _, suffix)| split_pattern(suffix).is_some())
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

/// What stands before the first `%d`, its width, and what stands after it. As for ffmpeg, a number
/// is padded with zeros whether or not the width starts with one.
fn split_pattern(name: &str) -> Option<(&str, usize, &str)> {
    // No file system allows a longer name, so a greater width fails as this does.
    const WIDEST: usize = 256;
    let mut start = 0;
    loop {
        let at = start + name[start..].find('%')?;
        let after = &name[at + 1..];
        let rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
        let width = &after[..after.len() - rest.len()];
        // printf's other letters for a whole number, unless they could start a word.
        let letters: &[char] = if width.is_empty() { &['d'] } else { &['d', 'i', 'u'] };
        if let Some(suffix) = rest.strip_prefix(letters) {
            let digits = if width.is_empty() { 1 } else { width.parse().unwrap_or(WIDEST) };
            return Some((&name[..at], digits.min(WIDEST), suffix));
        }
        start = at + if after.starts_with('%') { 2 } else { 1 };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_are_read_as_printf_reads_them() {
        for (pattern, expected) in [
            ("f%d.png", Some("f7.png")),
            ("f_%010d.png", Some("f_0000000007.png")),
            ("%3d.png", Some("007.png")),
            ("100%%_%02i_%%.png", Some("100%_07_%.png")),
            ("%%%d.png", Some("%7.png")),
            ("50%_%02d.png", Some("50%_07.png")),
            ("%%d.png", None),
            ("50%under.png", None),
        ] {
            let name = Naming::from_pattern(Path::new(pattern)).map(|naming| naming.name(7));
            assert_eq!(name.as_deref(), expected, "{pattern}");
        }
    }
}

//! A file of named entries, of which one is chosen: `FILE#entry`.

use std::path::Path;

use super::assets::Assets;
use super::diagnostic::{Diagnostic, Place};
use super::files::Files;
use super::formats::{Format, Listing};
use super::report::{Checked, Report};
use super::source::Source;
use super::spelling;

/// A message lists at most this many names.
const MOST_LISTED: usize = 60;

/// The entries of a file. Each is read by itself, so a bad one does not spoil the rest.
///
/// | `T` | The file |
/// | --- | --- |
/// | [`ifs_core::System`] | A Fractint `.ifs` file, or a table |
/// | [`ifs3d_core::System`] | The same, with its `(3D)` entries |
/// | [`flame_core::file::Saved`] | A `.flame` file |
/// | [`lsystem_core::System`] | A Fractint `.l` file |
#[derive(Clone, Debug)]
pub struct Collection<T: Format> {
    pub(super) source: Source,
    pub(super) entries: Listing<T::Unread>,
}

impl<T: Format> Collection<T> {
    /// Reads a file that holds at least one entry.
    pub fn read(files: &dyn Files, path: &Path) -> Result<Self, Diagnostic> {
        refuse_picture::<T>(path)?;
        Self::new(Source::read_at_most(files, path, T::MOST_BYTES)?)
    }

    /// The same for a text.
    pub fn new(source: Source) -> Result<Self, Diagnostic> {
        let entries = T::list(source.text()).map_err(|problem| problem.error_in(&source))?;
        if entries.is_empty() {
            let message = format!("`{}` holds no {}", source.name(), T::NOUN);
            return Err(Diagnostic::error(message, T::EXAMPLE));
        }
        Ok(Self { source, entries })
    }

    /// Each entry's name, if it has one, and what it gives or why it cannot be drawn.
    pub fn entries(&self) -> impl Iterator<Item = (Option<&str>, Result<T, Diagnostic>)> {
        self.entries.iter().map(|(name, entry)| {
            let read = T::read(self.source.text(), entry).map(|(value, _)| value);
            (name.as_deref(), read.map_err(|problem| problem.error_in(&self.source)))
        })
    }

    /// What there is to say of the file as a whole: that its encoding had to be guessed.
    pub fn warning(&self) -> Option<Diagnostic> {
        self.source.encoding_warning()
    }

    /// The first entry with this name in any case, or else this number from 1, or with no name the
    /// only one; and the warnings about it.
    pub fn choose(&self, name: Option<&str>) -> Result<(T, Vec<Diagnostic>), Diagnostic> {
        let index = self.index_of(name.map(str::trim))?;
        let (name, entry) = &self.entries[index];
        let called = match name {
            Some(name) => format!("{} `{}`: ", T::NOUN, spelling::excerpt(name)),
            None if self.entries.len() > 1 => format!("{} {}: ", T::NOUN, index + 1),
            None => String::new(),
        };
        let named = |mut diagnostic: Diagnostic| {
            diagnostic.message.insert_str(0, &called);
            diagnostic
        };
        let (value, warnings) = T::read(self.source.text(), entry)
            .map_err(|problem| named(problem.error_in(&self.source)))?;
        let warnings = warnings.into_iter().map(|problem| named(problem.warning_in(&self.source)));
        Ok((value, warnings.chain(self.warning()).collect()))
    }

    fn index_of(&self, name: Option<&str>) -> Result<usize, Diagnostic> {
        let (file, noun, count) = (self.source.name(), T::NOUN, self.entries.len());
        let names = self.entries.iter().filter_map(|(name, _)| name.as_deref());
        let listing = format!("`fernfall list {file}` shows them");
        let Some(name) = name else {
            let mut listed: Vec<_> = names.take(MOST_LISTED + 1).collect();
            listed.iter_mut().skip(MOST_LISTED).for_each(|last| *last = "…");
            let colon = if listed.is_empty() { "" } else { ": " };
            let message = format!("`{file}` holds {count} {noun}s{colon}{}", listed.join(", "));
            let hint = format!(
                "choose one by name or number: `{file}#1`, or in a scene `name: 1`; {listing}"
            );
            return if count == 1 { Ok(0) } else { Err(Diagnostic::error(message, hint)) };
        };
        let wanted = Some(name.to_lowercase());
        let by_name = self
            .entries
            .iter()
            .position(|(own, _)| own.as_deref().map(str::to_lowercase) == wanted);
        let by_number = name.parse().ok().filter(|number| (1..=count).contains(number));
        by_name.or(by_number.map(|number| number - 1)).ok_or_else(|| {
            let hint = match spelling::nearest(name, names) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("its {noun}s are numbered from 1 to {count}; {listing}"),
            };
            Diagnostic::error(format!("`{file}` has no {noun} `{}`", spelling::excerpt(name)), hint)
        })
    }
}

impl Collection<ifs3d_core::System> {
    /// Whether the entry that [`Collection::choose`] would give is a system in space.
    pub(super) fn is_in_space(&self, name: Option<&str>) -> bool {
        self.index_of(name.map(str::trim)).is_ok_and(|index| self.entries[index].1.is_in_space())
    }
}

fn refuse_picture<T: Format>(path: &Path) -> Result<(), Diagnostic> {
    const PICTURE_ENDINGS: [&str; 7] = ["png", "jpg", "jpeg", "webp", "gif", "svg", "pifs"];
    let ending = path.extension().unwrap_or_default();
    if !PICTURE_ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)) {
        return Ok(());
    }
    Err(Diagnostic::error(
        format!("`{}` is a picture, and no file of {}s", path.display(), T::NOUN),
        "an `image` layer shows a picture, and `fernfall compress` finds maps for one",
    ))
}

/// The entry that a scene names at `place`. An empty name is none.
pub(crate) fn read_entry<T: Format>(
    (file, name): (&str, Option<&str>),
    place: &Place,
    assets: &Assets<'_>,
    report: &Report,
) -> Checked<T> {
    let path = assets.path_of(file);
    let collection = assets.once(&path, || {
        refuse_picture::<T>(&path)?;
        Collection::<T>::new(Source::of_file(&path, &assets.read(&path, T::MOST_BYTES)?))
    });
    let (value, warnings) = collection
        .and_then(|collection| collection.choose(name.filter(|name| !name.is_empty())))
        .map_err(|error| report.add(error.or_at(place)))?;
    warnings.into_iter().for_each(|warning| _ = report.add(warning));
    Ok(value)
}

/// Whether a name is more likely a file's than a preset's.
pub(crate) fn looks_like_a_file(name: &str) -> bool {
    name.contains(['.', '/', '\\', '#'])
}

/// Splits `FILE#entry`. Either part may hold a `#` of its own.
pub(crate) fn split_entry(name: &str, exists: impl Fn(&str) -> bool) -> (&str, Option<&str>) {
    let splits = name.match_indices('#').map(|(at, _)| (&name[..at], Some(&name[at + 1..])));
    let mut readings = [(name, None)].into_iter().chain(splits.clone());
    readings.find(|(file, _)| exists(file)).or(splits.clone().next()).unwrap_or((name, None))
}

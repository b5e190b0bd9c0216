use std::path::Path;

use ifs_core::coefficients::{self, Entry, Problem};
use ifs_core::{Divergence, System};

use super::diagnostic::{Diagnostic, Place};
use super::source::Source;
use super::spelling;
use crate::limits;

/// The systems in a coefficient file.
#[derive(Clone, Debug)]
pub struct Catalog {
    source: Source,
    entries: Vec<Entry>,
}

impl Catalog {
    /// Reads a Fractint `.ifs` file or a table.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        const PICTURE_ENDINGS: [&str; 7] = ["png", "jpg", "jpeg", "webp", "gif", "svg", "pifs"];
        let ending = path.extension().unwrap_or_default();
        if PICTURE_ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)) {
            return Err(Diagnostic::error(
                format!("`{}` is a picture, and no table of coefficients", path.display()),
                "an `image` layer shows a picture, and `fernfall compress` finds maps for one",
            ));
        }
        let source = Source::read_at_most(path, limits::COEFFICIENT_BYTES)?;
        let entries = coefficients::parse(source.text()).map_err(|p| diagnose(&source, &p))?;
        Ok(Self { source, entries })
    }

    /// Each entry's name, if it has one, and its system or why it cannot be drawn.
    pub fn entries(&self) -> impl Iterator<Item = (Option<&str>, Result<&System, Diagnostic>)> {
        self.entries.iter().map(|entry| (entry.name.as_deref(), self.drawable(entry)))
    }

    /// What there is to say of the file as a whole: that its encoding had to be guessed.
    pub fn warning(&self) -> Option<Diagnostic> {
        self.source.encoding_warning()
    }

    /// The first entry with this name in any case, or the only entry, with its warnings.
    pub fn choose(&self, name: Option<&str>) -> Result<(System, Vec<Diagnostic>), Diagnostic> {
        let entry = self.find(name)?;
        let warning = |problem: &Problem| {
            Diagnostic::warning(&problem.message, &problem.hint)
                .at(&start_of(&self.source, problem.line))
        };
        let warnings = entry.warnings.iter().map(warning).chain(self.warning());
        Ok((self.drawable(entry)?.clone(), warnings.collect()))
    }

    fn find(&self, name: Option<&str>) -> Result<&Entry, Diagnostic> {
        let names: Vec<_> = self.entries.iter().filter_map(|e| e.name.as_deref()).collect();
        let file = self.source.name();
        let Some(name) = name else {
            if let [only] = &self.entries[..] {
                return Ok(only);
            }
            let more = if names.len() > 60 { ", …" } else { "" };
            let listed = names[..names.len().min(60)].join(", ");
            let first = names.first().unwrap_or(&"NAME");
            return Err(Diagnostic::error(
                format!("`{file}` holds {} systems: {listed}{more}", self.entries.len()),
                format!("choose one: `{file}#{first}`, or in a scene `name: {first}`"),
            ));
        };
        let wanted = name.trim().to_lowercase();
        let is_wanted =
            |entry: &&Entry| entry.name.as_ref().is_some_and(|n| n.to_lowercase() == wanted);
        self.entries.iter().find(is_wanted).ok_or_else(|| {
            let hint = match names[..] {
                [] => "it holds one system with no name, so leave the name out".into(),
                _ => spelling::hint(name, names.iter().copied()),
            };
            Diagnostic::error(format!("`{file}` has no entry `{}`", spelling::excerpt(name)), hint)
        })
    }

    fn drawable<'a>(&self, entry: &'a Entry) -> Result<&'a System, Diagnostic> {
        let system = entry.system.as_ref().map_err(|problem| diagnose(&self.source, problem))?;
        let place = || start_of(&self.source, entry.line);
        system.check_convergence().map_err(|why| Diagnostic::divergence(&why, "").at(&place()))?;
        Ok(system)
    }
}

impl Diagnostic {
    pub(crate) fn divergence(why: &Divergence, when: &str) -> Self {
        Self::error(
            format!("the system diverges{when}, so it has no picture: {why}"),
            "maps must contract, at least on average: make a, b, c and d smaller, or lower the \
             weight",
        )
    }
}

fn start_of(source: &Source, line: usize) -> Place {
    Place::new(source, line, 1)
}

fn diagnose(source: &Source, problem: &Problem) -> Diagnostic {
    Diagnostic::error(&problem.message, &problem.hint).at(&start_of(source, problem.line))
}

//! Choosing one of the flames or L-systems in a file.

use super::diagnostic::Diagnostic;
use super::spelling;

/// For messages.
pub(super) struct Naming<'a> {
    pub file: &'a str,
    pub thing: &'a str,
}

/// The index of the first entry with this name in any case, or else this number from 1. With no
/// name, that of the only entry.
pub(super) fn choose_entry(
    names: &[&str],
    name: Option<&str>,
    Naming { file, thing }: Naming<'_>,
) -> Result<usize, Diagnostic> {
    let (count, listing) = (names.len(), format!("`fernfall list {file}` shows them"));
    let Some(name) = name.map(str::trim) else {
        let hint =
            format!("choose one by name or number: `{file}#1`, or in a scene `name: 1`; {listing}");
        return if count == 1 {
            Ok(0)
        } else {
            Err(Diagnostic::error(format!("`{file}` holds {count} {thing}s"), hint))
        };
    };
    let by_name = names.iter().position(|own| own.to_lowercase() == name.to_lowercase());
    let by_number =
        name.parse().ok().filter(|number| (1..=count).contains(number)).map(|number| number - 1);
    by_name.or(by_number).ok_or_else(|| {
        let hint = match spelling::nearest(name, names.iter().copied()) {
            Some(nearest) if !nearest.is_empty() => format!("did you mean `{nearest}`?"),
            _ => format!("its {thing}s are numbered from 1 to {count}; {listing}"),
        };
        Diagnostic::error(format!("`{file}` has no {thing} `{}`", spelling::excerpt(name)), hint)
    })
}

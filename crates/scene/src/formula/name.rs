//! Which names a variable may have.

use super::parse::BUILT_IN_NAMES;
use super::token::is_name;
use crate::input::{Diagnostic, spelling};

/// Words that mean something else where a number may stand.
const WORDS: [&str; 11] =
    ["auto", "none", "true", "false", "yes", "no", "on", "off", "inf", "infinity", "nan"];

pub(crate) fn check_name(written: &str) -> Result<(), Diagnostic> {
    let (name, shown) = (written.to_lowercase(), spelling::excerpt(written));
    if !is_name(written) {
        let hint = "start with a letter, and go on with letters, digits and `_`";
        Err(Diagnostic::error(format!("a formula could not name the variable `{shown}`"), hint))
    } else if BUILT_IN_NAMES.contains(&name.as_str()) || WORDS.contains(&name.as_str()) {
        Err(Diagnostic::error(
            format!("`{shown}` has a meaning already"),
            "give the variable another name",
        ))
    } else {
        Ok(())
    }
}

//! LaTeX mathematics to outlines.

mod formula;
#[cfg(feature = "built-in")]
mod ratex;

pub use self::formula::{Formula, Letter, Mark, Shape};
use crate::delegate::Refusal;

pub(crate) const TASK: &str = "mathematics";

/// Sets a formula in display style. A foreign character that is not among `letters` is given a
/// width by guesswork.
pub fn typeset(tex: &str, letters: &[Letter]) -> Result<Formula, Refusal> {
    #[cfg(feature = "built-in")]
    return ratex::typeset(tex, letters);
    #[cfg(not(feature = "built-in"))]
    crate::delegate::ask(TASK, &postcard::to_allocvec(&(tex, letters)).unwrap_or_default())
}

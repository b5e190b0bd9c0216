//! Why an intent is not carried out.

use scene::Diagnostic;

/// Why an intent is not carried out. The document is then as it was.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// What it names is no longer in the scene.
    #[error("that is no longer in the scene")]
    Gone,
    /// The scene would have this error, which it has not now.
    #[error("{}: {}", .0.message, .0.hint)]
    Mistake(Diagnostic),
    /// The text cannot be changed so, most likely since it is not valid YAML.
    #[error(transparent)]
    Text(#[from] splice::Error),
    /// It makes no sense here, or would change a picture that it should leave alone. This says why.
    #[error("{0}")]
    Impossible(String),
}

pub(crate) type Outcome<T = ()> = Result<T, Error>;

pub(crate) fn impossible<T>(why: impl Into<String>) -> Outcome<T> {
    Err(Error::Impossible(why.into()))
}

use std::fmt::Display;

/// Something wrong with a file: why it is refused, or what of it is not shown as it was meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the file {what} ({hint})")]
#[non_exhaustive]
pub struct Problem {
    /// The rest of a sentence that starts with the file's name: "is empty".
    pub what: String,
    /// What to do about it.
    pub hint: String,
}

impl Problem {
    pub(crate) fn new(what: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { what: what.into(), hint: hint.into() }
    }

    /// `reason` is the decoder's own.
    pub(crate) fn damaged(format: &str, reason: impl Display) -> Self {
        let reason = excerpt(reason.to_string().trim().trim_matches('"'));
        Self::new(
            format!("is a damaged or unusual {format} file: {reason}"),
            "copy it afresh, or open it in another program and save it again",
        )
    }
}

/// Text from a file, made fit for one line of a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 100;
    let mut printable = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut start: String = printable.by_ref().take(MOST_CHARACTERS).collect();
    start.extend(printable.next().map(|_| '…'));
    start
}

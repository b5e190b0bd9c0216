/// What is wrong with the way a formula is written.
#[derive(Debug)]
pub(crate) struct Problem {
    /// Where in the formula, in bytes.
    pub offset: usize,
    pub message: String,
    pub hint: String,
    /// Whether the hint names what was most likely meant.
    pub is_near_miss: bool,
}

impl Problem {
    pub(super) fn new(offset: usize, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { offset, message: message.into(), hint: hint.into(), is_near_miss: false }
    }

    pub(super) fn near_miss(offset: usize, message: String, meant: &str) -> Self {
        Self {
            is_near_miss: true,
            ..Self::new(offset, message, format!("did you mean `{meant}`?"))
        }
    }
}

//! Handing a question to a program that has the extras built in.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

/// Given a task's name and its question, it returns the answer, if it can be had.
type Delegate = fn(&str, &[u8]) -> Option<Vec<u8>>;

static DELEGATE: OnceLock<Delegate> = OnceLock::new();

/// Why a question has no answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Refusal {
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: String,
    /// Where in a formula, in bytes.
    pub offset: usize,
}

impl Refusal {
    pub(crate) fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hint: hint.into(), offset: 0 }
    }
}

/// Names the function that is asked without the feature `built-in`. It is to pass a task's name and
/// its question to `answer`, in a program that has that feature. Only the first call counts.
pub fn delegate_to(delegate: Delegate) {
    DELEGATE.get_or_init(|| delegate);
}

/// `task` is also what a message calls it.
#[cfg(not(feature = "built-in"))]
pub(crate) fn ask<T: serde::de::DeserializeOwned>(
    task: &str,
    question: &[u8],
) -> Result<T, Refusal> {
    let answer = DELEGATE.get().and_then(|delegate| delegate(task, question));
    answer.and_then(|bytes| postcard::from_bytes(&bytes).ok()).unwrap_or_else(|| {
        let hint = "in a browser, go online and reload; in Rust, turn on the feature `extras`";
        Err(Refusal::new(format!("the part of the program for {task} is not at hand"), hint))
    })
}

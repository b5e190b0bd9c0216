//! Declaring a set of calls once, for the engine and for the page's type checker.

/// Declares a trait with a method for each call, and a function that lists the same.
macro_rules! calls {
    (
        #[doc = $about:literal]
        trait $calls:ident, $list:ident;
        $($(#[doc = $doc:literal])* $name:ident($question:ty) -> $answer:ty;)*
    ) => {
        #[doc = $about]
        ///
        /// `bytes` has what came with the question, and is left with what goes with the answer.
        pub(crate) trait $calls {
            $(
                $(#[doc = $doc])*
                fn $name(&self, question: $question, bytes: &mut Vec<u8>) -> super::Outcome<$answer>;
            )*

            /// Takes and gives JSON. `None` if there is no such call.
            fn call(
                &self,
                name: &str,
                question: &[u8],
                bytes: &mut Vec<u8>,
            ) -> Option<super::Outcome<String>> {
                use super::declare::in_json;
                match name {
                    $(stringify!($name) => Some(in_json(question, |own| self.$name(own, bytes))),)*
                    _ => None,
                }
            }
        }

        #[cfg(test)]
        pub(super) fn $list(list: &mut impl super::declare::CallList) {
            $(list.add::<$question, $answer>(stringify!($name), concat!($($doc),*));)*
        }
    };
}
pub(super) use calls;

pub(super) fn in_json<Question: serde::de::DeserializeOwned, Answer: serde::Serialize>(
    question: &[u8],
    answer: impl FnOnce(Question) -> Result<Answer, String>,
) -> Result<String, String> {
    let unreadable = |error: serde_json::Error| format!("The page is out of date: {error}.");
    let question = serde_json::from_slice(question).map_err(unreadable)?;
    serde_json::to_string(&answer(question)?).map_err(unreadable)
}

/// The answer to a call.
pub struct Reply {
    /// `{"answer": …}` or `{"refusal": "…"}`.
    pub json: String,
    /// Pixels or a file, for the calls that give one.
    pub bytes: Vec<u8>,
}

impl Reply {
    pub(crate) fn new(call: &str, outcome: Option<Result<String, String>>, bytes: Vec<u8>) -> Self {
        let unknown = || Err(format!("The page is out of date: there is no call `{call}`."));
        match outcome.unwrap_or_else(unknown) {
            Ok(answer) => Self { json: format!(r#"{{"answer":{answer}}}"#), bytes },
            Err(why) => {
                Self { json: serde_json::json!({"refusal": why}).to_string(), bytes: Vec::new() }
            }
        }
    }
}

#[cfg(test)]
pub(super) trait CallList {
    fn add<Question: ts_rs::TS + 'static, Answer: ts_rs::TS + 'static>(
        &mut self,
        name: &str,
        doc: &str,
    );
}

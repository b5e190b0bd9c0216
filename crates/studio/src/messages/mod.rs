//! All that the page and the engine say to one another. The page's types are made from these.

mod actions;
mod calls;
mod choices;
mod declare;
mod sheet;
#[cfg(test)]
mod typescript;
mod view;
mod workers;

pub(crate) use actions::*;
pub(crate) use calls::*;
pub(crate) use choices::*;
pub use declare::Reply;
pub(crate) use sheet::*;
pub(crate) use view::*;
pub(crate) use workers::*;

/// Why something was not done, in a sentence for the user.
pub(crate) type Refusal = String;
pub(crate) type Outcome<T = ()> = Result<T, Refusal>;

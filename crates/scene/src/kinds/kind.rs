//! What every kind of value can do, and what their readers share.

use serde_json::Value as Json;

use super::context::Context;
use crate::input::yaml::{Node, Value};
use crate::input::{Checked, Reported};

pub(crate) trait Kind {
    type Value: Clone;

    fn read(&self, node: &Node, context: &Context) -> Checked<Self::Value>;

    fn schema(&self) -> Json;
}

/// A kind that keyframes can animate.
pub(crate) trait Animated: Kind<Value: PartialEq> + Send + Sync + 'static {
    /// `progress` may overshoot; the result must still be valid.
    fn mix(&self, from: &Self::Value, to: &Self::Value, progress: f64) -> Self::Value;

    /// Whether a loop can go from `last` back to `first` unseen.
    fn joins(&self, first: &Self::Value, last: &Self::Value) -> bool {
        first == last
    }
}

/// Reports a value of the wrong kind.
pub(crate) fn expected(node: &Node, what: &str, hint: &str, context: &Context) -> Reported {
    let message = format!("expected {what}, but found {}", node.describe());
    let is_commented_out = matches!(node.value, Value::Empty)
        && node.place.split_line().1.trim_start().starts_with('#');
    let hint = if is_commented_out {
        "YAML reads an unquoted `#` as the start of a comment: quote the value"
    } else {
        hint
    };
    context.error(&node.place, message, hint)
}

/// Reads every item, so that all their mistakes are reported, and not just the first.
pub(crate) fn read_all<T>(
    items: &[Node],
    read: impl FnMut(&Node) -> Checked<T>,
) -> Checked<Vec<T>> {
    items.iter().map(read).collect::<Vec<_>>().into_iter().collect()
}

pub(crate) fn at_most(
    items: &[Node],
    limit: usize,
    things: &str,
    context: &Context,
) -> Checked<()> {
    let Some(extra) = items.get(limit) else { return Ok(()) };
    Err(context.error(
        &extra.place,
        format!("{} {things} are more than the limit of {limit}", items.len()),
        "use fewer",
    ))
}

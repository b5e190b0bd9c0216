//! What every kind of value can do, and what their readers share.

use serde_json::Value as Json;

use super::reader::Reader;
use crate::input::yaml::{Node, Value};
use crate::input::{Checked, Report, Reported};

pub(crate) trait Kind {
    type Value: Clone;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Self::Value>;

    fn schema(&self) -> Json;
}

/// A kind that keyframes can animate.
pub(crate) trait Animated:
    Kind<Value: PartialEq + Send + Sync> + Send + Sync + 'static
{
    /// `progress` may overshoot; the result must still be valid.
    fn mix(&self, from: &Self::Value, to: &Self::Value, progress: f64) -> Self::Value;

    /// Whether a loop can go from `last` back to `first` unseen.
    fn joins(&self, first: &Self::Value, last: &Self::Value) -> bool {
        first == last
    }

    /// Whether a blend from a blend goes on as the whole would have.
    fn blends_straight(&self) -> bool {
        false
    }

    /// The value as a scene would have it, if it can be written plainly.
    fn written(_value: &Self::Value) -> Option<Json> {
        None
    }
}

/// Reports a value of the wrong kind.
pub(crate) fn expected(node: &Node, what: &str, hint: &str, report: &Report) -> Reported {
    let message = format!("expected {what}, but found {}", node.describe());
    let rest = node.place.split_line().1;
    let comment = Some(rest.trim_start()).filter(|rest| rest.starts_with('#'));
    let Some(comment) = comment.filter(|_| matches!(node.value, Value::Empty)) else {
        return report.error(&node.place, message, hint);
    };
    if let Some(color) = syntax::unquoted_color(comment).filter(|_| what.contains("colour")) {
        let mut place = node.place.clone();
        place.column += rest[..rest.len() - comment.len()].chars().count();
        let mistake = syntax::Mistake::unquoted(color, 0);
        return report.error(&place, mistake.message, mistake.hint);
    }
    let hint = "YAML reads an unquoted `#` as the start of a comment: quote the value";
    report.error(&node.place, message, hint)
}

/// Reads every item, so that all their mistakes are reported, and not just the first.
pub(crate) fn read_all<T>(
    items: &[Node],
    read: impl FnMut(&Node) -> Checked<T>,
) -> Checked<Vec<T>> {
    items.iter().map(read).collect::<Vec<_>>().into_iter().collect()
}

pub(crate) fn at_most(items: &[Node], limit: usize, things: &str, report: &Report) -> Checked<()> {
    let Some(extra) = items.get(limit) else { return Ok(()) };
    Err(report.error(
        &extra.place,
        format!("{} {things} are more than the limit of {limit}", items.len()),
        "use fewer",
    ))
}

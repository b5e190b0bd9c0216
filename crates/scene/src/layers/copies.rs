//! Counting a scene's copies before any layer is read, so that too many are refused at once.

use crate::input::yaml::Node;
use crate::input::{Checked, Place};
use crate::kinds::{Context, Kind, Number};
use crate::limits;

pub(super) fn check_total(total: usize, place: &Place, context: &Context) -> Checked<()> {
    if total <= limits::COPIES {
        return Ok(());
    }
    let message = format!(
        "with every copy, this makes {total} layers, which is more than the limit of {}",
        limits::COPIES
    );
    Err(context.error(place, message, "use fewer copies; nested repeats multiply"))
}

/// Goes by the counts that can be known without reading the layers. Reading checks the others.
pub(super) fn check_as_written(layers: &[Node], context: &Context) -> Checked<()> {
    let mut total = 0usize;
    layers.iter().try_for_each(|layer| {
        total = total.saturating_add(leaves(layer, context));
        check_total(total, &layer.place, context)
    })
}

fn leaves(layer: &Node, context: &Context) -> usize {
    let sum = |layers: &[Node]| {
        layers.iter().map(|layer| leaves(layer, context)).fold(0, usize::saturating_add)
    };
    let own = layer.get("layers").and_then(Node::items).map_or(1, sum).max(1);
    let mask = layer
        .get("mask")
        .filter(|mask| mask.entries().is_some())
        .map_or(0, |mask| leaves(mask, context));
    let keyframes = layer.get("keyframes").and_then(Node::items).unwrap_or_default();
    let has_time = |_: &&Node| context.formula_work.get() <= limits::FORMULA_WORK;
    let counts = keyframes.iter().chain([layer]).take_while(has_time).filter_map(|keys| {
        let repeat = keys.get("repeat")?;
        let scratch = Context::at(0.0, &context.scope.borrow());
        let count =
            Number::count(limits::COPIES).read(repeat.get("count").unwrap_or(repeat), &scratch);
        context.formula_work.update(|work| work + scratch.formula_work.get());
        count.ok()
    });
    own.saturating_add(mask).saturating_mul(counts.fold(1.0, f64::max) as usize)
}

/// How many values are written in a node, itself included.
pub(super) fn values_in(node: &Node) -> usize {
    let entries = node.entries().unwrap_or_default().iter().map(|entry| &entry.value);
    1 + entries.chain(node.items().unwrap_or_default()).map(values_in).sum::<usize>()
}

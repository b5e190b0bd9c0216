//! Counting a scene's copies before any layer is read, so that too many are refused at once.

use crate::input::yaml::Node;
use crate::input::{Checked, Place, Report};
use crate::kinds::{Kind, Number, Reader, read_again};
use crate::limits;

pub(super) fn check_total(total: usize, place: &Place, report: &Report) -> Checked<()> {
    if total <= limits::COPIES {
        return Ok(());
    }
    let message = format!(
        "with every copy, this makes {total} layers, which is more than the limit of {}",
        limits::COPIES
    );
    Err(report.error(place, message, "use fewer copies; nested repeats multiply"))
}

/// Goes by the counts that can be known without reading the layers. Reading checks the others.
pub(super) fn check_as_written(layers: &[Node], reader: &mut Reader<'_>) -> Checked<()> {
    let mut total = 0usize;
    layers.iter().try_for_each(|layer| {
        total = total.saturating_add(leaves(layer, reader));
        check_total(total, &layer.place, reader)
    })
}

fn leaves(layer: &Node, reader: &mut Reader<'_>) -> usize {
    let mut sum = |layers: &[Node]| {
        layers.iter().map(|layer| leaves(layer, reader)).fold(0, usize::saturating_add)
    };
    let own = layer.get("layers").and_then(Node::items).map_or(1, &mut sum).max(1);
    let mask = layer
        .get("mask")
        .filter(|mask| mask.entries().is_some())
        .map_or(0, |mask| leaves(mask, reader));
    let keyframes = layer.get("keyframes").and_then(Node::items).unwrap_or_default();
    let repeats = keyframes.iter().chain([layer]).filter_map(|keys| keys.get("repeat"));
    let counts = repeats.filter_map(|repeat| {
        let steps = &mut reader.workload.formula_steps;
        if *steps > limits::FORMULA_WORK {
            return None;
        }
        let count = read_again(0.0, &reader.env.scope, |again| {
            let count =
                Number::count(limits::COPIES).read(repeat.get("count").unwrap_or(repeat), again);
            *steps += again.workload.formula_steps;
            count
        });
        count.ok()
    });
    own.saturating_add(mask).saturating_mul(counts.fold(1.0, f64::max) as usize)
}

/// How many values are written in a node, itself included.
pub(super) fn values_in(node: &Node) -> usize {
    let entries = node.entries().unwrap_or_default().iter().map(|entry| &entry.value);
    1 + entries.chain(node.items().unwrap_or_default()).map(values_in).sum::<usize>()
}

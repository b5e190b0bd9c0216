//! The key `vars` of a layer: names for formulas that it, and the layers in it, use.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use crate::formula::{Formula, Variable, Variables, check_name};
use crate::input::yaml::{Entry, Node};
use crate::input::{Checked, Report};
use crate::keys::Properties;
use crate::kinds::{Kind, Or, Reader, definition_schema, expected, read_definition};
use crate::limits;
use crate::time::Track;

/// The variables in scope with the layer's own added, if it has any.
pub(super) fn declare(p: &mut Properties<'_>) -> Option<Arc<Variables>> {
    let doc = "Named formulas for this layer and those in it, such as `{k: i / 12}`. Each may use those before it.";
    p.fixed("vars", Or("none", Definitions), "none", doc)
}

struct Definitions;

impl Kind for Definitions {
    type Value = Arc<Variables>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Arc<Variables>> {
        let hint = "write them like `{k: i / 12, angle: 360 * k}`";
        let entries =
            node.entries().ok_or_else(|| expected(node, "names with formulas", hint, reader))?;
        let mut variables = Arc::clone(&reader.env.scope.variables);
        for entry in entries {
            if variables.names().len() >= limits::VARIABLES {
                let message =
                    format!("there are more variables than the limit of {}", limits::VARIABLES);
                return Err(reader.error(&entry.place, message, "use fewer"));
            }
            // After a mistake 0 stands in, so that every use of the name is not reported too.
            let formula =
                read_formula(entry, &variables, reader).unwrap_or(Formula::of_number(0.0));
            reader.dependencies.on_copy |= formula.depends_on_copy();
            let track = Track::constant(Arc::new(formula), entry.value.place.clone());
            let variable = Variable::new(track, false, reader.env.scope.seed_and_copy);
            variables = Arc::new(variables.with(&entry.written, variable));
        }
        Ok(variables)
    }

    fn schema(&self) -> Json {
        json!({"type": "object", "additionalProperties": definition_schema()})
    }
}

fn read_formula(
    Entry { written, place, value, .. }: &Entry,
    known: &Variables,
    report: &Report,
) -> Checked<Formula> {
    check_name(written).map_err(|error| report.add(error.at(place)))?;
    read_definition(value, known.names(), report)
}

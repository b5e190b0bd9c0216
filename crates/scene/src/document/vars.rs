//! The top-level key `vars`.
//!
//! It is read twice. `duration` may use a variable, but a variable's keyframes need the duration.
//! So first each has only its own value, and then it is read again with its keyframes.

use std::sync::Arc;

use serde_json::Value as Json;

use crate::formula::{Evaluation, Formula, SeedAndCopy, Variable, Variables, check_name};
use crate::input::yaml::Node;
use crate::input::{Checked, Place, Report, spelling};
use crate::keys::{ANY_KEY, Properties};
use crate::kinds::{Animated, Kind, Reader, definition_schema, read_definition};
use crate::limits;

/// A formula that is kept to be run later, in which these variables may be named.
struct Definition(Arc<[String]>);

impl Kind for Definition {
    type Value = Arc<Formula>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Arc<Formula>> {
        let formula = read_definition(node, &self.0, reader)?;
        if formula.names_copy_index() {
            reader.warn(
                &node.place,
                "`i` is always 0 here, since the scene's `vars` are in no `repeat`",
                "give the layer that is repeated `vars` of its own",
            );
        }
        Ok(Arc::new(formula))
    }

    fn schema(&self) -> Json {
        definition_schema()
    }
}

impl Animated for Definition {
    /// It is their results that are blended, when they are run.
    fn mix(&self, from: &Arc<Formula>, _: &Arc<Formula>, _: f64) -> Arc<Formula> {
        Arc::clone(from)
    }

    /// Whatever uses the variable judges that.
    fn joins(&self, _: &Arc<Formula>, _: &Arc<Formula>) -> bool {
        true
    }
}

/// The scene's variables, with whichever keyframes had been read.
pub(super) struct Declared {
    pub variables: Arc<Variables>,
    /// Each one's name and place.
    places: Vec<(String, Place)>,
}

/// In a shot, `from_film` are the names that it does not define itself.
pub(super) fn declare(p: &mut Properties<'_>, from_film: &[String]) -> Declared {
    let keyframes = p.given("keyframes").and_then(Node::items).unwrap_or_default();
    let keyed = keyframes.iter().filter_map(|keyframe| keyframe.get("vars")?.entries()).flatten();
    let keyed: std::collections::HashSet<_> = keyed.map(|entry| entry.key.as_str()).collect();
    let doc = "Named numbers for formulas, and words for templates: `{n: 10, half: n / 2, name: {text: Anna}}`.";
    p.group("vars", None, doc, |p| {
        let mut written = p.written_keys();
        if let Some((_, extra)) = written.get(limits::VARIABLES) {
            let message =
                format!("there are more variables than the limit of {}", limits::VARIABLES);
            p.report.error(extra, message, "use fewer");
            written.truncate(limits::VARIABLES);
        }
        let names: Arc<[_]> = written.iter().map(|(name, _)| name.to_lowercase()).collect();
        let mut read = |name: &str| {
            let track = p.keyed(
                name,
                Definition(Arc::clone(&names)),
                "0",
                "A number, a time, a formula, or `{text: words}`.",
            );
            let is_keyed = keyed.contains(spelling::normalize(name).as_str());
            let variable = Variable::new(track, is_keyed, SeedAndCopy::default());
            let name = name.to_lowercase();
            let film =
                p.env().scope.in_film.as_ref().filter(|_| !is_keyed && from_film.contains(&name));
            film.and_then(|film| film.scope.variables.keyed(&name))
                .into_iter()
                .fold(variable, Variable::following)
        };
        let variables = written.iter().map(|(name, _)| read(name)).collect();
        if written.is_empty() {
            read(ANY_KEY);
        }
        written.iter().for_each(|(name, place)| check_definition(name, place, p));
        let variables = Variables::new(names.to_vec(), variables).map_or_else(
            |circle| {
                let chain = circle.iter().chain(&circle[..1]).map(|&index| written[index].0);
                let chain = chain.collect::<Vec<_>>().join(" → ");
                let message = format!("these variables need one another in a circle: {chain}");
                p.report.error(written[circle[0]].1, message, "give one of them a number");
                Arc::clone(&p.env().scope.variables)
            },
            Arc::new,
        );
        let places = written.into_iter().map(|(_, place)| place.clone());
        Declared { variables, places: names.iter().cloned().zip(places).collect() }
    })
}

fn check_definition(name: &str, place: &Place, vars: &Properties<'_>) {
    if vars.given(name).is_none() {
        let defined = vars.written_keys().into_iter().map(|(name, _)| name);
        let hint = match spelling::nearest(name, defined.filter(|name| vars.given(name).is_some()))
        {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "give it a first value in the scene's `vars`".into(),
        };
        vars.report.error(
            place,
            format!("there is no variable `{}` to key", spelling::excerpt(name)),
            hint,
        );
    } else if let Err(error) = check_name(name) {
        vars.report.add(error.at(place));
    }
}

impl Declared {
    /// Says what each comes to. They must be in scope.
    pub(super) fn record(&self, p: &mut Properties<'_>) {
        let keys = p.record.resolved.keys.iter_mut().filter(|key| key.path[0] == "vars");
        for (index, key) in keys.take(self.variables.names().len()).enumerate() {
            let scope = p.reader.env.scope.clone();
            let value =
                move |time| Evaluation::new(&scope, time).variable(index).ok().map(Json::from);
            key.value = p.record.is_wanted.then(|| Arc::new(value) as _);
        }
    }

    /// The names of those that some formula has named.
    pub(super) fn used(&self) -> impl Iterator<Item = String> {
        self.variables.names().iter().filter(|name| self.variables.is_named(name)).cloned()
    }

    /// A variable that nothing uses is most likely a misspelling, in `--set` above all.
    pub(super) fn warn_of_unused(&self, used: &[String], report: &Report) {
        let declared = &self.places;
        let is_used = |name: &str| used.iter().any(|own| own == name);
        for (name, place) in declared.iter().filter(|(name, _)| !is_used(name)) {
            let used = declared.iter().map(|(name, _)| name.as_str()).filter(|name| is_used(name));
            let hint = match spelling::nearest(name, used) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "use it in a formula, or remove it".into(),
            };
            report.warn(
                place,
                format!("the variable `{}` is never used", spelling::excerpt(name)),
                hint,
            );
        }
    }
}

//! What each column's heading stands for in a scene.

use super::cells::{self, Nature};
use super::records::Record;
use crate::input::diagnostic::Diagnostic;
use crate::input::overrides::{implied_steps, takes_text};
use crate::input::report::{Checked, Report};
use crate::input::spelling::{self, normalize};
use crate::input::yaml::Node;

/// The keys of a scene that a heading may be, or start with.
const KEYS: [&str; 13] = [
    "size",
    "seed",
    "fps",
    "duration",
    "loop",
    "background",
    "audio",
    "poster",
    "motion-blur",
    "vars",
    "keyframes",
    "layers",
    "shots",
];

/// Something in the scene that a column sets.
#[derive(Clone, Debug)]
pub(super) struct Target {
    pub path: String,
    /// Its name, if it is a variable.
    pub variable: Option<String>,
    pub nature: Nature,
}

/// For each column, what it sets. One that matches nothing sets nothing.
pub(super) struct Columns(Vec<Vec<Target>>);

impl Columns {
    /// How many of some headings mean anything.
    pub(super) fn count_known(headings: &[String], scene: &Node, others: &[&str]) -> usize {
        headings
            .iter()
            .filter(|heading| is_among(heading, others) || !targets(heading, scene).is_empty())
            .count()
    }

    pub(super) fn new(
        header: &Record,
        scene: &Node,
        others: &[&str],
        report: &Report,
    ) -> Checked<Self> {
        let all: Vec<_> = header.cells.iter().map(|heading| targets(heading, scene)).collect();
        let variables = variables_of(scene);
        let unset = variables
            .iter()
            .map(|(_, name, _)| *name)
            .filter(|name| !header.cells.iter().any(|own| normalize(own) == normalize(name)));
        let does_nothing = all.iter().all(Vec::is_empty);
        for (index, heading) in
            header.cells.iter().enumerate().filter(|(_, heading)| !heading.is_empty())
        {
            let line = header.place.split_line().1;
            let place = header.place.within(line, line.find(heading.as_str()).unwrap_or(0));
            let shown = spelling::excerpt(heading);
            if !all[index].is_empty() && is_among(heading, &header.cells[..index]) {
                report.error(
                    &place,
                    format!("two columns are headed `{shown}`"),
                    "rename one, or remove it",
                );
            } else if all[index].is_empty() && (does_nothing || !is_among(heading, others)) {
                let message = format!("the column `{shown}` matches nothing in the scene");
                let usual = format!(
                    "head a column with a variable's name, or with a path such as `photo.file`; for words, add `vars: {{{}: {{text: …}}}}`",
                    normalize(&shown).replace('-', "_")
                );
                let problem = match spelling::nearest(heading, unset.clone()) {
                    Some(meant) => Diagnostic::error(message, format!("did you mean `{meant}`?")),
                    None if does_nothing => Diagnostic::error(message, usual),
                    // An address list has many columns that a card has no use for.
                    None => Diagnostic::warning(message, usual),
                };
                report.add(problem.at(&place));
            }
        }
        report.all_is_well().map(|()| Self(all))
    }

    /// What a row's cells do, each as `--set` would have it.
    pub(super) fn assignments(
        &self,
        cells: &[String],
        separator: u8,
    ) -> Result<Vec<(String, Target)>, Diagnostic> {
        let mut all = Vec::new();
        for (targets, cell) in self.0.iter().zip(cells) {
            for target in targets {
                let value = cells::value_of(cell, target.nature, separator)?;
                all.extend(value.map(|value| (format!("{}={value}", target.path), target.clone())));
            }
        }
        Ok(all)
    }
}

fn is_among(heading: &str, others: &[impl AsRef<str>]) -> bool {
    others.iter().any(|other| normalize(other.as_ref()) == normalize(heading))
}

/// The path, the name and the nature of each variable of the scene and of its shots.
fn variables_of(scene: &Node) -> Vec<(String, &str, Nature)> {
    let shots = scene.get("shots").and_then(Node::items).unwrap_or_default().iter().enumerate();
    let owners = [(String::new(), scene)]
        .into_iter()
        .chain(shots.map(|(index, shot)| (format!("shots.{index}."), shot)));
    let mut all = Vec::new();
    for (prefix, owner) in owners {
        for entry in owner.get("vars").and_then(Node::entries).unwrap_or_default() {
            let nature =
                if entry.value.get("text").is_some() { Nature::Words } else { Nature::Value };
            all.push((format!("{prefix}vars.{}", entry.written), &*entry.written, nature));
        }
    }
    all
}

fn targets(heading: &str, scene: &Node) -> Vec<Target> {
    let (path, variables) = (normalize(heading), variables_of(scene));
    let is_it =
        |(own, name, _): &(String, &str, Nature)| normalize(name) == path || normalize(own) == path;
    let target = |(path, name, nature): (String, &str, Nature)| Target {
        path,
        variable: Some(name.into()),
        nature,
    };
    let named: Vec<_> = variables.into_iter().filter(is_it).map(target).collect();
    let is_a_path = KEYS.contains(&path.split('.').next().unwrap_or_default())
        || !implied_steps(scene, &path).is_empty();
    if !named.is_empty() || !is_a_path || path.contains('=') {
        return named;
    }
    let nature = match path.rsplit('.').next() {
        Some("text") => Nature::Words,
        Some("file" | "audio") => Nature::Name,
        _ if takes_text(&path) => Nature::Name,
        _ => Nature::Value,
    };
    vec![Target { path, variable: None, nature }]
}

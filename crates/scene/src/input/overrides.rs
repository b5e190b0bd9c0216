use super::diagnostic::Place;
use super::report::{Checked, Report};
use super::source::Source;
use super::yaml::{Entry, Node, Value};
use super::{spelling, yaml};

/// Changes made to a scene from outside its file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// Another width and height. Lengths scale with it, so a small draft is the same picture.
    pub size: Option<[u32; 2]>,
    /// Another width, with the height that keeps the proportions. `size` comes before it.
    pub width: Option<u32>,
    /// Another height, likewise. `width` comes before it.
    pub height: Option<u32>,
    /// Another frame rate.
    pub fps: Option<f64>,
    /// Another seed.
    pub seed: Option<u64>,
    /// Assignments such as `layers.0.count=900` or `layers.tree.color=gold`, applied in order.
    pub set: Vec<String>,
    /// Only this shot of a film, by its name or its number from 1.
    pub shot: Option<String>,
}

/// The key under which `--set star.size=…` keeps the `true` of a `star: true`.
pub(crate) const SHORTHAND: &str = "";

impl Overrides {
    /// The size that is asked for, of a scene that has this one.
    pub(crate) fn size_for(&self, [width, height]: [u32; 2]) -> Option<[u32; 2]> {
        let scaled = |side: u32, from: u32, to: u32| {
            (f64::from(side) * f64::from(to) / f64::from(from)).round().max(1.0) as u32
        };
        let by_width = self.width.map(|new| [new, scaled(height, width, new)]);
        let by_height = self.height.map(|new| [scaled(width, height, new), new]);
        self.size.or(by_width).or(by_height)
    }

    /// Edits the tree before it is read, so that overrides are checked like everything else.
    pub(crate) fn apply(&self, root: &mut Node, report: &Report) {
        for assignment in &self.set {
            // A failure is on record, and the next assignment may hold another.
            let _ = assign(root, assignment, report);
        }
        for (key, value) in [
            ("fps", self.fps.map(|fps| fps.to_string())),
            ("seed", self.seed.map(|seed| seed.to_string())),
        ] {
            if let Some(node) = value.as_ref().map(|value| option_node(&format!("--{key}"), value))
                && let Ok(slot) = child(root, key, &node.place, report)
            {
                *slot = node;
            }
        }
    }
}

pub(crate) fn option_node(option: &str, value: &str) -> Node {
    Node::scalar(value, Place::new(&Source::new(option, value), 1, 1))
}

fn assign(root: &mut Node, assignment: &str, report: &Report) -> Checked<()> {
    let source = Source::new("--set", assignment);
    let place = |column| Place::new(&source, 1, column);
    let Some((path, value)) = source.text().split_once('=') else {
        return Err(report.error(
            &place(1),
            "`--set` needs PATH=VALUE",
            "for example: --set layers.0.count=900",
        ));
    };
    if path.split('.').any(|step| step.trim().is_empty())
        || path.split('.').count() > crate::limits::NESTING
    {
        return Err(report.error(
            &place(1),
            "this is not a path to a key",
            "join keys with single dots: layers.0.count",
        ));
    }
    let mut node = root;
    for step in implied_steps(node, path) {
        node = child(node, &step, &place(1), report)?;
    }
    let mut column = 1;
    for step in path.split('.') {
        for enclosing in node.items().and_then(|items| find_nested(items, step)).unwrap_or_default()
        {
            let group = child(node, &enclosing.to_string(), &place(column), report)?;
            node = child(group, "layers", &place(column), report)?;
        }
        node = child(node, step, &place(column), report)?;
        column += step.chars().count() + 1;
    }
    // On a command line nobody expects `#ff0000` to be a comment, or `To: you` a mapping.
    let holds_words = holds_words(path, node);
    if holds_words {
        node = child(node, "text", &place(column), report)?;
    }
    let is_text = holds_words || takes_text(path);
    *node = if value.starts_with('#') || (is_text && !value.starts_with(['"', '\''])) {
        Node::scalar(
            &if holds_words || path.ends_with(".text") || path.ends_with(".template") {
                value.replace("\\n", "\n")
            } else {
                value.into()
            },
            place(column),
        )
    } else {
        yaml::parse_from(&source, path.len() + "=".len(), report)?
    };
    Ok(())
}

/// Whether the key at the end of a path takes any text.
pub(super) fn takes_text(path: &str) -> bool {
    let is_variable = path.rsplit('.').nth(1) == Some("vars");
    !is_variable
        && [".text", ".template", ".tex", ".name", ".font"].iter().any(|key| path.ends_with(key))
}

/// Whether the value at the end of a path is a variable that holds words.
fn holds_words(path: &str, value: &Node) -> bool {
    path.rsplit('.').nth(1).is_some_and(|parent| parent.eq_ignore_ascii_case("vars"))
        && value.get("text").is_some()
}

/// The steps that a path leaves out, if it starts with the name of a layer or of a shot.
pub(super) fn implied_steps(root: &Node, path: &str) -> Vec<String> {
    let Some((first, _)) =
        path.split_once('.').filter(|(first, _)| root.get(&spelling::normalize(first)).is_none())
    else {
        return Vec::new();
    };
    let has_layer = |node: &Node| {
        node.get("layers")
            .and_then(Node::items)
            .is_some_and(|layers| find_nested(layers, first).is_some())
    };
    let shots = root.get("shots").and_then(Node::items).unwrap_or_default();
    match shots.iter().position(has_layer) {
        _ if has_layer(root) => vec!["layers".into()],
        Some(shot) => vec!["shots".into(), shot.to_string(), "layers".into()],
        None => Vec::from_iter(find_named(shots, first).map(|_| "shots".into())),
    }
}

/// The item with this name, or else the only one of this type.
fn find_named(items: &[Node], name: &str) -> Option<usize> {
    let name = Some(spelling::normalize(name));
    let matching = |key| -> Vec<_> {
        (0..items.len())
            .filter(|&index| items[index].get(key).and_then(Node::word) == name)
            .collect()
    };
    match (&matching("name")[..], &matching("type")[..]) {
        ([index, ..], _) | ([], [index]) => Some(*index),
        _ => None,
    }
}

/// The indices of the groups, outermost first, that lead to the list which has this name in it.
fn find_nested(items: &[Node], name: &str) -> Option<Vec<usize>> {
    if find_named(items, name).is_some() {
        return Some(Vec::new());
    }
    items.iter().enumerate().filter(|_| name.parse::<usize>().is_err()).find_map(|(index, item)| {
        let inner = find_nested(item.get("layers")?.items()?, name)?;
        Some([vec![index], inner].concat())
    })
}

/// One step down a path. A mapping gains the key if it lacks it.
fn child<'a>(
    node: &'a mut Node,
    step: &str,
    place: &Place,
    report: &Report,
) -> Checked<&'a mut Node> {
    if node.items().is_none() && node.entries().is_none() {
        let kept = node.text().map(|_| Entry::new(SHORTHAND, place.clone(), node.clone()));
        node.value = Value::Map(kept.into_iter().collect());
    }
    match &mut node.value {
        Value::List(items) => {
            let index = step.parse().ok().filter(|&index| index < items.len());
            let Some(index) = index.or_else(|| find_named(items, step)) else {
                let names = items.iter().filter_map(|item| item.get("name")?.text());
                let hint = match spelling::nearest(step, names) {
                    Some(name) => format!("did you mean `{name}`?"),
                    None => format!(
                        "the list has {}, numbered from 0; a layer's `name` works too",
                        items.len()
                    ),
                };
                return Err(report.error(
                    place,
                    format!("there is no item `{}` to set", spelling::excerpt(step)),
                    hint,
                ));
            };
            Ok(&mut items[index])
        }
        Value::Map(entries) => {
            let new =
                Entry::new(step, place.clone(), Node { value: Value::Empty, place: place.clone() });
            let index =
                entries.iter().position(|entry| entry.key == new.key).unwrap_or(entries.len());
            entries.extend((index == entries.len()).then_some(new));
            Ok(&mut entries[index].value)
        }
        Value::Empty | Value::Scalar { .. } => unreachable!("made a mapping above"),
    }
}

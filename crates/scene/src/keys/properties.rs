//! A mapping being read, key by key.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use serde_json::{Value as Json, json};

use super::declaration::{Declaration, object, to_json};
use super::keyed::{Mention, Written};
use super::record::Record;
use crate::input::yaml::{Node, Value};
use crate::input::{Assets, Checked, Place, Report, SHORTHAND, Source, spelling, yaml};
use crate::kinds::{Animated, EaseKind, Env, Kind, Reader, Time, expected, read_alone};
use crate::limits;
use crate::time::{Easing, Track};

/// The keys that a keyframe has for itself.
const KEYFRAME_KEYS: [&str; 3] = ["at", "ease", "between"];

#[derive(Clone, Copy)]
struct Item<'a> {
    key: &'a str,
    written: &'a str,
    place: &'a Place,
    value: &'a Node,
}

#[derive(Clone)]
struct Keyframe<'a> {
    /// `None` if it could not be read. Its other keys are still checked.
    time: Option<f64>,
    ease: Easing,
    items: Vec<Item<'a>>,
    /// What its `between` holds. These go by their whole names, like `glow.radius`.
    waypoints: Vec<Item<'a>>,
}

/// A mapping, and what its keyframes say about the same keys.
pub(crate) struct Properties<'a> {
    pub report: &'a Report,
    /// For this mapping alone. [`Properties::finish`] joins it to the one that it came from.
    pub reader: Reader<'a>,
    /// Of the keys that have been asked for.
    pub record: Record,
    pub place: Place,
    /// Names the mapping in messages about its keys, such as `ornaments.`.
    prefix: String,
    /// `None` if the mapping is only mentioned in keyframes, or not at all.
    own: Option<Vec<Item<'a>>>,
    /// In order of time.
    keyframes: Vec<Keyframe<'a>>,
    declarations: Vec<Declaration>,
    /// The whole names of the keys that keyframes may animate, normalised, if any has `between`.
    animated: BTreeSet<String>,
    is_describing: bool,
}

fn items_of(node: &Node) -> Option<Vec<Item<'_>>> {
    let entries = node.entries()?.iter();
    Some(
        entries
            .map(|e| Item { key: &e.key, written: &e.written, place: &e.place, value: &e.value })
            .collect(),
    )
}

fn find<'a>(items: &[Item<'a>], key: &str) -> Option<Item<'a>> {
    let key = (!items.is_empty()).then(|| spelling::normalize(key))?;
    items.iter().find(|item| item.key == key).copied()
}

impl<'a> Properties<'a> {
    /// `example` shows what the mapping should look like, in case `node` is something else.
    pub(crate) fn of(node: &'a Node, example: &str, outer: &Reader<'a>) -> Checked<Self> {
        let own =
            items_of(node).ok_or_else(|| expected(node, "keys with values", example, outer))?;
        Ok(Self { own: Some(own), ..Self::absent(node.place.clone(), outer) })
    }

    /// Reads a mapping that is one value, and fails if anything in it is wrong or unknown.
    pub(crate) fn read_whole<T>(
        node: &Node,
        example: &str,
        reader: &mut Reader<'_>,
        declare: impl FnOnce(&mut Properties<'_>) -> T,
    ) -> Checked<T> {
        let mut properties = Properties::of(node, example, reader)?;
        // To an editor too, it is one value.
        properties.enter(Env { is_inspecting: false, ..properties.env().clone() });
        properties.record.is_wanted = false;
        let (value, outcome) = properties.report.watch(|| {
            let value = declare(&mut properties);
            properties.finish(reader);
            value
        });
        outcome.map(|()| value)
    }

    /// The JSON Schema of the mapping that `read` reads. It is given no input, and only records
    /// what is asked for.
    pub(crate) fn schema_of<T>(read: impl FnOnce(&mut Properties<'_>) -> T) -> Json {
        let (report, assets) = (Report::default(), Assets::default());
        let mut reader = Reader::new(Env::new(&report, &assets));
        let absent = Properties::absent(Place::new(&Source::new("default", ""), 1, 1), &reader);
        let mut properties = Properties { own: Some(Vec::new()), is_describing: true, ..absent };
        read(&mut properties);
        object(&properties.finish(&mut reader), false)
    }

    fn absent(place: Place, outer: &Reader<'a>) -> Self {
        Self {
            report: outer.env.report,
            reader: outer.for_part(outer.env.clone()),
            record: Record { is_wanted: outer.env.is_inspecting, ..Record::default() },
            place,
            prefix: String::new(),
            own: None,
            keyframes: Vec::new(),
            declarations: Vec::new(),
            animated: BTreeSet::new(),
            is_describing: false,
        }
    }

    pub(crate) fn env(&self) -> &Env<'a> {
        &self.reader.env
    }

    /// The keys that are asked for from now on, and all inside them, are read in `env`.
    pub(crate) fn enter(&mut self, env: Env<'a>) {
        self.reader.env = env;
    }

    /// Declares `keyframes`. Call it before asking for any key that they may animate.
    pub(crate) fn read_keyframes(&mut self) {
        self.declarations.push(Declaration::keyframes());
        let Some(list) = self.given("keyframes").filter(|list| !matches!(list.value, Value::Empty))
        else {
            return;
        };
        let (reader, example) = (&mut self.reader, "write each like `- {at: 2s, opacity: 0.5}`");
        let Some(nodes) = list.items() else {
            expected(list, "a list of keyframes", example, reader);
            return;
        };
        if nodes.len() > limits::KEYFRAMES {
            let message = format!(
                "{} keyframes are more than the limit of {}",
                nodes.len(),
                limits::KEYFRAMES
            );
            reader.error(&list.place, message, "let an `ease` fill in between fewer of them");
            return;
        }
        for node in nodes {
            let Some(mut items) = items_of(node) else {
                expected(node, "a keyframe", example, reader);
                self.record.resolved.keyframe_times.push(None);
                continue;
            };
            let time = match node.get("at") {
                Some(at) => Time.read(at, reader),
                None => Err(reader.error(
                    &node.place,
                    "this keyframe has no `at`",
                    "say when it is: `at: 2s`",
                )),
            };
            let ease = node.get("ease").and_then(|ease| EaseKind.read(ease, reader).ok());
            let waypoints = node.get("between").and_then(|between| {
                let hint = "say how far each change has come: `between: {system: 0.4}`";
                items_of(between)
                    .ok_or_else(|| expected(between, "keys with values", hint, reader))
                    .ok()
            });
            items.retain(|item| !KEYFRAME_KEYS.contains(&item.key));
            self.record.resolved.keyframe_times.push(time.ok());
            self.keyframes.push(Keyframe {
                time: time.ok(),
                ease: ease.unwrap_or_default(),
                items,
                waypoints: waypoints.unwrap_or_default(),
            });
        }
        self.keyframes.sort_by(|a, b| a.time.unwrap_or(0.0).total_cmp(&b.time.unwrap_or(0.0)));
    }

    pub(crate) fn keyframe_times(&self) -> Vec<f64> {
        let mut times: Vec<_> =
            self.keyframes.iter().filter_map(|keyframe| keyframe.time).collect();
        times.dedup();
        times
    }

    /// Whether the mapping itself was written, and not just named in keyframes.
    pub(crate) fn is_present(&self) -> bool {
        self.own.is_some()
    }

    pub(crate) fn is_describing(&self) -> bool {
        self.is_describing
    }

    /// The mapping's own value for a key, unread.
    pub(crate) fn given(&self, key: &str) -> Option<&'a Node> {
        find(self.own.as_ref()?, key).map(|item| item.value)
    }

    /// All that is written for a key, here and in keyframes, unread.
    pub(crate) fn mentions(&self, key: &str) -> Vec<&'a Node> {
        let key = spelling::normalize(key);
        self.all_items().filter(|item| item.key == key).map(|item| item.value).collect()
    }

    /// Where a key's value stands, or else the mapping.
    pub(crate) fn place_of(&self, key: &str) -> Place {
        self.given(key).map_or(&self.place, |node| &node.place).clone()
    }

    /// Every key that is written here or in a keyframe, once each, for mappings of free names.
    pub(crate) fn written_keys(&self) -> Vec<(&'a str, &'a Place)> {
        let mut seen = std::collections::HashSet::new();
        self.all_items()
            .filter(|item| seen.insert(item.key))
            .map(|item| (item.written, item.place))
            .collect()
    }

    /// A key that cannot be animated. `default` is YAML.
    pub(crate) fn fixed<K: Kind>(
        &mut self,
        key: &str,
        kind: K,
        default: &str,
        doc: &str,
    ) -> K::Value {
        self.declare(key, &kind, default, doc, false);
        self.record_fixed(key, default);
        for item in self.keyframes.iter().filter_map(|keyframe| find(&keyframe.items, key)) {
            self.refuse_to_animate(key, item.place);
        }
        self.own_value(key, &kind, default)
    }

    /// A key that cannot be animated, but that keyframes may repeat or be the first to give.
    pub(crate) fn agreed<K: Kind<Value: PartialEq>>(
        &mut self,
        key: &str,
        kind: K,
        default: &str,
        doc: &str,
    ) -> K::Value {
        self.declare(key, &kind, default, doc, true);
        self.record_fixed(key, default);
        let normalized = spelling::normalize(key);
        let mentions: Vec<_> = self.all_items().filter(|item| item.key == normalized).collect();
        let read = |item: Item<'a>| Some((item, kind.read(item.value, &mut self.reader).ok()?));
        let mut values = mentions.into_iter().filter_map(read).collect::<Vec<_>>().into_iter();
        let Some((_, first)) = values.next() else { return default_of(&kind, default) };
        for (item, _) in values.filter(|(_, value)| *value != first) {
            self.refuse_to_animate(key, item.place);
        }
        first
    }

    /// A key that keyframes may animate. `default` is YAML.
    pub(crate) fn keyed<K: Animated>(
        &mut self,
        key: &str,
        kind: K,
        default: &str,
        doc: &str,
    ) -> Track<K::Value> {
        self.declare(key, &kind, default, doc, true);
        let name = format!("{}{key}", self.prefix);
        let mentions = |key: &str, items: for<'k> fn(&'k Keyframe<'a>) -> &'k [Item<'a>]| {
            let mention = |keyframe: &Keyframe<'a>| {
                let Item { place: key_place, value, .. } = find(items(keyframe), key)?;
                Some(Mention { time: keyframe.time, ease: keyframe.ease, key_place, value })
            };
            self.keyframes.iter().filter_map(mention).collect()
        };
        let written = Written {
            name: name.clone(),
            own: self.given(key),
            own_place: self.place_of(key),
            in_keyframes: mentions(key, |keyframe| &keyframe.items),
            waypoints: mentions(&name, |keyframe| &keyframe.waypoints),
        };
        if self.keyframes.iter().any(|keyframe| !keyframe.waypoints.is_empty()) {
            self.animated.insert(spelling::normalize(&name));
        }
        let blends_straight = kind.blends_straight();
        let (track, dependencies) = self.reader.apart(self.env().clone(), |reader| {
            written.into_track(kind, |kind| default_of(kind, default), reader)
        });
        if self.record.is_wanted || !track.is_constant() {
            let (default, is_plain) =
                (to_json(&parse_default(default)), blends_straight && !dependencies.on_copy);
            self.record.add_keyed::<K>(key, default, &track, is_plain);
        }
        self.reader.dependencies.add(dependencies);
        track
    }

    /// A nested mapping, whose keys keyframes reach one by one. Any other value in its place
    /// stands for its `shorthand` key: `ornaments: 40` is `ornaments: {count: 40}`.
    pub(crate) fn group<T>(
        &mut self,
        key: &str,
        shorthand: Option<&'static str>,
        doc: &str,
        read: impl FnOnce(&mut Properties<'a>) -> T,
    ) -> T {
        let open = |items: &[Item<'a>]| {
            let item = find(items, key)?;
            let mut inner = match (items_of(item.value), shorthand) {
                (Some(inner), _) => inner,
                (None, Some(key)) => vec![Item { key, ..item }],
                (None, None) => {
                    expected(item.value, "keys with values", doc, self.report);
                    Vec::new()
                }
            };
            if let Some(key) = shorthand {
                // Last, so that the key's own entry comes first and wins.
                inner.sort_by_key(|item| item.key == SHORTHAND);
                inner
                    .iter_mut()
                    .filter(|item| item.key == SHORTHAND)
                    .for_each(|item| item.key = key);
            }
            Some(inner)
        };
        let keyframes = self.keyframes.iter().filter_map(|keyframe| {
            let items = open(&keyframe.items).or((!keyframe.waypoints.is_empty()).then(Vec::new))?;
            Some(Keyframe { items, waypoints: keyframe.waypoints.clone(), ..*keyframe })
        });
        let mut inner = Properties {
            prefix: format!("{}{key}.", self.prefix),
            own: self.own.as_deref().and_then(open).or(self.is_describing.then(Vec::new)),
            keyframes: keyframes.collect(),
            is_describing: self.is_describing,
            ..Self::absent(self.place_of(key), &self.reader)
        };
        let value = read(&mut inner);
        self.record.add_group(key, shorthand, std::mem::take(&mut inner.record));
        self.animated.append(&mut inner.animated);
        let declarations = inner.finish(&mut self.reader);
        self.declarations.push(Declaration::group(key, doc, declarations, shorthand));
        value
    }

    /// Declares a key that is read through other `Properties` of the same mapping.
    pub(crate) fn leave_to_another(&mut self, key: &str) {
        self.declarations.push(Declaration::elsewhere(key));
    }

    /// Gives up on the keys that have not been asked for yet, so that none is called unknown.
    pub(crate) fn abandon(&mut self) {
        (self.own, self.keyframes) = (None, Vec::new());
    }

    /// Reports the keys that nobody asked for, and returns those that were.
    pub(crate) fn finish(self, outer: &mut Reader<'_>) -> Vec<Declaration> {
        let known: std::collections::HashSet<_> =
            self.declarations.iter().map(|d| spelling::normalize(&d.key)).collect();
        let own = self.own.iter().flatten().map(|item| (item, false));
        let keyed =
            self.keyframes.iter().flat_map(|keyframe| &keyframe.items).map(|item| (item, true));
        let is_unknown = |(item, is_keyed): &(&Item<'_>, bool)| {
            !known.contains(item.key) || (*is_keyed && item.key == "keyframes")
        };
        for (item, is_keyed) in own.chain(keyed).filter(is_unknown).take(60) {
            let written = spelling::excerpt(item.written);
            let extra = KEYFRAME_KEYS.into_iter().filter(|_| is_keyed && self.prefix.is_empty());
            let is_declared = |key: &&str| self.declarations.iter().any(|each| each.key == *key);
            let parent = spelling::parent_of(item.key).filter(is_declared);
            let hint = match written.split_once(':') {
                _ if item.key == SHORTHAND => {
                    let message = format!("{} has no keys inside it to set", item.value.describe());
                    self.report.error(item.place, message, "set the whole value instead");
                    continue;
                }
                Some((key, value)) => format!("put a space after the colon: `{key}: {value}`"),
                None if matches!(item.value.value, Value::Empty)
                    && written.starts_with(|c: char| c.is_ascii_digit()) =>
                {
                    "a comma ends a value here: write decimals with a point, and 1000 without a \
                     comma"
                        .into()
                }
                None if matches!(item.value.value, Value::Empty) && written.contains(' ') => {
                    "a comma ends a value here: put a text that has one in quotes".into()
                }
                None if parent.is_some() => {
                    format!(
                        "it goes one level down: `{}: {{{written}: …}}`",
                        parent.unwrap_or_default()
                    )
                }
                None => {
                    let fitting = self
                        .declarations
                        .iter()
                        .filter(|declaration| !is_keyed || declaration.is_keyed());
                    spelling::hint(
                        &written,
                        fitting.map(|declaration| declaration.key.as_str()).chain(extra),
                    )
                }
            };
            self.report.error(item.place, format!("unknown key `{}{written}`", self.prefix), hint);
        }
        self.check_waypoints();
        outer.join(self.reader);
        self.declarations
    }

    /// The outermost mapping does this for all, since waypoints go by whole names.
    fn check_waypoints(&self) {
        let waypoints = self.keyframes.iter().flat_map(|keyframe| &keyframe.waypoints);
        let is_elsewhere = |key: &str| {
            let group = key.split('.').next().unwrap_or_default();
            self.declarations.iter().any(|each| each.key == group && each.is_read_elsewhere())
        };
        let is_known = |key: &str| self.animated.contains(key) || is_elsewhere(key);
        for item in waypoints.filter(|item| self.prefix.is_empty() && !is_known(item.key)).take(60)
        {
            let message =
                format!("there is no key `{}` to animate", spelling::excerpt(item.written));
            let hint = spelling::hint(item.written, self.animated.iter().map(String::as_str));
            self.report.error(item.place, message, hint);
        }
    }

    fn refuse_to_animate(&self, key: &str, place: &Place) {
        let hint = "set it once, outside `keyframes`; to change it, fade between two layers with \
                    `opacity`";
        self.report.error(place, format!("`{}{key}` cannot be animated", self.prefix), hint);
    }

    fn all_items(&self) -> impl Iterator<Item = Item<'a>> {
        self.own
            .iter()
            .chain(self.keyframes.iter().map(|keyframe| &keyframe.items))
            .flatten()
            .copied()
    }

    fn declare(&mut self, key: &str, kind: &impl Kind, default: &str, doc: &str, is_keyed: bool) {
        let schema = if self.is_describing {
            Declaration::describe(kind.schema(), &parse_default(default), doc)
        } else {
            json!(null)
        };
        self.declarations.push(Declaration::value(key, schema, is_keyed));
    }

    fn record_fixed(&mut self, key: &str, default: &str) {
        if self.record.is_wanted {
            self.record.add_fixed(key, to_json(&parse_default(default)));
        }
    }

    /// After an error the default stands in, so that reading can go on.
    fn own_value<K: Kind>(&mut self, key: &str, kind: &K, default: &str) -> K::Value {
        let given = self.given(key).and_then(|node| kind.read(node, &mut self.reader).ok());
        given.unwrap_or_else(|| default_of(kind, default))
    }
}

/// Each is parsed only once, since every layer has a hundred.
fn parse_default(default: &str) -> Rc<Node> {
    thread_local! {
        static PARSED: RefCell<HashMap<String, Rc<Node>>> = RefCell::default();
    }
    if let Some(node) = PARSED.with_borrow(|all| all.get(default).cloned()) {
        return node;
    }
    let node = Rc::new(parse_value(default));
    PARSED.with_borrow_mut(|all| all.insert(default.into(), Rc::clone(&node)));
    node
}

fn parse_value(default: &str) -> Node {
    let source = Source::new("default", default);
    if !default.starts_with(['[', '{', '"']) {
        return Node::scalar(default, Place::new(&source, 1, 1));
    }
    yaml::parse(&source, &Report::default()).expect("a default is valid YAML")
}

fn default_of<K: Kind>(kind: &K, default: &str) -> K::Value {
    read_alone(|reader| kind.read(&parse_default(default), reader))
        .expect("a default is of its key's kind")
}

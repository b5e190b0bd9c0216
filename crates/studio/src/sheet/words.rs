//! The inspector's words for the scene's keys, as `words.txt` has them.

use std::sync::LazyLock;

use crate::phrases::title;

/// What is said of one key.
#[derive(Clone, Default)]
pub(crate) struct Wording {
    pub label: String,
    pub section: &'static str,
    /// Its place among all keys.
    pub rank: usize,
    pub hint: Hint,
    pub slider: Option<[f64; 2]>,
    pub unit: &'static str,
    pub is_whole: bool,
}

/// The control for a key, where its kind of value does not tell.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Hint {
    #[default]
    ByItsKind,
    /// A group of keys that is switched on and off, and is on or off by default.
    On,
    Off,
    Switch,
    Time,
    Seed,
    Numbers,
    Line,
    Name,
    Paragraph,
    Code,
    Rules,
    Canvas,
    Figure,
    Font,
    Picture,
    Sound,
    Palette,
    Start,
    Mask,
    Layer,
    Ground,
    Only,
    Vars,
    Transition,
    Zoom,
    Map,
    TextBox,
}

const HINTS: [(&str, Hint); 27] = [
    ("on", Hint::On),
    ("off", Hint::Off),
    ("switch", Hint::Switch),
    ("time", Hint::Time),
    ("seed", Hint::Seed),
    ("numbers", Hint::Numbers),
    ("line", Hint::Line),
    ("name", Hint::Name),
    ("paragraph", Hint::Paragraph),
    ("code", Hint::Code),
    ("rules", Hint::Rules),
    ("canvas", Hint::Canvas),
    ("figure", Hint::Figure),
    ("font", Hint::Font),
    ("picture", Hint::Picture),
    ("sound", Hint::Sound),
    ("palette", Hint::Palette),
    ("start", Hint::Start),
    ("mask", Hint::Mask),
    ("layer", Hint::Layer),
    ("ground", Hint::Ground),
    ("only", Hint::Only),
    ("vars", Hint::Vars),
    ("transition", Hint::Transition),
    ("zoom", Hint::Zoom),
    ("map", Hint::Map),
    ("text-box", Hint::TextBox),
];

/// Where a key goes that has no line.
const LAST_SECTION: &str = "More…";

static LINES: LazyLock<Vec<(&str, Wording)>> = LazyLock::new(|| {
    let (mut all, mut section) = (Vec::new(), "");
    let lines = include_str!("words.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(heading) = line.strip_prefix('[') {
            section = heading.trim_end_matches(']');
            continue;
        }
        let mut cells = line.split('|').map(str::trim);
        let [key, label, control] = [(); 3].map(|()| cells.next().unwrap_or_default());
        let mut wording =
            Wording { label: label.into(), section, rank: all.len(), ..Wording::default() };
        wording.read_control(control);
        all.push((key, wording));
    }
    all
});

impl Wording {
    fn read_control(&mut self, control: &'static str) {
        match control.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            [word] => {
                self.hint = HINTS.iter().find(|(own, _)| *own == word).expect("a known control").1;
            }
            [least, most, ref rest @ ..] => {
                self.slider = Some([least, most].map(|end| end.parse().expect("a slider's end")));
                self.is_whole = rest == ["whole"];
                self.unit = rest.first().copied().filter(|_| !self.is_whole).unwrap_or_default();
            }
        }
    }

    pub(crate) fn called(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    /// What is said of a key of a type of layer, or of `scene`.
    pub(crate) fn find(kind: &str, key: &str) -> Option<Self> {
        let own = format!("{kind}:{key}");
        let line = |wanted: &str| LINES.iter().find(|(key, _)| *key == wanted);
        line(&own).or_else(|| line(key)).map(|(_, wording)| wording.clone())
    }

    /// The same, or else its own name.
    pub(crate) fn of(kind: &str, key: &str) -> Self {
        let label = || title(key.rsplit('.').next().unwrap_or(key));
        let plain = || Self { section: LAST_SECTION, rank: usize::MAX, ..Self::called(label()) };
        Self::find(kind, key).unwrap_or_else(plain)
    }
}

/// What one of a key's choices is called.
pub(super) fn choice(key: &str, value: &str) -> String {
    let found = [key, ""].into_iter().find_map(|key| Wording::find("", &format!("{key}={value}")));
    found.map_or_else(|| title(value), |wording| wording.label)
}

/// A key's label where it stands alone: `glow.radius` is "Glow: spread".
pub(crate) fn full_label(kind: &str, key: &str) -> String {
    let own = Wording::of(kind, key).label;
    match key.split('.').collect::<Vec<_>>()[..] {
        ["adjust", map, "variations", name, parameter] => format!("Map {map}: {name} {parameter}"),
        ["adjust", map, inner] => format!(
            "Map {map}: {}",
            Wording::of(kind, &format!("map.{inner}")).label.to_lowercase()
        ),
        ["vars", name] => name.into(),
        [group, _] if Wording::of(kind, group).hint != Hint::ByItsKind => {
            format!("{}: {}", Wording::of(kind, group).label, own.to_lowercase())
        }
        _ => own,
    }
}

/// The same, if it is a key that has one.
pub(crate) fn known_label(kind: &str, key: &str) -> Option<String> {
    Wording::find(kind, key).map(|_| full_label(kind, key))
}

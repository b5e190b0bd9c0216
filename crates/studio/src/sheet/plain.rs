//! The fields of a value whose declaration says all that its controls need.

use edit::Form as Spelling;
use scene::Color;
use serde_json::{Value as Json, json};

use super::forms::{Form, Schema, entry, is_word, properties};
use super::owner::Owner;
use super::slot::{Slot, select};
use super::words::{Wording, choice};
use crate::messages::{Action, Control, Field, Item, Place, Reading, Stop, Target, TextStyle};
use crate::phrases::{number, plain};
use crate::stage::{bumps_of, corners_of};

/// A value that is a mapping is known by one of its keys. Each has a label, and a value to start from.
const MAPPINGS: [(&str, &str, &str); 6] = [
    ("sides", "Regular polygon", r#"{"sides": 6}"#),
    ("path", "Line through points", r#"{"path": [[0, 0], [1, 1], [2, 0]]}"#),
    ("star", "Star with any tips", r#"{"star": 6, "inner": 0.5}"#),
    (
        "svg",
        "Heart, or any SVG path",
        r#"{"svg": "M50 90C10 58 0 42 0 26A26 26 0 0 1 50 16A26 26 0 0 1 100 26C100 42 90 58 50 90Z"}"#,
    ),
    ("plot", "Graph of a function", r#"{"plot": "sin(x)", "x": [0, 6.2832]}"#),
    ("curve", "Parametric curve", r#"{"curve": ["sin(2 * s)", "sin(3 * s)"], "s": [0, 6.2832]}"#),
];

/// A longer list of points is shown only so far. The rest are in the file.
const MOST_POINTS: usize = 200;

impl Owner<'_> {
    /// Its own field, and then those of anything inside it.
    pub(super) fn plain_fields(&self, slot: &Slot) -> Vec<Field> {
        let forms = slot.forms();
        let has = |wanted: fn(&Form) -> bool| forms.iter().any(wanted);
        let has_words =
            has(|form| matches!(form, Form::Word(word) if *word != "auto" && *word != "none"));
        let has_numbers = has(|form| matches!(form, Form::Number(_) | Form::Row(_)));
        if has(|form| matches!(form, Form::Color)) {
            self.color_fields(slot)
        } else if has_numbers && (!has_words || slot.wording.slider.is_some()) {
            vec![numbers_field(slot)]
        } else if has(|form| matches!(form, Form::Word(Json::Bool(_))))
            && forms.len() <= 2 + usize::from(slot.allows("auto"))
        {
            vec![slot.field(vec![slot.switch()])]
        } else if has_words {
            self.choice_fields(slot, &forms)
        } else {
            vec![slot.field(vec![slot.text(TextStyle::Line)])]
        }
    }

    fn color_fields(&self, slot: &Slot) -> Vec<Field> {
        let gradient = super::forms::mapping_with(slot.schema, Some("gradient"));
        // What is written has the user's own names for colours.
        let is_written = slot.written.is_some() && !slot.is_keyed && !slot.is("auto");
        let colors = if is_written { slot.given() } else { slot.now() };
        let stops = entry(colors, "gradient").unwrap_or(colors);
        let has_keys = gradient.is_some() && colors.is_object() && slot.given().is_object();
        let target = match gradient {
            // Its other keys stay.
            Some(_) if has_keys && !slot.is_keyed => {
                Target { place: slot.place.inner("gradient"), reading: Reading::Colors }
            }
            Some(_) => slot.target(Reading::Gradient),
            None => slot.target(Reading::Colors),
        };
        let takes_several = gradient.is_some() || slot.forms().contains(&Form::Colors);
        let mut field = slot.field(vec![Control::Colors {
            name: String::new(),
            target,
            stops: stops_of(stops),
            takes_several,
        }]);
        field.menu.push(Item::new("No colour", slot.set("transparent")));
        if slot.schema["default"] == true {
            field.menu.push(Item::new("The layer's own colour", slot.set(true)));
            field.note = slot.is("true").then(|| "The layer's own".into());
        }
        if stops.as_str().is_some_and(|text| text.parse::<Color>().is_err() && text.contains('(')) {
            field.note = Some(format!("Worked out as {}", plain(stops)));
        }
        let others = gradient.filter(|_| has_keys).into_iter().flat_map(properties);
        let inner = others
            .filter(|(key, _)| *key != "gradient")
            .flat_map(|(key, schema)| self.inner_fields(slot, key, schema));
        [field].into_iter().chain(inner).collect()
    }

    fn inner_fields(&self, outer: &Slot, key: &str, schema: Schema) -> Vec<Field> {
        let wording = Wording::of(self.kind, &format!("{}.{key}", outer.key));
        let slot = outer.entry(key, schema, wording);
        let fields = if slot.forms() == [Form::Points] {
            point_fields(&slot, 2)
        } else {
            self.fields(&slot)
        };
        fields.into_iter().map(|field| Field { is_inner: true, ..field }).collect()
    }

    /// A menu of its words and its other forms, and the fields of the form that it has.
    fn choice_fields(&self, slot: &Slot, forms: &[Form]) -> Vec<Field> {
        let given = slot.given();
        let (mut options, mut inner) = (Vec::new(), Vec::new());
        for &form in forms {
            let option = match form {
                Form::Word(word) if word == "auto" => {
                    let now = slot.value.as_ref().filter(|now| slot.is("auto") && *now != "auto");
                    let label = now.map_or("Automatic".into(), |now| {
                        format!("Automatic: {}", choice(&slot.key, &plain(now)).to_lowercase())
                    });
                    (label, slot.set("auto"), slot.is("auto"))
                }
                Form::Word(word) => (
                    choice(&slot.key, &plain(word)),
                    self.choose(slot, word.clone()),
                    is_word(given, word),
                ),
                Form::Number(_) => {
                    let count = Slot {
                        wording: Wording { is_whole: true, ..Wording::called("Times") },
                        ..slot.clone()
                    };
                    let field = Field {
                        key: format!("{}.times", slot.key),
                        is_inner: true,
                        ..numbers_field(&count)
                    };
                    inner.extend(given.is_number().then_some(field));
                    ("A number of times".into(), slot.set(3), given.is_number())
                }
                Form::Points => {
                    inner.extend(point_fields(slot, 3));
                    let label =
                        if slot.key == "generator" { "My own points" } else { "My own corners" };
                    (label.into(), self.choose(slot, self.own_points(slot)), given.is_array())
                }
                Form::Keys(keys) => {
                    let Some(&(key, label, start)) =
                        MAPPINGS.iter().find(|(key, ..)| keys["properties"].get(key).is_some())
                    else {
                        continue;
                    };
                    let is_chosen = entry(given, key).is_some();
                    let own = properties(keys).filter(|_| is_chosen);
                    inner
                        .extend(own.flat_map(|(key, schema)| self.inner_fields(slot, key, schema)));
                    let start = self
                        .own_path(slot)
                        .filter(|_| key == "path")
                        .or(serde_json::from_str(start).ok());
                    (label.into(), slot.set(start.unwrap_or_default()), is_chosen)
                }
                _ => continue,
            };
            options.push(option);
        }
        [slot.field(vec![select(options)])].into_iter().chain(inner).collect()
    }

    /// A Koch curve's `angle` shapes only its own bump, and goes with that.
    fn choose(&self, slot: &Slot, value: Json) -> Action {
        match slot.key.as_str() {
            "generator" if value != "bump" => {
                Action::All { actions: vec![Action::clear(self.id, "angle"), slot.set(value)] }
            }
            _ => slot.set(value),
        }
    }

    /// The points that it has now, so that listing them changes nothing.
    fn own_points(&self, slot: &Slot) -> Json {
        let handles = self.document.handles(self.id, self.time);
        let points = match slot.key.as_str() {
            "generator" => handles.as_ref().and_then(bumps_of),
            _ => handles.as_ref().and_then(corners_of).filter(|corners| corners.is_closed),
        };
        let usual = if slot.key == "generator" {
            json!([[0, 0], [0.5, 0.3], [1, 0]])
        } else {
            json!([[0, 0], [1, 0], [1, 1], [0, 1]])
        };
        points.map_or(usual, |points| points.written())
    }

    fn own_path(&self, slot: &Slot) -> Option<Json> {
        let corners = corners_of(&self.document.handles(self.id, self.time)?)?;
        (slot.key == "shape" && !corners.is_closed).then(|| json!({"path": corners.written()}))
    }
}

/// One colour, or a list of them.
pub(super) fn stops_of(colors: &Json) -> Vec<Stop> {
    let all = colors.as_array().map_or(std::slice::from_ref(colors), Vec::as_slice);
    let stop = |color: &Json| match plain(color).parse::<Color>() {
        Ok(own) => Stop { text: plain(color), hex: own.to_hex() },
        Err(_) => Stop { text: "white".into(), hex: "#ffffff".into() },
    };
    all.iter().map(stop).collect()
}

/// What the numbers of a row are called.
fn names_in_row(key: &str, count: usize) -> &'static [&'static str] {
    match (key.rsplit('.').next().unwrap_or_default(), count) {
        ("box", _) => &["w", "h"],
        ("size" | "x" | "s", _) => &["from", "to"],
        ("dash", _) => &["dash", "gap"],
        (_, 2) => &["x", "y"],
        (_, 3) => &["x", "y", "z"],
        (_, 9) => &["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"],
        (_, 4) => &["left", "low", "right", "high"],
        _ => &["a", "b", "c", "d", "e", "f"],
    }
}

/// One number, or a row of them.
pub(super) fn numbers_field(slot: &Slot) -> Field {
    let forms = slot.forms();
    let row =
        forms.iter().find_map(|form| if let Form::Row(count) = form { Some(*count) } else { None });
    let may_be_one = forms.iter().any(|form| matches!(form, Form::Number(_))) || row.is_none();
    let pair = slot.now().as_array().filter(|pair| pair.len() == 2);
    let is_one =
        may_be_one && !slot.given().is_array() && pair.is_none_or(|pair| pair[0] == pair[1]);
    let mut field = match row {
        // What `auto` stands for is not known, so its numbers can only be given together.
        Some(count) if !is_one && !slot.now().is_array() => {
            let names = names_in_row(&slot.key, count).join(" ");
            let text = Control::Text {
                name: String::new(),
                target: slot.target(Reading::Numbers),
                text: String::new(),
                placeholder: format!("Automatic, or {names}"),
                style: TextStyle::Name,
            };
            slot.field(vec![text])
        }
        Some(count) if !is_one => {
            let names = names_in_row(&slot.key, count).iter().enumerate();
            slot.field(
                names.map(|(index, name)| slot.item(index).number(name, Reading::Number)).collect(),
            )
        }
        _ => {
            let one = Slot {
                value: pair.map(|pair| pair[0].clone()).or(slot.value.clone()),
                ..slot.clone()
            };
            let mut field = slot.field(vec![one.number("", Reading::Number)]);
            field.note =
                slot.formula().and(one.now().as_f64()).map(|now| format!("Now {}", number(now)));
            field
        }
    };
    if let (Some(2), true, Place::Key { owner, key }) = (row, may_be_one, &slot.place) {
        let one = pair.map_or(slot.now().clone(), |pair| pair[0].clone());
        field.menu.push(match (is_one, one.is_number() && slot.formula().is_none()) {
            (false, _) => Item::new("One number for both", slot.set(one)),
            (true, true) => Item::new("Two numbers", slot.set(json!([one, one]))),
            (true, false) if slot.is("none") || slot.is("auto") => Item::new(
                "Two numbers",
                slot.set(vec![slot.wording.slider.map_or(1.0, |ends| ends[1] / 4.0); 2]),
            ),
            (true, false) => Item::new(
                "Two numbers",
                Action::Respell { owner: *owner, key: key.clone(), form: Spelling::Pair },
            ),
        });
    }
    field
}

/// A row for each point of a list, which must keep at least `fewest`.
fn point_fields(slot: &Slot, fewest: usize) -> Vec<Field> {
    let points = slot.given().as_array().cloned().unwrap_or_default();
    let slot = Slot { value: None, ..slot.clone() };
    let is_generator = slot.key == "generator";
    let field = |index: usize| {
        let point = slot.item(index);
        let controls = ["x", "y"]
            .iter()
            .enumerate()
            .map(|(axis, name)| point.item(axis).number(name, Reading::Number));
        let (is_last, mut longer) = (index + 1 == points.len(), points.clone());
        let middle = |axis: usize| {
            let [own, next] = [index, (index + 1) % points.len()]
                .map(|at| points[at][axis].as_f64().unwrap_or(0.0));
            crate::phrases::rounded((own + next) / 2.0, 6)
        };
        longer.insert(index + 1, json!([middle(0), middle(1)]));
        // A generator's ends are fixed.
        let can_go = points.len() > fewest && !(is_generator && (index == 0 || is_last));
        let add = (!(is_generator && is_last))
            .then(|| Item::new("Add a point after it", slot.set(longer)));
        let menu =
            add.into_iter().chain(can_go.then(|| Item::new("Remove", point.reset()))).collect();
        Field {
            key: point.key.clone(),
            label: format!("Point {}", index + 1),
            is_inner: true,
            controls: controls.collect(),
            menu,
            ..Field::default()
        }
    };
    (0..points.len().min(MOST_POINTS)).map(field).collect()
}

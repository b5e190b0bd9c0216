//! The `color` of an `ifs` layer.

use kurbo::{Affine, Rect};

use super::any::Written;
use super::evolution::{Evolution, Moment};
use super::look::Look;
use super::palette::Palette;
use crate::frame::{Color, Paint};
use crate::keys::{Properties, Record};
use crate::kinds::{Choice, Colors, Or};
use crate::layers::stage::Stage;
use crate::resolved::Spelt;
use crate::time::Track;

#[derive(Clone, Copy, PartialEq)]
enum By {
    Map,
    Address,
    Height,
    Density,
}

const WAYS: Choice<'_, By> = Choice(
    "way to colour",
    &[("map", By::Map), ("address", By::Address), ("height", By::Height), ("density", By::Density)],
);

const GREEN: &str = "#4cc26a";
const DISTINCT: &str =
    r##"["#ffc857", "#4cc26a", "#4fb3ff", "#ff6b8b", "#b98cff", "#3fe0d0", "#ff9a52", "#d7e85c"]"##;
const RISING: &str = r##"["#1f8a70", "#5fd068", "#f4f1a0"]"##;

pub(super) struct Coloring {
    by: By,
    colors: Track<Vec<Color>>,
    /// Whether `by` was written, or is only the default.
    has_own_way: bool,
    /// One that has not given way to the layer's own colours.
    palette: Option<Palette>,
}

/// For each keyed system, which of the colours each of its maps has.
pub(super) struct Slots(Vec<Vec<usize>>);

impl Coloring {
    /// `palette` is what the layer's key of that name gave, if it has one.
    pub(super) fn declare(p: &mut Properties<'_>, palette: Option<Palette>) -> Self {
        let palette_place = p.place_of("palette");
        p.group("color", Some("colors"), "A colour, or `{by: map, colors: […]}`.", |p| {
            let doc = "`map`: the map applied last. `address`: blended down the levels. `height`: \
                       bottom to top. `density`: sparse to dense.";
            let by = p.agreed("by", Or("auto", WAYS), "auto", doc);
            let is_ramp = matches!(by, Some(By::Height | By::Density));
            let default = match p.given("by") {
                None => GREEN,
                Some(_) if is_ramp => RISING,
                Some(_) => DISTINCT,
            };
            let kind = if is_ramp { Colors::Ramp } else { Colors::InTurn };
            let colors = p.keyed(
                "colors",
                kind,
                default,
                "One for each map in turn, or the stops of a gradient. Each `by` has its own \
                 default.",
            );
            if by.is_some()
                && p.given("by").is_none()
                && colors.is_constant()
                && colors.at(0.0).len() == 1
            {
                p.report.error(
                    &p.place,
                    "`color.by` cannot be animated on its own",
                    "give the keyframe its `colors` too, or set `by` outside `keyframes`",
                );
            }
            let (has_own_colors, has_own_way) = (!p.mentions("colors").is_empty(), by.is_some());
            if has_own_colors && palette.is_some_and(|palette| !palette.is_automatic()) {
                let message = "`palette` has no effect, since the layer has colours of its own";
                p.report.warn(&palette_place, message, "remove one of `palette` and `color`");
            }
            let palette = palette
                .filter(|palette| !(has_own_colors || has_own_way && palette.is_automatic()));
            Self { by: by.unwrap_or(By::Map), colors, has_own_way, palette }
        })
    }

    /// Once it has been fitted.
    pub(super) fn record(&self, record: &mut Record) {
        let colors = self.colors.clone();
        record.is("color.by", WAYS.word_for(&self.by));
        record.comes_to("color.colors", move |time| colors.at(time).spelt());
    }

    /// Whether one map's copy may have another colour than the next one's.
    pub(super) fn goes_by_maps(&self) -> bool {
        matches!(self.by, By::Map | By::Address) && self.colors.extremes().any(|all| all.len() > 1)
    }

    pub(super) fn has_palette(&self) -> bool {
        self.palette.is_some()
    }

    /// Takes colours from the palette, if there is one, and gives `look` its exposure. They are
    /// fitted to the first frame and then kept, so that nothing flickers.
    pub(super) fn fit(&mut self, evolution: &Evolution, look: &mut Look, stage: Stage) {
        let Some(palette) = self.palette else { return };
        let scheme = palette.fitted_to(&evolution.at(0.0), stage.is_on_light());
        look.expose_by_default(scheme.exposure);
        if !self.has_own_way {
            self.by = if scheme.is_even || !look.is_smooth() { By::Address } else { By::Density };
        }
        let most_maps = evolution.keyed().iter().map(|system| system.maps().len()).max();
        let colors = match self.by {
            By::Map | By::Address => scheme.for_maps(most_maps.unwrap_or(1)),
            By::Height | By::Density => scheme.gradient,
        };
        self.colors = Track::constant(colors, self.colors.place_at(0.0).clone());
    }

    /// Colours follow their maps through a morph, and a map that splits off takes a free one.
    /// Colours that are keyed together with a system are in that system's order.
    pub(super) fn slots<S: Written>(&self, evolution: &Evolution<S>) -> Slots {
        let mut slots: Vec<Vec<usize>> = Vec::new();
        for (key, key_time) in evolution.systems().key_times().enumerate() {
            let count = evolution.keyed()[key].maps().len();
            let arriving = key.checked_sub(1).and_then(|previous| evolution.morph_after(previous));
            slots.push(match arriving {
                _ if self.colors.key_times().any(|time| time == key_time) => (0..count).collect(),
                None => slots[key - 1].clone(),
                Some(_) if evolution.first_like(key) < key => {
                    slots[evolution.first_like(key)].clone()
                }
                Some(morph) => inherit(&slots[key - 1], S::pairs(morph), count),
            });
        }
        Slots(slots)
    }

    pub(super) fn paint(
        &self,
        evolution: &Evolution<impl Written>,
        slots: &Slots,
        time: f64,
        window: Rect,
        to_pixels: Affine,
    ) -> Paint {
        let colors = self.colors.at(time);
        if colors.iter().all(|color| *color == colors[0]) {
            return Paint::Solid(colors[0]);
        }
        match self.by {
            By::Map => Paint::ByMap(self.of_maps(evolution, slots, time, &colors)),
            By::Address => Paint::ByAddress(self.of_maps(evolution, slots, time, &colors)),
            By::Density => Paint::ByDensity(colors),
            By::Height => {
                let to_height = Affine::translate((0.0, -window.y0))
                    .then_scale(window.height().max(1e-100).recip());
                Paint::ByHeight(colors, to_height * to_pixels.inverse())
            }
        }
    }

    fn of_maps<S: Written>(
        &self,
        evolution: &Evolution<S>,
        Slots(slots): &Slots,
        time: f64,
        colors: &[Color],
    ) -> Vec<Color> {
        let pick =
            |colors: &[Color], key: usize, map: usize| colors[slots[key][map] % colors.len()];
        let Moment { key, morph } = evolution.moment(time);
        let Some((morph, progress)) = morph else {
            return (0..slots[key].len()).map(|map| pick(colors, key, map)).collect();
        };
        let next_color_key = self.colors.segment(time).0 + 1;
        let [departure, arrival] = [key, key + 1].map(|key| evolution.systems().key_time(key));
        let (from, to) = if self.colors.key_times().nth(next_color_key) == Some(arrival) {
            (self.colors.at(departure), self.colors.key_value(next_color_key))
        } else {
            (colors.to_vec(), colors.to_vec())
        };
        S::pairs(morph)
            .iter()
            .map(|&[i, j]| pick(&from, key, i).mix(pick(&to, key + 1, j), progress as f32))
            .collect()
    }
}

fn inherit(before: &[usize], pairs: &[[usize; 2]], count: usize) -> Vec<usize> {
    let mut after = vec![None; count];
    let mut is_taken = vec![false; count.max(before.iter().max().map_or(0, |slot| slot + 1))];
    for &[from, to] in pairs {
        if after[to].is_none() && !std::mem::replace(&mut is_taken[before[from]], true) {
            after[to] = Some(before[from]);
        }
    }
    let mut free = (0..).filter(|&slot| !is_taken.get(slot).is_some_and(|&taken| taken));
    after.into_iter().filter_map(|slot| slot.or_else(|| free.next())).collect()
}

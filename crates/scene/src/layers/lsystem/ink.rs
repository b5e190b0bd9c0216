//! The keys of an L-system's pen.

use std::sync::Arc;

use kurbo::Affine;
use lsystem_core::{Growth, System, View};

use crate::frame::{Color, ColorsBy, Lsystem};
use crate::keys::Properties;
use crate::kinds::{Choice, ColorKind, Colors, Number, Or};
use crate::layers::koch::FROST;
use crate::layers::pen;
use crate::layers::stage::Stage;
use crate::time::Track;

const WAYS: Choice<'_, ColorsBy> = Choice(
    "way to colour",
    &[
        ("path", ColorsBy::Path),
        ("level", ColorsBy::Level),
        ("tips", ColorsBy::Tips),
        ("number", ColorsBy::Number),
    ],
);

const INDIGO: Color = Color::new(0.16, 0.2, 0.5);
const LEAF: Color = Color::new(0.3, 0.65, 0.27);
const RAINBOW: [Color; 4] = [
    Color::new(1.0, 0.75, 0.25),
    Color::new(1.0, 0.3, 0.5),
    Color::new(0.55, 0.4, 1.0),
    Color::new(0.2, 0.8, 0.95),
];
const BARK_TO_LEAF: [Color; 4] = [
    Color::new(0.5, 0.34, 0.2),
    Color::new(0.42, 0.45, 0.2),
    Color::new(0.3, 0.65, 0.27),
    Color::new(0.7, 0.92, 0.4),
];

pub(super) struct Ink {
    by: ColorsBy,
    colors: Track<Option<Vec<Color>>>,
    own_colors: Vec<Color>,
    fill: Track<Option<Color>>,
    own_fill: Color,
    width: Track<f64>,
    taper: Track<f64>,
    draw: Track<f64>,
    /// From the scene's pixels to the output's.
    scale: f64,
}

impl Ink {
    pub(super) fn declare(p: &mut Properties<'_>, system: &System, stage: Stage) -> Self {
        let doc = "A colour, several for a gradient, or `{by: tips, colors: […]}`.";
        let (by, colors) = p.group("stroke", Some("colors"), doc, |p| {
            let doc = "`path`: in the order drawn. `level`: by the brackets around it. `tips`: from the foot to every tip. `number`: by a file's colour numbers.";
            let by = p.agreed("by", Or("auto", WAYS), "auto", doc);
            let kind = if by == Some(ColorsBy::Number) { Colors::InTurn } else { Colors::Ramp };
            (by, p.keyed("colors", Or("auto", kind), "auto", "The stops of a gradient, or one for each number in turn. Each `by` has its own default."))
        });
        let is_silent = colors.extremes().all(|colors| colors.is_none());
        let by = by.or((is_silent && system.has_colors()).then_some(ColorsBy::Number));
        let own_colors = match by {
            None => vec![if stage.is_on_light() { INDIGO } else { FROST }],
            Some(ColorsBy::Path) => RAINBOW.to_vec(),
            Some(ColorsBy::Level | ColorsBy::Tips) => BARK_TO_LEAF.to_vec(),
            Some(ColorsBy::Number) => (0..=u8::MAX).map(numbered_color).collect(),
        };
        let by = by.unwrap_or(if system.has_branches() { ColorsBy::Tips } else { ColorsBy::Path });
        let usual = own_colors.clone();
        p.record.is("stroke.by", WAYS.word_for(&by));
        p.record.automatic("stroke.colors", &colors, move |_| usual.clone());
        let doc = "A colour for each polygon from `{` to `}`, green by default. In a system without them, for the inside of each unbroken run.";
        let own_fill = if system.has_polygons() { LEAF } else { Color::TRANSPARENT };
        let ink = Self {
            by,
            colors,
            own_colors,
            width: p.keyed("stroke_width", Number::pixels(1000.0), "1.5", "In pixels."),
            taper: p.keyed(
                "taper",
                Number::fraction(),
                "0",
                "The share of its width that the line loses on the way to each tip.",
            ),
            fill: p.keyed("fill", Or("auto", ColorKind), "auto", doc),
            own_fill,
            draw: pen::declare_draw(p),
            scale: stage.scale,
        };
        p.record.automatic("fill", &ink.fill, move |_| own_fill);
        ink
    }

    pub(super) fn view(&self, to_pixels: Affine, stage: Stage, time: f64) -> View {
        View::new(to_pixels, stage.canvas.to_rect(), self.width(time), self.taper.at(time))
    }

    fn width(&self, time: f64) -> f64 {
        self.width.at(time) * self.scale
    }

    pub(super) fn line(
        &self,
        system: &Arc<System>,
        growth: Growth,
        to_pixels: Affine,
        time: f64,
    ) -> Lsystem {
        let (fill, drawn) = (self.fill.at_or(time, self.own_fill), self.draw.at(time));
        let mut colors = self.colors.at_or(time, self.own_colors.clone());
        if let [only] = &mut colors[..] {
            *only = pen::ink(*only, fill, drawn);
        }
        Lsystem {
            system: Arc::clone(system),
            growth,
            to_pixels,
            fill: fill.faded(pen::fill_opacity(drawn)),
            colors,
            colors_by: self.by,
            stroke_width: self.width(time),
            taper: self.taper.at(time),
            drawn,
        }
    }
}

/// Files were made for the VGA card's palette: 16 colours whose bits are blue, green, red and
/// brightness, and further on, rings of 24 hues. These are like them, but none is dark.
fn numbered_color(number: u8) -> Color {
    const HUES: f32 = 24.0;
    if number < 16 {
        let (off, on) = if number < 8 { (0.25, 0.8) } else { (0.45, 1.0) };
        let [red, green, blue] = [4, 2, 1].map(|bit| if number & bit == 0 { off } else { on });
        return Color::new(red, green, blue);
    }
    // Number 32 is blue, 40 red and 48 green.
    let level = |peak: f32| {
        let distance = ((f32::from(number) - peak) / HUES + 0.5).rem_euclid(1.0) - 0.5;
        0.3 + 0.7 * (2.0 - 6.0 * distance.abs()).clamp(0.0, 1.0)
    };
    Color::new(level(40.0), level(48.0), level(32.0))
}

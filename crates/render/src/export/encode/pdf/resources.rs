//! The objects that a page's content names. All content shares one dictionary of them.

use std::collections::HashMap;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::types::{BlendMode, FunctionShadingType, MaskType};
use pdf_writer::writers::Resources;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};
use scene::Color;
use scene::frame::Blend;

use super::words::Words;
use crate::raster::{Sprite, byte};

/// The name of a resource, which is made from its object's number.
pub(super) struct Key(String);

impl Key {
    fn of(id: Ref) -> Self {
        Self(format!("R{}", id.get()))
    }

    pub(super) fn name(&self) -> Name<'_> {
        Name(self.0.as_bytes())
    }
}

/// What a gradient gives.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Channels {
    Color,
    /// As grey, for a mask.
    Alpha,
}

pub(super) struct Document {
    pub pdf: Pdf,
    /// The shared dictionary, which is written last.
    pub resources: Ref,
    words: Words,
    next: Ref,
    canvas: Rect,
    pictures_and_forms: Vec<Ref>,
    shadings: Vec<Ref>,
    states: Vec<Ref>,
    /// The states that set only an opacity, by that as a byte. Snow has one for each flake.
    opacities: HashMap<u8, Ref>,
}

impl Document {
    pub(super) fn new([width, height]: [usize; 2]) -> Self {
        Self {
            pdf: Pdf::new(),
            resources: Ref::new(1),
            next: Ref::new(2),
            canvas: Rect::new(0.0, 0.0, width as f32, height as f32),
            pictures_and_forms: Vec::new(),
            shadings: Vec::new(),
            states: Vec::new(),
            opacities: HashMap::new(),
            words: Words::default(),
        }
    }

    /// Sets unseen words over a box. They keep to the page, since pdf.js drops a letter that starts
    /// outside it.
    pub(super) fn add_words(&mut self, text: &str, bounds: kurbo::Rect, content: &mut Content) {
        let page = kurbo::Rect::new(0.0, 0.0, self.canvas.x2.into(), self.canvas.y2.into());
        self.words.add(text, bounds.intersect(page.inset(-0.1)), content);
    }

    pub(super) fn new_id(&mut self) -> Ref {
        self.next.bump()
    }

    pub(super) fn stream(&mut self, content: Content) -> Ref {
        let id = self.new_id();
        self.pdf.stream(id, &deflated(&content.finish())).filter(Filter::FlateDecode);
        id
    }

    /// Content that is drawn as a picture apart.
    pub(super) fn group(&mut self, content: Content) -> Key {
        Key::of(self.group_object(content))
    }

    fn group_object(&mut self, content: Content) -> Ref {
        let (id, data) = (self.new_id(), deflated(&content.finish()));
        let mut form = self.pdf.form_xobject(id, &data);
        form.bbox(self.canvas).filter(Filter::FlateDecode).pair(Name(b"Resources"), self.resources);
        form.group().transparency().isolated(true).color_space().device_rgb();
        self.pictures_and_forms.push(id);
        id
    }

    /// Content that lies within `bounds`, and takes its colour from wherever it is used.
    pub(super) fn stamp(&mut self, content: Content, bounds: kurbo::Rect) -> Key {
        let (id, data) = (self.new_id(), deflated(&content.finish()));
        // A reader clips to the box, which must not cut into the soft edge of a tiny copy.
        let kurbo::Rect { x0, y0, x1, y1 } = bounds.inset(bounds.width());
        let mut form = self.pdf.form_xobject(id, &data);
        form.bbox(Rect::new(x0 as f32, y0 as f32, x1 as f32, y1 as f32))
            .filter(Filter::FlateDecode);
        form.resources();
        self.pictures_and_forms.push(id);
        Key::of(id)
    }

    /// It fills the unit square, with its first row at the top.
    pub(super) fn picture(&mut self, sprite: &Sprite) -> Key {
        let (id, alpha_id, area) = (self.new_id(), self.new_id(), sprite.area());
        let colors: Vec<_> =
            sprite.pixels().iter().flat_map(|&[red, green, blue, _]| [red, green, blue]).collect();
        let alphas: Vec<_> = sprite.pixels().iter().map(|pixel| pixel[3]).collect();
        let (colors, alphas) = rayon::join(|| deflated(&colors), || deflated(&alphas));
        for (object, data) in [(id, colors), (alpha_id, alphas)] {
            let mut image = self.pdf.image_xobject(object, &data);
            image
                .width(area.width as i32)
                .height(area.height as i32)
                .bits_per_component(8)
                .filter(Filter::FlateDecode);
            if object == id {
                image.s_mask(alpha_id).color_space().device_rgb();
            } else {
                image.color_space().device_gray();
            }
        }
        self.pictures_and_forms.push(id);
        Key::of(id)
    }

    /// From x = 0 to x = 1, or out from the origin to the unit circle; and on beyond both ends.
    pub(super) fn gradient(&mut self, stops: &[Color], is_radial: bool, channels: Channels) -> Key {
        let (id, function) = (self.new_id(), self.new_id());
        let levels =
            |stop: &Color| if channels == Channels::Color { stop.rgb } else { [stop.alpha; 3] };
        let samples: Vec<_> = stops.iter().flat_map(levels).map(byte).collect();
        self.pdf
            .sampled_function(function, &samples)
            .domain([0.0, 1.0])
            .range([0.0, 1.0].repeat(3))
            .size([stops.len() as i32])
            .bits_per_sample(8);
        let (kind, coordinates): (_, &[f32]) = if is_radial {
            (FunctionShadingType::Radial, &[0.0, 0.0, 0.0, 0.0, 0.0, 1.0])
        } else {
            (FunctionShadingType::Axial, &[0.0, 0.0, 1.0, 0.0])
        };
        let mut shading = self.pdf.function_shading(id);
        shading
            .shading_type(kind)
            .function(function)
            .coords(coordinates.iter().copied())
            .extend([true; 2]);
        shading.color_space().device_rgb();
        self.shadings.push(id);
        Key::of(id)
    }

    pub(super) fn opacity(&mut self, opacity: f32) -> Key {
        let level = byte(opacity);
        let known = self.opacities.get(&level).copied();
        let id = known
            .unwrap_or_else(|| self.state_object(f32::from(level) / 255.0, Blend::Normal, None));
        self.opacities.insert(level, id);
        Key::of(id)
    }

    /// How what follows is laid. The brightness of `mask` multiplies its alpha.
    pub(super) fn state(&mut self, opacity: f32, blend: Blend, mask: Option<Content>) -> Key {
        Key::of(self.state_object(opacity, blend, mask))
    }

    fn state_object(&mut self, opacity: f32, blend: Blend, mask: Option<Content>) -> Ref {
        let (mask, id) = (mask.map(|mask| self.group_object(mask)), self.new_id());
        let mut state = self.pdf.ext_graphics(id);
        state.non_stroking_alpha(opacity).stroking_alpha(opacity).blend_mode(match blend {
            Blend::Screen => BlendMode::Screen,
            Blend::Multiply => BlendMode::Multiply,
            Blend::Normal | Blend::Add => BlendMode::Normal,
            _ => crate::pinned::no_other_variant(),
        });
        if let Some(mask) = mask {
            state.soft_mask().subtype(MaskType::Luminosity).group(mask);
        }
        self.states.push(id);
        id
    }

    pub(super) fn finish(mut self) -> Vec<u8> {
        let fonts = self.words.write_fonts(&mut self.pdf, &mut self.next);
        let mut resources: Resources<'_> = self.pdf.indirect(self.resources).start();
        let list = |mut dictionary: pdf_writer::Dict<'_>, ids: &[Ref]| {
            for &id in ids {
                dictionary.pair(Key::of(id).name(), id);
            }
        };
        list(resources.x_objects(), &self.pictures_and_forms);
        list(resources.shadings(), &self.shadings);
        list(resources.ext_g_states(), &self.states);
        resources.fonts().pairs(fonts.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
        resources.finish();
        self.pdf.finish()
    }
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("writing to memory cannot fail")
}

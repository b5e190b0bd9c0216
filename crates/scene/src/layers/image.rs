//! The `image` layer: a picture from a file, fitted to a box.

use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::content::Content;
use super::decoding::Emergence;
use super::placement::Pose;
use super::snow_cover;
use super::stage::Stage;
use crate::frame::{Element, Image};
use crate::input::{Checked, pictures};
use crate::keys::Properties;
use crate::kinds::{Choice, FileName, Number, Or, Pair};
use crate::limits;

#[derive(Clone, Copy)]
enum Fit {
    Contain,
    Cover,
    Stretch,
}

const FITS: [(&str, Fit); 3] =
    [("contain", Fit::Contain), ("cover", Fit::Cover), ("stretch", Fit::Stretch)];

impl Fit {
    /// The size that the whole of a picture takes for a box.
    fn size(self, picture: Size, room: Size) -> Size {
        let (across, down) = (room.width / picture.width, room.height / picture.height);
        match self {
            Self::Contain => picture * across.min(down),
            Self::Cover => picture * across.max(down),
            Self::Stretch => room,
        }
    }
}

/// A picture of this size with `focus` as near to the origin as it can be, while it still covers a
/// window about the origin.
fn centered_on(focus: Vec2, size: Size, window: Size) -> Rect {
    let shift = |focus: f64, side: f64, window: f64| {
        let spare = (side - window) / 2.0;
        ((0.5 - focus) * side).clamp(-spare, spare)
    };
    let center =
        (shift(focus.x, size.width, window.width), shift(focus.y, size.height, window.height));
    Rect::from_center_size(center, size)
}

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let (name, name_is_sound) = p.report.watch(|| {
        p.fixed(
            "file",
            Or("none", FileName("give each picture a layer of its own, with `from` and `until`")),
            "none",
            "A PNG, JPEG, WebP, SVG or .pifs file. It must be given.",
        )
    });
    let pose = Pose::declare(p, 360.0);
    let snow = snow_cover::declare(p);
    let extent = p.keyed(
        "box",
        Pair::or_one(Number::of_canvas().at_least(0.0)),
        "[0.9, 0.9]",
        "Width and height as fractions of the canvas.",
    );
    let fit = p.fixed(
        "fit",
        Choice("fit", &FITS),
        "contain",
        "`contain` shows all of the picture; `cover` fills the box and crops to it; `stretch` \
         fills it and distorts.",
    );
    let zoom =
        p.keyed("zoom", Number::between(1.0, 1e6), "1", "Magnifies the picture within its frame.");
    let focus = p.keyed(
        "focus",
        Pair::of(Number::fraction()),
        "[0.5, 0.5]",
        "The point to keep in the middle where it is cropped, as fractions of the picture.",
    );
    let corner_radius = p.keyed(
        "corner_radius",
        Number::pixels(limits::SIDE.into()),
        "0",
        "Rounds the corners of what is shown, in pixels.",
    );

    let emergence = Emergence::declare(p, stage.seed);

    name_is_sound?;
    let (report, place) = (p.report, p.place_of("file"));
    let Some(name) = name.filter(|name| !name.is_empty()) else {
        return Err(report.error(
            &place,
            "this layer has no `file`",
            "name one: `file: photo.jpg`",
        ));
    };
    let file = pictures::open(&name, &place, p.reader.env.assets, report)?;
    let emergence = emergence?;
    if emergence.is_some() {
        file.ask_for_maps();
    }
    let content = Content::new(move |time| {
        let picture = if emergence.is_some() { file.fractal() } else { file.picture() };
        let Some(picture) = picture else { return Vec::new() };
        let (extent, canvas) = (extent.at(time), stage.canvas);
        let room = Size::new(extent.x * canvas.width, extent.y * canvas.height);
        let size = fit.size(picture.size(), room);
        if size.min_side() <= 0.0 {
            return Vec::new();
        }
        let window = size.min(room);
        vec![Element::Image(Image {
            picture: picture.clone(),
            decoding: emergence.as_ref().and_then(|emergence| emergence.at(time)),
            bounds: centered_on(focus.at(time), size * zoom.at(time), window),
            window: Rect::from_center_size(Point::ZERO, window),
            corner_radius: corner_radius.at(time) * stage.scale,
            // A pose has y up, and a picture has it down.
            to_pixels: pose.to_canvas(time, canvas) * Affine::FLIP_Y,
        })]
    });
    Ok(snow_cover::lay(snow, content))
}

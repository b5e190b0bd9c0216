//! Many small pictures side by side.

use std::path::Path;

use rayon::prelude::*;
use render::{Image, Quality, Renderer};
use scene::{Disk, Overrides, Scene};
use serde_json::json;

use crate::cli::messages::{self, plural, printable};
use crate::cli::stop::{Outcome, Stop};
use crate::cli::terminal::TERMINAL;

/// An entry's picture is square, and smaller than the first of these only if the sheet would be
/// wider than the second.
const LARGEST_SIDE: usize = 256;
const WIDEST_SHEET: usize = 6000;
const MOST_ENTRIES: usize = 4000;

/// The caption's height, and the margin beside the picture, in pixels.
const CAPTION: usize = 26;
const MARGIN: usize = 4;
const PAPER: [u8; 4] = [0x20, 0x22, 0x28, 0xff];
/// A longer caption is cut short.
const PIXELS_FOR_A_LETTER: usize = 8;

/// In about as many columns as rows. They all have one size. `filler` is for the places left over.
pub(super) fn side_by_side(pictures: &[Image], filler: [u8; 4]) -> Result<Image, render::Error> {
    let (width, height) = (pictures[0].width(), pictures[0].height());
    let columns = columns_for(pictures.len());
    let size = [columns * width, pictures.len().div_ceil(columns) * height];
    let pixel = |index: usize| {
        let (x, y) = (index % size[0], index / size[0]);
        pictures
            .get(y / height * columns + x / width)
            .map_or(filler, |picture| picture.pixels()[y % height * width + x % width])
    };
    Image::from_pixels(size, (0..size[0] * size[1]).map(pixel).collect())
}

fn columns_for(count: usize) -> usize {
    (count as f64).sqrt().ceil() as usize
}

pub(super) fn check_output(file: &Path, sheet: &Path) -> Outcome {
    if !sheet.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("png")) {
        return Err(Stop::failed(
            format!("a sheet is a PNG, and `{}` is not", sheet.display()),
            "name a new file such as `sheet.png`",
        ));
    }
    Ok(render::Inputs::new([file]).check(sheet)?)
}

/// Draws each entry of a collection over its number and name.
pub(super) fn of_entries(file: &Path, names: &[String], sheet: &Path) -> Outcome {
    if !(1..=MOST_ENTRIES).contains(&names.len()) {
        let message = format!("`{}` has {} entries", file.display(), names.len());
        return Err(Stop::failed(message, format!("a sheet shows from 1 to {MOST_ENTRIES}")));
    }
    let side = (WIDEST_SHEET / columns_for(names.len())).min(LARGEST_SIDE);
    let cell = |(index, name): (usize, &String)| {
        let picture = picture(&format!("{}#{}", file.display(), index + 1), side as u32);
        let excuse = if picture.is_some() { "" } else { "(not drawn) " };
        let caption = caption(&format!("{} {excuse}{}", index + 1, printable(name)), side);
        cell(picture.as_ref(), caption.as_ref(), side)
    };
    let cells = names.par_iter().enumerate().map(cell).collect::<Result<Vec<_>, _>>()?;
    render::write_file(sheet, &side_by_side(&cells, PAPER)?.to_png())?;
    messages::say(&format!("{}: {}", sheet.display(), plural(cells.len(), "picture")));
    Ok(())
}

/// As large as fits in a square. Nothing if it cannot be drawn; the list has said why.
fn picture(entry: &str, side: u32) -> Option<Image> {
    let (input, mut overrides) = (TERMINAL.input(entry).ok()?, Overrides::default());
    overrides.width = Some(side);
    let mut scene = input.load(&overrides).ok()?.0;
    let [_, height] = scene.size();
    if height > side {
        overrides.width = Some((side * side / height).max(1));
        scene = input.load(&overrides).ok()?.0;
    }
    Some(draw(&scene))
}

fn caption(words: &str, width: usize) -> Option<Image> {
    let words: String = words.chars().take(width / PIXELS_FOR_A_LETTER).collect();
    let text = json!({"type": "text", "text": words, "font": "sans", "size": 14, "color": "#e8e8ec", "position": [0.5, 0.45]});
    let keys = json!({"size": [width, CAPTION], "background": "transparent", "layers": [text]});
    Some(draw(&crate::shortcuts::from_value(&keys, Disk).ok()?))
}

fn draw(scene: &Scene) -> Image {
    Renderer::new(scene, Quality::Normal).draw(0.0)
}

fn cell(
    picture: Option<&Image>,
    caption: Option<&Image>,
    side: usize,
) -> Result<Image, render::Error> {
    let size = [side + 2 * MARGIN, MARGIN + side + CAPTION];
    let mut pixels = vec![PAPER; size[0] * size[1]];
    let middles = [MARGIN + side / 2, MARGIN + side + CAPTION / 2];
    for (image, middle) in [picture, caption].into_iter().zip(middles) {
        let Some(image) = image else { continue };
        let (left, top) =
            ((size[0] - image.width()) / 2, middle.saturating_sub(image.height() / 2));
        for (from, to) in
            image.pixels().chunks(image.width()).zip(pixels.chunks_mut(size[0]).skip(top))
        {
            from.iter().zip(&mut to[left..]).for_each(|(&over, under)| lay(over, under));
        }
    }
    Image::from_pixels(size, pixels)
}

/// Lays a pixel of straight colour over an opaque one.
fn lay([color @ .., alpha]: [u8; 4], under: &mut [u8; 4]) {
    for (over, under) in color.into_iter().zip(under) {
        let mixed = u32::from(over) * u32::from(alpha) + u32::from(*under) * u32::from(255 - alpha);
        *under = (mixed / 255) as u8;
    }
}

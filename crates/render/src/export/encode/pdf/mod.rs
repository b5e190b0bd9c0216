//! PDF: one page, in DeviceRGB, with transparency groups.
//!
//! A page's *content* is a list of operators. Whatever is more than a path, such as a picture, a
//! gradient or a group, is an object apart, a *resource*, which the content names.

mod content;
mod resources;
mod words;

use std::io::{self, Write};

use pdf_writer::{Content, Finish, Rect};

use crate::vector::Drawing;
use resources::Document;

const POINTS_IN_AN_INCH: f64 = 72.0;

pub(super) fn write(drawing: &Drawing, dpi: f64, mut out: impl Write) -> io::Result<()> {
    let mut document = Document::new(drawing.size);
    let scale = (POINTS_IN_AN_INCH / dpi) as f32;
    let [width, height] = drawing.size.map(|side| side as f32 * scale);

    // From here on, lengths are in pixels and y is down.
    let mut content = Content::new();
    content.transform([scale, 0.0, 0.0, -scale, 0.0, height]);
    content::add_nodes(&drawing.nodes, &mut content, &mut document);
    let contents = document.stream(content);

    let [catalog, pages, page] = [(); 3].map(|()| document.new_id());
    document.pdf.catalog(catalog).pages(pages);
    document.pdf.pages(pages).kids([page]).count(1);
    let resources = document.resources;
    let mut page = document.pdf.page(page);
    page.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(contents);
    page.pair(pdf_writer::Name(b"Resources"), resources);
    page.group().transparency().isolated(true).color_space().device_rgb();
    page.finish();

    out.write_all(&document.finish())?;
    out.flush()
}

//! Reads PNG, JPEG, WebP, SVG and `.pifs` files, and shows them under any transform.
//!
//! [`Picture::read`] finds everything that is wrong with a file. After that nothing can fail, and
//! what is drawn depends only on the file and the transform.
//!
//! ```
//! use picture::{Limits, Picture};
//!
//! let svg = r#"<svg viewBox="0 0 2 1"><rect width="1" height="1" fill="red"/></svg>"#;
//! let limits = Limits { pixels: 1 << 24, svg_bytes: 1 << 20, svg_elements: 10_000 };
//! let (picture, _warnings) = Picture::read(svg.into(), limits, (20.0, 10.0).into())?;
//! let pixels = picture.draw(kurbo::Affine::scale(10.0), [20, 10]);
//! assert_eq!([pixels[0], pixels[19]], [[255, 0, 0, 255], [0; 4]]);
//! # Ok::<(), picture::Problem>(())
//! ```

// Each uses only those listed before it.
mod problem;

mod limits;

mod format;

mod bitmap;

mod color;

mod decode;

mod raster;

mod svg;

mod fractal;

mod picture;

pub use limits::Limits;
pub use picture::{Decoding, Origin, Picture};
pub use problem::Problem;
pub use svg::{FontFile, FontSource, FontStyle};

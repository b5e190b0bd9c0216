//! The key `map`: another layer's map, as a matrix equation.

use super::tex::Tex;
use crate::layers::plane::Link;

/// Each `#` is a coefficient.
const EQUATION: &str = r"\begin{pmatrix}x\\y\end{pmatrix}\mapsto\begin{pmatrix}#&#\\#&#\end{pmatrix}\begin{pmatrix}x\\y\end{pmatrix}+\begin{pmatrix}#\\#\end{pmatrix}";

pub(super) fn of(link: &Link, time: f64) -> Tex {
    // An `Affine` lists its matrix by columns.
    let [a, c, b, d, e, f] = link.map(time).as_coeffs();
    let written = |number: f64| format!("{number:.2}").replace("-0.00", "0.00");
    let places = EQUATION.match_indices('#').map(|(at, _)| at..at + 1);
    Tex { source: EQUATION.into(), values: places.zip([a, b, c, d, e, f].map(written)).collect() }
}

use std::str::FromStr;

use crate::input::{Diagnostic, spelling};

/// An sRGB colour with straight alpha. Every part runs from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Color {
    /// Red, green and blue.
    pub rgb: [f32; 3],
    /// Opacity.
    pub alpha: f32,
}

impl Color {
    /// No colour at all.
    pub const TRANSPARENT: Self = Self { rgb: [0.0; 3], alpha: 0.0 };

    /// An opaque colour.
    pub const fn new(red: f32, green: f32, blue: f32) -> Self {
        Self { rgb: [red, green, blue], alpha: 1.0 }
    }

    /// As `#rrggbb`, with two more digits unless it is opaque.
    pub fn to_hex(self) -> String {
        let alpha = Some(self.alpha).filter(|&alpha| alpha < 1.0);
        let digits = self
            .rgb
            .into_iter()
            .chain(alpha)
            .map(|level| format!("{:02x}", (level * 255.0).round() as u8));
        format!("#{}", digits.collect::<String>())
    }

    /// This colour with its alpha multiplied.
    #[must_use]
    pub fn faded(self, opacity: f32) -> Self {
        Self { alpha: self.alpha * opacity, ..self }
    }

    /// The colour `progress` of the way to `other` in Oklab. A transparent end lends no tint.
    #[must_use]
    pub fn mix(self, other: Self, progress: f32) -> Self {
        if progress == 0.0 || self == other {
            return self;
        }
        if progress == 1.0 {
            return other;
        }
        let (from, to) = (self.to_premultiplied_lms(), other.to_premultiplied_lms());
        Self::from_premultiplied_lms(std::array::from_fn(|i| {
            from[i] + (to[i] - from[i]) * progress
        }))
    }

    /// The colour at `position`, from 0 to 1, along evenly spaced stops.
    pub fn along(stops: &[Self], position: f32) -> Self {
        let Some(last) = stops.len().checked_sub(1) else { return Self::TRANSPARENT };
        let place = position.clamp(0.0, 1.0) * last as f32;
        stops[place as usize].mix(stops[(place as usize + 1).min(last)], place.fract())
    }

    /// The cube roots of Oklab's three cone responses (long, medium and short), each times alpha,
    /// and then alpha. Oklab is a linear function of these roots, so blending them is blending in
    /// Oklab.
    pub fn to_premultiplied_lms(self) -> [f32; 4] {
        let linear = self.to_linear();
        let [l, m, s] = multiply(&RGB_TO_CONES, linear).map(|cone| libm::cbrtf(cone) * self.alpha);
        [l, m, s, self.alpha]
    }

    /// The light of red, green and blue: sRGB's transfer curve undone.
    pub(crate) fn to_linear(self) -> [f32; 3] {
        self.rgb.map(|value| match value {
            ..=0.04045 => value / 12.92,
            _ => libm::powf((value + 0.055) / 1.055, 2.4),
        })
    }

    /// The inverse of [`Color::to_premultiplied_lms`], clamped to sRGB. A positive multiple of
    /// the four numbers gives the same `rgb`.
    #[inline(always)]
    pub fn from_premultiplied_lms([l, m, s, alpha]: [f32; 4]) -> Self {
        let per_alpha = alpha.max(1e-30).recip();
        let (l, m, s) = (l * per_alpha, m * per_alpha, s * per_alpha);
        let [red, green, blue] = multiply(&CONES_TO_RGB, [l * l * l, m * m * m, s * s * s]);
        Self { rgb: [encode(red), encode(green), encode(blue)], alpha: alpha.clamp(0.0, 1.0) }
    }

    /// The same as [`Color::to_premultiplied_lms`].
    #[deprecated(note = "it does not return Oklab's L, a and b: use `to_premultiplied_lms`")]
    pub fn to_oklab(self) -> [f32; 4] {
        self.to_premultiplied_lms()
    }

    /// The same as [`Color::from_premultiplied_lms`].
    #[deprecated(note = "it does not take Oklab's L, a and b: use `from_premultiplied_lms`")]
    pub fn from_oklab(oklab: [f32; 4]) -> Self {
        Self::from_premultiplied_lms(oklab)
    }
}

/// sRGB's transfer curve to 0.03 of a level, from square roots alone so that it vectorises.
#[inline(always)]
fn encode(linear: f32) -> f32 {
    let light = linear.clamp(0.0, 1.0);
    let (root, fourth) = (light.sqrt(), light.sqrt().sqrt());
    let curved = -0.064_837 + 0.197_995 * fourth + 1.117_446 * root - 0.329_457 * root * fourth
        + 0.078_880 * light;
    if light < 0.003_130_8 { 12.92 * light } else { curved.min(1.0) }
}

const RGB_TO_CONES: [[f32; 3]; 3] = [
    [0.412_221_46, 0.536_332_55, 0.051_445_995],
    [0.211_903_5, 0.680_699_5, 0.107_396_96],
    [0.088_302_46, 0.281_718_85, 0.629_978_7],
];

const CONES_TO_RGB: [[f32; 3]; 3] = [
    [4.076_741_7, -3.307_711_6, 0.230_969_94],
    [-1.268_438, 2.609_757_4, -0.341_319_38],
    [-0.004_196_086_3, -0.703_418_6, 1.707_614_7],
];

#[inline(always)]
fn multiply(matrix: &[[f32; 3]; 3], [x, y, z]: [f32; 3]) -> [f32; 3] {
    let [a, b, c] = matrix;
    [a[0] * x + a[1] * y + a[2] * z, b[0] * x + b[1] * y + b[2] * z, c[0] * x + c[1] * y + c[2] * z]
}

/// CSS names in any case, CSS notations, and `none`.
impl FromStr for Color {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let is_notation = text.contains(['#', '(']);
        let name = if is_notation {
            text.trim().into()
        } else {
            spelling::normalize(text).replace('-', "")
        };
        if name == "none" {
            return Ok(Self::TRANSPARENT);
        }
        // The parser would also take `123` and `bad` for hexadecimal, which CSS does not.
        let is_bare_hex = name.chars().all(|c| c.is_ascii_hexdigit());
        let parsed = (!is_bare_hex && name.is_ascii() && name.len() < 200)
            .then(|| csscolorparser::parse(&name));
        let parts = parsed.and_then(Result::ok).map(|color| color.to_array());
        if let Some(parts) = parts.filter(|parts| parts.iter().all(|part| part.is_finite())) {
            let [red, green, blue, alpha] = parts.map(|part| part.clamp(0.0, 1.0));
            return Ok(Self { rgb: [red, green, blue], alpha });
        }
        let names = csscolorparser::NAMED_COLORS.keys().map(|name| name.as_str());
        let digits = name.strip_prefix("0x").or(name.strip_prefix('$')).unwrap_or(&name);
        // A notation with formulas comes here at every frame, so it is spared the search.
        let nearest =
            (!is_notation).then(|| spelling::nearest(&name, names.chain(["transparent"])));
        let hint = match nearest.flatten() {
            _ if matches!(digits.len(), 3 | 6 | 8)
                && digits.chars().all(|c| c.is_ascii_hexdigit()) =>
            {
                format!("did you mean \"#{digits}\"?")
            }
            _ if name.contains('(') && !name.contains(')') => {
                "close its bracket, as in `rgb(255, 215, 0)`".into()
            }
            _ if name.contains('*') || name.matches('(').count() > 1 => {
                "for formulas, separate its numbers with commas: `hsl(360 * u, 80%, 60%)`".into()
            }
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => {
                "use a CSS name such as `gold`, or \"#ffd700\", or \"rgb(255 215 0 / 50%)\"".into()
            }
        };
        Err(Diagnostic::error(format!("`{}` is not a colour", spelling::excerpt(text)), hint))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bytes(color: Color) -> [u8; 3] {
        color.rgb.map(|value| (value * 255.0).round() as u8)
    }

    #[test]
    fn every_gray_survives_oklab() {
        for gray in (0..=255u8).map(|level| f32::from(level) / 255.0) {
            let back =
                Color::from_premultiplied_lms(Color::new(gray, gray, gray).to_premultiplied_lms());
            assert!(back.rgb.iter().all(|value| (value - gray).abs() < 0.03 / 255.0), "{gray}");
        }
    }

    #[test]
    fn colors_blend_in_oklab() {
        let mix = |a: &str, b: &str| a.parse::<Color>().unwrap().mix(b.parse().unwrap(), 0.5);
        // Lightness ½ is ⅛ of the light, which sRGB writes as 99.
        assert_eq!(bytes(mix("black", "white")), [99; 3]);
        assert_eq!(bytes(mix("red", "blue")), [140, 83, 162]);
        assert_eq!(
            (bytes(mix("transparent", "Red")), mix("none", "red").alpha),
            ([255, 0, 0], 0.5)
        );
    }
}

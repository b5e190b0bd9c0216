//! How a template writes a number: the part after the colon in `{n:,.2f}`. It is a subset of
//! Python's format specification, `[+][0][width][,][.precision][f|d|e|g|%]`.

/// A larger width or precision is a slip.
const MOST_DIGITS: usize = 40;

/// Python's precision where none is given.
const USUAL_PRECISION: usize = 6;

#[derive(Default)]
pub(super) struct NumberFormat {
    shows_plus: bool,
    pads_with_zeros: bool,
    width: usize,
    separator: Option<char>,
    precision: Option<usize>,
    style: Option<char>,
}

impl NumberFormat {
    pub(super) fn parse(mut text: &str) -> Option<Self> {
        let mut take = |wanted: &str| {
            let first = text.chars().next().filter(|&first| wanted.contains(first))?;
            text = &text[first.len_utf8()..];
            Some(first)
        };
        let (shows_plus, pads_with_zeros) = (take("+").is_some(), take("0").is_some());
        let width: String = std::iter::from_fn(|| take("0123456789")).collect();
        let separator = take(",_");
        let precision =
            take(".").map(|_| std::iter::from_fn(|| take("0123456789")).collect::<String>());
        let style = take("fdeg%");
        let count = |digits: &str| digits.parse().ok().filter(|&count| count <= MOST_DIGITS);
        let width = if width.is_empty() { 0 } else { count(&width)? };
        let precision = match precision {
            Some(digits) => Some(count(&digits)?),
            None => None,
        };
        text.is_empty().then_some(Self {
            shows_plus,
            pads_with_zeros,
            width,
            separator,
            precision,
            style,
        })
    }

    pub(super) fn write(&self, number: f64) -> String {
        let magnitude = self.magnitude(number.abs());
        // What rounds to 0 has no sign, so that a counter does not flicker through "-0".
        let is_zero = !magnitude.contains(['1', '2', '3', '4', '5', '6', '7', '8', '9']);
        let sign = match number < 0.0 && !is_zero {
            true => "-",
            false if self.shows_plus => "+",
            false => "",
        };
        let (whole, rest) = magnitude
            .split_at(magnitude.find(|c: char| !c.is_ascii_digit()).unwrap_or(magnitude.len()));
        let mut whole = whole.to_owned();
        loop {
            let text = format!("{sign}{}{rest}", self.grouped(&whole));
            if !self.pads_with_zeros || text.len() >= self.width {
                return format!("{text:>width$}", width = self.width);
            }
            whole.insert(0, '0');
        }
    }

    fn magnitude(&self, number: f64) -> String {
        let precision = self.precision.unwrap_or(USUAL_PRECISION);
        match self.style {
            Some('f') => format!("{number:.precision$}"),
            Some('d') => format!("{number:.0}"),
            Some('%') => format!("{:.precision$}%", 100.0 * number),
            Some('e') => {
                let text = format!("{number:.precision$e}");
                let (digits, exponent) = text.split_once('e').unwrap_or_default();
                format!("{digits}e{:+03}", exponent.parse::<i32>().unwrap_or(0))
            }
            _ => to_significant_digits(number, precision.max(1)),
        }
    }

    /// With the separator between groups of three digits.
    fn grouped(&self, digits: &str) -> String {
        let with_separator = |(index, digit): (usize, char)| {
            let starts_group = index > 0 && (digits.len() - index).is_multiple_of(3);
            self.separator.filter(|_| starts_group).into_iter().chain([digit])
        };
        digits.char_indices().flat_map(with_separator).collect()
    }
}

/// With no exponent and no trailing zeros. The whole part is never cut short.
fn to_significant_digits(number: f64, digits: usize) -> String {
    // Anything smaller is what rounding leaves of 0.
    const MOST_DECIMALS: f64 = 12.0;
    let decimals = digits as f64 - 1.0 - libm::log10(number).floor();
    let text = format!("{number:.*}", decimals.clamp(0.0, MOST_DECIMALS) as usize);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_python_writes_them() {
        for (format, number, expected) in [
            (",.0f", 1234567.5, "1,234,568"),
            (",.2f", -1234.567, "-1,234.57"),
            ("f", 0.5, "0.500000"),
            ("03d", 7.0, "007"),
            ("+06.1f", 2.26, "+002.3"),
            ("08,d", 1234.0, "0,001,234"),
            ("5d", 42.0, "   42"),
            ("_d", 1e6, "1_000_000"),
            (".1%", 0.256, "25.6%"),
            (".2e", 12345.0, "1.23e+04"),
            (".3g", 0.000_123_45, "0.000123"),
            (",", 50000.0, "50,000"),
        ] {
            assert_eq!(NumberFormat::parse(format).unwrap().write(number), expected, "{format}");
        }
    }

    #[test]
    fn with_no_format_a_number_is_short() {
        let written = [0.0, -1e-17, 1.0 / 3.0, 2.5, 1e7].map(|n| NumberFormat::default().write(n));
        assert_eq!(written, ["0", "0", "0.333333", "2.5", "10000000"]);
    }

    #[test]
    fn other_formats_are_refused() {
        assert!(
            ["x", ".f", "99f", ".2ff", "<5"].iter().all(|text| NumberFormat::parse(text).is_none())
        );
    }
}

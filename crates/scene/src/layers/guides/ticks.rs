//! Round numbers along an axis, and how they are written.

/// Ticks are 1, 2 or 5 times a power of ten apart.
const DIGITS: [i64; 3] = [1, 2, 5];

/// A number with more zeros than this before or after its digits is written with a power of ten.
const MOST_ZEROS: i32 = 5;

/// Beyond this, whole numbers in an `f64` are no longer all there.
const MOST_MULTIPLE: f64 = 9e15;

/// The ticks of one axis: the multiples of `digit` × 10^`exponent` that lie in a range.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ticks {
    range: [f64; 2],
    digit: i64,
    exponent: i32,
}

impl Ticks {
    /// The closest that leave each label its room. `room` is how much of the axis one of so many
    /// characters needs. `None` if the range is empty, or too narrow for 64-bit numbers.
    pub(super) fn within(range: [f64; 2], room: impl Fn(usize) -> f64) -> Option<Self> {
        let least = room(1);
        let first = (range[0] < range[1] && least.is_normal())
            .then(|| libm::log10(least).floor() as i32)?;
        let candidates = (first..first + 3)
            .flat_map(|exponent| DIGITS.map(|digit| Self { range, digit, exponent }));
        let reach = range[0].abs().max(range[1].abs());
        candidates.filter(|ticks| reach / ticks.unit() < MOST_MULTIPLE).find(|ticks| {
            let ends =
                range.map(|end| ticks.written((end / ticks.step()).round() as i64).chars().count());
            ticks.step() >= room(ends[0].max(ends[1]))
        })
    }

    /// Each one's value and label.
    pub(super) fn iter(self) -> impl Iterator<Item = (f64, String)> {
        let [first, last] = self.range.map(|end| end / self.step());
        (first.ceil() as i64..=last.floor() as i64)
            .map(move |index| (index as f64 * self.step(), self.written(index)))
    }

    pub(super) fn has(self, value: f64) -> bool {
        let steps = value / self.step();
        (self.range[0]..=self.range[1]).contains(&value) && (steps - steps.round()).abs() < 0.05
    }

    fn unit(self) -> f64 {
        libm::exp10(self.exponent.into())
    }

    fn step(self) -> f64 {
        self.digit as f64 * self.unit()
    }

    /// Made from whole numbers, so that no rounding shows.
    fn written(self, index: i64) -> String {
        if index == 0 {
            return "0".into();
        }
        let (sign, digits) =
            (if index < 0 { "−" } else { "" }, (index * self.digit).abs().to_string());
        let before_point = digits.len() as i32 + self.exponent;
        let trimmed = digits.trim_end_matches('0');
        let number = if self.exponent > MOST_ZEROS || before_point < -MOST_ZEROS + 1 {
            let point = if trimmed.len() > 1 { "." } else { "" };
            format!("{}{point}{}×10{}", &trimmed[..1], &trimmed[1..], superscript(before_point - 1))
        } else if self.exponent >= 0 {
            digits + &"0".repeat(self.exponent as usize)
        } else {
            let decimals = -self.exponent as usize;
            let padded = format!("{digits:0>width$}", width = decimals + 1);
            let (whole, fraction) = padded.split_at(padded.len() - decimals);
            format!("{whole}.{fraction}")
        };
        format!("{sign}{number}")
    }
}

fn superscript(number: i32) -> String {
    let raised =
        |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize));
    number.to_string().chars().map(|c| raised(c).unwrap_or('⁻')).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Ticks;

    fn labels(range: [f64; 2], room: f64) -> String {
        let ticks = Ticks::within(range, |_| room).unwrap();
        ticks.iter().map(|(_, label)| label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_written_as_a_person_would() {
        assert_eq!(labels([-2.2, 2.7], 0.8), "−2 −1 0 1 2");
        assert_eq!(labels([-0.03, 1.03], 0.3), "0 0.5 1.0");
        assert_eq!(labels([0.29, 0.351], 0.015), "0.30 0.32 0.34");
        assert_eq!(labels([900.0, 4100.0], 1500.0), "2000 4000");
        assert_eq!(labels([0.999_999_75, 1.000_000_05], 0.9e-7), "0.9999998 0.9999999 1.0000000");
        assert_eq!(labels([0.9e-9, 2.1e-9], 0.4e-9), "1×10⁻⁹ 1.5×10⁻⁹ 2×10⁻⁹");
        assert_eq!(labels([-1e7, 3e7], 1.5e7), "0 2×10⁷");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]
        #[test]
        fn a_label_says_where_its_tick_is(start in -1e3..1e3, zeros in -9..4, span in 1.0..10.0) {
            let span: f64 = span * 10f64.powi(zeros);
            let ticks = Ticks::within([start, start + span], |_| span / 10.0).unwrap();
            prop_assert!((3..=11).contains(&ticks.iter().count()));
            for (value, label) in ticks.iter().filter(|(_, label)| !label.contains('×')) {
                let said: f64 = label.replace('−', "-").parse().unwrap();
                prop_assert!((said - value).abs() < 1e-3 * span, "{label} at {value}");
            }
        }
    }
}

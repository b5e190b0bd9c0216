//! The bytes of a palette that is written in hexadecimal.

/// Far more than the longest palette takes, however it is indented.
pub(super) const MOST_CHARACTERS: usize = 1 << 20;

/// Those of colours of `width` bytes each, of which the file may say that there are `count`.
///
/// To most programs a space only separates. But `flam3-genome` writes one for the zero that begins
/// a byte, so that `ff 0 a` is `ff000a`.
pub(super) fn bytes(text: &str, width: usize, count: Option<usize>) -> Option<Vec<u8>> {
    let plain = pairs(text.chars().filter(|sign| !sign.is_whitespace()), width);
    let lines = text.lines().map(|line| padded(line.trim(), width));
    let padded = lines.collect::<Option<Vec<_>>>().map(|lines| lines.concat());
    let has_count =
        |bytes: &Vec<u8>| count.map(|count| count.saturating_mul(width)) == Some(bytes.len());
    if plain.as_ref().is_some_and(has_count) { plain } else { padded.or(plain) }
}

/// A line of whole colours, whose first space may have been taken for indentation.
fn padded(line: &str, width: usize) -> Option<Vec<u8>> {
    let lost_space = (line.len() % 2 == 1).then_some(' ');
    let digit = |(at, sign): (usize, char)| if at % 2 == 0 && sign == ' ' { '0' } else { sign };
    pairs(lost_space.into_iter().chain(line.chars()).enumerate().map(digit), width)
}

fn pairs(digits: impl Iterator<Item = char>, width: usize) -> Option<Vec<u8>> {
    let digits: Vec<_> = digits.map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
    let bytes = digits.chunks_exact(2).map(|pair| (16 * pair[0] + pair[1]) as u8);
    digits.len().is_multiple_of(2 * width).then(|| bytes.collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_space_separates_or_is_a_zero() {
        let expected = vec![0x01, 0x02, 0xf3, 0xa4, 0x05, 0x06, 0x07, 0x08, 0x09];
        for text in [
            "0102f3a40506070809",
            "0102F3 A40506 070809",
            "01 02 f3\n a4 05 06\n 07 08 09",
            "0102f\n3a405\n06070809",
            "\n    1 2f3a4 5 6\r\n    7 8 9\n  ",
        ] {
            for count in [None, Some(3)] {
                assert_eq!(bytes(text, 3, count), Some(expected.clone()), "{text}");
            }
        }
        assert_eq!(bytes("0102f3a4", 3, None), None);
    }
}

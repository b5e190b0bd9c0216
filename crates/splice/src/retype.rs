//! Taking in a whole text that was typed, in the file's own encoding and line ends.

use crate::encoding::Encoding;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// The file with another text, whose lines end in `\n`. The lines before and after what has changed
/// keep their bytes. A file in some code page becomes UTF-8, since it could not hold every letter.
pub fn retype(file: &[u8], text: &str) -> Vec<u8> {
    let (encoding, old) = Encoding::decode(file);
    let encoding = if encoding == Encoding::Bytes { Encoding::Utf8 } else { encoding };
    let (mark, old) = old.split_at(old.len() - old.trim_start_matches(BYTE_ORDER_MARK).len());
    let line_end = if old.contains("\r\n") { "\r\n" } else { "\n" };
    let [old, new] = [old, text].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());

    let is_same = |(old, new): &(&&str, &&str)| old.replace("\r\n", "\n") == **new;
    let before = old.iter().zip(&new).take_while(is_same).count();
    let from_the_end = old[before..].iter().rev().zip(new[before..].iter().rev());
    let after = from_the_end.take_while(is_same).count();
    let changed = new[before..new.len() - after].concat().replace('\n', line_end);
    encoding.encode(
        &[mark, &old[..before].concat(), &changed, &old[old.len() - after..].concat()].concat(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_lines_that_differ_get_new_bytes() {
        let file = "\u{feff}a: 1\nb: 2\r\nc: 3\n";
        let retyped = retype(file.as_bytes(), "a: 1\nb: 5\nd: 6\nc: 3\n");
        assert_eq!(retyped, "\u{feff}a: 1\nb: 5\r\nd: 6\r\nc: 3\n".as_bytes());
    }

    #[test]
    fn utf_16_stays_so() {
        let wide = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
        assert_eq!(retype(&wide("\u{feff}a: 1\r\n"), "a: é\n"), wide("\u{feff}a: é\r\n"));
    }
}

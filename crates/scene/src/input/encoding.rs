//! From bytes to text, however the file was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The detector reads at most this many bytes, which takes some milliseconds.
const MOST_SAMPLED: usize = 64 << 10;

/// A line with more bytes than this that are not UTF-8 is taken to be in a code page throughout.
const MOST_STRAY_BYTES: usize = 3;

/// An encoding that a file does not declare, and that was taken for its most likely one.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    pub encoding: &'static str,
    /// The first line that it matters for, from 1.
    pub line: usize,
}

pub(super) fn decode(bytes: &[u8]) -> (String, Option<Guess>) {
    // Unmarked UTF-16 shows by the zero half of each ASCII character.
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count();
    let (encoding, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (encoding, &bytes[length..]),
        None if zeros(1) > bytes.len() / 8 => (UTF_16LE, bytes),
        None if zeros(0) > bytes.len() / 8 => (UTF_16BE, bytes),
        None => (UTF_8, bytes),
    };
    if encoding == UTF_8 && str::from_utf8(bytes).is_err() {
        let (text, guess) = decode_legacy(bytes);
        return (text, Some(guess));
    }
    (encoding.decode_without_bom_handling(bytes).0.into_owned(), None)
}

/// Text that is not all UTF-8, in the code page that fits it best.
fn decode_legacy(bytes: &[u8]) -> (String, Guess) {
    let lines = || bytes.split_inclusive(|&byte| byte == b'\n');
    let is_legacy = |line: &&[u8]| str::from_utf8(line).is_err();
    let sample: Vec<u8> =
        lines().filter(is_legacy).flat_map(legacy_bytes).take(MOST_SAMPLED).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < MOST_SAMPLED);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let encoding = if has_only_western_signs(&sample, guess) { WINDOWS_1252 } else { guess };

    // Line by line, so that one stray byte does not garble a file that is otherwise UTF-8. But a
    // short line of an East Asian code page may be valid UTF-8 by chance.
    let decode_line = |line| match str::from_utf8(line) {
        Ok(text) if encoding.is_single_byte() => text.into(),
        Err(_) if encoding.is_single_byte() && is_mostly_utf8(line) => mend(line, encoding).into(),
        _ => encoding.decode_without_bom_handling(line).0,
    };
    let line = 1 + lines().position(|line| is_legacy(&line)).unwrap_or(0);
    (lines().map(decode_line).collect(), Guess { encoding: encoding.name(), line })
}

/// Whether a line has at least twice as many bytes of UTF-8's letters as stray ones, as when a word
/// has been pasted into it. A line in a code page has such a letter only now and then, by chance.
fn is_mostly_utf8(line: &[u8]) -> bool {
    let beyond_ascii = |bytes: &[u8]| bytes.iter().filter(|byte| !byte.is_ascii()).count();
    let stray: usize = line.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    beyond_ascii(line) - stray >= 2 * stray && stray <= MOST_STRAY_BYTES
}

/// A line's bytes, without the UTF-8 letters if it is mostly those. They would mislead the detector.
fn legacy_bytes(line: &[u8]) -> Vec<u8> {
    if !is_mostly_utf8(line) {
        return line.to_vec();
    }
    let chunks = line.utf8_chunks();
    chunks
        .flat_map(|chunk| {
            chunk.valid().bytes().filter(u8::is_ascii).chain(chunk.invalid().iter().copied())
        })
        .collect()
}

/// A line of UTF-8, with its stray bytes read in `encoding`.
fn mend(line: &[u8], encoding: &'static Encoding) -> String {
    let mut text = String::new();
    for chunk in line.utf8_chunks() {
        text += chunk.valid();
        text += &encoding.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

/// Whether Windows-1252 differs from the guess only by signs that stand apart from words. The
/// detector goes by letters, so it takes the `£` of `£5` for a Polish `Ł`.
fn has_only_western_signs(sample: &[u8], guess: &'static Encoding) -> bool {
    let [western, guessed]: [Vec<char>; 2] = [WINDOWS_1252, guess]
        .map(|encoding| encoding.decode_without_bom_handling(sample).0.chars().collect());
    let stands_apart = |index: usize| {
        let mut around = western[index.saturating_sub(1)..].iter().take(3);
        !around.any(|character| character.is_alphabetic()) && !western[index].is_control()
    };
    guess.is_single_byte()
        && (0..western.len()).all(|index| western[index] == guessed[index] || stands_apart(index))
}

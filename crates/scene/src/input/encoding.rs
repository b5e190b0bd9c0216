//! From bytes to text, however the file was saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text, and whether any of it was taken for Windows-1252 for want of anything better.
pub(super) fn decode(bytes: &[u8]) -> (String, bool) {
    // Unmarked UTF-16 shows by the zero half of each ASCII character.
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count();
    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if zeros(1) > bytes.len() / 8 => UTF_16LE,
        None if zeros(0) > bytes.len() / 8 => UTF_16BE,
        None if str::from_utf8(bytes).is_ok() => UTF_8,
        None => {
            // Line by line, so that one stray byte does not garble a file that is otherwise UTF-8.
            let line = |line| {
                str::from_utf8(line)
                    .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Into::into)
            };
            return (bytes.split_inclusive(|&byte| byte == b'\n').map(line).collect(), true);
        }
    };
    (encoding.decode(bytes).0.into_owned(), false)
}

//! Which spellings count as the same.

/// The form in which a scene's keys and names are compared: `Barnsley_Fern` is `barnsley-fern`,
/// and `Colour` is `color`.
pub fn normalize(word: &str) -> String {
    // Nearly every key is in that form already, and a large scene has thousands.
    let is_plain = word.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'.'));
    if is_plain && !word.as_bytes().windows(6).any(|part| part == b"colour" || part == b"centre") {
        return word.into();
    }
    let word = word.trim().to_lowercase().replace(['_', ' '], "-");
    word.replace("colour", "color").replace("centre", "center")
}

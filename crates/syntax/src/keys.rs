//! Which spellings count as the same.

/// The form in which a scene's keys and names are compared: `Barnsley_Fern` is `barnsley-fern`,
/// and `Colour` is `color`.
pub fn normalize(word: &str) -> String {
    let word = word.trim().to_lowercase().replace(['_', ' '], "-");
    word.replace("colour", "color").replace("centre", "center")
}

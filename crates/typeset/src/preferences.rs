//! Which installed families to try first. Any other that has the characters will do after them.

use unicode_script::{Script, UnicodeScript};

/// The colour emoji of Linux, macOS and Windows.
pub(crate) const EMOJI: &[&str] =
    &["Noto Color Emoji", "Apple Color Emoji", "Segoe UI Emoji", "Twemoji Mozilla"];

/// Good designs that come with those systems, and cover many scripts or symbols between them.
const GENERAL: &[&str] = &[
    "Noto Sans",
    "Noto Sans Symbols",
    "Noto Sans Symbols2",
    "Noto Sans Symbols 2",
    "Geeza Pro",
    "Kohinoor Devanagari",
    "Thonburi",
    "Apple Symbols",
    "Segoe UI",
    "Nirmala UI",
    "Leelawadee UI",
    "Segoe UI Symbol",
    "Arial",
    "DejaVu Sans",
];

/// The same Chinese character is drawn differently in these languages. Each has a tag, Noto's
/// name for its region, and its families on macOS and Windows.
const REGIONS: [(&str, &str, [&str; 2]); 5] = [
    ("ja", "JP", ["Hiragino Sans", "Yu Gothic"]),
    ("ko", "KR", ["Apple SD Gothic Neo", "Malgun Gothic"]),
    ("zh-hk", "HK", ["PingFang HK", "Microsoft JhengHei"]),
    ("zh-t", "TC", ["PingFang TC", "Microsoft JhengHei"]),
    ("zh", "SC", ["PingFang SC", "Microsoft YaHei"]),
];

/// Japanese or Korean, if the text has letters that only they use.
pub(crate) fn guess_language(text: &str) -> Option<&'static str> {
    text.chars().find_map(|c| match c.script() {
        Script::Hiragana | Script::Katakana => Some("ja"),
        Script::Hangul => Some("ko"),
        _ => None,
    })
}

fn is_east_asian(script: Script) -> bool {
    use Script::{Bopomofo, Han, Hangul, Hiragana, Katakana};
    matches!(script, Han | Hiragana | Katakana | Hangul | Bopomofo)
}

/// The best first. `language` is a tag in lower case, or empty.
pub(crate) fn families(script: Option<Script>, language: &str, has_serifs: bool) -> Vec<String> {
    let designs = if has_serifs { ["Serif", "Sans"] } else { ["Sans", "Serif"] };
    let mut names = Vec::new();
    match script {
        Some(script) if is_east_asian(script) => {
            let language = language.replace("zh-hant", "zh-t");
            let region = REGIONS.iter().find(|region| language.starts_with(region.0));
            let (_, region, others) = region.unwrap_or(&REGIONS[REGIONS.len() - 1]);
            for design in designs {
                names.push(format!("Noto {design} CJK {region}"));
                names.push(format!("Noto {design} {region}"));
            }
            names.extend(others.map(String::from));
        }
        Some(script) => {
            // Naskh is to Arabic what a serif is to Latin.
            names.extend(
                (script == Script::Arabic && has_serifs).then(|| "Noto Naskh Arabic".into()),
            );
            names.extend(designs.map(|design| format!("Noto {design} {}", script.full_name())));
        }
        None => {}
    }
    names.extend(GENERAL.iter().map(|&name| name.into()));
    names
}

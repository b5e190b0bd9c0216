/// Reads a number as people write it: `.5`, `1e5`, `100_000`, `1/3`, `½`, `85%`, or with a
/// typographic minus. NaN and infinity are read too, so that the caller can name them.
///
/// ```
/// assert_eq!(ifs_core::parse_number("−1/4"), Some(-0.25));
/// assert_eq!(ifs_core::parse_number("85 %"), Some(0.85));
/// assert_eq!(ifs_core::parse_number("0,85"), None);
/// ```
pub fn parse_number(text: &str) -> Option<f64> {
    let mut plain = String::with_capacity(text.len());
    for character in text.trim().chars() {
        match character {
            '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' => plain.push('-'),
            '⁄' | '∕' => plain.push('/'),
            '_' if plain.ends_with(|c: char| c.is_ascii_digit()) => {}
            '\u{200b}'..='\u{200f}' | '\u{feff}' => {}
            other => plain.push(other),
        }
    }
    let (plain, divisor) = plain.strip_suffix('%').map_or((&*plain, 1.0), |rest| (rest, 100.0));
    let value = match plain.split_once('/') {
        Some((above, below)) => simple(above)? / simple(below)?,
        None => simple(plain)?,
    };
    Some(value / divisor)
}

fn simple(text: &str) -> Option<f64> {
    const FRACTIONS: [(&str, f64); 5] =
        [("½", 0.5), ("⅓", 1.0 / 3.0), ("⅔", 2.0 / 3.0), ("¼", 0.25), ("¾", 0.75)];
    let text = text.trim();
    text.parse().ok().or_else(|| {
        let (sign, rest) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
        FRACTIONS.iter().find(|fraction| fraction.0 == rest).map(|fraction| sign * fraction.1)
    })
}

//! Parsers for the values of options. Their errors are usage errors.

use std::ops::Range;

use ifs_core::parse_number;
use scene::{Color, Diagnostic};

type Parsed<T> = Result<T, String>;

pub(crate) fn count(text: &str) -> Parsed<u64> {
    let whole =
        parse_number(text).filter(|number| (0.0..1e18).contains(number) && number.fract() == 0.0);
    text.parse()
        .ok()
        .or(whole.map(|number| number as u64))
        .ok_or("expected a whole number, such as 100000 or 1e5".into())
}

pub(crate) fn depth(text: &str) -> Parsed<f64> {
    parse_number(text)
        .filter(|depth| (0.0..=f64::MAX).contains(depth))
        .ok_or("expected a number, 0 or more".into())
}

pub(crate) fn fps(text: &str) -> Parsed<f64> {
    parse_number(text)
        .filter(|fps| *fps > 0.0 && fps.is_finite())
        .ok_or("expected a number above 0, such as 25".into())
}

/// A width, a height, or both.
pub(crate) fn size(text: &str) -> Parsed<[Option<u32>; 2]> {
    let side = |text: &str| match text.trim() {
        "" => Some(None),
        text => {
            Some(Some(count(text).ok().filter(|&side| side > 0)?.try_into().unwrap_or(u32::MAX)))
        }
    };
    let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, ""));
    let sides =
        side(width).zip(side(height)).map(<[_; 2]>::from).filter(|sides| *sides != [None; 2]);
    sides.ok_or("expected a width and a height such as 1280x720, a width such as 600, or a height such as x600".into())
}

pub(crate) fn tolerance(text: &str) -> Parsed<f64> {
    let levels = parse_number(text).filter(|levels| (0.0..=255.0).contains(levels));
    levels.ok_or("expected levels from 0 to 255, such as 6".into())
}

pub(crate) fn dpi(text: &str) -> Parsed<f64> {
    let dpi = parse_number(text).filter(|dpi| (1.0..=100_000.0).contains(dpi));
    dpi.ok_or("expected pixels to the inch, from 1 to 100000, such as 300".into())
}

pub(crate) fn assignment(text: &str) -> Parsed<String> {
    text.contains('=')
        .then(|| text.into())
        .ok_or("expected PATH=VALUE, such as layers.0.count=900".into())
}

pub(crate) fn color(text: &str) -> Parsed<Color> {
    text.parse().map_err(|error: Diagnostic| error.to_string())
}

pub(crate) fn frames(text: &str) -> Parsed<Range<usize>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse::<u32>(), last.trim().parse::<u32>()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first as usize..last as usize + 1),
        _ => Err("expected the first and the last frame, such as 0-49".into()),
    }
}

/// One of several equal parts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    /// From 1.
    number: u32,
    of: u32,
}

impl Shard {
    pub(crate) fn parse(text: &str) -> Parsed<Self> {
        let parts = text
            .split_once('/')
            .and_then(|(number, of)| Some((number.parse().ok()?, of.parse().ok()?)));
        let shard = parts
            .filter(|&(number, of)| (1..=of).contains(&number))
            .map(|(number, of)| Self { number, of });
        shard.ok_or("expected K/N with K from 1 to N, such as 2/4".into())
    }

    pub(crate) fn of(self, frames: Range<usize>) -> Range<usize> {
        let cut = |parts: u32| {
            frames.start + (frames.len() as u64 * u64::from(parts) / u64::from(self.of)) as usize
        };
        cut(self.number - 1)..cut(self.number)
    }
}

pub(crate) fn byte_size(text: &str) -> Parsed<u64> {
    const UNITS: [(&str, f64); 7] = [
        ("ki", 1024.0),
        ("mi", 1_048_576.0),
        ("gi", 1_073_741_824.0),
        ("k", 1e3),
        ("m", 1e6),
        ("g", 1e9),
        ("", 1.0),
    ];
    let lower = text.trim().to_lowercase();
    let lower = lower.strip_suffix('b').unwrap_or(&lower);
    let bytes =
        UNITS.iter().find_map(|(name, unit)| Some(parse_number(lower.strip_suffix(name)?)? * unit));
    bytes
        .filter(|bytes| *bytes >= 1.0 && bytes.is_finite())
        .map(|bytes| bytes as u64)
        .ok_or("expected a size, such as 5MB, 800kB or 2MiB".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_decimal_unless_marked_binary() {
        for (text, bytes) in [
            ("5MB", 5_000_000),
            ("1.5 mb", 1_500_000),
            ("800k", 800_000),
            ("2MiB", 2 << 20),
            ("999", 999),
        ] {
            assert_eq!(byte_size(text), Ok(bytes));
        }
        assert!(byte_size("big").is_err() && byte_size("-1MB").is_err());
    }

    #[test]
    fn shards_cover_every_frame_once() {
        for of in 1..20 {
            let frames: Vec<_> =
                (1..=of).flat_map(|number| Shard { number, of }.of(3..14)).collect();
            assert_eq!(frames, (3..14).collect::<Vec<_>>());
        }
    }
}

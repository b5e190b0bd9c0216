//! From an SVG file's bytes to its text, which may be far longer.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{UTF_8, WINDOWS_1252};
use flate2::read::GzDecoder;

use crate::format::GZIP_SIGNATURE;
use crate::limits::{Limits, SIMPLIFY};
use crate::problem::Problem;

/// The text, and the most bytes that it can come to once its entities are written out.
pub(super) fn text_of(file: &[u8], limits: Limits) -> Result<(String, u64), Problem> {
    let mut bytes = Cow::Borrowed(file);
    if file.starts_with(GZIP_SIGNATURE) {
        let (mut packed, mut unpacked) = (GzDecoder::new(file).take(limits.svg_bytes + 1), vec![]);
        packed.read_to_end(&mut unpacked).map_err(|error| Problem::damaged("SVGZ", error))?;
        bytes = unpacked.into();
    }
    limits.check_svg_bytes(bytes.len() as u64)?;
    // A byte-order mark overrules the encoding that is asked for.
    let text = match UTF_8.decode(&bytes) {
        (text, _, false) => text,
        _ => WINDOWS_1252.decode(&bytes).0,
    };
    let references = text.bytes().filter(|&byte| byte == b'&').count() as u64;
    let written_out = text.len() as u64 + references * longest_entity(&text)?;
    Ok((text.trim_start().to_owned(), written_out))
}

/// Entities are abbreviations, which Illustrator writes. Ones that use others can grow without end.
fn longest_entity(text: &str) -> Result<u64, Problem> {
    let mut longest = 0;
    let mut rest = text;
    while let Some((_, declaration)) = rest.split_once("<!ENTITY") {
        let Some(quote) = declaration.find(['"', '\'']) else { break };
        let (mark, after) = declaration[quote..].split_at(1);
        let value = after.split(mark).next().unwrap_or_default();
        // A value that holds a declaration is no value: the first was in a comment.
        if value.contains('&') || declaration[..quote + 1 + value.len()].contains("<!ENTITY") {
            return Err(Problem::new("has XML entities inside one another", SIMPLIFY));
        }
        longest = longest.max(value.len() as u64);
        rest = &after[value.len()..];
    }
    Ok(longest)
}

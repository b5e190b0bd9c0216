//! The scanner is held to the parser: whatever that reads, it reads the same after the scanner.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_yaml::Value as Yaml;

use super::scan::{Hashes, mend};

fn mended(text: &str) -> Option<Yaml> {
    serde_yaml::from_str(&mend(text, Hashes::AreComments).ok()?.text).ok()
}

/// Pieces that look like syntax, to be put where they are and where they are not.
const PIECES: &[&str] = &[
    "a",
    "b c",
    "1.50",
    " ",
    " ",
    "\t",
    "\n",
    "\n ",
    "\n  ",
    "\n    ",
    "#fff",
    " #add",
    " # [",
    ": ",
    ":",
    "- ",
    "-",
    "? ",
    ",",
    ", ",
    "[",
    "]",
    "{",
    "}",
    "\"",
    "'",
    "''",
    "\\",
    "\\\"",
    "\\\\ud83c\\\\udf84",
    "|",
    ">",
    "|2",
    ">-",
    "|+",
    "&",
    "*",
    "!",
    "!!str ",
    "---",
    "...",
    "%",
    "é",
    "x\u{a0}y",
    "```",
    "[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[",
];

fn noise() -> impl Strategy<Value = String> {
    prop::collection::vec(select(PIECES), 0..7).prop_map(|pieces| pieces.concat())
}

/// A value in each style, with noise in it. `@` stands for an anchor's number.
fn value() -> impl Strategy<Value = String> {
    let scalar = (select(&["", "", "&n@ ", "!!str ", "&n@ !!str "][..]), 0..7, noise()).prop_map(
        |(properties, style, noise)| {
            let text = match style {
                0 => format!("'{}'", noise.replace('\'', "''")),
                1 => serde_json::json!(noise).to_string(),
                2 => format!("|\n {}", noise.replace('\n', "\n ")),
                3 => format!(">1 # {}\n  {}", noise.replace('\n', ""), noise.replace('\n', "\n ")),
                4 => format!("x{noise}"),
                5 => "*first".into(),
                _ => noise,
            };
            format!("{properties}{text}")
        },
    );
    scalar.prop_recursive(3, 10, 3, |inner| {
        let comment = select(&["", "", " #add", " # it's [", " #fff, \""][..]);
        (prop::collection::vec(inner, 1..4), 0..4, comment).prop_map(|(items, style, comment)| {
            let entry = |(index, item): (usize, &String)| match style {
                0 => format!("\n- {}", item.replace('\n', "\n  ")),
                1 => format!("\n k{index}: {}", item.replace('\n', "\n  ")),
                2 => format!("{item},{comment}\n "),
                _ => format!("k{index}: {item}, "),
            };
            let entries: String = items.iter().enumerate().map(entry).collect();
            match style {
                0 | 1 => format!("{comment}{entries}"),
                2 => format!("[{entries}]"),
                _ => format!("{{{entries}}}"),
            }
        })
    })
}

/// No anchor comes twice, since the parser is wrong about those.
fn document() -> impl Strategy<Value = String> {
    (value(), value()).prop_map(|(one, other)| {
        let text =
            format!("first: &first 1\none: {one}\nother: {other}\nlast: [*first, &end 2, *end]\n");
        text.split('@')
            .enumerate()
            .map(|(number, part)| format!("{}{part}", "0".repeat(number)))
            .collect::<String>()
    })
}

#[test]
fn whatever_the_parser_reads_it_reads_the_same_after_the_scanner() {
    let config = ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let valid = std::cell::Cell::new(0);
    let law = |text: String| {
        let after = mended(&text);
        if let Ok(before) = serde_yaml::from_str::<Yaml>(&text) {
            valid.set(valid.get() + 1);
            prop_assert_eq!(after, Some(before));
        }
        Ok(())
    };
    proptest::test_runner::TestRunner::new(config).run(&document(), law).unwrap();
    assert!(valid.get() > 2000, "only {} documents were valid", valid.get());
}

#[test]
fn what_the_parser_gets_wrong_is_mended() {
    for (text, meant) in [
        ("[&c red, &c green, *c, &d blue, *c]", "[red, green, green, blue, green]"),
        ("[&größe 1, &a.b 2, *größe, *a.b]", "[1, 2, 1, 2]"),
        (r#"["\ud83c\udf84 \u00e9", '\ud83c\udf84']"#, r"[🎄 é, '\ud83c\udf84']"),
        (
            "a: 1\n\t\nb: x\n\t# note\nc: |\n  y\n\t\n  z\n\t# note\nd:\n-\t2\n",
            r#"{a: 1, b: x, c: "y\n\nz\n", d: [2]}"#,
        ),
        (
            "a:\u{a0}1\nb:\n\u{a0} -\u{a0}c: x\n\u{a0} \u{a0} d: Oui\u{a0}:\u{a0}si",
            "{a: 1, b: [{c: x, d: \"Oui\u{a0}:\u{a0}si\"}]}",
        ),
        ("---\na: 1\n---\n# the end\n", "a: 1"),
    ] {
        assert_eq!(mended(text), Some(serde_yaml::from_str(meant).unwrap()), "{text}");
    }
}

//! Whatever `serde_yaml` reads, the grammar reads the same.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestRunner};
use syntax::{Body, Node};

use crate::support::{ours, theirs};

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

/// No anchor comes twice, since `serde_yaml` is wrong about those.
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

/// Each value lies within its collection, and after the one before it.
fn are_spans_in_order(node: &Node) -> bool {
    let Body::Collection(collection) = &node.body else { return node.span.start <= node.span.end };
    let inner = collection.nodes().flat_map(|inner| [inner.span.start, inner.span.end]);
    let offsets = [node.span.start].into_iter().chain(inner).chain([node.span.end]);
    offsets.is_sorted() && collection.nodes().all(are_spans_in_order)
}

/// Returns how many of the texts were valid.
fn assert_read_alike(texts: &impl Strategy<Value = String>) -> usize {
    let config = ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let valid = std::cell::Cell::new(0);
    let law = |text: String| {
        prop_assert!(syntax::parse(&text).root.iter().all(|root| are_spans_in_order(root)));
        if let Some(meaning) = theirs(&text) {
            valid.set(valid.get() + 1);
            prop_assert_eq!(ours(&text), Ok(meaning));
        }
        Ok(())
    };
    TestRunner::new(config).run(texts, law).unwrap();
    valid.get()
}

#[test]
fn documents_with_noise_in_them_are_read_alike() {
    assert!(assert_read_alike(&document()) > 2000);
}

#[test]
fn sheer_noise_is_read_alike() {
    let texts = (noise(), noise()).prop_map(|(one, other)| format!("k: {one}\n{other}"));
    assert!(assert_read_alike(&texts) > 1000);
}

//! What is read beyond the specification, and the limits.

use syntax::{Cause, MOST_NESTING, MOST_VALUES, parse};

use crate::support::{assert_all_mean, assert_all_refused, ours};

#[test]
fn what_people_type_and_paste_is_read_as_it_was_meant() {
    assert_all_mean(&[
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
        ("a: \u{a0}b\nc: \u{a0}[d]\ne: |\n\u{a0} f", "{a: \"\\_b\", c: [d], e: f}"),
        ("---\na: 1\n---\n# the end\n", "a: 1"),
        ("\t{\n\t\"a\": 1\n}\x1a\0", "a: 1"),
        ("a:\n  b: [1,\n2\n]\n  c: 'x\ny'", "{a: {b: [1, 2], c: x y}}"),
        ("```yaml\na: 1\n```\n", "a: 1"),
        ("a: 1\n```", "a: 1"),
        ("[max(1, min(2, 3)), 4]", "['max(1, min(2, 3))', 4]"),
        ("{a: rgb(1,2,3), b: ':(', c: 1}", "{a: 'rgb(1, 2, 3)', b: ':(', c: 1}"),
        ("a: wave(1\n0.5): null\nb:\n- f(1\n- 2)", "{a: 'wave(1, 0.5)', b: ['f(1, 2)']}"),
    ]);
    assert_all_refused(&[
        ("```\na: 1\n```\n‸```\nb: 2\n```", "second fenced block"),
        ("{a: ‸#fff, b: 1}", "unquoted `#`"),
    ]);
}

#[test]
fn what_is_probably_not_meant_gets_a_warning() {
    for marked in ["[red, ‸#fff,\n blue]", "‸Here it is:\n```yaml\na: 1\n```"] {
        let document = parse(&marked.replace('‸', ""));
        let offsets: Vec<_> = document.warnings.iter().map(|warning| warning.offset).collect();
        assert!(document.root.is_ok() && offsets == [marked.find('‸').unwrap()], "{marked}");
    }
}

#[test]
fn the_limits_can_be_met_and_not_passed() {
    let is_too_large = |text: &str| ours(text).is_err_and(|why| why.cause == Cause::TooLarge);
    let nested = |depth: usize| format!("{}1{}", "[".repeat(depth), "]".repeat(depth));
    assert!(ours(&nested(MOST_NESTING)).is_ok() && is_too_large(&nested(MOST_NESTING + 1)));
    assert!(is_too_large(&"[".repeat(1 << 20)) && is_too_large(&"- ".repeat(1 << 19)));
    assert!(is_too_large(&format!("[&a {}, [*a]]", nested(MOST_NESTING - 1))));

    let list = |items: usize| format!("[{}]", "a,".repeat(items));
    assert!(ours(&list(MOST_VALUES - 1)).is_ok() && is_too_large(&list(MOST_VALUES)));
    let doubling = (1..40).map(|level| format!("- &{level} [*{0}, *{0}]\n", level - 1));
    assert!(is_too_large(&format!("- &0 a\n{}", doubling.collect::<String>())));
}

//! The rules of YAML 1.2.2 that a scene could meet, by the specification's chapters.

use crate::support::{assert_all_mean, assert_all_refused};

#[test]
fn characters_and_line_ends() {
    assert_all_mean(&[
        ("\u{feff}# top\nfps: 9", "{fps: 9}"),
        ("a: 1\r\nb: |\r\n x\r\n y\r\nc: 'p\r\n q'\r\n", r#"{a: 1, b: "x\ny\n", c: "p q"}"#),
        ("a: 1\rb:\r- x\r  y\r", "{a: 1, b: [x y]}"),
        (
            r#""\0\a\b\t\	\n\v\f\r\e\ \"\/\\\N\_\L\P""#,
            r#""\x00\x07\x08\x09\x09\x0a\x0b\x0c\x0d\x1b\x20\x22\x2f\x5c\x85\xa0\u2028\u2029""#,
        ),
        (r#""\x46\u00e9\U0001F332""#, "Fé🌲"),
        ("a: x\u{a0}y 🌲", "{a: \"x\\_y 🌲\"}"),
    ]);
    assert_all_refused(&[
        ("a: x‸\u{7}", "not text"),
        ("a: ‸@home", "cannot start with `@`"),
        ("a: [‸`x`]", "cannot start with ```"),
        (r#"a: "C:‸\dir""#, "no escape"),
        (r#"a: "‸\xq1""#, "no escape"),
        (r#"a: "‸\ud83c!""#, "only half"),
    ]);
}

#[test]
fn indentation_separation_and_comments() {
    assert_all_mean(&[
        ("  # a\n    # b\n  a:\n   b: 1\n\n  c:     2\n", "{a: {b: 1}, c: 2}"),
        ("- a:\tb\n-\tc\n- -\td\n  - e", "[{a: b}, c, [d, e]]"),
        ("a:\n \tb", "{a: b}"),
        ("a:\n \t[b]", "{a: [b]}"),
        ("a:    # why\n     # and how\n  b\n", "{a: b}"),
        ("a: b#c # d", "{a: 'b#c'}"),
        ("a: [ # one\n  1, # two\n# three\n  2 ]", "{a: [1, 2]}"),
        ("a: b\n \t\n  \tc", r#"{a: "b\nc"}"#),
        ("# nothing\n\n", "null"),
    ]);
    assert_all_refused(&[
        ("a:\n‸\tb: 1", "tab"),
        ("a:\n  - x\n  ‸\t- y", "tab"),
        ("a:\n    b: 1\n  ‸c: 2", "line up"),
        ("- a: 1\n ‸b: 2", "line up"),
        ("a: 1\n‸- b", "line up"),
        ("a: b # c\n  ‸d", "line up"),
    ]);
}

#[test]
fn directives_and_documents() {
    assert_all_mean(&[
        ("%YAML 1.2\n---\na: 1", "{a: 1}"),
        ("%YAML 1.1 # old\n%OTHER x\n--- # here\na: 1\n... # done\n", "{a: 1}"),
        ("%TAG !y! tag:yaml.org,2002:\n---\na: !y!str 1", "{a: '1'}"),
        ("--- {a: 1}", "{a: 1}"),
        ("--- !!map\na: 1", "{a: 1}"),
        ("a: x\n  --- y\nb: ---\n---c: ...", "{a: x --- y, b: '---', '---c': '...'}"),
        ("a: |\n  ---\n  ...\n...\n", r#"{a: "---\n...\n"}"#),
    ]);
    assert_all_refused(&[
        ("a: 1\n‸---\nb: 2", "second YAML document"),
        ("a: 1\n‸...\nb: 2", "second YAML document"),
        ("a: ‸'x\n---\n'", "not closed"),
        ("a: ‸[x,\n---\n]", "not closed"),
    ]);
}

#[test]
fn anchors_aliases_and_tags() {
    assert_all_mean(&[
        ("a: &x 1\nb: *x\nc: &x 2\nd: *x", "{a: 1, b: 1, c: 2, d: 2}"),
        ("a: &x\n  b: 1\nc: *x", "{a: {b: 1}, c: {b: 1}}"),
        ("a: &x\n- 1\nc: *x", "{a: [1], c: [1]}"),
        ("- &x b: 1\n- *x", "[{b: 1}, b]"),
        ("- &x\n  &y b: 1\n- *x\n- *y : 2", "[{b: 1}, {b: 1}, {b: 2}]"),
        ("a: &x\nb: *x", "{a: null, b: null}"),
        ("[&x , *x, &y [1], *y]", "[null, null, [1], [1]]"),
        ("a: !!str &x 1\nb: &y !!str\n  2\nc: [*x, *y]", "{a: '1', b: '2', c: ['1', '2']}"),
        ("[!!int '5', !!float 1, !!bool 'true', !!null , !!str ]", "[5, 1.0, true, null, '']"),
        ("a: !<tag:yaml.org,2002:str> 1\nb: !!seq\n- !!map {}", "{a: '1', b: [{}]}"),
        ("a: &x |\n  y\nb: *x", r#"{a: "y\n", b: "y\n"}"#),
    ]);
    assert_all_refused(&[
        ("a: ‸*x", "no anchor"),
        ("a: &x 1\nb: &x [‸*x]", "inside the value that it repeats"),
        ("a: &x 1\nb: &y ‸*x", "cannot start with `*`"),
        ("a: &x 1\nb: *x ‸c", "after this alias"),
        ("a: ‸!mine b", "cannot start with `!`"),
        ("a: ‸!mine [b]", "cannot start with `!`"),
        ("a: ‸!!int b", "its tag"),
    ]);
}

#[test]
fn quoted_and_plain_scalars() {
    assert_all_mean(&[
        ("a: \"one  \n  two\n\n  three \\\n  \\ four\"", r#"{a: "one two\nthree  four"}"#),
        ("a: ' it''s\n  \\n \n\n  # so '", r##"{a: " it's \\n\n# so "}"##),
        ("\"a b\": 1\n'c' : 2", "{a b: 1, c: 2}"),
        ("a: one\n\n  two  \n   three\nb: 1", r#"{a: "one\ntwo three", b: 1}"#),
        (
            "- ::x\n- -1x\n- ?x\n- a:b\n- a, [b]\n- a'b\"",
            r#"['::x', '-1x', '?x', 'a:b', 'a, [b]', "a'b\""]"#,
        ),
        (
            "[::x, -1x, a:b, http://x/y#z, a?b, -]",
            "['::x', '-1x', 'a:b', 'http://x/y#z', 'a?b', '-']",
        ),
        ("{a: ?x, b: :y}", "{a: '?x', b: ':y'}"),
        ("a: x\n  - y\n  [z] &w", "{a: 'x - y [z] &w'}"),
    ]);
    assert_all_refused(&[
        ("a: b‸: c", "no key can start"),
        ("a: b\n  c‸: d", "no key can start"),
        ("a: 'b' ‸c", "closing quote"),
        ("a: ‸\"b", "not closed"),
        ("a: ‸- b", "no list can start"),
        ("a: 1\n‸b\nc: 2", "no `:`"),
        ("a: 1\n‸'b\n c': 2", "no `:`"),
    ]);
}

#[test]
fn flow_collections() {
    assert_all_mean(&[
        ("[ a, b, ]", "[a, b]"),
        ("{ a : 1 , b: [], c: {}, }", "{a: 1, b: [], c: {}}"),
        ("[one\n two, 'x\n y']", "[one two, x y]"),
        ("{a, b:, c: , d:}", "{a: null, b: null, c: null, d: null}"),
        (r#"{"a":1,'b':x,"c":[2],d:[3],e:{f: 4}}"#, "{a: 1, b: x, c: [2], d: [3], e: {f: 4}}"),
        ("{a:1}", "{'a:1': null}"),
        ("{? a : 1, ? b, c\n d: 2, e\n : 3}", "{a: 1, b: null, c d: 2, e: 3}"),
        ("[a: 1, \"b\":2, ? c : 3, d: ]", "[{a: 1}, {b: 2}, {c: 3}, {d: null}]"),
        ("{[1, 2]: a, {b: c}: d}", "{? [1, 2] : a, ? {b: c} : d}"),
    ]);
    assert_all_refused(&[
        ("a: ‸[1, 2\nb: 3", "not closed"),
        ("a: ‸{b: 1]", "not closed"),
        ("a: ‸[1,, 2]", "not closed"),
        ("a: ‸{b: 1\n  c: 2}", "a comma is missing"),
        ("a: {b: To‸: you}", "no key can start"),
        ("a: {b: F‸[+F]}", "ends the text"),
        ("a: [1]‸]", "closes nothing"),
        ("a: [1]‸, [2]", "outside any brackets"),
        ("a: [1] ‸b", "closing bracket"),
    ]);
}

#[test]
fn block_scalars() {
    assert_all_mean(&[
        ("a: |\n  x\n   y\n\n  # z\n # end\nb: 1", r##"{a: "x\n y\n\n# z\n", b: 1}"##),
        ("a: |-\n  x\n\nb: |\n  x\n\nc: |+\n  x\n\n", r#"{a: x, b: "x\n", c: "x\n\n"}"#),
        ("a: >-\n\nb: >\n\nc: |+\n\n", r#"{a: "", b: "", c: "\n"}"#),
        ("a: >\n  x\n  y\n\n  z\n    in\n  w\n", r#"{a: "x y\nz\n  in\nw\n"}"#),
        ("- |1 # why\n  x\n- >-2\n   y\n- |2+\n  z", r#"[" x\n", " y", z]"#),
        ("- a: |2\n      x\n  b: >\n\n    y\n    \tz\n", r#"[{a: "  x\n", b: "\ny\n\tz\n"}]"#),
        ("a:\n  |\n  x\n", r#"{a: "x\n"}"#),
    ]);
    assert_all_refused(&[
        ("a: ‸> b", "cannot start with `>`"),
        ("a: ‸|0\n x", "cannot start with `|`"),
        ("a: ‸|+-\n x", "cannot start with `|`"),
        ("a: [‸|\n x]", "cannot start with `|`"),
    ]);
}

#[test]
fn block_collections() {
    assert_all_mean(&[
        ("a:\n- 1\n-\n- - 2\n  - 3\nb:", "{a: [1, null, [2, 3]], b: null}"),
        ("-   a: 1\n    b:\n    - 2\n-\n  c: 3\n- # none", "[{a: 1, b: [2]}, {c: 3}, null]"),
        ("? a\n: 1\n? b\n? |\n  c\n: - 2\n  - 3", r#"{a: 1, b: null, "c\n": [2, 3]}"#),
        ("- ? a: 1\n  : b: 2", "[{? {a: 1} : {b: 2}}]"),
        ("[1, ']']: a\n{b: c}: d", "{? [1, ']'] : a, ? {b: c} : d}"),
        ("- [&x ']: ', ? ']: ']", "[[']: ', {']: ': null}]]"),
        ("a b  : 1\n-c: 2\n?d: 3", "{a b: 1, '-c': 2, '?d': 3}"),
    ]);
}

#[test]
fn the_core_schema() {
    assert_all_mean(&[
        ("[~, null, Null, NULL, nULL]", "[null, null, null, null, 'nULL']"),
        ("[true, True, TRUE, false, False, FALSE]", "[true, true, true, false, false, false]"),
        ("[yes, no, on, off, y, n]", "['yes', 'no', 'on', 'off', 'y', 'n']"),
        (
            "[0, -19, +7, 0o17, 0x1F, 18446744073709551615]",
            "[0, -19, 7, 15, 31, 18446744073709551615]",
        ),
        ("[0., .5, -1.50, +12e03, 2E-1]", "[0.0, 0.5, -1.5, 12000.0, 0.2]"),
        ("[.Inf, -.INF, .NaN]", "[.inf, -.inf, .nan]"),
        ("[1_000, 1:30, 2001-12-14, 1.2.3, '1']", "['1_000', '1:30', '2001-12-14', '1.2.3', '1']"),
    ]);
}

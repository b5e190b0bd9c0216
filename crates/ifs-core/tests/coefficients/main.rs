//! One small file for each way that people write coefficients.

mod layouts;

use ifs_core::System;
use ifs_core::coefficients::parse;

const ROWS: [[f64; 6]; 2] = [[0.5, -0.25, 0.125, 0.4, 0.0, 1.5], [0.25, 0.0, 0.0, 0.5, 2.0, -1.0]];

fn only(text: &str) -> Result<System, String> {
    let entries = parse(text).map_err(|problem| problem.to_string())?;
    entries[0].system.clone().map_err(|problem| problem.to_string())
}

fn assert_reads(text: &str, weights: [f64; 2]) {
    let system = only(text).unwrap_or_else(|error| panic!("{error} in:\n{text}"));
    let rows: Vec<_> = system.maps().iter().map(|map| map.coefficients()).collect();
    assert_eq!(rows, ROWS, "{text}");
    assert!(
        system.probabilities().iter().zip(weights).all(|(a, b)| (a - b).abs() < 1e-12),
        "{text}"
    );
}

#[test]
fn every_spelling_gives_the_same_system() {
    for text in [
        "two { .5 -.25 .125 .4 0 1.5 .75 .25 0 0 .5 2 -1 .25}",
        "junk\ncomment { 1 2 words }\nmy two ; why\n{\n.5 -.25 .125\n.4 0 1.5 3 .25 0 0\n.5 2 -1 \
         1\n}\x1a{",
        "two {\r\n.5, -.25, .125, .4, 0, 1.5, .75\r\n.25,0,0,.5,2,-1,.25\r\n}",
        "two {\n0,5 -0,25 0,125 0,4 0 1,5 0,75\n0,25 0 0 0,5 2 -1 0,25\n}",
        ".5 -.25 .125 .4 0 1.5 .75 ; first\n\n.25 0 0 .5 2 -1 .25\n\x1a",
        "# two maps\n.5\t-.25\t\t.125\t.4\t0\t1.5\t.75\n.25\t0\t0\t.5\t2\t-1\t.25",
        "Two maps, 2026\n,,,,,,\n0.5,-0.25,0.125,0.4,0,1.5,0.75,\n0.25,0,0,0.5,2,-1,0.25,\n\
         Source: me",
        "sep=;\nA;B;C;D;E;F;Prob\n0,5;-0,25;0,125;0,4;0;1,5;75 %\n0,25;0;0;0,5;2;-1;25 %",
        "\"0,5\",\"-0,25\",\"0,125\",\"0,4\",0,\"1,5\",3\n\"0,25\",0,0,\"0,5\",2,-1,1",
        "Weight,f,e,d,c,b,a,name\n3,1.5,0,.4,.125,-.25,.5,big\n1,-1,2,.5,0,0,.25,small",
        "w\ta\tb\tc\td\te\tf\tp\tPart\nƒ1\t½\t−1/4\t1/8\t.4\t0\t1.5\t75%\tThe \
         stem\nƒ2\t¼\t0\t0\t.5\t2\t−1\t25%\tA leaf",
        "name,a,b,c,d,e,f,p\nR&amp;D#1,.5,-.25,.125,.4,0,1.5,3\n\"two\",.25,0,0,.5,2,-1,1\n\
         Total,1,1,1,1,1,1,4",
        "a b c d e f p\n1 .5 -.25 .125 .4 0 1.5 3\n2 .25 0 0 .5 2 -1 1",
        "// a b e c d f p\n.5 -.25 0 .125 .4 1.5 3\n.25 0 2 0 .5 -1 1",
        "# a,b,c,d,e,f,p\n5e-1,-.25,.125,.4,0,1.5,3\n.25,0,0,.5,2,-1,1",
        "| a | b | c | d | e | f | p |\n|---|---|\n|.5|-.25|.125|.4|0|1.5|3|\n|.25|0|0|.5|2|-1|1|",
        "  map 1  map 2\na .5 .25\nb -.25 0\nc .125 0\nd .4 .5\ne 0 2\nf 1.5 -1\np 3 1",
        ",1,2\na,.5,.25\nb,-.25,0\nc,.125,0\nd,.4,.5\ne,0,2\nf,1.5,-1\nweight,3,1",
    ] {
        assert_reads(text, [0.75, 0.25]);
    }
}

#[test]
fn six_numbers_a_row_are_weighted_by_area() {
    let areas = [0.231_25 / 0.356_25, 0.125 / 0.356_25];
    assert_reads("x {\n.5 -.25 .125 .4 0 1.5\n.25 0 0 .5 2 -1\n}", areas);
    assert_reads("1,.5,-.25,.125,.4,0,1.5\n2,.25,0,0,.5,2,-1", areas);
    let seven_rows = format!("x {{\n{}}}", ".3 0 0 .3 1 0\n".repeat(7));
    assert_eq!(only(&seven_rows).unwrap().maps().len(), 7);
}

#[test]
fn a_negative_weight_counts_by_magnitude_with_a_warning() {
    let text = "x {\n.5 -.25 .125 .4 0 1.5 3\n.25 0 0 .5 2 -1 -1\n}";
    assert_reads(text, [0.75, 0.25]);
    assert_eq!(parse(text).unwrap()[0].warnings[0].line, 3);
}

#[test]
fn a_bad_entry_does_not_spoil_the_file() {
    let text = "solid(3D) { 1 2 3 }\nshort { 1 2 3 }\nopen { 1\ngood { .5 0 0 .5 0 0 1 }";
    let entries = parse(text).unwrap();
    let found: Vec<_> =
        entries.iter().map(|e| (e.name.as_deref().unwrap(), e.system.is_ok())).collect();
    assert_eq!(found, [("solid", false), ("short", false), ("open", false), ("good", true)]);
}

#[test]
fn other_layouts_and_damage_are_refused_at_their_line() {
    let good = ".5 0 0 .5 0 0 1";
    for (text, expected) in [
        (String::new(), "line 1: found no maps"),
        (format!("3\n{good}\n{good}"), "line 1: the count says 3 maps, but found 2"),
        (format!("{good}\n.5 0 0 .5 0"), "line 2: found a row of 5 numbers"),
        (format!("{good}\n.5 0 0 .5 0 0"), "line 2: found a row of 6 numbers"),
        (format!("x {{\n{good}\n.5 0 0 .5 0 0\n}}"), "line 3: found a row of 6 numbers"),
        (format!("{good}\nO.5 0 0 .5 0 0 1"), "line 2: `O.5` is not a number"),
        (format!("{good}\n.5 0 nan .5 0 0 1"), "line 2: `nan` is not a finite number"),
        (format!("#DIV/0! 0 0 .5 0 0 1\n{good}"), "line 1: `#DIV/0!` is not a number"),
        ("0,5,0,0,0,5,0,0,1".into(), "line 1: found a row of 9 numbers"),
        ("a,b,c,d,e,f,p\n.5,0,,.5,0,0,1".into(), "line 2: a cell is empty"),
        ("a,b,c,d,e,p\n.5,0,0,.5,0,1".into(), "line 1: the header has no column `f`"),
        ("a,b,c,d,e,f,q\n.5,0,0,.5,0,0,1".into(), "line 1: the column `q`"),
        ("r s t u v w\n.5 .5 30 30 0 0".into(), "line 1: found the columns"),
        ("0,5;0;0;0,5;1.600;0".into(), "line 1: `0,5` has a decimal comma"),
        ("0.5*x, 0.5*y;0.01".into(), "line 1: found `"),
    ] {
        let error = only(&text).expect_err(&text);
        assert!(error.starts_with(expected), "{error} for:\n{text}");
    }
}

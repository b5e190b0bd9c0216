//! Weights and layouts that have to be inferred, and the warnings that say so.

use ifs_core::coefficients::parse;

use super::{assert_reads, only};

/// The only entry's coefficients, probabilities and warnings.
fn read(text: &str) -> (Vec<[f64; 6]>, Vec<f64>, String) {
    let system = only(text).unwrap_or_else(|error| panic!("{error} in:\n{text}"));
    let entries = parse(text).unwrap();
    assert_eq!(entries.len(), 1, "{text}");
    let rows = system.maps().iter().map(|map| map.coefficients()).collect();
    let warnings = entries[0].warnings.iter().map(|warning| warning.message.as_str()).collect();
    (rows, system.probabilities().to_vec(), warnings)
}

fn assert_close(found: &[f64], expected: &[f64], text: &str) {
    let is_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9);
    assert!(is_close && found.len() == expected.len(), "{found:?} from:\n{text}");
}

/// An empty `expected` means no warning.
fn assert_warns(text: &str, expected: &str) {
    let found = read(text).2;
    assert!(
        found.contains(expected) && found.is_empty() == expected.is_empty(),
        "`{found}` from:\n{text}"
    );
}

const FERN: &str = "0,0,0,0.18,0,0,0.02\n0.83,0.03,-0.03,0.86,0,1.5,0.84\n\
                    0.2,-0.25,0.21,0.23,0,1.5,0.07\n-0.15,0.27,0.25,0.26,0,0.45,0.07\n";
const TREE: &str = "0,0,0,0.55,0,0,0.05\n0.4,-0.4,0.4,0.4,0,0.2,0.4\n0.4,0.4,-0.4,0.4,0,0.2,0.4\n";

fn assert_is_fern(text: &str, warning: &str) {
    let (found, fern) = (read(text), read(FERN));
    assert_eq!((found.0, found.1), (fern.0, fern.1), "{text}");
    assert_warns(text, warning);
}

#[test]
fn weights_that_are_not_positive_follow_fractint() {
    for (weights, expected, warning) in [
        ([0.33, 0.33, 0.0], [0.33, 0.33, 0.34], "as in Fractint"),
        ([-0.1, 0.5, 0.2], [0.0, 0.4, 0.6], "as in Fractint"),
        ([0.5, -0.2, 0.3], [0.5, 0.0, 0.5], "as in Fractint"),
        ([0.2, 0.0, 0.2], [0.2, 0.0, 0.8], "as in Fractint"),
        ([0.7, 0.3, 0.0], [0.7, 0.3, 0.0], ""),
        ([0.1, 0.1, 0.2], [0.25, 0.25, 0.5], ""),
        ([1.0, 1.0, 2.0], [0.25, 0.25, 0.5], "never reach map 2"),
        ([0.6, 0.6, 0.0], [0.5, 0.5, 0.0], ""),
    ] {
        let [p, q, r] = weights;
        let text = format!("x {{\n.5 0 0 .5 0 0 {p}\n.5 0 0 .5 .5 0 {q}\n.5 0 0 .5 .25 .5 {r}\n}}");
        assert_close(&read(&text).1, &expected, &text);
        assert_warns(&text, warning);
    }
    // A table owes nothing to Fractint.
    assert_eq!(read(".5 0 0 .5 0 0 .33\n.5 0 0 .5 1 0 .33\n.5 0 0 .5 0 1 0").1, [0.5, 0.5, 0.0]);
}

#[test]
fn weights_in_the_first_column_are_found() {
    let rows = |[p, q, r]: [&str; 3]| {
        format!(
            "[{p}, 0, 0, 0, 0.18, 0, 0],\n[{q}, 0.83, 0.03, -0.03, 0.86, 0, 1.5],\n\
                 [{r}, 0.2, -0.25, 0.21, 0.23, 0, 1.5],\n[{r}, -0.15, 0.27, 0.25, 0.26, 0, 0.45]"
        )
    };
    let shares = rows(["0.02", "0.84", "0.07"]);
    for text in [
        shares.clone(),
        rows(["2%", "84%", "7%"]),
        format!("fern = [\n{shares}\n]\nxlim = [-3, 3]"),
        format!("fern = [{}]", shares.replace('[', "(").replace(']', ")")),
    ] {
        assert_is_fern(&text, "seem to come first");
    }
    assert_is_fern(&format!("# p, a, b, c, d, e, f\nfern = [\n{shares}\n]"), "");
    for [p, q] in [[".33", ".34"], ["1", "1"], ["33", "34"]] {
        let text = format!("{p} .5 0 0 .5 0 0\n{p} .5 0 0 .5 1 0\n{q} .5 0 0 .5 .5 1");
        assert_eq!(read(&text).0[2], [0.5, 0.0, 0.0, 0.5, 0.5, 1.0], "{text}");
    }
    assert_warns(&format!("x {{\n{}\n}}", shares.replace(['[', ']', ','], "")), "may come first");
    // Here it is column a that happens to add up to 1.
    assert_warns(".5 -.5 .5 .5 0 0 1\n.5 .5 -.5 .5 1 0 1", "");
    assert_warns(".5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5", "");
}

#[test]
fn two_tables_are_two_entries() {
    let bare = |table: &str| -> String {
        table.lines().map(|row| format!("{}\n", row.rsplit_once(',').unwrap().0)).collect()
    };
    let label = |name, table: &str| -> String {
        table.lines().map(|row| format!("{name},{row}\n")).collect()
    };
    let numbered = |table: &str| -> String {
        (1..).zip(table.lines()).map(|(n, row)| format!("{n},{row}\n")).collect()
    };
    let keyed = |table: &str| -> String {
        let cells = table.lines().flat_map(|row| "abcdef".chars().zip(row.split(',')));
        cells.map(|(letter, value)| format!("{letter} = {value}\n")).collect()
    };
    let (header, named, unnamed) = ("a,b,c,d,e,f,p\n", ["Fern", "Tree"], ["1", "2"]);
    for (text, names) in [
        (format!("# Fern\n{FERN}\n# Tree\n{TREE}"), named),
        (format!("// Fern\n{FERN}// Tree\n{TREE}"), named),
        (format!("Fern:\n{FERN}Tree:\n{TREE}").replace(',', " "), named),
        (format!("Fern\n{header}{FERN}Tree\n{header}{TREE}"), named),
        (format!("Fern\n4\n{FERN}Tree\n3\n{TREE}"), named),
        (format!("# Fern\n{}\n# Tree\n{}", bare(FERN), bare(TREE)), named),
        (format!("Fern\n{}\nTree\n{}", numbered(FERN), numbered(TREE)), named),
        (format!("system,{header}{}{}", label("Fern", FERN), label("Tree", TREE)), named),
        (format!("Fern = [\n{FERN}];\nTree = [\n{TREE}];"), named),
        (format!("Fern\n{}\nTree\n{}", keyed(&bare(FERN)), keyed(&bare(TREE))), named),
        (format!("id,{header}{}{}", label("1", FERN), label("2", TREE)), unnamed),
        (format!("{FERN}\n{TREE}"), unnamed),
        (format!("{FERN},,,,,,\n{TREE}"), unnamed),
        (format!("{header}{FERN}{header}{TREE}"), unnamed),
        (format!("{FERN}{header}{TREE}"), unnamed),
        (format!("{FERN}\n{}", bare(TREE)), unnamed),
    ] {
        let entries = parse(&text).unwrap_or_else(|error| panic!("{error} in:\n{text}"));
        let found: Vec<_> = entries.iter().map(|entry| entry.name.as_deref()).collect();
        assert_eq!(found, names.map(Some), "{text}");
        for (entry, table) in entries.iter().zip([FERN, TREE]) {
            let maps = entry.system.as_ref().unwrap().maps();
            assert_eq!(maps.iter().map(|m| m.coefficients()).collect::<Vec<_>>(), read(table).0);
        }
    }
    assert_warns(&format!("{}\n{}", bare(FERN), bare(TREE)), "another system may start");
    assert_warns(&format!("{FERN}{TREE}"), "another system may start");
    // Weights that add up only over the whole make it one system.
    assert_is_fern(&FERN.replace("\n0.2,", "\n\n# Leaflets\n0.2,"), "");
    assert_warns(&bare(FERN).replace('\n', "\n\n"), "");
}

#[test]
fn counts_and_remarks_are_passed_over() {
    assert_is_fern(&format!("4\n{FERN}"), "");
    assert_is_fern(&format!("Fern\n4 # maps\na,b,c,d,e,f,p\n{FERN}"), "");
    assert_is_fern(&format!("fern {{\n4\n{FERN}}}"), "");
    for remark in ["my fern\n", "after Barnsley, 1988\n", "4 maps\n", "a fern "] {
        assert_is_fern(&format!("fern {{ {remark}{FERN}}}"), "passed over");
    }
}

#[test]
fn roots_are_read() {
    let (two, three) = (2f64.sqrt(), 3f64.sqrt());
    for (cell, value) in [
        ("-√3/6", -three / 6.0),
        ("−sqrt(3)/6", -three / 6.0),
        ("1/√2", 1.0 / two),
        ("2√3", 2.0 * three),
        ("1/(2*Math.sqrt(3))", 0.5 / three),
        ("Sqrt[3]/2", three / 2.0),
        ("(1+sqrt(5))/2", 1.618_033_988_749_895),
    ] {
        for text in [
            format!("a,b,c,d,e,f\n.5,0,0,.5,{cell},0"),
            format!(".5 0 0 .5 {cell} 0"),
            format!("x {{ .5 0 0 .5 {cell} 0 }}"),
            format!("m = {{{{.5, 0, 0, .5, {cell}, 0}}, {{.5, 0, 0, .5, 0, 0}}}}"),
        ] {
            assert_close(&read(&text).0[0], &[0.5, 0.0, 0.0, 0.5, value, 0.0], &text);
        }
        assert_eq!(ifs_core::parse_number(cell), None);
    }
}

#[test]
fn scales_and_angles_become_coefficients() {
    let root = 3f64.sqrt();
    for (text, warning) in [
        ("r\ts\ttheta\tphi\te\tf\n.5\t.4\t30\t60\t1\t2", "taken as degrees"),
        ("% r s theta phi e f\n.5 .4 30 60 1 2", "taken as degrees"),
        ("# r s theta phi e f\n.5,.4,30,60,1,2", "taken as degrees"),
        (
            "# r, s, theta, phi, e, f\nm = [[.5, .4, 30, 60, 1, 2],\n[.5, .5, 0, 0, 0, 0]]",
            "taken as degrees",
        ),
        ("r s θ φ e f\n.5 .4 30° 60° 1 2", ""),
        ("h,k,φ (deg),θ (deg),s,r,p\n1,2,60,30,.4,.5,1", ""),
        ("r s theta [rad] phi [rad] e f\n.5 .4 0.5235987756 1.0471975512 1 2", ""),
        ("# in radians\nr;s;theta;phi;e;f\n0,5;0,4;0,5235987756;1,0471975512;1;2", ""),
        ("r,s,theta,phi,e,f\n.5,.4,π/6,pi/3,1,2", ""),
    ] {
        assert_close(&read(text).0[0], &[root / 4.0, -root / 5.0, 0.25, 0.2, 1.0, 2.0], text);
        assert_warns(text, warning);
    }
    assert_close(&read("scale,angle,tx,ty\n.5,90,1,2").0[0], &[0.0, -0.5, 0.5, 0.0, 1.0, 2.0], "");
}

#[test]
fn blocks_and_separate_matrices_are_read() {
    for (text, warning) in [
        (".5 -.25 0\n.125 .4 1.5\n.75\n.25 0 2\n0 .5 -1\n.25", "`a b e / c d f / p`"),
        (
            "2\n3\n.5 -.25 0\n.125 .4 1.5\n0 0 1\n1\n.25 0 2\n0 .5 -1\n0 0 1",
            "`p / a b e / c d f / 0 0 1`",
        ),
        ("p = 3\n.5 -.25 .125 .4 0 1.5\np = 1\n.25 0 0 .5 2 -1", "`p / a b c d e f`"),
        (".5 -.25 .125 .4\n0 1.5 .75\n\n.25 0 0 .5\n2 -1 .25", "`a b c d / e f p`"),
        (
            "Map 1\nmatrix: .5 -.25\n.125 .4\nshift: 0 1.5\np = 3\nMap 2\nmatrix: .25 0\n0 .5\nshift: 2 -1\np = 1",
            "`a b / c d / e f / p`",
        ),
        (
            "Map 1:\na = .5, b = -.25, e = 0\nc = .125, d = .4, f = 1.5\np = 3\nMap 2:\na = .25, b = 0, e = 2\nc = 0, d = .5, f = -1\np = 1",
            "",
        ),
        (
            "L = {.5 -.25 .125 .4,\n .25 0 0 .5};\nB = {0 1.5, 2 -1};\nprob = {.75 .25};",
            "row by row",
        ),
        (
            "p = [3 1]; % odds\nA1 = [.5 -.25; .125 .4]; b1 = [0; 1.5];\nA2 = [.25 0; 0 .5]; b2 = [2; -1];\nx = [0; 0];",
            "row by row",
        ),
        (
            "import numpy as np\nA = np.array([[[.5, -.25], [.125, .4]],\n [[.25, 0], [0, .5]]])\nt = np.array([[0, 1.5], [2, -1]])\nweights = [.75, .25]\nn = 1000",
            "row by row",
        ),
        (
            "m = {{{.5, -.25, 0}, {.125, .4, 1.5}}, {{.25, 0, 2}, {0, .5, -1}}};\np = {3/4, 1/4};",
            "`a b e / c d f`",
        ),
        (
            "double a[2] = {.5, .25};\ndouble b[2] = {-.25, 0};\nc = {.125, 0};\nd = {.4, .5};\ne = {0, 2};\nf = {1.5, -1};\np = {3, 1};",
            "",
        ),
        ("F = [.5 -.25 .125 .4 0 1.5\n.25 0 0 .5 2 -1];\np = [.75 .25];", "one system"),
    ] {
        assert_reads(text, [0.75, 0.25]);
        assert_warns(text, warning);
    }
    let sas = "L = {0 0 0 0.18,\n 0.83 0.03 -0.03 0.86,\n 0.2 -0.25 0.21 0.23,\n -0.15 0.27 0.25 0.26};\n\
               B = {0 0, 0 1.5, 0 1.5, 0 0.45};\nprob = {0.02 0.84 0.07 0.07};";
    assert_is_fern(sas, "row by row");
    assert_is_fern(
        &sas.replace("0 0, 0 1.5, 0 1.5, 0 0.45", "0 0 0 0, 0 1.5 1.5 0.45"),
        "row by row",
    );
}

#[test]
fn what_is_ambiguous_is_refused_with_its_cause() {
    for (text, expected) in [
        ("r,s,theta,phi,e,f\n.5,.5,1.57,1.57,0,0", "may be radians"),
        ("r,theta,e,f,shear\n.5,30,0,0,.2", "column 5 is not"),
        ("r,theta,e,f,mirror\n.5,30,0,0,yes", "column 5 is not"),
        ("a,b,c,d,e,f\n1/2√3,0,0,.5,0,0", "`1/2√3` is not a number"),
        ("x { O.5 0 0 .5 0 0 1\n.5 0 0 .5 1 0 1 }", "`O.5` is not a number"),
        ("x { (3D)\n1 2 3 4 5 6 7 }", "3D"),
        ("A = [.5 0 0 .5; .5 0 0 .5]\nb = [0 0; 1 0]\np = [.2 .3 .5]", "`p` (1 × 3)"),
        ("A = [1 0 0 1; 1 0 0 1] / 2\nb = [0 0; 1 0]", "`A` is calculated"),
        ("A1 <- matrix(c(.5, .1, 0, .5), 2)\nb1 <- c(0, 0)", "line 1: "),
        ("0 0\n1 0\n1 1\n0 1\n2 2\n3 3", "a row of 2 numbers"),
        ("scale .5 .5\nturn 0 0\nshift 0 0\n\nscale .5 .5\nturn 0 0\nshift 1 0", "line 1: "),
    ] {
        let error = only(text).expect_err(text);
        assert!(error.contains(expected), "{error} for:\n{text}");
    }
}

proptest::proptest! {
    #[test]
    fn any_text_gives_entries_or_a_problem_at_one_of_its_lines(
        text in r"(\.5 0 0 \.5 1 0 |\.5 |1|2\n|\n|[\[\]{}(),;=#√π-]|a b c d e f\n|r θ e f\n|A1 = |p = |x ){0,40}"
    ) {
        match parse(&text) {
            Ok(entries) => assert!(!entries.is_empty()),
            Err(problem) => assert!((1..=text.lines().count() + 1).contains(&problem.line)),
        }
    }
}

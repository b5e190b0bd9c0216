use lsystem_core::{Figure, Growth, Problem, System, Textbook, fractint};

use crate::figures::{segments, system_of};

fn textbook(axiom: &str, rules: &[&str]) -> Result<System, Problem> {
    let mut textbook = Textbook::new(axiom, 60.0);
    rules.iter().try_for_each(|rule| textbook.add_line(rule))?;
    textbook.finish()
}

fn points(system: &System) -> Vec<kurbo::Point> {
    let figure = Figure::new(system, Growth::of(system, 3.0)).unwrap().in_steps();
    segments(&figure).iter().map(|segment| segment.ends[1].point).collect()
}

#[test]
fn textbooks_write_one_system_in_many_ways() {
    let expected = points(&system_of("Angle 6\nAxiom F\nF=F+F--F+F"));
    for rule in [
        "F → F+F−−F+F",
        "F->F + F – – F + F",
        "F=F+F--F+F",
        "F (1/2) => F+F--F+F",
        "F ::= F+F--F+Fε (2)",
        "F -> (0.33) F+F--F+F",
        "F=F+F--F+F:0.5",
        "(F → F+F−−F+F)",
        "p1: F → F+F--F+F",
    ] {
        assert_eq!(points(&textbook("F", &[rule]).unwrap()), expected, "{rule}");
    }
    for (axiom, rules) in [
        ("A", &["A → A+B--A+B", "B → A+A--A+A"][..]),
        ("Fl", &["Fl → Fl+Fr--Fl+Fr", "Fr → Fl+Fl--Fl+Fl"]),
    ] {
        assert_eq!(points(&textbook(axiom, rules).unwrap()), expected, "{axiom}");
    }
    let dust = textbook("F", &["F → FfF", "f → fff"]).unwrap();
    assert_eq!(points(&dust), points(&system_of("Axiom F\nF=FGF\nG=GGG")));
}

#[test]
fn alternatives_are_chosen_by_their_weights_and_the_seed() {
    let system = textbook(&"X".repeat(4000), &["X → F (3)", "X (1) → f"]).unwrap();
    let count = |seed| {
        let mut growth = Growth::of(&system, 1.0);
        growth.seed = seed;
        Figure::new(&system, growth).unwrap().segment_count()
    };
    assert!((0..20).all(|seed| (2850.0..3150.0).contains(&count(seed))));
    assert!(count(1) == count(1) && count(1) != count(2));
}

#[test]
fn a_mistake_in_a_rule_is_pointed_at() {
    for (rule, from, saying) in [
        ("F → F[+F[−F]", "[+F[−F]", "never closed"),
        ("F → F]F", "]F", "no `[`"),
        ("F → F(2)F", "(2)F", "parameters"),
        ("F → F&F", "&F", "three dimensions"),
        ("F → F (0)", "(0)", "above 0"),
        ("F → F@F", "@F", "needs a number"),
        ("A < F → F", "A < F → F", "context"),
        ("FF+F", "FF+F", "no arrow"),
    ] {
        let problem = textbook("F", &[rule]).unwrap_err();
        assert!(problem.message.contains(saying) && &rule[problem.offset..] == from, "{problem:?}");
    }
}

#[test]
fn one_bad_entry_does_not_spoil_its_file() {
    let text = "Some words.\r\ncomment { a=b }\r\n{ more words }\r\n\
        open {\r\n Axiom F\r\n\
        brackets { ; }\r\n Angle 4\r\n Axiom F\r\n F=F[+F\r\n}\r\n\
        angle {\r\n Axiom F+F }\r\n\
        order {\r\n Axiom F\r\n +=F }\r\n\
        good\r\n{\r\n ANGLE=6.5;\r\n axiom f\r\n F = F + F [ -\r\n f=F] oops\r\n}";
    let outcomes: Vec<_> =
        fractint::entries(text).map(|entry| (entry.name, entry.read())).collect();
    let [bad @ .., ("good", Ok((system, warnings)))] = &outcomes[..] else {
        panic!("{outcomes:?}")
    };
    assert_eq!(points(system), points(&system_of("Angle 6\nAxiom F\nF=F+F[-F]")));
    assert_eq!([0, 1].map(|index| &text[warnings[index].offset..][..3]), [".5;", " oo"]);

    let places: Vec<_> =
        bad.iter().map(|(_, outcome)| &text[outcome.as_ref().unwrap_err().offset..][..3]).collect();
    assert_eq!(places, ["ope", "[+F", "ang", "+=F"]);
}

#[test]
fn a_system_that_is_spelt_out_reads_back_the_same() {
    let from_a_file = system_of("Angle 8\nAxiom c3FX\nF=\nX=-FX++@q2G[FY|F]!-\nY=+FX--FY+Z");
    for system in System::preset_names().filter_map(System::preset).chain([from_a_file]) {
        let (axiom, rules) = system.to_textbook().unwrap();
        let mut textbook = Textbook::new(&axiom, system.angle());
        textbook.draw_with("F");
        rules.iter().for_each(|rule| textbook.add_line(rule).unwrap());
        let [one, other] = [&system, &textbook.finish().unwrap()].map(points);
        let lengths = |points: Vec<kurbo::Point>| {
            points
                .into_iter()
                .map(|point| (point.to_vec2().length() * 1e6).round())
                .collect::<Vec<_>>()
        };
        assert_eq!(lengths(one), lengths(other), "{rules:?}");
    }
    assert_eq!(system_of("Axiom D").to_textbook(), None);
}

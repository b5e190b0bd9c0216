//! `--data`, and variables that hold words.

use std::path::Path;

use scene::frame::Element;
use scene::{Overrides, Scene, Source, Table};

use crate::support::Folder;

const CARD: &str = "size: 120x40\nvars: {first_name: {text: you}, price: 1}\n\
    layers: [{type: text, name: line, template: '{first_name}: {price}'}]\n";

fn said_for(table: &[u8]) -> Vec<String> {
    let source = Source::new("card", CARD);
    let rows = Table::of_bytes(Path::new("t.csv"), table, &source, "")
        .unwrap_or_else(|why| panic!("{why}"))
        .rows;
    let said = |row: &scene::Row| match &Scene::load(&source, &row.overrides(&Overrides::default()))
        .unwrap()
        .frame(0.0)
        .items[0]
        .element
    {
        Element::Text(text) => text.words.to_string(),
        _ => panic!(),
    };
    rows.iter().map(said).collect()
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    let unicode = "first_name\tprice\r\nJürgen Müller\t2,5\r\n007\t007\r\n";
    let utf16: Vec<_> =
        [0xfeff].into_iter().chain(unicode.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for table in [
        "first_name,price\nJürgen Müller,2.5\n007,7".as_bytes(),
        "\u{feff}First Name;PRICE\r\nJürgen Müller;2,5\r\n;\r\n\r\n007;007\r\n".as_bytes(),
        b"sep=;\nfirst_name;price;\nJ\xfcrgen M\xfcller;2,50;\n007;7;\n",
        "Guests, v1.2,,\n\n\"first-name\", vars.price ,street\n\"Jürgen Müller\",\"2,5\",x\n007,7"
            .as_bytes(),
        "first_name,price\rJürgen Müller,2.5\r007,7\r".as_bytes(),
        &utf16,
    ] {
        assert_eq!(
            said_for(table),
            ["Jürgen Müller: 2.5", "007: 7"],
            "{}",
            String::from_utf8_lossy(table)
        );
    }
}

#[test]
fn words_stay_words() {
    let table =
        "first_name\n{price} #1\n\"two\nlines\"\nSmith, Anna\n\"'t \"\"Hof\"\"\"\n[a]: \\n\n1 + 1";
    let words = ["{price} #1", "two\nlines", "Smith, Anna", "'t \"Hof\"", "[a]: \\n", "1 + 1"];
    assert_eq!(said_for(table.as_bytes()), words.map(|own| format!("{own}: 1")));
}

#[test]
fn each_row_is_what_set_would_make_and_stays_in_its_folder() {
    let folder = Folder::with_scene(CARD);
    folder.write("t.csv", "first_name,line.color\nBo,red\n../../Al,#00ff00\nNUL,\n50%d,blue");
    folder.run("render scene.yaml --data t.csv -o cards/{First_Name}.png").succeeds();
    assert_eq!(
        folder.listing("cards"),
        [".fernfall-rows", "50_d.png", "Bo.png", "_.._Al.png", "_NUL.png"]
    );
    folder
        .run("render scene.yaml --set vars.first_name=Bo --set line.color=red -o bo.png")
        .succeeds();
    assert!(folder.read("bo.png") == folder.read("cards/Bo.png"));
}

#[test]
fn nothing_is_drawn_if_any_row_is_wrong() {
    let folder = Folder::with_scene(CARD);
    for (table, output, words) in [
        ("first_name,price\n\"A\nB\",1\n\nC,cheap", "{row}", "line 5 of `t.csv`"),
        ("frist_name,price\nA,1", "{row}", "did you mean `first_name`"),
        ("first_name\nAnna\nBo\nANNA", "{first_name}", "lines 2 and 4"),
        ("first_name\nA\nB", "card", "lines 2 and 3"),
        ("first_name\nA", "{frist_name}", "no column has that heading"),
        ("first_name,price\nA,1\nSmith, B,2", "{row}", "3 cells"),
        ("first_name,price\n\"A,1\nB,2", "{row}", "never closed"),
        ("first_name,price", "{row}", "rows below its headings"),
    ] {
        folder.write("t.csv", table);
        folder
            .run(&format!("render scene.yaml --data t.csv -o cards/{output}.png"))
            .fails(1, words);
        assert_eq!(folder.listing("cards"), [""; 0]);
    }
    folder.write("t.csv", "first_name,price,street\nA,1/0,x");
    folder
        .run("check scene.yaml --data t.csv")
        .fails(1, "line 2")
        .fails(1, "`street` matches nothing");
}

#[test]
fn no_row_replaces_what_another_reads() {
    let folder =
        Folder::with_scene("{size: 9x9, layers: [{type: image, name: photo, file: a.png}]}");
    let picture =
        std::fs::read(crate::support::project("tests/faults/scenes/one-pixel.png")).unwrap();
    ["a.png", "b.png"].into_iter().for_each(|name| folder.write(name, &picture));
    folder.write("t.csv", "to,photo.file\nb,a.png\nc,b.png");
    folder.run("render scene.yaml --data t.csv -o {to}.png").fails(1, "will not be replaced");
    assert!(folder.read("b.png") == picture);
}

#[test]
fn resuming_keeps_only_what_would_come_out_the_same() {
    let folder = Folder::with_scene(CARD);
    let render = |table: &str, options: &str| {
        folder.write("t.csv", table);
        folder
            .run(&format!("render scene.yaml --data t.csv -o cards/{{row}}.png {options}"))
            .succeeds()
            .stderr
    };
    render("first_name\nA\nB\nC\nD", "");
    folder.write("cards/1.png", "damaged");
    std::fs::remove_file(folder.path("cards/2.png")).unwrap();
    assert!(render("first_name\nA\nB\nX\nD", "--resume").contains("4 outputs (1 kept)"));
    assert!(render("first_name\nA\nB\nX\nD", "--resume").contains("(4 kept)"));
    assert!(!render("first_name\nA\nB\nX\nD", "--resume --dpi 300").contains("kept"));
}

//! The things to start from, by what one wants to make.

use super::figures::{COLLECTIONS, collection_tiles};
use crate::home::Examples;
use crate::messages::{Action, Choices, Chooser, Command, Item, Sample, Start, Tile};
use crate::phrases::title;
use crate::shelf::Shelf;
use crate::starts::{CANVASES, stem_of};

/// Each heading, and the words by which the names of its examples are known.
const GROUPS: [(&str, &[&str]); 5] = [
    ("A greeting card", &["card", "snow", "christmas", "blizzard", "camera", "name"]),
    (ANY_OTHER, &[]),
    ("A flame", &["flame"]),
    ("A plant or a curve", &["oak", "hilbert", "koch"]),
    ("A lesson", &["lesson", "anatomy", "knobs", "steps", "game", "to-square"]),
];
const ANY_OTHER: &str = "A fractal of your own";

fn group_of(name: &str) -> &'static str {
    let own = GROUPS.iter().find(|(_, words)| words.iter().any(|word| name.contains(word)));
    own.map_or(ANY_OTHER, |(group, _)| group)
}

fn tile(group: &str, label: impl Into<String>, start: Start) -> Tile {
    Tile {
        sample: Some(Sample::Start { start: start.clone() }),
        ..Tile::new(group, label, Action::Open { start })
    }
}

pub(super) fn gallery(examples: &Examples, earlier: &[String], shelf: &Shelf) -> Choices {
    let own = earlier
        .iter()
        .rev()
        .map(|file| tile("Your scenes", stem_of(file), Start::Earlier { file: file.clone() }));
    let mut tiles: Vec<_> = own.collect();
    let blank = |(label, size)| {
        Tile::new("A blank canvas", label, Action::Open { start: Start::Blank { size } })
    };
    tiles.extend(CANVASES.map(blank));
    for (group, _) in GROUPS {
        for example in examples.scenes.iter().filter(|example| group_of(example.name) == group) {
            let summary =
                example.text.lines().next().unwrap_or_default().trim_start_matches(['#', ' ']);
            tiles.push(
                tile(group, title(example.name), Start::Example { name: example.name.into() })
                    .saying(summary.replace('`', "")),
            );
        }
    }
    tiles.extend(collection_tiles(COLLECTIONS, None, shelf));
    let may_delete = shelf.home.is_the_studios() && !earlier.is_empty();
    Choices {
        title: "What would you like to make?".into(),
        tiles,
        accepts: Some(""),
        buttons: Vec::from_iter(
            may_delete.then(|| Item::new("Delete a scene…", Chooser::Discarding)),
        ),
    }
}

pub(super) fn discarding(scenes: &[String]) -> Choices {
    let deleting = |file: &String| Tile {
        command: Some(Command::Confirm {
            question: format!("Delete “{}” and its files? That cannot be undone.", stem_of(file)),
            action: Action::Discard { file: file.clone() },
        }),
        ..tile("", stem_of(file), Start::Earlier { file: file.clone() })
    };
    Choices {
        title: "Which scene is to be deleted?".into(),
        tiles: scenes.iter().rev().map(deleting).collect(),
        ..Choices::default()
    }
}

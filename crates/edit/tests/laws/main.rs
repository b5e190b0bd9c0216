//! The laws on the crate's front page, as seeded properties of every shipped scene in every
//! spelling, of every preset, and of the entries of files.

mod cases;
mod faults;
mod landing;
mod mending;
mod picture;
mod spelling;

use cases::{Case, check_all};

const LAWS: [fn(&mut Case); 3] = [landing::holds, spelling::holds, mending::holds];

#[test]
fn an_edit_lands_where_it_began() {
    check_all(cases::own(), &[landing::holds]);
}

#[test]
fn changing_how_something_is_written_never_changes_the_picture() {
    check_all(cases::own(), &[spelling::holds]);
}

#[test]
fn there_is_always_a_way_on() {
    check_all(cases::own(), &[mending::holds]);
}

#[test]
#[ignore = "needs a folder of other people's files, named by FERNFALL_INPUTS"]
fn the_laws_hold_for_every_entry_in_a_folder() {
    let folder = std::env::var_os("FERNFALL_INPUTS").expect("FERNFALL_INPUTS names a folder");
    let entries = cases::entries_in(folder.as_ref());
    println!("{} entries load", entries.len());
    check_all(entries, &LAWS);
}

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
fn the_laws_hold_for_every_shipped_scene_in_any_spelling() {
    check_all(cases::shipped_scenes(), &LAWS);
}

#[test]
fn the_laws_hold_for_every_preset_and_for_entries_of_every_kind_of_file() {
    check_all(cases::figures(), &LAWS);
}

#[test]
fn the_laws_hold_in_each_shot_of_a_film() {
    check_all(cases::shots(), &LAWS);
}

#[test]
#[ignore = "needs a folder of other people's files, named by FERNFALL_INPUTS"]
fn the_laws_hold_for_every_entry_in_a_folder() {
    let folder = std::env::var_os("FERNFALL_INPUTS").expect("FERNFALL_INPUTS names a folder");
    let entries = cases::entries_in(folder.as_ref());
    println!("{} entries load", entries.len());
    check_all(entries, &LAWS);
}

//! `scene`'s enums may grow, so every `match` on one from here must have a wildcard arm.
//!
//! No such arm ever runs. The crates pin one another's versions, and the test
//! `structure::every_match_on_a_frame_names_every_variant` fails if a variant is left to it.

/// The body of a wildcard arm.
#[track_caller]
pub(crate) fn no_other_variant() -> ! {
    unreachable!("`scene` and `render` are released together")
}

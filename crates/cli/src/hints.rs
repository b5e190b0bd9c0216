//! The library's advice, in terms of this program's flags.

use render::Remedy;
use scene::Diagnostic;

/// What someone at the command line should do about a diagnostic.
pub(crate) fn of(diagnostic: &Diagnostic) -> &str {
    match diagnostic.tag::<Remedy>() {
        Some(Remedy::GiveFrameRate) => "give one, such as `--fps 25`",
        Some(Remedy::NameFrameFolder) => {
            "name the folder that `fernfall render SCENE -o FOLDER/` filled"
        }
        Some(Remedy::ResumeSequence) => {
            "render the scene into the folder again with `--resume`, which redoes only what is \
             wrong"
        }
        Some(Remedy::SampleMore) => {
            "use `--quality high`, or give the layer more, as in `samples: 1e9`"
        }
        Some(Remedy::ChooseWhatToLose) => {
            "`--fps` and `--size` keep what they set; a shorter scene loses less"
        }
        Some(Remedy::RedrawFrame) => "render it again with `--resume`",
        Some(Remedy::ShrinkClip) => {
            "make the picture smaller with `--size`, lower `--fps`, or shorten the scene"
        }
        // The library's own words hold here too, though they name no flag.
        _ => &diagnostic.hint,
    }
}

//! Where lines may break, against what the rules of each script say.

fn words(text: &str) -> Vec<&str> {
    let ends = extras::line_breaks(text).unwrap();
    [0].iter().chain(&ends).zip(&ends).map(|(&start, &end)| &text[start..end]).collect()
}

#[test]
fn japanese_breaks_between_characters_but_not_before_a_full_stop() {
    assert_eq!(words("「新年」です。"), ["「新", "年」", "で", "す。"]);
}

#[test]
fn thai_breaks_between_words_that_have_no_spaces() {
    assert_eq!(words("ขอให้มีความสุข"), ["ขอ", "ให้", "มี", "ความ", "สุข"]);
}

#[test]
fn arabic_and_french_break_only_after_spaces_that_allow_it() {
    assert_eq!(words("كل عام وأنتم"), ["كل ", "عام ", "وأنتم"]);
    assert_eq!(words("Joyeux Noël !"), ["Joyeux ", "Noël !"]);
}

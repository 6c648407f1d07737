//! OCaml's notation for turning alerts on and off, such as `-all+deprecated`.

/// Each step of a setting: a category, or none for all, and whether it is turned on. `++` and `--`
/// only say what OCaml makes an error, and are passed over like `-warn-error`.
pub(super) fn steps(setting: &str) -> impl Iterator<Item = (Option<&str>, bool)> {
    let is_sign = |it: char| matches!(it, '+' | '-' | '@');
    let mut rest = setting.trim();
    let signed_words = std::iter::from_fn(move || {
        let (sign, after) = rest.split_at(rest.find(|it| !is_sign(it))?);
        let (word, after) = after.split_at(after.find(is_sign).unwrap_or(after.len()));
        rest = after;
        Some((sign, word.trim()))
    });
    signed_words
        .filter(|(sign, _)| sign.len() == 1)
        .map(|(sign, word)| (Some(word).filter(|&it| it != "all"), sign != "-"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_setting_is_signs_and_categories() {
        let found: Vec<_> = steps("-all+unsafe++fatal--mild@é+").collect();
        assert_eq!(found, [(None, false), (Some("unsafe"), true), (Some("é"), true)]);
        assert_eq!(steps("deprecated").count() + steps("").count(), 0);
    }
}

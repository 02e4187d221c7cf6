//! Pieces that the readers' messages share.

/// The most characters of a name or a word that a message repeats.
const LONGEST_QUOTE: usize = 60;

/// The text in quotes, cut short if it is long, and without the control characters that a terminal would obey.
pub(super) fn quoted(text: &str) -> String {
    let mut characters = text
        .chars()
        .map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
    let shown: String = characters.by_ref().take(LONGEST_QUOTE).collect();
    format!("\"{shown}{}\"", if characters.next().is_some() { "..." } else { "" })
}

/// ` Did you mean "name"?` for the known name that is nearest to a mistyped one, if any is near.
pub(super) fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let length = typed.chars().count();
    if length > LONGEST_QUOTE {
        return None;
    }
    let allowed = ((length + 1) / 3).min(3);
    let typed = typed.to_lowercase();
    let (distance, name) = known
        .into_iter()
        .filter(|name| name.chars().count().abs_diff(length) <= allowed)
        .map(|name| (strsim::osa_distance(&typed, &name.to_lowercase()), name))
        .min_by_key(|&(distance, _)| distance)?;
    (distance <= allowed).then(|| format!(" Did you mean {}?", quoted(name)))
}

/// "1 row" or "2 rows".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_name_is_suggested() {
        let known = ["stock", "bond", "x"];
        assert_eq!(suggestion("stok", known).unwrap(), " Did you mean \"stock\"?");
        assert_eq!(suggestion("BOND", known).unwrap(), " Did you mean \"bond\"?");
        assert_eq!(suggestion("gold", known), None);
        assert_eq!(suggestion("y", known), None);
    }

    #[test]
    fn a_quote_holds_no_control_character() {
        assert_eq!(quoted("\u{1b}[32m"), "\"\u{FFFD}[32m\"");
    }

    #[test]
    fn a_long_quote_is_cut_between_characters() {
        assert_eq!(quoted(&"é".repeat(99)), format!("\"{}...\"", "é".repeat(60)));
    }
}

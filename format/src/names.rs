//! What a name may be, and the names that a group's presentation adds.

/// What follows the stem in the name of an inverse.
pub const INVERSE: &str = "__inv";

/// The length in bytes of the variable name that starts `text`, or 0.
///
/// A name is a letter or `_`, then those, digits and `'`, then indices such as `(1)` or `[1,2]`.
pub fn name_length(text: &str) -> usize {
    // Fixed ranges, so that a newer Unicode changes nothing, and no letter is invisible.
    let starts = |c: char| {
        matches!(c, 'A'..='Z' | 'a'..='z' | '_' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ſ')
            || matches!(c, '\u{391}'..='\u{3f5}' | '\u{410}'..='\u{44f}' | '\u{210a}'..='\u{2113}')
            || matches!(c, '\u{2119}'..='\u{211d}' | '\u{1d400}'..='\u{1d7cb}')
    };
    if !text.starts_with(starts) {
        return 0;
    }
    let mut rest =
        text.trim_start_matches(|c| starts(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\''));
    while let Some(after) = index(rest, '(', ')').or_else(|| index(rest, '[', ']')) {
        rest = after;
    }
    text.len() - rest.len()
}

fn index(text: &str, open: char, close: char) -> Option<&str> {
    let inside = text
        .strip_prefix(open)
        .filter(|inside| inside.starts_with(|c: char| c.is_ascii_digit()))?;
    inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',').strip_prefix(close)
}

/// A name and its indices, such as `u` and `[1,2]`.
pub fn stem_and_indices(name: &str) -> (&str, &str) {
    name.split_at(name.find(['[', '(']).unwrap_or(name.len()))
}

/// A name allows nothing after an index, so the mark goes before it.
pub fn marked(name: &str, mark: &str) -> String {
    let (stem, indices) = stem_and_indices(name);
    [stem, mark, indices].concat()
}

/// The generator of a module of cosets. Its name stands in no other, and no other stands in it.
pub fn coset_name(taken: &[&str]) -> String {
    let is_free =
        |name: &&str| !taken.iter().any(|other| other.contains(name) || name.contains(other));
    let longest = taken.iter().map(|name| name.len()).max().unwrap_or(0);
    let short = ["H", "K", "U", "coset"].into_iter().find(is_free);
    short.map_or_else(|| format!("H{}", "_".repeat(longest)), String::from)
}

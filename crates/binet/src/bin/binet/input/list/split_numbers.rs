//! Finds numbers such as `1,050` or `1 500` that were split into items, perhaps by mistake.

use super::cells::{self, first_of_thousands, is_plain, offset};

/// Looks for a number that was wrongly split at a comma when the list `text` was split into
/// `items`, and returns the item before the first such comma.
///
/// A comma directly between two numbers is suspect if the second has a leading zero, as in `1,050`,
/// or if the list also uses semicolons or tabs as separators, as in `1;2;1,5`.
/// `has_other_separators` says that the list is already known to use another separator.
pub(super) fn comma_in_a_number<'a>(
    text: &'a str,
    items: &[&'a str],
    has_other_separators: bool,
) -> Option<&'a str> {
    let gap = |pair: &[&str]| &text[offset(text, pair[0]) + pair[0].len()..offset(text, pair[1])];
    let has_other_separators = has_other_separators
        || items.windows(2).any(|pair| {
            let gap = gap(pair);
            gap.contains(';') || gap.contains('\t') && !gap.contains([',', '\n'])
        });
    let is_ambiguous = |pair: &&[&str]| {
        let has_leading_zero = matches!(pair[1].as_bytes(), [b'0', b'0'..=b'9', ..]);
        gap(pair) == ","
            && pair.iter().all(|item| is_plain(item))
            && !cells::has_sign(pair[1])
            && (has_leading_zero || has_other_separators)
    };
    items.windows(2).find(is_ambiguous).map(|pair| pair[0])
}

/// Returns the first word such as `1,500` in `rows`, the lines of a list, if the list's commas may
/// be thousands separators.
///
/// For that, every comma inside a word must be placed like a thousands separator. The list must
/// also have several words, as a column does, or its only word must have a point. The result is
/// `None` if a line before the last ends in a comma.
pub(super) fn thousands_by_commas<'a>(rows: &[&'a str]) -> Option<&'a str> {
    let is_wrapped = rows.iter().rev().skip(1).any(|row| row.ends_with(','));
    let words = || {
        rows.iter()
            .flat_map(|row| row.split_ascii_whitespace())
            .map(|word| word.trim_end_matches([',', ';']))
    };
    let with_commas = || words().filter(|word| word.contains(','));
    let first = with_commas().next()?;
    // A list that is only `1,500` is read as the two items 1 and 500.
    let is_pair = words().nth(1).is_none() && !first.contains('.');
    let is_grouped = with_commas().all(|word| first_of_thousands(word, ',').is_some());
    (is_grouped && !is_pair && !is_wrapped).then_some(first)
}

/// Returns the first of `rows`, the lines of a list, that may be one number with spaces as
/// thousands separators, such as `1 500` in a column of numbers.
///
/// A line such as `100 200`, whose parts all have three digits, is returned only if some line
/// before the last has a single item. `1 050` is never returned, because it is always read as one
/// item.
pub(super) fn thousands_by_spaces<'a>(rows: &[&'a str]) -> Option<&'a str> {
    let spaced = || {
        rows.iter()
            .map(|row| row.trim_end_matches([',', ';']))
            .filter(|row| row.contains(' '))
    };
    let is_column = rows.len() > 1 && spaced().all(|row| first_of_thousands(row, ' ').is_some());
    let has_lone_item = rows
        .iter()
        .rev()
        .skip(1)
        .any(|row| !row.is_empty() && !row.contains(' '));
    let is_ambiguous = |row: &&str| {
        first_of_thousands(row, ' ').is_some_and(|first| first.len() < 3 || has_lone_item)
            && !row.contains(" 0")
    };
    spaced().find(is_ambiguous).filter(|_| is_column)
}

/// Returns the first word such as `2,0` or `1,2E+15` in `rows`, the lines of a list, if the list's
/// commas may be decimal commas. For that, the list must have several words, and each word with a
/// comma must have one of those two forms.
pub(super) fn decimal_commas<'a>(rows: &[&'a str]) -> Option<&'a str> {
    let words = || rows.iter().flat_map(|row| row.split_ascii_whitespace());
    let with_commas = || words().filter(|word| word.contains(','));
    let is_decimal = |word: &str| {
        let (whole, places) = word
            .trim_end_matches(';')
            .split_once(',')
            .unwrap_or_default();
        let is_zero = !places.is_empty() && places.bytes().all(|byte| byte == b'0');
        is_plain(whole) && (is_zero || places.contains("E+") && !places.contains(','))
    };
    (with_commas().next()).filter(|_| words().nth(1).is_some() && with_commas().all(is_decimal))
}

//! Splits one line of a list. Commas and semicolons split the line into *cells*, and blanks split a
//! cell into *words*. So `1 2, 3 + 4` has two cells, and the words `1`, `2` and `3 + 4`.

use super::fault::{Fault, Refusal};
use crate::input::digit_file::text_lines::{self, SIGNS};
use binet::Expression;

const OPERATORS: [char; 12] = ['*', '×', '·', '⋅', '∙', '∗', '/', '÷', '∕', '⁄', '%', '^'];
const QUOTES: [char; 2] = ['"', '\''];

/// The no-break, thin and narrow no-break spaces, which typesetters and spreadsheets use as
/// thousands separators.
const GROUPING_SPACES: [char; 3] = ['\u{a0}', '\u{2009}', '\u{202f}'];

/// The words, separated by spaces, that programs write in place of a missing number.
const NO_VALUES: &str = "na n/a nan inf infinity indeterminate undefined null none true false err";

/// Returns the byte offset of `part` in `text`. `part` must be a slice of `text`.
pub(super) fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// Returns `line` without its `#` comment. A `#` inside an `@FILE` name does not start a comment.
/// Fails if the apparent comment is a spreadsheet's error, such as `#REF!`.
pub(super) fn without_comment(line: &str) -> Result<&str, Refusal<'_>> {
    let mut is_in_name = false;
    let Some(at) = line.find(|c: char| {
        is_in_name = c == '@' || is_in_name && !c.is_whitespace() && c != ',';
        c == '#' && !is_in_name
    }) else {
        return Ok(line);
    };
    let (before, comment) = line.split_at(at);
    match is_spreadsheet_error(before, &comment[1..]) {
        true => Err((comment, Fault::SpreadsheetError)),
        false => Ok(before),
    }
}

/// Whether a `#` in a line starts a spreadsheet's error, and not a comment. `before` and `after`
/// are the parts of the line on either side of the `#`. Such errors are codes like `#REF!`, `#N/A`
/// or the German `#NV`, and the `####` of a number that is too wide for its column.
fn is_spreadsheet_error(before: &str, after: &str) -> bool {
    let is_end = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"');
    let (word, rest) = after.split_at(after.find(is_end).unwrap_or(after.len()));
    let is_prose = rest.starts_with(' ') && rest.trim_start().starts_with(char::is_alphabetic);
    let capitals = word.chars().filter(|c| c.is_uppercase()).count();
    let is_code = word.ends_with(['!', '?']) || word.contains('/') || word.chars().count() <= 3;
    let is_too_wide = !word.is_empty()
        && word.bytes().all(|byte| byte == b'#')
        && (before.ends_with([',', ';', '\t', '"']) || rest.starts_with([',', ';', '\t']));
    !is_prose && (is_too_wide || is_code && capitals >= 2 && !word.contains(char::is_lowercase))
}

/// Splits `text` at each character that `is_separator` accepts, except inside parentheses or
/// quotes.
fn split(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let (mut depth, mut quote, mut starts_word) = (0i64, None, true);
    text.split(move |c: char| {
        match quote {
            Some(open) => quote = (c != open).then_some(open),
            None if starts_word && QUOTES.contains(&c) => quote = Some(c),
            None => depth += i64::from(c == '(') - i64::from(c == ')'),
        }
        starts_word = c.is_whitespace() || matches!(c, ',' | ';');
        quote.is_none() && depth <= 0 && is_separator(c)
    })
}

/// Splits `line` at the commas and semicolons that are outside parentheses and quotes. The
/// resulting cells are trimmed, and may be empty.
pub(super) fn cells(line: &str) -> impl Iterator<Item = &str> {
    split(line, |c| matches!(c, ',' | ';')).map(str::trim)
}

/// Splits `line` as a spreadsheet would, at commas, semicolons and tabs. Returns the parts that are
/// not empty, without their quotes.
pub(super) fn columns(line: &str) -> impl Iterator<Item = &str> {
    let parts = cells(line).flat_map(|cell| cell.split('\t'));
    (parts.map(|part| unquoted(part.trim()))).filter(|part| !part.is_empty())
}

/// Splits `line` at commas, semicolons and blanks, and returns the words that are not empty.
pub(super) fn all_words(line: &str) -> impl Iterator<Item = &str> {
    cells(line).flat_map(words).filter(|word| !is_empty(word))
}

pub(super) fn is_empty(cell: &str) -> bool {
    unquoted(cell).is_empty()
}

pub(super) fn unquoted(word: &str) -> &str {
    let within = |quote| word.strip_prefix(quote)?.strip_suffix(quote);
    QUOTES.into_iter().find_map(within).map_or(word, str::trim)
}

/// Returns `word`, one item of a list, without the quotes or the type that a program wrote around
/// it: `55` for `"55"`, `mpz(55)`, JavaScript's `55n` and Python 2's `55L`.
pub(super) fn bare(word: &str) -> &str {
    let typed = text_lines::opener(word).filter(|_| word.starts_with(char::is_alphabetic));
    let inside = match typed {
        Some((opening, closer)) => word[opening..].strip_suffix(closer).map(unquoted),
        None => word.strip_suffix(['n', 'L']),
    };
    let is_numeral = |text: &&str| is_plain(text) && !text.contains([',', ' ']);
    inside.filter(is_numeral).unwrap_or(unquoted(word))
}

/// Whether `word` can be an item of a list, because it parses as an expression. A word that is too
/// long for prose counts as an item without being parsed.
pub(super) fn is_number(word: &str) -> bool {
    word.len() > text_lines::MOST_BYTES || Expression::parse_integer(bare(word)).is_ok()
}

/// Whether `word` is what a program writes in place of a missing number, such as `NaN`, `-inf` or
/// `Err:502`.
pub(super) fn is_no_value(word: &str) -> bool {
    let name = word.split(':').next().unwrap_or(word);
    let name = name.trim_start_matches(SIGNS);
    NO_VALUES.split(' ').any(|no| no.eq_ignore_ascii_case(name))
}

/// Whether `item` is a number in scientific notation that a program may have rounded, such as
/// `1.2E+15`. Its exponent appends zeros, or it has more digits than an `f64` keeps. `1e6`, with
/// neither a point nor a `+`, is taken to be typed by a person.
pub(super) fn may_be_rounded(item: &str) -> bool {
    item.split_once(['e', 'E']).is_some_and(|(digits, power)| {
        let places = digits.split_once('.').map(|(_, places)| places.len());
        let exact = text_lines::MOST_DIGITS.min(places.unwrap_or(0) as u64);
        is_plain(digits)
            && (places.is_some() || power.starts_with('+'))
            && power.parse::<u64>().is_ok_and(|power| power > exact)
    })
}

/// Splits `cell`, the part of a list between two commas or semicolons, into words at its blanks. It
/// does not split around an operator, as in `2^64 - 1`, or at a no-break or thin space that
/// separates thousands.
pub(super) fn words(cell: &str) -> impl Iterator<Item = &str> {
    let mut runs = split(cell, char::is_whitespace)
        .filter(|run| !run.is_empty())
        .peekable();
    std::iter::from_fn(move || {
        let mut last = runs.next()?;
        let start = offset(cell, last);
        while let Some(next) = runs.next_if(|next| {
            let gap = &cell[offset(cell, last) + last.len()..offset(cell, next)];
            is_one_item(last, gap, next)
        }) {
            last = next;
        }
        Some(&cell[start..offset(cell, last) + last.len()])
    })
}

/// Whether the adjacent words `left` and `right` belong to one item of a list, despite the white
/// space `gap` between them. They do in `2^64 - 1`, in `F (4)`, and if `gap` is a no-break or thin
/// space that separates thousands.
fn is_one_item(left: &str, gap: &str, right: &str) -> bool {
    let is_thousands = gap.strip_prefix(GROUPING_SPACES) == Some("")
        && left.ends_with(|c: char| c.is_ascii_digit())
        && right.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let is_argument = left.ends_with(char::is_alphabetic) && right.starts_with('(');
    // An operator never joins across a tab. A tab separates a spreadsheet's cells, and a cell may
    // be a lone `-`, which is an accountant's zero.
    let is_operation = left.ends_with(OPERATORS)
        || left.ends_with(SIGNS)
        || right.starts_with(OPERATORS)
        || right.strip_prefix(SIGNS) == Some("");
    is_thousands || !gap.contains('\t') && (is_argument || is_operation)
}

pub(super) fn has_sign(word: &str) -> bool {
    word.starts_with(SIGNS)
}

/// Whether `word` is a plain number and not an expression: after an optional sign, it has only
/// digits, points, commas, underscores and blanks. This is true of `-1,500`, and false of `2^6` and
/// `F(5)`.
pub(super) fn is_plain(word: &str) -> bool {
    let unsigned = word.strip_prefix(SIGNS).unwrap_or(word);
    let belongs = |c: char| c.is_ascii_digit() || c.is_whitespace() || matches!(c, '_' | '.' | ',');
    !unsigned.is_empty() && unsigned.chars().all(belongs)
}

/// If `text` is a number with `separator` between its thousands, like `12,345,678` or `1,500.00`
/// for a comma, returns its first group of digits (`12` or `1`).
pub(super) fn first_of_thousands(text: &str, separator: char) -> Option<&str> {
    let unsigned = text.strip_prefix(SIGNS).unwrap_or(text);
    let (whole, places) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let (first, rest) = whole.split_once(separator)?;
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && rest
            .split(separator)
            .all(|group| group.len() == 3 && is_digits(group));
    (is_grouped && is_digits(first) && is_digits(places)).then_some(first)
}

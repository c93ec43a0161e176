//! Classifies one line of a file that holds a number. The line may be text to skip (`took 0.4 s`),
//! a number, or a label followed by a number (`F(30) = 832040`).
//!
//! The reader of lists uses the same rules for labels, wrappers and ellipses.

/// The most digits, not counting separators, of a number that is treated as *short* when a file is
/// read.
///
/// A short number may be part of a line of prose that is skipped, such as `took 12 ms`, but a
/// longer one never is. Also, if the groups of digits in a file may be separate numbers, only a
/// longer result is trusted because it is a Fibonacci number. A short one could be that by chance.
pub(crate) const MOST_DIGITS: u64 = 15;

/// The number of digits in each full line that binet prints with `--blocks`.
pub(crate) const BLOCK: u64 = 100;

/// The most bytes in a line of prose, such as a title, that may be skipped in a file that holds a
/// number. This is well below how far the parser can look ahead, so it always sees the whole of
/// such a line.
pub(crate) const MOST_BYTES: usize = 1024;

pub(crate) const LABEL_SIGNS: [char; 3] = ['=', ':', '≈'];

pub(crate) const SIGNS: [char; 3] = ['-', '−', '+'];

const OPENERS: [char; 7] = ['(', '[', '{', '"', '\'', '“', '‘'];
pub(super) const CLOSERS: [char; 7] = [')', ']', '}', '"', '\'', '”', '’'];

/// The names, separated by spaces, of the types that may wrap a number, as in `mpz(55)`. Other
/// names are not accepted, so that `F(30)` is not read as 30.
const TYPES: &str = "mpz mpf mpfr fmpz arb int float np.int64 np.float64 \
    Decimal Integer Float BigInt BigFloat BigDecimal";

/// Looks for an opening quote or bracket at the start of `text`, possibly after a type name as in
/// `mpz(`. Returns the number of bytes up to the content, and the matching closing character.
pub(crate) fn opener(text: &str) -> Option<(usize, char)> {
    opener_among(TYPES, text)
}

/// Looks for an opening quote or bracket at the start of `text`. One of the names in `types`, which
/// are separated by spaces, may come before a `(`. Returns the number of bytes up to the content,
/// and the matching closing character.
pub(crate) fn opener_among(types: &str, text: &str) -> Option<(usize, char)> {
    let after_type = |name| text.strip_prefix(name).filter(|r| r.starts_with('('));
    let rest = types.split(' ').find_map(after_type).unwrap_or(text);
    let which = OPENERS.iter().position(|&c| rest.starts_with(c))?;
    let inside = rest[OPENERS[which].len_utf8()..].trim_start_matches(' ');
    Some((text.len() - inside.len(), CLOSERS[which]))
}

/// Whether `line` is prose that may be skipped in a file that holds a number. It is if it has no
/// digits (and is not a lone sign or point), has a word of at least three letters, or is only a
/// label such as `F(1000) =`.
///
/// A line is never skipped if it has more than 1024 (`MOST_BYTES`) bytes, or a number of more than
/// 15 (`MOST_DIGITS`) digits.
pub(crate) fn is_text(line: &str) -> bool {
    if !is_short(line) {
        return false;
    }
    let line = line.trim();
    if digit_count(line) == 0 {
        // A lone sign or point is not text: it may belong to the digits on the next line.
        let mark = line.trim_end_matches('\\');
        return mark != "." && mark.strip_prefix(SIGNS) != Some("");
    }
    has_word(line) || is_name(line) && line.ends_with([')', ']', ':', '='])
}

/// Whether `line` is short enough to be skipped as prose in a file that holds a number. It must
/// have at most 1024 (`MOST_BYTES`) bytes, and no number of more than 15 (`MOST_DIGITS`) digits.
pub(crate) fn is_short(line: &str) -> bool {
    let mut runs = line.split(|c| !is_digit_or_separator(c));
    line.len() <= MOST_BYTES && runs.all(|run| digit_count(run) <= MOST_DIGITS)
}

/// Splits `line` into a label, which may be empty, and the number after it: `F(30) = 832040` gives
/// `("F(30) = ", "832040")`. Returns `None` if the line does not have that form.
pub(super) fn split_label(line: &str) -> Option<(&str, &str)> {
    let line = line.split(" # ").next().unwrap_or(line);
    let cuts = line.char_indices().take_while(|&(at, _)| at < MOST_BYTES);
    cuts.map(|(at, _)| line.split_at(at))
        .find(|&(label, rest)| is_number(rest) && (label.is_empty() || is_label(label)))
}

/// Returns the numbers that stand as separate words in `label`, such as the 89 of
/// `F(11) = 89, F(12) =`. A number that only says which value follows, such as the 30 of
/// `Fibonacci of 30 is` or the 1 of `[1]`, is left out.
pub(super) fn numbers_in(label: &str) -> impl Iterator<Item = &str> {
    let label = label.trim_end();
    let subject = label
        .strip_suffix(LABEL_SIGNS)
        .or(label.strip_suffix(" is"));
    let rest = subject.map_or(label, |subject| {
        let name_end = |c: char| c.is_ascii_digit() || c == ',';
        match subject.contains(LABEL_SIGNS) {
            true => subject,
            false => subject.trim_end().trim_end_matches(name_end),
        }
    });
    rest.split(|c: char| c.is_whitespace() || LABEL_SIGNS.contains(&c))
        .filter(|word| is_number(word) && !word.starts_with(['(', '[']))
}

/// Returns the label with which the OEIS starts a line of terms, if `line` has one. It is
/// `%S A000045 ` in the OEIS's internal format, and `A000045 ,` in its file of all sequences.
pub(crate) fn oeis_label(line: &str) -> Option<&str> {
    let rest = after_oeis_number(line.strip_prefix("%S ").unwrap_or(line))?.trim_start();
    let terms = rest.strip_prefix(',').unwrap_or(rest).trim_start();
    starts_with_digit(terms.trim_start_matches(SIGNS)).then(|| &line[..line.len() - terms.len()])
}

/// Returns the label of the line that continues the terms after `label` in the OEIS's internal
/// format: `%T A000045 ` after `%S A000045 `, and `%U A000045 ` after that. Returns `None` for any
/// other `label`.
pub(crate) fn next_oeis_label(label: &str) -> Option<String> {
    match label.split_at_checked(3)? {
        ("%S ", number) => Some(format!("%T {number}")),
        ("%T ", number) => Some(format!("%U {number}")),
        _ => None,
    }
}

/// Whether `line` is a line of an entry in the OEIS's internal format that has no terms, such as
/// `%N A000045 Fibonacci numbers`. The terms are on the lines `%S` to `%X`.
pub(crate) fn is_oeis_remark(line: &str) -> bool {
    matches!(line.as_bytes(), [b'%', field, b' ', ..]
        if field.is_ascii_alphabetic()
            && !(b'S'..=b'X').contains(field)
            && after_oeis_number(&line[3..]).is_some())
}

/// Returns the rest of `text` if it starts with the number of an OEIS entry, such as `A000045`.
fn after_oeis_number(text: &str) -> Option<&str> {
    let (digits, rest) = text.strip_prefix('A')?.split_at_checked(6)?;
    (digit_count(digits) == 6 && !starts_with_digit(rest)).then_some(rest)
}

pub(crate) fn starts_with_ellipsis(text: &str) -> bool {
    text.starts_with('…') || text.starts_with("..")
}

pub(crate) fn digit_count(text: &str) -> u64 {
    text.bytes().filter(u8::is_ascii_digit).count() as u64
}

pub(crate) fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether `text` looks like a number, possibly with quotes, brackets or an exponent. A number of
/// more than 15 (`MOST_DIGITS`) digits may be followed by anything, but a shorter one must be all
/// of `text`. The exact syntax is checked only when the number is parsed.
fn is_number(mut text: &str) -> bool {
    while let Some((opening, _)) = opener(text) {
        text = &text[opening..];
    }
    let unsigned = text.strip_prefix(SIGNS).unwrap_or(text);
    if !starts_with_digit(unsigned.strip_prefix('.').unwrap_or(unsigned)) {
        return false;
    }
    let rest = unsigned.trim_start_matches(|c| is_digit_or_separator(c) || c == '.');
    if digit_count(&unsigned[..unsigned.len() - rest.len()]) > MOST_DIGITS {
        return true;
    }
    // `-` and `/` may occur in an exponent or an error radius. Directly after the digits they mean
    // something else, such as the date `2024-01-31`.
    let in_suffix = |c| is_digit_or_separator(c) || ".…\\`eED*^×x+-−/±nL".contains(c);
    let closing = rest.trim_start_matches(in_suffix);
    let is_closing = |c: char| c.is_whitespace() || CLOSERS.contains(&c) || ";,.".contains(c);
    !rest.starts_with(['-', '/']) && closing.chars().all(is_closing)
}

/// Whether `text` is a label that may stand before a number, such as `ψ = `, `F(100):`, `%1 = `,
/// `Out[1]= `, `[1] ` or `The answer is `.
pub(crate) fn is_label(text: &str) -> bool {
    let label = text.trim_end();
    let is_time = |before: &str| before.ends_with(|c: char| c.is_ascii_digit());
    let is_set_off = match label.len() < text.len() {
        true => label.ends_with(|c: char| {
            c.is_alphabetic() || LABEL_SIGNS.contains(&c) || ")]>".contains(c)
        }),
        false => label.ends_with(LABEL_SIGNS) && !label.strip_suffix(':').is_some_and(is_time),
    };
    is_set_off && is_short(label) && (is_name(label) || has_word(label))
}

/// Whether `text` starts like the name of a variable or of a calculator's result, such as `x`,
/// `%1`, `$1`, `[1]` or `(%o1)`.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || "%$[({\"".contains(c))
}

/// Whether some word of `line` starts with at least three letters, after any punctuation.
pub(crate) fn has_word(line: &str) -> bool {
    line.split_whitespace().any(|word| {
        let word = word.trim_start_matches(|c: char| !c.is_alphanumeric());
        word.chars().take_while(|c| c.is_alphabetic()).count() >= 3
    })
}

fn is_digit_or_separator(c: char) -> bool {
    c.is_ascii_digit() || c.is_whitespace() || matches!(c, ',' | '_')
}

//! Tells words from numbers within one line.

/// More digits than these in a row, grouped or not, are never part of a line of words.
pub(super) const MOST_DIGITS: u64 = 15;

/// A line of words is no longer than this. That is well within the text's window, so all of such a
/// line is in sight.
const MOST_BYTES: usize = 1024;

const LABEL_SIGNS: [char; 3] = ['=', ':', '≈'];

pub(super) const SIGNS: [char; 3] = ['-', '−', '+'];

const OPENERS: [char; 7] = ['(', '[', '{', '"', '\'', '“', '‘'];
pub(super) const CLOSERS: [char; 7] = [')', ']', '}', '"', '\'', '”', '’'];

/// Only the name of one of these types makes a wrapper, so that `F(30)` is not taken for 30.
const TYPES: &str =
    "mpz mpf mpfr fmpz arb int float np.float64 Decimal Integer Float BigInt BigFloat BigDecimal";

/// If a wrapper opens at the start of the text, its length in bytes and the character that closes it.
pub(super) fn opener(text: &str) -> Option<(usize, char)> {
    let after_type = |name| text.strip_prefix(name).filter(|r| r.starts_with('('));
    let rest = TYPES.split(' ').find_map(after_type).unwrap_or(text);
    let which = OPENERS.iter().position(|&c| rest.starts_with(c))?;
    let inside = rest[OPENERS[which].len_utf8()..].trim_start_matches(' ');
    Some((text.len() - inside.len(), CLOSERS[which]))
}

/// A line of words has no digits, has a word, or is a label such as `F(1000) =`.
pub(super) fn is_words(line: &str) -> bool {
    if !is_short(line) {
        return false;
    }
    let line = line.trim();
    if digit_count(line) == 0 {
        // A sign or a point may stand alone above its digits.
        let mark = line.trim_end_matches('\\');
        return mark != "." && mark.strip_prefix(SIGNS) != Some("");
    }
    has_word(line) || is_name(line) && line.ends_with([')', ']', ':', '='])
}

/// Whether the line, and any number in it, is short enough for a line of words.
pub(super) fn is_short(line: &str) -> bool {
    let mut runs = line.split(|c| !is_digit_or_separator(c));
    line.len() <= MOST_BYTES && runs.all(|run| digit_count(run) <= MOST_DIGITS)
}

/// Cuts a line that ends in a number into its label, which may be empty, and that number.
pub(super) fn split_label(line: &str) -> Option<(&str, &str)> {
    let line = line.split(" # ").next().unwrap_or(line);
    let cuts = line.char_indices().take_while(|&(at, _)| at < MOST_BYTES);
    cuts.map(|(at, _)| line.split_at(at))
        .find(|&(label, rest)| is_number(rest) && (label.is_empty() || is_label(label)))
}

/// The numbers that stand alone in a label. Its subject, such as the 30 of `Fibonacci of 30 is`, is
/// not among them.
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

pub(super) fn digit_count(text: &str) -> u64 {
    text.bytes().filter(u8::is_ascii_digit).count() as u64
}

pub(super) fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether the text starts with a long number, or is a short one and no more. Whether that number
/// is well formed is found only when it is read.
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
    // A date is no number, but an exponent and a radius have signs.
    let in_suffix = |c| is_digit_or_separator(c) || ".…\\`eED*^×x+-−/±nL".contains(c);
    let closing = rest.trim_start_matches(in_suffix);
    let is_closing = |c: char| c.is_whitespace() || CLOSERS.contains(&c) || ";,.".contains(c);
    !rest.starts_with(['-', '/']) && closing.chars().all(is_closing)
}

/// Whether the text is a label, such as `ψ = `, `F(100):`, `%1 = `, `Out[1]= `, `[1] ` or
/// `The answer is `.
fn is_label(text: &str) -> bool {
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

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || "%$[({\"".contains(c))
}

fn has_word(line: &str) -> bool {
    line.split_whitespace().any(|word| {
        let word = word.trim_start_matches(|c: char| !c.is_alphanumeric());
        word.chars().take_while(|c| c.is_alphabetic()).count() >= 3
    })
}

fn is_digit_or_separator(c: char) -> bool {
    c.is_ascii_digit() || c.is_whitespace() || matches!(c, ',' | '_')
}

//! Tells a title from a first line of digits with a stray character in it.

use super::plain::is_separator;

/// More digits than these in a row, grouped or not, are the number itself.
const MOST_DIGITS: usize = 15;

/// Well within the lookahead, so that the whole of a title has been seen.
const MOST_BYTES: usize = super::LOOKAHEAD / 4;

/// A title has no digits, has a word, or is a label such as `F(1000) =`.
pub(super) fn is_title(line: &str) -> bool {
    if line.len() > MOST_BYTES {
        return false;
    }
    let line = line.trim();
    let runs = line.split(|c: char| !c.is_ascii_digit() && !is_separator(c));
    match runs
        .map(|run| run.bytes().filter(u8::is_ascii_digit).count())
        .max()
    {
        // A sign or a point may stand alone above its digits.
        None | Some(0) => line.trim_end_matches('\\').chars().count() > 1 || is_label(line),
        Some(1..=MOST_DIGITS) => {
            has_word(line) || is_label(line) && line.ends_with([')', ':', '='])
        }
        Some(_) => false,
    }
}

fn is_label(line: &str) -> bool {
    line.starts_with(char::is_alphabetic)
}

fn has_word(line: &str) -> bool {
    line.split_whitespace().any(|word| {
        let word = word.trim_start_matches(|c: char| !c.is_alphanumeric());
        word.chars().take_while(|c| c.is_alphabetic()).count() >= 3
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn titles() {
        let titles = [
            "Reciprocal Fibonacci constant",
            "1,000,000 digits of ψ",
            "1000th Fibonacci number (computed 2024-01-31 12:00:00)",
            "F(1000) =",
            "F(1000)",
            "ψ",
            "=====",
            "斐波那契数 1000",
        ];
        titles
            .iter()
            .for_each(|line| assert!(is_title(line), "{line}"));
    }

    #[test]
    fn digits_with_a_fault_are_no_title() {
        let lines = [
            "3.3598x85666",
            "l2345",
            "12abc34",
            "n = 1000",
            "psi = 3.35988 56662 43177 55317",
            "F(100) = 354224848179261915075",
            "3.",
            "-",
            ".\\",
        ];
        lines
            .iter()
            .for_each(|line| assert!(!is_title(line), "{line}"));
    }
}

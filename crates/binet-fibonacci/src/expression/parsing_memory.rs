//! An upper bound on the memory of a parsed expression, worked out from its text alone.

use super::steps::Step;

/// The bytes of memory allowed for each byte of an expression's text. While a number is parsed,
/// its digits are held twice as text and twice as an integer.
const BYTES_PER_BYTE: usize = 4;

/// The number of stack-machine instructions whose memory is allowed for each *mark* in an
/// expression's text. A mark is any character other than a hexadecimal digit, white space, `_`
/// or `,`. The worst case is a text that repeats `1e1-`: five for the number and two for `-`.
const STEPS_PER_MARK: usize = 7;

/// The bytes allowed for each instruction ([`Step`]) of a parsed expression. The vector of
/// instructions may have twice the capacity that it uses. A third copy covers either the
/// evaluation stack or the new vector that is built when `@name` inputs are replaced. The
/// instruction's own heap allocation is added.
const STEP_BYTES: usize = 3 * size_of::<Step>() + LEAST_ALLOCATION;
const LEAST_ALLOCATION: usize = 32;

/// Returns an upper bound on the bytes that the instructions parsed from `text` take. It covers
/// parsing, replacing `@name` inputs and evaluating, but not the values that the evaluation
/// computes.
pub(super) fn upper_bound(text: &str) -> u128 {
    let is_mark =
        |c: &char| !(c.is_ascii_hexdigit() || c.is_whitespace() || matches!(c, '_' | ','));
    let marks = text.chars().filter(is_mark).count() + 1;
    text.len() as u128 * BYTES_PER_BYTE as u128
        + marks as u128 * (STEPS_PER_MARK * STEP_BYTES) as u128
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expression::parse::{Dialect, parse};

    /// Repeats every sequence of four pieces of syntax that can be repeated.
    #[test]
    fn no_text_has_more_instructions_than_are_allowed_for() {
        let pieces = [
            "",
            "1e1",
            "2",
            "-",
            "/",
            "^",
            "√",
            "²",
            "φ",
            "F(1e1)",
            "ceil(1e1)",
            "gcd(1e1,1e1)",
        ];
        let mut valid = 0;
        for choice in 0..pieces.len().pow(4) {
            let piece = |at| pieces[choice / pieces.len().pow(at) % pieces.len()];
            let text = [0, 1, 2, 3].map(piece).concat().repeat(20) + "1e1";
            if let Ok(steps) = parse(&text, Dialect::Real) {
                let bytes = steps.len() * STEP_BYTES + text.len() * BYTES_PER_BYTE;
                assert!(bytes as u128 <= upper_bound(&text), "{text}");
                valid += 1;
            }
        }
        assert!(valid > 500);
    }
}

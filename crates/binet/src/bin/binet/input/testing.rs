//! Helpers for the tests of both the digit-file reader and the list reader.

/// Returns the bytes of each way to save `text`: in UTF-8 and both kinds of UTF-16, with and
/// without a byte-order mark, and with LF, CRLF and CR line ends. UTF-16 without a mark is left out
/// where it could not be detected.
pub(super) fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = mark.to_owned() + &text.replace('\n', line_end);
            let start: String = text.chars().take(2).collect();
            if !mark.is_empty() || start.len() == 2 && start.is_ascii() {
                forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            }
            forms.push(text.into_bytes());
        }
    }
    forms
}

/// A pseudo-random generator for tests. The field is its state, which starts as a fixed seed.
pub(super) struct Draw(pub(super) u64);

impl Draw {
    /// Returns a pseudo-random number in `0..bound`, from Knuth's linear congruential generator.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    pub(super) fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// Returns `len` random decimal digits, of which the first is not 0.
    pub(super) fn digits(&mut self, len: usize) -> String {
        let mut digit = |least| char::from(b'0' + (least + self.below(10 - least)) as u8);
        (0..len).map(|at| digit(usize::from(at == 0))).collect()
    }
}

//! What the tests of the readers share.

/// The text in each encoding and with each line end.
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

/// Choices that are drawn at random, from a fixed seed.
pub(super) struct Draw(pub(super) u64);

impl Draw {
    /// By Knuth's linear congruential generator.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    pub(super) fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// A number of this many digits.
    pub(super) fn digits(&mut self, len: usize) -> String {
        let mut digit = |least| char::from(b'0' + (least + self.below(10 - least)) as u8);
        (0..len).map(|at| digit(usize::from(at == 0))).collect()
    }
}

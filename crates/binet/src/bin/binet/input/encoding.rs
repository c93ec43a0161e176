//! Decodes a file's bytes as UTF-8 or UTF-16, and removes a terminal's colour codes from the text.

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    Utf8,
    /// UTF-16, with the function that makes a code unit from two bytes in the file's byte order.
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// Detects the encoding from `start`, the first bytes of a file. UTF-16 is recognised by its
    /// byte-order mark, or by the zero bytes of two ASCII characters. Anything else is taken as
    /// UTF-8.
    pub(super) fn detect(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => Self::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => Self::Utf16(u16::from_be_bytes),
            _ => Self::Utf8,
        }
    }

    /// Decodes `bytes`, appends the characters to `text`, and returns the number of bytes consumed.
    /// Unless `is_last` says that the file ends here, a last character that may be incomplete is
    /// left for the next call.
    pub(super) fn decode(self, bytes: &[u8], is_last: bool, text: &mut String) -> usize {
        match self {
            Self::Utf8 => {
                let is_lead = |byte: &u8| *byte >= 0xc0;
                let mut last_three = bytes.iter().rev().take(3);
                let lead = last_three.position(is_lead).filter(|_| !is_last);
                let whole = bytes.len() - lead.map_or(0, |back| back + 1);
                decode_utf8(&bytes[..whole], text);
                whole
            }
            Self::Utf16(unit) => {
                let (mut pairs, odd) = bytes.as_chunks();
                if !is_last
                    && let [before @ .., last] = pairs
                    && (0xd800..0xdc00).contains(&unit(*last))
                {
                    pairs = before;
                }
                let chars = char::decode_utf16(pairs.iter().copied().map(unit));
                text.extend(chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
                if is_last && !odd.is_empty() {
                    text.push(char::REPLACEMENT_CHARACTER);
                }
                2 * pairs.len()
            }
        }
    }
}

/// Decodes `bytes` as UTF-8, and appends them to `text`. An invalid byte becomes U+FFFD, unless it
/// is the Windows-1252 code of a character that numbers use: `…`, `±`, `×` or a no-break space.
fn decode_utf8(bytes: &[u8], text: &mut String) {
    if let Ok(valid) = str::from_utf8(bytes) {
        return text.push_str(valid);
    }
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| match byte {
            0x85 => '…',
            0xa0 | 0xb1 | 0xd7 => char::from(*byte),
            _ => char::REPLACEMENT_CHARACTER,
        }));
    }
}

/// The length in bytes of the longest terminal colour code (such as `\x1b[0;35m`) that is removed
/// from the input.
pub(super) const COLOUR_BYTES: usize = 32;

/// Removes terminal colour codes, such as `\x1b[0;35m`, from `text`. The PARI/GP calculator writes
/// them even to files and pipes.
pub(super) fn remove_colours(text: &mut String) {
    const START: &str = "\x1b[";
    if !text.contains('\x1b') {
        return;
    }
    let mut parts = text.split(START);
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let after_figures = part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match after_figures.strip_prefix('m') {
            Some(rest) if START.len() + part.len() - rest.len() <= COLOUR_BYTES => plain += rest,
            _ => plain.extend([START, part]),
        }
    }
    *text = plain;
}

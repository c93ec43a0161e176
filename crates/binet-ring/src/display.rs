//! Writing elements as text. The serde form is this text, so it must never change.

use core::fmt::{self, Alignment, Display, Formatter, Write};

use crate::{Coefficient, HalfPair, Surd};

impl<T: Coefficient + Display> Display for HalfPair<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Surd::<T>::from(self.clone()).fmt(f)
    }
}

impl<T: Coefficient + Display> Display for Surd<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(width) = f.width() else {
            return write_fraction(f, self.triple());
        };
        let mut length = CharCount(0);
        write_fraction(&mut length, self.triple())?;
        let padding = width.saturating_sub(length.0);
        let before = match f.align() {
            Some(Alignment::Left) => 0,
            Some(Alignment::Center) => padding / 2,
            Some(Alignment::Right) | None => padding,
        };
        (0..before).try_for_each(|_| f.write_char(f.fill()))?;
        write_fraction(f, self.triple())?;
        (before..padding).try_for_each(|_| f.write_char(f.fill()))
    }
}

fn write_fraction<T: Coefficient + Display>(
    out: &mut dyn Write,
    [a, b, d]: [&T; 3],
) -> fmt::Result {
    if b.is_zero() {
        write!(out, "{a}")?;
    } else if a.is_zero() {
        out.write_str(if b.is_negative() { "-" } else { "" })?;
        write_root_term(out, b)?;
    } else {
        let (open, close) = if d.is_one() { ("", "") } else { ("(", ")") };
        write!(
            out,
            "{open}{a} {} ",
            if b.is_negative() { '-' } else { '+' }
        )?;
        write_root_term(out, b)?;
        out.write_str(close)?;
    }
    if d.is_one() {
        Ok(())
    } else {
        write!(out, "/{d}")
    }
}

/// Writes |b|√5.
fn write_root_term<T: Coefficient + Display>(out: &mut dyn Write, b: &T) -> fmt::Result {
    if !matches!(b.to_i8(), Some(-1 | 1)) {
        write!(Unsigned(out), "{b}")?;
    }
    out.write_str("√5")
}

/// Drops a minus sign, since the least machine integer has no absolute value to print.
struct Unsigned<'a>(&'a mut dyn Write);

impl Write for Unsigned<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_str(text.trim_start_matches('-'))
    }
}

struct CharCount(usize);

impl Write for CharCount {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.saturating_add(text.chars().count());
        Ok(())
    }
}

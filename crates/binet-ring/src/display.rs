//! Formats a `HalfPair` or a `Surd` as text. The serde support stores the `Display` text, so that
//! text must never change.

use core::fmt::{self, Alignment, Display, Formatter, Write};

use crate::{Coefficient, HalfPair, Surd};

impl<T: Coefficient + Display> Display for HalfPair<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Surd::<T>::from(self.clone()).fmt(f)
    }
}

/// The text that is printed for √5 when it stands alone, and when it follows an integer factor. In
/// ASCII these are `sqrt(5)` and, as in `3*sqrt(5)`, `*sqrt(5)`.
struct RootSpelling {
    alone: &'static str,
    after_factor: &'static str,
}

const RADICAL: RootSpelling = RootSpelling {
    alone: "√5",
    after_factor: "√5",
};

const ASCII: RootSpelling = RootSpelling {
    alone: "sqrt(5)",
    after_factor: "*sqrt(5)",
};

impl<T: Coefficient + Display> Surd<T> {
    /// Returns a value that displays the number in ASCII, in a form that PARI/GP and Python can
    /// read. It writes `55*sqrt(5)` where `Display` writes `55√5`.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// let x = binet::ring::Surd::<i64>::phi().pow(10);
    /// assert_eq!(x.ascii().to_string(), "(123 + 55*sqrt(5))/2");
    /// ```
    pub fn ascii(&self) -> impl Display {
        Ascii(self)
    }
}

struct Ascii<'a, T>(&'a Surd<T>);

impl<T: Coefficient + Display> Display for Ascii<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_fraction(f, self.0.triple(), ASCII)
    }
}

impl<T: Coefficient + Display> Display for Surd<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(width) = f.width() else {
            return write_fraction(f, self.triple(), RADICAL);
        };
        let mut length = CharCount(0);
        write_fraction(&mut length, self.triple(), RADICAL)?;
        let padding = width.saturating_sub(length.0);
        let before = match f.align() {
            Some(Alignment::Left) => 0,
            Some(Alignment::Center) => padding / 2,
            Some(Alignment::Right) | None => padding,
        };
        (0..before).try_for_each(|_| f.write_char(f.fill()))?;
        write_fraction(f, self.triple(), RADICAL)?;
        (before..padding).try_for_each(|_| f.write_char(f.fill()))
    }
}

/// Writes (a + b√5)/d in its shortest form. A term that is zero is left out, and so is |`b`| or `d`
/// if it is 1. `root` says how √5 is spelled.
fn write_fraction<T: Coefficient + Display>(
    out: &mut dyn Write,
    [a, b, d]: [&T; 3],
    root: RootSpelling,
) -> fmt::Result {
    if b.is_zero() {
        write!(out, "{a}")?;
    } else if a.is_zero() {
        out.write_str(if b.is_negative() { "-" } else { "" })?;
        write_root_term(out, b, root)?;
    } else {
        let (open, close) = if d.is_one() { ("", "") } else { ("(", ")") };
        let sign = if b.is_negative() { '-' } else { '+' };
        write!(out, "{open}{a} {sign} ")?;
        write_root_term(out, b, root)?;
        out.write_str(close)?;
    }
    if d.is_one() {
        Ok(())
    } else {
        write!(out, "/{d}")
    }
}

/// Writes the term |`b`|·√5, without a sign, and without the factor if it is 1. `root` says how √5
/// is spelled.
fn write_root_term<T: Coefficient + Display>(
    out: &mut dyn Write,
    b: &T,
    root: RootSpelling,
) -> fmt::Result {
    match b.to_i8() {
        Some(-1 | 1) => out.write_str(root.alone),
        _ => write!(Unsigned(out), "{b}{}", root.after_factor),
    }
}

/// A writer that drops leading minus signs, so that an integer is printed as its absolute value.
/// Negating the integer instead would overflow for a value such as `i8::MIN`.
struct Unsigned<'a>(&'a mut dyn Write);

impl Write for Unsigned<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_str(text.trim_start_matches('-'))
    }
}

/// A writer that only counts the characters that are written to it.
struct CharCount(usize);

impl Write for CharCount {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.saturating_add(text.chars().count());
        Ok(())
    }
}

//! Formats an [`Int`] with `{}`, `{:x}`, `{:X}` and `{:b}`. As in num-bigint, a negative number is
//! printed as a minus sign and its absolute value, not in two's complement.

use super::{Int, Radix};
use crate::algorithms::text;
use crate::limbs::{Base, Value};
use crate::platform::threads;
use alloc::string::String;
use core::fmt::{self, Write};

impl<R: Radix> Int<R> {
    /// Prints this number to `f`: its sign, the `prefix` (only with the `#` flag), and the digits
    /// that `write_magnitude` writes for its limbs in `base`. The digits are streamed, unless `f`
    /// has a width and they must be collected for padding.
    fn format(
        &self,
        f: &mut fmt::Formatter<'_>,
        base: Base,
        prefix: &str,
        write_magnitude: fn(Base, &Value, &mut dyn Write) -> fmt::Result,
    ) -> fmt::Result {
        let value = threads::without_pool(|| self.value_in(base));
        if f.width().is_none() {
            f.pad_integral(!value.is_negative(), prefix, "")?;
            return write_magnitude(base, &value, f);
        }
        let mut digits = String::new();
        write_magnitude(base, &value, &mut digits)?;
        f.pad_integral(!value.is_negative(), prefix, &digits)
    }
}

impl<R: Radix> fmt::Display for Int<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.format(f, Base::Decimal, "", text::write_magnitude)
    }
}

impl<R: Radix> fmt::Debug for Int<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: Radix> fmt::LowerHex for Int<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.format(f, Base::Binary, "0x", text::write_magnitude)
    }
}

impl<R: Radix> fmt::UpperHex for Int<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.format(f, Base::Binary, "0x", |base, value, out| {
            text::write_magnitude(base, value, &mut Capitals(out))
        })
    }
}

impl<R: Radix> fmt::Binary for Int<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.format(f, Base::Binary, "0b", |base, value, out| {
            let bits = base.value().ilog2() as usize;
            let (top, rest) = value.limbs().split_last().unwrap_or((&0, &[]));
            write!(out, "{top:b}")?;
            rest.iter()
                .rev()
                .try_for_each(|limb| write!(out, "{limb:0bits$b}"))
        })
    }
}

struct Capitals<'a>(&'a mut dyn Write);

impl Write for Capitals<'_> {
    fn write_str(&mut self, chunk: &str) -> fmt::Result {
        self.0.write_str(&chunk.to_ascii_uppercase())
    }
}

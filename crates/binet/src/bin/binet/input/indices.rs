//! Evaluates an argument that is the index of a term, `N`, or an inclusive range of indices,
//! `A..B`.

use super::numbers::Reading;
use crate::args::{Indices, Number, OrFile};
use crate::session::Session;
use anyhow::{Context, Result, ensure};
use binet::BigInt;
use num_traits::ToPrimitive;
use std::{ops::RangeInclusive, time::Duration};

/// The rough time, in seconds, that multiplying long numbers takes for each bit of an operand. It
/// is used only to warn the user of a long wait.
const SECONDS_PER_BIT: f64 = 1e-9;

const ROLE: &str = "the index";

/// A range of consecutive indices of a sequence, which is never empty. The indices may be too large
/// for a machine integer.
pub(crate) struct Span {
    pub(crate) first: BigInt,
    /// The number of consecutive indices in this range, which is at least 1. It is capped at
    /// `u64::MAX`, since nobody will wait for that many terms to be printed.
    pub(crate) count: u64,
}

impl Indices {
    /// Evaluates this argument, an index `N` or a range `A..B`, and fails unless each index fits an
    /// `i64`, as it must for a term to be computed in full. `others` is a hint that ends the error
    /// message, and names the options that accept larger indices.
    pub(crate) fn whole(&self, others: &str, session: &Session) -> Result<RangeInclusive<i64>> {
        let (first, last) = self.ends(|n| {
            let index = n.short(ROLE, session)?.and_then(|n| n.to_i64());
            index.with_context(|| {
                format!("{ROLE} {n} is too large: its absolute value must be below 2^63; {others}")
            })
        })?;
        Ok(first..=last)
    }

    pub(crate) fn span(&self, session: &Session) -> Result<Span> {
        self.span_if(|| Ok(()), session)
    }

    /// Evaluates this argument, an index `N` or a range `A..B`, whose indices may be of any size.
    /// Before evaluating an index that is known to be huge, such as `9^9^9`, it calls `allow_long`,
    /// which can return an error to avoid the work.
    pub(crate) fn span_if(
        &self,
        allow_long: impl Fn() -> Result<()>,
        session: &Session,
    ) -> Result<Span> {
        let (first, last) = self.ends(|n| n.value_if(&allow_long, ROLE, session))?;
        let count = (last - &first + 1u8).to_u64().unwrap_or(u64::MAX);
        Ok(Span { first, count })
    }

    /// Returns the first and the last index of this argument, a range `A..B` or one index `N`
    /// (which is then both). `value` evaluates each. Fails if the range runs backwards.
    fn ends<T: Clone + Ord>(&self, value: impl Fn(&Number) -> Result<T>) -> Result<(T, T)> {
        let Some(Reading::Syntax([start, end])) =
            self.range.as_ref().map(OrFile::reading).transpose()?
        else {
            return value(&self.single).map(|n| (n.clone(), n));
        };
        let (first, last) = (value(start)?, value(end)?);
        ensure!(
            first <= last,
            "the range {start}..{end} runs backwards; write its lower end first"
        );
        Ok((first, last))
    }
}

impl Span {
    /// Subtracts `offset` from every index in the range, so that the index `offset` becomes 0.
    pub(crate) fn counted_from(self, offset: i64) -> Self {
        let first = self.first - offset;
        Self { first, ..self }
    }

    /// Returns the indices as a range of `i64`, or `None` if any of them does not fit.
    pub(crate) fn short(&self) -> Option<RangeInclusive<i64>> {
        let first = self.first.to_i64()?;
        Some(first..=first.checked_add_unsigned(self.count - 1)?)
    }

    /// Returns roughly the least absolute value of an index in the range, which may be infinite.
    pub(crate) fn least_magnitude(&self) -> f64 {
        let first = self.first.to_f64().unwrap_or(0.0);
        first.max(-first - self.count as f64).max(0.0)
    }

    pub(crate) fn bits(&self) -> u128 {
        self.first.bits().into()
    }

    /// Warns the user if computing a sequence's term at the first index of this range will take
    /// long. That computation has one step for each bit of the index. `step_bits` is the cost of a
    /// step: the sum, over its multiplications, of an operand's length in bits.
    pub(crate) fn announce(&self, step_bits: u128, session: &Session) {
        // No warning is needed for an index of up to 127 bits, where the time is quasilinear, or
        // for work that does not fit in memory and is about to be refused.
        if self.bits() > 127 && step_bits / 8 < session.spare_memory().into() {
            let seconds = self.bits() as f64 * step_bits as f64 * SECONDS_PER_BIT;
            let time = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
            let advice = format!(
                "the index has {} bits, and each bit takes one step",
                self.bits()
            );
            session.announce(time, &advice);
        }
    }
}

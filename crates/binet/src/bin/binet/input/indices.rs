//! The index of a term, or a range of them.

use super::numbers::Reading;
use crate::args::{Indices, Number, OrFile};
use crate::session::Session;
use anyhow::{Context, Result, ensure};
use binet::BigInt;
use num_traits::ToPrimitive;
use std::{ops::RangeInclusive, time::Duration};

/// Roughly what a product of long numbers takes for each bit of an operand.
const SECONDS_PER_BIT: f64 = 1e-9;

const ROLE: &str = "the index";

/// Indices of any size.
pub(crate) struct Span {
    pub(crate) first: BigInt,
    /// The count saturates at `u64::MAX`, which is more lines than anyone will wait for.
    pub(crate) count: u64,
}

impl Indices {
    /// The indices of terms that are to be computed whole. `others` names what takes a larger index.
    pub(crate) fn whole(&self, others: &str, session: &Session) -> Result<RangeInclusive<i64>> {
        let (first, last) = self.ends(|n| {
            let index = n.short(ROLE, session)?.and_then(|n| n.to_i64());
            index.with_context(|| {
                format!(
                    "{ROLE} {n} is too large: a whole term needs one below 2^63 in size; {others}"
                )
            })
        })?;
        Ok(first..=last)
    }

    pub(crate) fn span(&self, session: &Session) -> Result<Span> {
        self.span_if(|| Ok(()), session)
    }

    /// The span, unless `allow_long` refuses a very long index before that is worked out.
    pub(crate) fn span_if(
        &self,
        allow_long: impl Fn() -> Result<()>,
        session: &Session,
    ) -> Result<Span> {
        let (first, last) = self.ends(|n| n.value_if(&allow_long, ROLE, session))?;
        let count = (last - &first + 1u8).to_u64().unwrap_or(u64::MAX);
        Ok(Span { first, count })
    }

    fn ends<T: Clone + Ord>(&self, value: impl Fn(&Number) -> Result<T>) -> Result<(T, T)> {
        let Some(Reading::Syntax([start, end])) =
            self.range.as_ref().map(OrFile::reading).transpose()?
        else {
            return value(&self.lone).map(|n| (n.clone(), n));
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
    /// The same indices, counted from this one.
    pub(crate) fn counted_from(self, offset: i64) -> Self {
        let first = self.first - offset;
        Self { first, ..self }
    }

    /// The indices, if they are all machine integers.
    pub(crate) fn short(&self) -> Option<RangeInclusive<i64>> {
        let first = self.first.to_i64()?;
        Some(first..=first.checked_add_unsigned(self.count - 1)?)
    }

    pub(crate) fn bits(&self) -> u128 {
        self.first.bits().into()
    }

    /// Warns of a long jump, in which each bit of the index costs products of `step_bits` in all.
    pub(crate) fn announce(&self, step_bits: u128, session: &Session) {
        // The work for a shorter index is quasilinear, and work that does not fit is about to be refused.
        if self.bits() > 127 && step_bits / 8 < session.spare_memory().into() {
            let seconds = self.bits() as f64 * step_bits as f64 * SECONDS_PER_BIT;
            let time = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
            let advice = format!("the index has {} bits, and each is a step", self.bits());
            session.announce(time, &advice);
        }
    }
}

//! The index of a term, or a range of them.

use crate::{
    number::{Indices, Number},
    session::Session,
};
use anyhow::{Context, Result, ensure};
use binet::BigInt;
use num_traits::ToPrimitive;
use std::{ops::RangeInclusive, time::Duration};

/// Roughly what a product of long numbers takes for each bit of an operand.
const SECONDS_PER_BIT: f64 = 1e-9;

const ROLE: &str = "the index";

/// Indices of any size.
pub(super) struct Span {
    pub(super) first: BigInt,
    /// A longer range than `u64::MAX` counts as that long, and nobody sees the end of either.
    pub(super) count: u64,
}

impl Indices {
    /// The indices of terms that are to be computed whole.
    pub(super) fn whole(&self, others: &str, session: &Session) -> Result<RangeInclusive<i64>> {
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

    pub(super) fn span(&self, session: &Session) -> Result<Span> {
        let (first, last) = self.ends(|n| n.value::<BigInt>(ROLE, session))?;
        let count = (last - &first + 1u8).to_u64().unwrap_or(u64::MAX);
        Ok(Span { first, count })
    }

    fn ends<T: Clone + Ord>(&self, value: impl Fn(&Number) -> Result<T>) -> Result<(T, T)> {
        let first = value(&self.first)?;
        let Some(end) = &self.last else {
            return Ok((first.clone(), first));
        };
        let last = value(end)?;
        ensure!(
            first <= last,
            "the range {}..{end} runs backwards; write its lower end first",
            self.first
        );
        Ok((first, last))
    }
}

impl Span {
    pub(super) fn bits(&self) -> u128 {
        self.first.bits().into()
    }

    /// Warns of a long jump, in which each bit of the index costs products of `step_bits` in all.
    pub(super) fn announce(&self, step_bits: u128, session: &Session) {
        // Otherwise the work is quasilinear, or about to be refused.
        if self.bits() > 127 && step_bits / 8 < session.spare_memory().into() {
            let seconds = self.bits() as f64 * step_bits as f64 * SECONDS_PER_BIT;
            let time = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
            let advice = format!("the index has {} bits, and each is a step", self.bits());
            session.announce(time, &advice);
        }
    }
}

//! The half-gcd (Knuth and Schönhage), with a stopping rule after Möller's, under which no step is
//! ever taken back. B is the base.
//!
//! The *margin* of a pair (α, β) is the lesser of β and α − β. Steps with quotients of 1 or more
//! are Euclid's own exactly if they end in a pair of positive margin. If they lead from (a, b) to a
//! margin m, then moving a and b by up to e moves that margin by at most 2e·a/m.
//!
//! So steps that leave the top k limbs of a pair a margin of B^f, where 2f > k, are steps of the
//! whole pair too, and the lower limbs cost the margin only a few parts in B. Over all levels of
//! the recursion it keeps far more than half of its floor.

use super::lehmer::{self, Listener};
use super::matrix::{Matrix, Pair};
use crate::limbs::Value;
use crate::mul::{Context, Operand};
use crate::platform::job::JobError;
use crate::platform::run::Run;

/// From a window of this many limbs, recursion beats Lehmer's steps on the whole pair.
pub(super) const WINDOW_LIMBS: usize = 80;

/// Progress is reported each time the pair has lost this many more limbs.
const REPORTED_LIMBS: usize = 256;

/// The lowest floor at which steps on this many limbs hold whatever limbs follow them.
pub(super) const fn half_floor(limbs: usize) -> usize {
    limbs / 2 + 1
}

/// One pass of Euclid's algorithm, with its listener and its progress.
pub(super) struct Euclid<'a, 'l> {
    /// The products of this context report no progress.
    pub(super) context: Context<'a>,
    listener: Option<Listener<'l>>,
    run: Run<'a>,
    lost_limbs: usize,
    limbs_to_lose: usize,
}

impl<'a, 'l> Euclid<'a, 'l> {
    pub(super) fn new(
        context: Context<'a>,
        limbs_to_lose: usize,
        listener: Option<Listener<'l>>,
    ) -> Self {
        let run = context.run;
        Self {
            context: Context {
                run: run.silent(),
                ..context
            },
            listener,
            run,
            lost_limbs: 0,
            limbs_to_lose,
        }
    }

    /// Steps on a descending pair until it has `floor + 1` limbs, or the next step would leave a
    /// margin below B^floor. The floor is at least 1. `matrix` takes the same steps.
    pub(super) fn reduce(
        &mut self,
        pair: &mut Pair,
        mut matrix: Option<&mut Matrix>,
        floor: usize,
    ) -> Result<(), JobError> {
        while pair[0].len() > floor + 1 && pair[1].len() > floor {
            let len = pair[0].len();
            // This window's floor is the pair's. If that is most of the pair, it takes two turns.
            let window = match 2 * (len - floor) + 1 {
                enough if enough <= len - len / 4 => enough,
                _ => len / 2,
            };
            let moved = if window < WINDOW_LIMBS {
                let (base, listener) = (self.context.base, self.listener.as_mut());
                let moved = lehmer::reduce(base, pair, matrix.as_deref_mut(), floor, listener);
                self.advance(len - pair[0].len())?;
                moved
            } else {
                self.reduce_by_top(pair, matrix.as_deref_mut(), window)?
            };
            if !moved && !self.divide(pair, matrix.as_deref_mut(), Some(floor))? {
                break;
            }
        }
        Ok(())
    }

    /// Takes the steps that the top `window` limbs decide, and says whether there were any.
    fn reduce_by_top(
        &mut self,
        pair: &mut Pair,
        matrix: Option<&mut Matrix>,
        window: usize,
    ) -> Result<bool, JobError> {
        let split = pair[0].len() - window;
        let mut top = pair.each_ref().map(|x| x.shr(split));
        let mut steps = Matrix::identity();
        self.reduce(&mut top, Some(&mut steps), half_floor(window))?;
        if steps.is_identity() {
            return Ok(false);
        }
        let bottom = pair.each_ref().map(|x| Operand {
            limbs: &x.limbs()[..split],
            ..x.into()
        });
        *pair = steps.times(self.context, bottom)?;
        for (x, top) in pair.iter_mut().zip(top) {
            x.add_shifted(self.context.base, false, top.limbs(), split);
        }
        if let Some(matrix) = matrix {
            matrix.append(self.context, steps)?;
        }
        Ok(true)
    }

    /// Takes one step by a division, unless it would leave a margin below B^floor, and says which.
    pub(super) fn divide(
        &mut self,
        pair: &mut Pair,
        matrix: Option<&mut Matrix>,
        floor: Option<usize>,
    ) -> Result<bool, JobError> {
        let [a, b] = &*pair;
        let is_too_small = |x: &Value| floor.is_some_and(|floor| x.len() <= floor);
        if is_too_small(b) {
            return Ok(false);
        }
        let (quotient, remainder) = self.context.div_rem(a, b)?;
        let difference = || {
            let mut difference = b.clone();
            difference.sub(self.context.base, &remainder);
            difference
        };
        if floor.is_some() && (is_too_small(&remainder) || is_too_small(&difference())) {
            return Ok(false);
        }
        self.advance(a.len().saturating_sub(b.len()))?;
        pair[0] = remainder;
        pair.reverse();
        if let Some(listener) = &mut self.listener {
            listener(quotient.limbs());
        }
        if let Some(matrix) = matrix {
            matrix.append_quotient(self.context, &quotient)?;
        }
        Ok(true)
    }

    /// The limbs that a window loses are lost to the whole pair, so they measure the progress.
    fn advance(&mut self, limbs: usize) -> Result<(), JobError> {
        let before = self.lost_limbs;
        self.lost_limbs += limbs;
        if before / REPORTED_LIMBS == self.lost_limbs / REPORTED_LIMBS {
            return Ok(());
        }
        self.run
            .report(self.lost_limbs as f64 / self.limbs_to_lose as f64)
    }
}

//! The half-gcd (Knuth and Schönhage). It finds steps of Euclid's algorithm recursively from the
//! top limbs of a pair of numbers, and then applies their matrix to the whole pair. Its stopping
//! rule follows Möller's, and ensures that no step ever has to be undone.
//!
//! The *margin* of a pair (x, y) is min(y, x − y). Given a *floor* of f limbs, the algorithm takes
//! only steps that leave a margin of at least BASE^f, where BASE is the base of a limb. This is why
//! that rule works:
//!
//! 1. Steps with quotients of 1 or more are the steps of Euclid's algorithm if and only if they end
//!    in a pair with a positive margin.
//! 2. Suppose that some steps lead from (a, b) to a pair with the margin m. Changing a and b by up
//!    to e then changes that margin by at most 2e·a/m.
//! 3. So if steps on the top k limbs of a pair leave a margin of BASE^f, where 2f > k, they are
//!    right for the whole pair too. The lower limbs change the margin only by a relative amount of
//!    a few times 1/BASE.
//! 4. Even after such a change at every level of the recursion, the margin is far more than
//!    BASE^f/2, so it is still positive.

use super::lehmer::{self, Listener};
use super::matrix::{Matrix, Pair};
use crate::limbs::Value;
use crate::mul::{Context, Operand};
use crate::platform::job::JobError;
use crate::platform::run::Run;

/// The half-gcd recurses on the top part of a pair of numbers only if that part has at least this
/// many limbs. Below that, Lehmer's method on the whole pair is faster.
pub(super) const WINDOW_LIMBS: usize = 80;

/// Progress is reported each time the remainders of Euclid's algorithm have become shorter by this
/// many limbs.
const REPORTED_LIMBS: usize = 256;

/// Returns the length, in limbs, down to which Euclid's algorithm can safely reduce the top `limbs`
/// limbs of two longer numbers. Its quotients up to that point are right for the full numbers too,
/// whatever their lower limbs are. The result serves as the `floor` of [`Euclid::reduce`].
pub(super) const fn half_floor(limbs: usize) -> usize {
    limbs / 2 + 1
}

/// The state of one execution of Euclid's algorithm on long numbers: the settings for its
/// arithmetic, an optional callback that receives each quotient, and counters for reporting
/// progress.
pub(super) struct Euclid<'a, 'l> {
    /// The settings for the products and divisions in Euclid's algorithm. They are set to report no
    /// progress, because this struct reports the progress of the algorithm as a whole.
    pub(super) context: Context<'a>,
    listener: Option<Listener<'l>>,
    run: Run<'a>,
    lost_limbs: usize,
    limbs_to_lose: usize,
}

impl<'a, 'l> Euclid<'a, 'l> {
    /// Creates the state for an execution of Euclid's algorithm, which will pass each quotient to
    /// `listener`. `limbs_to_lose` is about how many limbs shorter the remainders will become, and
    /// serves only to scale the progress reports.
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

    /// Takes steps of Euclid's algorithm on `pair` (larger number first) to shorten it to about
    /// `floor` limbs, and appends them to `matrix`. `floor` must be at least 1.
    ///
    /// It stops when the pair has at most `floor + 1` limbs, or when the next step would give a
    /// pair (x, y) with min(y, x − y) < BASE^`floor`, where BASE is the base of a limb.
    pub(super) fn reduce(
        &mut self,
        pair: &mut Pair,
        mut matrix: Option<&mut Matrix>,
        floor: usize,
    ) -> Result<(), JobError> {
        while pair[0].len() > floor + 1 && pair[1].len() > floor {
            let len = pair[0].len();
            // Reducing the top `enough` limbs to their own floor brings the whole pair to `floor`.
            // If they are most of the pair, two iterations do it, starting with the top half.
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

    /// Finds the steps of Euclid's algorithm that the top `window` limbs of `pair` determine,
    /// applies them to all of `pair`, and appends them to `matrix`. Returns whether it found any
    /// steps.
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

    /// Takes one step of Euclid's algorithm on `pair` by a full division, appends it to `matrix`,
    /// and returns `true`.
    ///
    /// If a `floor` is given, and the new pair (x, y) would have min(y, x − y) < BASE^`floor`,
    /// where BASE is the base of a limb, it changes nothing and returns `false`.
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

    /// Records that the two remainders in Euclid's algorithm have become `limbs` limbs shorter, and
    /// reports progress if a report is due. Recursive calls on only the top limbs of the remainders
    /// count too, because their steps shorten the whole remainders by the same amount.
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

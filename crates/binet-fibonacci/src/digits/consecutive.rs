//! The digits of consecutive terms: one jump, and then additions of numbers as short as the digits.

use super::whole::{digit_count, text};
use super::{head, tail};
use crate::{Error, Sequence};
use alloc::string::String;
use binet_arith::{DecimalInt, Job};
use core::{iter, mem};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive, Zero};

/// A window keeps this many digits beyond those wanted. From a positive index they almost never run
/// out. From a negative one the terms cancel, and a new jump is due every 170 steps.
const GUARD_DIGITS: u64 = 72;

impl Sequence {
    /// [`digit_count`](Self::digit_count) at n, n + 1, … without end. Most cost one short
    /// addition.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Sequence};
    ///
    /// let mut counts = Sequence::Fibonacci.digit_counts_from(&6.into(), &Job::new());
    /// assert_eq!(counts.next(), Some(Ok(1u8.into())));
    /// assert_eq!(counts.next(), Some(Ok(2u8.into())));
    /// ```
    #[inline]
    pub fn digit_counts_from<'a>(
        self,
        n: &BigInt,
        job: &Job<'a>,
    ) -> impl Iterator<Item = Result<BigUint, Error>> + use<'a> {
        let mut heads = Heads::new(self, n, 0, job);
        iter::repeat_with(move || Ok(heads.next()?.1))
    }

    /// [`leading_digits`](Self::leading_digits) at n, n + 1, … without end. Most cost one
    /// addition of about `count` digits.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Sequence};
    ///
    /// let heads = Sequence::Fibonacci.leading_digits_from(&100.into(), 3, &Job::new());
    /// assert_eq!(heads.take(3).collect::<Result<Vec<_>, _>>()?, ["354", "573", "927"]);
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline]
    pub fn leading_digits_from<'a>(
        self,
        n: &BigInt,
        count: u64,
        job: &Job<'a>,
    ) -> impl Iterator<Item = Result<String, Error>> + use<'a> {
        let mut heads = Heads::new(self, n, count, job);
        iter::repeat_with(move || {
            let (digits, _) = heads.next()?;
            Ok(text(&digits, count.min(digit_count(&digits))))
        })
    }

    /// [`trailing_digits`](Self::trailing_digits) at n, n + 1, … without end. Each after the
    /// second costs one addition of `count` digits.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Sequence};
    ///
    /// let tails = Sequence::Fibonacci.trailing_digits_from(&100.into(), 3, &Job::new());
    /// assert_eq!(tails.take(3).collect::<Result<Vec<_>, _>>()?, ["075", "101", "176"]);
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline]
    pub fn trailing_digits_from<'a>(
        self,
        n: &BigInt,
        count: u64,
        job: &Job<'a>,
    ) -> impl Iterator<Item = Result<String, Error>> + use<'a> {
        let mut tails = Tails {
            lengths: Heads::new(self, n, 0, job),
            count,
            pair: None,
        };
        iter::repeat_with(move || tails.next())
    }
}

struct Heads<'a> {
    sequence: Sequence,
    n: BigInt,
    count: u64,
    job: Job<'a>,
    window: Option<Window>,
}

/// The terms at n and n + 1 with their signs, and bounds on their errors, in units of 10^shift.
struct Window {
    terms: [DecimalInt; 2],
    errors: [DecimalInt; 2],
    shift: BigUint,
}

impl<'a> Heads<'a> {
    fn new(sequence: Sequence, n: &BigInt, count: u64, job: &Job<'a>) -> Self {
        Self {
            sequence,
            n: n.clone(),
            count,
            job: *job,
            window: None,
        }
    }

    /// The leading digits of the next term, and the count of all its digits.
    #[inline]
    fn next(&mut self) -> Result<(DecimalInt, BigUint), Error> {
        let certain = self.window.as_ref().and_then(|w| w.head(self.count));
        let head = certain.map_or_else(|| self.jump(), Ok)?;
        if let Some(window) = &mut self.window {
            window.advance(self.count.saturating_add(GUARD_DIGITS));
        }
        self.n += 1;
        Ok(head)
    }

    /// Passes over a term in no time, at the price of a later jump.
    fn skip(&mut self) {
        self.window = None;
        self.n += 1;
    }

    #[inline]
    fn jump(&mut self) -> Result<(DecimalInt, BigUint), Error> {
        self.window = None;
        let precision = self.count.saturating_add(GUARD_DIGITS);
        let at = |n: &BigInt| {
            let head = head::head(self.sequence, n.magnitude(), precision, &self.job)?;
            let shift = head.total_digits - digit_count(&head.digits);
            Ok::<_, Error>((self.sequence.with_sign(n, head.digits), shift))
        };
        let pair = [at(&self.n)?, at(&(&self.n + 1))?];
        let length = digit_count(&pair[0].0);
        let cut = length.saturating_sub(self.count);
        let digits = pair[0].0.abs().shr_digits(cut);
        let head = (digits, &pair[0].1 + length);

        // Neighbours differ in length by one digit at most.
        let shift = BigUint::max(pair[0].1.clone(), pair[1].1.clone());
        self.window = Some(Window {
            terms: pair.map(|(term, own)| term.shr_digits((own != shift).into())),
            errors: [u8::from(!shift.is_zero()); 2].map(DecimalInt::from),
            shift,
        });
        Ok(head)
    }
}

impl Window {
    fn head(&self, count: u64) -> Option<(DecimalInt, BigUint)> {
        let magnitude = self.terms[0].abs();
        let (low, high) = (&magnitude - &self.errors[0], magnitude + &self.errors[0]);
        let length = digit_count(&low);
        let cut = length.saturating_sub(count);
        let digits = low.shr_digits(cut);
        let is_certain =
            self.shift.is_zero() || low.is_positive() && digits == high.shr_digits(cut);
        is_certain.then(|| (digits, &self.shift + length))
    }

    fn advance(&mut self, precision: u64) {
        for [this, next] in [&mut self.terms, &mut self.errors] {
            *this += &*next;
            mem::swap(this, next);
        }
        let excess = self.terms[0].digit_count().saturating_sub(precision);
        if excess >= GUARD_DIGITS {
            self.terms = self.terms.each_ref().map(|term| term.shr_digits(excess));
            let cut = |error: &DecimalInt| error.shr_digits(excess) + DecimalInt::from(2);
            self.errors = self.errors.each_ref().map(cut);
            self.shift += excess;
        }
    }
}

struct Tails<'a> {
    lengths: Heads<'a>,
    count: u64,
    /// The last digits of the magnitudes at n and n + 1.
    pair: Option<[DecimalInt; 2]>,
}

impl Tails<'_> {
    #[inline]
    fn next(&mut self) -> Result<String, Error> {
        let (count, n) = (self.count, self.lengths.n.clone());
        let Heads { sequence, job, .. } = self.lengths;
        let at = |n: &BigInt| tail::tail(sequence, n.magnitude(), count, &job);
        let [this, next] = match self.pair.take() {
            Some(pair) => pair,
            None => [at(&n)?.0, at(&(&n + 1))?.0],
        };
        // Five indices add more than a digit, so a far term has all the digits that are wanted.
        let width = if *n.magnitude() > BigUint::from(5 * u128::from(count) + 2) {
            self.lengths.skip();
            count
        } else {
            count.min(self.lengths.next()?.1.to_u64().unwrap_or(count))
        };
        let digits = text(&this, width);

        let mut after = match n.to_i8() {
            Some(-1) => this,
            _ if n.is_negative() => this - &next,
            _ => this + &next,
        };
        if after.is_negative() {
            after += DecimalInt::one().shl_digits(count);
        } else if after.digit_count() > count {
            after -= DecimalInt::one().shl_digits(count);
        }
        self.pair = Some([next, after]);
        Ok(digits)
    }
}

//! Iterators over the first digits, the last digits or the digit counts of consecutive Fibonacci or
//! Lucas numbers.
//!
//! They compute the digits of two terms directly from their indices, which is called a *jump*.
//! After that they get each term as the sum of the two before, keeping little more than the
//! requested digits. [`Heads`], for the first digits, tracks an error bound, and jumps again when
//! the bound no longer proves the digits. [`Tails`], for the last digits, works modulo a power of
//! ten, which is exact.

use super::whole::{digit_count, text};
use super::{head, tail};
use crate::{Error, Sequence};
use alloc::string::String;
use binet_arith::{DecimalInt, Job};
use core::{iter, mem};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The number of extra digits, beyond the requested leading digits, that are kept while iterating
/// over approximations of consecutive Fibonacci or Lucas numbers.
///
/// At positive indices, the rounding error almost never uses up these digits. At negative indices
/// the signs alternate and each addition loses precision, so the numbers must be recomputed from
/// their indices about every 170 steps.
const GUARD_DIGITS: u64 = 72;

impl Sequence {
    /// Returns an endless iterator over the [`digit_count`](Self::digit_count) of the terms at the
    /// indices `n`, `n + 1`, …. Most items cost only one addition of short numbers.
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

    /// Returns an endless iterator over the first `count` digits of the terms at the indices `n`,
    /// `n + 1`, …, as [`leading_digits`](Self::leading_digits) gives them. Most items cost only one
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

    /// Returns an endless iterator over the last `count` digits of the terms at the indices `n`,
    /// `n + 1`, …, as [`trailing_digits`](Self::trailing_digits) gives them. Each item after the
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

/// Yields the leading digits and the digit count of consecutive Fibonacci or Lucas numbers. The
/// field `count` is the number of leading digits wanted, and `n` is the index of the next number.
struct Heads<'a> {
    sequence: Sequence,
    n: BigInt,
    count: u64,
    job: Job<'a>,
    /// Approximations of the next two Fibonacci or Lucas numbers, or `None` if those numbers must
    /// be computed afresh from their indices.
    window: Option<Window>,
}

/// Approximations of two consecutive Fibonacci or Lucas numbers, with error bounds. For i = 0 and
/// 1, the true number, with its sign, is within `errors[i]`·10^`shift` of `terms[i]`·10^`shift`,
/// where those three names are the fields.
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

    /// Returns the leading digits of the next Fibonacci or Lucas number and the count of all its
    /// digits, and moves on to the following index.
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

    /// Skips one Fibonacci or Lucas number without computing its leading digits. The next call of
    /// [`next`](Self::next) must then start afresh from the index, which is slower than adding the
    /// two numbers before.
    fn skip(&mut self) {
        self.window = None;
        self.n += 1;
    }

    /// Approximates the next two Fibonacci or Lucas numbers directly from their indices, and stores
    /// them so that later numbers can be found by addition. Returns the leading digits and the
    /// digit count of the first of the two.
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

        // Both terms need the same shift. Consecutive terms differ in length by at most one digit.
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
    /// Returns the first `count` digits and the digit count of the first number in this pair of
    /// approximate Fibonacci or Lucas numbers. Returns `None` if that number's error bound is too
    /// large to prove them.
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

    /// Moves this pair of approximate Fibonacci or Lucas numbers on by one index, by adding them
    /// and their error bounds. Once the first number has at least `precision` + [`GUARD_DIGITS`]
    /// digits, it is cut back to `precision` digits, and the second loses as many.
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

/// Yields the last digits of consecutive Fibonacci or Lucas numbers. The field `count` is the
/// number of digits wanted.
struct Tails<'a> {
    /// An iterator over the digit counts of the same Fibonacci or Lucas numbers whose last digits
    /// are wanted. It holds the index of the next number, and shows when a number has fewer digits
    /// than were requested.
    lengths: Heads<'a>,
    count: u64,
    /// The last `self.count` decimal digits of each of the next two Fibonacci or Lucas numbers,
    /// without their signs. It is `None` until the first item is requested.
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
        // The terms gain more than one digit in five indices, so a term this far from index 0 has
        // at least `count` digits.
        let width = if *n.magnitude() > BigUint::from(5 * u128::from(count) + 2) {
            self.lengths.skip();
            count
        } else {
            count.min(self.lengths.next()?.1.to_u64().unwrap_or(count))
        };
        let digits = text(&this, width);

        // These are absolute values. Below index 0 they shrink, so the next one is a difference.
        // The terms at −1 and 1 have the same absolute value.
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

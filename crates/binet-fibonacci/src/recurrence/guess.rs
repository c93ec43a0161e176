//! Finds the shortest linear recurrence that given terms obey.
//!
//! A recurrence with coefficients C₁, …, Cₖ is held as the polynomial Q = 1 − C₁x − … − Cₖxᵏ, the
//! denominator of its generating function. Over the integers, Q is found in these steps:
//!
//! 1. Berlekamp and Massey's algorithm finds the shortest recurrence modulo one prime after
//!    another.
//! 2. A recurrence over the integers also holds modulo every prime. So a prime may give too short a
//!    recurrence, but never too long a one, and only the primes that give the longest are used.
//! 3. [`Lift`] combines their results by the Chinese remainder theorem, until the product of the
//!    primes is large enough to recover the coefficients as integers or fractions.
//! 4. The recovered recurrence is checked exactly against every term. If it fails, more primes are
//!    added.

use super::{Recurrence, list};
use super::{estimate::list_memory, methods::massey};
use crate::Error;
use alloc::{vec, vec::Vec};
use binet_arith::internal::{
    Coefficients, Integers, MemoryEstimate, Ring, Run, Shape, Words, is_prime,
};
use binet_arith::{Binary, BinaryInt, Job, JobError, Radix};
use core::num::NonZeroU64;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// The number of extra terms that a guessed recurrence must predict before it is accepted. A
/// recurrence with L start terms is determined by its first 2L terms, so a guess needs
/// 2L + `CONFIRMING_TERMS` terms.
const CONFIRMING_TERMS: usize = 2;

/// The safety margin, in bits, for recovering the coefficients of a guessed recurrence from their
/// residues. Integers are tried if they are shorter than the modulus by more than this margin.
/// Fractions are tried if the square of their common denominator is that short.
const MARGIN_BITS: u64 = 32;

impl Recurrence {
    /// Returns the recurrence with the fewest start terms that produces all of `terms`. The result
    /// is checked exactly against each term.
    ///
    /// A recurrence with L start terms is found only from 2L + 2 terms or more: 2L terms determine
    /// it, and two more must confirm it. For each 60 bits of the longest coefficient, the time is
    /// proportional to L times the number of terms, plus the total length of the terms.
    ///
    /// # Errors
    ///
    /// [`Error::TooFewTerms`] if the terms confirm no recurrence with integer coefficients.
    /// [`Error::Job`] if the work cannot fit the job's memory or is cancelled. The memory that such
    /// an error names is enough for coefficients as long as the longest term, so less may suffice.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Error, Job, Recurrence};
    /// let guess = |terms: &[i32]| Recurrence::guess(terms.iter().copied(), &Job::new());
    /// assert_eq!(guess(&[0, 1, 2, 5, 12, 29]), Ok(Recurrence::new([2, 1], [0, 1])));
    /// assert!(matches!(guess(&[0, 1, 2, 5, 12]), Err(Error::TooFewTerms { more: 1, .. })));
    /// ```
    pub fn guess(
        terms: impl IntoIterator<Item: Into<BigInt>>,
        job: &Job<'_>,
    ) -> Result<Self, Error> {
        let terms = list(terms);
        let (mut lift, words_memory) = (Lift::of_order(0), words_memory(&terms));
        let expected = expected_primes(&terms);
        let admit = |lift: &Lift| {
            let order = lift.residues.len() - 1;
            let memory = |order, primes| words_memory + Lift::memory(&terms, order, primes);
            Run::admit(job, memory(order, lift.primes.into())).map_err(|mut error| {
                if let JobError::TooLarge { needed, .. } = &mut error {
                    // Name a figure that the later primes will not exceed.
                    let order = if order > 0 { order } else { terms.len() / 2 };
                    let most = memory(order, 2 * Shape::of(&terms).limbs + 2);
                    *needed = most.least().max(*needed);
                }
                error
            })
        };
        // The progress after some primes. Past the expected number, it slowly approaches 1.
        let progress = |primes: u64| match primes as f64 / expected as f64 {
            share @ ..=1.0 => 0.9 * share,
            share => 1.0 - 0.1 / share,
        };
        for (tried, field) in (0..).zip((0..Binary::BASE).rev().filter_map(|n| field(n).ok())) {
            let field = &field;
            let run = admit(&lift)?.part(progress(tried), progress(tried + 1));
            let denominator = confirmed(field, &field.elements(&terms, run)?, run)?;
            if denominator.len() > lift.residues.len() {
                lift = Lift::of_order(denominator.len() - 1);
            } else if denominator.len() < lift.residues.len() {
                continue;
            }
            let run = admit(&lift)?;
            lift.join(field, &denominator, run)?;
            let Some(denominator) = lift.candidate(expected, run)? else {
                continue;
            };
            let order = denominator.len() - 1;
            let exact = Integers::<Binary>::EXACT;
            let discrepancies = exact.product(&terms, &denominator, order..terms.len(), run)?;
            if !discrepancies.iter().all(Zero::is_zero) {
                continue;
            } else if !denominator[0].is_one() {
                // The terms obey a recurrence whose coefficients are not all integers. Any
                // recurrence of an order up to `terms.len() - order` that fits the terms would be a
                // multiple of this one, and by Gauss's lemma could not have integer coefficients
                // either.
                return Err(too_few(terms.len() + 1 - order, terms.len(), true));
            }
            run.report(1.0)?;
            let coefficients = exact.negated(denominator[1..].to_vec());
            return Ok(recurrence(coefficients, terms[..order].to_vec()));
        }
        unreachable!("no memory holds the product of all those primes")
    }

    /// Returns the recurrence with the fewest start terms that produces all of `terms` modulo
    /// `prime`. The coefficients and start terms of the result are in 0..`prime`.
    ///
    /// # Errors
    ///
    /// The errors of [`guess`](Self::guess), and [`Error::NotPrime`] if `prime` is not prime.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Recurrence};
    /// let guess = Recurrence::guess_modulo([1, 3, 2, 6, 4], 7, &Job::new())?;
    /// assert_eq!(guess, Recurrence::try_new([3], [1])?);
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn guess_modulo(
        terms: impl IntoIterator<Item: Into<BigInt>>,
        prime: u64,
        job: &Job<'_>,
    ) -> Result<Self, Error> {
        let (field, terms) = (&field(prime)?, list(terms));
        let result = Shape::new::<Binary>(terms.len(), u64::BITS.into());
        let run = Run::admit(job, words_memory(&terms) + result.memory())?;
        let residues = field.elements(&terms, run)?;
        let coefficients = field.negated(confirmed(field, &residues, run)?.split_off(1));
        run.report(1.0)?;
        let integers = |words: &[u64]| words.iter().map(|&word| word.into()).collect();
        let start = &residues[..coefficients.len()];
        Ok(recurrence(integers(&coefficients), integers(start)))
    }
}

#[inline]
fn field(prime: u64) -> Result<Words, Error> {
    let prime = NonZeroU64::new(prime).filter(|prime| is_prime(prime.get()));
    prime.map(Words::new).ok_or(Error::NotPrime)
}

/// Estimates the memory for guessing a recurrence modulo one prime: `terms`, their residues, and
/// the three growing polynomials of Berlekamp and Massey's algorithm.
#[inline]
fn words_memory(terms: &[BinaryInt]) -> MemoryEstimate {
    list_memory(terms)
        + MemoryEstimate::limbs(6 * terms.len() as u128)
        + MemoryEstimate::BOOKKEEPING
}

/// Estimates modulo how many word-sized primes the recurrence of `terms` must be found before its
/// coefficients can be reconstructed. The longest coefficient is usually about as long as the ratio
/// of consecutive terms. If the terms shrink, the coefficients are probably fractions, which take
/// twice as many primes.
#[inline]
fn expected_primes(terms: &[BinaryInt]) -> u64 {
    let mut lengths = (terms.iter().map(BinaryInt::digit_count)).filter(|&bits| bits > 0);
    let (first, last) = (lengths.next().unwrap_or(0), lengths.next_back());
    let last = last.unwrap_or(first);
    let bits = first.abs_diff(last) / (terms.len() as u64).saturating_sub(1).max(1);
    let primes = |bits| (bits + MARGIN_BITS) / u64::from(Binary::DIGITS) + 1;
    match last < first {
        true => primes(2 * bits).next_power_of_two(),
        false => primes(bits),
    }
}

/// Returns the shortest recurrence that `residues` obey in `field`, as the denominator of its
/// generating function. Fails with [`Error::TooFewTerms`] if there are too few residues to confirm
/// that recurrence.
#[inline]
fn confirmed(field: &Words, residues: &[u64], run: Run<'_>) -> Result<Vec<u64>, Error> {
    let denominator = massey::shortest(field, residues, run)?;
    match (denominator.len() - 1).max(1) {
        order if residues.len() < 2 * order + CONFIRMING_TERMS => {
            Err(too_few(order, residues.len(), false))
        }
        _ => Ok(denominator),
    }
}

/// Builds a [`Recurrence`] from its `coefficients` and its `start` values, which have equal
/// lengths. For a sequence of zeros both are empty, and each is then given a single 0.
#[inline]
fn recurrence(mut coefficients: Vec<BinaryInt>, mut start: Vec<BinaryInt>) -> Recurrence {
    for list in [&mut coefficients, &mut start] {
        list.resize(list.len().max(1), BinaryInt::zero());
    }
    Recurrence::trimmed(coefficients, start)
}

fn too_few(order: usize, given: usize, fractional: bool) -> Error {
    let more = 2 * order + CONFIRMING_TERMS - given;
    Error::TooFewTerms {
        order,
        more,
        fractional,
    }
}

/// The denominator of a guessed recurrence's generating function, as far as it is known: its
/// coefficients modulo a product of primes. Primes are added by the Chinese remainder theorem until
/// the true coefficients can be recovered.
struct Lift {
    /// The residue of each coefficient of the guessed recurrence's denominator that is nearest to
    /// zero, modulo the field `modulus`.
    residues: Vec<BinaryInt>,
    modulus: BinaryInt,
    /// The number of primes modulo which the guessed recurrence is known so far. The field
    /// `modulus` is their product.
    primes: u64,
}

impl Lift {
    #[inline]
    fn of_order(order: usize) -> Self {
        Self {
            residues: vec![BinaryInt::zero(); order + 1],
            modulus: BinaryInt::one(),
            primes: 0,
        }
    }

    /// Estimates the memory for one round of guessing the recurrence of `terms`: merging in its
    /// coefficients modulo one more prime, recovering the true coefficients from their residues,
    /// and checking those against `terms`. The recurrence has this `order`, and `primes` is the
    /// number of earlier primes.
    #[inline]
    fn memory(terms: &[BinaryInt], order: usize, primes: u128) -> MemoryEstimate {
        /// The number of big integers to allow memory for while Euclid's algorithm recovers a
        /// fraction from its residue. They are in addition to the guessed recurrence's coefficients
        /// and the residues of those coefficients.
        const EUCLID_NUMBERS: u128 = 8;
        let (terms, limbs) = (Shape::of(terms), primes + 1);
        let len = order as u128 + 1;
        let lists = Shape { len, limbs }.with_len(2 * len + EUCLID_NUMBERS);
        let checking = terms.product_memory(lists.with_len(len), terms.len);
        lists.memory() + checking.max(MemoryEstimate::division(2 * limbs))
    }

    /// Extends the known residues of a polynomial's coefficients by one more prime, the modulus of
    /// `field`. `residues` are the coefficients modulo that prime. They are merged into `self` by
    /// Garner's form of the Chinese remainder theorem.
    #[inline]
    fn join(&mut self, field: &Words, residues: &[u64], run: Run<'_>) -> Result<(), JobError> {
        let inverse = field.inverse(field.element(&self.modulus, run)?);
        for (known, &(mut residue)) in self.residues.iter_mut().zip(residues) {
            field.subtract(&mut residue, &field.element(known, run)?);
            let (digit, prime) = (field.mul_add(residue, inverse, 0), field.modulus());
            let nearest_to_zero = digit.wrapping_sub(if digit > prime / 2 { prime } else { 0 });
            *known += &self.modulus * nearest_to_zero.cast_signed();
        }
        self.modulus *= field.modulus();
        self.primes += 1;
        Ok(())
    }

    /// Tries to recover the rational coefficients of a polynomial from the residues that `self`
    /// holds, which are modulo a product of primes. Returns the coefficients multiplied by their
    /// common denominator, or `None` if more primes are needed.
    ///
    /// Fractions are slow to recover, so it looks for them only if the number of primes is at least
    /// `expected` and is a power of two. All the earlier tries together then cost no more than the
    /// last.
    #[inline]
    fn candidate(&self, expected: u64, run: Run<'_>) -> Result<Option<Vec<BinaryInt>>, JobError> {
        let is_integer = |x: &BinaryInt| x.digit_count() + MARGIN_BITS < self.modulus.digit_count();
        if self.residues.iter().all(is_integer) {
            return Ok(Some(self.residues.clone()));
        } else if self.primes < expected || !self.primes.is_power_of_two() {
            return Ok(None);
        }
        let is_short =
            |x: &BinaryInt| 2 * x.digit_count() + MARGIN_BITS < self.modulus.digit_count();
        let mut scale = BinaryInt::one();
        for residue in &self.residues {
            let scaled = self.nearest_to_zero(residue * &scale);
            if !is_short(&scaled) {
                scale *= self.denominator_of(scaled.abs(), run)?;
            }
            if !is_short(&scale) {
                return Ok(None);
            }
        }
        let scaled = |residue| self.nearest_to_zero(residue * &scale);
        Ok(Some(self.residues.iter().map(scaled).collect()))
    }

    #[inline]
    fn nearest_to_zero(&self, x: BinaryInt) -> BinaryInt {
        let half = &self.modulus >> 1u8;
        (x + &half).mod_floor(&self.modulus) - half
    }

    /// Returns the denominator of the fraction whose residue modulo `self.modulus` is `x`: the
    /// least d ≥ 1 such that ±d·`x` is congruent to a number below about √`self.modulus`. This is
    /// Wang's rational reconstruction, by Euclid's algorithm.
    #[inline]
    fn denominator_of(&self, x: BinaryInt, run: Run<'_>) -> Result<BinaryInt, JobError> {
        let (mut remainders, mut factors) =
            ((self.modulus.clone(), x), (0.into(), BinaryInt::one()));
        while 2 * remainders.1.digit_count() >= self.modulus.digit_count() {
            run.check()?;
            let (quotient, remainder) = remainders.0.div_rem(&remainders.1);
            remainders = (remainders.1, remainder);
            let next = quotient * &factors.1 + factors.0;
            factors = (factors.1, next);
        }
        Ok(factors.1)
    }
}

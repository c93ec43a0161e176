//! The default and fastest algorithm for F(n) and L(n).
//!
//! Terms at small indices come from [`short`], which works on the stack. A longer term takes three
//! stages:
//!
//! 1. Get the pair F(k), F(k − 1) from `short`, or from machine integers, where k is made of the
//!    top bits of n.
//! 2. Double k once for each further bit of n but the last. Each doubling costs two squares.
//! 3. For the last bit, get the term from a single product: see [`Sequence::factors`].
//!
//! For an even n, L(n) needs only the square of L(n/2), which is computed recursively. In binary, a
//! term just too long for `short` comes from three shorter terms, by [`by_thirds`].

use super::forms::{Form, NEIGHBOURS};
use super::pair::{LAST_IN_WORDS, LongPair, Pair, halvings};
use super::short;
use super::steps::{Step, last_steps};
use crate::term::size;
use crate::{Error, Sequence, words};
use binet_arith::internal::{
    MemoryEstimate, Run,
    TransformUse::{OneUncached, TwoUncached},
    threads,
};
use binet_arith::{Int, Job, JobError, Number, Radix};

/// Computes the term of `sequence` at index `n`, which may be negative, under the limits of `job`.
/// This function is inlined, so that a job with no memory limit and no callbacks adds no overhead.
#[inline(always)]
pub(crate) fn compute<T: Number>(sequence: Sequence, n: i64, job: &Job<'_>) -> Result<T, Error> {
    let (negative, n) = (sequence.is_negated(&n), n.unsigned_abs());
    if !short::reaches::<T::Radix>(n / 2) {
        return signed(long_term(sequence, n, job)?, negative);
    }
    let run = admit_term::<T::Radix>(sequence, n, job)?;
    let value = short::term(sequence, n, negative);
    run.report(1.0)?;
    Ok(value?)
}

#[inline(always)]
fn admit_term<'a, R: Radix>(
    sequence: Sequence,
    n: u64,
    job: &Job<'a>,
) -> Result<Run<'a>, JobError> {
    Run::admit_lazily(job, size::limbs::<R>(n), || term_memory::<R>(sequence, n))
}

#[inline(never)]
fn long_term<R: Radix>(sequence: Sequence, n: u64, job: &Job<'_>) -> Result<Int<R>, JobError> {
    let run = admit_term::<R>(sequence, n, job)?;
    run.report(0.0)?;
    let value = term(sequence, n, run)?;
    run.report(1.0)?;
    Ok(value)
}

#[inline(never)]
fn signed<T: Number>(magnitude: Int<T::Radix>, negative: bool) -> Result<T, Error> {
    let value = if negative { -magnitude } else { magnitude };
    Ok(T::try_from_int(value)?)
}

/// Computes a·F(k) + b·F(k − 1) for each `[a, b]` in `forms`, under the limits of `job`, and then
/// negates each value whose entry in `negative` is `true`. Before that negation, neither value may
/// be negative.
#[inline(always)]
pub(crate) fn compute_pair<T: Number>(
    k: u64,
    forms: [Form; 2],
    negative: [bool; 2],
    job: &Job<'_>,
) -> Result<(T, T), Error> {
    let size = size::limbs::<T::Radix>(k);
    let run = Run::admit_lazily(job, size, || pair_memory(size))?;
    if short::reaches::<T::Radix>(k) {
        let pair = short::pair(k, forms, negative);
        run.report(1.0)?;
        return Ok(pair?);
    }
    let [x, y] = long_pair(k, forms, run)?;
    run.report(1.0)?;
    Ok((signed(x, negative[0])?, signed(y, negative[1])?))
}

/// Computes the term of `sequence` at index `n` by the default algorithm. `run` carries the
/// caller's limits and callbacks. The caller must already have checked that [`term_memory`] fits
/// the memory limit.
#[inline(never)]
pub(crate) fn term<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Result<Int<R>, JobError> {
    if short::reaches::<R>(n / 2) {
        return Ok(short::term(sequence, n, false).expect("an Int has a sign"));
    } else if let Some(value) = sequence.word(n) {
        return Ok(value.into());
    }
    let (forms, addend) = sequence.factors(n);
    if forms[0] != forms[1]
        && let Some(m) = short::farthest_third::<R>(n)
    {
        return by_thirds(sequence, m, n - m, run);
    }
    let last_product = if forms[0] == forms[1] {
        OneUncached
    } else {
        TwoUncached
    };
    let workspace = run.workspace(&[last_product(size::limbs::<R>(n))]);
    let run = run.using(&workspace);
    let (first, last) = (run.part(0.0, 0.55), run.part(0.55, 1.0));
    threads::enter(limbs::<R>(n), || {
        let product = if forms[0] == forms[1] {
            let half = term(sequence, n / 2, first)?;
            last.report(0.0)?;
            last.mul(&half, &half)?
        } else {
            let [x, y] = doubled_pair(n / 2, forms, first)?;
            last.report(0.0)?;
            last.mul(&x, &y)?
        };
        Ok(product + Int::from(addend))
    })
}

/// Computes G(m + j) = G(m)·L(j) − G(m − j), where G is `sequence` and `j` is even.
///
/// If G(m), G(m − j) and L(j/2) all come from the precomputed table of Fibonacci numbers, this
/// costs one square for L(j) and one product. That is one square fewer than doubling the index
/// takes.
fn by_thirds<R: Radix>(
    sequence: Sequence,
    m: u64,
    j: u64,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let factors = [term::<R>(sequence, m, run)?, term(Sequence::Lucas, j, run)?];
    let product = run.mul(&factors[0], &factors[1])?;
    drop(factors);
    let difference = m.cast_signed() - j.cast_signed();
    Ok(product - sequence.with_sign(&difference, term::<R>(sequence, m.abs_diff(j), run)?))
}

/// Returns the memory estimate for computing the term of `sequence` at index `n` with [`term`]. In
/// low-memory mode, which splits long products into smaller ones, the numbers held are the result
/// and the two factors of the last product.
pub(crate) fn term_memory<R: Radix>(sequence: Sequence, n: u64) -> MemoryEstimate {
    let limbs = size::limbs::<R>(n);
    let (result, half) = (MemoryEstimate::limbs(limbs), limbs / 2 + 1);
    let product = |limbs| MemoryEstimate::limbs(limbs) + MemoryEstimate::products(limbs, 2, 1);
    // The estimates for the last product, and for the steps before it.
    let (last, before) = match sequence == Sequence::Lucas && n.is_multiple_of(2) {
        true => (
            MemoryEstimate::limbs(limbs.div_ceil(2)) + MemoryEstimate::products(limbs, 1, 1),
            product(half).max(pair_memory(limbs / 4 + 1)),
        ),
        false => (product(limbs), pair_memory(half)),
    };
    // The buffer pool may still hold the scratch memory of the earlier steps, which can be more
    // than the last step needs.
    let from_the_pool = MemoryEstimate::pooled(before.peak(), 1) + result;
    last.max(before)
        .max(from_the_pool)
        .with_low_memory_mode(result * 2)
}

/// Returns the memory estimate for computing two consecutive Fibonacci or Lucas numbers of `limbs`
/// limbs each. The last doubling of the index squares two numbers of half that length, possibly in
/// parallel.
pub(crate) fn pair_memory(limbs: u128) -> MemoryEstimate {
    MemoryEstimate::limbs(limbs) + MemoryEstimate::products(limbs, 1, 1) * 2
}

fn limbs<R: Radix>(n: u64) -> usize {
    size::limbs::<R>(n) as usize
}

#[inline(never)]
fn long_pair<R: Radix>(n: u64, forms: [Form; 2], run: Run<'_>) -> Result<[Int<R>; 2], JobError> {
    let workspace = run.workspace(&[OneUncached(size::limbs::<R>(n)); 2]);
    threads::enter(limbs::<R>(n), || {
        doubled_pair(n, forms, run.using(&workspace))
    })
}

/// Computes a·F(n) + b·F(n − 1) for each `[a, b]` in `forms`. It starts from F(k), F(k − 1) at a
/// small index k, and doubles k, adding one bit of `n` each time, until it reaches `n`.
fn doubled_pair<R: Radix>(n: u64, forms: [Form; 2], run: Run<'_>) -> Result<[Int<R>; 2], JobError> {
    let count = halvings(n, short::last::<R>().unwrap_or(LAST_IN_WORDS));
    let mut k = n >> count;
    let mut pair = LongPair(match short::reaches::<R>(k) {
        true => short::pair(k, NEIGHBOURS, [false; 2])
            .expect("an Int has a sign")
            .into(),
        false => words::pair(k).map(Int::from),
    });
    for step in last_steps(n, count, run) {
        let Step { odd, run } = step?;
        k = 2 * k + u64::from(odd);
        pair.double(k, run)?;
    }
    if forms != NEIGHBOURS {
        pair.apply(forms);
    }
    Ok(pair.0)
}

//! The fastest way: the pair (F(k), F(k − 1)) from machine words on, at two squares a bit, and a
//! single product for the last bit. Short numbers never leave the stack, and are converted once.

use super::pair::{LongPair, Pair, ShortPair, short_pair_words};
use super::steps::{Step, last_steps};
use crate::term::{size, words};
use crate::{Error, Sequence};
use binet_arith::platform::{COMPACT, Need, Run, threads};
use binet_arith::{Int, Job, JobError, Number, Radix, engine::Negative};

/// The last index whose term has two limbs in either radix.
const LAST_START: u64 = 173;

/// The sizes, in limbs, of the buffers for a pair on the stack. There are three, because zeroing a
/// larger buffer than is needed would slow a short term.
const SHORT_LIMBS: [usize; 3] = [24, 96, 256];

/// The last index whose pair has at most so many limbs. A limb takes more than 86 terms.
const fn last_index(limbs: usize) -> u64 {
    86 * (limbs as u64 / 2 - 1)
}

/// Where the size of the code counts for more than a microsecond, no pair stays on the stack.
const HAS_SHORT_PAIR: bool = !COMPACT && !cfg!(target_family = "wasm");

/// Whether the pair at this index stays on the stack.
const fn is_short(k: u64) -> bool {
    HAS_SHORT_PAIR && k <= last_index(SHORT_LIMBS[2])
}

/// The coefficients a and b of a linear form a·F(k) + b·F(k − 1).
pub(crate) type Form = [i8; 2];

/// F(k) and F(k − 1) themselves.
const NEIGHBOURS: [Form; 2] = [[1, 0], [0, 1]];

impl Sequence {
    /// The forms of the terms at k − 1, k and k + 1.
    pub(crate) const fn forms(self) -> [Form; 3] {
        match self {
            Self::Fibonacci => [[0, 1], [1, 0], [1, 1]],
            Self::Lucas => [[2, -1], [1, 2], [3, 1]],
        }
    }

    /// The term at n as the product of two forms at k = ⌊n/2⌋, plus a small addend.
    const fn factors(self, n: u64) -> ([Form; 2], i8) {
        let ([_, f, _], [_, l, next_l]) = (Self::Fibonacci.forms(), Self::Lucas.forms());
        let sign = minus_one_to(n / 2);
        match (self, n % 2 == 1) {
            (Self::Fibonacci, false) => ([f, l], 0),
            (Self::Fibonacci, true) => ([f, next_l], sign),
            (Self::Lucas, false) => ([l, l], -2 * sign),
            (Self::Lucas, true) => ([l, next_l], -sign),
        }
    }
}

/// The term at any index, in any type. It is inlined so that a job with no limit and no callbacks
/// costs nothing.
#[inline(always)]
pub(crate) fn compute<T: Number>(sequence: Sequence, n: i64, job: &Job<'_>) -> Result<T, Error> {
    let (negative, n) = (sequence.is_negated(&n), n.unsigned_abs());
    if !is_short(n / 2) {
        return long_term(sequence, n, negative, job);
    }
    let run = Run::admit_short(job, || term_need::<T::Radix>(sequence, n))?;
    let value = match sequence.word(n) {
        Some(word) => T::try_from_word(negative, word),
        None => short_term(sequence, n, negative),
    };
    run.report(1.0)?;
    Ok(value?)
}

#[inline(never)]
fn short_term<T: Number>(sequence: Sequence, n: u64, negative: bool) -> Result<T, Negative> {
    let (forms, addend) = sequence.factors(n);
    with_short_pair(
        n / 2,
        forms,
        #[inline(always)]
        |pair| pair.into_product(addend, negative),
    )
}

#[inline(never)]
fn long_term<T: Number>(
    sequence: Sequence,
    n: u64,
    negative: bool,
    job: &Job<'_>,
) -> Result<T, Error> {
    let run = Run::admit(job, term_need::<T::Radix>(sequence, n))?;
    run.report(0.0)?;
    let value = term(sequence, n, run)?;
    run.report(1.0)?;
    signed(value, negative)
}

fn signed<T: Number>(magnitude: Int<T::Radix>, negative: bool) -> Result<T, Error> {
    let value = if negative { -magnitude } else { magnitude };
    Ok(T::try_from_int(value)?)
}

/// The values of two forms at k, each negated if `negative` says so. Neither form is negative itself.
pub(crate) fn compute_pair<T: Number>(
    k: u64,
    forms: [Form; 2],
    negative: [bool; 2],
    job: &Job<'_>,
) -> Result<(T, T), Error> {
    let need = || pair_need(size::limbs::<T::Radix>(k));
    if is_short(k) {
        let run = Run::admit_short(job, need)?;
        let pair = with_short_pair(k, forms, |pair| pair.into_numbers(negative));
        run.report(1.0)?;
        return Ok(pair?);
    }
    let run = Run::admit(job, need())?;
    let [x, y] = threads::enter(limbs::<T::Radix>(k), || long_pair(k, forms, run))?;
    run.report(1.0)?;
    Ok((signed(x, negative[0])?, signed(y, negative[1])?))
}

#[inline(never)]
pub(crate) fn term<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Result<Int<R>, JobError> {
    if let Some(value) = sequence.word(n) {
        return Ok(value.into());
    }
    let (forms, addend) = sequence.factors(n);
    let (first, last) = (run.part(0.0, 0.55), run.part(0.55, 1.0));
    threads::enter(limbs::<R>(n), || {
        let product = if forms[0] == forms[1] {
            let half = term(sequence, n / 2, first)?;
            last.report(0.0)?;
            last.mul(&half, &half)?
        } else {
            let [x, y] = long_pair(n / 2, forms, first)?;
            last.report(0.0)?;
            last.mul(&x, &y)?
        };
        Ok(product + Int::from(addend))
    })
}

/// The need of [`term`]. In blocks it holds the result and its two factors.
pub(crate) fn term_need<R: Radix>(sequence: Sequence, n: u64) -> Need {
    let limbs = size::limbs::<R>(n);
    let (result, half) = (Need::limbs(limbs), limbs / 2 + 1);
    let product = |limbs| Need::limbs(limbs) + Need::products(limbs, 2, 1);
    let (last, before) = match sequence == Sequence::Lucas && n.is_multiple_of(2) {
        true => (
            Need::limbs(limbs.div_ceil(2)) + Need::products(limbs, 1, 1),
            product(half).max(pair_need(limbs / 4 + 1)),
        ),
        false => (product(limbs), pair_need(half)),
    };
    // The last step may find all the scratch that it needs, and more, in the pool.
    let from_the_pool = Need::pooled(before.peak(), 1) + result;
    last.max(before).max(from_the_pool).in_blocks(result * 2)
}

/// The need of a pair of terms of this many limbs. Its last step squares two numbers of half that
/// length, perhaps side by side.
pub(crate) fn pair_need(limbs: u128) -> Need {
    Need::limbs(limbs) + Need::products(limbs, 1, 1) * 2
}

fn limbs<R: Radix>(n: u64) -> usize {
    size::limbs::<R>(n) as usize
}

#[inline(never)]
fn long_pair<R: Radix>(n: u64, forms: [Form; 2], run: Run<'_>) -> Result<[Int<R>; 2], JobError> {
    let last_short = HAS_SHORT_PAIR.then(|| last_index(SHORT_LIMBS[2]));
    let count = halvings(n, last_short.unwrap_or(LAST_START));
    let mut k = n >> count;
    let mut pair = LongPair(match is_short(k) {
        true => {
            let start = with_short_pair(k, NEIGHBOURS, |pair| pair.into_numbers([false; 2]));
            start.expect("neither is negative").into()
        }
        false => words::pair(k).map(Int::from),
    });
    for step in last_steps(n, count, run) {
        let Step { odd, run } = step?;
        double(&mut pair, &mut k, odd, run)?;
    }
    if forms != NEIGHBOURS {
        apply(&mut pair, forms);
    }
    Ok(pair.0)
}

#[inline(always)]
fn with_short_pair<R: Radix, T>(
    n: u64,
    forms: [Form; 2],
    finish: impl FnOnce(ShortPair<R>) -> T,
) -> T {
    let (mut small, mut middle, mut large);
    let buffer: &mut [u64] = if n <= last_index(SHORT_LIMBS[0]) {
        small = [0; short_pair_words(SHORT_LIMBS[0])];
        &mut small
    } else if n <= last_index(SHORT_LIMBS[1]) {
        middle = [0; short_pair_words(SHORT_LIMBS[1])];
        &mut middle
    } else {
        large = [0; short_pair_words(SHORT_LIMBS[2])];
        &mut large
    };
    finish(short_pair(n, forms, buffer))
}

#[inline(never)]
fn short_pair<R: Radix>(n: u64, forms: [Form; 2], buffer: &mut [u64]) -> ShortPair<'_, R> {
    let count = halvings(n, LAST_START);
    let mut k = n >> count;
    let mut pair = ShortPair::new(words::pair(k), buffer);
    for bit in (0..count).rev() {
        double(&mut pair, &mut k, n >> bit & 1 == 1, Run::UNLIMITED).expect("nothing cancels it");
    }
    // The commonest forms get loops with no multiplications.
    match forms {
        NEIGHBOURS => {}
        [[1, 0], [1, 2]] => pair.mix(|x, y| [x, x + 2 * y], [0; 2]),
        [[1, 0], [3, 1]] => pair.mix(|x, y| [x, 3 * x + y], [0; 2]),
        _ => apply(&mut pair, forms),
    }
    pair
}

/// Takes the pair from k to 2k, or to 2k + 1 if `odd`, by F(2k − 1) = F(k)² + F(k − 1)² and
/// F(2k + 1) = 4F(k)² − F(k − 1)² + 2(−1)^k. F(2k) is their difference.
#[inline(always)]
fn double(pair: &mut impl Pair, k: &mut u64, odd: bool, run: Run<'_>) -> Result<(), JobError> {
    let twice_sign = 2 * minus_one_to(*k);
    pair.square(run)?;
    if odd {
        pair.mix(|a, b| [4 * a - b, 3 * a - 2 * b], [twice_sign; 2]);
    } else {
        pair.mix(|a, b| [3 * a - 2 * b, a + b], [twice_sign, 0]);
    }
    *k = 2 * *k + u64::from(odd);
    Ok(())
}

#[inline(always)]
fn apply(pair: &mut impl Pair, forms: [Form; 2]) {
    let [[a, b], [c, d]] = forms.map(|form| form.map(i64::from));
    pair.mix(move |x, y| [a * x + b * y, c * x + d * y], [0; 2]);
}

/// How often n must be halved to be at most `last`.
fn halvings(n: u64, last: u64) -> u32 {
    let count = last.leading_zeros().saturating_sub(n.leading_zeros());
    count + u32::from(n >> count > last)
}

const fn minus_one_to(k: u64) -> i8 {
    if k.is_multiple_of(2) { 1 } else { -1 }
}

//! Tests `ReciprocalSum` against adding the reciprocals one by one with num-bigint.

use binet_arith::{Job, JobError};
use binet_constant::{Constant, Error, ReciprocalSum, Rounding, Sum};
use binet_fibonacci::{Recurrence, fibonacci, lucas};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use quickcheck::{Gen, QuickCheck, TestResult};
use std::sync::Mutex;

const JOB: Job = Job::new();

/// The decimal places that the reference sum computes beyond the places that are compared.
const GUARD: u32 = 400;

fn sum(coefficients: &[i64], start: &[i64], from: i64) -> Result<ReciprocalSum, Error> {
    let recurrence = Recurrence::with_leading_terms(coefficients.to_vec(), start.to_vec());
    ReciprocalSum::new(&recurrence.unwrap(), from, &JOB)
}

fn text(sum: Result<ReciprocalSum, Error>, places: u64) -> String {
    let digits = sum.and_then(|sum| sum.digits(places, Rounding::Truncate, &JOB));
    digits.map_or_else(|error| error.to_string(), |digits| digits.to_string())
}

/// Computes the reference sum times `unit`, by adding at least `least` reciprocals one by one. If a
/// term is 0, returns its index as the error.
fn plainly(
    [c1, c2]: &[BigInt; 2],
    start: &[BigInt; 2],
    unit: &BigInt,
    least: i128,
) -> Result<BigInt, i128> {
    let ([mut this, mut next], mut total) = (start.clone(), BigInt::ZERO);
    for n in 0.. {
        if this.is_zero() {
            return Err(n);
        } else if n >= least && this.abs() > *unit && next.abs() > *unit {
            break;
        }
        total += unit / &this;
        (this, next) = (next.clone(), c1 * next + c2 * this);
    }
    Ok(total)
}

#[track_caller]
fn assert_plain_sum(coefficients: [BigInt; 2], start: [BigInt; 2], places: u32, least: i128) {
    let recurrence = Recurrence::new(coefficients.clone(), start.clone());
    let sum = ReciprocalSum::new(&recurrence, 0, &JOB);
    for (radix, rounding) in [
        (10, Rounding::Truncate),
        (10, Rounding::Nearest),
        (16, Rounding::Truncate),
    ] {
        let guard = BigInt::from(10).pow(GUARD);
        let expected = plainly(
            &coefficients,
            &start,
            &(BigInt::from(radix).pow(places) * &guard),
            least,
        );
        let half =
            |total: &BigInt| total.signum() * &guard / 2 * u8::from(rounding == Rounding::Nearest);
        let found = sum.clone().and_then(|sum| match radix {
            10 => Ok(BigInt::from(
                sum.digits(places.into(), rounding, &JOB)?.scaled(),
            )),
            _ => Ok(BigInt::from(
                sum.hex_digits(places.into(), rounding, &JOB)?.scaled(),
            )),
        });
        let found = found.map_err(|error| match error {
            Error::ZeroTerm { index, .. } => index,
            other => panic!("{recurrence:?}: {other}"),
        });
        assert_eq!(
            found,
            expected.map(|total| (half(&total) + total) / &guard),
            "{recurrence:?}"
        );
    }
}

fn pair(x: impl Into<BigInt>, y: impl Into<BigInt>) -> [BigInt; 2] {
    [x.into(), y.into()]
}

fn has_both_roots([c1, c2]: [i64; 2], [u0, u1]: [i64; 2]) -> bool {
    c1 != 0 && c2 != 0 && c1 * c1 + 4 * c2 > 0 && u1 * (u1 - c1 * u0) != c2 * u0 * u0
}

#[test]
fn published_values() {
    for (coefficients, digits) in [
        ([2, 1], "1.8422030498275285807"),
        ([3, -2], "1.6066951524152917637"),
        ([11, -10], "1.1009181908362007363"),
        ([1, 2], "2.7185916119277235269"),
        ([-1, 1], "0.2891446485706715831"),
    ] {
        assert_eq!(text(sum(&coefficients, &[0, 1], 1), 19), digits);
    }
}

#[test]
fn a_long_sum_agrees_with_the_power_series() {
    let series = Constant::new(Sum::Lucas).digits(100_000, Rounding::Truncate, &JOB);
    assert!(text(sum(&[1, 1], &[2, 1], 1), 100_000) == series.unwrap().to_string());
}

#[test]
fn every_small_recurrence() {
    for i in 0..7 * 7 * 5 * 5 {
        let (coefficients, start) = ([i % 7 - 3, i / 7 % 7 - 3], [i / 49 % 5 - 2, i / 245 - 2]);
        if has_both_roots(coefficients, start) {
            assert_plain_sum(coefficients.map(Into::into), start.map(Into::into), 40, 0);
        }
    }
}

#[test]
fn random_recurrences() {
    fn property(c1: i8, c2: i16, start: (i16, i16), places: u16) -> TestResult {
        let (coefficients, start) = ([c1.into(), c2.into()], [start.0.into(), start.1.into()]);
        if !has_both_roots(coefficients, start) {
            return TestResult::discard();
        }
        let places = u32::from(places) % 1500;
        assert_plain_sum(
            coefficients.map(Into::into),
            start.map(Into::into),
            places,
            0,
        );
        TestResult::passed()
    }
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(12, 1202))
        .tests(60);
    check.quickcheck(property as fn(_, _, _, _) -> _);
}

#[test]
fn terms_that_shrink_before_they_grow() {
    for places in [0, 30, 3000] {
        assert_plain_sum(pair(1, 1), pair(lucas(-3001), lucas(-3000)), places, 4000);
        assert_plain_sum(
            pair(1, 1),
            pair(fibonacci(-3001), fibonacci(-3000)),
            places,
            4000,
        );
    }
}

/// Returns `[coefficients, start terms]` of the recurrence whose term n is
/// `a`·`alpha`ⁿ − `b`·`beta`ⁿ.
fn with_roots(alpha: BigInt, beta: BigInt, [a, b]: [BigInt; 2]) -> [[BigInt; 2]; 2] {
    [
        [&alpha + &beta, -&alpha * &beta],
        [&a - &b, a * alpha - b * beta],
    ]
}

#[test]
fn terms_that_grow_for_long_before_one_is_small_or_zero() {
    let (alpha, beta) = (BigInt::from(1001), BigInt::from(1000));
    // Term 60 is 0, or else far smaller than its neighbours.
    for excess in [0, 1, -1] {
        let [coefficients, start] = with_roots(
            alpha.clone(),
            beta.clone(),
            [beta.pow(60), alpha.pow(60) + excess],
        );
        assert_plain_sum(coefficients, start, 200, 100);
    }
    // The roots have a large common factor. So the terms at the crossover, where the larger root's
    // part overtakes the other, are far longer than the start terms.
    let [coefficients, start] = with_roots(
        BigInt::from(2) << 300,
        BigInt::from(1) << 300,
        pair(1, 1u64 << 50),
    );
    assert_plain_sum(coefficients, start, 5, 100);
}

#[test]
fn roots_of_nearly_equal_size() {
    for beta in [10, 30, 1000, 1_000_000_000, i64::MAX - 1].map(BigInt::from) {
        // In the last two cases, the larger root's part takes about `beta` terms to overtake the
        // other.
        for (sign, amplitudes) in [(1, [2, 1]), (-1, [5, 2]), (1, [1, 2]), (-1, [3, -7])] {
            let [coefficients, start] =
                with_roots(&beta + 1, &beta * sign, amplitudes.map(Into::into));
            assert_plain_sum(coefficients, start, 1200, 0);
        }
        assert_plain_sum(pair(1, &beta * &beta), pair(1, -&beta * 3), 1200, 0);
    }
}

#[test]
fn long_coefficients_and_start_terms() {
    let long = BigInt::from(7).pow(150);
    for places in [1, 500, 8000] {
        assert_plain_sum(pair(long.clone(), 3), pair(3, 7), places, 0);
        assert_plain_sum(pair(-5, long.clone()), pair(3, 7), places, 0);
        assert_plain_sum(pair(2, 1), pair(-3, long.clone()), places, 0);
    }
}

#[test]
fn a_run_of_zeros_or_nines_is_seen_through() {
    for (sign, digits) in [(1, "1.000"), (-1, "0.999")] {
        let recurrence = Recurrence::new([1, 1], [1.into(), BigInt::from(10).pow(20_000) * sign]);
        assert_eq!(text(ReciprocalSum::new(&recurrence, 0, &JOB), 3), digits);
    }
}

#[test]
fn a_sum_starts_at_any_index_and_after_any_leading_terms() {
    assert_eq!(text(sum(&[1, 1], &[0, 1], 3), 10), "1.3598856662");
    assert_eq!(text(sum(&[1, 1], &[0, -1], 100_000), 3), "0.000");
    assert_eq!(text(sum(&[1, 1], &[2, 1], -1), 10), "1.4628581732");
    assert_eq!(text(sum(&[1, 1], &[0, -4, 1, 1], 1), 10), "3.1098856662");
    assert_eq!(text(sum(&[1, 1, 0], &[2, 1, 1], 0), 10), "3.8598856662");
}

#[test]
fn a_sum_is_judged_by_the_shortest_recurrence_of_its_terms() {
    for (coefficients, start, from, digits) in [
        (&[2, 0, -1][..], &[0, 1, 1][..], 1, "3.3598856662"),
        (&[2, 0, -1], &[-4, 1, 1, 2], 0, "3.1098856662"),
        (&[2, 0, -1], &[2, 1, 3], -1, "1.4628581732"),
        (&[1, 1, 1, 2], &[1, 2, 4, 8], 0, "2.0000000000"),
    ] {
        assert_eq!(text(sum(coefficients, start, from), 10), digits);
    }
}

#[test]
fn a_sum_that_starts_far_along_computes_only_terms_that_count() {
    for (coefficients, start) in [
        (&[2, 1][..], &[0, 1][..]),
        (&[1, 1], &[5, -3]),
        (&[-3], &[7]),
        (&[4, -3], &[9, 1, 3]),
    ] {
        let sum = sum(coefficients, start, i64::MAX).unwrap();
        assert!(sum.peak_memory(10, &JOB) < 10_000);
        assert_eq!(text(Ok(sum), 10), "0.0000000000");
    }
    // The first term that is summed has 418 digits.
    let (far, near) = (pair(fibonacci(2000), fibonacci(2001)), [1.into(), 1.into()]);
    for places in [300, 417, 418, 1500] {
        let unit = BigInt::from(10).pow(places + GUARD);
        let expected = plainly(&near, &far, &unit, 0).unwrap() / BigInt::from(10).pow(GUARD);
        let sum = sum(&[1, 1], &[0, 1], 2000).unwrap();
        let found = sum.digits(places.into(), Rounding::Truncate, &JOB).unwrap();
        assert_eq!(BigInt::from(found.scaled()), expected);
    }
}

/// Returns the first `places` places of the sum for Fibonacci's recurrence with the terms `start`,
/// and the values of the progress that was reported.
fn followed(start: [BigInt; 2], places: u64) -> (String, Vec<f64>) {
    let sum = ReciprocalSum::new(&Recurrence::new([1, 1], start), 0, &JOB).unwrap();
    let seen = Mutex::new(Vec::new());
    let note = |done| seen.lock().unwrap().push(done);
    let digits = sum.digits(places, Rounding::Truncate, &JOB.on_progress(&note));
    (digits.unwrap().to_string(), seen.into_inner().unwrap())
}

#[test]
fn long_start_terms_take_few_steps_for_few_places() {
    // The second sum is 1/2 + 2·Σ 1/L(2n), by mpmath.
    for (start, digits) in [
        (pair(1, BigInt::from(10).pow(100_000)), "1.0000000000"),
        (pair(lucas(-1_000_000), lucas(-999_999)), "1.6323553516"),
    ] {
        let (found, steps) = followed(start, 10);
        assert_eq!(found, digits);
        assert!(steps.len() < 2000, "{}", steps.len());
    }
}

#[test]
fn long_start_terms_are_announced_and_followed_for_many_places() {
    let shrinking = |n: i64| pair(lucas(-n), lucas(1 - n));
    let growing = |n: i64| pair(3, fibonacci(n));
    for start in [&shrinking as &dyn Fn(i64) -> _, &growing] {
        let recurrence = Recurrence::new([1, 1], start(1_000_000));
        let sum = ReciprocalSum::new(&recurrence, 0, &JOB).unwrap();
        assert_eq!(sum.quadratic_time(10), None);
        assert!(sum.quadratic_time(10_000_000).unwrap().as_secs() > 10);
        // Each step costs about as much as any other, so half the steps are half the work.
        let (_, steps) = followed(start(10_000), 3000);
        assert!(steps.is_sorted() && (0.25..0.75).contains(&steps[steps.len() / 2]));
    }
    let far = sum(&[1, 1], &[0, 1], 1_000_000).unwrap();
    assert_eq!(far.quadratic_time(10_000_000), None);
}

#[test]
fn an_exact_continued_fraction_is_that_of_euclids_algorithm() {
    let long = BigInt::from(7).pow(2000);
    let many = (1..1500).map(|n| BigInt::from(n * n - 1_000_001));
    for terms in [
        many.collect(),
        vec![3.into(), -&long, &long * &long + 1, 5.into()],
    ] {
        let (mut above, mut below) = (BigInt::ZERO, BigInt::from(1));
        for term in terms.iter().chain(terms.last()) {
            (above, below) = (above * term + &below, below * term);
        }
        let expected = Vec::from_iter(std::iter::from_fn(|| {
            let (term, rest) = (!below.is_zero()).then(|| above.div_mod_floor(&below))?;
            above = std::mem::replace(&mut below, rest);
            Some(term)
        }));
        let recurrence = Recurrence::with_leading_terms([2], terms).unwrap();
        let sum = ReciprocalSum::new(&recurrence, 0, &JOB).unwrap();
        for count in [1, 2, 500, expected.len() - 1, usize::MAX] {
            let (floor, rest) = sum.continued_fraction(count as u64, &JOB).unwrap();
            let found = std::iter::once(floor).chain(rest.terms().skip(1).map(BigInt::from));
            assert!(found.eq(expected.iter().take(count).cloned()), "{count}");
        }
    }
}

#[test]
fn a_geometric_sum_is_exact() {
    assert_eq!(text(sum(&[2], &[1], 0), 3), "2.000");
    assert_eq!(text(sum(&[4, -4], &[1, 2], 1), 3), "1.000");
    assert_eq!(text(sum(&[5, -6], &[-1, -2], 0), 0), "-2");
    assert_eq!(text(sum(&[-2, 0], &[5, 3], 0), 7), "0.4222222");
    let eighth = sum(&[2], &[-16], 0).unwrap();
    assert_eq!(eighth.fraction(&JOB), Ok(Some(((-1).into(), 8.into()))));
    let rounded = |places| {
        eighth
            .digits(places, Rounding::Nearest, &JOB)
            .unwrap()
            .to_string()
    };
    assert_eq!([0, 1, 2, 3].map(rounded), ["0", "-0.1", "-0.13", "-0.125"]);
    let (floor, rest) = eighth.continued_fraction(9, &JOB).unwrap();
    assert_eq!(format!("{floor} {rest}"), "-1 [0; 1, 7]");
    assert_eq!(sum(&[1, 1], &[1, 1], 0).unwrap().fraction(&JOB), Ok(None));
}

#[test]
fn what_has_no_sum_is_refused_with_the_reason() {
    for (coefficients, start, from, reason) in [
        (&[1, 1][..], &[0, 1][..], 0, "u(0) is 0"),
        (&[1, 1], &[0, 1], -5, "u(0) is 0"),
        (&[1, 1], &[5, -3], 1, "u(5) is 0"),
        (&[0], &[3], 0, "u(1) is 0"),
        (&[2], &[1, 0, 1], 0, "u(1) is 0"),
        (&[1, -2], &[1, 1], 0, "complex"),
        (&[4, -4], &[1, 3], 0, "repeated"),
        (&[0, 2], &[1, 3], 0, "opposite"),
        (&[3, -2], &[7, 7], 0, "diverges"),
        (&[-1], &[7], 0, "diverges"),
        (&[1, 1, 1], &[1, 1, 1], 0, "order 3"),
        (&[3, -2], &[0, 1], -1, "not an integer"),
        (&[1, 1], &[0, 1], -1_000_000, "u(0) is 0"),
        (&[1, 1], &[0, 0], -3, "u(-3) is 0"),
        (&[0], &[3], i64::MAX, "u(9223372036854775807) is 0"),
        (&[1, -2], &[1, 3], i64::MAX, "complex"),
        (&[4, -4], &[1, 3], i64::MIN, "repeated"),
        (&[1, 1], &[5, 1, 1], -3, "no term comes before"),
        (&[2, 0, 0, -1], &[1, 1, 1, 3], i64::MAX, "order 4"),
        // Only the last of these terms does not obey Fibonacci's recurrence.
        (&[1; 7], &[1, 1, 2, 3, 5, 8, 13], 0, "order 7"),
        (&[3, -3, 1], &[1, 2, 3], 0, "repeated"),
    ] {
        let message = text(sum(coefficients, start, from), 5);
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn a_continued_fraction_is_that_of_the_plain_sum() {
    let unit = BigInt::from(10).pow(1000);
    for (coefficients, start) in [
        ([-3, 5], [9, -7]),
        ([3, -2], [1, 3]),
        ([1, 1], [1, -1 << 62]),
    ] {
        let total = plainly(
            &coefficients.map(Into::into),
            &start.map(Into::into),
            &unit,
            0,
        );
        let (mut above, mut below) = (total.unwrap(), unit.clone());
        let expected = (0..300).map(|_| {
            let (term, rest) = above.div_mod_floor(&below);
            above = std::mem::replace(&mut below, rest);
            term
        });
        let sum = sum(&coefficients, &start, 0).unwrap();
        let (floor, rest) = sum.continued_fraction(300, &JOB).unwrap();
        assert!(
            expected.eq([floor.clone()]
                .into_iter()
                .chain(rest.terms().skip(1).map(BigInt::from)))
        );
        assert_eq!(
            sum.continued_fraction(0, &JOB)
                .map(|(floor, rest)| (floor, rest.terms().len())),
            Ok((floor, 0))
        );
    }
}

#[test]
fn a_job_is_refused_followed_and_cancelled() {
    for coefficients in [[2, 1], [1, 1 << 40]] {
        let sum = sum(&coefficients, &[0, 1], 1).unwrap();
        let digits = |places, job: Job| sum.digits(places, Rounding::Truncate, &job).map(drop);
        for places in [10u64.pow(15), u64::MAX] {
            assert!(matches!(
                digits(places, JOB),
                Err(Error::Job(JobError::TooLarge { .. }))
            ));
        }
        let seen = Mutex::new(Vec::new());
        let note = |done| seen.lock().unwrap().push(done);
        assert_eq!(digits(20_000, JOB.on_progress(&note)), Ok(()));
        let seen = std::mem::take(&mut *seen.lock().unwrap());
        assert!(
            seen.is_sorted() && seen.len() > 10 && seen.last() == Some(&1.0),
            "{seen:?}"
        );
        let done = Mutex::new(0.0);
        let (note, is_half_done) = (
            |now| *done.lock().unwrap() = now,
            || *done.lock().unwrap() > 0.5,
        );
        let job = JOB.on_progress(&note).cancel_when(&is_half_done);
        assert_eq!(digits(20_000, job), Err(JobError::Cancelled.into()));
    }
}

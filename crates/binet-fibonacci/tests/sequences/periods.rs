//! Tests of the period of a recurrence under a modulus.

use crate::{JOB, check};
use binet_fibonacci::*;
use num_bigint::BigUint;
use std::collections::HashMap;

/// Returns the number of terms before the cycle and the length of the cycle, found by stepping
/// through the recurrence until its state repeats.
fn by_walking(coefficients: &[i64], start: &[i64], modulus: i64) -> (u64, BigUint) {
    let mut window: Vec<_> = start.iter().map(|u| u.rem_euclid(modulus)).collect();
    let mut seen = HashMap::new();
    loop {
        let n = seen.len() as u64;
        if let Some(first) = seen.insert(window.clone(), n) {
            return (first, (n - first).into());
        }
        let next: i64 = coefficients
            .iter()
            .zip(window.iter().rev())
            .map(|(c, u)| c * u)
            .sum();
        window.remove(0);
        window.push(next.rem_euclid(modulus));
    }
}

fn period(coefficients: &[i64], start: &[i64], modulus: u64) -> Result<(u64, BigUint), Error> {
    let recurrence = Recurrence::with_leading_terms(coefficients.to_vec(), start.to_vec())?;
    let period = recurrence.period(modulus, &JOB)?;
    Ok((period.preperiod, period.length))
}

#[track_caller]
fn assert_walked(coefficients: &[i64], start: &[i64], modulus: i64) {
    assert_eq!(
        period(coefficients, start, modulus as u64),
        Ok(by_walking(coefficients, start, modulus)),
        "{coefficients:?} from {start:?} modulo {modulus}"
    );
}

#[test]
fn repeated_roots_and_last_coefficients_that_share_a_factor() {
    for modulus in (1..=36).chain([64, 81, 100, 360]) {
        for last in [-1, 0, 2, 6, 9, 10] {
            assert_walked(&[last], &[1], modulus);
            assert_walked(&[2, last], &[0, 1], modulus);
            assert_walked(&[2, last], &[7, 7, 3, 6], modulus);
        }
        assert_walked(&[5, -10, 10, -5, 1], &[0, 0, 0, 0, 1], modulus);
        assert_walked(&[0, 2, 0, -1], &[1, 2, 3, 5], modulus);
        assert_walked(&[1, 1], &[0, 0], modulus);
    }
}

#[test]
fn random_recurrences_at_every_order_that_can_be_walked() {
    check(
        (|lists: Vec<(i8, i8)>, choice: u16| {
            let (coefficients, start): (Vec<_>, Vec<_>) = lists
                .into_iter()
                .chain([(1, 2)])
                .map(|(c, u)| (i64::from(c), i64::from(u)))
                .unzip();
            let most = 20_000f64.powf(1.0 / start.len() as f64) as i64;
            assert_walked(&coefficients, &start, 2 + i64::from(choice) % (most - 1));
            let even: Vec<_> = coefficients.iter().map(|c| c * 2).collect();
            assert_walked(&even, &start, 2 + i64::from(choice) % (most - 1));
        }) as fn(Vec<(i8, i8)>, u16),
    );
}

#[test]
fn order_two_works_for_any_word() {
    let primes = [u64::MAX - 58, u64::MAX - 82, 4_294_967_291 * 4_294_967_291];
    for modulus in primes.into_iter().chain([1 << 63, u64::MAX, 5u64.pow(27)]) {
        let pisano = pisano_period(modulus).unwrap().into();
        assert_eq!(period(&[1, 1], &[0, 1], modulus), Ok((0, pisano)));
    }
    assert_eq!(period(&[2], &[1], 1 << 63), Ok((63, 1u8.into())));
    assert_eq!(period(&[2], &[1], 0), Err(Error::ZeroModulus));
}

/// For each pair, x^`order` + x^`tap` + 1 is primitive modulo 2, according to Zierler and
/// Brillhart's table. So the period is 2^`order` − 1.
#[test]
fn shift_registers_have_their_full_periods() {
    for (order, tap) in [(31, 3), (55, 24), (63, 1), (100, 37)] {
        let mut coefficients = vec![0; order];
        (coefficients[tap - 1], coefficients[order - 1]) = (1, 1);
        let full = (BigUint::from(1u8) << order) - 1u8;
        assert_eq!(period(&coefficients, &vec![1; order], 2), Ok((0, full)));
    }
}

#[test]
fn a_hard_number_is_refused_only_if_the_period_needs_it() {
    let prime = u64::MAX - 58;
    let refusal = period(&[1, 1, 1], &[0, 0, 1], prime);
    assert!(
        matches!(refusal, Err(Error::CannotFactor { degree: 3, .. })),
        "{refusal:?}"
    );
    assert_eq!(period(&[1, 1, 1], &[0; 3], prime), Ok((0, 1u8.into())));
    let rotation = [&[0; 100][..], &[1]].concat();
    assert_eq!(
        period(&rotation, &rotation, 1_000_000_007),
        Ok((0, 101u8.into()))
    );
}

#[test]
fn extra_start_values_may_be_part_of_the_cycle() {
    let fibonacci = [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89];
    for modulus in 1..=20 {
        for (wrong, error) in (0..10).flat_map(|i| [0, 1, 4, 6].map(|error| (i, error))) {
            let mut start = fibonacci;
            start[wrong] += error;
            assert_walked(&[1, 1], &start, modulus);
        }
        assert_walked(&[2], &[0, 3, 6, 12], modulus);
        assert_walked(&[0], &[1, 0, 4, 0], modulus);
    }
}

#[test]
fn factors_that_the_start_cancels_play_no_part_modulo_a_power() {
    // The characteristic polynomial is (x − 1)·(x⁵ − x − 2), and the second factor is too hard.
    let (coefficients, prime) = ([1, 0, 0, 1, 1, -2], 1_000_000_007);
    let square = (prime * prime) as u64;
    assert_eq!(period(&coefficients, &[1; 6], square), Ok((0, 1u8.into())));
    // These start values cancel the factor modulo the prime, but not modulo its square.
    let refusal = period(&coefficients, &[1, 1, 1, 1, 1, 1 + prime], square);
    assert!(matches!(refusal, Err(Error::CannotFactor { .. })));
    for (modulus, unit) in [(8, 2), (8, 4), (9, 3), (27, 9), (25, 5), (16, 8)] {
        assert_walked(&coefficients, &[1, 1, 1, 1, 1, 1 + unit], modulus);
        assert_walked(&[2, 0, -1], &[3, 3 + unit, 3 + unit], modulus);
    }
}

/// The polynomial is (x^(`order` + 1) − 1)/(x − 1) modulo 2. Its factors have many degrees, or one
/// high degree.
#[test]
fn a_high_order_of_ones_repeats_after_one_more_term() {
    for order in [104, 400, 1154] {
        let start = [vec![0; order - 1], vec![1]].concat();
        assert_eq!(
            period(&vec![1; order], &start, 2),
            Ok((0, (order + 1).into()))
        );
    }
}

//! Tests of the certified rounding, and of the error bound that it assumes of every method.

use super::*;
use crate::names::sum::Target;
use crate::{Method, Sum};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use binet_arith::{Binary, Decimal, DecimalInt, Job};
use core::num::NonZeroU64;

fn approximate<R: Radix>(method: Method, target: Target, limbs: u128) -> Int<R> {
    method.approximate(target, limbs, &Job::new(), 1.0).unwrap()
}

/// Rounds with no guard limb in the first attempt. Returns the digits and the number of attempts.
fn unguarded(
    places: u64,
    rounding: Rounding,
    approximate: impl Fn(u128) -> DecimalInt,
) -> (String, u32) {
    let mut attempts = 0;
    let digits = rounded(places, rounding, 0, |limbs| {
        attempts += 1;
        Ok(approximate(limbs))
    });
    (digits.unwrap().scaled.to_string(), attempts)
}

#[test]
fn too_few_guard_digits_cause_a_second_attempt() {
    let series = |limbs| approximate(Method::Series, Target::Sum(Sum::Fibonacci), limbs);
    let truncated = |places| unguarded(places, Rounding::Truncate, series);
    assert_eq!(truncated(16), ("33598856662431775".into(), 1));
    assert_eq!(truncated(17), ("335988566624317755".into(), 2));
    assert_eq!(truncated(18), ("3359885666243177553".into(), 2));
    assert_eq!(
        unguarded(18, Rounding::Nearest, series),
        ("3359885666243177553".into(), 2)
    );
}

#[test]
fn any_number_of_nines_or_zeros_is_seen_through() {
    let (nines, zeros) = ("9".repeat(100), "0".repeat(100));
    let cases = [
        (["12", &nines, "5"].concat(), Rounding::Truncate, "12"),
        (["13", &zeros, "5"].concat(), Rounding::Truncate, "13"),
        (["124", &nines].concat(), Rounding::Nearest, "12"),
        (["125", &zeros, "5"].concat(), Rounding::Nearest, "13"),
    ];
    for (digits, rounding, expected) in cases {
        let exact: DecimalInt = digits.parse().unwrap();
        for error in [1 - ERROR as i64, 0, ERROR as i64 - 1] {
            let approximate = |limbs| {
                let scaled = exact
                    .shl_limbs(limbs as usize)
                    .shr_digits(digits.len() as u64 - 1);
                scaled + DecimalInt::from(error)
            };
            assert_eq!(unguarded(1, rounding, approximate), (expected.into(), 4));
        }
    }
}

#[test]
fn a_number_too_small_to_see_is_zero() {
    for error in [-7, 0, 7] {
        assert_eq!(
            unguarded(5, Rounding::Truncate, |_| error.into()),
            ("0".into(), 1)
        );
    }
}

fn assert_within_the_bound<R: Radix>(target: Target) {
    const LONGEST: usize = 40;
    let methods = Method::ALL
        .iter()
        .filter(|method| method.check(target).is_ok());
    let methods: Vec<Method> = methods.copied().collect();
    // The reference value comes from the last method that applies, which is the simplest.
    let finer = approximate::<R>(methods[methods.len() - 1], target, LONGEST as u128 + 1);
    for method in methods {
        for limbs in [0, 1, 2, 3, 7, 20] {
            let exact = finer.shr_limbs(LONGEST + 1 - limbs);
            let error = approximate::<R>(method, target, limbs as u128) - exact;
            let allowed = Int::from(1 - ERROR as i64)..Int::from(ERROR);
            assert!(
                allowed.contains(&error),
                "{target:?} by {method} to {limbs}: {error}"
            );
        }
    }
}

#[test]
fn every_method_keeps_its_error_bound() {
    let lambert = [1, 2, 3, 63, 64, 65, 151, 1000].map(|k| NonZeroU64::new(k).unwrap());
    for target in Sum::ALL
        .iter()
        .copied()
        .map(Target::Sum)
        .chain(lambert.map(Target::Lambert))
    {
        assert_within_the_bound::<Binary>(target);
        assert_within_the_bound::<Decimal>(target);
    }
}

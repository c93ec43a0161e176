//! Tests of Zeckendorf's form: conversion in both directions, and parsing.

use crate::{JOB, check};
use binet_arith::{DecimalInt, Job, JobError};
use binet_fibonacci::*;
use num_bigint::{BigInt, BigUint};
use std::sync::Mutex;

/// Returns the reference digits of Zeckendorf's form of `number`, by repeatedly subtracting the
/// largest Fibonacci number that fits.
fn greedily(number: &BigInt) -> String {
    let (mut this, mut next) = (BigInt::from(1), BigInt::from(2));
    let mut places = 1;
    while next <= *number {
        (this, next, places) = (next.clone(), this + next, places + 1);
    }
    let mut rest = number.clone();
    let digit = |_| {
        let fits = this <= rest;
        rest -= &this * u8::from(fits);
        (this, next) = (&next - &this, this.clone());
        if fits { '1' } else { '0' }
    };
    (0..places).map(digit).collect()
}

#[track_caller]
fn assert_both_ways(number: &BigInt) {
    let (expected, decimal) = (greedily(number), DecimalInt::from(number));
    let form: Zeckendorf = expected.parse().unwrap();
    assert!(form.to_string() == expected);
    assert!(Zeckendorf::of(number, &JOB).unwrap() == form, "{number}");
    assert!(Zeckendorf::of(&decimal, &JOB).unwrap() == form, "{number}");
    assert!(form.value::<BigInt>(&JOB).unwrap() == *number);
    assert!(form.value::<DecimalInt>(&JOB).unwrap() == decimal);
}

#[test]
fn small_and_random_numbers() {
    (0..300).for_each(|n| assert_both_ways(&n.into()));
    check(
        (|digits: Vec<u32>| assert_both_ways(&BigUint::new(digits).pow(5).into())) as fn(Vec<u32>),
    );
}

/// The conversion splits a form at multiples of 128 digits. These numbers have long repetitions of
/// `0` or of `10` on both sides of each split.
#[test]
fn numbers_near_fibonacci_numbers() {
    for top in [128, 256, 384, 512, 640, 1024, 2176]
        .into_iter()
        .flat_map(|cut| cut - 8..cut + 5)
    {
        for other in [0, 2, 128, 129, 130, 131, top / 2 + 1, top / 2 + 2, top - 3] {
            let [top, other] = [top, other.min(top - 1)].map(fibonacci);
            [&top + &other, &top - &other, top + other - 1]
                .iter()
                .for_each(assert_both_ways);
        }
    }
}

#[test]
fn a_long_number_goes_there_and_back_with_progress() {
    assert_both_ways(&BigInt::from(3).pow(10_000));
    let (number, seen) = (DecimalInt::from(7).pow(100_000), Mutex::new(Vec::new()));
    let note = |done| seen.lock().unwrap().push(done);
    let form = Zeckendorf::of(&number, &JOB.on_progress(&note)).unwrap();
    let seen = seen.into_inner().unwrap();
    assert!(seen.is_sorted() && seen.len() > 3, "{seen:?}");
    let read: Zeckendorf = form.to_string().parse().unwrap();
    assert!(read.value::<DecimalInt>(&JOB).unwrap() == number);
    let cancelled = Zeckendorf::of(&number, &Job::new().cancel_when(&|| true));
    assert_eq!(cancelled, Err(JobError::Cancelled.into()));
}

#[test]
fn what_is_no_form_is_refused_with_its_place() {
    assert_eq!(
        Zeckendorf::of(&BigInt::from(-1), &JOB),
        Err(Error::Negative)
    );
    assert_eq!("000".parse::<Zeckendorf>().unwrap().to_string(), "0");
    let across_words = format!("0011{}", "0".repeat(127));
    for (text, place, words) in [
        ("", 1, "no digits"),
        ("102", 3, "place 3 from the left has '2'"),
        ("1é11", 2, "'é'"),
        ("11x", 1, "places 1 and 2"),
        (
            &across_words,
            3,
            "places 3 and 4 from the left have neighbouring 1s",
        ),
    ] {
        let error = text.parse::<Zeckendorf>().unwrap_err();
        assert!(
            error.place() == place && error.to_string().contains(words),
            "{error}"
        );
    }
}

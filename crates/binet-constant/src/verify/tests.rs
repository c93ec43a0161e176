//! Tests that verification accepts correct results, and catches injected faults and wrong plans.

use super::faults::{self, Bug, Fault, Site};
use super::*;
use crate::{Constant, Digits, Method, Sum};
use alloc::vec::Vec;
use binet_arith::{Binary, Decimal};
use core::fmt::Debug;
use core::num::NonZeroU64;

/// The decimal places that these tests compute. They are enough for a binary-splitting tree of two
/// levels and for multiplication by transforms, but too few to use threads.
const PLACES: u64 = 9000;

fn digits(constant: Constant) -> Result<Digits, Error> {
    constant.digits(PLACES, Rounding::Truncate, &Job::new())
}

/// Computes `constant` once for each intermediate value of the kind `site`, with that value
/// corrupted, and returns all the results. `halves` says where: 0 at the value's start, 1 in its
/// middle, and 2 at its end.
fn spoilt(constant: Constant, site: Site, halves: usize) -> Vec<Result<Digits, Error>> {
    let fault = |after| Fault {
        site,
        after,
        halves,
    };
    let results = (0..).map_while(|after| faults::with(fault(after), || digits(constant)));
    results.collect()
}

#[test]
fn a_wrong_coefficient_product_limb_carry_or_scale_is_caught() {
    for &sum in Sum::ALL {
        for (site, least) in [
            (Site::Coefficients, 4),
            (Site::Product, 14),
            (Site::Digits, 1),
            (Site::Carry, 1),
            (Site::Scale, 1),
        ] {
            for halves in 0..=2 {
                let results = spoilt(Constant::new(sum).verified(), site, halves);
                assert!(results.len() >= least, "{site:?}");
                for result in results {
                    assert_eq!(result, Err(Error::Mismatch), "{sum} {site:?} {halves}");
                }
            }
        }
    }
}

#[test]
fn the_same_faults_go_unnoticed_without_the_check() {
    let truth = digits(Constant::default());
    for site in [
        Site::Coefficients,
        Site::Product,
        Site::Quotient,
        Site::Scale,
    ] {
        let results = spoilt(Constant::default(), site, 1);
        assert!(results.iter().all(Result::is_ok));
        assert!(results.iter().any(|result| *result != truth), "{site:?}");
    }
}

/// Asserts that `bug` changes the result of `compute` for the reciprocal Fibonacci constant, and
/// that verification then refuses the result.
fn assert_is_caught<T: PartialEq + Debug>(
    bug: Bug,
    compute: impl Fn(Constant) -> Result<T, Error>,
) {
    let with_bug = |constant| faults::with_bug(bug, || compute(constant));
    let constant = Constant::default();
    assert_ne!(with_bug(constant).unwrap(), compute(constant).unwrap());
    assert_eq!(with_bug(constant.verified()), Err(Error::Mismatch));
}

#[test]
fn wrong_signs_of_the_terms_are_caught() {
    assert_is_caught(Bug::Signs, digits);
}

#[test]
fn a_misplaced_hexadecimal_point_is_caught() {
    for places in [1, 14, 15, 16, 30, 31, 1000] {
        for rounding in [Rounding::Truncate, Rounding::Nearest] {
            assert_is_caught(Bug::Bits, |c| c.hex_digits(places, rounding, &Job::new()));
        }
    }
}

/// A wrong quotient does not change the residues, because its remainder compensates for it. Later
/// rounds may even correct it. If they do not, a remainder is too large, and the check notices
/// that.
#[test]
fn a_wrong_quotient_of_a_step_never_passes_as_wrong_digits() {
    let truth = digits(Constant::default());
    for halves in 0..=2 {
        let results = spoilt(Constant::default().verified(), Site::Quotient, halves);
        assert_eq!(results.last(), Some(&Err(Error::Mismatch)));
        for result in results {
            assert!(result == truth || result == Err(Error::Mismatch));
        }
    }
}

fn targets() -> impl Iterator<Item = Target> {
    let lambert = [1, 2, 7, 300, u64::MAX].map(|k| Target::Lambert(NonZeroU64::new(k).unwrap()));
    Sum::ALL.iter().copied().map(Target::Sum).chain(lambert)
}

fn assert_every_plan_passes<R: Radix>(target: Target, limbs: usize) {
    let sum = |limbs, sections| {
        let plan = Plan::new(limbs, sections, series::Room::Scarce);
        let (value, residue) = audited::<R>(target, limbs as u64, plan, Run::UNLIMITED).unwrap();
        assert!(
            residue.is_some() && residue == Residue::of(&value),
            "{target:?} {plan:?}"
        );
        value
    };
    let finer = sum(limbs + 1, 4).shr_limbs(1);
    for sections in [4, 5, 7, 24] {
        assert!((sum(limbs, sections) - &finer).abs() <= Int::from(4));
    }
}

#[test]
fn every_plan_passes_and_keeps_the_error_bound() {
    for target in targets() {
        for limbs in [0, 1, 5, 23, 100, 700] {
            assert_every_plan_passes::<Binary>(target, limbs);
            assert_every_plan_passes::<Decimal>(target, limbs);
        }
    }
}

#[test]
fn a_plan_for_other_limbs_than_those_asked_for_does_not_pass() {
    let passes = |asked: u64, planned| {
        let plan = Plan::new(planned, 4, series::Room::Ample);
        let audit = audited::<Decimal>(Target::Sum(Sum::Fibonacci), asked, plan, Run::UNLIMITED);
        audit.unwrap().1.is_some()
    };
    assert_eq!(
        [200, 399, 400, 401].map(|planned| passes(400, planned)),
        [false, false, true, false]
    );
}

/// A section of H terms that yields 100 binary limbs needs φ^H > 2^44·2^(60·100). That holds from H
/// = 8706 on, since log₂φ = 0.6942419….
#[test]
fn a_section_needs_as_many_terms_as_the_error_bound_assumes() {
    assert_eq!(
        [8705, 8706].map(|terms| is_enough(terms, 100)),
        [false, true]
    );
}

#[test]
fn a_digit_that_the_error_leaves_in_doubt_does_not_pass() {
    let passes = |value: u64, rounding| {
        let value = Int::<Decimal>::from(value);
        after_rounding(Residue::of(&value).unwrap(), &value, 3, rounding).is_some()
    };
    let truncated = [7007, 7008, 7991, 7992].map(|value| passes(value, Rounding::Truncate));
    assert_eq!(truncated, [false, true, true, false]);
    let nearest = [7491, 7492, 7507, 7508].map(|value| passes(value, Rounding::Nearest));
    assert_eq!(nearest, [true, false, false, true]);
}

#[test]
fn the_error_and_the_half_carry_through_every_dropped_limb() {
    let rounded = |value: i128, rounding| {
        let value = Int::<Decimal>::from(value);
        after_rounding(Residue::of(&value).unwrap(), &value, 36, rounding).map(Residue::get)
    };
    let [seven, half] = [70, 5].map(|tenths| tenths * 10i128.pow(35));
    let truncated = [-9, -8, 7, 8].map(|offset| rounded(seven + offset, Rounding::Truncate));
    assert_eq!(truncated, [Some(6), None, None, Some(7)]);
    let nearest = [-9, -8, 7, 8].map(|offset| rounded(seven + half + offset, Rounding::Nearest));
    assert_eq!(nearest, [Some(7), None, None, Some(8)]);
    for value in -8..=8 {
        assert_eq!(rounded(value, Rounding::Truncate), Some(0));
        assert_eq!(rounded(value, Rounding::Nearest), Some(0));
    }
}

#[test]
fn the_bounds_on_what_the_division_discards_are_exact() {
    const DIVISOR: i128 = 7 * 10i128.pow(35);
    let passes = |quotient: i128, remainder: i128| {
        is_within_bounds::<Decimal>(&LeftOut {
            shift: 0,
            quotients: [&Int::default(), &quotient.into()],
            remainder: remainder.into(),
            divisor: &DIVISOR.into(),
        })
    };
    for sign in [1, -1] {
        assert!(passes(sign * (DIVISOR - 1), sign * (2 * DIVISOR - 1)));
        assert!(!passes(sign * DIVISOR, 0) && !passes(0, sign * 2 * DIVISOR));
    }
}

#[test]
fn right_digits_pass_however_they_are_rounded() {
    let lambert = Constant::lambert_series(NonZeroU64::new(300).unwrap());
    let job = Job::new();
    for constant in [
        Constant::default(),
        Constant::new(Sum::Alternating),
        lambert,
    ] {
        for places in 0..80 {
            for rounding in [Rounding::Truncate, Rounding::Nearest] {
                let both = [constant, constant.verified()];
                let [plain, verified] = both.map(|c| c.digits(places, rounding, &job).unwrap());
                assert_eq!(plain, verified);
                let [plain, verified] = both.map(|c| c.hex_digits(places, rounding, &job).unwrap());
                assert_eq!(plain, verified);
            }
            let enclosure = constant.verified().enclosure(places, &job);
            assert_eq!(enclosure, constant.enclosure(places, &job));
        }
    }
}

#[test]
fn another_method_says_that_it_offers_no_check() {
    let method = Method::Gosper;
    let refused = digits(Constant::default().verified().method(method));
    assert_eq!(refused, Err(Error::NotVerifiable { method }));
}

#[test]
fn a_continued_fraction_is_not_passed_off_as_verified() {
    let refused = (Constant::default().verified()).continued_fraction(5, &Job::new());
    assert_eq!(refused, Err(Error::ContinuedFractionNotVerifiable));
}

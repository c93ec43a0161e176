use super::faults::{self, Fault, Site};
use super::*;
use crate::{Constant, Digits, Method, Sum};
use alloc::vec::Vec;
use binet_arith::{Binary, Decimal};
use core::num::NonZeroU64;

/// Enough for a tree of two levels and for transforms, and too few for threads.
const PLACES: u64 = 9000;

fn digits(constant: Constant) -> Result<Digits, Error> {
    constant.digits(PLACES, Rounding::Truncate, &Job::new())
}

/// The results under each fault that can strike at this site.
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
fn a_wrong_coefficient_product_or_limb_of_the_result_is_caught() {
    for &sum in Sum::ALL {
        for (site, least) in [
            (Site::Coefficients, 4),
            (Site::Product, 14),
            (Site::Digits, 1),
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
    for site in [Site::Coefficients, Site::Product, Site::Quotient] {
        let results = spoilt(Constant::default(), site, 1);
        assert!(results.iter().all(Result::is_ok));
        assert!(results.iter().any(|result| *result != truth), "{site:?}");
    }
}

/// The residues agree after such a fault, as the remainder makes up for it. Later rounds may even
/// put it right; where they do not, the size of a remainder gives it away.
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
    let sum = |limbs, pieces| {
        let plan = Plan::new(limbs, pieces, series::Room::Scarce);
        let (value, residue) = audited::<R>(target, plan, Run::UNLIMITED).unwrap();
        assert_eq!(residue, Some(Residue::of(&value)), "{target:?} {plan:?}");
        value
    };
    let finer = sum(limbs + 1, 4).shr_limbs(1);
    for pieces in [4, 5, 7, 24] {
        assert!((sum(limbs, pieces) - &finer).abs() <= Int::from(4));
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

//! Tests the continued fractions against PARI/GP's `contfrac` of the sums, added term by term.

use binet_arith::{Job, JobError};
use binet_constant::*;
use num_bigint::BigUint;
use std::num::NonZeroU64;
use std::sync::Mutex;

/// For each sum: the start and the end of the text of its first 10,000 terms, and the [`checksum`]
/// of these terms.
const SUMS: [(Sum, &str, &str, u64); 5] = [
    (
        Sum::Fibonacci,
        "[3; 2, 1, 3, 1, 1, 13, 2,",
        " 2, 1, 21, 1, 2, 4]",
        1_041_693_415,
    ),
    (
        Sum::Lucas,
        "[1; 1, 25, 1, 12, 7, 1, 5,",
        " 16, 1, 3, 1, 471, 1]",
        780_194_539,
    ),
    (
        Sum::Even,
        "[1; 1, 1, 6, 1, 1, 3, 5,",
        " 1, 5, 1, 1, 8, 1]",
        2_449_428_953,
    ),
    (
        Sum::Odd,
        "[1; 1, 4, 1, 2, 3, 6, 2,",
        " 12, 1, 12, 2, 12, 9]",
        641_836_361,
    ),
    (
        Sum::Alternating,
        "[0; 3, 2, 5, 1, 1, 11, 1,",
        " 2, 47, 1, 3, 2, 1]",
        1_455_692_635,
    ),
];

/// Returns the sum of each term times its position, counted from 1.
fn checksum(fraction: &ContinuedFraction) -> BigUint {
    fraction
        .terms()
        .zip(1u32..)
        .map(|(term, place)| term * place)
        .sum()
}

fn expand(constant: Constant, terms: u64) -> ContinuedFraction {
    let fraction = constant.continued_fraction(terms, &Job::new()).unwrap();
    assert_eq!(fraction.terms().len() as u64, terms);
    fraction
}

#[test]
fn every_sum_has_paris_terms() {
    for (sum, head, tail, expected) in SUMS {
        let fraction = expand(Constant::new(sum), 10_000);
        let text = fraction.to_string();
        assert!(text.starts_with(head) && text.ends_with(tail), "{sum}");
        assert_eq!(checksum(&fraction), expected.into(), "{sum}");
        let lines: Vec<_> = fraction.terms().map(|term| term.to_string()).collect();
        assert!(format!("{fraction:#}") == lines.join("\n"), "{sum}");
    }
}

#[test]
fn fewer_terms_are_the_first_of_more_by_every_method() {
    for (sum, ..) in SUMS {
        let all = expand(Constant::new(sum), 400);
        for &method in Method::ALL.iter().filter(|method| method.applies_to(sum)) {
            for terms in [0, 1, 2, 35, 399] {
                let first = expand(Constant::new(sum).method(method), terms);
                let expected = all.terms().take(terms as usize);
                assert!(first.terms().eq(expected), "{sum}, {method}, {terms}");
            }
        }
    }
    let texts = [0, 1, 2].map(|terms| expand(Constant::default(), terms).to_string());
    assert_eq!(texts, ["[]", "[3]", "[3; 2]"]);
}

#[test]
fn terms_beyond_a_word_take_a_second_start() {
    let constant = Constant::lambert_series(NonZeroU64::new(100).unwrap());
    let fraction = expand(constant, 300);
    let head = "[0; 792070839848372253125, 792070839848372253130, 396035419924186126562, 1, 2,";
    assert!(fraction.to_string().starts_with(head));
    assert_eq!(
        checksum(&fraction),
        16_145_466_884_075_525_913_266u128.into()
    );

    let starts = Mutex::new((1, 0.0));
    let count = |progress: f64| {
        let (count, last) = &mut *starts.lock().unwrap();
        *count += u32::from(progress < *last);
        *last = progress;
    };
    let first = constant.continued_fraction(20, &Job::new().on_progress(&count));
    assert!(first.unwrap().terms().eq(fraction.terms().take(20)));
    assert!(starts.lock().unwrap().0 > 1);
}

#[test]
fn progress_rises_to_the_end_and_a_job_can_be_cancelled_in_the_expansion() {
    let reports = Mutex::new(Vec::new());
    let note = |progress| reports.lock().unwrap().push(progress);
    let job = Job::new().on_progress(&note);
    Constant::default()
        .continued_fraction(50_000, &job)
        .unwrap();
    let heard = std::mem::take(&mut *reports.lock().unwrap());
    assert!(heard.is_sorted() && heard.last() == Some(&1.0));

    let stop = || reports.lock().unwrap().last() > Some(&0.5);
    let stopped = Constant::default().continued_fraction(50_000, &job.cancel_when(&stop));
    assert_eq!(stopped, Err(JobError::Cancelled.into()));
    assert!(reports.lock().unwrap().last() < Some(&0.8));
}

#[test]
fn what_cannot_be_done_is_refused_before_any_work() {
    let never = |_| panic!("the work began");
    let job = Job::new().on_progress(&never).max_memory(1 << 20);
    let tiny = Constant::lambert_series(NonZeroU64::MAX);
    let usual = Constant::default();
    for (constant, terms) in [(usual, 200_000), (usual, u64::MAX), (tiny, 2)] {
        let refusal = JobError::TooLarge {
            needed: constant.continued_fraction_memory(terms, &job),
            available: Some(1 << 20),
        };
        assert_eq!(
            constant.continued_fraction(terms, &job),
            Err(refusal.into())
        );
    }
    let (method, sum) = (Method::Gosper, Sum::Lucas);
    let wrong = Constant::new(sum)
        .method(method)
        .continued_fraction(5, &job);
    assert_eq!(wrong, Err(Error::WrongMethod { method, sum }));
}

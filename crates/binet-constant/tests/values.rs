//! Tests the digits against values from other programs, and the methods against each other.

use binet_arith::{DecimalInt, Job};
use binet_constant::*;
use num_bigint::BigInt;
use quickcheck::{Gen, QuickCheck};
use std::num::NonZeroU64;

/// For each sum: the start and the end of its first 3000 decimal places, and the end of its first
/// 9000 bits in hexadecimal. They come from adding the reciprocals with Python's integers.
const SUMS: [(Sum, &str, &str, &str); 5] = [
    (
        Sum::Fibonacci,
        "3.35988566624317755317",
        "13427331220165756756",
        "7de0f8c99d4025b7",
    ),
    (
        Sum::Lucas,
        "1.96285817320964578286",
        "52798821037836208165",
        "4da4294f7711b456",
    ),
    (
        Sum::Even,
        "1.53537050883625298502",
        "85233722961417683962",
        "a80a79f253a610bf",
    ),
    (
        Sum::Odd,
        "1.82451515740692456814",
        "28193608258748072794",
        "d5d67ed7499a14f7",
    ),
    (
        Sum::Alternating,
        "0.28914464857067158311",
        "42959885297330388831",
        "2dcc04e4f5f40437",
    ),
];

/// Each entry is k, and the start and the end of the first 1000 places of the Lambert series
/// Λ(φ^−k). They come from adding the terms with Python's `decimal`.
const LAMBERT_SERIES: [(u64, &str, &str); 6] = [
    (1, "2.96617322479202951858", "34423002322384614688"),
    (2, "0.88285416171250764659", "08793130361749091417"),
    (3, "0.38544053762832678175", "92580602277456953577"),
    (7, "0.03690037426218561382", "89301449030301009850"),
    (100, "0.00000000000000000000", "20695714367484117046"),
    (4000, "0.00000000000000000000", "92460704381518074704"),
];

fn text(constant: Constant, places: u64, rounding: Rounding) -> String {
    constant
        .digits(places, rounding, &Job::new())
        .unwrap()
        .to_string()
}

fn truncated(constant: Constant, places: u64) -> String {
    text(constant, places, Rounding::Truncate)
}

fn ends(text: &str) -> (&str, &str) {
    (&text[..22], &text[text.len() - 20..])
}

fn methods(sum: Sum) -> impl Iterator<Item = Method> {
    Method::ALL
        .iter()
        .copied()
        .filter(move |method| method.applies_to(sum))
}

fn lambert_series(k: u64) -> Constant {
    Constant::lambert_series(NonZeroU64::new(k).unwrap())
}

#[test]
fn every_sum_by_every_method() {
    for (sum, first, last, hex) in SUMS {
        for method in methods(sum) {
            let constant = Constant::new(sum).method(method);
            assert_eq!(
                ends(&truncated(constant, 3000)),
                (first, last),
                "{sum} by {method}"
            );
            let enclosure = constant.enclosure(9000, &Job::new()).unwrap();
            assert!(
                format!("{:x}", enclosure.lower()).ends_with(hex),
                "{sum} by {method}"
            );
        }
    }
}

#[test]
fn lambert_series_by_both_methods() {
    for method in [Method::Series, Method::Lambert] {
        for (k, first, last) in LAMBERT_SERIES {
            assert_eq!(
                ends(&truncated(lambert_series(k).method(method), 1000)),
                (first, last)
            );
        }
        for k in [1000, 1 << 32, u64::MAX] {
            assert_eq!(truncated(lambert_series(k).method(method), 5), "0.00000");
        }
    }
}

/// The expected last digits were computed with FLINT.
#[test]
fn the_fast_methods_agree_where_products_are_transforms() {
    let digits = reciprocal_fibonacci(100_000).to_string();
    assert!(digits.ends_with("06125180555999509772"));
    for method in [Method::Gosper, Method::Lambert] {
        assert!(
            truncated(Constant::default().method(method), 100_000) == digits,
            "{method}"
        );
    }
}

#[test]
fn every_short_length_is_a_prefix_or_its_rounding() {
    for &sum in Sum::ALL {
        let long = truncated(Constant::new(sum).method(Method::Direct), 300);
        for places in 0..300 {
            let prefix = &long[..places + 2];
            assert_eq!(
                truncated(Constant::new(sum), places as u64),
                prefix.trim_end_matches('.')
            );
            let up = u8::from(long.as_bytes()[places + 2] >= b'5');
            let expected =
                prefix.replace('.', "").parse::<DecimalInt>().unwrap() + DecimalInt::from(up);
            let rounded = Constant::new(sum).digits(places as u64, Rounding::Nearest, &Job::new());
            assert_eq!(rounded.unwrap().scaled(), &expected);
        }
    }
    assert_eq!(text(Constant::new(Sum::Lucas), 1, Rounding::Nearest), "2.0");
}

#[test]
fn digits_and_bits_by_any_two_methods_agree() {
    fn property(sum: usize, method: usize, places: u16) -> bool {
        let sum = Sum::ALL[sum % Sum::ALL.len()];
        let fast: Vec<_> = methods(sum)
            .filter(|&method| method != Method::Direct)
            .collect();
        let places = u32::from(places / 4);
        let bits = u64::from(places) * 10 / 3 + 70;
        let other = Constant::new(sum).method(fast[method % fast.len()]);
        let enclosure = other.enclosure(bits, &Job::new()).unwrap();
        let digits = Constant::new(sum).digits(places.into(), Rounding::Truncate, &Job::new());
        (enclosure.lower() * BigInt::from(10).pow(places)) >> bits
            == digits.unwrap().scaled().into()
    }
    let generator = Gen::from_size_and_seed(100, 1618);
    QuickCheck::new()
        .rng(generator)
        .tests(60)
        .quickcheck(property as fn(usize, usize, u16) -> bool);
}

#[test]
fn a_run_of_nines_at_the_cut() {
    for method in [Method::Series, Method::Gosper, Method::Lambert] {
        let constant = Constant::default().method(method);
        assert!(truncated(constant, 4816).ends_with("2328"));
        assert!(truncated(constant, 4820).ends_with("23289999"));
        assert!(truncated(constant, 4821).ends_with("232899998"));
        assert!(text(constant, 4820, Rounding::Nearest).ends_with("23290000"));
    }
}

#[test]
fn six_nines_at_the_cut() {
    let long = truncated(Constant::default(), 1_119_562);
    let before = long.strip_suffix("999999").unwrap();
    assert!(truncated(Constant::default(), 1_119_556) == before);
    let rounded = Constant::default()
        .digits(1_119_561, Rounding::Nearest, &Job::new())
        .unwrap();
    let next = before.replace('.', "").parse::<DecimalInt>().unwrap() + DecimalInt::from(1);
    assert!(rounded.scaled() == &next.shl_digits(5));
}

#[test]
fn fewer_places_in_a_format_are_rounded_only_once() {
    let constant = Constant::default();
    let nearest: Vec<_> = (0..120)
        .map(|n| text(constant, n, Rounding::Nearest))
        .collect();
    for held in 1..=nearest.len() {
        for rounding in [Rounding::Truncate, Rounding::Nearest] {
            let digits = constant.digits(held as u64, rounding, &Job::new()).unwrap();
            for (places, expected) in nearest[..held].iter().enumerate() {
                assert_eq!(&format!("{digits:.places$}"), expected, "of {held}");
            }
        }
    }
}

/// The expected values were computed with PARI/GP.
#[test]
fn hexadecimal_places() {
    let hex = |constant: Constant, places, rounding| {
        let digits = constant.hex_digits(places, rounding, &Job::new()).unwrap();
        assert_eq!(digits.places(), places);
        digits.to_string()
    };
    for (sum, expected) in [
        (Sum::Fibonacci, "3.5c21778ed04951e9b87455cc0eacd055cd53e087"),
        (
            Sum::Alternating,
            "0.4a0562396ca898f80eb9ac9e77f681bab8f7557d",
        ),
    ] {
        for places in 0..=40 {
            let digits = hex(Constant::new(sum), places, Rounding::Truncate);
            assert_eq!(
                digits,
                expected[..places as usize + 2].trim_end_matches('.')
            );
        }
    }
    assert_eq!(hex(Constant::default(), 1, Rounding::Nearest), "3.6");
    assert_eq!(hex(Constant::new(Sum::Lucas), 0, Rounding::Nearest), "2");
    assert_eq!(hex(lambert_series(100), 5, Rounding::Nearest), "0.00000");
    let huge = Constant::default().hex_digits(u64::MAX, Rounding::Truncate, &Job::new());
    assert!(matches!(huge, Err(Error::Job(_))));
}

#[test]
fn names_read_back() {
    for &sum in Sum::ALL {
        assert_eq!(sum.to_string().parse(), Ok(sum));
    }
    for &method in Method::ALL {
        assert_eq!(method.to_string().parse(), Ok(method));
    }
}

#[test]
fn a_method_that_does_not_apply_says_so() {
    let error = |constant: Constant| constant.enclosure(u64::MAX, &Job::new()).unwrap_err();
    let (method, sum) = (Method::Lambert, Sum::Lucas);
    assert_eq!(
        error(Constant::new(sum).method(method)),
        Error::WrongMethod { method, sum }
    );
    for method in [Method::Gosper, Method::Direct] {
        assert_eq!(
            error(lambert_series(1).method(method)).to_string(),
            format!(
                "the {method} method does not apply to a Lambert series; use one of: series, lambert"
            ),
        );
    }
}

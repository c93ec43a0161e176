//! Tests of printing and parsing.

use binet_ring::{HalfPair, ParseError, Surd};
use num_bigint::BigInt;
use num_traits::Num;

use crate::{Fraction, Pair, Samples, fraction, pair};

#[test]
fn each_shape_has_one_text() {
    for ((a, b, d), text) in [
        ((0, 0, 1), "0"),
        ((-3, 0, 1), "-3"),
        ((-1, 0, 2), "-1/2"),
        ((0, 1, 1), "√5"),
        ((0, -1, 1), "-√5"),
        ((0, -2, 7), "-2√5/7"),
        ((2, -3, 1), "2 - 3√5"),
        ((-1, 1, 2), "(-1 + √5)/2"),
        ((-128, -128, 127), "(-128 - 128√5)/127"),
    ] {
        let x = Surd::<i8>::new(a, b, d).unwrap();
        assert_eq!((x.to_string().as_str(), text.parse()), (text, Ok(x)));
    }
}

#[test]
fn width_counts_characters() {
    let x = pair("-√5");
    assert_eq!(
        format!("{x:5}|{x:<5}|{x:*^6}|{x:2}"),
        "  -√5|-√5  |*-√5**|-√5"
    );
}

#[test]
fn text_reads_back() {
    let mut samples = Samples::new();
    for bits in [3, 130, 1000].repeat(100) {
        let (x, y) = (samples.pair(bits), samples.fraction(bits));
        assert_eq!((pair(&x.to_string()), fraction(&y.to_string())), (x, y));
    }
    let long = Pair::phi().pow(100_000);
    assert_eq!(pair(&long.to_string()), long);
    let sparse = BigInt::from(10).pow(1000) + 7;
    assert_eq!(fraction(&format!("000{sparse}")), Fraction::from(sparse));
}

#[test]
fn other_spellings() {
    for text in [
        "(1+sqrt5)/2",
        "(sqrt(5) + 1) / 2",
        " ( +1 + 1 * √5 ) / 02\n",
        "(3 + 3·√5)/6",
        "(1000 + 1000 sqrt5)/2000",
        "phi",
        "1/2 + sqrt(5)/2",
        "1/2*sqrt5 + 1/2",
        "φ*φ - 1",
        "-(1 - √5)/2 + 1",
        "1/3 + √5*3/6 + 1/6",
        "2(1 + √5)/2/2",
        "1000φ - 999 phi",
        &("1/3 - 1/3 + ".repeat(2000) + "phi"),
    ] {
        assert_eq!(text.parse(), Ok(HalfPair::<i8>::phi()), "{text}");
        assert_eq!(text.parse(), Ok(Surd::<i8>::phi()), "{text}");
    }
    assert_eq!(pair("(−1 − √5)"), pair("-1-√5"));
    assert_eq!(Pair::from_str_radix("10", 10), Ok(pair("10")));
    assert_eq!(
        Pair::from_str_radix("10", 16),
        Err(ParseError::UnsupportedRadix)
    );
}

#[test]
fn a_sum_of_terms_reads_as_the_operators_compute_it() {
    let mut samples = Samples::new();
    let symbols = [("", 1, 0, 1), ("*sqrt(5)", 0, 1, 1), ("φ", 1, 1, 2)];
    for bits in [3, 6, 100].repeat(200) {
        let (mut text, mut sum) = (String::new(), Fraction::default());
        for _ in 0..=samples.below(4) {
            let (n, divisor) = (samples.integer(bits), 1 + samples.below(4));
            let (symbol, a, b, d) = symbols[samples.below(3) as usize];
            text += &format!("{n:+}{symbol}/{divisor} ");
            sum += Fraction::new(&n * a, &n * b, (divisor * d).into()).unwrap();
        }
        assert_eq!(text.parse().ok(), sum.to_half_pair(), "{text}");
        assert_eq!(text.parse::<Surd<i8>>(), sum.to_string().parse(), "{text}");
        assert_eq!(fraction(&text), sum, "{text}");
    }
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (text, message) in [
        ("", "expected a number or √5 at byte 0"),
        ("--1", "expected a number or √5 at byte 1"),
        ("((1))", "expected a number or √5 at byte 1"),
        ("٣", "expected a number or √5 at byte 0"),
        ("2*", "expected a number or √5 at byte 2"),
        ("1 + -2", "expected a number or √5 at byte 4"),
        ("1/2√5", "expected the end of the text at byte 3"),
        ("1/2(1 + √5)", "expected the end of the text at byte 3"),
        ("phi2", "expected the end of the text at byte 3"),
        ("1/phi", "expected a denominator at byte 2"),
        ("1000 + x", "expected a number or √5 at byte 7"),
        ("(1 + √5", "expected a closing parenthesis at byte 9"),
        ("1/-2", "expected a denominator at byte 2"),
        ("√55", "expected the end of the text at byte 4"),
        ("1.5", "expected the end of the text at byte 1"),
        ("1e999999999", "expected the end of the text at byte 1"),
        ("1 2", "expected the end of the text at byte 2"),
        ("1/00", "the denominator is zero"),
        ("64", "a part does not fit the coefficient type"),
        (
            &"9".repeat(1_000_000),
            "a part does not fit the coefficient type",
        ),
    ] {
        assert_eq!(
            text.parse::<HalfPair<i8>>().unwrap_err().to_string(),
            message
        );
    }
    for text in [
        "1/2",
        "(1 + 2√5)/2",
        "(1 + √5)/4",
        "1 + √5/2",
        "phi/2",
        "1000/3",
    ] {
        assert_eq!(text.parse::<HalfPair<i8>>(), Err(ParseError::NotInRing));
    }
}

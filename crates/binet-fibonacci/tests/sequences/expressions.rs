//! Tests the values of expressions against binet-ring's operators on num-bigint, and against Python
//! and PARI/GP.

use crate::{JOB, check};
use binet_arith::{DecimalInt, Job, JobError};
use binet_fibonacci::{Error, Expression};
use binet_ring::Surd;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use quickcheck::{Arbitrary, Gen};
use std::sync::Mutex;

fn parse(text: &str) -> Expression {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Evaluates `text`, and returns its value or its error as a string. Asserts that binary and
/// decimal arithmetic agree.
fn value(text: &str) -> String {
    let binary = parse(text).value::<BigInt>(&JOB).map(|x| x.to_string());
    let decimal = parse(text).value::<DecimalInt>(&JOB).map(|x| x.to_string());
    assert_eq!(binary, decimal, "{text}");
    binary.unwrap_or_else(|error| error.to_string())
}

#[test]
fn values() {
    let cases = [
        ("phi^10", "(123 + 55√5)/2"),
        ("(phi^100 - conj(phi)^100)/sqrt(5)", "354224848179261915075"),
        ("floor(phi^101)", "1281597540372340914251"),
        ("floor(-phi^101)", "-1281597540372340914252"),
        ("floor(-7/2) + floor(7/2) + floor(-4/2)", "-3"),
        ("phi^-3", "-2 + √5"),
        ("(sqrt(5)/5)^3", "√5/25"),
        ("((1 + sqrt(5))/4)^6", "(9 + 4√5)/64"),
        ("abs(conj(phi)) + abs(-3) + abs(-sqrt(5))", "(5 + 3√5)/2"),
        ("norm(phi^3001) + trace(phi^-2)", "2"),
        ("F(-4) * L(-3) + F(0) + L(0)", "14"),
        ("gcd(F(6000), -F(4010)) + gcd(0, 0)", "55"),
        ("sqrt(20) + sqrt(9/4) + sqrt(0)", "(3 + 4√5)/2"),
        ("sqrt(1/5)", "√5/5"),
        ("sqrt(6 - 2*sqrt(5))", "-1 + √5"),
        ("5^1.5 + 4^-0.5", "(1 + 10√5)/2"),
        ("0^0 + 0^9 + (-1)^(10^30 + 1) + 1^-10^1000", "1"),
        ("F(F(30001)*F(29999) - F(30000)^2 + 9)", "55"),
        ("F(2^5000/2^1000/2^1000/2^1000/2^1000/2^997)", "21"),
        ("2^(0 * 10^5000) + 2^(10^5000)^0", "3"),
        ("-phi² + 2φ - 1", "(-3 + √5)/2"),
        ("3sqrt(5) + 0.5phi^0", "(1 + 6√5)/2"),
        ("1.26 E-2", "63/5000"),
        ("fib(10) + fibonacci(10) + lucas(10)", "233"),
        ("round(5/2) + 10round(-5/2) + 100round(-phi)", "-227"),
        ("ceil(phi) + 10ceil(-7/2) + 100ceil(4)", "372"),
        ("F(10) % 7 + 10(F(-10) % 7)", "16"),
        ("(F(9000)*L(7000) - 1) % F(4500) - F(4500)", "-1"),
    ];
    for (text, expected) in cases {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn a_step_with_no_value_is_named_before_any_long_work() {
    let cases = [
        ("F(1e12) / (2 - 2)", "column 9: division by zero"),
        ("0^-1", "column 2: division by zero"),
        ("1/(F(9000) - F(9000))", "column 2: division by zero"),
        ("F(1e12) + sqrt(2)", "column 11: this root is not"),
        ("sqrt(-5)", "column 1: this root is not"),
        ("sqrt(phi)", "column 1: this root is not"),
        ("sqrt(-phi^2)", "column 1: this root is not"),
        ("sqrt(2*phi^2)", "column 1: this root is not"),
        ("8^(1/3)", "column 2: an exponent must"),
        ("2^phi", "column 2: an exponent must"),
        ("F(1/2)", "column 1: F takes only integers"),
        ("gcd(2, phi)", "column 1: gcd takes only integers"),
        ("1 + @x", "column 5: this input"),
    ];
    for (text, start) in cases {
        assert!(value(text).starts_with(start), "{text}: {}", value(text));
    }
}

#[test]
fn what_cannot_fit_is_refused_before_any_work() {
    let job = Job::new().max_memory(1 << 32);
    let job = job.on_progress(&|_| panic!("the work has begun"));
    let texts = [
        "9^9^9^9",
        "F(1e8)^1e5",
        "(F(1e8) + 1)*3 + phi^1e12",
        "F(F(1e8))",
        "L(-2^64)",
        "(1/3)^2^128",
        "1e-99999999999999999999999999999999999999999",
    ];
    let is_refusal = |error| matches!(error, Some(Error::Job(JobError::TooLarge { .. })));
    for text in texts {
        assert!(
            is_refusal(parse(text).value::<BigInt>(&job).err()),
            "{text}"
        );
    }
    for text in ["F(1e8)", "phi", "1/3", "0"] {
        assert!(
            is_refusal(parse(text).rounded(u64::MAX, &job).err()),
            "{text}"
        );
    }
}

#[test]
fn progress_rises_to_one_and_a_job_can_be_cancelled() {
    let reports = Mutex::new(Vec::new());
    let record = |done| reports.lock().unwrap().push(done);
    let x = parse("phi^1e6 / 3^1000 + F(2e6)");
    x.truncated(1_000_000, &Job::new().on_progress(&record))
        .unwrap();
    let all = std::mem::take(&mut *reports.lock().unwrap());
    assert!(all.len() > 20 && all.iter().any(|done| (0.3..0.7).contains(done)));
    assert_eq!(all.last(), Some(&1.0));

    let is_late = || reports.lock().unwrap().len() > all.len() / 2;
    let job = Job::new().on_progress(&record).cancel_when(&is_late);
    assert_eq!(
        x.truncated(1_000_000, &job),
        Err(JobError::Cancelled.into())
    );
}

/// The text of an expression, and its expected value as binet-ring computes it.
#[derive(Clone, Debug)]
struct Case(String, Surd<BigInt>);

impl Case {
    fn random(random: &mut Gen, depth: u32) -> Self {
        let integer = |n: BigInt| Self(format!("({n})"), n.into());
        let mut below = |end: u16| u16::arbitrary(random) % end;
        if depth == 0 {
            return match below(5) {
                0 => Self("phi".into(), Surd::phi()),
                1 => Self("√5".into(), "√5".parse().unwrap()),
                2 => integer(BigInt::from(below(99) + 2).pow(below(250).into())),
                _ => integer(BigInt::from(below(21)) - 10),
            };
        }
        let (choice, n) = (below(13), i64::from(below(13)) - 6);
        let [Self(s, x), Self(t, y)] = [(); 2].map(|()| Self::random(random, depth - 1));
        match choice {
            0 => Self(format!("({s} - {t})"), x - y),
            1 | 2 => Self(format!("({s} * {t})"), x * y),
            3 | 4 if !y.is_zero() => Self(format!("({s} / {t})"), x / y),
            5 if !x.is_zero() => Self(format!("({s}^{n})"), x.checked_powi(n).unwrap()),
            6 => Self(format!("(norm({s}) + trace({t}))"), x.norm() + y.trace()),
            7 => Self(
                format!("(floor({s}) + conj({t}))"),
                y.conjugate() + Surd::from(x.floor()),
            ),
            8 => Self(format!("(abs({s}) + sqrt({t}^2))"), abs(x) + abs(y)),
            9 => Self(
                format!("(round({s}) + ceil({t}))"),
                (x.round() + y.ceil()).into(),
            ),
            _ => Self(format!("({s} + {t})"), x + y),
        }
    }
}

impl Arbitrary for Case {
    fn arbitrary(random: &mut Gen) -> Self {
        Self::random(random, 3)
    }
}

fn abs(x: Surd<BigInt>) -> Surd<BigInt> {
    if x < Surd::zero() { -x } else { x }
}

#[test]
fn random_expressions_agree_with_the_ring() {
    fn agrees(Case(text, x): Case, places: u8) {
        let expression = parse(&text);
        assert_eq!(expression.value(&JOB).as_ref(), Ok(&x));
        assert_eq!(value(&x.to_string()), x.to_string());
        let (a, b, d) = x.parts();
        assert!(expression.least_bits() <= a.bits().max(b.bits()).max(d.bits()).into());

        let places = u32::from(places) * 3;
        let scaled = x * Surd::from(BigInt::from(10).pow(places));
        let cut = if scaled < Surd::zero() {
            scaled.ceil()
        } else {
            scaled.floor()
        };
        let truncated = expression.truncated(places.into(), &JOB).unwrap();
        assert_eq!(truncated.scaled(), &cut.into());
        let rounded = expression.rounded(places.into(), &JOB).unwrap();
        assert_eq!(rounded.scaled(), &scaled.round().into());
    }
    check(agrees as fn(Case, u8));
}

/// A random text that `Surd` can parse, generated from its grammar.
#[derive(Clone, Debug)]
struct Notation(String);

impl Notation {
    fn sum(random: &mut Gen, may_nest: bool) -> String {
        let one_of = |random: &mut Gen, words: &[&'static str]| *random.choose(words).unwrap();
        let mut text = one_of(random, &["", "", "-", "− ", "+"]).to_owned();
        loop {
            let integer = one_of(random, &["", "", "2", "0", "15 ", "007"]);
            text += integer;
            match one_of(
                random,
                &["", "√5", "sqrt5", "sqrt(5)", "φ", "ϕ", "phi", "("],
            ) {
                "(" if may_nest => text += &format!("({})", Self::sum(random, false)),
                "" | "(" => text += if integer.is_empty() { "3" } else { "" },
                symbol => text += symbol,
            }
            text += one_of(random, &["", "", "/2", " / 6/5"]);
            match one_of(random, &["", "", "+", " - ", "−", "*", " · "]) {
                "" => return text,
                operator => text += operator,
            }
        }
    }
}

impl Arbitrary for Notation {
    fn arbitrary(random: &mut Gen) -> Self {
        Self(Self::sum(random, true))
    }
}

#[test]
fn an_expression_reads_whatever_the_ring_reads() {
    fn agrees(Notation(text): Notation) {
        assert_eq!(
            value(&text),
            text.parse::<Surd<BigInt>>().unwrap().to_string()
        );
    }
    check(agrees as fn(Notation));
}

/// The expected residues come from Python's `Fraction`.
#[test]
fn a_long_sum_of_fractions_is_in_lowest_terms() {
    let terms: Vec<_> = (1..=300).map(|n| format!("1/F({n})")).collect();
    let sum = parse(&terms.join(" + ")).value::<BigInt>(&JOB).unwrap();
    let (a, _, d) = sum.parts();
    assert_eq!(
        [a, d].map(|part| part % 1_000_000_007),
        [987_951_009, 230_286_089].map(BigInt::from)
    );
}

#[test]
fn sufficient_memory_is_enough_where_numbers_may_cancel() {
    for text in [
        "phi^1e5/(3^1e5 + 1)",
        "gcd(F(9e4), F(6e4))^3",
        "1/3^1e5 + 1/7^1e5",
    ] {
        let x = parse(text);
        let within = |places| Job::new().max_memory(x.sufficient_memory(places).unwrap() as u64);
        assert_eq!(x.value::<DecimalInt>(&within(None)).err(), None, "{text}");
        assert_eq!(
            x.rounded(100_000, &within(Some(100_000))).err(),
            None,
            "{text}"
        );
    }
}

#[test]
fn places_as_text() {
    let cases = [
        (
            "phi",
            20,
            "1.61803398874989484820",
            "1.61803398874989484820",
        ),
        ("phi", 0, "1", "2"),
        ("-phi^10", 2, "-122.99", "-122.99"),
        ("-1/8", 2, "-0.12", "-0.13"),
        ("1/8", 2, "0.12", "0.13"),
        ("-1/300", 2, "0.00", "0.00"),
        ("0", 0, "0", "0"),
        ("9.9996", 3, "9.999", "10.000"),
        (
            "L(100) - phi^100",
            24,
            "0.000000000000000000001262",
            "0.000000000000000000001263",
        ),
        ("phi^200 - L(200) + 1", 5, "0.99999", "1.00000"),
    ];
    for (text, places, truncated, rounded) in cases {
        assert_eq!(
            parse(text).truncated(places, &JOB).unwrap().to_string(),
            truncated
        );
        assert_eq!(
            parse(text).rounded(places, &JOB).unwrap().to_string(),
            rounded
        );
    }
    let long = parse("-10^9000 - 10^-200").truncated(300, &JOB).unwrap();
    assert_eq!(
        long.to_string(),
        format!("-1{:09000}.{:0200}{:0100}", 0, 1, 0)
    );
}

#[test]
fn the_root_of_five_is_right_at_every_length() {
    let root = parse("sqrt(5)");
    for places in (0..1500).step_by(17).chain([7_001, 30_000, 100_003]) {
        let scaled = root.truncated(places, &JOB).unwrap().scaled().clone();
        let five = DecimalInt::from(5).shl_digits(2 * places);
        let above = &scaled + DecimalInt::from(1);
        assert!(scaled.square() < five && five < above.square(), "{places}");
    }
}

/// `b` runs through the denominators of the continued-fraction convergents of 10^360·√5. So
/// `b`·10^360·√5 comes ever nearer to an integer, from alternate sides, and no fixed number of
/// guard digits is enough to truncate it correctly.
#[test]
fn a_long_run_of_nines_or_zeros_is_decided() {
    let times_root = |b: &BigInt, places| (b * b * 5u8 * BigInt::from(100).pow(places)).sqrt();
    let (mut x, mut y) = (times_root(&1.into(), 760), BigInt::from(10).pow(400));
    let (mut before, mut b) = (BigInt::from(1), BigInt::zero());
    for _ in 0..200 {
        let (term, rest) = x.div_rem(&y);
        (x, y) = (y, rest);
        (b, before) = (term * &b + before, b);
        let found = parse(&format!("{b}*sqrt(5)")).truncated(360, &JOB).unwrap();
        assert!(
            b.is_positive() && *found.scaled() == times_root(&b, 360).into(),
            "{b}"
        );
    }
}

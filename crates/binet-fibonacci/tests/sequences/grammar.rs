//! Tests of the syntax of expressions: what is accepted, and the errors for what is not.

use crate::JOB;
use binet_fibonacci::Expression;
use num_bigint::BigInt;

fn integer(text: &str) -> Result<BigInt, String> {
    let expression = Expression::parse_integer(text).map_err(|error| error.to_string())?;
    expression.integer(&JOB).map_err(|error| error.to_string())
}

#[test]
fn every_spelling_of_a_million() {
    let spellings = [
        "1000000",
        "1_000_000",
        "1,000,000",
        "1 000 000",
        "1\u{202f}000\u{a0}000",
        "1e6",
        "1E+6",
        "1.e6",
        ".1e7",
        "0.1e7",
        "1.000e6",
        "1.0_0e0_6",
        "10000000e-1",
        "10000000e−1",
        "10^6",
        "10 ** 6",
        "1,000^2",
        "10^6e0",
        "(1e3)^2",
        "+1000000",
        " 1000000\r",
        "001000000",
        "1000000.0",
        "0xF_4240",
        "0.125 * 8e6",
        "2·10^6 ÷ 4 × 2",
        "1e1,000 / 1e994",
        "gcd(F(1,000)*0, (1,000,000))",
        "10⁶",
        "10¹² ⋅ 10⁻⁶",
        "1000^2¹",
        "1.00 E6",
        "1000(10³)",
        "200_000 sqrt(5)√5",
        "-1 % 1_000_001",
        "2 * 1_500_000 % 2e6",
    ];
    for text in spellings {
        assert_eq!(integer(text), Ok(1_000_000.into()), "{text}");
    }
}

#[test]
fn signs_and_precedence() {
    let cases = [
        ("1e9+7", 1_000_000_007),
        ("−7", -7),
        ("-2^2", -4),
        ("(-2)^2", 4),
        ("2^3^2", 512),
        ("2^-1^2 * 6", 3),
        ("7 - 2 - 1", 4),
        ("7 - -2", 9),
        ("24/4/2", 3),
        ("2 + 3*4", 14),
        ("2√5 * √5 + sqrt5^2 + φ - phi", 15),
        ("gcd(12,345)", 3),
        ("0x1e+1", 31),
        ("-0", 0),
        ("0e99999999999", 0),
        ("0.0e-5", 0),
        ("0^99999999999", 0),
        ("1^18446744073709551615", 1),
    ];
    for (text, expected) in cases {
        assert_eq!(integer(text), Ok(expected.into()), "{text}");
    }
}

#[test]
fn a_refusal_has_its_column_and_its_reason() {
    let cases = [
        ("1,5", "column 2: this comma or space is ambiguous"),
        ("1 5", "column 2: this comma or space is ambiguous"),
        ("1,0000", "column 2: this comma or space is ambiguous"),
        ("1000,000", "column 5: this comma or space is ambiguous"),
        ("0,001", "column 2: this comma or space is ambiguous"),
        ("1,500e3", "column 2: this comma or space is ambiguous"),
        ("1,0_0", "column 2: this comma or space is ambiguous"),
        ("1.000", "column 2: this point is ambiguous"),
        ("2*1.500", "column 4: this point is ambiguous"),
        ("1.000.000", "column 6: this point is ambiguous"),
        ("1.000,5", "column 6: this comma or space is ambiguous"),
        ("1e3^2", "column 1: this power is ambiguous"),
        ("5/2√5", "column 4: this factor is ambiguous"),
        ("4/2phi", "column 4: this factor is ambiguous"),
        ("4/2(1 + 1)", "column 4: this factor is ambiguous"),
        ("7 % 2F(3)", "column 6: this factor is ambiguous"),
        ("1e3²", "column 1: this power is ambiguous"),
        ("2²^3", "column 3: unexpected '^'"),
        ("2^3phi", "column 4: unexpected 'p'"),
        ("1.5(3)", "column 4: unexpected '('"),
        ("0x2F(3)", "column 5: unexpected '('"),
        ("2⁻", "column 3: a digit is missing"),
        ("7 % 0", "column 3: the modulus must be at least 1"),
        ("7 % -2", "column 3: the modulus must be at least 1"),
        ("7/2 % 3", "column 5: % takes only integers"),
        ("1.5", "the value is a fraction"),
        ("2.55e1", "the value is a fraction"),
        ("7e-99999999999999", "the value is a fraction"),
        ("2^-1", "the value is a fraction"),
        ("phi", "the value is irrational"),
        ("_1", "column 1: unexpected '_'"),
        ("1__0", "column 2: an underscore"),
        ("10_", "column 3: an underscore"),
        ("", "column 1: a number is missing"),
        ("φ^", "column 3: a number is missing"),
        ("1e", "column 3: a digit is missing"),
        ("0x", "column 3: a digit is missing"),
        ("(1 + 2", "column 7: a ')' is missing"),
        ("F 5", "column 3: a '(' is missing"),
        ("gcd(5)", "column 6: a second argument is missing"),
        ("gcd(1,000,5)", "column 10: unexpected ','"),
        ("@", "column 2: a name is missing"),
        ("2 + pi", "column 5: unknown name"),
        (",100", "column 1: unexpected ','"),
        (".", "column 1: unexpected '.'"),
        ("--5", "column 2: unexpected '-'"),
        ("1)", "column 2: unexpected ')'"),
        ("1e1e1", "column 4: unexpected 'e'"),
        ("１", "column 1: unexpected '１'"),
    ];
    for (text, start) in cases {
        let reason = integer(text).unwrap_err();
        assert!(reason.starts_with(start), "{text}: {reason}");
    }
}

#[test]
fn a_real_number_may_have_three_places() {
    let x: Expression = "1.500 * 1e3^2".parse().unwrap();
    assert_eq!(x.integer(&JOB), Ok(BigInt::from(1_500_000)));
}

#[test]
fn a_real_number_may_be_written_as_in_mathematica() {
    let value = |text: &str| {
        let parsed = text.parse::<Expression>();
        let bound = parsed.and_then(|x| x.bind(|name| name.parse()));
        let expression = bound.map_err(|error| error.to_string())?;
        Ok::<BigInt, String>(expression.integer(&JOB).unwrap())
    };
    for (text, expected) in [
        ("2 GoldenRatio - Sqrt[5]", 1),
        ("2PHI - Sqrt(5) + SQRT5 - √5", 1),
        ("Fibonacci[9]", 34),
        ("LucasL [9]", 76),
        ("f(9) + l(9) + FIB(9)", 144),
        ("GCD[12,345]", 3),
        ("Ceiling[Abs[-7/2]] * Floor[(1,000)/3]", 1332),
        ("Round(5/2) + Norm(phi)", 2),
        ("Sqrt[@16]", 4),
    ] {
        assert_eq!(value(text), Ok(expected.into()), "{text}");
        assert!(Expression::parse_integer(text).is_err(), "{text}");
    }
    for (text, start) in [
        ("Sqrt[5)", "column 7: unexpected ')'"),
        ("Sqrt(5]", "column 7: unexpected ']'"),
        ("Sqrt[5", "column 7: a ']' is missing"),
        ("[5]", "column 1: unexpected '['"),
        ("Fibonacci[3,200]", "column 12: unexpected ','"),
        ("Round[5/2]", "column 6: a '(' is missing"),
        ("Norm[phi]", "column 5: a '(' is missing"),
        ("Φ", "column 1: unknown name"),
    ] {
        let reason = value(text).unwrap_err();
        assert!(reason.starts_with(start), "{text}: {reason}");
    }
}

#[test]
fn only_nesting_is_limited() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(integer(&nested(100)), Ok(1.into()));
    for text in [nested(101), "√".repeat(100_000), "abs(".repeat(100_000)] {
        assert!(integer(&text).unwrap_err().contains("more than 100 levels"));
    }
    assert_eq!(integer(&("1+".repeat(10_000) + "1")), Ok(10_001.into()));
    assert_eq!(integer(&("1^".repeat(10_000) + "1")), Ok(1.into()));
}

//! Formats, what is read as an integer, and the stored form.

use crate::{Operand, check};
use binet_arith::{BinaryInt, DecimalInt, unsigned};
use num_bigint::{BigInt, BigUint};
use num_traits::Num;

#[test]
fn every_format_is_num_bigints() {
    macro_rules! every_format {
        ($x:expr) => {
            format!(
                "{0} {0:+} {0:x} {0:+#x} {0:X} {0:#X} {0:b} {0:#b} {0:^+40} {0:#040X} {0:*<#90b}",
                $x
            )
        };
    }
    fn property(Operand(a): Operand) {
        assert_eq!(every_format!(BinaryInt::from(&a)), every_format!(a));
        assert_eq!(every_format!(DecimalInt::from(&a)), every_format!(a));
    }
    check(8000, 300, property as fn(_));
}

#[test]
fn exactly_what_num_bigint_reads_is_read() {
    let extend = |texts: &Vec<String>| {
        let longer = |text| "+-_07F ".chars().map(move |last| format!("{text}{last}"));
        Some(texts.iter().flat_map(longer).collect())
    };
    let short = std::iter::successors(Some(vec![String::new()]), extend).take(5);
    for text in short
        .flatten()
        .chain([format!("-1{}", "_000".repeat(1000))])
    {
        let expected = text.parse::<BigInt>().ok();
        assert_eq!(binet_arith::parse_decimal(&text).ok(), expected, "{text:?}");
        assert_eq!(text.parse::<BinaryInt>().map(BigInt::from).ok(), expected);
        assert_eq!(
            unsigned::parse_decimal(&text).ok(),
            text.parse::<BigUint>().ok()
        );
        assert_eq!(
            DecimalInt::from_str_radix(&text, 16).map(BigInt::from).ok(),
            BigInt::from_str_radix(&text, 16).ok()
        );
    }
    assert_eq!(binet_arith::parse_decimal("1_000"), Ok(1000.into()));
}

#[cfg(feature = "serde")]
mod serde {
    use super::*;
    use serde_json::{from_str, to_string};

    /// Users store these texts. They must not change.
    #[test]
    fn the_stored_form_is_decimal_text() {
        let stored = r#"["0","-18446744073709551616"]"#;
        let values = (DecimalInt::from(0), BinaryInt::from(-1) << 64);
        assert_eq!(to_string(&values).unwrap(), stored);
        assert_eq!(from_str::<(DecimalInt, BinaryInt)>(stored).unwrap(), values);
        for (stored, cause) in [
            (r#""1x""#, "unexpected 'x'"),
            ("1.5", "a string of decimal"),
        ] {
            let message = from_str::<BinaryInt>(stored).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }

    /// ciborium lends a string only up to 4,096 bytes.
    #[test]
    fn values_of_any_length_pass_through_a_binary_format() {
        for digits in [0, 4094, 4096, 100_000] {
            let x = DecimalInt::from(-7).shl_digits(digits) + 1;
            let mut bytes = Vec::new();
            ciborium::into_writer(&x, &mut bytes).unwrap();
            let read: BinaryInt = ciborium::from_reader(&bytes[..]).unwrap();
            assert_eq!(DecimalInt::from(read), x);
        }
    }
}

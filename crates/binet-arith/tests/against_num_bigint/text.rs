//! Checks that integers are formatted, and text is accepted or rejected, exactly as in num-bigint.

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

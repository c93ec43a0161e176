//! The stored form of the integers. It is tested here, so that `binet-arith`'s own tests, which are
//! built for other targets too, need no format and no macros.

use binet::{BinaryInt, DecimalInt};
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

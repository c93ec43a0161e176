//! Tests of the optional features `serde` and `quickcheck`.

#[cfg(feature = "serde")]
mod serde {
    use binet_ring::{HalfPair, Surd};
    use serde_json::{from_str, to_string};

    use crate::{Fraction, Pair};

    /// The serialised strings in this test must never change, because users have stored such
    /// strings.
    #[test]
    fn the_stored_form_is_pinned() {
        let stored = r#"["0","-3","√5","-2√5","2 - 3√5","(-1 + √5)/2"]"#;
        let pairs = [(0, 0), (-6, 0), (0, 2), (0, -4), (4, -6), (-1, 1)];
        let pairs = pairs.map(|(a, b)| HalfPair::<i8>::new(a, b).unwrap());
        assert_eq!(to_string(&pairs).unwrap(), stored);
        assert_eq!(from_str::<[HalfPair<i8>; 6]>(stored).unwrap(), pairs);
        assert_eq!(
            to_string(&from_str::<Vec<Fraction>>(stored).unwrap()).unwrap(),
            stored
        );

        let stored = r#"["-1/2","3√5/7","(2 + 3√5)/7"]"#;
        let surds = [(-1, 0, 2), (0, 3, 7), (2, 3, 7)].map(|(a, b, d)| Surd::new(a, b, d).unwrap());
        assert_eq!(to_string(&surds).unwrap(), stored);
        assert_eq!(from_str::<[Surd<i64>; 3]>(stored).unwrap(), surds);

        let stored = r#""(792070839848372253127 + 354224848179261915075√5)/2""#;
        assert_eq!(to_string(&Pair::phi().pow(100)).unwrap(), stored);
        assert_eq!(from_str::<Pair>(stored).unwrap(), Pair::phi().pow(100));
        assert_eq!(
            from_str::<Pair>(r#""(1 + \u221a5)/2""#).unwrap(),
            Pair::phi()
        );
    }

    /// ciborium provides a borrowed string only if it has at most 4,096 bytes, so this tests texts
    /// on both sides of that limit.
    #[test]
    fn values_of_any_length_pass_through_a_binary_format() {
        fn through_cbor<E: serde::Serialize + serde::de::DeserializeOwned>(x: &E) -> E {
            let mut bytes = Vec::new();
            ciborium::into_writer(x, &mut bytes).unwrap();
            ciborium::from_reader(&bytes[..]).unwrap()
        }
        for exponent in [0, 1, 9700, 9800, 50_000] {
            let power = Pair::phi().pow(exponent);
            let values = (Fraction::from(power.clone()) / 7, power);
            assert_eq!(through_cbor(&values), values);
        }
        let widest = Surd::new(i128::MIN, i128::MIN, i128::MAX).unwrap();
        assert_eq!(through_cbor(&widest), widest);
    }

    #[test]
    fn invalid_data_is_refused() {
        for (stored, cause) in [
            (r#""(1 + 2√5)/2""#, "both even or both odd"),
            (r#""1/0""#, "denominator is zero"),
            (r#""64""#, "does not fit"),
            ("[1, 1]", "expected a string"),
        ] {
            let message = from_str::<HalfPair<i8>>(stored).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}

#[cfg(feature = "quickcheck")]
mod arbitrary {
    use binet_ring::{HalfPair, Surd};
    use quickcheck::{Arbitrary, Gen};

    /// Shrinks random values repeatedly. Asserts that every shrunk value passes `is_valid`, and
    /// that the shrinking ends at zero.
    fn shrinks_to_zero<E: Arbitrary + Default + PartialEq>(is_valid: fn(&E) -> bool) {
        let g = &mut Gen::from_size_and_seed(100, 3);
        for _ in 0..200 {
            let shrink = |x: &E| {
                x.shrink()
                    .inspect(|smaller| assert!(is_valid(smaller)))
                    .last()
            };
            let last = std::iter::successors(Some(E::arbitrary(g)), shrink)
                .take(1000)
                .last()
                .unwrap();
            assert!(last == E::default() && last.shrink().next().is_none());
        }
    }

    #[test]
    fn values_are_valid_and_shrink_to_zero() {
        shrinks_to_zero(|x: &HalfPair<i8>| HalfPair::new(*x.parts().0, *x.parts().1) == Ok(*x));
        shrinks_to_zero(|x: &Surd<i8>| {
            let (a, b, d) = x.into_parts();
            Surd::new(a, b, d) == Ok(*x)
        });
    }
}

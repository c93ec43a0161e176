//! A user's program, written against the release. See `../../README.md` before you change it.
//!
//! It names as few types as the release allowed: a new trait impl can make any of them ambiguous.

mod constants;
mod integers;
mod ring;
mod sequences;

/// Merely linking binet must not give the standard types a second meaning for `==`, `<` or `sum`.
#[test]
fn the_standard_types_infer_as_they_do_without_binet() {
    macro_rules! infers {
        ($($T:ty),*) => {$(
            let seven = "7".parse::<$T>().unwrap();
            assert_eq!(seven, "7".parse().unwrap());
            assert!(seven > Default::default());
            assert_eq!(seven, std::iter::once(&seven).sum());
        )*};
    }
    infers!(i8, i16, i32, i64, i128, isize, f32, f64);
    infers!(u8, u16, u32, u64, u128, usize);
    infers!(binet::BigInt, binet::BigUint);
}

#[test]
fn the_types_cross_threads_and_panics() {
    use binet::{constant::*, ring::*, *};
    use std::{fmt::Debug, panic::UnwindSafe};

    fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + 'static>() {}
    is_plain::<(Term, Sequence, Algorithm, Recurrence, Terms<BigInt>)>();
    is_plain::<(DecimalInt, BinaryInt, HalfPair<BigInt>, Surd<i64>)>();
    is_plain::<(Constant, Digits, Enclosure, Method, Rounding, Sum)>();

    fn is_error<E: std::error::Error + Clone + Eq + Send + Sync + 'static>() {}
    is_error::<binet::Error>();
    is_error::<constant::Error>();
    is_error::<JobError>();
    is_error::<arith::ParseIntError>();
    is_error::<ParseError>();
}

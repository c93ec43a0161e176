//! The check of a finished term against the modular term.

use crate::{Sequence, Term, fibonacci_mod_u64, lucas_mod_u64};
use binet_arith::Number;
use binet_arith::internal::Limbs;
use core::fmt;

/// The prime modulo which results are verified: 2⁶⁴ − 2597.
///
/// It is the largest prime p of one word that has a √5 and for which (p − 1)/2 is prime too. So no
/// power of 2, 10 or φ that a computation can reach is 1 modulo p, and digits in the wrong place
/// are noticed like wrong ones.
///
/// ```
/// # use binet_fibonacci as binet;
/// assert_eq!(binet::VERIFICATION_PRIME, 18_446_744_073_709_549_019);
/// ```
pub const VERIFICATION_PRIME: u64 = u64::MAX - 2596;

impl Term {
    /// Checks that `value` is this term modulo [`VERIFICATION_PRIME`], in linear time. The modular
    /// term, its sign included, comes from word arithmetic alone.
    ///
    /// Any error within 18 consecutive digits is caught, and any other fault of the hardware
    /// escapes with a chance of about 2⁻⁶⁴. It is no defence against a value that is made to pass.
    /// A `BigInt` is copied once.
    ///
    /// # Errors
    ///
    /// If the residues differ.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{DecimalInt, Job, Term};
    ///
    /// let term = Term::fibonacci(100_000);
    /// let value: DecimalInt = term.compute(&Job::new())?;
    /// assert!(term.verify(&value).is_ok());
    /// assert!(term.verify(&(value + DecimalInt::from(1))).is_err());
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn verify<T: Number>(self, value: &T) -> Result<(), Mismatch> {
        let modular_term = match self.sequence {
            Sequence::Fibonacci => fibonacci_mod_u64,
            Sequence::Lucas => lucas_mod_u64,
        };
        let found = value.to_int().residue(VERIFICATION_PRIME);
        let agrees = modular_term(self.n.into(), VERIFICATION_PRIME) == Ok(found.ok_or(Mismatch)?);
        agrees.then_some(()).ok_or(Mismatch)
    }
}

/// The value that [`Term::verify`] was given is not the term.
///
/// ```
/// # mod binet { pub use {binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, Term};
///
/// let mismatch = Term::fibonacci(10).verify(&BigInt::from(54)).unwrap_err();
/// assert!(mismatch.to_string().starts_with("verification failed"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch;

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "verification failed: the result is not the term modulo {VERIFICATION_PRIME}"
        )
    }
}

impl core::error::Error for Mismatch {}

#[cfg(test)]
mod tests {
    use super::*;
    use binet_arith::{Binary, Decimal, Int, Job, Radix};
    use num_bigint::BigInt;

    fn terms() -> impl Iterator<Item = Term> {
        let indices = [0, 1, 2, 93, 94, 1290, 1300, 20_000, 20_001].into_iter();
        let indices = indices.flat_map(|n| [n, -n]);
        indices.flat_map(|n| [Term::fibonacci(n), Term::lucas(n)])
    }

    fn assert_only_the_term_passes<R: Radix>(term: Term) {
        let value: Int<R> = term.compute(&Job::new()).unwrap();
        assert_eq!(term.verify(&value), Ok(()), "{term:?}");
        assert_eq!(term.verify(&-&value).is_ok(), value.limbs().is_empty());
        for limb in 0..=value.limb_count() {
            for error in [1, R::BASE - 1] {
                let wrong = Int::<R>::from(error).shl_limbs(limb) + &value;
                assert_eq!(term.verify(&wrong), Err(Mismatch), "{term:?} at {limb}");
            }
        }
    }

    #[test]
    fn a_term_passes_and_a_wrong_sign_or_limb_anywhere_does_not() {
        for term in terms() {
            assert_only_the_term_passes::<Binary>(term);
            assert_only_the_term_passes::<Decimal>(term);
            let value: BigInt = term.compute(&Job::new()).unwrap();
            assert_eq!(term.verify(&value), Ok(()));
            assert_eq!(term.verify(&(value + 1)), Err(Mismatch));
        }
    }

    fn assert_an_undone_carry_is_caught<R: Radix>() {
        let term = Term::fibonacci(1000);
        let value: Int<R> = term.compute(&Job::new()).unwrap();
        for at in 1..value.limb_count() {
            let mut limbs = value.limbs().to_vec();
            limbs[at - 1] += R::BASE;
            limbs[at] -= 1;
            let uncarried = Int::<R>::from_raw_limbs(limbs);
            assert_eq!(term.verify(&uncarried), Err(Mismatch), "{at}");
        }
    }

    #[test]
    fn a_carry_that_is_left_undone_is_caught() {
        assert_an_undone_carry_is_caught::<Binary>();
        assert_an_undone_carry_is_caught::<Decimal>();
    }

    #[test]
    fn a_wrong_rule_for_the_sign_is_caught() {
        crate::sequence::FORGETS_THE_SIGN.set(true);
        // These lie just above an anchor, so that the fault changes nothing but their sign.
        for term in [Term::fibonacci(-1100), Term::lucas(-1101)] {
            let value: BigInt = term.compute(&Job::new()).unwrap();
            assert!(value > BigInt::ZERO);
            assert_eq!(term.verify(&value), Err(Mismatch));
        }
        crate::sequence::FORGETS_THE_SIGN.set(false);
    }

    #[test]
    fn the_largest_limbs_do_not_overflow_a_residue() {
        for digits in 0..50 {
            let ones: BigInt = (BigInt::from(1) << (60 * digits)) - 1;
            for modulus in [1, 2, 1_000_003, VERIFICATION_PRIME, u64::MAX] {
                let residue = Int::<Binary>::from(&ones).residue(modulus).unwrap();
                assert_eq!(BigInt::from(residue), &ones % modulus);
            }
        }
    }
}

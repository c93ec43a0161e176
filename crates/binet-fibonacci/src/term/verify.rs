//! Checks a computed Fibonacci or Lucas number, by comparing its residue modulo a prime with the
//! residue that is computed directly from its index.

use crate::{Sequence, Term, fibonacci_mod_u64, lucas_mod_u64};
use binet_arith::Number;
use binet_arith::internal::Limbs;
use core::fmt;

/// The prime modulo which results are verified: 2⁶⁴ − 2597.
///
/// It is the largest prime p below 2⁶⁴ such that 5 has a square root modulo p and (p − 1)/2 is
/// prime too. So 2, 10 and φ have huge orders modulo p: no power of them that a computation can
/// reach is 1. As a result, digits that are in the wrong place are noticed just as wrong digits
/// are.
///
/// ```
/// # use binet_fibonacci as binet;
/// assert_eq!(binet::VERIFICATION_PRIME, 18_446_744_073_709_549_019);
/// ```
pub const VERIFICATION_PRIME: u64 = u64::MAX - 2596;

impl Term {
    /// Checks that `value` equals this term modulo [`VERIFICATION_PRIME`], in linear time. The
    /// expected residue, including the effect of the term's sign, is computed in machine integers
    /// alone, and with no table or function that computing the term uses.
    ///
    /// Any error that is confined to 18 consecutive digits is caught. Any other hardware fault
    /// escapes with a chance of about 2⁻⁶⁴. The check is no defence against a value that was built
    /// to pass it. If `value` is a `BigInt`, it is copied once.
    ///
    /// # Errors
    ///
    /// [`Mismatch`] if the residue of `value` is not the expected one.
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

/// The error that [`Term::verify`] returns when the value that it was given is not the term.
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
            "verification failed: the result is wrong modulo {VERIFICATION_PRIME}"
        )
    }
}

impl core::error::Error for Mismatch {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Algorithm;
    use crate::sequence::{Fault, PLANTED};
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

    /// Asserts that `fault` makes the computed value of `term` wrong, and that `Term::verify` still
    /// refuses the wrong value and accepts the right one while `fault` is planted.
    fn assert_is_caught(fault: Fault, term: Term) {
        let right: BigInt = term.compute(&Job::new()).unwrap();
        PLANTED.set(Some(fault));
        let wrong: BigInt = term.compute(&Job::new()).unwrap();
        let verdicts = [&wrong, &right].map(|value| term.verify(value));
        PLANTED.set(None);
        assert_ne!(wrong, right, "{term:?}");
        assert_eq!(verdicts, [Err(Mismatch), Ok(())], "{term:?}");
    }

    #[test]
    fn a_wrong_rule_for_the_sign_is_caught() {
        // These indices lie just above an entry of the table in `algorithm::anchors`. Their weights
        // then need no negative index, so the planted fault changes only the sign of the result.
        assert_is_caught(Fault::Sign, Term::fibonacci(-1100));
        assert_is_caught(Fault::Sign, Term::lucas(-1101));
    }

    #[test]
    fn a_wrong_entry_in_the_table_of_short_terms_is_caught() {
        assert_is_caught(Fault::Table, Term::fibonacci(50));
        assert_is_caught(Fault::Table, Term::fibonacci(-50));
    }

    #[test]
    fn wrong_start_terms_are_caught() {
        for term in [Term::fibonacci(1000), Term::lucas(1000)] {
            assert_is_caught(Fault::Start, term.algorithm(Algorithm::Iterate));
        }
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

//! Zeckendorf's form: a natural number written as a sum of Fibonacci numbers, no two of which are
//! consecutive.
//!
//! [`form`] has the type and its text, and [`halving`] has the conversions. This file checks their
//! memory against a job's limit and runs them.

mod form;
mod halving;

pub use form::{ParseZeckendorfError, Zeckendorf};

use crate::Error;
use crate::term::recognition::index_range;
use alloc::vec;
use binet_arith::internal::Run;
use binet_arith::{Job, Number};
use form::Word;
use num_traits::Signed;

impl Zeckendorf {
    /// Returns the Zeckendorf form of `number`, in quasilinear time. The arithmetic is done in the
    /// radix of `T`, so a decimal number is not converted to binary first.
    ///
    /// # Errors
    ///
    /// [`Error::Negative`] for a negative number. [`Error::Job`] if the work cannot fit the job's
    /// memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Zeckendorf};
    /// // 100 = 89 + 8 + 3
    /// assert_eq!(Zeckendorf::of(&BigInt::from(100), &Job::new())?.to_string(), "1000010100");
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn of<T: Number>(number: &T, job: &Job<'_>) -> Result<Self, Error> {
        let number = number.to_int();
        if number.is_negative() {
            return Err(Error::Negative);
        }
        let len = index_range(&number).end.div_ceil(Word::BITS.into()) as usize;
        let run = Run::admit(job, halving::memory::<T::Radix>(len))?;
        let mut words = vec![0; len];
        halving::encode(number.into_owned(), &mut words, run)?;
        run.report(1.0)?;
        Ok(Self::from_words(words))
    }

    /// Returns the number that this Zeckendorf form stands for, in quasilinear time.
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Zeckendorf};
    /// let form: Zeckendorf = "1000010100".parse()?;
    /// assert_eq!(form.value(&Job::new()), Ok(BigInt::from(100)));
    /// # Ok::<(), binet::ParseZeckendorfError>(())
    /// ```
    pub fn value<T: Number>(&self, job: &Job<'_>) -> Result<T, Error> {
        let run = Run::admit(job, halving::memory::<T::Radix>(self.words().len()))?;
        let value = halving::decode(self.words(), run)?;
        run.report(1.0)?;
        Ok(T::try_from_int(value)?)
    }
}

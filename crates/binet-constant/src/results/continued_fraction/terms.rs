//! [`ContinuedFraction`], which stores each term in four bytes, and the limbs of the rare large
//! terms in a separate list.

use alloc::{string::String, vec::Vec};
use binet_arith::BinaryInt;
use binet_arith::internal::Limbs;
use core::fmt::{self, Write};
use num_bigint::{BigInt, BigUint};

/// The smallest term of a continued fraction that counts as long. A smaller term is stored directly
/// in a `u32`. For a long term, the `u32` holds `LONG` plus its number of limbs, and the limbs are
/// stored separately.
const LONG: u32 = 1 << 31;

/// The number of bytes of text that a continued fraction's `Display` collects, at least, before it
/// passes them to the formatter in one call.
const CHUNK_BYTES: usize = 512;

/// The first terms of a constant's simple continued fraction, the integer part first.
///
/// `Display` writes the terms as `[3; 2, 1, 3]`, and with `{:#}` one to a line. It writes a little
/// at a time, so `write!` does not hold the whole text in memory.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
/// use binet::{Job, constant::Constant};
///
/// let fraction = Constant::default().continued_fraction(4, &Job::new())?;
/// assert_eq!(fraction.to_string(), "[3; 2, 1, 3]");
/// assert_eq!(format!("{fraction:#}"), "3\n2\n1\n3");
/// # Ok::<(), binet::constant::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ContinuedFraction {
    /// One entry for each term of the continued fraction. A term below [`LONG`] (2^31) is stored as
    /// it is. For a larger one the entry is `LONG` plus its number of limbs, and the limbs are in
    /// `self.long_limbs`.
    terms: Vec<u32>,
    /// The binary limbs of all the continued fraction's terms that are at least [`LONG`] (2^31),
    /// one term after another.
    long_limbs: Vec<u64>,
}

enum Term {
    Short(u32),
    Long(BinaryInt),
}

impl ContinuedFraction {
    pub(crate) fn with_capacity(terms: usize) -> Self {
        Self {
            terms: Vec::with_capacity(terms),
            long_limbs: Vec::new(),
        }
    }

    /// Sets the first term, which is the integer part, to 0, and then keeps only the first `terms`
    /// terms. The integer part must be below [`LONG`] (2^31).
    pub(crate) fn keep_fractional_part(&mut self, terms: usize) {
        self.terms[0] = 0;
        self.terms.truncate(terms);
    }

    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    /// The terms, in order.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::Constant};
    /// let fraction = Constant::default().continued_fraction(20, &Job::new())?;
    /// assert_eq!(fraction.terms().max(), Some(362u32.into()));
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    pub fn terms(&self) -> impl ExactSizeIterator<Item = BigUint> + Clone {
        self.unpacked().map(|term| match term {
            Term::Short(term) => term.into(),
            Term::Long(term) => BigInt::from(term).into_parts().1,
        })
    }

    /// Returns the terms, in order, as binary integers.
    pub(super) fn integers(&self) -> impl Iterator<Item = BinaryInt> {
        self.unpacked().map(|term| match term {
            Term::Short(term) => term.into(),
            Term::Long(term) => term,
        })
    }

    /// Appends all the terms of `later` to those of this continued fraction.
    pub(super) fn append(&mut self, later: &Self) {
        self.terms.extend(&later.terms);
        self.long_limbs.extend(&later.long_limbs);
    }

    fn unpacked(&self) -> impl ExactSizeIterator<Item = Term> + Clone {
        let mut long_limbs = &self.long_limbs[..];
        self.terms.iter().map(move |&term| {
            let Some(len) = term.checked_sub(LONG) else {
                return Term::Short(term);
            };
            let limbs;
            (limbs, long_limbs) = long_limbs.split_at(len as usize);
            Term::Long(BinaryInt::from_limbs(limbs.to_vec()))
        })
    }

    /// Appends a term to the continued fraction, given as its binary `limbs`. A large term's number
    /// of limbs is stored in 31 bits. It always fits, since a term has at most half as many limbs
    /// as the highest precision that is accepted.
    pub(crate) fn push(&mut self, limbs: &[u64]) {
        match *limbs {
            [] => self.terms.push(0),
            [term] if term < LONG.into() => self.terms.push(term as u32),
            _ => {
                self.terms.push(LONG + limbs.len() as u32);
                self.long_limbs.extend(limbs);
            }
        }
    }
}

impl fmt::Display for ContinuedFraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [open, first, later, close] = match f.alternate() {
            true => ["", "\n", "\n", ""],
            false => ["[", "; ", ", ", "]"],
        };
        let mut chunk = String::from(open);
        for (i, term) in self.unpacked().enumerate() {
            chunk.push_str(["", first, later][i.min(2)]);
            match term {
                Term::Short(term) => write!(chunk, "{term}")?,
                Term::Long(term) => {
                    write!(f, "{chunk}{term}")?;
                    chunk.clear();
                }
            }
            if chunk.len() >= CHUNK_BYTES {
                f.write_str(&chunk)?;
                chunk.clear();
            }
        }
        write!(f, "{chunk}{close}")
    }
}

impl fmt::Debug for ContinuedFraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

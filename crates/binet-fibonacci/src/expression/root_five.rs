//! Computes √5 in decimal limbs, by an iteration that triples the precision at each step and needs
//! no long division.
//!
//! Let BASE = 10¹⁸ be the base of a limb, and let s approximate √5·BASEᵐ with an error below 2. One
//! step goes from m limbs to almost 3m:
//!
//! 1. Define t by s² = 5·BASE²ᵐ·(1 − 2t). Then |t| < 0.9/BASEᵐ. As 10 divides BASE, t has a finite
//!    expansion and is computed exactly.
//! 2. Now √5·BASEᵐ = s/√(1 − 2t) = s·(1 + t + 3t²/2 + …). The step adds up the three terms shown.
//!    Its three products take six transforms of 2m limbs.
//! 3. Measure the error of √5 in units of BASE⁻³ᵐ. The omitted terms add up to less than 5, and the
//!    truncations in the last term to less than 3.
//! 4. At least one more limb is then dropped, which leaves an error below 1 + 8/BASE in the last
//!    place. That is below 2 again.

use binet_arith::internal::{
    Factor, Limbs, MemoryEstimate, Priority, Run,
    TransformUse::{Cached, OneUncached},
};
use binet_arith::{Decimal, DecimalInt, JobError, Radix};

/// If at most this number of limbs of √5 is wanted, the general integer square root is used. At
/// such lengths it is as fast as this module's iteration, which triples the precision at each step.
const SHORT_LIMBS: usize = 8;

/// Returns √5·BASEⁿ as an integer with an error of less than 2, where BASE = 10¹⁸ is the base of a
/// limb.
pub(super) fn root_five(n: usize, run: Run<'_>) -> Result<DecimalInt, JobError> {
    let limbs = product_limbs(n as u128);
    let workspace = run.workspace(&[Cached(limbs), Cached(limbs), OneUncached(limbs)]);
    let root = by_tripling(n, run.using(&workspace))?;
    drop(workspace);
    Ok(root.join())
}

/// An approximation of √5, scaled to an integer and held as two parts that have not been added yet.
/// In terms of its fields, its value is `upper`·BASE^`shift` + `lower`/BASE^`excess`, where BASE is
/// the base of a limb.
#[derive(Default)]
struct Root {
    upper: DecimalInt,
    shift: usize,
    lower: DecimalInt,
    excess: usize,
}

impl Root {
    fn join(self) -> DecimalInt {
        let mut root = self.upper.shl_limbs(self.shift);
        root.add_upper(&self.lower, self.excess);
        root
    }
}

/// Returns the length, in limbs, of the products in the last step of the iteration that computes √5
/// to `n` limbs.
fn product_limbs(n: u128) -> u128 {
    2 * (n / 3 + 2)
}

/// Returns √5·BASEⁿ with an error of less than 2, where BASE = 10¹⁸ is the base of a limb. The
/// result is in two parts, which [`Root::join`] adds.
///
/// It computes √5 to about n/3 limbs recursively, and triples that precision with three products.
/// The module comment has the formula and the error bound.
fn by_tripling(n: usize, run: Run<'_>) -> Result<Root, JobError> {
    let five = DecimalInt::from(5);
    if n <= SHORT_LIMBS {
        let upper = run.silent().sqrt(&five.shl_limbs(2 * n))?;
        return Ok(Root {
            upper,
            ..Root::default()
        });
    }
    let m = n / 3 + 1;
    let s = by_tripling(m, run.part(0.0, 0.3))?.join();
    let s_factor = run.cached_factor(&s, 2 * m + 2);
    let [square] = run.part(0.3, 0.5).sums([&[(&s_factor, &s_factor)]])?;
    let mut t = -square;
    t.add_shifted(&five, 2 * m);
    // From here on, t is in units of BASE⁻²ᵐ⁻¹. It has half the length of the square whose buffer
    // it occupies, so cloning it frees memory.
    t = t.clone() * DecimalInt::from(Decimal::BASE / 10);
    let t_factor = run.cached_factor(&t, 2 * m + 2);

    // The series' terms s·t and 3s·t²/2 are both computed in units of BASE⁻³ᵐ⁻¹, as parts of √5.
    let [mut terms] = run.part(0.5, 0.75).sums([&[(&s_factor, &t_factor)]])?;
    drop(s_factor);
    let top = Factor::upper(&terms, m + 1);
    let [mut last] = run.part(0.75, 1.0).sums([&[(&top, &t_factor)]])?;
    drop(t_factor);
    drop(t);
    last.drop_limbs(m);
    terms += last * DecimalInt::from(3) / DecimalInt::from(2);
    Ok(Root {
        upper: s,
        shift: n - m,
        lower: terms,
        excess: 3 * m + 1 - n,
    })
}

/// Returns the memory estimate for computing √5 to `n` limbs with [`root_five`], including the
/// result.
pub(super) fn memory(n: u128) -> MemoryEstimate {
    /// An upper bound on the memory that the numbers take in the last step of the iteration for √5,
    /// in multiples of the length of one product in that step.
    const MEMORY_FACTOR: u128 = 5;
    let product = product_limbs(n);
    let numbers = MemoryEstimate::limbs(MEMORY_FACTOR * product);
    let cached = MemoryEstimate::transforms(Priority::Speed, product, 1, 1) * 2;
    (numbers + cached + MemoryEstimate::products(product, 1, 1)).with_low_memory_mode(numbers)
}

//! √5 in decimal limbs, with no division. β is the base of a limb.

use binet_arith::internal::{
    Factor, Limbs, MemoryEstimate, Priority, Run,
    TransformUse::{Cached, OneUncached},
};
use binet_arith::{Decimal, DecimalInt, JobError, Radix};

/// Up to this many limbs, the general square root is as fast.
const SHORT_LIMBS: usize = 8;

/// √5·βⁿ, off by less than 2.
pub(super) fn root_five(n: usize, run: Run<'_>) -> Result<DecimalInt, JobError> {
    let limbs = product_limbs(n as u128);
    let workspace = run.workspace(&[Cached(limbs), Cached(limbs), OneUncached(limbs)]);
    let root = by_tripling(n, run.using(&workspace))?;
    drop(workspace);
    Ok(root.join())
}

/// A root that is yet to be added up, as `upper`·β^`shift` + `lower`/β^`excess`.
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

/// The length of the last step's products.
fn product_limbs(n: u128) -> u128 {
    2 * (n / 3 + 2)
}

/// Let s be the result for m limbs, and s² = 5β²ᵐ·(1 − 2t), so that |t| < 0.9/βᵐ. As 10 divides β, t is
/// exact. Then √5·βᵐ = s/√(1 − 2t) = s·(1 + t + 3t²/2 + …). So a step triples the length, with
/// six transforms of 2m limbs.
///
/// In units of β⁻³ᵐ, the terms left out come to less than 5, and the cuts in the last term to less
/// than 3. At least one more limb is then cut off, which leaves an error below 1 + 8/β.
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
    // From here on, t is in units of β⁻²ᵐ⁻¹. It is half as long as the square, which a copy frees.
    t = t.clone() * DecimalInt::from(Decimal::BASE / 10);
    let t_factor = run.cached_factor(&t, 2 * m + 2);

    // Both terms are in units of β⁻³ᵐ⁻¹.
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

/// The need of [`root_five`], its result included.
pub(super) fn memory(n: u128) -> MemoryEstimate {
    /// The numbers of the last step take at most this many times the length of its products.
    const MEMORY_FACTOR: u128 = 5;
    let product = product_limbs(n);
    let numbers = MemoryEstimate::limbs(MEMORY_FACTOR * product);
    let kept = MemoryEstimate::transforms(Priority::Speed, product, 1, 1) * 2;
    (numbers + kept + MemoryEstimate::products(product, 1, 1)).with_low_memory_mode(numbers)
}

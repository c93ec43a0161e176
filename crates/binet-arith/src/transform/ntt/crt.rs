//! From three residues of each coefficient to limbs: Garner's form of the Chinese remainder
//! theorem, then the carries.

use super::butterfly::Modular;
use super::field::PRIMES;

use super::lanes::Lanes;
use crate::limbs::{Base, Value};
use crate::platform::simd::Line;
use crate::platform::{buffer, threads};
use alloc::vec;

/// The lines that go through Garner's vector stage before the scalar stage takes them.
const BATCH: usize = 64;

/// How many products of two limbs a coefficient may add up.
///
/// The top mixed-radix digit comes out below 0.501 of its prime. It is the true one if that is
/// below 0.49 of the prime, as no two such values are congruent.
pub(in crate::transform) const fn capacity(base: Base) -> usize {
    let [p, q, r] = PRIMES;
    let limb = base.value() as u128;
    (p as u128 * q as u128 / limb * r as u128 / limb * 49 / 100) as usize
}

/// The number whose first `count` coefficients have these residues, each times its field's scale.
pub(super) fn combine<const W: usize, L: Lanes<W>>(
    lanes: L,
    base: Base,
    residues: [&[Line<W>]; 3],
    count: usize,
) -> Value {
    let lines = count.div_ceil(W);
    // A coefficient is below base³, so it reaches at most two limbs beyond its own.
    let mut limbs = buffer::zeroed(W * lines + 3);
    let share = lines.div_ceil(threads::shares(count));
    let mut spills = vec![0; lines.div_ceil(share)];
    let pieces = limbs[..W * lines]
        .chunks_mut(W * share)
        .zip(&mut spills)
        .enumerate();
    threads::for_each(count, pieces, |(i, (limbs, spill))| {
        let residues = residues.map(|residue| &residue[i * share..][..limbs.len() / W]);
        *spill = lanes.enter(
            #[inline(always)]
            move || match base {
                Base::Binary => piece(lanes, Base::Binary, residues, limbs),
                Base::Decimal => piece(lanes, Base::Decimal, residues, limbs),
            },
        );
    });
    let ends = (1..).map(|i| W * lines.min(i * share));
    let overflow = ends
        .zip(spills)
        .map(|(end, spill)| base.add_wide(&mut limbs[end..], spill));
    let negative = overflow.sum::<i64>() < 0;
    Value::from_complement(base, limbs, negative)
}

/// Writes one limb for each coefficient, and returns what is left for the limbs above.
#[inline(always)]
fn piece<const W: usize, L: Lanes<W>>(
    lanes: L,
    base: Base,
    residues: [&[Line<W>]; 3],
    limbs: &mut [u64],
) -> i128 {
    let garner = Garner::new(lanes);
    // The top digit's weight is two limbs long; its high limb counts one place up.
    let weight = u128::from(PRIMES[0]) * u128::from(PRIMES[1]);
    let limb = u128::from(base.value());
    let (high, low) = ((weight / limb) as i128, (weight % limb) as i128);
    let mut digits = [[[0; W]; BATCH]; 3];
    let (mut carry, mut previous) = (0, 0);
    for (batch, limbs) in limbs.chunks_mut(W * BATCH).enumerate() {
        let [x, y, z] = residues.map(|residue| &residue[batch * BATCH..]);
        for (i, ((x, y), z)) in x.iter().zip(y).zip(z).take(BATCH).enumerate() {
            [digits[0][i], digits[1][i], digits[2][i]] = garner.digits([x, y, z]);
        }
        let [u, v, w] = digits.each_ref().map(|digits| digits.as_flattened());
        for (((limb, &u), &v), &w) in limbs.iter_mut().zip(u).zip(v).zip(w) {
            let column = i128::from(v) * i128::from(PRIMES[0])
                + i128::from(w) * low
                + i128::from(previous) * high;
            (*limb, carry) = base.carry(column, carry + u);
            previous = w;
        }
    }
    i128::from(carry) + i128::from(previous) * high
}

/// Finds u, v, w with u + v·p + w·p·q congruent to a coefficient modulo p, q and r.
struct Garner<const W: usize, L: Lanes<W>> {
    q: Modular<W, L>,
    r: Modular<W, L>,
    factors: [L::Vector; 3],
}

impl<const W: usize, L: Lanes<W>> Garner<W, L> {
    #[inline(always)]
    fn new(lanes: L) -> Self {
        let [_, q, r] = lanes.fields();
        let factors = [
            lanes.splat(q.garner[0]),
            lanes.splat(r.garner[0]),
            lanes.splat(r.garner[1]),
        ];
        Self {
            q: Modular::new(lanes, q),
            r: Modular::new(lanes, r),
            factors,
        }
    }

    /// Only w need be reduced: any u and v of the right residue lead to the same coefficient.
    #[inline(always)]
    fn digits(&self, [x, y, z]: [&Line<W>; 3]) -> [[i64; W]; 3] {
        let Self { q, r, factors } = *self;
        let lanes = q.lanes;
        let u = lanes.load(x);
        let v = q.sub(lanes.load(y), q.mul(u, factors[0]));
        let w = r.sub(lanes.load(z), r.mul(u, factors[1]));
        let w = r.reduce(r.sub(w, r.mul(v, factors[2])));
        [lanes.integers(u), lanes.integers(v), lanes.integers(w)]
    }
}

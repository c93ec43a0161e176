//! Implements the transform's modular arithmetic, [`Lanes`], with signed Montgomery multiplication
//! on 64-bit integers. It uses no floating point, so it runs on any target.

use super::field::{Encoding, Field, PRIME_BITS, Tables};
use super::lanes::{Lanes, Modulus, RATIO_BITS};
use crate::platform::simd::{Line, Vectors, array};

#[derive(Clone, Copy, Debug)]
pub(super) struct Montgomery;

type Words = [i64; 4];

/// The precomputed twiddle factors, in Montgomery form. The tables are kept small, at eight groups
/// of eight radix-4 butterflies, because this code may have to fit a microcontroller's flash
/// memory.
static TABLES: Tables<8> = Tables::new(Encoding::Montgomery);
static FIELDS: [Field; 3] = TABLES.fields();

#[inline]
fn high_word(x: i64, y: i64) -> i64 {
    ((i128::from(x) * i128::from(y)) >> 64) as i64
}

impl Vectors<4> for Montgomery {
    type Vector = Words;

    #[inline(always)]
    fn load(self, line: &Line<4>) -> Words {
        line.map(u64::cast_signed)
    }

    #[inline(always)]
    fn store(self, x: Words) -> Line<4> {
        x.map(i64::cast_unsigned)
    }
}

impl Lanes<4> for Montgomery {
    const IS_VECTOR: bool = false;

    fn fields(self) -> &'static [Field; 3] {
        &FIELDS
    }

    #[inline(always)]
    fn add(self, x: Words, y: Words) -> Words {
        array(|i| x[i] + y[i])
    }

    #[inline(always)]
    fn sub(self, x: Words, y: Words) -> Words {
        array(|i| x[i] - y[i])
    }

    #[inline(always)]
    fn mul(self, x: Words, y: Words, m: Modulus<Words>) -> Words {
        self.mul_hinted(x, y, self.hint(y, m), m)
    }

    #[inline(always)]
    fn hint(self, y: Words, m: Modulus<Words>) -> Words {
        y.map(|y| y.wrapping_mul(m.inverse[0]))
    }

    /// Returns `x`·`y`/2^64 modulo the prime p in `m`, where `hint` is `y`/p modulo 2^64. The
    /// transform's constants are stored multiplied by 2^64, so the division cancels when `y` is one
    /// of them.
    #[inline(always)]
    fn mul_hinted(self, x: Words, y: Words, hint: Words, m: Modulus<Words>) -> Words {
        array(|i| high_word(x[i], y[i]) - high_word(x[i].wrapping_mul(hint[i]), m.prime[0]))
    }

    /// Reduces `x` modulo the prime in `m`. Each of the transform's primes is so close to 2^49 that
    /// a shift can replace the division by it.
    #[inline(always)]
    fn reduce(self, x: Words, m: Modulus<Words>) -> Words {
        x.map(|x| x - ((x + (1 << (PRIME_BITS - 1))) >> PRIME_BITS) * m.prime[0])
    }

    #[inline(always)]
    fn residues(self, limbs: &Line<4>, m: Modulus<Words>) -> Words {
        self.reduce(limbs.map(u64::cast_signed), m)
    }

    #[inline(always)]
    fn integers(self, x: Words) -> Words {
        x
    }

    #[inline(always)]
    fn splat_integer(self, x: i64) -> Words {
        [x; 4]
    }

    #[inline(always)]
    fn nearest_sum(self, x: [Words; 3], ratios: [i64; 3]) -> Words {
        array(|i| {
            let term = |k: usize| i128::from(x[k][i]) * i128::from(ratios[k]);
            ((term(0) + term(1) + term(2) + (1 << (RATIO_BITS - 1))) >> RATIO_BITS) as i64
        })
    }
}

//! Emulates a SIMD vector of eight doubles with an array, so that tests can run the eight-lane
//! transforms of AVX-512 on every CPU.

use super::{Doubles, Fused, Line, Vectors};
use core::array::from_fn;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Eight;

type Array = [f64; 8];

impl Vectors<8> for Eight {
    type Vector = Array;

    fn load(self, line: &Line<8>) -> Array {
        line.map(f64::from_bits)
    }

    fn store(self, x: Array) -> Line<8> {
        x.map(f64::to_bits)
    }
}

impl Doubles<8> for Eight {
    fn sum(self, x: Array, y: Array) -> Array {
        from_fn(|i| x[i] + y[i])
    }

    fn difference(self, x: Array, y: Array) -> Array {
        from_fn(|i| x[i] - y[i])
    }

    fn product(self, x: Array, y: Array) -> Array {
        from_fn(|i| x[i] * y[i])
    }

    fn mul_add(self, x: Array, y: Array, z: Array) -> Array {
        from_fn(|i| x[i].mul_add(y[i], z[i]))
    }

    fn mul_sub(self, x: Array, y: Array, z: Array) -> Array {
        from_fn(|i| (-x[i]).mul_add(y[i], z[i]))
    }
}

impl Fused<8> for Eight {}

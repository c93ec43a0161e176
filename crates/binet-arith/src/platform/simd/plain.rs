//! Emulates a SIMD vector of two doubles with an array, for targets that have no SIMD instructions.

use super::{Doubles, Line, Vectors};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Plain;

impl Vectors<2> for Plain {
    type Vector = [f64; 2];

    #[inline(always)]
    fn load(self, line: &Line<2>) -> [f64; 2] {
        [f64::from_bits(line[0]), f64::from_bits(line[1])]
    }

    #[inline(always)]
    fn store(self, x: [f64; 2]) -> Line<2> {
        [x[0].to_bits(), x[1].to_bits()]
    }
}

impl Doubles<2> for Plain {
    #[inline(always)]
    fn sum(self, x: [f64; 2], y: [f64; 2]) -> [f64; 2] {
        [x[0] + y[0], x[1] + y[1]]
    }

    #[inline(always)]
    fn difference(self, x: [f64; 2], y: [f64; 2]) -> [f64; 2] {
        [x[0] - y[0], x[1] - y[1]]
    }

    #[inline(always)]
    fn product(self, x: [f64; 2], y: [f64; 2]) -> [f64; 2] {
        [x[0] * y[0], x[1] * y[1]]
    }
}

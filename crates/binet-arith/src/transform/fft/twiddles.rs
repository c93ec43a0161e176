//! The twiddles of the tree.
//!
//! Node n holds a polynomial modulo y^m − w⁴, where w = exp(iπ·r/2) and r is n with its bits
//! mirrored behind the point. Its children are 2n and 2n + 1. A row is node 2, modulo y^m − i.
//!
//! Beyond the table, a twiddle is c + c·δ, where c is an entry and 1 + δ a root of a small angle. The
//! entry and the sum are each off by `ROOT`. δ, which is below 0.0185, is off by 4 of its own units,
//! and the product by √5 more. With 0.01 for the end of δ's series, that is below `TWIDDLE`.

use super::complex::Complex;
use super::plan::Plan;
use super::roots;
use crate::platform::buffer::Buffer;
use crate::platform::simd::{Doubles, Line, MAX_LANES};
use core::f64::consts::PI;

pub(super) const ROW: usize = 2;

/// The nodes in the table.
const TABLED: usize = 256;

/// w, w² and w³ of eight nodes, real parts first.
type Group = [[Line<MAX_LANES>; 2]; 3];
const GROUP_WORDS: usize = size_of::<Group>() / size_of::<u64>();

static TABLE: [Group; TABLED / MAX_LANES] = {
    let circle = roots::powers::<{ 3 * TABLED }>(4 * TABLED as u32);
    let mut table = [[[[0; MAX_LANES]; 2]; 3]; TABLED / MAX_LANES];
    let mut i = 0;
    while i < 3 * TABLED {
        let (node, power) = (i / 3, i % 3);
        let [re, im] = circle[(power + 1) * (node as u8).reverse_bits() as usize];
        let twiddle = &mut table[node / MAX_LANES][power];
        (twiddle[0][node % MAX_LANES], twiddle[1][node % MAX_LANES]) = (re, im);
        i += 1;
    }
    table
};

/// The twiddles of one plan, down to its nodes of four limbs.
pub(super) struct Twiddles {
    /// Those beyond the table, level by level.
    deep: Option<Buffer<u64>>,
}

impl Twiddles {
    pub(super) fn words(plan: Plan) -> usize {
        (plan.row / 2).saturating_sub(TABLED / 2) / MAX_LANES * GROUP_WORDS
    }

    #[inline(never)]
    pub(super) fn new<const W: usize, D: Doubles<W>>(doubles: D, plan: Plan) -> Self {
        if Self::words(plan) == 0 {
            return Self { deep: None };
        }
        let mut deep = Buffer::lasting(Self::words(plan));
        let groups: &mut [Group] = deep.as_chunks_mut().0.as_chunks_mut().0.as_chunks_mut().0;
        doubles.enter(
            #[inline(always)]
            move || {
                // The first level beyond the table is half as long as that.
                for (i, groups) in groups.chunks_mut(TABLED / 2 / MAX_LANES).enumerate() {
                    let place = (i + 1) * TABLED / 2;
                    let node = place + (1 << place.ilog2());
                    let entries = &TABLE[node % TABLED / MAX_LANES..];
                    let mirrored = ((node - node % TABLED) as u32).reverse_bits();
                    for power in 0..3 {
                        let turns =
                            f64::from(mirrored) * ((power + 1) as f64 / (1u64 << 33) as f64);
                        let delta = Complex::splat(doubles, root_less_one(PI * turns));
                        for (group, entry) in groups.iter_mut().zip(entries) {
                            for lane in (0..MAX_LANES).step_by(W) {
                                let c = lanes(doubles, &entry[power], lane);
                                let [re, im] = (c + c * delta).store();
                                group[power][0][lane..lane + W].copy_from_slice(&re);
                                group[power][1][lane..lane + W].copy_from_slice(&im);
                            }
                        }
                    }
                }
            },
        );
        Self { deep: Some(deep) }
    }

    /// The nodes from this one to the end of its level.
    #[inline(always)]
    pub(super) fn starting_at(&self, node: usize) -> Level<'_> {
        match &self.deep {
            Some(deep) if node >= TABLED => Level {
                groups: deep.as_chunks().0.as_chunks().0.as_chunks().0,
                first: node - (1 << (node.ilog2() - 1)) - TABLED / 2,
            },
            _ => Level {
                groups: &TABLE,
                first: node,
            },
        }
    }
}

/// exp(i·`angle`) − 1, for an angle below 3π/512.
#[inline(always)]
fn root_less_one(angle: f64) -> [u64; 2] {
    let square = angle * angle;
    let re = square * (square * (1.0 / 24.0 - square * (1.0 / 720.0)) - 0.5);
    let im =
        angle - angle * square * (1.0 / 6.0 - square * (1.0 / 120.0 - square * (1.0 / 5040.0)));
    [re.to_bits(), im.to_bits()]
}

/// The twiddles of consecutive nodes.
#[derive(Clone, Copy)]
pub(super) struct Level<'a> {
    groups: &'a [Group],
    first: usize,
}

impl Level<'_> {
    /// w, w² and w³ of the i-th node, in every lane.
    #[inline(always)]
    pub(super) fn splat<const W: usize, D: Doubles<W>>(
        self,
        doubles: D,
        i: usize,
    ) -> [Complex<W, D>; 3] {
        let ([w, w2, w3], lane) = self.find(i);
        [
            Complex::splat(doubles, [w[0][lane], w[1][lane]]),
            Complex::splat(doubles, [w2[0][lane], w2[1][lane]]),
            Complex::splat(doubles, [w3[0][lane], w3[1][lane]]),
        ]
    }

    /// Those of the i-th `W` nodes, one in each lane.
    #[inline(always)]
    pub(super) fn lanes<const W: usize, D: Doubles<W>>(
        self,
        doubles: D,
        i: usize,
    ) -> [Complex<W, D>; 3] {
        let ([w, w2, w3], lane) = self.find(i * W);
        [
            lanes(doubles, w, lane),
            lanes(doubles, w2, lane),
            lanes(doubles, w3, lane),
        ]
    }

    #[inline(always)]
    fn find(&self, i: usize) -> (&Group, usize) {
        (
            &self.groups[(self.first + i) / MAX_LANES],
            (self.first + i) % MAX_LANES,
        )
    }
}

#[inline(always)]
fn lanes<const W: usize, D: Doubles<W>>(
    doubles: D,
    [re, im]: &[Line<MAX_LANES>; 2],
    first: usize,
) -> Complex<W, D> {
    Complex::new(
        doubles,
        doubles.load(&re.as_chunks().0[first / W]),
        doubles.load(&im.as_chunks().0[first / W]),
    )
}

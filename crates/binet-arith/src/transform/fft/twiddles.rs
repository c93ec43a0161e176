//! The twiddle factors of the power-of-two FFT, for each node (sub-transform) of its recursion
//! tree.
//!
//! The node with number n holds a polynomial in u modulo u^m − w⁴, where m is the node's length.
//! Its twiddle factor is w = exp(iπ·r/2), where r is the binary fraction that has the bits of n in
//! reverse order: n = 110₂ gives r = 0.011₂. The node's children have the numbers 2n and 2n + 1,
//! and hold the polynomial modulo u^(m/2) − w² and u^(m/2) + w². The root has the number 2, and the
//! modulus u^m − i.
//!
//! A radix-4 butterfly needs w, w² and w³. For the first 256 nodes they are in a static table. For
//! a later node each is computed as c + c·δ, where c is a table entry and 1 + δ is a root of unity
//! with a small angle. The errors of that, in units of 2^−53, are as follows:
//!
//! - Rounding c and rounding the sum each contribute at most √2/2 (`bounds::ROOT`).
//! - δ has a relative error of at most 4, and the product c·δ adds √5 to that. Both are scaled by
//!   |δ|, which is below 0.0185.
//! - Truncating the Taylor series of δ contributes at most 0.01.
//!
//! The total is below 1.55 (`bounds::TWIDDLE`).

use super::complex::Complex;
use super::plan::Plan;
use super::roots;
use crate::platform::buffer::Buffer;
use crate::platform::simd::{Doubles, Line, MAX_LANES};
use core::f64::consts::PI;

/// The number of the root node in the recursion tree of the FFT. Node n has the children 2n and
/// 2n + 1.
pub(super) const ROOT_NODE: usize = 2;

/// The number of nodes of the FFT's recursion tree whose twiddle factors are in the static `TABLE`.
/// Those of later nodes are computed at run time.
const TABLE_NODES: usize = 256;

/// The twiddle factors of eight consecutive nodes of the FFT's recursion tree. It is indexed by the
/// power (the twiddle factor, its square, its cube), then by the part (real, imaginary), then by
/// the node.
type Group = [[Line<MAX_LANES>; 2]; 3];
const GROUP_WORDS: usize = size_of::<Group>() / size_of::<u64>();

static TABLE: [Group; TABLE_NODES / MAX_LANES] = {
    let circle = roots::powers::<{ 3 * TABLE_NODES }>(4 * TABLE_NODES as u32);
    let mut table = [[[[0; MAX_LANES]; 2]; 3]; TABLE_NODES / MAX_LANES];
    let mut i = 0;
    while i < 3 * TABLE_NODES {
        let (node, power) = (i / 3, i % 3);
        let [re, im] = circle[(power + 1) * (node as u8).reverse_bits() as usize];
        let twiddle = &mut table[node / MAX_LANES][power];
        (twiddle[0][node % MAX_LANES], twiddle[1][node % MAX_LANES]) = (re, im);
        i += 1;
    }
    table
};

/// The twiddle factors that one FFT plan needs: those of every node of its recursion tree that has
/// at least four coefficients.
pub(super) struct Twiddles {
    /// The FFT's twiddle factors that are computed at run time, because the static `TABLE` is too
    /// short for them. They are stored one level of the recursion tree after another. `None` if the
    /// table has all that this FFT needs.
    deep: Option<Buffer<u64>>,
}

impl Twiddles {
    /// Returns the number of words that [`new`](Self::new) allocates for the twiddle factors of
    /// `plan`.
    pub(super) fn words(plan: Plan) -> usize {
        (plan.row_len / 2).saturating_sub(TABLE_NODES / 2) / MAX_LANES * GROUP_WORDS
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
                // Each chunk has `TABLE_NODES / 2` nodes, like the first level of the tree that is
                // not in the table.
                for (i, groups) in groups.chunks_mut(TABLE_NODES / 2 / MAX_LANES).enumerate() {
                    let place = (i + 1) * TABLE_NODES / 2;
                    let node = place + (1 << place.ilog2());
                    let entries = &TABLE[node % TABLE_NODES / MAX_LANES..];
                    let mirrored = ((node - node % TABLE_NODES) as u32).reverse_bits();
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

    /// Returns the twiddle factors of the node with number `node` in the FFT's recursion tree, and
    /// of the nodes that follow it at the same depth.
    #[inline(always)]
    pub(super) fn starting_at(&self, node: usize) -> Level<'_> {
        match &self.deep {
            Some(deep) if node >= TABLE_NODES => Level {
                groups: deep.as_chunks().0.as_chunks().0.as_chunks().0,
                first: node - (1 << (node.ilog2() - 1)) - TABLE_NODES / 2,
            },
            _ => Level {
                groups: &TABLE,
                first: node,
            },
        }
    }
}

/// Returns exp(i·`angle`) − 1, as the bit patterns of its real and imaginary parts. `angle` must be
/// below 3π/512, because only a few terms of the Taylor series are used.
#[inline(always)]
fn root_less_one(angle: f64) -> [u64; 2] {
    let square = angle * angle;
    let re = square * (square * (1.0 / 24.0 - square * (1.0 / 720.0)) - 0.5);
    let im =
        angle - angle * square * (1.0 / 6.0 - square * (1.0 / 120.0 - square * (1.0 / 5040.0)));
    [re.to_bits(), im.to_bits()]
}

/// A view of the twiddle factors of consecutive nodes at one depth of the FFT's recursion tree.
#[derive(Clone, Copy)]
pub(super) struct Level<'a> {
    groups: &'a [Group],
    first: usize,
}

impl Level<'_> {
    /// Returns the twiddle factor of the `i`-th of the consecutive sub-transforms that `self`
    /// covers, its square and its cube. Each is copied to every SIMD lane.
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

    /// Returns a SIMD vector of twiddle factors, a vector of their squares and one of their cubes.
    /// Lane j is for number `i * W` + j of the consecutive sub-transforms that `self` covers.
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

//! The middle pass of a product by the number-theoretic transform. The coefficients are stored as a
//! matrix, and the first pass has made each row an independent sub-transform.
//!
//! A row's forward transform, pointwise products and inverse transform are done in one depth-first
//! recursion. That makes good use of every level of the cache without knowing its size.

use super::lanes::Lanes;
use super::passes::{FORWARD, INVERSE, Node, Passes};
use super::plan::Plan;
use crate::platform::simd::Line;
use crate::platform::threads;
use crate::transform::Term;
use alloc::vec::Vec;

/// The arguments of the middle pass of a number-theoretic transform modulo one prime. That pass
/// finishes the forward transforms, multiplies pointwise, and starts the inverse transforms.
///
/// It works in place on a list of polynomials. The field `uncached` counts those at the start of
/// the list that are factors to transform. `cached` holds the factors that were transformed
/// earlier. Each sum of products in `sums` then overwrites one polynomial, from the first on.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a, const W: usize> {
    pub(super) uncached: usize,
    pub(super) cached: &'a [&'a [Line<W>]],
    pub(super) sums: &'a [&'a [Term]],
}

impl<const W: usize> Rows<'_, W> {
    pub(super) fn run<L: Lanes<W>>(
        self,
        passes: &Passes<W, L>,
        plan: Plan,
        polynomials: &mut [&mut [u64]],
    ) {
        let mut rows: Vec<_> = (polynomials.iter_mut())
            .map(|words| words.as_chunks_mut().0.chunks_exact_mut(plan.row_len / W))
            .collect();
        let tasks = (0..plan.rows).map(|number| {
            (
                number,
                Vec::from_iter(rows.iter_mut().filter_map(Iterator::next)),
            )
        });
        threads::for_each(plan.coefficients(), tasks, |(number, mut polynomials)| {
            let row = Node {
                number,
                start: 0,
                len: plan.row_len / W,
            };
            let mut passes = Passes::new(passes.lanes, passes.field);
            self.walk(
                &mut passes,
                plan,
                &mut polynomials,
                row,
                number * plan.row_len / W,
            );
        });
    }

    /// Does the sub-transform `node` of a product, recursively and in place. It transforms the
    /// factors in `polynomials`, overwrites them with the pointwise sums of products, and does the
    /// inverse transform of each sum.
    ///
    /// `polynomials` holds one row of each polynomial's matrix of coefficients. `origin` is the
    /// offset of that row, in SIMD vectors, in a factor whose whole transform is cached.
    fn walk<L: Lanes<W>>(
        self,
        passes: &mut Passes<W, L>,
        plan: Plan,
        polynomials: &mut [&mut [Line<W>]],
        node: Node,
        origin: usize,
    ) {
        let (inputs, outputs) = (..self.uncached, ..self.sums.len());
        if node.len > passes.longest_leaf() {
            passes.two_levels::<FORWARD>(&mut polynomials[inputs], node, 0);
            for i in 0..4 {
                self.walk(passes, plan, polynomials, node.grandchild(i), origin);
            }
            return passes.two_levels::<INVERSE>(&mut polynomials[outputs], node, 0);
        }
        passes.levels::<FORWARD>(&mut polynomials[inputs], node);
        passes.within_vectors::<FORWARD>(&mut polynomials[inputs], node);
        if !self.sums.is_empty() {
            self.multiply(passes, plan, polynomials, node, origin);
            passes.within_vectors::<INVERSE>(&mut polynomials[outputs], node);
            passes.levels::<INVERSE>(&mut polynomials[outputs], node);
        }
    }
}

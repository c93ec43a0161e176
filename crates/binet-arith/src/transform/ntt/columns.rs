//! The top levels of a transform: from limbs to rows, and from rows to residues.
//!
//! A large polynomial is worked in tiles of columns, each copied to a buffer that stays in the
//! cache. So all these levels cost one pass over memory, and the padding to a power of two exists
//! only in that buffer.

use super::butterfly::Modular;
use super::field::Field;
use super::lanes::Lanes;
use super::passes::Passes;
use super::plan::Plan;
use crate::platform::buffer::Buffer;
use crate::platform::simd::Line;
use crate::platform::threads;
use alloc::vec::Vec;

pub(super) fn forward<const W: usize, L: Lanes<W>>(
    passes: &mut Passes<W, L>,
    plan: Plan,
    limbs: &[u64],
    lines: &mut [Line<W>],
) {
    let filled = limbs.len().div_ceil(W);
    let (lanes, field) = (passes.lanes, passes.field);
    let Some(width) = plan.tile else {
        fill(lanes, field, limbs, &mut lines[..filled]);
        return passes.truncated_forward(lines, 0, filled, plan.len, plan.row);
    };
    let filled_rows = filled.div_ceil(plan.row);
    for_each_tile(passes, plan, width, lines, |passes, tile, rows, column| {
        for (i, line) in tile.chunks_exact_mut(width).take(filled_rows).enumerate() {
            let start = limbs.len().min(W * (i * plan.row + column));
            fill(lanes, field, &limbs[start..], line);
        }
        passes.truncated_forward(tile, 0, filled_rows * width, rows.len() * width, width);
        for (row, line) in rows.iter_mut().zip(tile.chunks_exact(width)) {
            row[..width].copy_from_slice(line);
        }
    });
}

pub(super) fn backward<const W: usize, L: Lanes<W>>(
    passes: &mut Passes<W, L>,
    plan: Plan,
    lines: &mut [Line<W>],
) {
    let Some(width) = plan.tile else {
        return passes.truncated_backward(lines, plan.len, plan.row);
    };
    for_each_tile(passes, plan, width, lines, |passes, tile, rows, _| {
        for (row, line) in rows.iter().zip(tile.chunks_exact_mut(width)) {
            line.copy_from_slice(&row[..width]);
        }
        passes.truncated_backward(tile, rows.len() * width, width);
        for (row, line) in rows.iter_mut().zip(tile.chunks_exact(width)) {
            row[..width].copy_from_slice(line);
        }
    });
}

/// Calls `work` with a tile buffer, the rows from the tile's first column on, and that column.
fn for_each_tile<const W: usize, L: Lanes<W>>(
    passes: &Passes<W, L>,
    plan: Plan,
    width: usize,
    lines: &mut [Line<W>],
    work: impl Fn(&mut Passes<W, L>, &mut [Line<W>], &mut [&mut [Line<W>]], usize) + Sync,
) {
    let count = threads::shares(plan.coefficients())
        .next_power_of_two()
        .min(plan.row / width);
    let strip_width = plan.row / count;
    let mut strips: Vec<_> = (0..count).map(|i| (i * strip_width, Vec::new())).collect();
    for (i, piece) in lines.chunks_exact_mut(strip_width).enumerate() {
        strips[i % count].1.push(piece);
    }
    threads::for_each(plan.coefficients(), strips, |(first, mut rows)| {
        let mut passes = Passes::new(passes.lanes, passes.field);
        let mut tile = Buffer::new(plan.tile_words());
        for column in (first..first + strip_width).step_by(width) {
            work(&mut passes, tile.as_chunks_mut().0, &mut rows, column);
            for row in &mut rows {
                *row = &mut core::mem::take(row)[width..];
            }
        }
    });
}

/// Fills `lines` with the residues of the first limbs, and with zeros where those run out.
fn fill<const W: usize, L: Lanes<W>>(
    lanes: L,
    field: &Field,
    limbs: &[u64],
    lines: &mut [Line<W>],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let m = Modular::new(lanes, field);
            let (whole, rest) = limbs.as_chunks::<W>();
            for (line, limbs) in lines.iter_mut().zip(whole) {
                *line = lanes.store(m.residues(limbs));
            }
            if let Some([partial, empty @ ..]) = lines.get_mut(whole.len()..) {
                let mut padded = [0; W];
                padded[..rest.len()].copy_from_slice(rest);
                *partial = lanes.store(m.residues(&padded));
                empty.fill([0; W]);
            }
        },
    );
}

//! Two natural numbers that are squared and mixed in turn, as an index doubles.

use binet_arith::engine::{Limbs, Negative, slices};
use binet_arith::platform::{Run, threads};
use binet_arith::{Int, JobError, Number, Radix};
use core::marker::PhantomData;
use core::mem::{swap, take};

/// Natural numbers x and y.
pub(super) trait Pair {
    /// Squares both.
    fn square(&mut self, run: Run<'_>) -> Result<(), JobError>;

    /// Replaces them by two linear forms plus the addends. The sizes of a form's coefficients add up
    /// to at most 7, and neither result is negative.
    fn mix(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]);
}

/// A pair of any length.
pub(super) struct LongPair<R: Radix>(pub(super) [Int<R>; 2]);

impl<R: Radix> Pair for LongPair<R> {
    fn square(&mut self, run: Run<'_>) -> Result<(), JobError> {
        let [x, y] = take(&mut self.0);
        let limbs = x.limb_count();
        let square = |x: Int<R>, run: Run<'_>| run.mul(&x, &x);
        let (x, y) = if !run.is_lean() && threads::shares(4 * limbs) > 1 {
            threads::join(|| square(x, run), || square(y, run.silent()))
        } else {
            let x = square(x, run.part(0.0, 0.5))?;
            run.report(0.5)?;
            (Ok(x), square(y, run.part(0.5, 1.0)))
        };
        self.0 = [x?, y?];
        Ok(())
    }

    fn mix(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]) {
        slices::mix_integers(&mut self.0, forms, addends.map(i64::from));
    }
}

/// The words of the buffer for a [`ShortPair`] that grows to this many limbs together.
pub(super) const fn short_pair_words(limbs: usize) -> usize {
    2 * (limbs + 12)
}

/// A pair that lives in a borrowed buffer, and allocates nothing until it becomes a number.
pub(super) struct ShortPair<'a, R> {
    /// x starts at 0 and y at `stride`, and each is followed by zeros up to that length.
    limbs: &'a mut [u64],
    /// Where the next products go.
    spare: &'a mut [u64],
    len: usize,
    stride: usize,
    radix: PhantomData<R>,
}

impl<'a, R: Radix> ShortPair<'a, R> {
    /// Starts with numbers below the square of the base, in a buffer of zeros.
    #[inline(always)]
    pub(super) fn new(pair: [u128; 2], buffer: &'a mut [u64]) -> Self {
        let (limbs, spare) = buffer.split_at_mut(buffer.len() / 2);
        for (x, limbs) in pair.into_iter().zip(limbs.chunks_mut(4)) {
            [limbs[0], limbs[1]] = slices::two_limbs::<R>(x);
        }
        Self {
            limbs,
            spare,
            len: 2,
            stride: 4,
            radix: PhantomData,
        }
    }

    /// The number ±(x·y + `addend`), where the sum is not negative.
    #[inline(always)]
    pub(super) fn into_product<T: Number<Radix = R>>(
        self,
        addend: i8,
        negative: bool,
    ) -> Result<T, Negative> {
        let [x, y] = [0, self.stride].map(|start| &self.limbs[start..][..self.len]);
        let product = &mut self.spare[..2 * self.len];
        product.fill(0);
        let y = if x[0] == y[0] && x == y { x } else { y };
        slices::write_product::<R>(x, y, product);
        slices::add_small::<R>(product, addend);
        T::try_from_limbs(negative, product)
    }

    /// The numbers ±x and ±y.
    #[inline(always)]
    pub(super) fn into_numbers<T: Number<Radix = R>>(
        self,
        negative: [bool; 2],
    ) -> Result<(T, T), Negative> {
        let [x, y] = [0, self.stride].map(|start| &self.limbs[start..][..self.len]);
        Ok((
            T::try_from_limbs(negative[0], x)?,
            T::try_from_limbs(negative[1], y)?,
        ))
    }
}

impl<R: Radix> Pair for ShortPair<'_, R> {
    #[inline(always)]
    fn square(&mut self, _: Run<'_>) -> Result<(), JobError> {
        let (len, stride) = (2 * self.len, 2 * self.len + 2);
        self.spare[..2 * stride].fill(0);
        for i in 0..2 {
            let x = &self.limbs[i * self.stride..][..self.len];
            slices::write_product::<R>(x, x, &mut self.spare[i * stride..][..len]);
        }
        swap(&mut self.limbs, &mut self.spare);
        (self.len, self.stride) = (len, stride);
        Ok(())
    }

    #[inline(always)]
    fn mix(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]) {
        let (x, y) = self.limbs.split_at_mut(self.stride);
        let mut len = self.len;
        let tops = slices::mix::<R>(
            [&mut x[..len], &mut y[..len]],
            forms,
            addends.map(i64::from),
        );
        [x[len], y[len]] = tops.map(i64::cast_unsigned);
        while len > 0 && x[len] | y[len] == 0 {
            len -= 1;
        }
        self.len = len + 1;
    }
}

//! Two natural numbers that are squared and mixed in turn, as an index doubles.

use crate::int::{Int, Negative, Number, Radix};
use crate::limbs::{Base, Value, linear};
use crate::mul;
use crate::platform::job::JobError;
use crate::platform::run::Run;
use crate::platform::threads;
use core::marker::PhantomData;
use core::mem::{swap, take};

/// Natural numbers x and y.
pub trait Pair {
    /// Squares both.
    fn square(&mut self, run: Run<'_>) -> Result<(), JobError>;

    /// Replaces them by two linear forms plus the addends. The sizes of a form's coefficients add up
    /// to at most 7, and neither result is negative.
    fn mix(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]);
}

/// A pair of any length.
#[derive(Debug)]
pub struct LongPair<R: Radix>(pub [Int<R>; 2]);

impl<R: Radix> Pair for LongPair<R> {
    fn square(&mut self, run: Run<'_>) -> Result<(), JobError> {
        let [x, y] = take(&mut self.0);
        let limbs = x.value.len();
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
        let pass = |pair: [&mut [u64]; 2], carries| linear::mix(R::LIMB, pair, &forms, carries);
        mix_values(
            R::LIMB,
            self.0.each_mut().map(|int| &mut int.value),
            &pass,
            addends,
        );
    }
}

fn mix_values(base: Base, pair: [&mut Value; 2], pass: Pass, addends: [i8; 2]) {
    let len = pair[0].len().max(pair[1].len()) + 1;
    let [x, y] = pair;
    let [mut x_limbs, mut y_limbs] = [take(x), take(y)].map(|value| value.into_limbs(len));
    mix_in_shares(
        base,
        [&mut x_limbs, &mut y_limbs],
        pass,
        addends.map(i64::from),
        threads::shares(len),
    );
    (*x, *y) = (Value::new(false, x_limbs), Value::new(false, y_limbs));
}

type Pass<'a> = &'a (dyn Fn([&mut [u64]; 2], [i64; 2]) -> [i64; 2] + Sync);

fn mix_in_shares(
    base: Base,
    [x, y]: [&mut [u64]; 2],
    pass: Pass,
    carries: [i64; 2],
    shares: usize,
) -> [i64; 2] {
    if shares == 1 {
        return pass([x, y], carries);
    }
    let half = x.len() / 2;
    let ((x_low, x_high), (y_low, y_high)) = (x.split_at_mut(half), y.split_at_mut(half));
    let (low, high) = threads::join(
        || mix_in_shares(base, [x_low, y_low], pass, carries, shares / 2),
        || mix_in_shares(base, [x_high, y_high], pass, [0; 2], shares / 2),
    );
    [
        high[0] + base.add_wide(x_high, low[0].into()),
        high[1] + base.add_wide(y_high, low[1].into()),
    ]
}

/// The buffer for a [`ShortPair`] that grows to this many limbs together.
pub const fn short_pair_words(limbs: usize) -> usize {
    2 * (limbs + 12)
}

/// A pair that lives in a borrowed buffer, and allocates nothing until it becomes a number.
#[derive(Debug)]
pub struct ShortPair<'a, R> {
    /// x, and from `stride` on y, each with zeros up to that.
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
    pub fn new(pair: [u128; 2], buffer: &'a mut [u64]) -> Self {
        let (limbs, spare) = buffer.split_at_mut(buffer.len() / 2);
        for (x, limbs) in pair.into_iter().zip(limbs.chunks_mut(4)) {
            (limbs[0], limbs[1]) = R::LIMB.split(x, 0);
        }
        Self {
            limbs,
            spare,
            len: 2,
            stride: 4,
            radix: PhantomData,
        }
    }

    /// ±(x·y + `addend`), where the sum is not negative.
    #[inline(always)]
    pub fn into_product<T: Number<Radix = R>>(
        self,
        addend: i8,
        negative: bool,
    ) -> Result<T, Negative> {
        let [x, y] = [0, self.stride].map(|start| &self.limbs[start..][..self.len]);
        let product = &mut self.spare[..2 * self.len];
        product.fill(0);
        let y = if x[0] == y[0] && x == y { x } else { y };
        mul::write(R::LIMB, x, y, product);
        match product[0].checked_add_signed(addend.into()) {
            Some(lowest) if lowest < R::BASE => product[0] = lowest,
            _ => _ = R::LIMB.add_wide(product, addend.into()),
        }
        T::try_from_limbs(negative, product)
    }

    /// ±x and ±y.
    #[inline(always)]
    pub fn into_numbers<T: Number<Radix = R>>(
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
            mul::write(R::LIMB, x, x, &mut self.spare[i * stride..][..len]);
        }
        swap(&mut self.limbs, &mut self.spare);
        (self.len, self.stride) = (len, stride);
        Ok(())
    }

    #[inline(always)]
    fn mix(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]) {
        let (x, y) = self.limbs.split_at_mut(self.stride);
        let mut len = self.len;
        let tops = linear::mix(
            R::LIMB,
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

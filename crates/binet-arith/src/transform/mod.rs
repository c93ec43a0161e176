//! Sums of long products.

pub(crate) mod ntt;

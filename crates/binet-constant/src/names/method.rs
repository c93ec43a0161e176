//! The ways to a sum, and their names.

use crate::names::sum::Sum;
use alloc::{string::String, vec::Vec};
use core::fmt;
use core::str::FromStr;

/// A way to compute a [`Constant`](crate::Constant). All that apply give the same result, and all
/// but [`Direct`](Self::Direct) take quasilinear time.
///
/// ```
/// # mod binet { pub use binet_constant as constant; }
/// use binet::constant::Method;
///
/// assert_eq!("gosper".parse(), Ok(Method::Gosper));
/// assert_eq!(Method::default().to_string(), "series");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// One power series in 1/φ whose coefficients count divisors. It is the fastest and the
    /// leanest, and applies to every constant.
    #[default]
    Series,
    /// Gosper's series, by binary splitting on num-bigint's integers. Only for [`Sum::Fibonacci`].
    Gosper,
    /// A Lambert series in Clausen's form, by binary splitting in the ring Z\[φ\]. Not for [`Sum::Lucas`].
    Lambert,
    /// One division for each term, in quadratic time: a check on the others. For every [`Sum`].
    Direct,
}

impl Method {
    /// Every method, the default first.
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// use binet::constant::Method;
    /// assert!(Method::ALL.contains(&Method::Gosper));
    /// ```
    pub const ALL: &[Self] = &[Self::Series, Self::Gosper, Self::Lambert, Self::Direct];

    /// The name that `Display` writes and `FromStr` reads.
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// assert_eq!(binet::constant::Method::Direct.name(), "direct");
    /// ```
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Series => "series",
            Self::Gosper => "gosper",
            Self::Lambert => "lambert",
            Self::Direct => "direct",
        }
    }

    /// Whether this method can compute the sum.
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// use binet::constant::{Method, Sum};
    /// assert!(Method::Lambert.applies_to(Sum::Odd));
    /// assert!(!Method::Gosper.applies_to(Sum::Odd));
    /// ```
    #[must_use]
    pub const fn applies_to(self, sum: Sum) -> bool {
        match self {
            Self::Series | Self::Direct => true,
            Self::Gosper => matches!(sum, Sum::Fibonacci),
            Self::Lambert => !matches!(sum, Sum::Lucas),
        }
    }

    /// Whether a constant by this method can be [verified](crate::Constant::verified).
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// use binet::constant::Method;
    ///
    /// assert!(Method::Series.is_verifiable() && !Method::Gosper.is_verifiable());
    /// ```
    #[must_use]
    pub const fn is_verifiable(self) -> bool {
        matches!(self, Self::Series)
    }

    /// The names of the methods that are `wanted`, for a message.
    pub(crate) fn names(wanted: impl Fn(Self) -> bool) -> String {
        let methods = Self::ALL.iter().copied().filter(|&method| wanted(method));
        Vec::from_iter(methods.map(Self::name)).join(", ")
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = ParseMethodError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::ALL
            .iter()
            .copied()
            .find(|method| method.name() == name)
            .ok_or(ParseMethodError)
    }
}

/// The text is not the name of a [`Method`]. Its message lists the names.
///
/// ```
/// # mod binet { pub use binet_constant as constant; }
/// let error = "guess".parse::<binet::constant::Method>().unwrap_err();
/// assert!(error.to_string().contains("gosper"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseMethodError;

impl fmt::Display for ParseMethodError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Method::names(|_| true);
        write!(f, "unknown method; expected one of: {names}")
    }
}

impl core::error::Error for ParseMethodError {}

//! [`Method`], the choice of algorithm for a constant, and its conversion to and from text.

use crate::names::sum::Sum;
use alloc::{string::String, vec::Vec};
use core::fmt;
use core::str::FromStr;

/// An algorithm for computing a [`Constant`](crate::Constant). All methods that apply to a constant
/// give the same result, and all but [`Direct`](Self::Direct) take quasilinear time.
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
    /// Sums one power series in 1/φ, whose coefficients count divisors. This method is the fastest,
    /// uses the least memory, and applies to every constant.
    #[default]
    Series,
    /// Sums Gosper's series by binary splitting, on num-bigint's integers. It applies only to
    /// [`Sum::Fibonacci`].
    Gosper,
    /// Sums a Lambert series with Clausen's acceleration (or a theta series, for [`Sum::Odd`]), by
    /// binary splitting in the ring Z\[φ\]. It applies to every constant but [`Sum::Lucas`].
    Lambert,
    /// Adds the reciprocals one by one, with a long division for each. It takes quadratic time, and
    /// serves as a check on the other methods. It applies to every [`Sum`].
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

    /// Whether a constant that is computed by this method can be
    /// [verified](crate::Constant::verified).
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

    /// Returns the names of the methods for which `wanted` is true, separated by commas, for an
    /// error message.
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

/// The error from parsing text that is not the name of a [`Method`]. Its message lists the valid
/// names.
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

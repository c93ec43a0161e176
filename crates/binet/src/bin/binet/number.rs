//! Numbers as arguments. Their syntax is checked with the rest of the command line, and they are
//! worked out later, within the session's limits.

use crate::{digit_file, session::Session};
use anyhow::{Context, Result, anyhow};
use binet::{BigInt, BigUint, Expression, ExpressionError, Job, arith};
use num_traits::{Signed, ToPrimitive};
use std::{
    fmt, mem,
    path::{Path, PathBuf},
    str::FromStr,
};

/// The memory for a number that is needed before there is a session.
const EARLY_MEMORY: u64 = 1 << 20;

/// An expression, or `@FILE`. As it is parsed by default, it is meant to be an integer.
#[derive(Clone, Debug)]
pub(crate) struct Number {
    source: Source,
    typed: String,
}

#[derive(Clone, Debug)]
enum Source {
    File(PathBuf),
    Expression(Expression),
}

impl Number {
    /// Any element of the field.
    pub(crate) fn real(text: &str) -> Result<Self, ExpressionError> {
        Self::new(text, str::parse)
    }

    /// The part of an argument that follows `before`. An error's column is that in the whole.
    pub(crate) fn after(before: &str, part: &str) -> Result<Self, ExpressionError> {
        let indented = || " ".repeat(before.chars().count()) + part;
        part.parse().or_else(|_| indented().parse())
    }

    fn new(
        text: &str,
        parse: fn(&str) -> Result<Expression, ExpressionError>,
    ) -> Result<Self, ExpressionError> {
        let source = match existing_file(text) {
            Some(path) => Source::File(path.to_owned()),
            None => Source::Expression(parse(text)?),
        };
        let typed = abridged(text.trim());
        Ok(Self { source, typed })
    }

    /// The expression, with the numbers from its files, which may have a point.
    pub(crate) fn read_real(&self, session: &Session) -> Result<Expression> {
        self.bind(|path| {
            let (mut digits, places) = digit_file::read_decimal(path, session)?;
            let scaled: Expression = format!("@digits / 10^{places}").parse()?;
            scaled.bind(|_| Ok(mem::take(&mut digits).into()))
        })
    }

    fn read(&self, session: &Session) -> Result<Expression> {
        self.bind(|path| digit_file::read_integer(path, session).map(Expression::from))
    }

    fn bind(&self, read: impl Fn(&Path) -> Result<Expression>) -> Result<Expression> {
        match &self.source {
            Source::File(path) => read(path),
            Source::Expression(expression) => expression.clone().bind(|name| read(name.as_ref())),
        }
    }

    /// The integer, which counts as held from now on. `role` names it in an error.
    pub(crate) fn value<T: arith::Number + Signed>(
        &self,
        role: &str,
        session: &Session,
    ) -> Result<T> {
        self.work_out(&self.read(session)?, role, session)
    }

    /// The integer, unless it is plainly beyond any machine integer.
    pub(crate) fn short(&self, role: &str, session: &Session) -> Result<Option<BigInt>> {
        let expression = self.read(session)?;
        (expression.least_bits() <= 1024)
            .then(|| self.work_out(&expression, role, session))
            .transpose()
    }

    /// A count, such as of digits, that is at least `least`.
    pub(crate) fn count(&self, least: u64, role: &str, session: &Session) -> Result<u64> {
        within_range(self.short(role, session)?, least)
            .map_err(|reason| anyhow!("{role} {self}: {reason}"))
    }

    pub(crate) fn modulus(&self, session: &Session) -> Result<BigUint> {
        let modulus: BigInt = self.value("the modulus", session)?;
        match modulus.is_positive() {
            true => Ok(modulus.into_parts().1),
            false => Err(anyhow!("the modulus {self}: it must be at least 1")),
        }
    }

    fn work_out<T: arith::Number + Signed>(
        &self,
        expression: &Expression,
        role: &str,
        session: &Session,
    ) -> Result<T> {
        let value = session.compute(|job| expression.integer::<arith::Int<T::Radix>>(job));
        let value = value.with_context(|| format!("{role} {self}"))?;
        session.hold(value.digit_bytes());
        Ok(T::from_int(value))
    }
}

impl FromStr for Number {
    type Err = ExpressionError;

    fn from_str(text: &str) -> Result<Self, ExpressionError> {
        Self::new(text, Expression::parse_integer)
    }
}

/// As it was typed, with the middle of a long one left out.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.typed)
    }
}

/// `N`, or `A..B` with both its ends.
#[derive(Clone, Debug)]
pub(crate) struct Indices {
    pub(crate) first: Number,
    pub(crate) last: Option<Number>,
}

impl FromStr for Indices {
    type Err = ExpressionError;

    fn from_str(text: &str) -> Result<Self, ExpressionError> {
        let is_in_path = |at: usize| text[at + 2..].starts_with(['/', '\\']);
        let mut marks = text.match_indices("..").map(|(at, _)| at);
        let mark = marks.find(|&at| !is_in_path(at));
        let Some(mark) = mark.filter(|_| existing_file(text).is_none()) else {
            let (first, last) = (text.parse()?, None);
            return Ok(Self { first, last });
        };
        let (before, last) = text.split_at(mark + 2 + usize::from(text[mark..].starts_with("..=")));
        Ok(Self {
            first: text[..mark].parse()?,
            last: Some(Number::after(before, last)?),
        })
    }
}

/// The file that the whole of an argument names. Such a name may have any characters.
pub(crate) fn existing_file(argument: &str) -> Option<&Path> {
    let path = Path::new(argument.strip_prefix('@')?);
    path.exists().then_some(path)
}

/// Text that is short enough to quote in a message of one line.
pub(crate) fn abridged(text: &str) -> String {
    const END: usize = 20;
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= 3 * END {
        return text.to_owned();
    }
    chars[..END]
        .iter()
        .chain(&['…'])
        .chain(&chars[chars.len() - END..])
        .collect()
}

/// A count that the session itself depends on, such as of threads, and that is at least `LEAST`.
pub(crate) fn count<const LEAST: u64>(text: &str) -> Result<u64, String> {
    let expression = Expression::parse_integer(text).map_err(|error| error.to_string())?;
    let expression = expression.bind(|_| Err("this option cannot be read from a file"))?;
    let value = (expression.least_bits() <= 1024)
        .then(|| expression.integer(&Job::new().max_memory(EARLY_MEMORY)));
    within_range(value.transpose().map_err(|error| error.to_string())?, LEAST)
}

fn within_range(value: Option<BigInt>, least: u64) -> Result<u64, String> {
    match value
        .as_ref()
        .map(|value| (value.to_u64(), value.is_negative()))
    {
        Some((Some(count), _)) if count >= least => Ok(count),
        None | Some((None, false)) => Err("it is too large: it must be below 2^64".to_owned()),
        _ => Err(format!("it must be at least {least}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts() {
        assert_eq!(count::<0>("0"), Ok(0));
        assert_eq!(count::<1>("2^64 - 1"), Ok(u64::MAX));
        for text in ["2^64", "9^9^9^9"] {
            assert!(count::<1>(text).unwrap_err().contains("too large"));
        }
        for text in ["0", "-1", "-1e99"] {
            assert!(count::<1>(text).unwrap_err().contains("at least 1"));
        }
    }
}

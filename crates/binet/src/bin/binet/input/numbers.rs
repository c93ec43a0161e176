//! Evaluates command-line arguments that are numbers, each an expression or `@FILE` for the number
//! in a file. Every value is counted against the command's memory limit.
//!
//! Several functions take a `role`, such as "the modulus", which names the number in error
//! messages.

use super::files;
use crate::args::{self, Number, OrFile, Source};
use crate::session::{MemoryErrorExt, Session};
use anyhow::{Context, Result, anyhow, ensure};
use binet::{BigInt, BigUint, Expression, arith};
use num_traits::{Signed, ToPrimitive};
use std::path::Path;

/// How a command-line argument is to be interpreted: as `@FILE`, if it is `@` and the name of an
/// existing file, or else as text that was parsed into a `T`.
pub(super) enum Reading<'a, T> {
    /// The whole argument is `@` followed by the path of a file that exists.
    File(&'a Path),
    /// The command-line argument is not `@` followed by an existing file's name. The field is the
    /// result of parsing its text, for example as an expression or a range.
    Syntax(&'a T),
}

impl<T> OrFile<T> {
    pub(super) fn reading(&self) -> Result<Reading<'_, T>> {
        match (&self.path, &self.syntax) {
            (Some(path), _) if path.exists() => Ok(Reading::File(path)),
            (_, Ok(syntax)) => Ok(Reading::Syntax(syntax)),
            (_, Err(error)) => Err(anyhow!("invalid value '{self}': {error}")),
        }
    }
}

impl Number {
    /// Parses this command-line argument as an expression, and replaces each `@FILE` in it by the
    /// number in that file. These numbers need not be integers.
    pub(crate) fn read_real(&self, session: &Session) -> Result<Expression> {
        self.bind(|path| files::read_real(path, session), session)
    }

    /// Parses this command-line argument as an expression, and replaces each `@FILE` in it by the
    /// integer in that file.
    fn read(&self, session: &Session) -> Result<Expression> {
        self.bind(
            |path| Ok(files::read_integer(path, session)?.into()),
            session,
        )
    }

    fn bind(
        &self,
        read: impl Fn(&Path) -> Result<Expression>,
        session: &Session,
    ) -> Result<Expression> {
        match self.reading()? {
            Reading::File(path) => read(path),
            Reading::Syntax(source) => {
                let bytes = Source::memory_for(source.text());
                session.admit(bytes).at_least()?;
                session.hold(bytes as u64);
                let parsed = source
                    .parse()
                    .with_context(|| format!("invalid value '{self}'"));
                parsed?.bind(|name| read(name.as_ref()))
            }
        }
    }

    pub(crate) fn value<T: arith::Number + Signed>(
        &self,
        role: &str,
        session: &Session,
    ) -> Result<T> {
        self.evaluate(&self.read(session)?, role, session)
    }

    /// Evaluates this command-line argument as an integer. If the value is known beforehand to be
    /// huge, as for `9^9^9`, `allow_long` is called first, and can return an error to avoid the
    /// work. `role`, such as "the index", names the argument in errors.
    pub(super) fn value_if(
        &self,
        allow_long: impl Fn() -> Result<()>,
        role: &str,
        session: &Session,
    ) -> Result<BigInt> {
        let expression = self.read(session)?;
        let evaluate = || self.evaluate(&expression, role, session);
        args::if_short(&expression, evaluate)?
            .map_or_else(|| allow_long().and_then(|()| evaluate()), Ok)
    }

    /// Evaluates this command-line argument as an integer. Returns `None` instead if the value is
    /// known beforehand to be far too long for a machine integer, as for `9^9^9`. `role`, such as
    /// "the index", names the argument in errors.
    pub(super) fn short(&self, role: &str, session: &Session) -> Result<Option<BigInt>> {
        let expression = self.read(session)?;
        args::if_short(&expression, || self.evaluate(&expression, role, session))
    }

    /// Evaluates the argument as a count, such as a number of digits. Fails if it is below `least`
    /// or does not fit a `u64`. `role` names the argument in errors.
    pub(crate) fn count(&self, least: u64, role: &str, session: &Session) -> Result<u64> {
        args::within_range(self.short(role, session)?, least)
            .map_err(|reason| anyhow!("{role} {self}: {reason}"))
    }

    /// Evaluates the argument as an index of a sequence, which must fit an `i64`. `role` names the
    /// argument in errors.
    pub(crate) fn index(&self, role: &str, session: &Session) -> Result<i64> {
        let index = self.short(role, session)?.and_then(|n| n.to_i64());
        index.with_context(|| {
            format!("{role} {self} is too large: its absolute value must be below 2^63")
        })
    }

    pub(crate) fn modulus(&self, session: &Session) -> Result<BigUint> {
        let modulus: BigInt = self.value("the modulus", session)?;
        ensure!(
            modulus.is_positive(),
            "the modulus {self}: it must be at least 1"
        );
        Ok(modulus.into_parts().1)
    }

    fn evaluate<T: arith::Number + Signed>(
        &self,
        expression: &Expression,
        role: &str,
        session: &Session,
    ) -> Result<T> {
        let value = session.compute(|job| expression.integer::<arith::Int<T::Radix>>(job));
        let value = value.at_least().with_context(|| format!("{role} {self}"))?;
        session.hold(value.digit_bytes());
        Ok(T::from_int(value))
    }
}

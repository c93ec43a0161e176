//! The values of numbers. Each counts as held by the session once it is worked out.
//! A `role`, such as "the modulus", names the number in an error.

use super::files;
use crate::args::{self, Number, OrFile, Source};
use crate::session::{Outlook, Session};
use anyhow::{Context, Result, anyhow, ensure};
use binet::{BigInt, BigUint, Expression, arith};
use num_traits::{Signed, ToPrimitive};
use std::path::Path;

/// What an argument turns out to be.
pub(super) enum Reading<'a, T> {
    File(&'a Path),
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
    /// The expression with the numbers from its files, which may have a point.
    pub(crate) fn read_real(&self, session: &Session) -> Result<Expression> {
        self.bind(|path| files::read_real(path, session), session)
    }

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
        self.work_out(&self.read(session)?, role, session)
    }

    /// The integer. If it is plainly beyond any machine integer, `allow_long` may refuse it first.
    pub(super) fn value_if(
        &self,
        allow_long: impl Fn() -> Result<()>,
        role: &str,
        session: &Session,
    ) -> Result<BigInt> {
        let expression = self.read(session)?;
        let work_out = || self.work_out(&expression, role, session);
        args::if_short(&expression, work_out)?
            .map_or_else(|| allow_long().and_then(|()| work_out()), Ok)
    }

    /// The integer, unless it is plainly beyond any machine integer.
    pub(super) fn short(&self, role: &str, session: &Session) -> Result<Option<BigInt>> {
        let expression = self.read(session)?;
        args::if_short(&expression, || self.work_out(&expression, role, session))
    }

    /// A count, such as of digits, that is at least `least`.
    pub(crate) fn count(&self, least: u64, role: &str, session: &Session) -> Result<u64> {
        args::within_range(self.short(role, session)?, least)
            .map_err(|reason| anyhow!("{role} {self}: {reason}"))
    }

    /// An index that is a machine integer.
    pub(crate) fn index(&self, role: &str, session: &Session) -> Result<i64> {
        let index = self.short(role, session)?.and_then(|n| n.to_i64());
        index.with_context(|| format!("{role} {self} is too large: it must be below 2^63 in size"))
    }

    pub(crate) fn modulus(&self, session: &Session) -> Result<BigUint> {
        let modulus: BigInt = self.value("the modulus", session)?;
        ensure!(
            modulus.is_positive(),
            "the modulus {self}: it must be at least 1"
        );
        Ok(modulus.into_parts().1)
    }

    fn work_out<T: arith::Number + Signed>(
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

//! The values of numbers and of lists. Each counts as held by the session once it is worked out.
//! A `role`, such as "the modulus", names the number in an error.

use super::files;
use crate::args::{self, Item, List, Number, OrFile, THOUSANDS_IN_A_LIST};
use crate::session::Session;
use anyhow::{Context, Result, anyhow, ensure};
use binet::{BigInt, BigUint, Expression, arith};
use num_traits::Signed;
use std::path::Path;

/// The memory of an integer in a list: its least allocation, and the list's room to grow.
const BYTES_PER_ITEM: u64 = 96;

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
        self.bind(|path| files::read_decimal(path, session))
    }

    fn read(&self, session: &Session) -> Result<Expression> {
        self.bind(|path| Ok(files::read_integer(path, session)?.0.into()))
    }

    fn bind(&self, read: impl Fn(&Path) -> Result<Expression>) -> Result<Expression> {
        match self.reading()? {
            Reading::File(path) => read(path),
            Reading::Syntax(expression) => expression.clone().bind(|name| read(name.as_ref())),
        }
    }

    pub(crate) fn value<T: arith::Number + Signed>(
        &self,
        role: &str,
        session: &Session,
    ) -> Result<T> {
        self.work_out(&self.read(session)?, role, session)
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
        let value = value.with_context(|| format!("{role} {self}"))?;
        session.hold(value.digit_bytes());
        Ok(T::from_int(value))
    }
}

impl List {
    pub(crate) fn values(&self, role: &str, session: &Session) -> Result<Vec<BigInt>> {
        let items = match self.reading()? {
            Reading::File(path) => &vec![Item::File(path.into())],
            Reading::Syntax(items) => items,
        };
        let mut values = Vec::new();
        for item in items {
            match item {
                Item::Number(number) => values.push(number.value(role, session)?),
                Item::File(path) => append_file(path, &mut values, session)?,
            }
        }
        Ok(values)
    }
}

fn append_file(path: &Path, values: &mut Vec<BigInt>, session: &Session) -> Result<()> {
    let before = values.len();
    files::read_list(path, session, |word| {
        ensure!(word != "000" || values.len() == before, THOUSANDS_IN_A_LIST);
        let value = Expression::parse_integer(word)?.integer::<BigInt>(&session.job());
        let value = value.map_err(|error| session.for_the_whole_process(error.into()))?;
        session.hold(BYTES_PER_ITEM + value.bits() / 8);
        values.push(value);
        Ok(())
    })
}

//! Builds a `Recurrence` from the lists that were given to `--coefficients` and `--start`, and
//! finds the index of its first term.

use super::list::{self, Role};
use crate::{args::Lists, session::Session};
use anyhow::Result;
use binet::Recurrence;

impl Lists {
    /// Returns the recurrence that these options define, and its offset: the index that the user
    /// gives to its first term. The offset comes from `--offset` or from a table in `--start`, and
    /// is otherwise 0.
    pub(crate) fn read(&self, session: &Session) -> Result<(Recurrence, i64)> {
        let offset = self.offset.as_ref().map(|i| i.index("--offset", session));
        let offset = offset.transpose()?;
        let options = [
            ("--coefficients", &*self.coefficients, Role::Coefficients),
            ("--start", &self.start, Role::Terms { offset }),
        ];
        let [coefficients, start] = list::read(options, session)?;
        let recurrence = Recurrence::with_leading_terms(coefficients.values, start.values)?;
        Ok((recurrence, offset.or(start.first_index).unwrap_or(0)))
    }
}

//! Builds a `Recurrence` from the lists that were given to `--coefficients` and `--start`.

use super::list;
use crate::{args::Lists, session::Session};
use anyhow::Result;
use binet::Recurrence;

impl Lists {
    pub(crate) fn read(&self, session: &Session) -> Result<Recurrence> {
        let options = [
            ("--coefficients", &*self.coefficients),
            ("--start", &self.start),
        ];
        let [coefficients, start] = list::read(options, session)?;
        Ok(Recurrence::with_leading_terms(coefficients, start)?)
    }
}

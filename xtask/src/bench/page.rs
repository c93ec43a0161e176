//! The generated parts of a page of the manual. Each follows its mark and ends at a blank line.

use super::{race::Timing, suite::Suite, suites::SUITES, summary, table};
use anyhow::{Context, Result};
use std::ops::Range;

pub(super) struct Page(pub(super) String);

impl Page {
    pub(super) fn set_machine(&mut self, sentence: &str) -> Result<()> {
        self.set("machine", &format!("{sentence}\n"))
    }

    /// Rewrites the suite's lines of the summary, and its table if the page has one.
    pub(super) fn set_suite(&mut self, suite: &Suite, timings: &[Timing]) -> Result<()> {
        let old = &self.0[self.part("summary")?];
        let mut new = summary::HEADER.to_owned();
        for other in SUITES {
            new.extend(other.claims.iter().filter_map(|claim| {
                if other.name == suite.name {
                    return summary::line(suite, claim, timings);
                }
                let (mut lines, key) = (old.split_inclusive('\n'), summary::key(other, claim));
                lines.find(|line| line.starts_with(&key)).map(String::from)
            }));
        }
        self.set("summary", &new)?;
        match self.part(suite.name) {
            Err(_) if !suite.claims.is_empty() => Ok(()),
            _ => self.set(suite.name, &table::markdown(suite, timings)),
        }
    }

    pub(super) fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let part = self.part(name)?;
        self.0.replace_range(part, text);
        Ok(())
    }

    fn part(&self, name: &str) -> Result<Range<usize>> {
        let mark = format!("<!-- bench {name} -->\n");
        let found = self.0.find(&mark);
        let start = found.with_context(|| format!("the page lacks the line {mark}"))? + mark.len();
        let lines = self.0[start..].split_inclusive('\n');
        let len: usize = lines.take_while(|&line| line != "\n").map(str::len).sum();
        Ok(start..start + len)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A page that lacks a mark would otherwise fail only after its suite has been timed.
    #[test]
    fn each_suite_rewrites_its_own_figures_and_no_others() {
        let mut page = Page(include_str!("../../../docs/performance.md").into());
        page.set_machine("A machine.").unwrap();
        let mut save = |suite: &Suite, seconds| {
            let name = suite.entrants[0].name;
            let timing = |size| Timing::example(size, name, 1, seconds);
            let timings: Vec<_> = suite.sizes.list().into_iter().map(timing).collect();
            page.set_suite(suite, &timings).unwrap();
        };
        SUITES.iter().for_each(|suite| save(suite, 7.0));
        save(&SUITES[1], 8.0);
        let claims: usize = SUITES.iter().map(|suite| suite.claims.len()).sum();
        let own = SUITES[1].claims.len();
        let summary = &page.0[page.part("summary").unwrap()];
        let count = |time| summary.matches(time).count();
        assert_eq!(
            (count("7.00 s") + count("14.0 s"), count("8.00 s")),
            (claims - own, own)
        );
    }
}

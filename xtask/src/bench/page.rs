//! Inserts benchmark results into a Markdown page of the manual.
//!
//! Each generated part of a page starts after a marker line, `<!-- bench NAME -->`, and ends at the
//! next blank line.

use super::{rounds::Timing, suite::Suite, suites::SUITES, summary, table};
use anyhow::{Context, Result};
use std::ops::Range;

/// The Markdown text of a page of the manual that holds benchmark results.
pub(super) struct Page(pub(super) String);

impl Page {
    pub(super) fn set_machine(&mut self, sentence: &str) -> Result<()> {
        self.set("machine", &format!("{sentence}\n"))
    }

    /// Writes the `timings` of the benchmark `suite` into the page: its rows of the summary table,
    /// and its own table if the page has a marker for one. A suite that has no rows in the summary
    /// must have such a marker.
    pub(super) fn set_suite(&mut self, suite: &Suite, timings: &[Timing]) -> Result<()> {
        let old = &self.0[self.part("summary")?];
        let mut new = summary::HEADER.to_owned();
        for other in SUITES {
            new.extend(other.comparisons.iter().filter_map(|comparison| {
                if other.name == suite.name {
                    return summary::line(suite, comparison, timings);
                }
                let (mut lines, key) = (old.split_inclusive('\n'), summary::key(other, comparison));
                lines.find(|line| line.starts_with(&key)).map(String::from)
            }));
        }
        self.set("summary", &new)?;
        match self.part(suite.name) {
            Err(_) if !suite.comparisons.is_empty() => Ok(()),
            _ => self.set(suite.name, &table::markdown(suite, timings)),
        }
    }

    /// Replaces the lines between the marker `<!-- bench {name} -->` and the next blank line with
    /// `text`.
    pub(super) fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let part = self.part(name)?;
        self.0.replace_range(part, text);
        Ok(())
    }

    /// Returns the byte range of the lines between the marker `<!-- bench {name} -->` and the next
    /// blank line.
    fn part(&self, name: &str) -> Result<Range<usize>> {
        let mark = format!("<!-- bench {name} -->\n");
        let found = self.0.find(&mark);
        let start = found.with_context(|| {
            format!(
                "docs/performance.md or docs/embedding.md lacks the marker line `{}`; add it where \
                 these results belong",
                mark.trim_end()
            )
        })? + mark.len();
        let lines = self.0[start..].split_inclusive('\n');
        let len: usize = lines.take_while(|&line| line != "\n").map(str::len).sum();
        Ok(start..start + len)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// This also checks that `docs/performance.md` has all the markers that the benchmarks need. A
    /// missing marker would otherwise be noticed only after its benchmark had been timed.
    #[test]
    fn each_suite_rewrites_its_own_figures_and_no_others() {
        let mut page = Page(include_str!("../../../docs/performance.md").into());
        page.set_machine("A machine.").unwrap();
        let mut save = |suite: &Suite, seconds| {
            let name = suite.implementations[0].name;
            let timing = |size| Timing::example(size, name, 1, seconds);
            let timings: Vec<_> = suite.sizes.list().into_iter().map(timing).collect();
            page.set_suite(suite, &timings).unwrap();
        };
        SUITES.iter().for_each(|suite| save(suite, 7.0));
        save(&SUITES[1], 8.0);
        let comparisons: usize = SUITES.iter().map(|suite| suite.comparisons.len()).sum();
        let own = SUITES[1].comparisons.len();
        let summary = &page.0[page.part("summary").unwrap()];
        let count = |time| summary.matches(time).count();
        assert_eq!(
            (count("7.00 s") + count("14.0 s"), count("8.00 s")),
            (comparisons - own, own)
        );
    }
}

//! Checks that every example in `binet`'s HTML documentation compiles exactly as it is displayed,
//! in a project that depends only on `binet`.
//!
//! Doc tests cannot check this, because they include an example's hidden lines and can use the
//! crates that `binet` re-exports from.

use crate::process;
use crate::project::Project;
use anyhow::{Context, Result, ensure};
use std::{collections::BTreeMap, fs, path::Path};

/// The HTML tag with which rustdoc starts a code example.
const OPENING: &str = r#"<pre class="rust rust-example-rendered">"#;

pub(super) fn check() -> Result<()> {
    let project = Project::new("doc-examples")?;
    let pages = project.target().join("doc");
    if pages.exists() {
        fs::remove_dir_all(&pages)?;
    }
    process::run(&mut project.cargo("doc --quiet --no-deps --package binet"))?;
    let mut examples = BTreeMap::new();
    collect(&pages.join("binet"), &mut examples)?;
    ensure!(
        !examples.is_empty(),
        "found no example in binet's documentation; if rustdoc's HTML has changed, update \
         `OPENING` in xtask/src/ci/doc_examples.rs"
    );

    let mut modules = String::from("#![allow(unused)]\n");
    for (number, (code, page)) in examples.iter().enumerate() {
        let file = format!("{page}.{number}.rs");
        project.write(&format!("src/{file}"), &program(code))?;
        modules += &format!("#[path = {file:?}] mod example_{number};\n");
    }
    project.write("src/lib.rs", &modules)?;
    process::run(&mut project.cargo("check --quiet --message-format short")).context(
        "an example in the documentation does not compile as displayed; make it use only \
         `binet::` paths and need no hidden line (the file names above give its page)",
    )?;
    println!("{} examples compile as shown", examples.len());
    Ok(())
}

/// Adds the code examples of all HTML pages under `directory` to `examples`, which maps an
/// example's code to the name of a page that shows it.
fn collect(directory: &Path, examples: &mut BTreeMap<String, String>) -> Result<()> {
    for entry in fs::read_dir(directory)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, examples)?;
        } else if let Some(page) = path.file_stem() {
            let html = fs::read_to_string(&path)?;
            examples.extend(shown(&html).map(|code| (code, page.display().to_string())));
        }
    }
    Ok(())
}

/// Returns the code of each example in the rustdoc page `html`, as the plain text that a reader
/// would copy.
fn shown(html: &str) -> impl Iterator<Item = String> {
    html.split(OPENING).skip(1).map(|rest| {
        let block = rest.split_once("</pre>").map_or(rest, |(block, _)| block);
        let between_tags =
            (block.split('<')).map(|part| part.split_once('>').map_or(part, |(_, text)| text));
        let entities = [
            ("&lt;", "<"),
            ("&gt;", ">"),
            ("&quot;", "\""),
            ("&#39;", "'"),
            ("&amp;", "&"),
        ];
        (entities.iter()).fold(
            between_tags.collect(),
            |code: String, (entity, character)| code.replace(entity, character),
        )
    })
}

/// Turns the example `code` into a whole program. Unless it has its own `main`, it is wrapped in
/// one that returns a `Result`, so that it may use `?`.
fn program(code: &str) -> String {
    if code.contains("fn main(") {
        return code.into();
    }
    format!("fn main() -> Result<(), Box<dyn std::error::Error>> {{\n{code}\nOk(())\n}}\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_example_is_its_text_without_markup() {
        let html = format!(
            "<pre class=\"rust item-decl\">fn f()</pre>\
             {OPENING}<code><span class=\"kw\">let </span>x = f::&lt;u8&gt;(&amp;lt);</code></pre>\
             <p>and</p>{OPENING}<code>&quot;&amp;lt;&quot;</code></pre>"
        );
        assert!(shown(&html).eq(["let x = f::<u8>(&lt);", "\"&lt;\""]));
    }
}

//! Works out which source files of a crate import which others. It scans the text for paths such as
//! `crate::mul::blocks`, and follows re-exports to the file that defines each item.

use std::collections::{BTreeMap, BTreeSet};
use std::{fs, path::Path};

/// The path of a module or an item from its crate's root, such as `["mul", "blocks"]`.
pub(crate) type Name = Vec<String>;

/// A map from each source file of a crate to the other files that define the items it uses. A file
/// is identified by its module path.
pub(crate) type Imports = BTreeMap<Name, BTreeSet<Name>>;

/// The Rust paths, such as `super::Thing`, that occur in one source file. They are stored as
/// written, without being resolved.
#[derive(Default)]
struct File {
    /// The paths in `pub use` declarations. They only re-export an item, and do not count as
    /// imports.
    exported: Vec<Name>,
    used: Vec<Name>,
}

/// The source files of one crate, each under its module path.
pub(crate) struct Crate(BTreeMap<Name, File>);

impl Crate {
    /// Reads the crate whose source is in `folder`. Test code is skipped, because tests may import
    /// any module.
    pub(crate) fn read(folder: &Path) -> Self {
        let mut files = Self(BTreeMap::new());
        files.add_folder(folder, &[]);
        files
    }

    fn add_folder(&mut self, folder: &Path, module: &[String]) {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = match path.file_stem().unwrap().to_str().unwrap() {
                "tests" => continue,
                "lib" | "main" | "mod" => module.to_vec(),
                stem => [module, &[stem.into()]].concat(),
            };
            match fs::read_to_string(&path) {
                Ok(source) => self.add_file(name, &source),
                Err(_) => self.add_folder(&path, &name),
            }
        }
    }

    pub(crate) fn from_sources(sources: &[(&str, &str)]) -> Self {
        let mut files = Self(BTreeMap::new());
        for (name, source) in sources {
            files.add_file(name.split_terminator('/').map(Into::into).collect(), source);
        }
        files
    }

    fn add_file(&mut self, name: Name, source: &str) {
        let (tokens, mut file) = (tokens(source), File::default());
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            if let ["pub", "(", "in", ..] = rest {
                rest = &rest[3..];
                take_tree(&mut rest);
            }
            let is_use = rest[0] == "use";
            let before = &tokens[..tokens.len() - rest.len()];
            let is_export = is_use && matches!(before, [.., "pub" | ")"]);
            rest = &rest[usize::from(is_use)..];
            let list = if is_export {
                &mut file.exported
            } else {
                &mut file.used
            };
            // A single identifier is not counted as a path: it may be a variable with a module's
            // name.
            list.extend(
                take_tree(&mut rest)
                    .into_iter()
                    .filter(|path| path.len() > 1),
            );
        }
        self.0.insert(name, file);
    }

    /// Returns whether `word` is a segment of any Rust path in the files whose module path starts
    /// with `module`. An empty `module` selects all files.
    pub(crate) fn mentions(&self, module: &str, word: &str) -> bool {
        let files = (self.0.iter()).filter(|(name, _)| name.join("/").starts_with(module));
        let paths = files.flat_map(|(_, file)| file.exported.iter().chain(&file.used));
        paths.flatten().any(|other| other == word)
    }

    pub(crate) fn imports(&self) -> Imports {
        let of_file = |(name, file): (&Name, &File)| {
            let homes = file.used.iter().filter_map(|path| self.home(name, path));
            (name.clone(), homes.filter(|home| home != name).collect())
        };
        self.0.iter().map(of_file).collect()
    }

    /// Resolves `path`, as written in the file `from`, to the file that defines the item. Returns
    /// `None` if the path does not lead into this crate.
    fn home(&self, from: &Name, path: &[String]) -> Option<Name> {
        let mut module = from.clone();
        for (i, word) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(word)].concat();
            match word.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if self.0.contains_key(&child) => module = child,
                _ if i == 0 => return None,
                _ => {
                    let File { exported, used } = &self.0[&module];
                    let mut paths = exported.iter().chain(used);
                    return match paths.find(|path| path.last() == Some(word)) {
                        Some(further) if module != *from => self.home(&module, further),
                        _ => Some(module),
                    };
                }
            }
        }
        Some(module)
    }
}

/// Splits the Rust code `source` into words and punctuation, leaving out comment lines and test
/// code.
fn tokens(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let (mut tokens, mut is_for_tests) = (Vec::new(), false);
    for line in code.lines().map(str::trim) {
        // `use super::*` occurs only in inline modules, where it refers to the file itself.
        let is_skipped = is_for_tests || line.starts_with("//") || line == "use super::*;";
        is_for_tests = line == "#[cfg(test)]";
        let mut rest = if is_skipped { "" } else { line };
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
            let len = match word.unwrap_or(rest.len()) {
                0 if rest.starts_with("::") => 2,
                len => len.max(first.len_utf8()),
            };
            tokens.push(&rest[..len]);
            rest = rest[len..].trim_start();
        }
    }
    tokens
}

/// Removes one path, or one tree of paths such as `a::{b, c::d}`, from the front of `tokens`.
/// Returns each full path in it: here `a::b` and `a::c::d`.
fn take_tree(tokens: &mut &[&str]) -> Vec<Name> {
    let word = tokens.split_off_first().unwrap().to_string();
    let mut tails = Vec::new();
    match **tokens {
        ["::", "{", ..] => {
            *tokens = &tokens[2..];
            while tokens[0] != "}" {
                tails.extend(take_tree(tokens).into_iter().filter(|tail| tail != &[","]));
            }
            *tokens = &tokens[1..];
        }
        ["::", ..] => {
            *tokens = &tokens[1..];
            tails = take_tree(tokens);
        }
        _ => tails.push(Vec::new()),
    }
    let paths = tails
        .into_iter()
        .map(|tail| [vec![word.clone()], tail].concat());
    paths.collect()
}

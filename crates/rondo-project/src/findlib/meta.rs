//! Findlib's `META` files.

use std::iter::Peekable;
use std::path::{Path, PathBuf};
use std::str::Chars;

use super::{Described, Description};
use crate::Files;
use crate::files::join;

/// The predicates under which dune reads a package.
const PREDICATES: [&str; 4] = ["ppx_driver", "mt", "mt_posix", "byte"];
const MAX_DEPTH: usize = 32;

#[derive(Default)]
pub(super) struct Meta {
    /// Only those whose predicates hold.
    settings: Vec<Setting>,
    subpackages: Vec<(String, Meta)>,
}

struct Setting {
    variable: String,
    predicate_count: usize,
    is_addition: bool,
    value: String,
}

impl Meta {
    pub(super) fn parse(text: &str) -> Option<Meta> {
        Parser { rest: text.chars().peekable() }.package(0)
    }

    /// The first assignment with the most predicates, followed by every addition.
    pub(super) fn value(&self, variable: &str) -> Option<String> {
        let settings = self.settings.iter().filter(|setting| setting.variable == variable);
        let (additions, assignments): (Vec<_>, Vec<_>) =
            settings.partition(|setting| setting.is_addition);
        let assigned = assignments.into_iter().rev().max_by_key(|setting| setting.predicate_count);
        let parts: Vec<&str> =
            assigned.into_iter().chain(additions).map(|setting| &*setting.value).collect();
        (!parts.is_empty()).then(|| parts.join(" "))
    }

    fn words(&self, variable: &str) -> Vec<String> {
        let value = self.value(variable).unwrap_or_default();
        let words = value.split(|c: char| c == ',' || c.is_whitespace());
        words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
    }

    /// Adds this package and those inside it. `outer` is the folder of its parent, or of the file.
    pub(super) fn describe(
        &self,
        files: &dyn Files,
        library_folder: &Path,
        name: &str,
        outer: &Path,
        found: &mut Vec<(String, Described)>,
    ) {
        let folder = self.folder(library_folder, outer);
        let witnesses = self.words("exists_if");
        if !witnesses.is_empty() && !witnesses.iter().any(|file| files.is_file(&folder.join(file)))
        {
            return;
        }
        for (inner, meta) in &self.subpackages {
            meta.describe(files, library_folder, &format!("{name}.{inner}"), &folder, found);
        }
        let requires = self.words("requires");
        // A package without code, such as `threads` up to OCaml 4.14, is a name for its requirements.
        let archives = self.words("archive");
        let is_alias = archives.is_empty();
        let re_exports = if is_alias { requires.clone() } else { self.words("exports") };
        let ppx_runtime = self.words("ppx_runtime_deps");
        let description = Description {
            folder,
            requires,
            re_exports,
            ppx_runtime,
            archives,
            ..Description::default()
        };
        found.push((name.to_owned(), Described::Library(description)));
    }

    fn folder(&self, library_folder: &Path, outer: &Path) -> PathBuf {
        let directory = self.value("directory").unwrap_or_default();
        match directory.strip_prefix(['^', '+']) {
            Some(inside) => join(library_folder, inside.trim_start_matches('/')),
            None => join(outer, directory),
        }
    }
}

struct Parser<'a> {
    rest: Peekable<Chars<'a>>,
}

impl Parser<'_> {
    fn package(&mut self, depth: usize) -> Option<Meta> {
        let mut meta = Meta::default();
        loop {
            let is_over = if depth == 0 { self.peek().is_none() } else { self.eat(')') };
            if is_over {
                return Some(meta);
            }
            let variable = self.name()?;
            if variable == "package" && self.peek() == Some('"') && depth < MAX_DEPTH {
                let name = self.string()?;
                self.expect('(')?;
                meta.subpackages.push((name, self.package(depth + 1)?));
                continue;
            }
            let (predicate_count, holds) = self.predicates()?;
            let is_addition = self.eat('+');
            self.expect('=')?;
            let value = self.string()?;
            if holds {
                meta.settings.push(Setting { variable, predicate_count, is_addition, value });
            }
        }
    }

    /// How many predicates there are, and whether all of them hold.
    fn predicates(&mut self) -> Option<(usize, bool)> {
        let (mut count, mut holds) = (0, true);
        if self.eat('(') {
            while !self.eat(')') {
                let is_negated = self.eat('-');
                holds &= PREDICATES.contains(&self.name()?.as_str()) != is_negated;
                count += 1;
                self.eat(',');
            }
        }
        Some((count, holds))
    }

    /// The next character that is neither blank nor in a comment.
    fn peek(&mut self) -> Option<char> {
        loop {
            match *self.rest.peek()? {
                '#' => _ = self.rest.find(|&c| c == '\n'),
                c if c.is_whitespace() => _ = self.rest.next(),
                c => return Some(c),
            }
        }
    }

    fn eat(&mut self, expected: char) -> bool {
        self.peek() == Some(expected) && self.rest.next().is_some()
    }

    fn expect(&mut self, expected: char) -> Option<()> {
        self.eat(expected).then_some(())
    }

    fn name(&mut self) -> Option<String> {
        self.peek()?;
        let next = || self.rest.next_if(|&c| c.is_ascii_alphanumeric() || c == '_' || c == '.');
        Some(std::iter::from_fn(next).collect::<String>()).filter(|name| !name.is_empty())
    }

    fn string(&mut self) -> Option<String> {
        self.expect('"')?;
        let mut text = String::new();
        loop {
            match self.rest.next()? {
                '"' => return Some(text),
                '\\' => text.push(self.rest.next()?),
                c => text.push(c),
            }
        }
    }
}

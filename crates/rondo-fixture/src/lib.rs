//! Parses, resolves and checks files in memory, for the tests of single stages.
//!
//! The input is the names and texts of files; the output is each file's HIR, side tables and
//! diagnostics. There is no driver and no standard library: a test has the predefined types, and
//! declares any `external` that it needs.
//!
//! Units are checked in the order in which they are given. If one mentions itself or a later one,
//! they are all checked together, as one cycle.
//!
//! To look at types, a test asks for [a signature](Fixture::signature), stops the checker at a
//! [`probe`], or keeps it open after a [`session`].
//!
//! ```
//! let fixture = rondo_fixture::check(&[("a.ml", "let x = 1"), ("b.ml", "let y = A.z")]);
//! assert!(fixture.render(fixture.diagnostics()).starts_with("b.ml:1:"));
//! ```

mod program;
mod questions;

use std::sync::Arc;

use rondo_diagnostics::{Diagnostic, FileId, Span};
use rondo_elaborate::Options;
use rondo_names::{Name, Names, UnitId};
use rondo_resolve::hir::Hir;
use rondo_syntax::{FileKind, Source};
use rondo_typed::Typed;
use rondo_types::Frozen;

use crate::program::Prober;
pub use crate::questions::{probe, session};

/// How the files are checked.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub options: Options,
    /// Leaves out the side tables that only running needs, as `rondo check` does.
    pub only_checks: bool,
    /// Looks for every warning and alert that can be turned off.
    pub warns: bool,
}

pub struct Fixture {
    pub names: Arc<Names>,
    /// In the order given, which their ids count.
    pub files: Vec<File>,
    /// The checked group that holds each unit's module type, by the unit's number.
    pub interfaces: Vec<Arc<Frozen>>,
    pub is_cycle: bool,
    settings: Settings,
    /// The name of each unit, by its number.
    units: Vec<Name>,
}

pub struct File {
    pub id: FileId,
    pub unit: UnitId,
    pub path: String,
    pub text: String,
    pub is_interface: bool,
    pub hir: Hir,
    pub typed: Typed,
    /// Those of every stage so far.
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks files, such as `("a.ml", "let x = 1")`, as for running them.
pub fn check(files: &[(&str, &str)]) -> Fixture {
    check_with(Settings::default(), files)
}

pub fn check_with(settings: Settings, files: &[(&str, &str)]) -> Fixture {
    check_probing(settings, files, &|_, _| {})
}

fn check_probing(settings: Settings, files: &[(&str, &str)], prober: &Prober<'_>) -> Fixture {
    let (names, mut units) = (Arc::new(Names::default()), Vec::new());
    let read = |(&(path, text), id)| read(&names, &mut units, FileId(id), path, text);
    let mut files: Vec<File> = files.iter().zip(0..).map(read).collect();
    let (interfaces, is_cycle) = program::check(&names, settings, &units, &mut files, prober);
    Fixture { names, files, interfaces, is_cycle, settings, units }
}

fn read(names: &Names, units: &mut Vec<Name>, id: FileId, path: &str, text: &str) -> File {
    let name = names.intern(&unit_name(path));
    let unit = units.iter().position(|&known| known == name).unwrap_or_else(|| {
        units.push(name);
        units.len() - 1
    });
    let is_interface = path.ends_with(".mli");
    let kind = if is_interface { FileKind::Interface } else { FileKind::Implementation };
    let parse = rondo_syntax::parse(&Source::decode(text), kind);
    let (hir, mut diagnostics) = rondo_resolve::lower(names, id, &parse);
    diagnostics.extend(parse.diagnostics(id));
    let (unit, path, text) = (UnitId(unit as u32), path.to_owned(), text.to_owned());
    File { id, unit, path, text, is_interface, hir, typed: Typed::default(), diagnostics }
}

fn unit_name(path: &str) -> String {
    let (stem, _) = path.split_once('.').expect("a file's name ends in `.ml` or `.mli`");
    stem[..1].to_uppercase() + &stem[1..]
}

impl Fixture {
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.files.iter().flat_map(|file| &file.diagnostics)
    }

    /// For the test of a stage that only takes programs without errors. Panics on one.
    #[track_caller]
    pub fn without_errors(self) -> Fixture {
        let errors = self.render(self.diagnostics().filter(|it| it.is_error()));
        assert!(errors.is_empty(), "the program has errors:\n{errors}");
        self
    }

    pub fn has_interface(&self, unit: UnitId) -> bool {
        self.files.iter().any(|file| file.unit == unit && file.is_interface)
    }

    /// A line for each diagnostic, in source order, and one under it for each of its labels.
    pub fn render<'a>(&self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> String {
        let mut diagnostics: Vec<&Diagnostic> = diagnostics.into_iter().collect();
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        let mut text = String::new();
        for Diagnostic { code, span, message, labels, .. } in diagnostics {
            text += &format!("{}: {}: {message}\n", self.position(*span), code.name());
            for label in labels {
                text += &format!("  {}: {}\n", self.position(label.span), label.text);
            }
        }
        text
    }

    fn position(&self, span: Span) -> String {
        let File { path, text, .. } = &self.files[span.file.0 as usize];
        let before = &text[..span.range.start as usize];
        let column = before.chars().rev().take_while(|&it| it != '\n').count();
        format!("{path}:{}:{}", before.matches('\n').count() + 1, column + 1)
    }
}

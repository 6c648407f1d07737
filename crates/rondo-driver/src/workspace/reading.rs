//! From the text of a file to its HIR, by way of what its project does to it.

use std::sync::Arc;

use rondo_diagnostics::{Code, Diagnostic, FileId, Span};
use rondo_names::{Name, Names};
use rondo_project::{Failure, Flags, Preprocessor, Problem};
use rondo_resolve::hir::{Hir, ModuleExpr, ModuleType};
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Element, Parse, Source, SyntaxKind};

use super::File;
use crate::report::SourceFile;

#[derive(Default)]
pub(super) enum Reading {
    #[default]
    Plain,
    /// A source of a stanza.
    Compiled(Compilation),
    /// What dune would write itself. There is no such file to show.
    MadeUp,
    /// Only the places of problems lie in it.
    DuneFile,
    /// A generated source that is missing or stale. It counts as empty, with this error.
    Unbuilt(Box<Diagnostic>),
    /// A source of a stanza that this error keeps from being checked.
    Blocked(Box<Diagnostic>),
}

impl Reading {
    pub(super) fn run_time_name(&self) -> Option<Name> {
        if let Reading::Compiled(compilation) = self {
            Some(compilation.run_time_name)
        } else {
            None
        }
    }

    pub(super) fn runs_preprocessor(&self) -> bool {
        matches!(self, Reading::Compiled(compilation) if compilation.preprocessor.is_some())
    }
}

pub(super) struct Compilation {
    pub(super) stanza: Span,
    pub(super) run_time_name: Name,
    pub(super) flags: Arc<Flags>,
    pub(super) preprocessor: Option<Box<Preprocessor>>,
}

pub(super) struct Read {
    /// What the ranges of the HIR lie in.
    pub(super) text: SourceFile,
    pub(super) hir: Hir,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// This is not the text that the compiler would get. There is an error that says why, and what
    /// the checker finds in the file counts for nothing.
    pub(super) is_provisional: bool,
}

pub(super) struct Reader<'a> {
    pub(super) file: &'a File,
    pub(super) id: FileId,
    pub(super) names: &'a Names,
}

impl Reader<'_> {
    pub(super) fn read(&self, source: Source) -> Read {
        if crate::memory::cannot_read(self.id, source.text().len()) {
            return self.unread(source, vec![rondo_elaborate::lack_of_memory(self.id)]);
        }
        match &self.file.reading {
            Reading::DuneFile => self.unread(source, Vec::new()),
            Reading::Unbuilt(error) => self.unread(source, vec![(**error).clone()]),
            Reading::Blocked(error) => {
                self.provisional(&self.parse(&source), vec![(**error).clone()])
            }
            Reading::Compiled(Compilation { stanza, preprocessor: Some(preprocessor), .. }) => {
                self.preprocessed(source, preprocessor, stanza.file)
            }
            Reading::Plain | Reading::MadeUp | Reading::Compiled(_) => {
                let parse = self.parse(&source);
                let mut read = self.lower(&parse);
                read.diagnostics.extend(underived(&parse, self.id));
                read
            }
        }
    }

    /// A file of which nothing is known. With errors, whatever is looked for in it causes no more.
    pub(super) fn unread(&self, source: Source, diagnostics: Vec<Diagnostic>) -> Read {
        let mut hir = Hir::default();
        hir.root.is_broken = !diagnostics.is_empty();
        let text = SourceFile::new(self.file.path.clone(), source);
        Read { text, is_provisional: hir.root.is_broken, hir, diagnostics }
    }

    fn parse(&self, source: &Source) -> Parse {
        rondo_syntax::parse(source, self.file.kind)
    }

    fn lower(&self, parse: &Parse) -> Read {
        let opens = match &self.file.reading {
            Reading::Compiled(compilation) => &compilation.flags.opens[..],
            _ => &[],
        };
        let (mut hir, mut diagnostics) =
            rondo_resolve::lower_opening(self.names, self.id, parse, opens);
        diagnostics.extend(parse.diagnostics(self.id));
        hir.root.is_broken |= hir.root.items.len() == opens.len() && !diagnostics.is_empty();
        let text = SourceFile::new(self.file.path.clone(), parse.source().clone());
        Read { text, hir, diagnostics, is_provisional: false }
    }

    /// The text as it is written, in which any block may lack what a preprocessor would add.
    fn provisional(&self, parse: &Parse, diagnostics: Vec<Diagnostic>) -> Read {
        let Read { text, mut hir, .. } = self.lower(parse);
        hir.root.is_broken = true;
        for id in Vec::from_iter(hir.module_exprs.iter().map(|(id, _)| id)) {
            if let ModuleExpr::Structure(block) = &mut hir.module_exprs[id] {
                block.is_broken = true;
            }
        }
        for id in Vec::from_iter(hir.module_types.iter().map(|(id, _)| id)) {
            if let ModuleType::Signature(block) = &mut hir.module_types[id] {
                block.is_broken = true;
            }
        }
        Read { text, hir, diagnostics, is_provisional: true }
    }

    fn preprocessed(&self, source: Source, preprocessor: &Preprocessor, dune: FileId) -> Read {
        let written = preprocessor.takes_ocaml().then(|| self.parse(&source));
        if let Some(parse) = written.as_ref().filter(|parse| parse.has_errors()) {
            return self.provisional(parse, parse.diagnostics(self.id));
        }
        let error = match preprocessor.run(&source.encode(source.text())) {
            Ok(output) => {
                let mut read = self.lower(&self.parse(&Source::decode(output)));
                let text = read.text.source.text();
                read.diagnostics.iter_mut().for_each(|it| reword_embedded_error(it, text));
                read.text.set_written(source, self.file.kind);
                return read;
            }
            Err(Failure::Project(problem)) => problem_diagnostic(&problem, dune),
            Err(Failure::Refused(complaint)) => {
                let span = Span { file: self.id, range: complaint.range(source.text()) };
                refusal(span, &complaint.message)
            }
        };
        match written {
            Some(parse) => self.provisional(&parse, vec![error]),
            None => self.unread(source, vec![error]),
        }
    }
}

pub(super) fn problem_diagnostic(Problem { place, fault }: &Problem, file: FileId) -> Diagnostic {
    let span = Span { file, range: place.range };
    Diagnostic::new(fault.code(), span, fault.message()).help(fault.help())
}

fn refusal(span: Span, complaint: &str) -> Diagnostic {
    let (first, rest) = complaint.split_once('\n').unwrap_or((complaint, ""));
    let error =
        Diagnostic::new(Code::Preprocessor, span, format!("the preprocessor says: {first}"));
    if rest.trim().is_empty() { error } else { error.note(rest.trim()) }
}

/// A rewriter may leave its complaint in the code, as `[%ocaml.error "…"]`.
fn reword_embedded_error(diagnostic: &mut Diagnostic, text: &str) {
    let range = diagnostic.span.range;
    let node =
        text.get(range.start as usize..range.end as usize).and_then(|it| it.strip_prefix("[%"));
    let payload = node.and_then(|it| it.trim_start_matches('%').strip_prefix("ocaml.error"));
    if let Some((complaint, _)) = payload.and_then(|it| it.split_once('"')?.1.rsplit_once('"')) {
        *diagnostic = refusal(diagnostic.span, complaint);
    }
}

/// A warning for each `[@@deriving]` in a file that no rewriter has seen.
fn underived(parse: &Parse, file: FileId) -> Vec<Diagnostic> {
    if !parse.may_contain(SyntaxKind::Attribute) || !parse.source().text().contains("deriving") {
        return Vec::new();
    }
    let attributes = parse.root().descendants().filter_map(|(_, element)| match element {
        Element::Node(node) => ast::Attribute::cast(node),
        Element::Token(_) => None,
    });
    let warn = |attribute: ast::Attribute<'_>| {
        let span = Span { file, range: attribute.range() };
        Diagnostic::new(
            Code::NotDerived,
            span,
            "nothing is derived here, since no rewriter has run",
        )
        .help("name the rewriter in the file's dune stanza, with `(preprocess (pps …))`")
    };
    let derives = |attribute: &ast::Attribute<'_>| {
        let name = attribute.attribute_name();
        name.is_some_and(|name| name.node().tokens().map(|it| it.text()).eq(["deriving"]))
    };
    attributes.filter(derives).map(warn).collect()
}

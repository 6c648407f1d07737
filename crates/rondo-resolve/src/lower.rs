//! The walk from the syntax tree to the HIR. Each submodule lowers one sort of phrase.
//!
//! A function that takes an `Option` of a phrase gives a `Missing` node for `None`.

mod alerts;
mod attributes;
mod bindings;
mod built_ins;
mod class_types;
mod classes;
mod effects;
mod exprs;
mod items;
mod literals;
mod module_types;
mod modules;
mod native_calls;
mod objects;
mod operators;
mod paths;
mod pattern_variables;
mod patterns;
mod phrases;
mod scope;
mod type_decls;
mod types;

use rondo_diagnostics::{Diagnostic, FileId, Range};
use rondo_names::{Name, Names};
use rondo_syntax::{FileKind, Node, Parse, Token, identifier_name, limits};
use rustc_hash::FxHashMap;

use self::items::Place;
pub use self::phrases::RESULT;
use crate::error::{Error, Feature, NotOcaml, Problem};
use crate::hir::{Block, Hir, ObjectId};

/// Builds the HIR of a file: a structure or a signature, as [`Parse::kind`] says.
///
/// The diagnostics are in source order. They do not repeat those of [`Parse::diagnostics`].
pub fn lower(names: &Names, file: FileId, parse: &Parse) -> (Hir, Vec<Diagnostic>) {
    lower_opening(names, file, parse, &[])
}

/// Like [`lower`], with modules such as `A.B` opened first, as by OCaml's `-open`. Their items have
/// the empty range at the start of the file.
pub fn lower_opening(
    names: &Names,
    file: FileId,
    parse: &Parse,
    opens: &[String],
) -> (Hir, Vec<Diagnostic>) {
    let place = match parse.kind() {
        FileKind::Implementation => Place::Structure,
        FileKind::Interface => Place::Signature,
    };
    let (hir, root, errors) = lower_with(names, file, parse, |lowerer| {
        let opens: Vec<_> = opens.iter().map(|path| lowerer.implied_open(path)).collect();
        let mut root = lowerer.block(parse.root(), place);
        root.items.splice(..0, opens);
        root.alerts = alerts::of_unit(names, parse);
        root
    });
    (Hir { root, implied_opens: opens.len() as u32, ..hir }, errors)
}

/// Builds the HIR of one phrase of an interactive session. It sees what earlier ones have defined
/// through `opens`, each the path of a module, which are opened first.
pub fn lower_phrase(
    names: &Names,
    file: FileId,
    parse: &Parse,
    opens: &[Vec<Name>],
) -> (Hir, Vec<Diagnostic>) {
    let (hir, root, errors) = lower_with(names, file, parse, |lowerer| lowerer.phrase(opens));
    (Hir { root, implied_opens: opens.len() as u32, ..hir }, errors)
}

fn lower_with<'a>(
    names: &'a Names,
    file: FileId,
    parse: &'a Parse,
    walk: impl FnOnce(&mut Lowerer<'a>) -> Block,
) -> (Hir, Block, Vec<Diagnostic>) {
    let expected_names = parse.source().text().len() / 64;
    let mut lowerer = Lowerer {
        names,
        parse,
        hir: Hir::default(),
        errors: Vec::new(),
        interned: FxHashMap::with_capacity_and_hasher(expected_names, Default::default()),
        scope: scope::Visible::default(),
        variables: pattern_variables::Variables::default(),
        mentions: paths::Mentions::default(),
        object: None,
        hole: Range::default(),
    };
    let root = walk(&mut lowerer);
    lowerer.check_encoding();
    let Lowerer { hir, mut errors, mentions, .. } = lowerer;
    let warning_scopes = attributes::warning_scopes(parse);
    let alerts = alerts::of_declarations(names, parse);
    let mut hir = Hir { mentions: mentions.in_source_order(), warning_scopes, alerts, ..hir };
    hir.compact();
    errors.sort_by_key(|error| error.range.start);
    (hir, root, errors.iter().map(|error| error.to_diagnostic(file, names)).collect())
}

struct Lowerer<'a> {
    names: &'a Names,
    parse: &'a Parse,
    hir: Hir,
    errors: Vec<Error>,
    /// In front of `names`, which is shared between threads and so slower. The tree shares equal
    /// tokens, so a text is known by its address.
    interned: FxHashMap<(*const u8, usize), Name>,
    scope: scope::Visible,
    variables: pattern_variables::Variables,
    mentions: paths::Mentions,
    /// The innermost object around what is being lowered.
    object: Option<ObjectId>,
    /// Where absent syntax is said to be: at the end of the current item.
    hole: Range,
}

/// A name as it is written at one place.
#[derive(Clone, Copy)]
struct Ident {
    name: Name,
    range: Range,
}

impl<'a> Lowerer<'a> {
    fn report(&mut self, range: Range, problem: Problem) {
        self.errors.push(Error { range, problem });
    }

    fn warn(&mut self, range: Range, problem: NotOcaml) {
        self.report(range, Problem::NotOcaml(problem));
    }

    /// OCaml reads only UTF-8, though a string or a comment may hold any bytes.
    fn check_encoding(&mut self) {
        if self.parse.source().has_mark() {
            self.warn(Range::default(), NotOcaml::Encoding);
        } else if let Some(range) = self.parse.first_latin1_name() {
            self.warn(range, NotOcaml::Latin1Identifier);
        }
    }

    fn refuse(&mut self, range: Range, feature: Feature) {
        self.report(range, Problem::Unsupported(feature));
    }

    /// Whether a list literal is short enough to become a chain of `::`.
    fn admits_list(&mut self, list: Node<'a>) -> bool {
        let fits = list.child_nodes().count() <= limits::CHAIN as usize;
        if !fits {
            self.report(
                Range { end: list.range().start + 1, ..list.range() },
                Problem::ListTooLong,
            );
        }
        fits
    }

    fn name(&mut self, text: &'a str) -> Name {
        let intern = || self.names.intern(&identifier_name(text));
        *self.interned.entry((text.as_ptr(), text.len())).or_insert_with(intern)
    }

    fn ident(&mut self, token: Token<'a>) -> Ident {
        Ident { name: self.name(token.text()), range: token.range() }
    }

    /// The name of a binder, or `_` if it is absent.
    fn binder(&mut self, token: Option<Token<'a>>) -> Ident {
        match token {
            Some(token) => self.ident(token),
            None => Ident { name: Name::UNDERSCORE, range: self.hole },
        }
    }

    /// The name in `~name:` or `?name:`.
    fn label_name(&mut self, label: Token<'a>) -> Name {
        let text = label.text();
        self.name(&text[1..text.len() - 1])
    }
}

//! The grammar: OCaml's, and Rondo's forms for recursion, sealing and linking.
//!
//! Each function parses one phrase at the cursor. Those that return a [`SyntaxKind`] give the kind
//! of the node that they built.

mod attributes;
mod bindings;
mod classes;
mod exprs;
mod items;
mod modules;
mod names;
mod operands;
mod patterns;
mod type_decls;
mod types;

use crate::parser::Parser;
use crate::{FileKind, SyntaxKind};

pub(crate) fn source_file(p: &mut Parser, kind: FileKind) {
    match kind {
        FileKind::Implementation => items::structure(p, SyntaxKind::Eof),
        FileKind::Interface => items::signature(p, SyntaxKind::Eof),
    }
}

/// One or more of `element`, with `separator` between them.
fn separated<T>(p: &mut Parser, separator: SyntaxKind, mut element: impl FnMut(&mut Parser) -> T) {
    element(p);
    while p.eat(separator) {
        element(p);
    }
}

/// One or more of `element`, with `;` between them and perhaps before `closer`.
fn semi_list<T>(p: &mut Parser, closer: SyntaxKind, mut element: impl FnMut(&mut Parser) -> T) {
    element(p);
    while p.eat(T![";"]) && !p.at(closer) {
        element(p);
    }
}

/// The bracket at the cursor, any number of `element` separated by `;`, and `closer`.
fn bracketed_list<T>(p: &mut Parser, closer: SyntaxKind, element: impl FnMut(&mut Parser) -> T) {
    p.bracketed(closer, |p| {
        if !p.at(closer) {
            semi_list(p, closer, element);
        }
    });
}

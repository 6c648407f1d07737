//! Names and paths.

use super::exprs::is_infix_operator;
use crate::SyntaxKind::{self, *};
use crate::error::Expected;
use crate::parser::Parser;

/// Whether `( op )` starts `ahead` of the cursor.
pub(super) fn at_operator_name(p: &Parser, ahead: usize) -> bool {
    p.nth(ahead) == T!["("]
        && match p.nth(ahead + 1) {
            DotOp => true,
            T!["::"] => false,
            PrefixOp | LetOp | AndOp | HashOp | T!["!"] => p.nth(ahead + 2) == T![")"],
            kind => is_infix_operator(kind) && p.nth(ahead + 2) == T![")"],
        }
}

/// A lowercase name, or an operator in brackets.
pub(super) fn value_name(p: &mut Parser) {
    if p.at(Lident) || !at_operator_name(p, 0) {
        return p.expect(Lident);
    }
    p.node(OperatorName, |p| {
        p.bracketed(T![")"], |p| if p.eat(DotOp) { index_shape(p) } else { p.bump() });
    });
}

/// The rest of an indexing operator's name, as in `.%(;..)<-`.
fn index_shape(p: &mut Parser) {
    let Some(closer) = index_closer(p.current()) else { return p.expect(T!["("]) };
    p.bracketed(closer, |p| {
        if p.eat(T![";"]) {
            p.expect(T![".."]);
        }
    });
    p.eat(T!["<-"]);
}

pub(super) fn index_closer(opener: SyntaxKind) -> Option<SyntaxKind> {
    match opener {
        T!["("] => Some(T![")"]),
        T!["["] => Some(T!["]"]),
        T!["{"] => Some(T!["}"]),
        _ => None,
    }
}

/// How many tokens spell the `()`, `[]`, `(::)`, `true` or `false` that starts `ahead`, if one does.
pub(super) fn special_constructor(p: &Parser, ahead: usize) -> Option<usize> {
    match (p.nth(ahead), p.nth(ahead + 1)) {
        (T!["true"] | T!["false"], _) => Some(1),
        (T!["("], T![")"]) | (T!["["], T!["]"]) => Some(2),
        (T!["("], T!["::"]) if p.nth(ahead + 2) == T![")"] => Some(3),
        _ => None,
    }
}

pub(super) fn constructor_name(p: &mut Parser) {
    if !p.eat(Uident) {
        match special_constructor(p, 0) {
            Some(length) => (0..length).for_each(|_| p.bump()),
            None => _ = p.expected(Expected::Constructor),
        }
    }
}

/// `A.B.C`, stopping before a dot that no capitalised name follows.
pub(super) fn module_names(p: &mut Parser) {
    p.expect(Uident);
    while p.at(T!["."]) && p.nth(1) == Uident {
        p.bump();
        p.bump();
    }
}

/// Completes `A.B` to `A.B.(::)`, if that is what follows.
pub(super) fn qualified_cons(p: &mut Parser) -> bool {
    let found = p.at(T!["."]) && special_constructor(p, 1) == Some(3);
    if found {
        p.bump();
        constructor_name(p);
    }
    found
}

pub(super) fn module_path(p: &mut Parser) {
    p.node(Path, module_names);
}

pub(super) fn constructor_path(p: &mut Parser) {
    p.node(Path, |p| {
        if p.at(Uident) {
            module_names(p);
            qualified_cons(p);
        } else {
            constructor_name(p);
        }
    });
}

/// `A.B.x`: a field, a class, or the type that a constraint names.
pub(super) fn lowercase_path(p: &mut Parser) {
    p.node(Path, |p| {
        while p.at(Uident) && p.nth(1) == T!["."] {
            p.bump();
            p.bump();
        }
        p.expect(Lident);
    });
}

/// `A.F(B).C`, stopping before a dot that no capitalised name follows.
pub(super) fn applied_module_names(p: &mut Parser) {
    module_names(p);
    while p.at(T!["("]) {
        p.bracketed(T![")"], applied_module_path);
        if p.at(T!["."]) && p.nth(1) == Uident {
            p.bump();
            module_names(p);
        }
    }
}

pub(super) fn applied_module_path(p: &mut Parser) {
    p.node(Path, applied_module_names);
}

pub(super) fn type_path(p: &mut Parser) {
    p.node(Path, |p| {
        if p.at(Uident) {
            applied_module_names(p);
            p.expect(T!["."]);
        }
        p.expect(Lident);
    });
}

/// The name of a module type may have either case.
pub(super) fn module_type_path(p: &mut Parser) {
    p.node(Path, |p| {
        if p.eat(Lident) {
            return;
        }
        applied_module_names(p);
        if p.previous() == T![")"] || p.at(T!["."]) {
            p.expect(T!["."]);
            p.expect(Lident);
        }
    });
}

pub(super) fn any_name(p: &mut Parser) {
    if !p.eat(Lident) && !p.eat(Uident) {
        p.expected(Expected::Name);
    }
}

/// A capitalised name, or `_`.
pub(super) fn module_binder(p: &mut Parser) {
    if !p.eat(T!["_"]) {
        p.expect(Uident);
    }
}

pub(super) fn lowercase_names(p: &mut Parser) {
    p.expect(Lident);
    while p.eat(Lident) {}
}

/// `` `Name ``, as a node of the given kind.
pub(super) fn tag(p: &mut Parser, kind: SyntaxKind) -> SyntaxKind {
    p.node(kind, |p| {
        p.expect(T!["`"]);
        any_name(p);
    })
}

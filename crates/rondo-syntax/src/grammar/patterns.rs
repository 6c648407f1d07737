//! Patterns.

use super::attributes::{attributes, extension_as, keyword};
use super::{bindings, bracketed_list, names, types};
use crate::SyntaxKind::{self, *};
use crate::error::{Expected, Problem};
use crate::parser::Parser;

/// How tightly a pattern's operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Alias,
    Or,
    Tuple,
    Attribute,
    Cons,
}

pub(super) fn starts_simple(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        Lident
            | Uident
            | Int
            | Float
            | Char
            | String
            | QuotedExtension
            | T!["_"]
            | T!["("]
            | T!["["]
            | T!["[|"]
            | T!["{"]
            | T!["[%"]
            | T!["`"]
            | T!["#"]
            | T!["-"]
            | T!["+"]
            | T!["true"]
            | T!["false"]
    )
}

fn starts_pattern(kind: SyntaxKind) -> bool {
    starts_simple(kind) || matches!(kind, T!["lazy"] | T!["exception"] | T!["effect"])
}

pub(super) fn pattern(p: &mut Parser) -> SyntaxKind {
    pattern_at(p, Level::Alias)
}

/// The shape of the pattern after a `let`, which decides what may follow it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Head {
    Variable,
    Simple,
    Compound,
}

pub(super) fn binding_head(p: &mut Parser) -> Head {
    if p.at(T!["exception"]) {
        p.expected(Expected::Pattern);
    }
    match pattern(p) {
        VarPat => Head::Variable,
        AliasPat | OrPat | TuplePat | AttributedPat | ConsPat | LazyPat | EffectPat => {
            Head::Compound
        }
        ConstructorPat | TagPat if !matches!(p.last_child(), Some(Path | Tag)) => Head::Compound,
        _ => Head::Simple,
    }
}

fn pattern_at(p: &mut Parser, minimum: Level) -> SyntaxKind {
    let start = p.start();
    let mut kind = application(p);
    loop {
        kind = match p.current() {
            T!["as"] if minimum <= Level::Alias => {
                p.bump();
                variable(p);
                AliasPat
            }
            T!["|"] if minimum <= Level::Or => {
                p.bump();
                pattern_at(p, Level::Tuple);
                OrPat
            }
            T![","] if minimum <= Level::Tuple => {
                while p.eat(T![","]) {
                    pattern_at(p, Level::Attribute);
                }
                TuplePat
            }
            T!["[@"] if minimum <= Level::Attribute => {
                attributes(p);
                AttributedPat
            }
            T!["::"] => {
                p.bump();
                p.recurse(|p| pattern_at(p, Level::Cons));
                ConsPat
            }
            _ => return kind,
        };
        p.finish(start, kind);
    }
}

fn application(p: &mut Parser) -> SyntaxKind {
    match p.current() {
        T!["lazy"] => p.node(LazyPat, |p| {
            keyword(p);
            simple(p);
        }),
        T!["exception"] => p.node(ExceptionPat, |p| {
            keyword(p);
            p.recurse(application);
        }),
        T!["effect"] => p.node(EffectPat, |p| {
            p.bump();
            p.recurse(application);
            p.expect(T![","]);
            simple(p);
        }),
        _ => atom(p, true),
    }
}

/// A pattern that can be a parameter without brackets.
pub(super) fn simple(p: &mut Parser) -> SyntaxKind {
    atom(p, false)
}

pub(super) fn variable(p: &mut Parser) -> SyntaxKind {
    p.node(VarPat, names::value_name)
}

fn atom(p: &mut Parser, takes_argument: bool) -> SyntaxKind {
    match p.current() {
        Lident => variable(p),
        T!["_"] => p.node(WildcardPat, Parser::bump),
        Uident => constructor(p, takes_argument),
        T!["("] | T!["["] | T!["true"] | T!["false"]
            if names::special_constructor(p, 0).is_some() =>
        {
            constructor(p, takes_argument)
        }
        T!["`"] => p.node(TagPat, |p| {
            names::tag(p, Tag);
            if takes_argument {
                argument(p);
            }
        }),
        Int | Float | Char | String | T!["-"] | T!["+"] => p.node(LiteralPat, |p| {
            literal(p);
            if p.eat(T![".."]) {
                literal(p);
            }
        }),
        T!["("] if names::at_operator_name(p, 0) => variable(p),
        T!["("] if p.nth(1) == T!["module"] => p.node(UnpackPat, |p| {
            p.bracketed(T![")"], |p| {
                keyword(p);
                names::module_binder(p);
                types::annotation_with(p, types::bare_package);
            });
        }),
        T!["("] => p.node(ParenPat, |p| {
            p.bracketed(T![")"], |p| {
                pattern(p);
                types::annotation(p);
            });
        }),
        T!["["] => p.node(ListPat, |p| bracketed_list(p, T!["]"], pattern)),
        T!["[|"] => p.node(ArrayPat, |p| bracketed_list(p, T!["|]"], pattern)),
        T!["{"] => p.node(RecordPat, |p| p.bracketed(T!["}"], record)),
        T!["#"] => p.node(TagsOfTypePat, |p| {
            p.bump();
            names::type_path(p);
        }),
        T!["[%"] | QuotedExtension => extension_as(p, ExtensionPat),
        _ => p.expected(Expected::Pattern),
    }
}

/// `M.C`, with its argument, or `M.(p)`.
fn constructor(p: &mut Parser, takes_argument: bool) -> SyntaxKind {
    let start = p.start();
    names::constructor_path(p);
    if p.previous() == Uident && p.eat(T!["."]) {
        match p.current() {
            T!["("] if p.nth(1) != T![")"] => {
                p.node(ParenPat, |p| _ = p.bracketed(T![")"], pattern))
            }
            T!["("] | T!["["] | T!["[|"] | T!["{"] => simple(p),
            _ => p.expected(Expected::Constructor),
        };
        return p.finish(start, OpenPat);
    }
    if takes_argument && p.at(T!["("]) && p.nth(1) == T!["type"] {
        bindings::new_types(p);
        simple(p);
    } else if takes_argument {
        argument(p);
    }
    p.finish(start, ConstructorPat)
}

fn argument(p: &mut Parser) {
    if starts_pattern(p.current()) {
        p.recurse(application);
        if starts_pattern(p.current()) && !p.at(T!["exception"]) {
            p.fail(Problem::ConstructorArguments);
        }
    }
}

fn literal(p: &mut Parser) {
    p.node(Literal, |p| {
        let signed = p.eat(T!["-"]) || p.eat(T!["+"]);
        match p.current() {
            Int | Float => p.bump(),
            Char | String if !signed => p.bump(),
            _ => _ = p.expected(Expected::Literal),
        }
    });
}

fn record(p: &mut Parser) {
    loop {
        p.node(RecordPatField, |p| {
            names::lowercase_path(p);
            types::annotation(p);
            if p.eat(T!["="]) {
                pattern(p);
            }
        });
        if !p.eat(T![";"]) || p.at(T!["}"]) {
            return;
        }
        if p.eat(T!["_"]) {
            p.eat(T![";"]);
            return;
        }
    }
}

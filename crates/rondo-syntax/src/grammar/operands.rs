//! Applications, and the simple expressions that they are made of.

use super::attributes::{extension_as, keyword, keyword_suffix};
use super::exprs::{expr, sequence};
use super::{bracketed_list, classes, modules, names, semi_list, types};
use crate::SyntaxKind::{self, *};
use crate::error::{Expected, Problem};
use crate::parser::{Marker, Parser};

pub(super) fn starts_simple(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        Lident
            | Uident
            | Int
            | Float
            | Char
            | String
            | PrefixOp
            | QuotedExtension
            | T!["("]
            | T!["["]
            | T!["[|"]
            | T!["{"]
            | T!["{<"]
            | T!["[%"]
            | T!["`"]
            | T!["!"]
            | T!["true"]
            | T!["false"]
            | T!["begin"]
            | T!["new"]
            | T!["object"]
    )
}

pub(super) fn starts_argument(kind: SyntaxKind) -> bool {
    starts_simple(kind) || matches!(kind, T!["~"] | T!["?"] | Label | OptionalLabel)
}

/// A simple expression, with its arguments or with the value that `<-` assigns to it.
pub(super) fn application(p: &mut Parser, start: Marker) {
    let is_instance_variable = p.at(Lident);
    let head = simple(p);
    if p.at(T!["<-"]) {
        if matches!(head, FieldExpr | IndexExpr) || (head == ValuePath && is_instance_variable) {
            p.bump();
            expr(p);
            p.finish(start, AssignExpr);
        }
    } else if matches!(head, ConstructorPath | TagExpr) && starts_simple(p.current()) {
        simple(p);
        if starts_argument(p.current()) {
            p.fail(Problem::ConstructorArguments);
        }
        p.finish(start, ApplyExpr);
    } else if starts_argument(p.current()) {
        arguments(p);
        p.finish(start, ApplyExpr);
    }
}

pub(super) fn arguments(p: &mut Parser) {
    loop {
        match p.current() {
            T!["~"] | T!["?"] | Label | OptionalLabel => p.node(LabelledArg, labelled_argument),
            kind if starts_simple(kind) => simple(p),
            _ => return,
        };
    }
}

fn labelled_argument(p: &mut Parser) {
    let label = p.current();
    let pun = |p: &mut Parser| p.node(ValuePath, |p| p.expect(Lident));
    p.bump();
    match label {
        Label | OptionalLabel => simple(p),
        T!["~"] if p.at(T!["("]) => p.node(ParenExpr, |p| {
            p.bracketed(T![")"], |p| {
                pun(p);
                if !matches!(p.current(), T![":"] | T![":>"]) {
                    p.expect(T![":"]);
                }
                types::constraints(p);
            });
        }),
        _ => pun(p),
    };
}

/// An expression that can be an argument without brackets.
pub(super) fn simple(p: &mut Parser) -> SyntaxKind {
    let start = p.start();
    let mut kind = atom(p);
    loop {
        kind = match p.current() {
            T!["."] | DotOp => projection(p),
            T!["#"] => {
                p.bump();
                p.expect(Lident);
                SendExpr
            }
            HashOp => {
                p.bump();
                let right = p.start();
                atom(p);
                while matches!(p.current(), T!["."] | DotOp) {
                    let kind = projection(p);
                    p.finish(right, kind);
                }
                InfixExpr
            }
            _ => return kind,
        };
        p.finish(start, kind);
    }
}

/// `.field`, `.(index)`, `.%[index]` or `.M.%{index}`.
fn projection(p: &mut Parser) -> SyntaxKind {
    if p.eat(T!["."]) && names::index_closer(p.current()).is_none() {
        let mut ahead = 0;
        while p.nth(ahead) == Uident && p.nth(ahead + 1) == T!["."] {
            ahead += 2;
        }
        if p.nth(ahead) != Uident || p.nth(ahead + 1) != DotOp {
            names::lowercase_path(p);
            return FieldExpr;
        }
        names::module_path(p);
    }
    let is_custom = p.eat(DotOp);
    match names::index_closer(p.current()) {
        Some(closer) => p.node(Indices, |p| {
            p.bracketed(
                closer,
                |p| if is_custom { semi_list(p, closer, expr) } else { sequence(p) },
            );
        }),
        None => p.expected(Expected::Token(T!["("])),
    };
    IndexExpr
}

fn atom(p: &mut Parser) -> SyntaxKind {
    match p.current() {
        Lident => p.node(ValuePath, Parser::bump),
        Uident => qualified(p),
        Int | Float | Char | String => p.node(LiteralExpr, Parser::bump),
        T!["("] | T!["["] | T!["true"] | T!["false"]
            if names::special_constructor(p, 0).is_some() =>
        {
            p.node(ConstructorPath, names::constructor_name)
        }
        T!["("] if names::at_operator_name(p, 0) => p.node(ValuePath, names::value_name),
        T!["("] if p.nth(1) == T!["module"] => pack(p, false),
        T!["("] => p.node(ParenExpr, |p| {
            p.bracketed(T![")"], |p| {
                sequence(p);
                types::constraints(p);
            });
        }),
        T!["begin"] => p.node(ParenExpr, |p| {
            p.bracketed(T!["end"], |p| {
                keyword_suffix(p);
                if !p.at(T!["end"]) {
                    sequence(p);
                }
            });
        }),
        T!["["] => p.node(ListExpr, |p| bracketed_list(p, T!["]"], expr)),
        T!["[|"] => p.node(ArrayExpr, |p| bracketed_list(p, T!["|]"], expr)),
        T!["{"] => p.node(RecordExpr, |p| p.bracketed(T!["}"], record)),
        T!["{<"] => p.node(OverrideExpr, |p| bracketed_list(p, T![">}"], record_field)),
        T!["`"] => names::tag(p, TagExpr),
        T!["!"] | PrefixOp => p.node(PrefixExpr, |p| {
            p.bump();
            p.recurse(atom);
        }),
        T!["new"] => p.node(NewExpr, |p| {
            keyword(p);
            names::lowercase_path(p);
        }),
        T!["object"] => classes::object(p),
        T!["[%"] | QuotedExtension => extension_as(p, ExtensionExpr),
        _ => p.expected(Expected::Expression),
    }
}

/// What starts with a capitalised name: `M.x`, `M.C` or `M.(e)`.
fn qualified(p: &mut Parser) -> SyntaxKind {
    let start = p.start();
    names::module_names(p);
    if !p.at(T!["."]) || names::qualified_cons(p) {
        return p.finish(start, ConstructorPath);
    }
    let opens = matches!(p.nth(1), T!["("] | T!["["] | T!["[|"] | T!["{"] | T!["{<"]);
    if opens && !names::at_operator_name(p, 1) {
        p.finish(start, Path);
        p.bump();
        opened(p);
        return p.finish(start, OpenExpr);
    }
    p.bump();
    names::value_name(p);
    p.finish(start, ValuePath)
}

/// The brackets after `M.`, in which an expression takes no annotation and a package needs one.
fn opened(p: &mut Parser) {
    match (p.current(), p.nth(1)) {
        (T!["("], T!["module"]) => pack(p, true),
        (T!["("], next) if next != T![")"] => p.node(ParenExpr, |p| p.bracketed(T![")"], sequence)),
        _ => atom(p),
    };
}

fn pack(p: &mut Parser, needs_type: bool) -> SyntaxKind {
    p.node(PackExpr, |p| {
        p.bracketed(T![")"], |p| {
            keyword(p);
            modules::module_expr(p);
            if needs_type && !p.at(T![":"]) {
                p.expect(T![":"]);
            }
            types::annotation_with(p, types::bare_package);
        });
    })
}

fn record(p: &mut Parser) {
    let mut ahead = 0;
    while p.nth(ahead) == Uident && p.nth(ahead + 1) == T!["."] {
        ahead += 2;
    }
    let at_field = p.nth(ahead) == Lident
        && !matches!(p.nth(ahead + 1), T!["with"] | T!["."] | DotOp | T!["#"] | HashOp);
    if !at_field && starts_simple(p.current()) {
        simple(p);
        p.expect(T!["with"]);
    }
    semi_list(p, T!["}"], record_field);
}

fn record_field(p: &mut Parser) {
    p.node(RecordExprField, |p| {
        names::lowercase_path(p);
        types::constraints(p);
        if p.eat(T!["="]) {
            expr(p);
        }
    });
}

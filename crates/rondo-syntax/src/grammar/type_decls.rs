//! Declarations of types, constructors and fields.

use super::attributes::{attributes, keyword};
use super::items::{self, Place};
use super::{names, separated, types};
use crate::SyntaxKind::*;
use crate::parser::{Marker, Parser};

pub(super) fn type_item(p: &mut Parser, start: Marker, place: Place) {
    keyword(p);
    let is_nonrec = p.eat(T!["nonrec"]);
    let first = p.start();
    type_params(p);
    let is_extension =
        if p.at(Uident) { matches!(p.nth(1), T!["."] | T!["("]) } else { p.nth(1) == T!["+="] };
    if is_extension && !is_nonrec {
        extension(p, place);
        return items::finish(p, start, TypeExtensionItem);
    }
    let substitutes = place == Place::Signature && !is_nonrec && p.nth(1) == T![":="];
    definition(p, substitutes);
    items::finish(p, first, TypeDecl);
    items::more_members(p, TypeDecl, |p| {
        type_params(p);
        definition(p, substitutes);
    });
    p.finish(start, TypeItem);
}

fn extension(p: &mut Parser, place: Place) {
    names::type_path(p);
    p.expect(T!["+="]);
    p.eat(T!["private"]);
    p.eat(T!["|"]);
    separated(p, T!["|"], |p| constructor_decl(p, place == Place::Structure));
}

pub(super) fn type_params(p: &mut Parser) {
    match p.current() {
        T!["("] => p.bracketed(T![")"], |p| separated(p, T![","], type_param)),
        T!["'"] | T!["_"] | T!["+"] | T!["-"] | T!["!"] | AdditiveOp | PrefixOp => type_param(p),
        _ => {}
    }
}

pub(super) fn type_param(p: &mut Parser) {
    p.node(TypeParam, |p| {
        if ["+!", "-!", "!+", "!-"].iter().any(|marks| p.at_text(marks)) {
            p.bump();
        } else {
            let injective = p.eat(T!["!"]);
            _ = p.eat(T!["+"]) || p.eat(T!["-"]);
            _ = injective || p.eat(T!["!"]);
        }
        if p.at(T!["_"]) { _ = p.node(WildcardType, Parser::bump) } else { types::variable(p) }
    });
}

/// A declaration from its name on. One that `substitutes` is written with `:=`.
fn definition(p: &mut Parser, substitutes: bool) {
    p.expect(Lident);
    if substitutes {
        p.expect(T![":="]);
    }
    if substitutes || p.eat(T!["="]) {
        let is_private = p.eat(T!["private"]);
        if at_representation(p) {
            representation(p);
        } else {
            types::ty(p);
            if !is_private && p.eat(T!["="]) {
                p.eat(T!["private"]);
                representation(p);
            }
        }
    }
    constraints(p);
}

pub(super) fn constraints(p: &mut Parser) {
    while p.at(T!["constraint"]) {
        p.node(TypeConstraint, |p| {
            p.bump();
            types::ty(p);
            p.expect(T!["="]);
            types::ty(p);
        });
    }
}

fn at_representation(p: &Parser) -> bool {
    match p.current() {
        T!["|"] | T!["{"] | T![".."] => true,
        Uident => !matches!(p.nth(1), T!["."] | T!["("]),
        _ => names::special_constructor(p, 0).is_some(),
    }
}

fn representation(p: &mut Parser) {
    if p.at(T!["{"]) {
        record(p);
    } else if !p.eat(T![".."]) {
        p.node(VariantDecl, |p| {
            let is_empty = p.eat(T!["|"])
                && !matches!(p.current(), Uident | Lident)
                && names::special_constructor(p, 0).is_none();
            if !is_empty {
                separated(p, T!["|"], |p| constructor_decl(p, false));
            }
        });
    }
}

/// A constructor; if it `may_rebind`, also `C = M.D`.
pub(super) fn constructor_decl(p: &mut Parser, may_rebind: bool) {
    p.node(ConstructorDecl, |p| {
        p.node(Path, names::constructor_name);
        if p.eat(T!["of"]) {
            arguments(p);
        } else if p.eat(T![":"]) {
            generalised(p);
        } else if may_rebind && p.eat(T!["="]) {
            names::constructor_path(p);
        }
        attributes(p);
    });
}

fn arguments(p: &mut Parser) {
    if p.at(T!["{"]) { record(p) } else { separated(p, T!["*"], types::atomic) }
}

/// What follows the colon in `C : 'a. a * b -> t` or `C : t`.
fn generalised(p: &mut Parser) {
    types::type_vars(p);
    if p.at(T!["{"]) {
        record(p);
    } else {
        let first = p.start();
        types::atomic(p);
        if p.eat(T!["*"]) {
            separated(p, T!["*"], types::atomic);
        } else if !p.at(T!["->"]) {
            p.finish(first, ConstructorResult);
            return;
        }
    }
    p.expect(T!["->"]);
    p.node(ConstructorResult, types::atomic);
}

fn record(p: &mut Parser) {
    p.node(RecordDecl, |p| {
        p.bracketed(T!["}"], |p| {
            field(p);
            while p.eat(T![";"]) {
                attributes(p);
                if p.at(T!["}"]) {
                    break;
                }
                field(p);
            }
        });
    });
}

fn field(p: &mut Parser) {
    p.node(FieldDecl, |p| {
        p.eat(T!["mutable"]);
        p.expect(Lident);
        p.expect(T![":"]);
        types::poly_type(p, types::unattributed);
        attributes(p);
    });
}

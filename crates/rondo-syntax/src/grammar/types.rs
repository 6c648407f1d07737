//! Type expressions.

use super::attributes::{attributes, extension_as, keyword};
use super::{modules, names, separated};
use crate::SyntaxKind::{self, *};
use crate::error::Expected;
use crate::parser::{Marker, Parser};

/// `: type`, if there is a colon.
#[inline]
pub(super) fn annotation(p: &mut Parser) {
    annotation_with(p, ty);
}

#[inline]
pub(super) fn annotation_with(p: &mut Parser, rule: fn(&mut Parser)) {
    introduced(p, T![":"], Annotation, rule);
}

#[inline]
pub(super) fn coercion(p: &mut Parser) {
    coercion_with(p, ty);
}

#[inline]
pub(super) fn coercion_with(p: &mut Parser, rule: fn(&mut Parser)) {
    introduced(p, T![":>"], Coercion, rule);
}

#[inline]
fn introduced(p: &mut Parser, token: SyntaxKind, kind: SyntaxKind, rule: fn(&mut Parser)) {
    if p.at(token) {
        p.node(kind, |p| {
            p.bump();
            rule(p);
        });
    }
}

/// `: t`, `:> u`, both or neither.
#[inline]
pub(super) fn constraints(p: &mut Parser) {
    annotation(p);
    coercion(p);
}

/// The annotation of a variable or a method, which may be `: 'a. t` or `: type a. t`.
pub(super) fn binding_annotation(p: &mut Parser) {
    annotation_with(p, |p| {
        if !p.at(T!["type"]) {
            return poly_type(p, ty);
        }
        p.node(LocallyAbstractType, |p| {
            p.bump();
            names::lowercase_names(p);
            p.expect(T!["."]);
            ty(p);
        });
    });
}

pub(super) fn poly_type(p: &mut Parser, body: fn(&mut Parser)) {
    let start = p.start();
    let is_poly = type_vars(p);
    body(p);
    if is_poly {
        p.finish(start, PolyType);
    }
}

/// `'a 'b.`, if that is what follows.
pub(super) fn type_vars(p: &mut Parser) -> bool {
    let count = (0..).take_while(|index| p.nth(2 * index) == T!["'"]).count();
    let found = count > 0 && p.nth(2 * count) == T!["."];
    if found {
        p.node(TypeVars, |p| {
            (0..count).for_each(|_| variable(p));
            p.bump();
        });
    }
    found
}

pub(super) fn variable(p: &mut Parser) {
    if !p.at(T!["'"]) {
        p.expected(Expected::TypeVariable);
        return;
    }
    p.node(VarType, |p| {
        p.bump();
        names::any_name(p);
    });
}

pub(super) fn ty(p: &mut Parser) {
    let start = p.start();
    unattributed(p);
    if p.at(T!["[@"]) {
        attributes(p);
        p.finish(start, AttributedType);
    }
}

/// A type that leaves any attribute after it to the enclosing declaration.
pub(super) fn unattributed(p: &mut Parser) {
    let start = p.start();
    arrow(p);
    while p.eat(T!["as"]) {
        variable(p);
        p.finish(start, AliasType);
    }
}

fn arrow(p: &mut Parser) {
    let start = p.start();
    let labelled = label(p);
    tuple(p);
    if labelled || p.at(T!["->"]) {
        p.expect(T!["->"]);
        p.recurse(arrow);
        p.finish(start, ArrowType);
    }
}

/// The label of a parameter, if there is one.
pub(super) fn label(p: &mut Parser) -> bool {
    if p.eat(T!["?"]) || (p.at(Lident) && p.nth(1) == T![":"]) {
        p.expect(Lident);
        p.expect(T![":"]);
        return true;
    }
    p.eat(OptionalLabel)
}

pub(super) fn tuple(p: &mut Parser) {
    let start = p.start();
    atomic(p);
    if p.eat(T!["*"]) {
        separated(p, T!["*"], atomic);
        p.finish(start, TupleType);
    }
}

/// A type with no operator outside brackets: an atom, and the constructors applied to it.
pub(super) fn atomic(p: &mut Parser) {
    let start = p.start();
    match p.current() {
        Lident | T!["#"] => {}
        Uident => qualified(p, start),
        T!["'"] => variable(p),
        T!["_"] => _ = p.node(WildcardType, Parser::bump),
        T!["<"] => _ = p.node(ObjectType, |p| p.bracketed(T![">"], methods)),
        T!["[%"] | QuotedExtension => _ = extension_as(p, ExtensionType),
        _ => delimited(p),
    }
    while matches!(p.current(), Lident | Uident | T!["#"]) {
        constructor(p, start);
    }
}

fn constructor(p: &mut Parser, start: Marker) {
    let kind = if p.eat(T!["#"]) { ClassPathType } else { PathType };
    names::type_path(p);
    p.finish(start, kind);
}

/// `M.t` or `M.(t)`.
fn qualified(p: &mut Parser, start: Marker) {
    names::applied_module_names(p);
    if p.at(T!["."]) && matches!(p.nth(1), T!["("] | T!["["] | T!["[>"] | T!["[<"]) {
        p.finish(start, Path);
        p.bump();
        if p.at(T!["("]) && p.nth(1) != T!["module"] {
            p.node(ParenType, |p| p.bracketed(T![")"], ty));
        } else {
            delimited(p);
        }
        p.finish(start, OpenType);
    } else {
        p.expect(T!["."]);
        p.expect(Lident);
        p.finish(start, Path);
        p.finish(start, PathType);
    }
}

fn delimited(p: &mut Parser) {
    let start = p.start();
    match p.current() {
        T!["("] if p.nth(1) == T!["module"] => {
            p.bracketed(T![")"], |p| {
                keyword(p);
                modules::module_type(p);
            });
            p.finish(start, PackageType);
        }
        T!["("] => {
            let mut count = 0;
            p.bracketed(T![")"], |p| {
                separated(p, T![","], |p| {
                    count += 1;
                    ty(p);
                });
            });
            if count > 1 { constructor(p, start) } else { _ = p.finish(start, ParenType) }
        }
        opener @ (T!["["] | T!["[>"] | T!["[<"]) => {
            p.bracketed(T!["]"], |p| row(p, opener));
            p.finish(start, VariantType);
        }
        _ => _ = p.expected(Expected::Type),
    }
}

/// The `S with type t = u` of `(module M : S with type t = u)`.
pub(super) fn bare_package(p: &mut Parser) {
    p.node(PackageType, modules::module_type);
}

fn row(p: &mut Parser, opener: SyntaxKind) {
    if opener == T!["[>"] && p.at(T!["]"]) {
        return;
    }
    // `[ t ]` is no type: a row that only inherits needs a bar.
    if !p.eat(T!["|"]) && opener == T!["["] && !p.at(T!["`"]) {
        ty(p);
        p.expect(T!["|"]);
    }
    separated(p, T!["|"], |p| if p.at(T!["`"]) { _ = p.node(TagField, tag_field) } else { ty(p) });
    if opener == T!["[<"] && p.eat(T![">"]) {
        names::tag(p, Tag);
        while p.at(T!["`"]) {
            names::tag(p, Tag);
        }
    }
}

fn tag_field(p: &mut Parser) {
    names::tag(p, Tag);
    if p.eat(T!["of"]) {
        if p.at(T!["&"]) {
            p.node(ConstantMark, Parser::bump);
        }
        separated(p, T!["&"], unattributed);
    }
    attributes(p);
}

fn methods(p: &mut Parser) {
    while !p.at(T![">"]) && !p.eat(T![".."]) {
        if p.at(Lident) && p.nth(1) == T![":"] {
            p.node(MethodType, |p| {
                label(p);
                poly_type(p, unattributed);
                attributes(p);
            });
        } else {
            atomic(p);
        }
        if !p.eat(T![";"]) {
            return;
        }
        attributes(p);
    }
}

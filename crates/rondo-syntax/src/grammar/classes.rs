//! Classes and objects, which are parsed only so that they can be refused by name.

use super::attributes::{self, attributes, item_attributes, keyword, keyword_suffix};
use super::items::{self, Place};
use super::{bindings, exprs, names, operands, patterns, separated, type_decls, types};
use crate::SyntaxKind::{self, *};
use crate::error::Expected;
use crate::parser::{Marker, Parser};

pub(super) fn class_item(p: &mut Parser, start: Marker, place: Place) {
    let is_type = p.nth(1) == T!["type"];
    if is_type {
        p.bump();
    }
    keyword(p);
    let member = |p: &mut Parser| {
        p.eat(T!["virtual"]);
        if p.at(T!["["]) {
            p.bracketed(T!["]"], |p| separated(p, T![","], type_decls::type_param));
        }
        p.expect(Lident);
        if is_type || place == Place::Signature {
            p.expect(if is_type { T!["="] } else { T![":"] });
            return class_type(p);
        }
        optional_params(p);
        if p.eat(T![":"]) {
            class_type(p);
        }
        p.expect(T!["="]);
        class_expr(p);
    };
    let first = p.start();
    member(p);
    items::finish(p, first, ClassBinding);
    items::more_members(p, ClassBinding, member);
    p.finish(start, ClassItem);
}

fn optional_params(p: &mut Parser) -> bool {
    let found = bindings::starts_param(p.current());
    if found {
        bindings::params(p);
    }
    found
}

fn class_expr(p: &mut Parser) {
    p.node(ClassExpr, |p| {
        p.recurse(|p| match p.current() {
            T!["fun"] => {
                keyword(p);
                bindings::params(p);
                p.expect(T!["->"]);
                class_expr(p);
            }
            T!["let"] => {
                if p.nth(1) == T!["open"] {
                    local_open(p)
                } else {
                    bindings::local_bindings(p)
                }
                p.expect(T!["in"]);
                class_expr(p);
            }
            T!["[%"] | QuotedExtension => attributes::extension(p),
            _ => {
                simple_class_expr(p);
                operands::arguments(p);
            }
        });
        attributes(p);
    });
}

fn simple_class_expr(p: &mut Parser) {
    match p.current() {
        T!["object"] => _ = object(p),
        T!["("] => p.bracketed(T![")"], |p| {
            class_expr(p);
            if p.eat(T![":"]) {
                class_type(p);
            }
        }),
        T!["["] | Lident | Uident => applied_class(p),
        _ => _ = p.expected(Expected::Class),
    }
}

fn applied_class(p: &mut Parser) {
    if p.at(T!["["]) {
        p.bracketed(T!["]"], |p| separated(p, T![","], types::ty));
    }
    names::type_path(p);
}

fn local_open(p: &mut Parser) {
    p.bump();
    p.bump();
    p.eat(T!["!"]);
    attributes(p);
    names::module_path(p);
}

fn class_type(p: &mut Parser) {
    p.node(ClassType, |p| {
        p.recurse(|p| match p.current() {
            T!["object"] => p.bracketed(T!["end"], |p| body(p, Place::Signature)),
            T!["let"] if p.nth(1) == T!["open"] => {
                local_open(p);
                p.expect(T!["in"]);
                class_type(p);
            }
            T!["["] if !at_row(p) => applied_class(p),
            // A class's name reads as a type, and only an arrow after it makes it a parameter.
            _ => {
                let labelled = types::label(p);
                types::tuple(p);
                if labelled || p.at(T!["->"]) {
                    p.expect(T!["->"]);
                    class_type(p);
                }
            }
        });
        attributes(p);
    });
}

/// Whether the `[` at the cursor opens a variant type, and not the arguments of a class.
fn at_row(p: &Parser) -> bool {
    let mut depth = 0_u32;
    for ahead in 1.. {
        match p.nth(ahead) {
            T!["`"] | T!["|"] if depth == 0 => return true,
            T!["["]
            | T!["[>"]
            | T!["[<"]
            | T!["[|"]
            | T!["[%"]
            | T!["[%%"]
            | T!["[@"]
            | T!["[@@"]
            | T!["[@@@"] => depth += 1,
            T!["]"] | T!["|]"] if depth > 0 => depth -= 1,
            // A search that passed `class` could cover the same tokens again and again.
            T!["]"] | T!["class"] | T!["inherit"] | Eof => break,
            _ => {}
        }
    }
    false
}

pub(super) fn object(p: &mut Parser) -> SyntaxKind {
    p.node(ObjectExpr, |p| p.bracketed(T!["end"], |p| body(p, Place::Structure)))
}

fn body(p: &mut Parser, place: Place) {
    keyword_suffix(p);
    if p.at(T!["("]) {
        p.bracketed(T![")"], |p| match place {
            Place::Signature => types::ty(p),
            Place::Structure => {
                patterns::pattern(p);
                types::annotation(p);
            }
        });
    }
    loop {
        match p.current() {
            T!["[@@@"] => attributes::attribute(p),
            T!["[%%"] | QuotedItemExtension => attributes::extension(p),
            T!["inherit"] | T!["val"] | T!["method"] | T!["constraint"] | T!["initializer"] => {
                p.node(ClassField, |p| field(p, place));
            }
            _ => return,
        }
        item_attributes(p);
    }
}

fn field(p: &mut Parser, place: Place) {
    let keyword = p.current();
    p.bump();
    _ = place == Place::Structure && keyword != T!["initializer"] && p.eat(T!["!"]);
    attributes(p);
    match keyword {
        T!["inherit"] if place == Place::Signature => class_type(p),
        T!["inherit"] => {
            class_expr(p);
            if p.eat(T!["as"]) {
                p.expect(Lident);
            }
        }
        T!["constraint"] => {
            types::ty(p);
            p.expect(T!["="]);
            types::ty(p);
        }
        T!["initializer"] => exprs::sequence(p),
        _ => member(p, place, keyword == T!["method"]),
    }
}

/// An instance variable or a method, after its keyword.
fn member(p: &mut Parser, place: Place, is_method: bool) {
    let virtual_first = p.eat(T!["virtual"]);
    p.eat(if is_method { T!["private"] } else { T!["mutable"] });
    let is_virtual = virtual_first || p.eat(T!["virtual"]);
    p.expect(Lident);
    if is_virtual || place == Place::Signature {
        p.expect(T![":"]);
        return types::poly_type(p, types::ty);
    }
    if is_method && !optional_params(p) {
        types::binding_annotation(p);
    } else {
        types::constraints(p);
    }
    p.expect(T!["="]);
    exprs::sequence(p);
}

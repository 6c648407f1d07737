//! Classes, class types and objects.

use super::attributes::{self, attributes, extension_as, item_attributes, keyword, keyword_suffix};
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
    let start = p.start();
    p.recurse(|p| match p.current() {
        T!["fun"] => {
            keyword(p);
            bindings::params(p);
            p.expect(T!["->"]);
            class_expr(p);
            p.finish(start, FunClass);
        }
        T!["let"] => {
            let is_open = p.nth(1) == T!["open"];
            if is_open {
                local_open(p)
            } else {
                bindings::local_bindings(p)
            }
            p.expect(T!["in"]);
            class_expr(p);
            p.finish(start, if is_open { OpenClass } else { LetClass });
        }
        T!["[%"] | QuotedExtension => _ = extension_as(p, ExtensionClass),
        _ => {
            simple_class_expr(p);
            if operands::starts_argument(p.current()) {
                operands::arguments(p);
                p.finish(start, ApplyClass);
            }
        }
    });
    attributes(p);
}

fn simple_class_expr(p: &mut Parser) {
    match p.current() {
        T!["object"] => object(p),
        T!["("] => p.node(ParenClass, |p| {
            p.bracketed(T![")"], |p| {
                class_expr(p);
                if p.eat(T![":"]) {
                    class_type(p);
                }
            })
        }),
        T!["["] | Lident | Uident => p.node(NamedClass, applied_class),
        _ => p.expected(Expected::Class),
    };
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
    p.recurse(|p| match p.current() {
        T!["object"] => {
            p.node(ObjectClassType, |p| p.bracketed(T!["end"], |p| body(p, Place::Signature)))
        }
        T!["let"] if p.nth(1) == T!["open"] => p.node(OpenClassType, |p| {
            local_open(p);
            p.expect(T!["in"]);
            class_type(p);
        }),
        T!["[%"] | QuotedExtension => extension_as(p, ExtensionClassType),
        T!["["] if !at_row(p) => p.node(NamedClassType, applied_class),
        Lident | Uident if at_class_name(p) => p.node(NamedClassType, applied_class),
        _ => p.node(ArrowClassType, |p| {
            types::label(p);
            types::tuple(p);
            if p.eat(T!["->"]) { class_type(p) } else { p.expect(T!["->"]) }
        }),
    });
    attributes(p);
}

/// Whether the path at the cursor names a class type, and does not start the type of a parameter.
fn at_class_name(p: &Parser) -> bool {
    let is_qualifier =
        |&ahead: &usize| matches!(p.nth(ahead), Uident | T!["."] | T!["("] | T![")"]);
    let name = (0..).take_while(is_qualifier).count();
    p.nth(name) == Lident
        && (name == 0 || p.nth(name - 1) == T!["."])
        && !matches!(p.nth(name + 1), T!["->"] | T!["*"] | T![":"] | T!["#"] | Lident | Uident)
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
            T!["[%%"] | QuotedItemExtension => _ = extension_as(p, ExtensionField),
            T!["inherit"] => _ = p.node(InheritField, |p| field(p, place)),
            T!["val"] => _ = p.node(VariableField, |p| field(p, place)),
            T!["method"] => _ = p.node(MethodField, |p| field(p, place)),
            T!["constraint"] => _ = p.node(ConstraintField, |p| field(p, place)),
            T!["initializer"] if place == Place::Structure => {
                _ = p.node(InitializerField, |p| field(p, place))
            }
            _ => return,
        }
        item_attributes(p);
    }
}

fn field(p: &mut Parser, place: Place) {
    let keyword = p.current();
    p.bump();
    _ = place == Place::Structure
        && !matches!(keyword, T!["initializer"] | T!["constraint"])
        && p.eat(T!["!"]);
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
        if !p.at(T![":"]) {
            return p.expect(T![":"]);
        } else if is_method {
            return types::annotation_with(p, |p| types::poly_type(p, types::ty));
        }
        return types::annotation(p);
    }
    if is_method && !optional_params(p) {
        types::binding_annotation(p);
    } else {
        types::constraints(p);
    }
    p.expect(T!["="]);
    exprs::sequence(p);
}

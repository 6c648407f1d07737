//! The items of structures and signatures.

use super::attributes::{self, item_attributes, keyword, keyword_suffix};
use super::{bindings, classes, exprs, modules, names, patterns, type_decls, types};
use crate::SyntaxKind::{self, *};
use crate::error::{Expected, Problem};
use crate::parser::{Marker, Parser};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Structure,
    Signature,
}

pub(super) fn structure(p: &mut Parser, closer: SyntaxKind) {
    items(p, Place::Structure, closer);
}

pub(super) fn signature(p: &mut Parser, closer: SyntaxKind) {
    items(p, Place::Signature, closer);
}

fn items(p: &mut Parser, place: Place, closer: SyntaxKind) {
    // An expression may stand as an item only at the start, or after `;;`.
    let mut after_separator = true;
    while !p.at(closer) && !p.at(Eof) {
        if p.eat(T![";;"]) {
            after_separator = true;
        } else {
            p.in_item(closer, |p| item(p, place, after_separator && place == Place::Structure));
            after_separator = false;
        }
    }
}

fn item(p: &mut Parser, place: Place, allows_expr: bool) {
    let start = p.start();
    let kind = match p.current() {
        T!["let"] if place == Place::Signature => fail(p, Problem::OnlyInStructure),
        T!["let"] if !matches!(p.nth(1), T!["open"] | T!["module"] | T!["exception"]) => {
            return let_item(p, start, allows_expr);
        }
        T!["let"] if !allows_expr => {
            p.reject_let_in();
            Error
        }
        T!["type"] => return type_decls::type_item(p, start, place),
        T!["module"] if p.nth(1) == T!["type"] => module_type_item(p, place),
        T!["module"] => return module_item(p, start, place),
        T!["class"] => return classes::class_item(p, start, place),
        T!["val"] | T!["external"] => val_item(p),
        T!["exception"] => {
            keyword(p);
            type_decls::constructor_decl(p, place == Place::Structure);
            ExceptionItem
        }
        T!["open"] => open_item(p, place),
        T!["include"] => {
            keyword(p);
            match place {
                Place::Structure => modules::module_expr(p),
                Place::Signature => modules::module_type(p),
            }
            IncludeItem
        }
        T!["[%%"] | QuotedItemExtension => {
            attributes::extension(p);
            ExtensionItem
        }
        T!["[@@@"] => {
            attributes::attribute(p);
            AttributeItem
        }
        kind if allows_expr && exprs::starts_expr(kind) => {
            exprs::sequence(p);
            ExprItem
        }
        _ => fail(p, Problem::Unexpected),
    };
    finish(p, start, kind);
}

fn fail(p: &mut Parser, problem: Problem) -> SyntaxKind {
    p.fail(problem);
    Error
}

/// Ends an item or a member of one: its attributes, recovery if it is broken, and its node.
pub(super) fn finish(p: &mut Parser, start: Marker, kind: SyntaxKind) {
    item_attributes(p);
    p.end_item();
    p.finish(start, kind);
}

/// The members after the first of an item, each after an `and`.
pub(super) fn more_members(p: &mut Parser, kind: SyntaxKind, mut member: impl FnMut(&mut Parser)) {
    while p.eat(T!["and"]) {
        attributes::attributes(p);
        let start = p.start();
        member(p);
        finish(p, start, kind);
    }
}

/// A definition, or a `let … in` expression: only the token after the bindings tells which.
fn let_item(p: &mut Parser, start: Marker, allows_expr: bool) {
    let allows_puns = bindings::let_keywords(p);
    loop {
        let binding = p.start();
        bindings::binding_contents(p, allows_puns);
        if p.at(T!["in"]) && allows_expr {
            p.finish(binding, LetBinding);
            exprs::let_body(p);
            p.finish(start, LetExpr);
            exprs::sequence_after_operand(p, start);
            return finish(p, start, ExprItem);
        }
        if p.at(T!["in"]) {
            p.reject_let_in();
        }
        finish(p, binding, LetBinding);
        if !p.eat(T!["and"]) {
            p.finish(start, LetItem);
            return;
        }
        attributes::attributes(p);
    }
}

fn val_item(p: &mut Parser) -> SyntaxKind {
    let is_external = p.at(T!["external"]);
    keyword(p);
    patterns::variable(p);
    p.expect(T![":"]);
    types::poly_type(p, types::ty);
    if is_external {
        p.expect(T!["="]);
        if !p.at(String) {
            p.expected(Expected::PrimitiveName);
        }
        while p.at(String) {
            p.node(Literal, Parser::bump);
        }
    }
    ValItem
}

fn module_item(p: &mut Parser, start: Marker, place: Place) {
    keyword(p);
    let is_recursive = p.eat(T!["rec"]);
    let member = |p: &mut Parser| match place {
        Place::Structure => modules::module_definition(p),
        Place::Signature => modules::module_declaration(p, is_recursive),
    };
    let first = p.start();
    member(p);
    finish(p, first, ModuleBinding);
    if is_recursive {
        more_members(p, ModuleBinding, member);
    }
    p.finish(start, ModuleItem);
}

fn module_type_item(p: &mut Parser, place: Place) -> SyntaxKind {
    p.bump();
    keyword(p);
    names::any_name(p);
    if p.eat(T!["="]) || (place == Place::Signature && p.eat(T![":="])) {
        modules::module_type(p);
    }
    ModuleTypeItem
}

fn open_item(p: &mut Parser, place: Place) -> SyntaxKind {
    p.bump();
    p.eat(T!["!"]);
    keyword_suffix(p);
    match place {
        Place::Structure => modules::module_expr(p),
        Place::Signature => _ = p.node(PathModule, names::applied_module_path),
    }
    OpenItem
}

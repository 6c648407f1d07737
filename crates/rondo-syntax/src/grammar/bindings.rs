//! The bindings of a `let`, and the parameters of functions.

use super::attributes::{attributes, item_attributes, keyword};
use super::patterns::Head;
use super::{exprs, names, patterns, types};
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

/// `let` and `rec`. Returns whether `let x in` may stand for `let x = x in`, as after `let%name`.
pub(super) fn let_keywords(p: &mut Parser) -> bool {
    let allows_puns = p.nth(1) == T!["%"];
    keyword(p);
    p.eat(T!["rec"]);
    allows_puns
}

/// From `let` to just before `in`.
pub(super) fn local_bindings(p: &mut Parser) {
    let allows_puns = let_keywords(p);
    loop {
        p.node(LetBinding, |p| binding_contents(p, allows_puns));
        if !p.eat(T!["and"]) {
            return;
        }
        attributes(p);
    }
}

/// What follows `let*` or `and*`, where a type cannot be polymorphic.
pub(super) fn operand_binding(p: &mut Parser) {
    let head = patterns::binding_head(p);
    let is_variable = head == Head::Variable;
    if is_variable && starts_param(p.current()) {
        params(p);
        types::constraints(p);
    } else if is_variable && !matches!(p.current(), T![":"] | T!["="]) {
        return;
    } else if head != Head::Compound {
        types::annotation(p);
    }
    p.expect(T!["="]);
    exprs::sequence(p);
}

pub(super) fn binding_contents(p: &mut Parser, allows_puns: bool) {
    let head = patterns::binding_head(p);
    let is_variable = head == Head::Variable;
    if is_variable && starts_param(p.current()) {
        params(p);
        types::constraints(p);
    } else if is_variable && p.at(T![":"]) {
        types::binding_annotation(p);
        if !matches!(p.last_child(), Some(PolyType | LocallyAbstractType)) {
            types::coercion(p);
        }
    } else if is_variable && p.at(T![":>"]) {
        types::coercion(p);
    } else if is_variable && allows_puns && !p.at(T!["="]) {
        return item_attributes(p);
    } else if head == Head::Simple {
        types::annotation(p);
    }
    p.expect(T!["="]);
    exprs::sequence(p);
    item_attributes(p);
}

pub(super) fn starts_param(kind: SyntaxKind) -> bool {
    matches!(kind, T!["~"] | T!["?"] | Label | OptionalLabel) || patterns::starts_simple(kind)
}

/// One or more parameters.
pub(super) fn params(p: &mut Parser) {
    param(p);
    while starts_param(p.current()) {
        param(p);
    }
}

fn param(p: &mut Parser) {
    match p.current() {
        T!["("] if p.nth(1) == T!["type"] => new_types(p),
        T!["~"] | T!["?"] | Label | OptionalLabel => _ = p.node(LabelledParam, labelled_param),
        _ => _ = patterns::simple(p),
    }
}

pub(super) fn new_types(p: &mut Parser) {
    p.node(NewTypes, |p| {
        p.bracketed(T![")"], |p| {
            p.bump();
            names::lowercase_names(p);
        });
    });
}

fn labelled_param(p: &mut Parser) {
    let label = p.current();
    let pun = |p: &mut Parser| p.node(VarPat, |p| p.expect(Lident));
    p.bump();
    if label == Label || (label == OptionalLabel && p.at(T!["_"])) {
        patterns::simple(p);
    } else if p.at(T!["("]) {
        p.bracketed(T![")"], |p| {
            if label == OptionalLabel {
                patterns::pattern(p)
            } else {
                pun(p)
            };
            types::annotation(p);
            if label != T!["~"] && p.eat(T!["="]) {
                exprs::sequence(p);
            }
        });
    } else {
        pun(p);
    }
}

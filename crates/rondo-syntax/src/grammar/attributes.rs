//! Attributes and extension nodes.

use super::{exprs, items, patterns, separated, types};
use crate::SyntaxKind::{self, *};
use crate::error::Expected;
use crate::parser::{Parser, starts_item};

/// The attribute at the cursor, with any number of `@`.
pub(super) fn attribute(p: &mut Parser) {
    p.node(Attribute, name_and_payload);
}

#[inline]
pub(super) fn attributes(p: &mut Parser) {
    while p.at(T!["[@"]) {
        attribute(p);
    }
}

#[inline]
pub(super) fn item_attributes(p: &mut Parser) {
    while p.at(T!["[@@"]) {
        attribute(p);
    }
}

/// What may follow a keyword: `%name`, then attributes.
#[inline]
pub(super) fn keyword_suffix(p: &mut Parser) {
    keyword_extension(p);
    attributes(p);
}

#[inline]
pub(super) fn keyword_extension(p: &mut Parser) {
    if p.at(T!["%"]) {
        p.node(KeywordExtension, |p| {
            p.bump();
            name(p);
        });
    }
}

/// The keyword at the cursor, and its suffix.
#[inline]
pub(super) fn keyword(p: &mut Parser) {
    p.bump();
    keyword_suffix(p);
}

pub(super) fn extension(p: &mut Parser) {
    p.node(Extension, |p| match p.current() {
        QuotedExtension | QuotedItemExtension => p.bump(),
        _ => name_and_payload(p),
    });
}

/// An extension as a phrase of the given kind.
pub(super) fn extension_as(p: &mut Parser, kind: SyntaxKind) -> SyntaxKind {
    p.node(kind, extension)
}

fn name_and_payload(p: &mut Parser) {
    p.bracketed(T!["]"], |p| {
        name(p);
        if !p.at(T!["]"]) {
            p.node(Payload, payload);
        }
    });
}

fn name(p: &mut Parser) {
    p.node(AttributeName, |p| {
        separated(p, T!["."], |p| match p.current() {
            kind if matches!(kind, Lident | Uident) || kind.is_keyword() => p.bump(),
            _ => _ = p.expected(Expected::Name),
        });
    });
}

fn payload(p: &mut Parser) {
    if p.eat(T!["?"]) {
        patterns::pattern(p);
        if p.eat(T!["when"]) {
            exprs::sequence(p);
        }
    } else if !p.eat(T![":"]) {
        items::structure(p, T!["]"]);
    } else if starts_item(p.current()) || matches!(p.current(), T!["]"] | T![";;"]) {
        items::signature(p, T!["]"]);
    } else {
        types::ty(p);
    }
}

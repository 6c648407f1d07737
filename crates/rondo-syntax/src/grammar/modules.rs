//! Module expressions and module types.

use super::attributes::{attributes, extension_as};
use super::{exprs, items, names, type_decls, types};
use crate::SyntaxKind::{self, *};
use crate::error::Expected;
use crate::parser::Parser;

/// `M (X : S) : R = m`, in a structure or a `let module`.
pub(super) fn module_definition(p: &mut Parser) {
    names::module_binder(p);
    let defines = functor_params(p) && defines(p);
    if !defines && (p.eat(T![":"]) || p.eat(T![":>"])) {
        module_type(p);
    }
    p.expect(T!["="]);
    module_expr(p);
}

/// `M (X : S) : R`, `M = N` or `M := N`, in a signature.
pub(super) fn module_declaration(p: &mut Parser, is_recursive: bool) {
    names::module_binder(p);
    if !is_recursive {
        if p.eat(T!["="]) {
            p.node(PathModule, names::module_path);
            return;
        }
        if p.eat(T![":="]) {
            p.node(PathModule, names::applied_module_path);
            return;
        }
        if functor_params(p) && defines(p) {
            return;
        }
    }
    p.expect(T![":"]);
    module_type(p);
}

/// Any number of parameters. Returns whether there was one.
fn functor_params(p: &mut Parser) -> bool {
    let found = p.at(T!["("]);
    while p.at(T!["("]) {
        p.node(FunctorParam, |p| {
            p.bracketed(T![")"], |p| {
                if !p.at(T![")"]) {
                    names::module_binder(p);
                    p.expect(T![":"]);
                    module_type(p);
                }
            });
        });
    }
    found
}

fn defines(p: &mut Parser) -> bool {
    let found = p.at_text("defines");
    if found {
        p.node(Defines, |p| {
            p.eat_contextual(T!["defines"]);
            names::module_path(p);
            while p.eat(T![","]) {
                names::module_path(p);
            }
        });
    }
    found
}

/// From `functor` to the last parameter or the `defines` clause. Returns whether it has that clause.
fn functor_head(p: &mut Parser) -> bool {
    if p.eat(T!["functor"]) {
        attributes(p);
    }
    if !functor_params(p) {
        p.expected(Expected::Parameter);
    }
    defines(p)
}

fn functor_arrow(p: &mut Parser) {
    if !p.eat_contextual(T!["=>"]) {
        p.expect(T!["->"]);
    }
}

/// `rec (X)`; if it `may_declare`, also `rec (X : S)`.
fn self_binder(p: &mut Parser, may_declare: bool) {
    p.bump();
    if !p.at(T!["("]) {
        return p.expect(T!["("]);
    }
    p.node(SelfBinder, |p| {
        p.bracketed(T![")"], |p| {
            names::module_binder(p);
            if may_declare && p.eat(T![":"]) {
                module_type(p);
            }
        });
    });
}

pub(super) fn module_expr(p: &mut Parser) {
    let start = p.start();
    p.recurse(module_atom);
    loop {
        let kind = match p.current() {
            T!["("] if p.nth(1) == T![")"] => {
                p.bracketed(T![")"], |_| ());
                ApplyModule
            }
            T!["("] => {
                parenthesised(p);
                ApplyModule
            }
            T!["[@"] => {
                attributes(p);
                AttributedModule
            }
            _ => return,
        };
        p.finish(start, kind);
    }
}

fn module_atom(p: &mut Parser) -> SyntaxKind {
    match p.current() {
        Uident => p.node(PathModule, names::module_path),
        T!["struct"] => p.node(StructModule, |p| block(p, items::structure)),
        T!["functor"] => p.node(FunctorModule, |p| {
            if !functor_head(p) {
                functor_arrow(p);
            } else if !p.eat_contextual(T!["=>"]) {
                p.expect(T!["=>"]);
            }
            module_expr(p);
        }),
        T!["rec"] => p.node(RecModule, |p| {
            self_binder(p, true);
            module_expr(p);
        }),
        T!["("] => parenthesised(p),
        T!["[%"] | QuotedExtension => extension_as(p, ExtensionModule),
        _ => p.expected(Expected::Module),
    }
}

fn block(p: &mut Parser, items: fn(&mut Parser, SyntaxKind)) {
    p.bracketed(T!["end"], |p| {
        attributes(p);
        items(p, T!["end"]);
    });
}

fn parenthesised(p: &mut Parser) -> SyntaxKind {
    let start = p.start();
    let kind = p.bracketed(T![")"], |p| {
        if p.eat(T!["val"]) {
            attributes(p);
            exprs::expr(p);
            types::annotation_with(p, types::bare_package);
            types::coercion_with(p, types::bare_package);
            return UnpackModule;
        }
        module_expr(p);
        if p.eat(T![":"]) || p.eat(T![":>"]) || p.eat_contextual(T!["<:"]) {
            module_type(p);
        }
        ParenModule
    });
    p.finish(start, kind)
}

/// Which operators may continue a module type, most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    With,
    Arrow,
    Atom,
}

pub(super) fn module_type(p: &mut Parser) {
    module_type_at(p, Level::With);
}

fn module_type_at(p: &mut Parser, minimum: Level) {
    p.recurse(|p| {
        let start = p.start();
        module_type_atom(p);
        loop {
            let kind = match p.current() {
                T!["with"] if minimum <= Level::With => {
                    with_constraints(p);
                    WithModuleType
                }
                T!["->"] if minimum <= Level::Arrow => {
                    p.bump();
                    module_type(p);
                    ArrowModuleType
                }
                T!["[@"] => {
                    attributes(p);
                    AttributedModuleType
                }
                _ => return,
            };
            p.finish(start, kind);
        }
    });
}

fn module_type_atom(p: &mut Parser) -> SyntaxKind {
    let functor = |p: &mut Parser| {
        if !functor_head(p) {
            functor_arrow(p);
            module_type(p);
        }
    };
    match p.current() {
        Uident | Lident => p.node(PathModuleType, names::module_type_path),
        T!["sig"] => p.node(SigModuleType, |p| block(p, items::signature)),
        T!["functor"] => p.node(FunctorModuleType, functor),
        T!["("] if p.nth(1) == T![")"] || p.nth(2) == T![":"] => p.node(FunctorModuleType, functor),
        T!["("] => p.node(ParenModuleType, |p| p.bracketed(T![")"], module_type)),
        T!["module"] if p.nth(1) == T!["type"] && p.nth(2) == T!["of"] => {
            p.node(TypeOfModuleType, |p| {
                (0..3).for_each(|_| p.bump());
                attributes(p);
                module_expr(p);
            })
        }
        T!["rec"] => p.node(RecModuleType, |p| {
            self_binder(p, false);
            module_type(p);
        }),
        T!["[%"] | QuotedExtension => extension_as(p, ExtensionModuleType),
        _ => p.expected(Expected::ModuleType),
    }
}

fn with_constraints(p: &mut Parser) {
    loop {
        p.bump();
        match (p.current(), p.nth(1)) {
            (T!["type"], _) => p.node(WithType, with_type),
            (T!["module"], T!["type"]) => p.node(WithSignature, with_signature),
            (T!["module"], _) => p.node(WithModule, with_module),
            _ => p.expected(Expected::Constraint),
        };
        // Any other `and` starts the next member of a recursive group.
        if !p.at(T!["and"]) || !matches!(p.nth(1), T!["type"] | T!["module"]) {
            return;
        }
    }
}

/// `=` or `:=`. Returns whether it was the second.
fn constraint_sign(p: &mut Parser) -> bool {
    let substitutes = p.eat(T![":="]);
    if !substitutes {
        p.expect(T!["="]);
    }
    substitutes
}

fn with_type(p: &mut Parser) {
    p.bump();
    type_decls::type_params(p);
    names::lowercase_path(p);
    if constraint_sign(p) {
        return types::unattributed(p);
    }
    p.eat(T!["private"]);
    types::unattributed(p);
    type_decls::constraints(p);
}

fn with_module(p: &mut Parser) {
    p.bump();
    names::module_path(p);
    constraint_sign(p);
    names::applied_module_path(p);
}

fn with_signature(p: &mut Parser) {
    p.bump();
    p.bump();
    names::module_type_path(p);
    // In OCaml's table of precedences, `->` lies between `:=` and `=`.
    let level = if constraint_sign(p) { Level::Arrow } else { Level::Atom };
    module_type_at(p, level);
}

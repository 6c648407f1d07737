//! Expressions with operators, by precedence climbing, and those that start with a keyword.

use super::attributes::{self, keyword, keyword_extension, keyword_suffix};
use super::{bindings, modules, operands, patterns, separated, type_decls, types};
use crate::SyntaxKind::{self, *};
use crate::error::Problem;
use crate::parser::{Marker, Parser};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Assignment,
    Tuple,
    Or,
    And,
    Comparison,
    Concat,
    Attribute,
    Cons,
    Additive,
    Multiplicative,
    Power,
    Sign,
}

/// An operator's level, and the level of its right operand: the same if it groups to the right.
fn infix_levels(kind: SyntaxKind) -> Option<(Level, Level)> {
    Some(match kind {
        T![":="] => (Level::Assignment, Level::Assignment),
        T!["||"] | T!["or"] => (Level::Or, Level::Or),
        T!["&&"] | T!["&"] => (Level::And, Level::And),
        T!["="] | T!["<"] | T![">"] | ComparisonOp => (Level::Comparison, Level::Concat),
        ConcatOp => (Level::Concat, Level::Concat),
        T!["::"] => (Level::Cons, Level::Cons),
        T!["+"] | T!["+."] | T!["+="] | T!["-"] | T!["-."] | AdditiveOp => {
            (Level::Additive, Level::Multiplicative)
        }
        T!["*"] | T!["%"] | MultiplicativeOp => (Level::Multiplicative, Level::Power),
        PowerOp => (Level::Power, Level::Power),
        _ => return None,
    })
}

pub(super) fn is_infix_operator(kind: SyntaxKind) -> bool {
    infix_levels(kind).is_some()
}

pub(super) fn starts_expr(kind: SyntaxKind) -> bool {
    operands::starts_simple(kind)
        || matches!(
            kind,
            T!["let"]
                | LetOp
                | T!["fun"]
                | T!["function"]
                | T!["match"]
                | T!["try"]
                | T!["if"]
                | T!["while"]
                | T!["for"]
                | T!["assert"]
                | T!["lazy"]
                | T!["-"]
                | T!["-."]
                | T!["+"]
                | T!["+."]
        )
}

/// Expressions joined by `;`, which may also follow the last.
pub(super) fn sequence(p: &mut Parser) {
    let start = p.start();
    expr(p);
    rest_of_sequence(p, start);
}

/// Goes on from an operand at `start` that has been parsed, to the end of a sequence.
pub(super) fn sequence_after_operand(p: &mut Parser, start: Marker) {
    operators(p, start, Level::Assignment);
    rest_of_sequence(p, start);
}

#[inline]
fn rest_of_sequence(p: &mut Parser, start: Marker) {
    if !p.at(T![";"]) {
        return;
    }
    while p.eat(T![";"]) {
        if p.at(T!["%"]) {
            keyword_extension(p);
        } else if !starts_expr(p.current()) {
            break;
        }
        expr(p);
    }
    p.finish(start, SeqExpr);
}

/// An expression that stops at `;`.
pub(super) fn expr(p: &mut Parser) {
    expr_at(p, Level::Assignment);
}

fn expr_at(p: &mut Parser, minimum: Level) {
    p.recurse(|p| {
        let start = p.start();
        operand(p, start);
        operators(p, start, minimum);
    });
}

#[inline]
fn operators(p: &mut Parser, start: Marker, minimum: Level) {
    while let Some(kind) = operator(p, minimum) {
        p.finish(start, kind);
    }
}

/// An operator that binds at least as tightly as `minimum`, and what is on its right.
fn operator(p: &mut Parser, minimum: Level) -> Option<SyntaxKind> {
    match p.current() {
        T![","] if minimum <= Level::Tuple => {
            while p.eat(T![","]) {
                expr_at(p, Level::Or);
            }
            Some(TupleExpr)
        }
        T!["[@"] if minimum <= Level::Attribute => {
            attributes::attributes(p);
            Some(AttributedExpr)
        }
        T!["<-"] => {
            p.fail(Problem::NotAssignable);
            None
        }
        kind => {
            let (_, right) = infix_levels(kind).filter(|(level, _)| *level >= minimum)?;
            p.bump();
            expr_at(p, right);
            Some(InfixExpr)
        }
    }
}

fn operand(p: &mut Parser, start: Marker) {
    let kind = match p.current() {
        T!["let"] => match let_expr(p, start) {
            Some(kind) => kind,
            None => return,
        },
        LetOp => let_operator(p),
        T!["fun"] => fun(p),
        T!["function"] => {
            keyword(p);
            cases(p);
            FunctionExpr
        }
        T!["match"] => with_cases(p, MatchExpr),
        T!["try"] => with_cases(p, TryExpr),
        T!["if"] => conditional(p),
        T!["while"] => {
            keyword(p);
            sequence(p);
            loop_body(p);
            WhileExpr
        }
        T!["for"] => for_loop(p),
        T!["assert"] => keyword_and_simple(p, AssertExpr),
        T!["lazy"] => keyword_and_simple(p, LazyExpr),
        T!["-"] | T!["-."] | T!["+"] | T!["+."] => {
            p.bump();
            expr_at(p, Level::Sign);
            PrefixExpr
        }
        _ => return operands::application(p, start),
    };
    p.finish(start, kind);
}

/// `None` if the `let` turned out to be the next item.
fn let_expr(p: &mut Parser, start: Marker) -> Option<SyntaxKind> {
    let kind = match p.nth(1) {
        T!["module"] => {
            p.bump();
            keyword(p);
            p.node(ModuleBinding, modules::module_definition);
            LetModuleExpr
        }
        T!["exception"] => {
            p.bump();
            keyword(p);
            type_decls::constructor_decl(p, false);
            LetExceptionExpr
        }
        T!["open"] => {
            p.bump();
            p.bump();
            p.eat(T!["!"]);
            keyword_suffix(p);
            modules::module_expr(p);
            LetOpenExpr
        }
        _ => {
            bindings::local_bindings(p);
            if !p.at(T!["in"]) && p.give_back_let(start) {
                return None;
            }
            LetExpr
        }
    };
    let_body(p);
    Some(kind)
}

pub(super) fn let_body(p: &mut Parser) {
    p.expect(T!["in"]);
    sequence(p);
}

fn let_operator(p: &mut Parser) -> SyntaxKind {
    p.bump();
    separated(p, AndOp, |p| p.node(LetBinding, bindings::operand_binding));
    let_body(p);
    LetOpExpr
}

fn fun(p: &mut Parser) -> SyntaxKind {
    keyword(p);
    bindings::params(p);
    types::annotation_with(p, types::atomic);
    p.expect(T!["->"]);
    sequence(p);
    FunExpr
}

fn with_cases(p: &mut Parser, kind: SyntaxKind) -> SyntaxKind {
    keyword(p);
    sequence(p);
    p.expect(T!["with"]);
    cases(p);
    kind
}

fn cases(p: &mut Parser) {
    p.eat(T!["|"]);
    separated(p, T!["|"], |p| p.node(Case, case));
}

fn case(p: &mut Parser) {
    patterns::pattern(p);
    let guarded = p.at(T!["when"]);
    if guarded {
        p.node(Guard, |p| {
            p.bump();
            sequence(p);
        });
    }
    p.expect(T!["->"]);
    if guarded || !p.eat(T!["."]) {
        sequence(p);
    }
}

fn conditional(p: &mut Parser) -> SyntaxKind {
    keyword(p);
    sequence(p);
    p.expect(T!["then"]);
    expr(p);
    if p.eat(T!["else"]) {
        expr(p);
    }
    IfExpr
}

fn for_loop(p: &mut Parser) -> SyntaxKind {
    keyword(p);
    patterns::pattern(p);
    p.expect(T!["="]);
    sequence(p);
    if !p.eat(T!["downto"]) {
        p.expect(T!["to"]);
    }
    sequence(p);
    loop_body(p);
    ForExpr
}

fn loop_body(p: &mut Parser) {
    if p.at(T!["do"]) { p.bracketed(T!["done"], sequence) } else { p.expect(T!["do"]) }
}

fn keyword_and_simple(p: &mut Parser, kind: SyntaxKind) -> SyntaxKind {
    keyword(p);
    operands::simple(p);
    kind
}

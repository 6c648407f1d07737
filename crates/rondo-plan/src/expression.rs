//! The expressions and patterns that take no computing.
//!
//! A form that is not named here is computed, which is right for any form.

use rondo_resolve::hir::{
    BindingId, Expr, ExprId, Function, Hir, Literal, Pattern, PatternId, ReferenceId,
};

use crate::File;

/// The expressions whose value can be bound to a name with no computing.
pub enum Form<'a> {
    Function(&'a Function),
    Literal(&'a Literal),
    Name(ReferenceId),
    Other,
}

impl<'a> Form<'a> {
    pub fn of(file: File<'a>, expr: ExprId) -> Self {
        match view(file, expr) {
            Some((_, Expr::Function(function))) => Form::Function(function),
            Some((_, Expr::Literal(literal))) => Form::Literal(literal),
            // An external without arguments computes its value where it is named.
            Some((_, Expr::Name(name)))
                if file.typed.externals.get(name).is_none_or(|external| external.arity > 0) =>
            {
                Form::Name(*name)
            }
            _ => Form::Other,
        }
    }
}

/// What an expression is but for its annotations, unless the checker has wrapped it, or found that
/// a name reads an instance variable.
pub fn view<'a>(file: File<'a>, mut id: ExprId) -> Option<(ExprId, &'a Expr)> {
    while !file.typed.dropped_optionals.contains_key(&id) {
        let expr = &file.hir.exprs[id];
        if matches!(expr, Expr::Name(name) if file.typed.objects.variables.contains_key(name)) {
            break;
        }
        let Some(inner) = annotated(expr) else { return Some((id, expr)) };
        id = inner;
    }
    None
}

/// The expression inside what only matters to types.
fn annotated(expr: &Expr) -> Option<ExprId> {
    match expr {
        Expr::Constraint(inner, _) | Expr::Coerce { expr: inner, .. } => Some(*inner),
        Expr::Function(function) => function.undelayed_body(),
        _ => None,
    }
}

/// The variable that a pattern is, if it does nothing but name its value.
pub fn variable_of(hir: &Hir, mut pattern: PatternId) -> Option<BindingId> {
    loop {
        match hir.patterns[pattern] {
            Pattern::Constraint(inner, _) => pattern = inner,
            Pattern::Var(binding) => return Some(binding),
            _ => return None,
        }
    }
}

//! Values that are thrown away: OCaml's warnings 5, 10 and 21.

use rondo_diagnostics::Code;
use rondo_resolve::hir::{Case, Definition, Expr, ExprId, Hir, Item, Pattern};
use rondo_types::{Predefined, Type, TypeKind};

use super::Warning;
use crate::Infer;

#[derive(Clone, Copy)]
pub(crate) struct Discarded {
    expr: ExprId,
    ty: Type,
    /// Otherwise `ignore` or `_` says that it is meant, and only a partial application is suspect.
    must_be_unit: bool,
}

impl Infer<'_> {
    /// For a statement, which has been inferred one level deeper.
    #[inline]
    pub(crate) fn warn_of_statement(&mut self, expr: ExprId, ty: Type) {
        let codes = [Code::PartialApplication, Code::DiscardedValue, Code::NeverReturns];
        if self.wanted.has_any(&codes) && !self.is_unit(ty) {
            self.warn_of_odd_statement(expr, ty);
        }
    }

    fn warn_of_odd_statement(&mut self, expr: ExprId, ty: Type) {
        let Some(ty) = self.peek(ty) else { return };
        if matches!(self.cx.kind(ty), TypeKind::Var(_)) && self.cx.level_of(ty) > self.cx.level() {
            let last = first_ending(self.hir, expr);
            // `while true` is followed by `assert false` in code that is older than its typing rule.
            if !matches!(self.hir.exprs[last], Expr::While(..)) {
                self.advise(self.hir.exprs.range(last), Warning::NeverReturns);
            }
        } else if !self.cx.has_strict_sequences() {
            self.discard(Discarded { expr, ty, must_be_unit: true });
        }
    }

    /// For the argument of `ignore`.
    pub(crate) fn warn_of_ignored(&mut self, expr: ExprId, ty: Type) {
        if self.wanted.has(Code::PartialApplication) {
            self.discard(Discarded { expr, ty, must_be_unit: false });
        }
    }

    /// For `let _ = e`.
    #[inline]
    pub(crate) fn warn_of_definition(&mut self, definition: &Definition, ty: Type) {
        if let (Pattern::Any, None) =
            (&self.hir.patterns[definition.pattern], &definition.annotation)
        {
            self.warn_of_ignored(definition.value, ty);
        }
    }

    /// For `match e with _ -> …`.
    #[inline]
    pub(crate) fn warn_of_scrutinee(&mut self, expr: ExprId, ty: Type, cases: &[Case]) {
        let patterns = &self.hir.patterns;
        if cases
            .iter()
            .all(|it| matches!(patterns[it.pattern], Pattern::Any | Pattern::Exception(_)))
        {
            self.warn_of_ignored(expr, ty);
        }
    }

    /// Looks again at the values whose types were not known where they were thrown away.
    pub(crate) fn finish_discarded(&mut self) {
        for discarded in std::mem::take(&mut self.discarded) {
            self.judge(discarded);
        }
    }

    fn discard(&mut self, discarded: Discarded) {
        if !matches!(self.cx.kind(discarded.ty), TypeKind::Var(_)) {
            return self.judge(discarded);
        }
        // An equation that makes it `unit` will have ended by then.
        let must_be_unit = discarded.must_be_unit && self.cx.equations().is_empty();
        self.discarded.push(Discarded { must_be_unit, ..discarded });
    }

    fn judge(&mut self, Discarded { expr, ty, must_be_unit }: Discarded) {
        let Some(ty) = self.peek(ty) else { return };
        let is_unexplained = match self.cx.kind(ty) {
            TypeKind::Arrow(..) => self.warn_of_partial_applications(expr),
            TypeKind::Con(..) => !self.is_unit(ty),
            TypeKind::Tuple(_) | TypeKind::Row(_) | TypeKind::Package(..) => true,
            _ => false,
        };
        if is_unexplained && must_be_unit && self.wanted.has(Code::DiscardedValue) {
            let last = after_definitions(self.hir, expr);
            let is_comparison = match self.hir.exprs[last] {
                Expr::Apply(function, _) => self.is_primitive(function, &["%equal"]),
                _ => false,
            };
            self.advise(self.hir.exprs.range(last), Warning::DiscardedValue { is_comparison });
        }
    }

    /// Warns of each call that the function may come from. Tells whether it has another source.
    fn warn_of_partial_applications(&mut self, whole: ExprId) -> bool {
        let (hir, mut pending, mut has_other_source) = (self.hir, vec![whole], false);
        while let Some(expr) = pending.pop() {
            match &hir.exprs[expr] {
                Expr::Apply(..) | Expr::Send(..) | Expr::New(_) | Expr::LetOperator(_) => {
                    self.advise(hir.exprs.range(expr), Warning::PartialApplication)
                }
                Expr::Match(_, cases) => pending.extend(cases.iter().map(|case| case.body)),
                Expr::Try(body, cases) | Expr::Handle(body, cases) => {
                    pending.extend(cases.iter().map(|case| case.body).chain([*body]))
                }
                &Expr::If(_, yes, Some(no)) => pending.extend([yes, no]),
                Expr::Let(_, inner)
                | Expr::LetItem(_, inner)
                | Expr::Coerce { expr: inner, .. } => pending.push(*inner),
                Expr::Sequence(parts) => pending.extend(parts.last()),
                _ => has_other_source = true,
            }
        }
        has_other_source
    }

    fn is_unit(&self, ty: Type) -> bool {
        self.cx.path_of(ty) == Some(Predefined::Unit.path())
    }
}

/// The part that gives the value, past any definitions and statements.
fn after_definitions(hir: &Hir, mut expr: ExprId) -> ExprId {
    loop {
        expr = match &hir.exprs[expr] {
            &Expr::Let(_, body) => body,
            &Expr::LetItem(item, body) if !matches!(hir.items[item], Item::Open { .. }) => body,
            Expr::Sequence(parts) => parts[parts.len() - 1],
            _ => return expr,
        }
    }
}

/// The part that gives the value if each choice takes its first branch.
fn first_ending(hir: &Hir, mut expr: ExprId) -> ExprId {
    loop {
        expr = after_definitions(hir, expr);
        expr = match &hir.exprs[expr] {
            Expr::LetItem(_, first)
            | Expr::Constraint(first, _)
            | Expr::Try(first, _)
            | Expr::Handle(first, _)
            | Expr::If(_, first, _) => *first,
            Expr::Match(_, cases) if !cases.is_empty() => cases[0].body,
            _ => return expr,
        }
    }
}

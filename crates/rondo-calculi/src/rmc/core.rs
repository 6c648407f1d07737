//! The typing and translation of terms. The paper gives rule 5, and leaves the rest to the reader.

use std::rc::Rc;

use super::Checker;
use super::objects::Semantic;
use crate::fragment::{Component, Expr};
use crate::refusal::{Premise, Result};
use crate::rtg::{Former, Label, Term, Type};
use crate::variable::Var;

type TypedTerm = (Type, Rc<Term>);

impl Checker {
    /// `Δ; Γ ⊢ exp : τ ⇝ e`
    pub(super) fn expr(&mut self, expr: &Expr) -> Result<TypedTerm> {
        let mark = self.log.mark();
        let (rule, ty, term) = match expr {
            Expr::Path(path) => {
                let (ty, term) = self.value(path, &[Label::Value(path.name.clone())])?;
                ("5", ty, term)
            }
            Expr::Var(var) => match self.locals.iter().rfind(|(bound, _)| bound == var) {
                Some((_, ty)) => ("core-var", ty.clone(), Term::Var(var.clone())),
                None => return Err(Premise::missing("Γ", var).fails("core-var")),
            },
            Expr::Unit => ("core-unit", Type::Unit, Term::Unit),
            Expr::Int(number) => ("core-int", Type::Int, Term::Int(*number)),
            Expr::Add(left, right) => {
                let left = self.expr_of_type("core-add", left, &Type::Int)?;
                let right = self.expr_of_type("core-add", right, &Type::Int)?;
                ("core-add", Type::Int, Term::Add(left, right))
            }
            Expr::Function(var, ty, body) => {
                let parameter = self.ty(ty)?;
                let (result, body) = self.expr_with(var, parameter.clone(), body)?;
                let ty = Type::binary(Former::Arrow, parameter.clone(), result);
                ("core-fun", ty, Term::Function(var.clone(), parameter, body))
            }
            Expr::Apply(function, argument) => {
                let (ty, function) = self.expr(function)?;
                let (parameter, result) = parts("core-app", Former::Arrow, &ty)?;
                let argument = self.expr_of_type("core-app", argument, &parameter)?;
                ("core-app", result, Term::Apply(function, argument))
            }
            Expr::Let(var, bound, body) => {
                let (ty, bound) = self.expr(bound)?;
                let (ty, body) = self.expr_with(var, ty, body)?;
                ("core-let", ty, Term::Let(var.clone(), bound, body))
            }
            Expr::Pair(first, second) => {
                let (first, second) = (self.expr(first)?, self.expr(second)?);
                let ty = Type::binary(Former::Pair, first.0, second.0);
                ty.weigh(&mut self.budget)?;
                ("core-pair", ty, Term::Pair(first.1, second.1))
            }
            Expr::Project(side, pair) => {
                let (ty, pair) = self.expr(pair)?;
                let (first, second) = parts("core-proj", Former::Pair, &ty)?;
                ("core-proj", side.pick(first, second), Term::Project(*side, pair))
            }
            Expr::Construct(constructor, argument) => {
                let (ty, term) = self.coerced("core-in", constructor, Label::IN, argument)?;
                ("core-in", ty, term)
            }
            Expr::Case { subject, constructor, var, body } => {
                let (ty, unfolded) = self.coerced("core-out", constructor, Label::OUT, subject)?;
                let (ty, body) = self.expr_with(var, ty, body)?;
                ("core-out", ty, Term::Let(var.clone(), unfolded.into(), body))
            }
            Expr::Evaluated(value) => return self.expr(value),
        };
        self.log.conclude(mark, rule, format_args!("{expr} : {ty}"));
        Ok((ty, Rc::new(term)))
    }

    /// Rule 5.
    fn value(&mut self, path: &Component, labels: &[Label]) -> Result<(Type, Term)> {
        let typed = self.path(&path.owner, labels)?;
        match typed.signature {
            Semantic::Value(ty) => Ok((ty, Term::Val(typed.evidence))),
            _ => Err(Premise::not_a("a value", path).fails("5")),
        }
    }

    /// Applies a datatype's `in` or `out`.
    fn coerced(
        &mut self,
        rule: &'static str,
        constructor: &Component,
        direction: Label,
        argument: &Expr,
    ) -> Result<(Type, Term)> {
        let labels = [Label::Constructor(constructor.name.clone()), direction];
        let (ty, coercion) = self.value(constructor, &labels)?;
        let (from, to) = parts(rule, Former::Coercion, &ty)?;
        Ok((to, Term::Coerce(coercion.into(), self.expr_of_type(rule, argument, &from)?)))
    }

    fn expr_of_type(&mut self, rule: &'static str, expr: &Expr, wanted: &Type) -> Result<Rc<Term>> {
        let (found, term) = self.expr(expr)?;
        self.same_type(rule, &found, wanted).map(|()| term)
    }

    fn expr_with(&mut self, var: &Var, ty: Type, body: &Expr) -> Result<TypedTerm> {
        self.locals.push((var.clone(), ty));
        let result = self.expr(body);
        self.locals.pop();
        result
    }
}

fn parts(rule: &'static str, wanted: Former, ty: &Type) -> Result<(Type, Type)> {
    let noun = match wanted {
        Former::Arrow => "a function type",
        Former::Pair => "a product type",
        Former::Coercion => "a constructor's type",
    };
    match ty {
        Type::Binary(former, left, right) if *former == wanted => {
            Ok((Type::clone(left), Type::clone(right)))
        }
        _ => Err(Premise::not_a(noun, ty).fails(rule)),
    }
}

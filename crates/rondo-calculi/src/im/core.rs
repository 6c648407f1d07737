//! Figure 18: the typing of expressions. Integers and `let` are additions.

use super::Checker;
use super::transitions::Head;
use crate::fragment::{Expr, Type};
use crate::refusal::{Premise, Result};
use crate::variable::Var;

impl Checker {
    /// `Γ; Δ; Σ ⊢ e : τ`
    ///
    /// Where a rule wants a function or a pair, the type may take silent steps to become one.
    pub(super) fn expr(&mut self, expr: &Expr) -> Result<Type> {
        let mark = self.log.mark();
        let (rule, ty) = match expr {
            Expr::Var(var) => match self.locals.iter().rfind(|(bound, _)| bound == var) {
                Some((_, ty)) => ("c-typ-var", ty.clone()),
                None => return Err(Premise::missing("Σ", var).fails("c-typ-var")),
            },
            Expr::Unit => ("c-typ-unit", Type::Unit),
            Expr::Int(_) => ("c-typ-int", Type::Int),
            Expr::Add(left, right) => {
                self.expr_of_type("c-typ-add", left, &Type::Int)?;
                self.expr_of_type("c-typ-add", right, &Type::Int)?;
                ("c-typ-add", Type::Int)
            }
            Expr::Function(var, ty, body) => {
                self.type_is_well_formed(ty)?;
                let result = self.expr_with(var, ty.clone(), body)?;
                ("c-typ-lam", Type::Arrow(ty.clone().into(), result.into()))
            }
            Expr::Apply(function, argument) => {
                let ty = self.expr(function)?;
                let Head::Arrow(parameter, result) = self.head(&ty)? else {
                    return Err(Premise::not_a("a function type", ty).fails("c-typ-app"));
                };
                self.expr_of_type("c-typ-app", argument, &parameter)?;
                ("c-typ-app", Type::clone(&result))
            }
            Expr::Let(var, bound, body) => {
                let ty = self.expr(bound)?;
                ("c-typ-let", self.expr_with(var, ty, body)?)
            }
            Expr::Pair(first, second) => {
                let ty = Type::Pair(self.expr(first)?.into(), self.expr(second)?.into());
                self.weigh_type(&ty)?;
                ("c-typ-pair", ty)
            }
            Expr::Project(side, pair) => {
                let ty = self.expr(pair)?;
                let Head::Pair(first, second) = self.head(&ty)? else {
                    return Err(Premise::not_a("a product type", ty).fails("c-typ-proj"));
                };
                ("c-typ-proj", side.pick(&*first, &*second).clone())
            }
            Expr::Construct(constructor, argument) => {
                let (datatype, parameter) = self.constructor_member(constructor, "c-typ-con")?;
                self.expr_of_type("c-typ-con", argument, &parameter)?;
                ("c-typ-con", datatype)
            }
            Expr::Case { subject, constructor, var, body } => {
                let (datatype, parameter) = self.constructor_member(constructor, "c-typ-case")?;
                self.expr_of_type("c-typ-case", subject, &datatype)?;
                ("c-typ-case", self.expr_with(var, parameter, body)?)
            }
            Expr::Path(path) => ("c-typ-path", self.value_member(path, "c-typ-path")?),
            Expr::Evaluated(value) => return self.expr(value),
        };
        self.log.conclude(mark, rule, format_args!("{expr} : {ty}"));
        Ok(ty)
    }

    fn expr_of_type(&mut self, rule: &'static str, expr: &Expr, wanted: &Type) -> Result<()> {
        let found = self.expr(expr)?;
        self.equivalent(rule, &found, wanted)
    }

    fn expr_with(&mut self, var: &Var, ty: Type, body: &Expr) -> Result<Type> {
        self.locals.push((var.clone(), ty));
        let result = self.expr(body);
        self.locals.pop();
        result
    }
}

//! Figure 18: the typing of expressions. Base types, `if`, `let` and `let rec` are additions.

use super::Checker;
use super::transitions::Head;
use crate::base::Base;
use crate::fragment::{Case, Expr, Type};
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
            Expr::Constant(constant) => {
                let rules = ["c-typ-unit", "c-typ-int", "c-typ-bool", "c-typ-string"];
                (constant.base().pick(rules), Type::Base(constant.base()))
            }
            Expr::Operate(operator, left, right) => {
                let rule = operator.rule("c-typ-add", "c-typ-op");
                self.expr_of_type(rule, left, &Type::Base(operator.operand))?;
                self.expr_of_type(rule, right, &Type::Base(operator.operand))?;
                (rule, Type::Base(operator.result))
            }
            Expr::If(condition, yes, no) => {
                self.expr_of_type("c-typ-if", condition, &Type::Base(Base::Bool))?;
                let ty = self.expr(yes)?;
                no.iter().try_for_each(|no| self.expr_of_type("c-typ-if", no, &ty))?;
                ("c-typ-if", ty)
            }
            Expr::Function(var, ty, body) => {
                self.type_is_well_formed(ty)?;
                let result = self.expr_with(var, ty.clone(), body)?;
                ("c-typ-lam", Type::Arrow(ty.clone().into(), result.into()))
            }
            Expr::Fix(var, ty, function) => {
                self.type_is_well_formed(ty)?;
                let found = self.expr_with(var, ty.clone(), function)?;
                self.equivalent("c-typ-rec", &found, ty).map_err(|it| function.blame(it))?;
                ("c-typ-rec", ty.clone())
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
            Expr::Case(Case { subject, constructor, var, body, otherwise }) => {
                let (datatype, parameter) = self.constructor_member(constructor, "c-typ-case")?;
                self.expr_of_type("c-typ-case", subject, &datatype)?;
                let ty = self.expr_with(var, parameter, body)?;
                otherwise.iter().try_for_each(|rest| self.expr_of_type("c-typ-case", rest, &ty))?;
                ("c-typ-case", ty)
            }
            Expr::Convert(inner, from, to) => {
                [from, to].into_iter().try_for_each(|ty| self.type_is_well_formed(ty))?;
                self.expr_of_type("c-typ-convert", inner, from)?;
                self.equivalent("c-typ-convert", from, to)?;
                ("c-typ-convert", to.clone())
            }
            Expr::At(range, inner) => return self.expr(inner).map_err(|it| it.at(*range)),
            Expr::Path(path) => ("c-typ-path", self.value_member(path, "c-typ-path")?),
            Expr::Evaluated(value) => return self.expr(value),
        };
        self.log.conclude(mark, rule, format_args!("{expr} : {ty}"));
        Ok(ty)
    }

    fn expr_of_type(&mut self, rule: &'static str, expr: &Expr, wanted: &Type) -> Result<()> {
        let found = self.expr(expr)?;
        self.equivalent(rule, &found, wanted).map_err(|it| expr.blame(it))
    }

    fn expr_with(&mut self, var: &Var, ty: Type, body: &Expr) -> Result<Type> {
        self.locals.push((var.clone(), ty));
        let result = self.expr(body);
        self.locals.pop();
        result
    }
}

//! Figure 18: the synthesis of a term's type. The rules whose names start with `core` are additions.

use std::rc::Rc;

use super::Elaborator;
use super::syntax::{Label, Signature, Type};
use crate::base::Base;
use crate::fragment::{Case, Component, Expr, LongPath};
use crate::refusal::{Premise, Result};

impl Elaborator {
    /// `Γ ⊢ e ⇒ τ`
    pub(super) fn expr(&mut self, expr: &Expr) -> Result<Rc<Type>> {
        self.budget.spend()?;
        let mark = self.log.mark();
        let base = |base| Rc::new(Type::Base(base));
        let (rule, ty) = match expr {
            // The paper's `x` is `Val s`, for a module `s` that holds one value.
            Expr::Var(var) => (
                "12",
                self.locals.get(var).ok_or_else(|| Premise::missing("Γ", var).fails("12"))?.clone(),
            ),
            Expr::Path(path) => {
                ("12", self.value(path, &|it| *it == Label::Value(path.name.clone()))?)
            }
            Expr::Let(var, bound, body) => {
                let ty = self.expr(bound)?;
                self.locals.insert(var.clone(), ty);
                ("13", self.expr(body)?)
            }
            Expr::Function(var, ty, body) => {
                let parameter = self.ty(ty)?;
                self.locals.insert(var.clone(), parameter.clone());
                ("14", Rc::new(Type::Arrow(parameter, self.expr(body)?)))
            }
            Expr::Fix(var, ty, function) => {
                let ty = self.ty(ty)?;
                self.locals.insert(var.clone(), ty.clone());
                self.check("core-rec", function, &ty).map(|()| ("core-rec", ty))?
            }
            Expr::Apply(function, argument) => {
                let ty = self.expr(function)?;
                ("15", self.apply("15", &ty, argument)?)
            }
            Expr::Pair(first, second) => {
                ("16", Rc::new(Type::Pair(self.expr(first)?, self.expr(second)?)))
            }
            Expr::Project(side, pair) => {
                let (rule, ty) = (side.pick("17", "18"), self.expr(pair)?);
                match &*self.head_type(&ty)? {
                    Type::Pair(first, second) => (rule, side.pick(first, second).clone()),
                    _ => return Err(Premise::not_a("a product type", ty).fails(rule)),
                }
            }
            Expr::Constant(constant) => ("core-constant", base(constant.base())),
            Expr::Operate(operator, left, right) => {
                self.check("core-op", left, &base(operator.operand))?;
                self.check("core-op", right, &base(operator.operand))?;
                ("core-op", base(operator.result))
            }
            Expr::If(condition, yes, no) => {
                self.check("core-if", condition, &base(Base::Bool))?;
                let ty = self.expr(yes)?;
                no.iter().try_for_each(|no| self.check("core-if", no, &ty))?;
                ("core-if", ty)
            }
            Expr::Construct(constructor, argument) => {
                let ty = self.constructor(constructor)?;
                ("15", self.apply("15", &ty, argument)?)
            }
            Expr::Case(case) => ("core-case", self.case(case)?),
            Expr::Convert(inner, from, to) => {
                let (from, to) = (self.ty(from)?, self.ty(to)?);
                self.check("11", inner, &from)?;
                self.equivalent("11", &from, &to).map(|()| ("11", to))?
            }
            Expr::At(range, inner) => return self.expr(inner).map_err(|it| it.at(*range)),
            Expr::Evaluated(value) => return self.expr(value),
        };
        self.log.conclude(mark, rule, format_args!("{expr} : {ty}"));
        Ok(ty)
    }

    /// `Γ ⊢ e ⇐ τ`
    fn check(&mut self, rule: &'static str, expr: &Expr, wanted: &Rc<Type>) -> Result<()> {
        let found = self.expr(expr)?;
        self.equivalent(rule, &found, wanted).map_err(|it| expr.blame(it))
    }

    fn apply(
        &mut self,
        rule: &'static str,
        function: &Rc<Type>,
        argument: &Expr,
    ) -> Result<Rc<Type>> {
        let (parameter, result) = self.arrow(rule, function)?;
        self.check(rule, argument, &parameter).map(|()| result)
    }

    fn arrow(&mut self, rule: &'static str, ty: &Rc<Type>) -> Result<(Rc<Type>, Rc<Type>)> {
        match &*self.head_type(ty)? {
            Type::Arrow(parameter, result) => Ok((parameter.clone(), result.clone())),
            _ => Err(Premise::not_a("a function type", ty).fails(rule)),
        }
    }

    fn case(&mut self, case: &Case) -> Result<Rc<Type>> {
        let constructor = self.constructor(&case.constructor)?;
        let (argument, datatype) = self.arrow("core-case", &constructor)?;
        self.check("core-case", &case.subject, &datatype)?;
        self.locals.insert(case.var.clone(), argument);
        let ty = self.expr(&case.body)?;
        case.otherwise.iter().try_for_each(|rest| self.check("core-case", rest, &ty))?;
        Ok(ty)
    }

    fn constructor(&mut self, path: &Component) -> Result<Rc<Type>> {
        self.value(path, &|it| matches!(it, Label::Constructor { name, .. } if *name == path.name))
    }

    /// `Val M`
    fn value(&mut self, path: &Component, is_wanted: &dyn Fn(&Label) -> bool) -> Result<Rc<Type>> {
        match &*self.member(&LongPath::of(&path.owner), is_wanted, &path.name)?.signature {
            Signature::Value(ty) => Ok(ty.clone()),
            _ => Err(Premise::not_a("a value", path).fails("12")),
        }
    }
}

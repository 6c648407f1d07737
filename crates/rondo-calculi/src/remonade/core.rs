//! The core language: the reconstruction of a value's type, and the check of an expression.

use rondo_names::Namespace;

use super::Checker;
use super::index::Member;
use super::normal::{Arguments, Located, Normal};
use crate::base::Base;
use crate::fragment::{Case, Component, Expr, LongPath, Type};
use crate::refusal::{Premise, Result};
use crate::variable::Name;

/// Reconstruction is checking without the premises that only compare. So it enters no argument,
/// and a function whose result is annotated has its type without its body, as in the paper.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    Reconstruct,
    Check,
}

impl Checker<'_> {
    /// `Ω ⊢ n.l ▷ τ`
    pub(super) fn value_of(&mut self, owner: &Located, name: &Name) -> Result<Normal> {
        let mark = self.log.mark();
        let found = self.find(owner, Namespace::Value, name, "value-path")?;
        let (rule, ty) = match found.member {
            Member::Specified(ty) => ("value-path", self.written_in(&found, ty)?),
            Member::Defined(expr) => {
                let generic = match self.reconstructed.get(&found.place) {
                    Some(known) => known.clone(),
                    None => {
                        let reconstruct = |it: &mut Self| it.expr(Pass::Reconstruct, expr);
                        self.locking(found.place.clone(), "value-reconstruct", reconstruct)?
                    }
                };
                let ty = self.instantiate(&generic, &found.arguments)?;
                self.reconstructed.insert(found.place, generic);
                ("value-reconstruct", ty)
            }
            _ => return Err(Premise::not_a("a value", name).fails("value-path")),
        };
        self.log.conclude(mark, rule, format_args!("{owner}.{name} ▷ {ty}"));
        Ok(ty)
    }

    /// `Γ ⊢ e ▷ τ` and `Γ ⊢ e : τ`
    pub(super) fn expr(&mut self, pass: Pass, expr: &Expr) -> Result<Normal> {
        self.budget.spend()?;
        let mark = self.log.mark();
        let (rule, ty) = match expr {
            Expr::Var(var) => {
                let ty = self
                    .locals
                    .get(var)
                    .ok_or_else(|| Premise::missing("Γ", var).fails("e-var"))?;
                ("e-var", ty.clone())
            }
            Expr::Constant(constant) => ("e-constant", Normal::Base(constant.base())),
            Expr::Operate(operator, left, right) => {
                self.check(pass, "e-op", left, &Normal::Base(operator.operand))?;
                self.check(pass, "e-op", right, &Normal::Base(operator.operand))?;
                ("e-op", Normal::Base(operator.result))
            }
            Expr::If(condition, yes, no) => {
                self.check(pass, "e-if", condition, &Normal::Base(Base::Bool))?;
                let ty = self.expr(pass, yes)?;
                no.iter().try_for_each(|no| self.check(pass, "e-if", no, &ty))?;
                ("e-if", ty)
            }
            Expr::Function(var, ty, body) => {
                let parameter = self.annotation(pass, ty)?;
                self.locals.insert(var.clone(), parameter.clone());
                ("e-fun", Normal::Arrow(parameter.into(), self.expr(pass, body)?.into()))
            }
            Expr::Fix(var, ty, function) => {
                let ty = self.annotation(pass, ty)?;
                self.locals.insert(var.clone(), ty.clone());
                self.check(pass, "e-rec", function, &ty).map(|()| ("e-rec", ty))?
            }
            Expr::Apply(function, argument) => match self.expr(pass, function)? {
                Normal::Arrow(parameter, result) => {
                    self.check(pass, "e-app", argument, &parameter)?;
                    ("e-app", Normal::clone(&result))
                }
                other => return Err(Premise::not_a("a function type", other).fails("e-app")),
            },
            Expr::Let(var, bound, body) => {
                let ty = self.expr(pass, bound)?;
                self.locals.insert(var.clone(), ty);
                ("e-let", self.expr(pass, body)?)
            }
            Expr::Pair(first, second) => {
                let ty =
                    Normal::Pair(self.expr(pass, first)?.into(), self.expr(pass, second)?.into());
                ty.weigh(&mut self.budget).map(|()| ("e-pair", ty))?
            }
            Expr::Project(side, pair) => match self.expr(pass, pair)? {
                Normal::Pair(first, second) => {
                    ("e-proj", Normal::clone(side.pick(&first, &second)))
                }
                other => return Err(Premise::not_a("a product type", other).fails("e-proj")),
            },
            Expr::Construct(constructor, argument) => {
                let (datatype, parameter) = self.constructor(constructor, "e-con")?;
                self.check(pass, "e-con", argument, &parameter).map(|()| ("e-con", datatype))?
            }
            Expr::Case(case) => ("e-case", self.case(pass, case)?),
            Expr::Convert(inner, from, to) => {
                let (from, to) = (self.annotation(pass, from)?, self.annotation(pass, to)?);
                self.check(pass, "e-convert", inner, &from)?;
                if pass == Pass::Check && !self.converts(&from, &to, &mut Vec::new())? {
                    return Err(Premise::unequal(from, to).fails("e-convert"));
                }
                ("e-convert", to)
            }
            Expr::Path(path) => {
                let owner = self.owner(path)?;
                ("e-path", self.value_of(&owner, &path.name)?)
            }
            Expr::At(range, inner) => return self.expr(pass, inner).map_err(|it| it.at(*range)),
            Expr::Evaluated(value) => return self.expr(pass, value),
        };
        let symbol = if pass == Pass::Check { ":" } else { "▷" };
        self.log.conclude(mark, rule, format_args!("{expr} {symbol} {ty}"));
        Ok(ty)
    }

    fn case(&mut self, pass: Pass, case: &Case) -> Result<Normal> {
        let (datatype, argument) = self.constructor(&case.constructor, "e-case")?;
        self.check(pass, "e-case", &case.subject, &datatype)?;
        self.locals.insert(case.var.clone(), argument);
        let ty = self.expr(pass, &case.body)?;
        case.otherwise.iter().try_for_each(|rest| self.check(pass, "e-case", rest, &ty))?;
        Ok(ty)
    }

    fn check(
        &mut self,
        pass: Pass,
        rule: &'static str,
        expr: &Expr,
        wanted: &Normal,
    ) -> Result<()> {
        if pass == Pass::Reconstruct {
            return Ok(());
        }
        let found = self.expr(pass, expr)?;
        self.same_type(rule, &found, wanted).map_err(|it| expr.blame(it))
    }

    fn annotation(&mut self, pass: Pass, ty: &Type) -> Result<Normal> {
        match pass {
            Pass::Reconstruct => self.expand_type(ty, &Arguments::default()),
            Pass::Check => self.ty(ty),
        }
    }

    fn owner(&mut self, path: &Component) -> Result<Located> {
        self.expand_path(&LongPath::of(&path.owner), &Arguments::default())
    }

    /// A constructor's datatype, and the type of its argument.
    fn constructor(&mut self, path: &Component, rule: &'static str) -> Result<(Normal, Normal)> {
        let owner = self.owner(path)?;
        let found = self.find(&owner, Namespace::Constructor, &path.name, rule)?;
        let Member::Constructor(datatype, argument) = found.member else {
            return Err(Premise::not_a("a constructor", path).fails(rule));
        };
        Ok((self.type_of(&owner, datatype)?, self.written_in(&found, argument)?))
    }
}

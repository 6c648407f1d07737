//! The typing and translation of terms. The paper gives rule 5, and leaves the rest to the reader.

use std::rc::Rc;

use super::Checker;
use super::objects::Semantic;
use crate::base::Base;
use crate::fragment::{Case, Component, Expr};
use crate::refusal::{Premise, Result};
use crate::rmc::il::{self, Former, Label, Term, Type};
use crate::variable::Var;

type TypedTerm = (Type, Rc<Term>);

impl Checker {
    /// `Δ; Γ ⊢ exp : τ ⇝ e`
    pub(super) fn expr(&mut self, expr: &Expr) -> Result<TypedTerm> {
        let mark = self.log.mark();
        let (rule, ty, term) = match expr {
            Expr::Path(path) => {
                let (ty, term) = self.value(path, &[self.label(Label::Value, &path.name)])?;
                ("5", ty, term)
            }
            Expr::Var(var) => match self.locals.iter().rfind(|(bound, _)| bound == var) {
                Some((_, ty)) => ("core-var", ty.clone(), Term::Var(var.clone())),
                None => return Err(Premise::missing("Γ", var).fails("core-var")),
            },
            Expr::Constant(constant) => {
                let rule =
                    constant.base().pick(["core-unit", "core-int", "core-bool", "core-string"]);
                (rule, Type::Base(constant.base()), Term::Constant(constant.clone()))
            }
            Expr::Operate(operator, left, right) => {
                let rule = operator.rule("core-add", "core-op");
                let left = self.expr_of_type(rule, left, &Type::Base(operator.operand))?;
                let right = self.expr_of_type(rule, right, &Type::Base(operator.operand))?;
                (rule, Type::Base(operator.result), Term::Operate(*operator, left, right))
            }
            Expr::If(condition, yes, no) => {
                let condition = self.expr_of_type("core-if", condition, &Type::Base(Base::Bool))?;
                let (ty, yes) = self.expr(yes)?;
                let no = no.as_ref().map(|no| self.expr_of_type("core-if", no, &ty)).transpose()?;
                ("core-if", ty, Term::If(condition, yes, no))
            }
            Expr::Function(var, ty, body) => {
                let parameter = self.ty(ty)?;
                let (result, body) = self.expr_with(var, parameter.clone(), body)?;
                let ty = Type::binary(Former::Arrow, parameter.clone(), result);
                ("core-fun", ty, Term::Function(var.clone(), parameter, body))
            }
            Expr::Fix(var, ty, function) => {
                let ty = self.ty(ty)?;
                ("core-rec", ty.clone(), self.fixpoint(var, ty, function)?)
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
                let (ty, term) = self.construction(constructor, argument)?;
                ("core-in", ty, term)
            }
            Expr::Case(case) => {
                let (ty, term) = self.case(case)?;
                ("core-out", ty, term)
            }
            Expr::Convert(inner, from, to) => {
                let (from, to) = (self.ty(from)?, self.ty(to)?);
                let term = self.expr_of_type("core-convert", inner, &from)?;
                return self.same_type("core-convert", &from, &to).map(|()| (to, term));
            }
            Expr::At(range, inner) => return self.expr(inner).map_err(|it| it.at(*range)),
            Expr::Evaluated(value) => return self.expr(value),
        };
        self.log.conclude(mark, rule, format_args!("{expr} : {ty}"));
        Ok((ty, Rc::new(term)))
    }

    /// `val(rec (F : [τ]) [λx. let f = val(F) in e x])`. The module is read only once it is called.
    fn fixpoint(&mut self, var: &Var, ty: Type, function: &Expr) -> Result<Term> {
        let (found, term) = self.expr_with(var, ty.clone(), function)?;
        self.same_type("core-rec", &found, &ty).map_err(|it| function.blame(it))?;
        let (parameter, _) = parts("core-rec", Former::Arrow, &ty)?;
        let [knot, argument] = ["F", "it"].map(|name| self.supply.fresh(&name.into()));
        let call = Term::Apply(term, Term::Var(argument.clone()).into());
        let body = Term::Let(var.clone(), Term::Val(il::Module::var(&knot)).into(), call.into());
        let function = il::Module::Term(Term::Function(argument, parameter, body.into()).into());
        Ok(Term::Val(il::Module::Recursive(knot, il::Signature::Term(ty), function.into()).into()))
    }

    /// Rule 5.
    fn value(&mut self, path: &Component, labels: &[Label]) -> Result<(Type, Term)> {
        let typed = self.path(&path.owner, labels)?;
        match typed.signature {
            Semantic::Value(ty) => Ok((ty, Term::Val(typed.evidence))),
            _ => Err(Premise::not_a("a value", path).fails("5")),
        }
    }

    /// A datatype's `in` or `out`, with the types that it leads from and to.
    fn coercion(
        &mut self,
        rule: &'static str,
        constructor: &Component,
        direction: Label,
    ) -> Result<(Rc<Term>, Type, Type)> {
        let labels = [self.label(Label::Constructor, &constructor.name), direction];
        let (ty, coercion) = self.value(constructor, &labels)?;
        let (from, to) = parts(rule, Former::Coercion, &ty)?;
        Ok((coercion.into(), from, to))
    }

    fn construction(&mut self, constructor: &Component, argument: &Expr) -> Result<(Type, Term)> {
        let (fold, unfolded, datatype) = self.coercion("core-in", constructor, Label::IN)?;
        let argument = match unfolded.case(&constructor.name) {
            Some(wanted) => {
                let argument = self.expr_of_type("core-in", argument, wanted)?;
                Rc::new(Term::Inject(constructor.name.clone(), argument, unfolded))
            }
            None => self.expr_of_type("core-in", argument, &unfolded)?,
        };
        Ok((datatype, Term::Coerce(fold, argument)))
    }

    fn case(&mut self, case: &Case) -> Result<(Type, Term)> {
        let (tag, var) = (case.constructor.name.clone(), case.var.clone());
        let (unfold, datatype, unfolded) =
            self.coercion("core-out", &case.constructor, Label::OUT)?;
        let subject = self.expr_of_type("core-out", &case.subject, &datatype)?;
        let subject = Rc::new(Term::Coerce(unfold, subject));
        let argument = unfolded.case(&tag).unwrap_or(&unfolded).clone();
        let (ty, body) = self.expr_with(&var, argument, &case.body)?;
        let otherwise =
            case.otherwise.as_ref().map(|rest| self.expr_of_type("core-out", rest, &ty));
        let otherwise = otherwise.transpose()?;
        Ok(match unfolded {
            Type::Sum(_) => (ty, Term::Case { subject, tag, var, body, otherwise }),
            _ => (ty, Term::Let(var, subject, body)),
        })
    }

    fn expr_of_type(&mut self, rule: &'static str, expr: &Expr, wanted: &Type) -> Result<Rc<Term>> {
        let (found, term) = self.expr(expr)?;
        self.same_type(rule, &found, wanted).map(|()| term).map_err(|it| expr.blame(it))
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

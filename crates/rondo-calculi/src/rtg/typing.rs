//! Figure 8: the typing of terms. The rules whose names start with `core` are additions.
//!
//! Rule 23 converts a type in `Δ @ φ`. It is used wherever a rule compares two types.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::constructors::renaming;
use super::context::{Context, Effect, Knowledge};
use super::syntax::{Binder, Con, Definition, Form, Former, Kind, Mode, Term};
use crate::base::Base;
use crate::derivation::{Budget, Log};
use crate::refusal::{Premise, Refusal, Result};
use crate::variable::{Name, Supply, Var};
use crate::{Derivation, Options};

/// `∅; ∅ ⊢ e : A`
pub(super) fn check(
    term: &Term,
    supply: Supply,
    options: &Options,
) -> (Option<Refusal>, Vec<Derivation>) {
    let budget = Budget::new(10_000_000);
    let types =
        Context { kinds: FxHashMap::default(), known: FxHashMap::default(), supply, budget };
    let (values, effect) = (FxHashMap::default(), Effect::default());
    let mut checker = Checker { types, values, effect, log: Log::new(options.derivation) };
    (checker.term(term).err(), checker.log.finish())
}

struct Checker {
    /// Δ
    types: Context,
    /// Γ
    values: FxHashMap<Var, Rc<Con>>,
    /// The φ of the term that is being checked, so far. Each part's is added when it is done.
    effect: Effect,
    log: Log,
}

type Tagged = (&'static str, Rc<Con>);

impl Checker {
    /// `Δ; Γ ⊢ e : A with φ`. Afterwards the context is `Δ @ φ`.
    fn term(&mut self, term: &Term) -> Result<Rc<Con>> {
        let (mark, before) = (self.log.mark(), std::mem::take(&mut self.effect));
        let (rule, ty) = self.form(&term.form).map_err(|it| it.at(term.range))?;
        match &self.effect {
            effect if effect.0.is_empty() => {
                self.log.conclude(mark, rule, format_args!("{term:#} : {ty}"))
            }
            effect => self.log.conclude(mark, rule, format_args!("{term:#} : {ty} with {effect}")),
        }
        self.effect = before.then(std::mem::take(&mut self.effect));
        Ok(ty)
    }

    fn form(&mut self, form: &Form) -> Result<Tagged> {
        Ok(match form {
            Form::Var(var) => (
                "1",
                self.values.get(var).ok_or_else(|| Premise::missing("Γ", var).fails("1"))?.clone(),
            ),
            Form::Constant(constant) => (
                if constant.base() == Base::Unit { "2" } else { "core-constant" },
                Con::base(constant.base()),
            ),
            Form::Pair(first, second) => {
                ("3", Con::formed(Former::Product, [&self.term(first)?, &self.term(second)?]))
            }
            Form::Project(side, pair) => {
                let parts = self.eliminate("4", pair, Former::Product)?;
                ("4", side.pick(&parts[0], &parts[1]).clone())
            }
            Form::Function(var, con, body) => {
                self.assume("5", var, con)?;
                ("5", Con::arrow(con, &self.pure("5", body)?))
            }
            Form::Apply(function, argument) => {
                let parts = self.eliminate("6", function, Former::Arrow)?;
                self.convert("6", argument, &parts[0]).map(|()| ("6", parts[1].clone()))?
            }
            Form::Abstract(mode, binder, body) => {
                let rule = if *mode == Mode::Any { "7" } else { "9" };
                self.types.bind(binder, Knowledge::Abstract(*mode));
                (rule, Con::Forall(*mode, vec![binder.clone()], self.pure(rule, body)?).into())
            }
            Form::Instantiate(function, con) => self.instantiate(function, con)?,
            Form::Definer(binders, var, con, body) => {
                ("11", self.definer(binders, var, con, body)?)
            }
            Form::Pass(function, names, argument) => ("12", self.pass(function, names, argument)?),
            Form::Fold(path) => ("13", Con::arrow(&self.unfolded("13", path)?, path)),
            Form::Unfold(path) => ("14", Con::arrow(path, &self.unfolded("14", path)?)),
            Form::Recursive(var, con, body) => {
                self.assume("15", var, &Con::formed(Former::Location, [con]))?;
                self.convert("15", body, con).map(|()| ("15", con.clone()))?
            }
            Form::Fetch(location) => {
                ("16", self.eliminate("16", location, Former::Location)?.remove(0))
            }
            Form::LetType(var, con, body) => ("17", self.let_type(var, con, body)?),
            Form::Let(var, bound, body) => {
                let ty = self.term(bound)?;
                self.values.insert(var.clone(), ty);
                ("18", self.term(body)?)
            }
            Form::New(binder, body) => ("19", self.new_type(binder, body)?),
            Form::Define(var, how, con) => (self.define(var, *how, con)?, Con::base(Base::Unit)),
            Form::Seal(body, con, var) => {
                self.seal(body, con, var).map(|()| ("22", con.clone()))?
            }
            Form::Convert(inner, con) => {
                self.types.check_kind("23", con, &Kind::Type)?;
                self.convert("23", inner, con).map(|()| ("23", con.clone()))?
            }
            Form::Operate(operator, left, right) => {
                self.convert("core-op", left, &Con::base(operator.operand))?;
                self.convert("core-op", right, &Con::base(operator.operand))?;
                ("core-op", Con::base(operator.result))
            }
            Form::If(condition, yes, no) => {
                self.convert("core-if", condition, &Con::base(Base::Bool))?;
                ("core-if", self.branches("core-if", yes, no.as_deref())?)
            }
            Form::Record(fields) => {
                let mut parts = Vec::new();
                for (_, var, term) in fields {
                    let ty = self.term(term)?;
                    self.values.insert(var.clone(), ty.clone());
                    parts.push(ty);
                }
                let labels = fields.iter().map(|it| it.0.clone()).collect();
                ("core-record", Con::Formed(Former::Record(labels), parts).into())
            }
            Form::Field(record, label) => {
                let ty = self.term(record)?;
                ("core-field", self.part("core-field", &ty, Former::Record, label)?)
            }
            Form::Inject(tag, argument, sum) => {
                self.types.check_kind("core-inject", sum, &Kind::Type)?;
                let wanted = self.part("core-inject", sum, Former::Sum, tag)?;
                self.convert("core-inject", argument, &wanted)
                    .map(|()| ("core-inject", sum.clone()))?
            }
            Form::Match { subject, tag, var, body, otherwise } => {
                let sum = self.term(subject)?;
                let ty = self.part("core-match", &sum, Former::Sum, tag)?;
                self.values.insert(var.clone(), ty);
                ("core-match", self.branches("core-match", body, otherwise.as_deref())?)
            }
        })
    }

    /// Rules 8 and 10.
    fn instantiate(&mut self, function: &Term, argument: &Rc<Con>) -> Result<Tagged> {
        let ty = self.term(function)?;
        let Con::Forall(mode @ (Mode::Any | Mode::Stable), binders, body) =
            &*self.types.head(&ty)?
        else {
            return Err(Premise::not_a("a universal that takes a type", ty).fails("8"));
        };
        let (rule, (var, kind)) = (if *mode == Mode::Any { "8" } else { "10" }, &binders[0]);
        self.types.check_kind(rule, argument, kind)?;
        if *mode == Mode::Stable {
            self.check_basis(rule, argument, |_, _| false)?;
        }
        Ok((rule, self.types.substitute(body, &[(var.clone(), argument.clone())])?))
    }

    /// Rule 11: the body defines and seals the names, and no others.
    fn definer(
        &mut self,
        binders: &[Binder],
        var: &Var,
        con: &Rc<Con>,
        body: &Term,
    ) -> Result<Rc<Con>> {
        binders.iter().for_each(|it| self.types.bind(it, Knowledge::Abstract(Mode::Writable)));
        self.assume("11", var, con)?;
        let result = self.term(body)?;
        self.discharge("11", binders)?;
        if !self.effect.0.is_empty() {
            return Err(effects(&Effect::default(), &self.effect).fails("11"));
        }
        Ok(Con::Forall(Mode::Writable, binders.to_vec(), Con::arrow(con, &result)).into())
    }

    /// Rule 12.
    fn pass(&mut self, function: &Term, names: &[Var], argument: &Term) -> Result<Rc<Con>> {
        let ty = self.term(function)?;
        let head = self.types.head(&ty)?;
        let (binders, body) = match &*head {
            Con::Forall(Mode::Writable, binders, body) if binders.len() == names.len() => {
                (binders, body)
            }
            _ => {
                return Err(
                    Premise::not_a("a universal that defines this many types", ty).fails("12")
                );
            }
        };
        for (name, (_, kind)) in names.iter().zip(binders) {
            self.types.check_kind("12", &Con::Var(name.clone()), kind)?;
        }
        let function = self.types.substitute(body, &renaming(binders, names.iter()))?;
        let parts = self.parts("12", &function, Former::Arrow)?;
        self.convert("12", argument, &parts[0])?;
        names
            .iter()
            .try_for_each(|name| self.write("12", name, Knowledge::Abstract(Mode::Stable)))?;
        Ok(parts[1].clone())
    }

    /// The premises of rules 13 and 14.
    fn unfolded(&mut self, rule: &'static str, con: &Rc<Con>) -> Result<Rc<Con>> {
        self.types.check_kind(rule, con, &Kind::Type)?;
        let path = self.types.head(con)?;
        self.types.unfolded(&path).ok_or_else(|| Premise::not_a("a datatype here", con).fails(rule))
    }

    /// Rule 17.
    fn let_type(&mut self, var: &Var, con: &Rc<Con>, body: &Term) -> Result<Rc<Con>> {
        let kind = self.types.kind(con)?;
        self.types.bind(&(var.clone(), kind), Knowledge::Transparent(con.clone()));
        let (ty, by) = (self.term(body)?, [(var.clone(), con.clone())]);
        for (_, knowledge) in &mut self.effect.0 {
            if let Knowledge::Transparent(definition) | Knowledge::Datatype(definition) = knowledge
            {
                *definition = self.types.substitute(definition, &by)?;
            }
        }
        self.types.substitute(&ty, &by)
    }

    /// Rule 19. The paper annotates `new` with its type; here `(e : A)` does that where needed.
    fn new_type(&mut self, binder: &Binder, body: &Term) -> Result<Rc<Con>> {
        self.types.bind(binder, Knowledge::Abstract(Mode::Writable));
        let ty = self.term(body)?;
        self.discharge("19", std::slice::from_ref(binder))?;
        let mut mentioned = self.types.free_variables(&ty)?;
        for (_, knowledge) in &self.effect.0 {
            if let Knowledge::Transparent(definition) | Knowledge::Datatype(definition) = knowledge
            {
                mentioned.extend(self.types.free_variables(definition)?);
            }
        }
        if mentioned.contains(&binder.0) {
            return Err(Premise::Escapes { variable: format!("'{}", binder.0) }.fails("19"));
        }
        Ok(ty)
    }

    /// Rules 20 and 21. A transparent definition may depend on writable types, but not on itself.
    fn define(&mut self, var: &Var, how: Definition, con: &Rc<Con>) -> Result<&'static str> {
        let (rule, knowledge) = match how {
            Definition::Transparent => ("20", Knowledge::Transparent(con.clone())),
            Definition::Datatype => ("21", Knowledge::Datatype(con.clone())),
        };
        let kind = self.types.kind(&Con::Var(var.clone()))?;
        self.types.check_kind(rule, con, &kind)?;
        if how == Definition::Transparent && self.types.is_writable(var) {
            self.check_basis(rule, con, |types, other| types.is_writable(other) && other != var)?;
        }
        self.write(rule, var, knowledge).map(|()| rule)
    }

    /// Rule 22: by the end of the body, the name is stable. Its definition is then forgotten.
    fn seal(&mut self, body: &Term, con: &Rc<Con>, var: &Var) -> Result<()> {
        self.check_writable("22", var)?;
        self.types.check_kind("22", con, &Kind::Type)?;
        self.convert("22", body, con)?;
        self.check_basis("22", &Con::Var(var.clone()), |_, _| false)?;
        self.effect.remove(var);
        self.record(var, Knowledge::Abstract(Mode::Stable));
        Ok(())
    }

    fn check_writable(&self, rule: &'static str, var: &Var) -> Result<()> {
        if self.types.is_writable(var) {
            return Ok(());
        }
        Err(Premise::AlreadyDefined { variable: format!("'{var}") }.fails(rule))
    }

    fn write(&mut self, rule: &'static str, var: &Var, knowledge: Knowledge) -> Result<()> {
        self.check_writable(rule, var).map(|()| self.record(var, knowledge))
    }

    fn record(&mut self, var: &Var, knowledge: Knowledge) {
        self.types.known.insert(var.clone(), knowledge.clone());
        self.effect.0.push((var.clone(), knowledge));
    }

    /// Takes `ᾱ↓` out of the effect.
    fn discharge(&mut self, rule: &'static str, binders: &[Binder]) -> Result<()> {
        let wanted = Effect::sealed(binders.iter().map(|it| &it.0));
        if !binders.iter().all(|it| self.effect.seals(&it.0)) {
            return Err(effects(&wanted, &self.effect).fails(rule));
        }
        binders.iter().for_each(|it| self.effect.remove(&it.0));
        Ok(())
    }

    /// `basis(A) ⊆ allowed`
    fn check_basis(
        &mut self,
        rule: &'static str,
        con: &Con,
        is_allowed: impl Fn(&Context, &Var) -> bool,
    ) -> Result<()> {
        match self.types.basis(con)?.iter().find(|var| !is_allowed(&self.types, var)) {
            Some(var) if self.types.is_writable(var) => {
                Err(Premise::Undefined { variable: format!("'{var}") }.fails(rule))
            }
            Some(var) => Err(Premise::Unstable { variable: format!("'{var}") }.fails(rule)),
            None => Ok(()),
        }
    }

    fn assume(&mut self, rule: &'static str, var: &Var, ty: &Rc<Con>) -> Result<()> {
        self.values.insert(var.clone(), ty.clone());
        self.types.check_kind(rule, ty, &Kind::Type)
    }

    /// A term that may run any number of times, and so defines nothing outside it.
    fn pure(&mut self, rule: &'static str, term: &Term) -> Result<Rc<Con>> {
        let before = std::mem::take(&mut self.effect);
        let ty = self.term(term)?;
        match std::mem::replace(&mut self.effect, before) {
            own if own.0.is_empty() => Ok(ty),
            own => Err(effects(&Effect::default(), &own).fails(rule).at(term.range)),
        }
    }

    fn branches(
        &mut self,
        rule: &'static str,
        first: &Term,
        second: Option<&Term>,
    ) -> Result<Rc<Con>> {
        let ty = self.pure(rule, first)?;
        if let Some(second) = second {
            let found = self.pure(rule, second)?;
            self.same_type(rule, &found, &ty).map_err(|it| it.at(second.range))?;
        }
        Ok(ty)
    }

    /// Rule 23, as a premise of `rule`.
    fn convert(&mut self, rule: &'static str, term: &Term, wanted: &Rc<Con>) -> Result<()> {
        let found = self.term(term)?;
        self.same_type(rule, &found, wanted).map_err(|it| it.at(term.range))
    }

    fn same_type(&mut self, rule: &'static str, found: &Rc<Con>, wanted: &Rc<Con>) -> Result<()> {
        let holds = self.types.equivalent(found, wanted, &Kind::Type)?;
        if holds { Ok(()) } else { Err(Premise::unequal(found, wanted).fails(rule)) }
    }

    fn eliminate(
        &mut self,
        rule: &'static str,
        term: &Term,
        wanted: Former,
    ) -> Result<Vec<Rc<Con>>> {
        let ty = self.term(term)?;
        self.parts(rule, &ty, wanted)
    }

    fn parts(&mut self, rule: &'static str, ty: &Rc<Con>, wanted: Former) -> Result<Vec<Rc<Con>>> {
        let noun = match (&*self.types.head(ty)?, wanted) {
            (Con::Formed(former, parts), wanted) if *former == wanted => return Ok(parts.clone()),
            (_, Former::Arrow) => "a function type",
            (_, Former::Product) => "a product type",
            _ => "the type of a recursive location",
        };
        Err(Premise::not_a(noun, ty).fails(rule))
    }

    /// The type of a record's field, or of a sum's case.
    fn part(
        &mut self,
        rule: &'static str,
        ty: &Rc<Con>,
        sort: fn(Rc<[Name]>) -> Former,
        label: &Name,
    ) -> Result<Rc<Con>> {
        if let Con::Formed(former @ (Former::Record(labels) | Former::Sum(labels)), parts) =
            &*self.types.head(ty)?
            && *former == sort(labels.clone())
            && let Some(position) = labels.iter().position(|it| it == label)
        {
            return Ok(parts[position].clone());
        }
        Err(Premise::missing(ty, label).fails(rule))
    }
}

fn effects(wanted: &Effect, found: &Effect) -> Premise {
    Premise::Effects { wanted: crate::text::brief(wanted), found: crate::text::brief(found) }
}

//! Figure 9: the dynamic semantics.
//!
//! Where the figure substitutes, this machine extends an environment, and its continuation is the
//! host's stack. Of the type store it keeps what could make it stuck: which names are defined.

use std::fmt;
use std::rc::Rc;

use super::syntax::{Con, Form, Term};
use crate::Options;
use crate::base::Constant;
use crate::evaluation::{Ending, Evaluation, Steps};
use crate::variable::{Name, Var};

type Result<T> = std::result::Result<T, Ending>;

pub(super) fn run(program: &Term, options: &Options) -> Evaluation {
    let mut machine = Machine { cells: Vec::new(), steps: Steps::new(options) };
    let ending = match machine.program(program) {
        Ok(Value::Record(fields)) if fields.is_empty() => Ending::NoMain,
        Ok(value) => Ending::value(value),
        Err(ending) => ending,
    };
    machine.steps.finish(ending)
}

struct Machine<'a> {
    /// The value store ω and the type store Δ. `None` is `?`, or a type that is still writable.
    cells: Vec<Option<Value<'a>>>,
    steps: Steps,
}

#[derive(Clone)]
enum Value<'a> {
    Constant(Constant),
    Pair(Rc<[Value<'a>; 2]>),
    Record(Rc<[(&'a Name, Value<'a>)]>),
    Injected(&'a Name, Rc<Value<'a>>),
    /// A λ or a Λ.
    Closure(&'a Form, Scope<'a>),
    Fold(&'a Con),
    Unfold,
    Folded(&'a Con, Rc<Value<'a>>),
    /// A recursive location, or the name of a type.
    Cell(usize),
}

#[derive(Clone, Default)]
struct Scope<'a>(Option<Rc<(&'a Var, Value<'a>, Scope<'a>)>>);

impl<'a> Scope<'a> {
    fn bind(&self, var: &'a Var, value: Value<'a>) -> Self {
        Scope(Some(Rc::new((var, value, self.clone()))))
    }

    fn value(&self, var: &Var) -> Result<Value<'a>> {
        let mut scope = self;
        loop {
            match scope.0.as_deref().ok_or(Ending::Stuck)? {
                (bound, value, _) if *bound == var => return Ok(value.clone()),
                (.., outer) => scope = outer,
            }
        }
    }
}

impl<'a> Machine<'a> {
    /// No type can leave its `new`. So a program whose result has one of its own types is written
    /// `Λ(ᾱ↑). e`, and is given new names.
    fn program(&mut self, program: &'a Term) -> Result<Value<'a>> {
        let value = self.eval(program, &Scope::default())?;
        let unit = Value::Constant(Constant::Unit);
        match (&program.form, value) {
            (Form::Definer(binders, _, con, _), definer)
                if matches!(**con, Con::Base(crate::base::Base::Unit)) =>
            {
                let names = binders.iter().map(|_| self.allocate()).collect();
                self.call("pass", definer, names, Some(unit))
            }
            (Form::Function(_, con, _), thunk)
                if matches!(**con, Con::Base(crate::base::Base::Unit)) =>
            {
                self.call("apply", thunk, Vec::new(), Some(unit))
            }
            (_, value) => Ok(value),
        }
    }

    fn eval(&mut self, term: &'a Term, scope: &Scope<'a>) -> Result<Value<'a>> {
        rondo_diagnostics::with_stack(|| self.reduce(term, scope))
    }

    /// Takes a step, and goes on with the term that it leads to.
    fn step(&mut self, rule: &str, next: &'a Term, scope: &Scope<'a>) -> Result<Value<'a>> {
        self.steps.record(rule, format_args!("{next:#}"))?;
        self.eval(next, scope)
    }

    fn reduce(&mut self, term: &'a Term, scope: &Scope<'a>) -> Result<Value<'a>> {
        let (rule, value) = match &term.form {
            Form::Var(var) => return scope.value(var),
            Form::Constant(constant) => return Ok(Value::Constant(constant.clone())),
            Form::Function(..) | Form::Abstract(..) | Form::Definer(..) => {
                return Ok(Value::Closure(&term.form, scope.clone()));
            }
            Form::Fold(con) => return Ok(Value::Fold(con)),
            Form::Unfold(_) => return Ok(Value::Unfold),
            Form::Pair(first, second) => {
                return Ok(Value::Pair(
                    [self.eval(first, scope)?, self.eval(second, scope)?].into(),
                ));
            }
            Form::Inject(tag, argument, _) => {
                return Ok(Value::Injected(tag, self.eval(argument, scope)?.into()));
            }
            Form::Record(fields) => return self.record(fields, scope.clone()),
            Form::Apply(function, argument) => {
                match (self.eval(function, scope)?, self.eval(argument, scope)?) {
                    (Value::Fold(con), argument) => return Ok(Value::Folded(con, argument.into())),
                    (Value::Unfold, Value::Folded(_, inner)) => ("unfold", Value::clone(&inner)),
                    (function, argument) => {
                        return self.call("apply", function, Vec::new(), Some(argument));
                    }
                }
            }
            Form::Instantiate(function, _) => {
                let function = self.eval(function, scope)?;
                return self.call("instantiate", function, Vec::new(), None);
            }
            Form::Pass(function, names, argument) => {
                let (function, argument) =
                    (self.eval(function, scope)?, self.eval(argument, scope)?);
                let names = names.iter().map(|name| scope.value(name)).collect::<Result<_>>()?;
                return self.call("pass", function, names, Some(argument));
            }
            Form::Let(var, bound, body) => {
                let value = self.eval(bound, scope)?;
                return self.step("let", body, &scope.bind(var, value));
            }
            Form::LetType(_, _, body) => return self.step("let-type", body, scope),
            Form::Seal(body, ..) => return self.step("seal", body, scope),
            Form::Convert(inner, _) => return self.eval(inner, scope),
            Form::New((var, _), body) => {
                let name = self.allocate();
                return self.step("new", body, &scope.bind(var, name));
            }
            Form::Define(var, ..) => {
                ("define", self.fill(scope.value(var)?, Value::Constant(Constant::Unit))?)
            }
            Form::Recursive(var, _, body) => {
                let location = self.allocate();
                let value = self.step("rec", body, &scope.bind(var, location.clone()))?;
                ("backpatch", self.fill(location, value)?)
            }
            Form::Fetch(location) => match self.eval(location, scope)? {
                Value::Cell(cell) => ("fetch", self.cells[cell].clone().ok_or(Ending::BlackHole)?),
                _ => return Err(Ending::Stuck),
            },
            Form::Project(side, pair) => match self.eval(pair, scope)? {
                Value::Pair(pair) => ("project", side.pick(&pair[0], &pair[1]).clone()),
                _ => return Err(Ending::Stuck),
            },
            Form::Field(record, label) => match self.eval(record, scope)? {
                Value::Record(fields) => (
                    "field",
                    fields.iter().find(|it| it.0 == label).ok_or(Ending::Stuck)?.1.clone(),
                ),
                _ => return Err(Ending::Stuck),
            },
            Form::Operate(operator, left, right) => {
                match (self.eval(left, scope)?, self.eval(right, scope)?) {
                    (Value::Constant(left), Value::Constant(right)) => {
                        ("operate", Value::Constant(operator.apply(&left, &right)?))
                    }
                    _ => return Err(Ending::Stuck),
                }
            }
            Form::If(condition, yes, no) => {
                let Value::Constant(Constant::Bool(holds)) = self.eval(condition, scope)? else {
                    return Err(Ending::Stuck);
                };
                let next = if holds { yes } else { no.as_ref().ok_or(Ending::MATCH_FAILURE)? };
                return self.step("branch", next, scope);
            }
            Form::Match { subject, tag, var, body, otherwise } => {
                let Value::Injected(found, argument) = self.eval(subject, scope)? else {
                    return Err(Ending::Stuck);
                };
                let next = if found == tag {
                    body
                } else {
                    otherwise.as_ref().ok_or(Ending::MATCH_FAILURE)?
                };
                return self.step("branch", next, &scope.bind(var, Value::clone(&argument)));
            }
        };
        self.steps.record(rule, &value)?;
        Ok(value)
    }

    fn record(
        &mut self,
        fields: &'a [(Name, Var, Rc<Term>)],
        mut scope: Scope<'a>,
    ) -> Result<Value<'a>> {
        let mut values = Vec::new();
        for (label, var, term) in fields {
            let value = self.eval(term, &scope)?;
            scope = scope.bind(var, value.clone());
            values.push((label, value));
        }
        Ok(Value::Record(values.into()))
    }

    /// β, for each sort of abstraction.
    fn call(
        &mut self,
        rule: &str,
        function: Value<'a>,
        names: Vec<Value<'a>>,
        argument: Option<Value<'a>>,
    ) -> Result<Value<'a>> {
        let (body, scope) = match (function, argument) {
            (Value::Closure(Form::Function(var, _, body), scope), Some(argument)) => {
                (body, scope.bind(var, argument))
            }
            (Value::Closure(Form::Abstract(.., body), scope), None) => (body, scope),
            (Value::Closure(Form::Definer(binders, var, _, body), scope), Some(argument)) => {
                let scope = binders
                    .iter()
                    .zip(names)
                    .fold(scope, |scope, (it, name)| scope.bind(&it.0, name));
                (body, scope.bind(var, argument))
            }
            _ => return Err(Ending::Stuck),
        };
        self.step(rule, body, &scope)
    }

    fn allocate(&mut self) -> Value<'a> {
        self.cells.push(None);
        Value::Cell(self.cells.len() - 1)
    }

    /// A cell is filled once.
    fn fill(&mut self, cell: Value<'a>, value: Value<'a>) -> Result<Value<'a>> {
        match cell {
            Value::Cell(cell) if self.cells[cell].is_none() => {
                Ok(self.cells[cell].insert(value).clone())
            }
            _ => Err(Ending::Stuck),
        }
    }
}

/// In OCaml's notation. A datatype's variable stands for its constructor, unless it is a sum.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (constructor, argument) = match self {
            Value::Constant(constant) => return constant.fmt(f),
            Value::Pair(pair) => return write!(f, "({}, {})", pair[0], pair[1]),
            Value::Record(fields) => {
                f.write_str("[")?;
                for (position, (label, value)) in fields.iter().enumerate() {
                    write!(f, "{}{label} = {value}", if position == 0 { "" } else { ", " })?;
                }
                return f.write_str("]");
            }
            Value::Closure(..) | Value::Fold(_) | Value::Unfold => return f.write_str("<fun>"),
            Value::Cell(_) => return f.write_str("<rec>"),
            Value::Folded(_, inner) if matches!(**inner, Value::Injected(..)) => {
                return inner.fmt(f);
            }
            Value::Folded(Con::Var(var), argument) => (&**var.name(), argument),
            Value::Folded(_, argument) => ("fold", argument),
            Value::Injected(tag, argument) => (&***tag, argument),
        };
        match &**argument {
            Value::Folded(..) | Value::Injected(..) | Value::Constant(Constant::Int(..0)) => {
                write!(f, "{constructor} ({argument})")
            }
            _ => write!(f, "{constructor} {argument}"),
        }
    }
}

//! Figure 10: the abstract machine, whose states are `(Δ; ω; C; M)`.
//!
//! Where the figure substitutes for a variable, this machine extends an environment. Of Δ it
//! keeps what a transition can test: which type names are still undefined.

use std::fmt;
use std::rc::Rc;

use super::{Binding, Label, Module, Term};
use crate::Options;
use crate::base::{self, Constant};
use crate::evaluation::{Ending, Evaluation, Steps};
use crate::fragment::Side;
use crate::variable::{Name, Var};

type Result<T> = std::result::Result<T, Ending>;

/// Runs a program, whose result is `[main]` if it has a `main`. A program `Λ(ᾱ↑). M` is given
/// new names to define.
pub(crate) fn run(program: &Module, options: &Options) -> Evaluation {
    let mut machine = Machine {
        is_defined: Vec::new(),
        store: Vec::new(),
        continuation: Vec::new(),
        steps: Steps::new(options),
    };
    let ending = match machine.run(program) {
        Ok(Value::Term(main)) => Ending::value(main),
        Ok(_) => Ending::NoMain,
        Err(ending) => ending,
    };
    machine.steps.finish(ending)
}

struct Machine<'a> {
    /// Δ, indexed by the names that `new` has made.
    is_defined: Vec<bool>,
    /// ω. `None` is the paper's `?`.
    store: Vec<Option<Value<'a>>>,
    continuation: Vec<Frame<'a>>,
    steps: Steps,
}

#[derive(Clone)]
enum Value<'a> {
    Constant(Constant),
    Injected(&'a Name, Rc<Value<'a>>),
    Pair(Rc<(Value<'a>, Value<'a>)>),
    Function(&'a Var, &'a Term, Environment<'a>),
    Fold(&'a Var),
    Unfold,
    Folded(&'a Var, Rc<Value<'a>>),
    Type,
    Term(Rc<Value<'a>>),
    Structure(Rc<[(&'a Label, Value<'a>)]>),
    /// A λ or a Λ.
    Abstraction(&'a Module, Environment<'a>),
}

#[derive(Clone)]
enum Meaning<'a> {
    Value(Value<'a>),
    Location(usize),
    TypeName(usize),
}

#[derive(Clone, Default)]
struct Environment<'a>(Option<Rc<(&'a Var, Meaning<'a>, Environment<'a>)>>);

impl<'a> Environment<'a> {
    fn with(&self, var: &'a Var, meaning: Meaning<'a>) -> Self {
        Environment(Some(Rc::new((var, meaning, self.clone()))))
    }

    fn get(&self, wanted: &Var) -> Result<&Meaning<'a>> {
        let mut entries = std::iter::successors(self.0.as_deref(), |entry| entry.2.0.as_deref());
        entries.find(|entry| entry.0 == wanted).map(|entry| &entry.1).ok_or(Ending::Stuck)
    }

    fn type_name(&self, var: &Var) -> Result<usize> {
        if let Meaning::TypeName(name) = self.get(var)? { Ok(*name) } else { Err(Ending::Stuck) }
    }
}

enum Focus<'a> {
    Term(&'a Term, Environment<'a>),
    Module(&'a Module, Environment<'a>),
    Value(Value<'a>),
}

#[derive(Clone, Copy)]
enum Operator {
    Apply,
    Base(base::Operator),
    Pair,
}

enum Frame<'a> {
    /// The left operand is in the hole, and this is the right one.
    Left(Operator, Focus<'a>),
    Right(Operator, Value<'a>),
    Let(&'a Var, &'a Term, Environment<'a>),
    Half(Side),
    Inject(&'a Name),
    /// The test of this `if` or `case` is in the hole.
    Branch(&'a Term, Environment<'a>),
    Val,
    Wrap,
    /// The first of `rest` is in the hole.
    Field {
        done: Vec<(&'a Label, Value<'a>)>,
        rest: &'a [Binding],
        environment: Environment<'a>,
    },
    Project(&'a Label),
    Instantiate,
    Pass(Vec<usize>),
    Backpatch(usize),
}

type Transition<'a> = (&'static str, Focus<'a>);

impl<'a> Machine<'a> {
    fn run(&mut self, program: &'a Module) -> Result<Value<'a>> {
        let mut focus = Focus::Module(program, Environment::default());
        if let Module::Destination(vars, _) = program {
            self.is_defined.resize(vars.len(), false);
            self.continuation.push(Frame::Pass((0..vars.len()).collect()));
        }
        loop {
            let (transition, next) = match focus {
                Focus::Term(term, environment) => self.term(term, environment)?,
                Focus::Module(module, environment) => self.module(module, environment)?,
                Focus::Value(value) => match self.continuation.pop() {
                    Some(frame) => self.resume(frame, value)?,
                    None => return Ok(value),
                },
            };
            self.steps.record(transition, &next)?;
            focus = next;
        }
    }

    fn push(&mut self, frame: Frame<'a>, focus: Focus<'a>) -> Result<Transition<'a>> {
        self.continuation.push(frame);
        Ok(("push", focus))
    }

    fn term(&mut self, term: &'a Term, environment: Environment<'a>) -> Result<Transition<'a>> {
        let at = |term: &'a Rc<Term>| Focus::Term(term, environment.clone());
        let value = match term {
            Term::Coerce(left, right) | Term::Apply(left, right) => {
                return self.push(Frame::Left(Operator::Apply, at(right)), at(left));
            }
            Term::Operate(operator, left, right) => {
                return self.push(Frame::Left(Operator::Base(*operator), at(right)), at(left));
            }
            Term::If(subject, ..) | Term::Case { subject, .. } => {
                return self.push(Frame::Branch(term, environment.clone()), at(subject));
            }
            Term::Inject(tag, argument, _) => return self.push(Frame::Inject(tag), at(argument)),
            Term::Pair(left, right) => {
                return self.push(Frame::Left(Operator::Pair, at(right)), at(left));
            }
            Term::Let(var, bound, body) => {
                return self.push(Frame::Let(var, body, environment.clone()), at(bound));
            }
            Term::Project(side, pair) => return self.push(Frame::Half(*side), at(pair)),
            Term::Val(module) => return self.push(Frame::Val, Focus::Module(module, environment)),
            Term::Var(var) => return self.variable(var, &environment),
            Term::Fold(var) => Value::Fold(var),
            Term::Unfold(_) => Value::Unfold,
            Term::Constant(constant) => Value::Constant(constant.clone()),
            Term::Function(var, _, body) => Value::Function(var, body, environment),
        };
        Ok(("value", Focus::Value(value)))
    }

    fn variable(&self, var: &Var, environment: &Environment<'a>) -> Result<Transition<'a>> {
        match environment.get(var)? {
            Meaning::Value(value) => Ok(("variable", Focus::Value(value.clone()))),
            Meaning::Location(location) => {
                Ok(("fetch", Focus::Value(self.store[*location].clone().ok_or(Ending::BlackHole)?)))
            }
            Meaning::TypeName(_) => Err(Ending::Stuck),
        }
    }

    fn module(
        &mut self,
        module: &'a Module,
        environment: Environment<'a>,
    ) -> Result<Transition<'a>> {
        let at = |module: &'a Rc<Module>| Focus::Module(module, environment.clone());
        match module {
            Module::Var(var) => self.variable(var, &environment),
            Module::Type(_) => Ok(("value", Focus::Value(Value::Type))),
            Module::Functor(..) | Module::Universal(..) | Module::Destination(..) => {
                Ok(("value", Focus::Value(Value::Abstraction(module, environment))))
            }
            Module::Term(term) => self.push(Frame::Wrap, Focus::Term(term, environment)),
            Module::Structure(bindings) => self.next_field(Vec::new(), bindings, environment),
            Module::Project(owner, label) => self.push(Frame::Project(label), at(owner)),
            Module::Apply(functor, argument) => {
                self.push(Frame::Left(Operator::Apply, at(argument)), at(functor))
            }
            Module::Instantiate(functor, _) => self.push(Frame::Instantiate, at(functor)),
            Module::PassDestination(functor, vars) => {
                let names = vars.iter().map(|var| environment.type_name(var));
                self.push(Frame::Pass(names.collect::<Result<_>>()?), at(functor))
            }
            Module::Recursive(var, _, body) => {
                let location = self.store.len();
                self.store.push(None);
                self.continuation.push(Frame::Backpatch(location));
                Ok(("rec", Focus::Module(body, environment.with(var, Meaning::Location(location)))))
            }
            Module::New(var, body) => {
                let name = Meaning::TypeName(self.is_defined.len());
                self.is_defined.push(false);
                Ok(("new", Focus::Module(body, environment.with(var, name))))
            }
            Module::Define { var, body, .. } => {
                let name = environment.type_name(var)?;
                if std::mem::replace(&mut self.is_defined[name], true) {
                    return Err(Ending::Stuck);
                }
                Ok(("def", at(body)))
            }
        }
    }

    fn next_field(
        &mut self,
        done: Vec<(&'a Label, Value<'a>)>,
        rest: &'a [Binding],
        environment: Environment<'a>,
    ) -> Result<Transition<'a>> {
        let Some(next) = rest.first() else {
            return Ok(("structure", Focus::Value(Value::Structure(done.into()))));
        };
        let focus = Focus::Module(&next.module, environment.clone());
        self.push(Frame::Field { done, rest, environment }, focus)
    }

    fn resume(&mut self, frame: Frame<'a>, value: Value<'a>) -> Result<Transition<'a>> {
        let (transition, value) = match (frame, value) {
            (Frame::Left(operator, right), left) => {
                return self.push(Frame::Right(operator, left), right);
            }
            (Frame::Right(Operator::Apply, function), argument) => {
                return apply(function, argument);
            }
            (
                Frame::Right(Operator::Base(operator), Value::Constant(left)),
                Value::Constant(right),
            ) => (operator.rule("add", "operate"), Value::Constant(operator.apply(&left, &right)?)),
            (Frame::Inject(tag), value) => ("inject", Value::Injected(tag, value.into())),
            (Frame::Branch(term, environment), value) => return branch(term, environment, value),
            (Frame::Right(Operator::Pair, left), right) => {
                ("pair", Value::Pair((left, right).into()))
            }
            (Frame::Let(var, body, environment), value) => {
                return Ok((
                    "let",
                    Focus::Term(body, environment.with(var, Meaning::Value(value))),
                ));
            }
            (Frame::Half(side), Value::Pair(pair)) => {
                ("project", side.pick(&pair.0, &pair.1).clone())
            }
            (Frame::Val, Value::Term(value)) => ("val", Value::clone(&value)),
            (Frame::Wrap, value) => ("wrap", Value::Term(value.into())),
            (Frame::Field { mut done, rest: [binding, rest @ ..], mut environment }, value) => {
                if let Some(var) = &binding.var {
                    environment = environment.with(var, Meaning::Value(value.clone()));
                }
                done.push((&binding.label, value));
                return self.next_field(done, rest, environment);
            }
            (Frame::Project(label), Value::Structure(fields)) => {
                let field = fields.iter().find(|field| field.0 == label).ok_or(Ending::Stuck)?;
                ("project", field.1.clone())
            }
            (
                Frame::Instantiate,
                Value::Abstraction(Module::Universal(_, _, body), environment),
            ) => {
                return Ok(("instantiate", Focus::Module(body, environment)));
            }
            (Frame::Pass(names), Value::Abstraction(Module::Destination(vars, body), outer)) => {
                let bind =
                    |inner: Environment<'a>, (var, name)| inner.with(var, Meaning::TypeName(name));
                return Ok(("pass", Focus::Module(body, vars.iter().zip(names).fold(outer, bind))));
            }
            (Frame::Backpatch(location), value) => {
                self.store[location] = Some(value.clone());
                ("backpatch", value)
            }
            _ => return Err(Ending::Stuck),
        };
        Ok((transition, Focus::Value(value)))
    }
}

fn branch<'a>(term: &'a Term, outer: Environment<'a>, test: Value<'a>) -> Result<Transition<'a>> {
    let (next, environment) = match (term, test) {
        (Term::If(_, yes, _), Value::Constant(Constant::Bool(true))) => (Some(yes), outer),
        (Term::If(_, _, no), Value::Constant(Constant::Bool(false))) => (no.as_ref(), outer),
        (Term::Case { tag, var, body, .. }, Value::Injected(found, value)) if found == tag => {
            (Some(body), outer.with(var, Meaning::Value(Value::clone(&value))))
        }
        (Term::Case { otherwise, .. }, Value::Injected(..)) => (otherwise.as_ref(), outer),
        _ => return Err(Ending::Stuck),
    };
    Ok(("branch", Focus::Term(next.ok_or(Ending::MATCH_FAILURE)?, environment)))
}

fn apply<'a>(function: Value<'a>, argument: Value<'a>) -> Result<Transition<'a>> {
    Ok(match (function, argument) {
        (Value::Function(var, body, environment), argument) => {
            ("apply", Focus::Term(body, environment.with(var, Meaning::Value(argument))))
        }
        (Value::Abstraction(Module::Functor(var, _, body), environment), argument) => {
            ("apply", Focus::Module(body, environment.with(var, Meaning::Value(argument))))
        }
        (Value::Fold(var), argument) => ("fold", Focus::Value(Value::Folded(var, argument.into()))),
        (Value::Unfold, Value::Folded(_, value)) => ("unfold", Focus::Value(Value::clone(&value))),
        _ => return Err(Ending::Stuck),
    })
}

impl fmt::Display for Focus<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Focus::Term(term, _) => term.fmt(f),
            Focus::Module(module, _) => module.fmt(f),
            Focus::Value(value) => value.fmt(f),
        }
    }
}

impl Value<'_> {
    fn fmt_under(&self, constructor: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Folded(..) | Value::Constant(Constant::Int(..0)) => {
                write!(f, "{constructor} ({self})")
            }
            _ => write!(f, "{constructor} {self}"),
        }
    }
}

/// Core values are in OCaml's notation.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Constant(constant) => constant.fmt(f),
            Value::Injected(tag, argument) => argument.fmt_under(tag, f),
            Value::Pair(pair) => write!(f, "({}, {})", pair.0, pair.1),
            Value::Function(..) => f.write_str("<fun>"),
            Value::Fold(_) => f.write_str("fold"),
            Value::Unfold => f.write_str("unfold"),
            Value::Folded(var, argument) => match **argument {
                Value::Injected(..) => argument.fmt(f),
                _ => argument.fmt_under(var.name(), f),
            },
            Value::Type => f.write_str("[type]"),
            Value::Term(value) => write!(f, "[{value}]"),
            Value::Structure(fields) => {
                f.write_str("[")?;
                for (position, (label, value)) in fields.iter().enumerate() {
                    write!(f, "{}{label} = {value}", if position == 0 { "" } else { ", " })?;
                }
                f.write_str("]")
            }
            Value::Abstraction(..) => f.write_str("<functor>"),
        }
    }
}

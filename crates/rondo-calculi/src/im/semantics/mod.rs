//! Figures 14 and 15: call by value for expressions, and call by name for modules.
//!
//! The evaluation context κ is kept as a stack, so rule red-ctx takes no step of its own.
//!
//! Remonade and DCH print no semantics, so their programs run here too. An operand that is not a
//! path, which only they have, is given a name in the environment.

mod print;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::print::{Plugged, Shown};
use crate::Options;
use crate::base::{Constant, Operator};
use crate::evaluation::{Ending, Evaluation, Steps};
use crate::fragment::{
    Case, Component, DefinitionKind, Expr, Link, MAIN, Module, Path, Program, Rename, Side,
    defines_main, ungrouped,
};
use crate::variable::{Name, Supply, Var};

type Result<T> = std::result::Result<T, Ending>;

/// Reduces `X.main`, where the environment maps `X` to the program. Without a `main` there is
/// nothing to run.
pub(crate) fn evaluate(program: &Program, supply: Supply, options: &Options) -> Option<Evaluation> {
    let program = Some(&program.module).filter(|it| defines_main(it))?;
    let mut machine = Machine {
        environment: FxHashMap::default(),
        context: Vec::new(),
        supply,
        steps: Steps::new(options),
    };
    let result = match &**program {
        Module::Structure(this, _) => {
            machine.environment.insert(this.clone(), program.clone());
            machine.run(Rc::new(Expr::Path(Path::of(this).component(&MAIN.into()))))
        }
        _ => Err(Ending::Stuck),
    };
    let ending = result.map_or_else(|ending| ending, |value| Ending::value(Shown(&value)));
    Some(machine.steps.finish(ending))
}

struct Machine {
    environment: FxHashMap<Var, Rc<Module>>,
    context: Vec<Frame>,
    supply: Supply,
    steps: Steps,
}

/// One level of an evaluation context, named for the place of its hole.
enum Frame {
    Function(Rc<Expr>),
    Argument(Rc<Expr>),
    LeftOperand(Operator, Rc<Expr>),
    RightOperand(Operator, Rc<Expr>),
    If(Rc<Expr>, Option<Rc<Expr>>),
    First(Rc<Expr>),
    Second(Rc<Expr>),
    Project(Side),
    Construct(Component),
    Case(Case),
    Let(Var, Rc<Expr>),
}

/// An extended module path: `r ::= r(p) | r.M | p`.
enum Extended {
    Var(Var),
    Member(Box<Extended>, Name),
    Apply(Box<Extended>, Path),
}

enum Reduct {
    /// The path stands for this structure or functor.
    Is(Extended, Rc<Module>),
    /// `r ⇝ r'`, and the rule that did the work.
    Becomes(&'static str, Extended),
}

impl Machine {
    fn run(&mut self, mut expr: Rc<Expr>) -> Result<Rc<Expr>> {
        loop {
            let (frame, inner) = match &*expr {
                Expr::Var(_) => return Err(Ending::Stuck),
                Expr::Path(path) => {
                    expr = self.reduce_value_path(path)?;
                    continue;
                }
                Expr::Apply(function, argument) => (Frame::Function(argument.clone()), function),
                Expr::At(_, inner) | Expr::Convert(inner, ..) => {
                    expr = inner.clone();
                    continue;
                }
                Expr::Evaluated(inner) if matches!(**inner, Expr::Fix(..)) => {
                    expr = inner.clone();
                    continue;
                }
                Expr::Fix(var, _, function) => {
                    expr = substitute(function, var, &evaluated(&expr));
                    self.steps.record("red-rec", Plugged(&self.context, &expr))?;
                    continue;
                }
                Expr::Operate(operator, left, right) => {
                    (Frame::LeftOperand(*operator, right.clone()), left)
                }
                Expr::If(condition, yes, no) => (Frame::If(yes.clone(), no.clone()), condition),
                Expr::Pair(first, second) => (Frame::First(second.clone()), first),
                Expr::Project(side, pair) => (Frame::Project(*side), pair),
                Expr::Construct(name, argument) => (Frame::Construct(name.clone()), argument),
                Expr::Case(case) => (Frame::Case(case.clone()), &case.subject),
                Expr::Let(var, bound, body) => (Frame::Let(var.clone(), body.clone()), bound),
                Expr::Constant(_) | Expr::Function(..) | Expr::Evaluated(_) => {
                    let value = if let Expr::Evaluated(value) = &*expr { value } else { &expr };
                    match self.context.pop() {
                        Some(frame) => expr = self.fill(frame, value.clone())?,
                        None => return Ok(value.clone()),
                    }
                    continue;
                }
            };
            self.context.push(frame);
            expr = inner.clone();
        }
    }

    /// Puts a value in the hole of a frame, and moves on to the next hole or takes a β-step.
    fn fill(&mut self, frame: Frame, value: Rc<Expr>) -> Result<Rc<Expr>> {
        let mut then = |frame, next| {
            self.context.push(frame);
            Ok(next)
        };
        let reduct = match (frame, &*value) {
            (Frame::Function(argument), _) => return then(Frame::Argument(value), argument),
            (Frame::LeftOperand(operator, right), _) => {
                return then(Frame::RightOperand(operator, value), right);
            }
            (Frame::First(second), _) => return then(Frame::Second(value), second),
            (Frame::Second(first), _) => return Ok(evaluated(&Expr::Pair(first, value).into())),
            (Frame::Construct(name), _) => {
                return Ok(evaluated(&Expr::Construct(name, value).into()));
            }
            (Frame::Argument(function), _) => match &*function {
                Expr::Function(var, _, body) => substitute(body, var, &evaluated(&value)),
                _ => return Err(Ending::Stuck),
            },
            (Frame::RightOperand(operator, left), Expr::Constant(right)) => match &*left {
                Expr::Constant(left) => Rc::new(Expr::Constant(operator.apply(left, right)?)),
                _ => return Err(Ending::Stuck),
            },
            (Frame::If(yes, _), Expr::Constant(Constant::Bool(true))) => yes,
            (Frame::If(_, no), Expr::Constant(Constant::Bool(false))) => {
                no.ok_or(Ending::MATCH_FAILURE)?
            }
            (Frame::Project(side), Expr::Pair(first, second)) => {
                evaluated(side.pick(first, second))
            }
            (Frame::Case(case), Expr::Construct(found, argument)) => {
                if case.constructor.name == found.name {
                    substitute(&case.body, &case.var, &evaluated(argument))
                } else {
                    case.otherwise.ok_or(Ending::MATCH_FAILURE)?
                }
            }
            (Frame::Let(var, body), _) => substitute(&body, &var, &evaluated(&value)),
            _ => return Err(Ending::Stuck),
        };
        self.steps.record("red-beta", Plugged(&self.context, &reduct))?;
        Ok(reduct)
    }

    /// Takes red-path steps until red-val applies.
    fn reduce_value_path(&mut self, path: &Component) -> Result<Rc<Expr>> {
        let mut owner = Extended::of(&path.owner);
        loop {
            match self.reduce(owner)? {
                Reduct::Becomes(rule, next) => {
                    let name = &path.name;
                    self.steps
                        .record(rule, Plugged(&self.context, &format_args!("{next}.{name}")))?;
                    owner = next;
                }
                Reduct::Is(owner, structure) => {
                    let expr = member(&owner, &structure, |definition| match definition {
                        DefinitionKind::Value(name, expr) if *name == path.name => Some(expr),
                        _ => None,
                    })?;
                    self.steps.record("red-val", Plugged(&self.context, &expr))?;
                    return Ok(expr);
                }
            }
        }
    }

    /// `E ⊢ r → m | E'` and `E ⊢ r ⇝ r' | E'`, of which exactly one makes progress.
    fn reduce(&mut self, path: Extended) -> Result<Reduct> {
        match path {
            // Rule red-var.
            Extended::Var(ref var) => {
                let module = self.environment.get(var).ok_or(Ending::Stuck)?.clone();
                Ok(self.reduct("red-path, red-var", path, module))
            }
            Extended::Member(owner, wanted) => match self.reduce(*owner)? {
                // Rule pn-path.
                Reduct::Becomes(rule, next) => {
                    Ok(Reduct::Becomes(rule, Extended::Member(next.into(), wanted)))
                }
                // Rule red-mdef.
                Reduct::Is(owner, structure) => {
                    let module = member(&owner, &structure, |definition| match definition {
                        DefinitionKind::Module(name, module) if *name == wanted => {
                            Some(unsealed(module))
                        }
                        _ => None,
                    })?;
                    let path = Extended::Member(owner.into(), wanted);
                    Ok(self.reduct("red-path, red-mdef", path, module))
                }
            },
            Extended::Apply(functor, argument) => match self.reduce(*functor)? {
                // Rule pn-app.
                Reduct::Becomes(rule, next) => {
                    Ok(Reduct::Becomes(rule, Extended::Apply(next.into(), argument)))
                }
                Reduct::Is(path, functor) => {
                    let (Module::Functor(_, var, _, body) | Module::Link(Link { var, .. }, body)) =
                        &*functor
                    else {
                        return Err(Ending::Stuck);
                    };
                    let body = unsealed(body).rename(var, &argument);
                    // Rule red-app.
                    if let Module::Structure(this, _) | Module::Recursive(this, ..) = &*body {
                        let fresh = self.supply.fresh(this.name());
                        self.environment.insert(fresh.clone(), body);
                        return Ok(Reduct::Becomes("red-path, red-app", Extended::Var(fresh)));
                    }
                    // Rule red-app2.
                    let path = Extended::Apply(path.into(), argument);
                    Ok(self.reduct("red-path, red-app2", path, body))
                }
            },
        }
    }

    /// Rule pn-red: a module that is itself an extended path replaces the one that led to it.
    fn reduct(&mut self, rule: &'static str, path: Extended, module: Rc<Module>) -> Reduct {
        match &*module {
            Module::Path(next) => Reduct::Becomes(rule, Extended::of(next)),
            Module::Apply(_, functor, argument) => {
                let functor = Extended::of(&self.named(functor));
                Reduct::Becomes(rule, Extended::Apply(functor.into(), self.named(argument)))
            }
            _ => Reduct::Is(path, module),
        }
    }

    fn named(&mut self, operand: &Rc<Module>) -> Path {
        if let Module::Path(path) = &**operand {
            return path.clone();
        }
        let var = self.supply.fresh(&"Arg".into());
        self.environment.insert(var.clone(), unsealed(operand).clone());
        Path::of(&var)
    }
}

impl Extended {
    fn of(path: &Path) -> Extended {
        let root = Extended::Var(path.root.clone());
        path.modules.iter().fold(root, |owner, name| Extended::Member(owner.into(), name.clone()))
    }

    fn as_path(&self) -> Option<Path> {
        match self {
            Extended::Var(var) => Some(Path::of(var)),
            Extended::Member(owner, name) => Some(owner.as_path()?.child(name)),
            Extended::Apply(..) => None,
        }
    }
}

/// `E ⊢ p ∋ d`. Rule mem-def: outside the structure, its variable is `p`.
fn member<T: Rename>(
    owner: &Extended,
    structure: &Module,
    select: impl Fn(&DefinitionKind) -> Option<&T>,
) -> Result<T> {
    let path = owner.as_path().ok_or(Ending::Stuck)?;
    match structure {
        Module::Recursive(var, _, body) => Ok(member(owner, body, select)?.rename(var, &path)),
        Module::Structure(this, definitions) => ungrouped(definitions)
            .find_map(|definition| select(&definition.kind))
            .map(|part| part.rename(this, &path))
            .ok_or(Ending::Stuck),
        _ => Err(Ending::Stuck),
    }
}

/// `m ↪ m'`. Rules unseal and unseal2.
fn unsealed(module: &Rc<Module>) -> &Rc<Module> {
    match &**module {
        Module::Seal(_, _, body, _) | Module::Ascribe(body, _) => unsealed(body),
        _ => module,
    }
}

fn evaluated(value: &Rc<Expr>) -> Rc<Expr> {
    Rc::new(Expr::Evaluated(value.clone()))
}

/// `[x ↦ v]e`. The value is closed, and no binder in `e` is `x`.
fn substitute(expr: &Rc<Expr>, var: &Var, value: &Rc<Expr>) -> Rc<Expr> {
    let go = |expr| substitute(expr, var, value);
    Rc::new(match &**expr {
        Expr::Var(found) if found == var => return value.clone(),
        Expr::Var(_) | Expr::Constant(_) | Expr::Path(_) | Expr::Evaluated(_) => {
            return expr.clone();
        }
        Expr::Operate(operator, left, right) => Expr::Operate(*operator, go(left), go(right)),
        Expr::If(condition, yes, no) => Expr::If(go(condition), go(yes), no.as_ref().map(go)),
        Expr::At(_, inner) | Expr::Convert(inner, ..) => return go(inner),
        Expr::Function(bound, ty, body) => Expr::Function(bound.clone(), ty.clone(), go(body)),
        Expr::Fix(bound, ty, function) => Expr::Fix(bound.clone(), ty.clone(), go(function)),
        Expr::Apply(function, argument) => Expr::Apply(go(function), go(argument)),
        Expr::Let(bound, first, body) => Expr::Let(bound.clone(), go(first), go(body)),
        Expr::Pair(first, second) => Expr::Pair(go(first), go(second)),
        Expr::Project(side, pair) => Expr::Project(*side, go(pair)),
        Expr::Construct(name, argument) => Expr::Construct(name.clone(), go(argument)),
        Expr::Case(case) => Expr::Case(Case {
            subject: go(&case.subject),
            body: go(&case.body),
            otherwise: case.otherwise.as_ref().map(go),
            ..case.clone()
        }),
    })
}

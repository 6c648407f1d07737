//! Prints the internal language in the paper's notation. `{:#}` lays a module out over lines.
//!
//! `--system rtg` reads what is printed here.

use std::fmt::{Display, Formatter, Result};

use super::{Binding, Bound, Definition, Former, Label, Module, Signature, Term, Type};
use crate::text::Joined;
use crate::variable::Var;

impl Display for Label {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Label::Module(name) | Label::Type(name) | Label::Value(name) => name.fmt(f),
            Label::Constructor(name) => name.fmt(f),
            Label::Keyword(keyword) => keyword.fmt(f),
            Label::Position(position) => position.fmt(f),
        }
    }
}

/// A type or a term, in parentheses unless it is atomic.
struct Operand<'a, T>(&'a T);

impl Display for Operand<'_, Type> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if let Type::Binary(..) = self.0 { write!(f, "({})", self.0) } else { self.0.fmt(f) }
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Type::Var(var) => write!(f, "'{var}"),
            Type::Base(base) => base.fmt(f),
            Type::Sum(cases) => {
                for (position, (tag, ty)) in cases.iter().enumerate() {
                    write!(f, "{}{tag} : {ty}", if position == 0 { "⟨" } else { " | " })?;
                }
                f.write_str("⟩")
            }
            Type::Binary(former, left, right) => {
                let symbol = match former {
                    Former::Arrow => "->",
                    Former::Pair => "*",
                    Former::Coercion => "⇒",
                };
                write!(f, "{} {symbol} {}", Operand(&**left), Operand(&**right))
            }
        }
    }
}

/// Type variables, each followed by an arrow or by nothing.
struct Binders<'a>(&'a [Var], &'static str);

impl Bound {
    fn mark(self) -> &'static str {
        match self {
            Bound::Stable => "↓",
            Bound::Any => "",
            Bound::Writable => "↑",
        }
    }
}

impl Display for Binders<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let binders: Vec<_> = self.0.iter().map(|var| format!("'{var}{}", self.1)).collect();
        Joined(&binders, ", ").fmt(f)
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Signature::Type(ty) => write!(f, "[= {ty}]"),
            Signature::Term(ty) => write!(f, "[{ty}]"),
            Signature::Structure(fields) => {
                f.write_str("[")?;
                for (position, (label, field)) in fields.iter().enumerate() {
                    write!(f, "{}{label} : {field}", if position == 0 { "" } else { ", " })?;
                }
                f.write_str("]")
            }
            Signature::Functor(parameter, result) => write!(f, "({parameter} → {result})"),
            Signature::Forall(bound, vars, body) => {
                write!(f, "∀({}). {body}", Binders(vars, bound.mark()))
            }
            Signature::Exists(vars, body) => write!(f, "∃({}). {body}", Binders(vars, "↓")),
        }
    }
}

impl Display for Operand<'_, Term> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.0 {
            Term::Constant(constant) if !constant.is_negative() => constant.fmt(f),
            Term::Var(_) | Term::Pair(..) | Term::Val(_) => self.0.fmt(f),
            other => write!(f, "({other})"),
        }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let operand = Operand::<Term>;
        match self {
            Term::Fold(var) => write!(f, "fold '{var}"),
            Term::Unfold(var) => write!(f, "unfold '{var}"),
            Term::Coerce(left, right) | Term::Apply(left, right) => {
                write!(f, "{} {}", operand(left), operand(right))
            }
            Term::Val(module) => write!(f, "val({module})"),
            Term::Var(var) => var.fmt(f),
            Term::Constant(constant) => constant.fmt(f),
            Term::Operate(operator, left, right) => {
                write!(f, "{} {operator} {}", operand(left), operand(right))
            }
            Term::If(condition, yes, no) => {
                write!(f, "if {condition} then {}", operand(yes))?;
                no.iter().try_for_each(|no| write!(f, " else {no}"))
            }
            Term::Inject(tag, argument, sum) => {
                write!(f, "inject {tag} {} as {sum}", operand(argument))
            }
            Term::Case { subject, tag, var, body, otherwise } => {
                write!(f, "match {subject} with {tag} {var} -> {}", operand(body))?;
                otherwise.iter().try_for_each(|rest| write!(f, " else {rest}"))
            }
            Term::Function(var, ty, body) => write!(f, "fun ({var} : {ty}) -> {body}"),
            Term::Let(var, bound, body) => write!(f, "let {var} = {bound} in {body}"),
            Term::Pair(first, second) => write!(f, "({}, {})", operand(first), operand(second)),
            Term::Project(side, pair) => write!(f, "{} {}", side.pick("fst", "snd"), operand(pair)),
        }
    }
}

impl Display for Module {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Laid(self, Indent(f.alternate().then_some(0))).fmt(f)
    }
}

/// Prints as a line break and this much indentation, or as a space if there is none.
#[derive(Clone, Copy)]
struct Indent(Option<usize>);

impl Display for Indent {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.0 {
            Some(depth) => write!(f, "\n{}", "  ".repeat(depth)),
            None => f.write_str(" "),
        }
    }
}

struct Laid<'a>(&'a Module, Indent);

impl Display for Laid<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let line = self.1;
        let deeper = Indent(line.0.map(|depth| depth + 1));
        let (here, inside) = (|module| Laid(module, line), |module| Laid(module, deeper));
        match self.0 {
            Module::Var(var) => var.fmt(f),
            Module::Type(ty) => write!(f, "[{ty}]"),
            Module::Term(term) => write!(f, "[{term}]"),
            Module::Structure(bindings) if bindings.is_empty() => f.write_str("[]"),
            Module::Structure(bindings) => {
                for (position, Binding { label, var, module }) in bindings.iter().enumerate() {
                    write!(f, "{}{deeper}{label}", if position == 0 { "[" } else { "," })?;
                    var.iter().try_for_each(|var| write!(f, " ▷ {var}"))?;
                    write!(f, " = {}", inside(module))?;
                }
                write!(f, "{line}]")
            }
            Module::Project(owner, label) => match (&**owner, label) {
                (Module::Structure(both), Label::Position(2)) if both.len() == 2 => {
                    f.write_str("let ")?;
                    both[0].var.iter().try_for_each(|var| var.fmt(f))?;
                    write!(f, " = {} in{line}{}", here(&both[0].module), here(&both[1].module))
                }
                (Module::Recursive(..), _) => write!(f, "({}).{label}", here(owner)),
                _ => write!(f, "{}.{label}", here(owner)),
            },
            Module::Functor(var, parameter, body) => {
                write!(f, "λ({var} : {parameter}).{deeper}{}", inside(body))
            }
            Module::Apply(functor, argument) => write!(f, "{}({})", here(functor), here(argument)),
            Module::Universal(bound, vars, body) => {
                write!(f, "Λ({}). {}", Binders(vars, bound.mark()), here(body))
            }
            Module::Instantiate(functor, types) => {
                write!(f, "{}[{}]", here(functor), Joined(types, ", "))
            }
            Module::Destination(vars, body) => {
                write!(f, "Λ({}). {}", Binders(vars, "↑"), here(body))
            }
            Module::PassDestination(functor, vars) => {
                write!(f, "{}[{}]", here(functor), Binders(vars, "↑"))
            }
            Module::Recursive(var, declared, body) => {
                write!(f, "rec ({var} : {declared}){deeper}{}", inside(body))
            }
            Module::New(var, body) => write!(f, "new '{var}↑ in {}", here(body)),
            Module::Define { var, how, ty, body, signature } => {
                let symbol = if *how == Definition::Equal { ":=" } else { "≈" };
                write!(f, "def '{var} {symbol} {ty} in{deeper}{}{line}: {signature}", inside(body))
            }
        }
    }
}

//! Prints kinds, constructors and terms on one line, as they are read, without abbreviations.
//! `{:#}` prints only the outline of a term: in a derivation, the premises show the parts.

use std::fmt::{Display, Formatter, Result};

use super::syntax::{Binder, Con, Definition, Form, Former, Kind, Mode, Term};
use crate::text::Joined;

/// In parentheses, unless it is atomic.
struct Operand<'a, T>(&'a T);

impl Display for Operand<'_, Kind> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if let Kind::Type | Kind::Unit = self.0 { self.0.fmt(f) } else { write!(f, "({})", self.0) }
    }
}

impl Display for Kind {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Kind::Type => f.write_str("T"),
            Kind::Unit => f.write_str("1"),
            Kind::Product(first, second) => {
                write!(f, "{} * {}", Operand(&**first), Operand(&**second))
            }
            Kind::Arrow(from, to) => write!(f, "{} -> {to}", Operand(&**from)),
        }
    }
}

struct Binders<'a>(Mode, &'a [Binder]);

impl<'a> Binders<'a> {
    fn one(mode: Mode, binder: &'a Binder) -> Self {
        Binders(mode, std::slice::from_ref(binder))
    }
}

impl Display for Binders<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let arrow = match self.0 {
            Mode::Any => "",
            Mode::Stable => "↓",
            Mode::Writable => "↑",
        };
        self.1.iter().enumerate().try_for_each(|(position, (var, kind))| {
            write!(f, "{}'{var}{arrow}", if position == 0 { "" } else { ", " })?;
            if *kind == Kind::Type { Ok(()) } else { write!(f, " : {kind}") }
        })
    }
}

impl Display for Operand<'_, Con> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.0 {
            Con::Var(_) | Con::Unit | Con::Pair(..) | Con::Base(_) => self.0.fmt(f),
            Con::Formed(Former::Record(_) | Former::Sum(_), _) => self.0.fmt(f),
            other => write!(f, "({other})"),
        }
    }
}

impl Display for Con {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let operand = Operand::<Con>;
        match self {
            Con::Var(var) => write!(f, "'{var}"),
            Con::Unit => f.write_str("⟨⟩"),
            Con::Pair(first, second) => write!(f, "⟨{first}, {second}⟩"),
            Con::Project(side, pair) => write!(f, "{} {}", side.pick("fst", "snd"), operand(pair)),
            Con::Lambda(binder, body) => {
                write!(f, "λ({}). {body}", Binders::one(Mode::Any, binder))
            }
            Con::Apply(function, argument) => {
                write!(f, "{} {}", operand(function), operand(argument))
            }
            Con::Base(base) => base.fmt(f),
            Con::Forall(mode, binders, body) => write!(f, "∀({}). {body}", Binders(*mode, binders)),
            Con::Formed(former, parts) => {
                let (labels, [open, between, close]) = match former {
                    Former::Product => {
                        return write!(f, "{} * {}", operand(&parts[0]), operand(&parts[1]));
                    }
                    Former::Arrow => return write!(f, "{} -> {}", operand(&parts[0]), parts[1]),
                    Former::Location => return write!(f, "rec({})", parts[0]),
                    Former::Record(labels) => (labels, ["[", ", ", "]"]),
                    Former::Sum(labels) => (labels, ["⟨", " | ", "⟩"]),
                };
                f.write_str(open)?;
                for (position, (label, part)) in labels.iter().zip(parts).enumerate() {
                    write!(f, "{}{label} : {part}", if position == 0 { "" } else { between })?;
                }
                f.write_str(close)
            }
        }
    }
}

/// A term, of which so many levels are shown.
#[derive(Clone, Copy)]
struct Shown<'a>(&'a Term, usize);

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Shown(self, if f.alternate() { 3 } else { usize::MAX }).fmt(f)
    }
}

impl Display for Operand<'_, Shown<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.0.0.form {
            Form::Constant(constant) if !constant.is_negative() => constant.fmt(f),
            _ if self.0.1 == 0 => self.0.fmt(f),
            Form::Var(_) | Form::Pair(..) | Form::Record(_) | Form::Field(..) => self.0.fmt(f),
            Form::Instantiate(..) | Form::Pass(..) | Form::Seal(..) | Form::Convert(..) => {
                self.0.fmt(f)
            }
            _ => write!(f, "({})", self.0),
        }
    }
}

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let Some(levels) = self.1.checked_sub(1) else {
            return if let Form::Var(var) = &self.0.form { var.fmt(f) } else { f.write_str("…") };
        };
        let part = |term| Shown(term, levels);
        let otherwise = |f: &mut Formatter<'_>, term: Option<_>| {
            term.into_iter().try_for_each(|term| write!(f, " else {}", part(term)))
        };
        match &self.0.form {
            Form::Var(var) => var.fmt(f),
            Form::Constant(constant) => constant.fmt(f),
            Form::Pair(first, second) => write!(f, "({}, {})", part(first), part(second)),
            Form::Project(side, pair) => {
                write!(f, "{} {}", side.pick("fst", "snd"), Operand(&part(pair)))
            }
            Form::Function(var, con, body) => write!(f, "λ({var} : {con}). {}", part(body)),
            Form::Apply(left, right) => {
                write!(f, "{} {}", Operand(&part(left)), Operand(&part(right)))
            }
            Form::Abstract(mode, binder, body) => {
                write!(f, "Λ({}). {}", Binders::one(*mode, binder), part(body))
            }
            Form::Instantiate(function, con) => write!(f, "{}[{con}]", Operand(&part(function))),
            Form::Definer(binders, var, con, body) => {
                write!(
                    f,
                    "Λ({}). λ({var} : {con}). {}",
                    Binders(Mode::Writable, binders),
                    part(body)
                )
            }
            Form::Pass(function, names, argument) => {
                write!(
                    f,
                    "{}['{}↑]({})",
                    Operand(&part(function)),
                    Joined(names, "↑, '"),
                    part(argument)
                )
            }
            Form::Fold(con) => write!(f, "fold {}", Operand(&**con)),
            Form::Unfold(con) => write!(f, "unfold {}", Operand(&**con)),
            Form::Recursive(var, con, body) => write!(f, "rec ({var} : {con}). {}", part(body)),
            Form::Fetch(location) => write!(f, "fetch {}", Operand(&part(location))),
            Form::LetType(var, con, body) => write!(f, "let '{var} = {con} in {}", part(body)),
            Form::Let(var, bound, body) => {
                write!(f, "let {var} = {} in {}", part(bound), part(body))
            }
            Form::New(binder, body) => {
                write!(f, "new {} in {}", Binders::one(Mode::Writable, binder), part(body))
            }
            Form::Define(var, Definition::Transparent, con) => write!(f, "'{var} := {con}"),
            Form::Define(var, Definition::Datatype, con) => write!(f, "'{var} :≈ {con}"),
            Form::Seal(body, con, var) => write!(f, "({} : {con} defines '{var})", part(body)),
            Form::Convert(inner, con) => write!(f, "({} : {con})", part(inner)),
            Form::Operate(operator, left, right) => {
                write!(f, "{} {operator} {}", Operand(&part(left)), Operand(&part(right)))
            }
            Form::If(condition, yes, no) => {
                write!(f, "if {} then {}", part(condition), Operand(&part(yes)))?;
                otherwise(f, no.as_deref())
            }
            Form::Record(fields) => {
                f.write_str("[")?;
                for (position, (label, var, term)) in fields.iter().enumerate() {
                    write!(
                        f,
                        "{}{label} ▷ {var} = {}",
                        if position == 0 { "" } else { ", " },
                        part(term)
                    )?;
                }
                f.write_str("]")
            }
            Form::Field(record, label) => write!(f, "{}.{label}", Operand(&part(record))),
            Form::Inject(tag, argument, sum) => {
                write!(f, "inject {tag} {} as {sum}", Operand(&part(argument)))
            }
            Form::Match { subject, tag, var, body, otherwise: rest } => {
                write!(f, "match {} with {tag} {var} -> {}", part(subject), Operand(&part(body)))?;
                otherwise(f, rest.as_deref())
            }
        }
    }
}

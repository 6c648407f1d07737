//! Prints the internal language in the paper's notation. `{:#}` gives each component of the
//! outermost structure a line.
//!
//! `Typ` is left out, and so is the projection that peels an existential. Within a type, a coercion
//! of a functor, or one that only selects components, is printed as its source.

use std::fmt::{Display, Formatter, Result};

use super::Purity;
use super::syntax::{Field, Label, Module, Signature, Type};
use crate::fragment::{Arrow, Strength};
use crate::text::brief;

impl Display for Purity {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(match *self {
            Purity::P => "P",
            Purity::D => "D",
            Purity::S => "S",
            _ => "W",
        })
    }
}

impl Display for Label {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Label::Module(name) | Label::Type(name) | Label::Value(name) => name.fmt(f),
            Label::Constructor { name, .. } => name.fmt(f),
            Label::Hidden => f.write_str("hidden"),
            Label::Shown => f.write_str("shown"),
        }
    }
}

impl Label {
    /// As a signature would ask for it.
    pub(super) fn described(&self) -> String {
        match self {
            Label::Constructor { family, .. } => {
                format!("type {} = {}", family[0], family[1..].join(" | "))
            }
            _ => self.to_string(),
        }
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let (left, symbol, right) = match self {
            Type::Base(base) => return base.fmt(f),
            Type::Of(module) => return Static(module).fmt(f),
            Type::Arrow(from, to) => (from, " -> ", to),
            Type::Pair(first, second) => (first, " * ", second),
        };
        [(left, symbol), (right, "")].into_iter().try_for_each(|(part, after)| match **part {
            Type::Arrow(..) | Type::Pair(..) => write!(f, "({part}){after}"),
            _ => write!(f, "{part}{after}"),
        })
    }
}

/// A module within a type.
struct Static<'a>(&'a Module);

impl Display for Static<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.0 {
            Module::Type(ty) if matches!(**ty, Type::Base(_) | Type::Of(_)) => ty.fmt(f),
            Module::Type(ty) => write!(f, "({ty})"),
            Module::Apply(functor, argument) => {
                write!(f, "{}({})", Static(functor), Static(argument))
            }
            Module::Project(owner, Label::Shown) => Static(owner).fmt(f),
            Module::Project(owner, label) => write!(f, "{}.{label}", Static(owner)),
            other => match other.coerced() {
                Some(source) => Static(source).fmt(f),
                None => write!(f, "{other}"),
            },
        }
    }
}

impl Module {
    /// Whether it is printed, within a type, as a path that the source could have.
    pub(super) fn is_nameable(&self) -> bool {
        match self {
            Module::Var(_) => true,
            Module::Project(owner, label) => *label != Label::Hidden && owner.is_nameable(),
            Module::Apply(functor, argument) => functor.is_nameable() && argument.is_nameable(),
            other => other.coerced().is_some_and(Module::is_nameable),
        }
    }

    /// The module that this one is a coercion of.
    fn coerced(&self) -> Option<&Module> {
        match self {
            Module::Structure(fields) => selected_from(fields),
            Module::Functor(.., body) => {
                let Module::Let(_, applied, _) = &**body else { return None };
                if let Module::Apply(source, _) = &**applied { Some(source) } else { None }
            }
            _ => None,
        }
    }
}

fn selected_from(fields: &[Field<Module>]) -> Option<&Module> {
    let Module::Project(source, _) = &*fields.first()?.part else { return None };
    let is_selection = |field: &Field<Module>| match &*field.part {
        Module::Project(owner, label) => *label == field.label && brief(owner) == brief(source),
        _ => false,
    };
    fields.iter().all(is_selection).then_some(source)
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Signature::Type => f.write_str("[T]"),
            Signature::Value(ty) => write!(f, "[{ty}]"),
            Signature::Singleton(module) => write!(f, "S({module})"),
            Signature::Functor(arrow, var, parameter, result) => {
                let generative = if *arrow == Arrow::Partial { "gen " } else { "" };
                write!(f, "(Π{generative}{var} : {parameter}. {result})")
            }
            Signature::Structure(fields) => match &fields[..] {
                [] => f.write_str("1"),
                [Field { label: Label::Hidden, var, part }, shown] => {
                    write!(f, "(∃{var} : {part}. {})", shown.part)
                }
                _ => write_fields(f, fields, ["Σ{", ", ", "}"], ":"),
            },
        }
    }
}

impl Display for Module {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Module::Var(var) => write!(f, "{var}"),
            Module::Type(ty) => write!(f, "[{ty}]"),
            Module::Value(expr) => write!(f, "[{expr}]"),
            Module::Primitive(sort) => f.write_str(sort),
            Module::Functor(var, parameter, body) => write!(f, "(λ{var} : {parameter}. {body})"),
            Module::Apply(functor, argument) => write!(f, "{functor}({argument})"),
            Module::Structure(fields) if f.alternate() => {
                write_fields(f, fields, ["⟨\n  ", ",\n  ", "\n⟩"], "=")
            }
            Module::Structure(fields) => write_fields(f, fields, ["⟨", ", ", "⟩"], "="),
            Module::Project(owner, Label::Shown) => write!(f, "{owner}"),
            Module::Project(owner, label) => write!(f, "{owner}.{label}"),
            Module::Let(var, bound, body) => write!(f, "(let {var} = {bound} in {body})"),
            Module::Seal(Strength::Weak, body, signature) => write!(f, "({body} :: {signature})"),
            Module::Seal(Strength::Strong, body, signature) => write!(f, "({body} :> {signature})"),
        }
    }
}

/// A field's variable is named after its label, and stands for both.
fn write_fields<T: Display>(
    f: &mut Formatter<'_>,
    fields: &[Field<T>],
    [open, between, close]: [&str; 3],
    symbol: &str,
) -> Result {
    f.write_str(open)?;
    for (position, Field { var, part, .. }) in fields.iter().enumerate() {
        write!(f, "{}{var} {symbol} {part}", if position == 0 { "" } else { between })?;
    }
    f.write_str(close)
}

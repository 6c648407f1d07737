//! Why a system turns a program away.

use std::fmt;

use rondo_diagnostics::{Code, Range};
use rondo_names::Namespace;

use crate::text::brief;
use crate::variable::Name;

pub(crate) type Result<T> = std::result::Result<T, Refusal>;

#[derive(Clone, Debug)]
pub struct Refusal {
    pub reason: Reason,
    /// The construct at fault, or the innermost definition around it.
    pub range: Option<Range>,
    /// If a module does not match a signature, the components that lead to the fault, innermost first.
    pub(crate) components: Vec<(Namespace, Name)>,
}

#[derive(Clone, Debug)]
pub enum Reason {
    /// An error of the parser, or of lowering to the HIR.
    Unreadable(Code, String),
    /// A construct outside the fragment.
    Unsupported(String),
    /// The printed rules can take exponential time, so the work is bounded.
    Limit,
    /// A premise of the rule with this name in the paper does not hold.
    Rule(&'static str, Premise),
    /// A rule of RMC failed while it was encoding the program for RTG.
    Encoding(Box<Reason>),
    /// RMC accepted the program, and RTG's checker refused its translation: a fault of this crate.
    Translation(Box<Reason>),
}

/// A premise that fails, with the objects that it is about already printed.
#[derive(Clone, Debug)]
pub enum Premise {
    Missing {
        owner: String,
        component: String,
    },
    Unequal {
        left: String,
        right: String,
    },
    NotA {
        wanted: &'static str,
        found: String,
    },
    NoMatch {
        found: String,
        wanted: String,
    },
    Cycle {
        through: String,
    },
    Undefined {
        variable: String,
    },
    AlreadyDefined {
        variable: String,
    },
    Escapes {
        variable: String,
    },
    Effects {
        wanted: String,
        found: String,
    },
    /// RTG: a type depends on one that may never be defined, or not in time.
    Unstable {
        variable: String,
    },
    /// DCH: a module has an effect that its place does not allow.
    Impure {
        module: String,
        effect: &'static str,
    },
    /// A `defines` functor is applied away from the module that it defines.
    Elsewhere {
        module: String,
    },
}

impl Premise {
    pub(crate) fn missing(owner: impl fmt::Display, component: impl fmt::Display) -> Self {
        Premise::Missing { owner: brief(owner), component: brief(component) }
    }

    pub(crate) fn unequal(left: impl fmt::Display, right: impl fmt::Display) -> Self {
        Premise::Unequal { left: brief(left), right: brief(right) }
    }

    pub(crate) fn not_a(wanted: &'static str, found: impl fmt::Display) -> Self {
        Premise::NotA { wanted, found: brief(found) }
    }

    pub(crate) fn no_match(found: impl fmt::Display, wanted: impl fmt::Display) -> Self {
        Premise::NoMatch { found: brief(found), wanted: brief(wanted) }
    }

    /// The objects that it is about.
    pub(crate) fn objects(&mut self) -> Vec<&mut String> {
        match self {
            Premise::Missing { owner: first, component: second }
            | Premise::Unequal { left: first, right: second }
            | Premise::NoMatch { found: first, wanted: second }
            | Premise::Effects { wanted: first, found: second } => vec![first, second],
            Premise::NotA { found: only, .. }
            | Premise::Cycle { through: only }
            | Premise::Undefined { variable: only }
            | Premise::AlreadyDefined { variable: only }
            | Premise::Escapes { variable: only }
            | Premise::Unstable { variable: only }
            | Premise::Impure { module: only, .. }
            | Premise::Elsewhere { module: only } => vec![only],
        }
    }

    pub(crate) fn fails(self, rule: &'static str) -> Refusal {
        Refusal::new(Reason::Rule(rule, self))
    }
}

impl Refusal {
    pub(crate) fn new(reason: Reason) -> Self {
        Refusal { reason, range: None, components: Vec::new() }
    }

    pub(crate) fn unsupported(what: impl Into<String>) -> Self {
        Refusal::new(Reason::Unsupported(what.into()))
    }

    pub(crate) fn limit() -> Self {
        Refusal::new(Reason::Limit)
    }

    /// What this refusal means, if it is of the translation of an accepted program.
    pub(crate) fn of_translation(self) -> Self {
        match self.reason {
            Reason::Limit => Refusal::limit(),
            reason => Refusal::new(Reason::Translation(reason.into())),
        }
    }

    /// Notes that it arose in matching this component.
    pub(crate) fn within(mut self, namespace: Namespace, name: &str) -> Self {
        self.components.push((namespace, name.into()));
        self
    }

    /// Places the refusal, unless it has a closer place already.
    pub(crate) fn at(self, range: Range) -> Self {
        Refusal { range: self.range.or(Some(range)), ..self }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Reason::Unreadable(code, message) => write!(f, "error[{}]: {message}", code.name()),
            Reason::Unsupported(what) => {
                write!(f, "error[unsupported]: {what} is outside the paper's fragment")
            }
            Reason::Limit => write!(f, "error[limit]: the derivation is too large"),
            Reason::Rule(rule, premise) => write!(f, "rule {rule} fails: {premise}"),
            Reason::Encoding(reason) => write!(f, "it has no encoding, since RMC's {reason}"),
            Reason::Translation(reason) => {
                write!(f, "error[internal]: the translation is ill-typed: {reason}")
            }
        }
    }
}

impl fmt::Display for Premise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Premise::Missing { owner, component } => write!(f, "`{owner}` has no `{component}`"),
            Premise::Unequal { left, right } => {
                write!(f, "`{left}` is not equivalent to `{right}`")
            }
            Premise::NotA { wanted, found } => write!(f, "`{found}` is not {wanted}"),
            Premise::NoMatch { found, wanted } => write!(f, "`{found}` does not match `{wanted}`"),
            Premise::Cycle { through } => write!(f, "`{through}` is defined in terms of itself"),
            Premise::Undefined { variable } => {
                write!(f, "it depends on `{variable}`, which is not defined yet")
            }
            Premise::AlreadyDefined { variable } => {
                write!(f, "`{variable}` is not an undefined type")
            }
            Premise::Escapes { variable } => write!(f, "`{variable}` is used outside its scope"),
            Premise::Unstable { variable } => {
                write!(f, "it depends on `{variable}`, which is not known to be stable")
            }
            Premise::Impure { module, effect } => write!(f, "`{module}` has {effect}"),
            Premise::Elsewhere { module } => {
                write!(f, "the application defines `{module}`, but is not that module")
            }
            Premise::Effects { wanted, found } => {
                write!(f, "it defines {{{found}}}, and must define {{{wanted}}}")
            }
        }
    }
}

//! Dreyer, Crary and Harper, "A Type System for Higher-Order Modules": the elaborator of appendix G,
//! over the equivalence algorithm of appendix D.
//!
//! The elaboration rules have no names. Each is tagged with the rule of appendix A that types its
//! output, or with `exists` if it makes or removes an existential signature (section 4.1).
//!
//! Rondo's forms are read as the paper suggests:
//!
//! - A structure is a nest of pairs (Figures 2 and 3). Here the nest is flat and has labels, and
//!   coercion goes by label, so that it can drop and reorder components.
//! - A datatype is a weakly sealed type (section 3), and its constructors are values.
//! - `->` is Π, and `=>` is Πgen. The paper's elaborator would infer which.

mod coercion;
mod core;
mod equivalence;
mod modules;
mod naming;
mod print;
mod signatures;
mod structures;
mod syntax;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::syntax::{Label, Module, Signature, Type};
use crate::derivation::{Budget, Log};
use crate::fragment::Program;
use crate::refusal::{Premise, Result};
use crate::variable::{Name, Supply, Var};
use crate::{Options, Report};

/// Elaborates a program and, if that succeeds, evaluates its `main`.
pub(crate) fn judge(program: &Program, options: &Options) -> Report {
    let mut elaborator = Elaborator {
        context: FxHashMap::default(),
        components: FxHashMap::default(),
        locals: FxHashMap::default(),
        supply: program.supply.clone(),
        log: Log::new(options.derivation),
        budget: Budget::default(),
    };
    let elaborated = elaborator.program(&program.module);
    let mut report = Report { derivation: elaborator.log.finish(), ..Report::default() };
    match elaborated {
        Err(refusal) => report.refusal = Some(refusal),
        Ok(module) => {
            report.core =
                options.core.then(|| crate::text::clipped(format_args!("{module:#}"), 1 << 24));
            report.evaluation = crate::im::evaluate(program, elaborator.supply, options);
        }
    }
    report
}

/// A variable enters a context once, and is new when it does. So nothing needs to leave one, and
/// no substitution captures.
struct Elaborator {
    /// Δ
    context: FxHashMap<Var, Rc<Signature>>,
    /// The variable of each component so far, in each structure or signature of the source.
    components: FxHashMap<Var, Vec<(Label, Var)>>,
    locals: FxHashMap<Var, Rc<Type>>,
    supply: Supply,
    log: Log,
    budget: Budget,
}

/// κ, as the effects that a module may have.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Purity {
    has_static_effect: bool,
    has_dynamic_effect: bool,
}

impl Purity {
    /// Pure, and so determinate.
    const P: Purity = Purity { has_static_effect: false, has_dynamic_effect: false };
    /// Dynamically pure.
    const D: Purity = Purity { has_static_effect: true, ..Purity::P };
    /// Statically pure.
    const S: Purity = Purity { has_dynamic_effect: true, ..Purity::P };
    /// Only well formed.
    const W: Purity = Purity { has_static_effect: true, has_dynamic_effect: true };

    /// `κ ⊔ κ'`
    fn join(self, other: Purity) -> Purity {
        Purity {
            has_static_effect: self.has_static_effect || other.has_static_effect,
            has_dynamic_effect: self.has_dynamic_effect || other.has_dynamic_effect,
        }
    }

    /// `κ ⊓ D`: a λ suspends the dynamic effects of its body.
    fn suspended(self) -> Purity {
        Purity { has_dynamic_effect: false, ..self }
    }

    /// `κ ⊑ most`, where `most` is P or D.
    fn check(self, most: Purity, rule: &'static str, module: impl std::fmt::Display) -> Result<()> {
        let effect = match self {
            _ if self.join(most) == most => return Ok(()),
            Purity::D => "a static effect: it seals",
            _ => "a dynamic effect: it makes new types whenever it runs",
        };
        Err(Premise::Impure { module: crate::text::brief(module), effect }.fails(rule))
    }
}

/// `M : ς`
#[derive(Clone)]
struct Signed {
    module: Rc<Module>,
    signature: Rc<Signature>,
}

impl Signed {
    fn new(module: impl Into<Rc<Module>>, signature: impl Into<Rc<Signature>>) -> Signed {
        Signed { module: module.into(), signature: signature.into() }
    }
}

impl Elaborator {
    /// `Δ, s : ς`, for a new `s`.
    fn assume(&mut self, hint: &Name, signature: &Rc<Signature>) -> (Var, Signed) {
        let var = self.supply.fresh(hint);
        let signed = self.assume_as(&var, signature);
        (var, signed)
    }

    fn assume_as(&mut self, var: &Var, signature: &Rc<Signature>) -> Signed {
        self.context.insert(var.clone(), signature.clone());
        Signed::new(Module::Var(var.clone()), signature.clone())
    }
}

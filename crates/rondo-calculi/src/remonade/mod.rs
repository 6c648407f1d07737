//! Nakata and Garrigue, "Recursive Modules for Programming": the language of section 3.
//!
//! The paper is an extended abstract. It gives the syntax, and says in prose what the type system
//! does, but prints no rule. So the rules here are written from that prose, and their names are ours.
//!
//! There are no forward declarations, and no context of signatures. Instead:
//!
//! 1. A path or a type is *expanded* by looking its definition up in the program ([`expansion`]).
//! 2. The type of a value is *reconstructed* from its definition, without any check ([`core`]).
//! 3. With these two, the program's *correctness* is checked as in Leroy's calculus of applicative
//!    functors ([`correctness`], [`matching`]).
//!
//! The first two lock a definition while they are inside it, and fail if they meet it again. They
//! work on the definition as it is written, and put the functors' arguments in afterwards. So a
//! lock stops `F(F(X)).t` inside `F`, and lets `F(F(A)).t` through elsewhere (section 1.2).

mod conversion;
mod core;
mod correctness;
mod expansion;
mod index;
mod matching;
mod normal;

use rondo_names::Namespace;
use rustc_hash::FxHashMap;

use self::index::Index;
use self::normal::{Arguments, Normal};
use crate::derivation::{Budget, Log};
use crate::fragment::Program;
use crate::refusal::{Premise, Result};
use crate::variable::{Name, Supply, Var};
use crate::{Options, Report};

/// Checks a program and, if it is accepted, evaluates its `main`.
pub(crate) fn judge(program: &Program, options: &Options) -> Report {
    let index = Index::of(&program.module);
    let mut checker = Checker {
        index: &index,
        stand_ins: FxHashMap::default(),
        locks: Vec::new(),
        reconstructed: FxHashMap::default(),
        locals: FxHashMap::default(),
        sealings: Vec::new(),
        supply: program.supply.clone(),
        log: Log::new(options.derivation),
        budget: Budget::default(),
    };
    let refusal = checker.module(&program.module).err();
    let mut report = Report { refusal, derivation: checker.log.finish(), ..Report::default() };
    if report.is_accepted() {
        report.evaluation = crate::im::evaluate(program, checker.supply, options);
    }
    report
}

struct Checker<'a> {
    index: &'a Index<'a>,
    /// The parameters that matching has made up. Each has the signature of a written one, read
    /// under these arguments.
    stand_ins: FxHashMap<Var, (Var, Arguments)>,
    /// Ω: the definitions that are being expanded or reconstructed.
    locks: Vec<Place>,
    reconstructed: FxHashMap<Place, Normal>,
    /// Each variable is bound in one place, so none needs to leave.
    locals: FxHashMap<Var, Normal>,
    /// The sealings around the place that is being checked: each signature's variable, and the body.
    sealings: Vec<(Var, &'a crate::fragment::Module)>,
    supply: Supply,
    log: Log,
    budget: Budget,
}

/// A definition or a specification, whatever the arguments of the functors around it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    owner: Var,
    sort: Namespace,
    name: Name,
}

impl Checker<'_> {
    /// Runs `premises` under `Ω ⊎ place`.
    fn locking<T>(
        &mut self,
        place: Place,
        rule: &'static str,
        premises: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.locks.contains(&place) {
            let through = format!("{}.{}", place.owner, place.name);
            return Err(Premise::Cycle { through }.fails(rule));
        }
        self.locks.push(place);
        let result = premises(self);
        self.locks.pop();
        result
    }
}

//! Dreyer, "A Type System for Recursive Modules": rules 1–30, with the evidence translation of
//! Figure 13. Rules 1, 3 and 4 are about type parameters, which the fragment does not have.
//!
//! Rondo's forms are read as the paper suggests:
//!
//! - `type t = C of τ` is a component `C = [t ≈ τ]`, followed by `t = [C.t]`.
//! - `module rec`, and types that name one another, are a `rec (X : sig) […]` whose components
//!   are then bound again in the enclosing structure.
//! - A name means an earlier component if there is one, and otherwise goes through that `X`.

mod core;
mod matching;
mod modules;
mod objects;
mod signatures;
mod structures;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::objects::Semantic;
use crate::derivation::{Budget, Log};
use crate::fragment::{self, MAIN, Path, Site};
use crate::refusal::{Premise, Reason, Refusal, Result};
use crate::rtg::{self, Label, Substitution, Type};
use crate::variable::{Name, Supply, Var};
use crate::{Options, Report};

/// Checks a program. If it is accepted, its translation is checked again, and run.
pub(crate) fn judge(program: &fragment::Module, supply: Supply, options: &Options) -> Report {
    let mut checker = Checker {
        modules: Vec::new(),
        revealed: Vec::new(),
        locals: Vec::new(),
        undefined: FxHashSet::default(),
        created: FxHashMap::default(),
        supply,
        log: Log::new(options.derivation),
        budget: Budget::default(),
    };
    let translation = checker.program(program);
    let mut report = Report { derivation: checker.log.finish(), ..Report::default() };
    match translation {
        Err(refusal) => report.refusal = Some(refusal),
        Ok(core) => {
            report.core =
                options.core.then(|| crate::text::clipped(format_args!("{core:#}"), 1 << 24));
            match rtg::check(&core, checker.supply).map_err(|refusal| refusal.reason) {
                Ok(_) => report.evaluation = Some(rtg::run(&core, options)),
                Err(Reason::Limit) => report.refusal = Some(Refusal::limit()),
                Err(reason) => {
                    let reason = Reason::Translation(Box::new(reason));
                    report.refusal = Some(Refusal { reason, range: None });
                }
            }
        }
    }
    report
}

struct Checker {
    /// Γ
    modules: Vec<Assumption>,
    /// The δ of each enclosing sealing. They are applied to Γ as it is read.
    revealed: Vec<Substitution>,
    locals: Vec<(Var, Type)>,
    /// ↑(Δ)
    undefined: FxHashSet<Var>,
    /// The types that each place defines. Both passes must agree on them (section 4.6).
    created: FxHashMap<Site, Vec<Var>>,
    supply: Supply,
    log: Log,
    budget: Budget,
}

/// `X : Σ`. With a label, `X` is the internal name of that component of `var`.
struct Assumption {
    var: Var,
    label: Option<Label>,
    signature: Semantic,
    /// What stands for `X` in the translation.
    evidence: Rc<rtg::Module>,
}

/// The static judgment is the regular one without its shaded premises.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Static,
    Regular,
}

/// `Σ with ᾱ↓ ⇝ M`. The static pass gives evidence that means nothing.
struct Typed {
    signature: Semantic,
    defines: Vec<Var>,
    evidence: Rc<rtg::Module>,
}

impl Typed {
    fn pure(signature: Semantic, evidence: impl Into<Rc<rtg::Module>>) -> Typed {
        Typed { signature, defines: Vec::new(), evidence: evidence.into() }
    }
}

impl Checker {
    /// A program is `let X = file in X.main`, or `let X = file in []`. Rule 20.
    fn program(&mut self, program: &fragment::Module) -> Result<Rc<rtg::Module>> {
        let mark = self.log.mark();
        let file = self.module(Pass::Regular, program)?;
        let var = self.supply.fresh(&"File".into());
        let result = if fragment::defines_main(program) {
            rtg::Module::var(&var).project(&Label::Value(MAIN.into()))
        } else {
            Rc::new(rtg::Module::Structure([].into()))
        };
        self.log.conclude(mark, "20", format_args!("let {var} = {program} in {result}"));
        // The result may have one of the program's types, so `new` cannot bind them.
        let body = rtg::Module::bind(&var, file.evidence, result);
        Ok(Rc::new(rtg::Module::Destination(file.defines, body)))
    }

    /// Runs `premises` under `Γ, X : Σ`.
    fn assuming<T>(
        &mut self,
        var: &Var,
        signature: Semantic,
        evidence: Rc<rtg::Module>,
        premises: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.modules.push(Assumption { var: var.clone(), label: None, signature, evidence });
        let result = premises(self);
        self.modules.pop();
        result
    }

    /// `Δ; Γ ⊢ X.ℓs : Σ.ℓs`. Rule 14.
    fn path(&mut self, path: &Path, last: &[Label]) -> Result<Typed> {
        let labels: Vec<_> =
            path.modules.iter().cloned().map(Label::Module).chain(last.iter().cloned()).collect();
        let find = |label| {
            self.modules.iter().rfind(|it| it.var == path.root && it.label.as_ref() == label)
        };
        let component = labels.first().and_then(|first| find(Some(first)));
        let missing =
            || Premise::missing(&path.root, crate::text::Joined(&labels, ".")).fails("14");
        let (assumption, rest) = match component {
            Some(assumption) => (assumption, &labels[1..]),
            None => (find(None).ok_or_else(missing)?, &labels[..]),
        };
        let mut signature = assumption.signature.at(rest).ok_or_else(missing)?.clone();
        for substitution in &self.revealed {
            signature = signature.substitute(substitution);
            signature.weigh(&mut self.budget)?;
        }
        let evidence = rest.iter().fold(assumption.evidence.clone(), |it, label| it.project(label));
        Ok(Typed::pure(signature, evidence))
    }

    /// The types that `site` defines. They are undefined until the regular pass has left it.
    fn create(&mut self, site: Site, names: impl Iterator<Item = Name>) -> Vec<Var> {
        let vars = self.created.entry(site).or_insert_with(|| {
            let vars: Vec<_> = names.map(|name| self.supply.fresh(&name)).collect();
            self.undefined.extend(vars.iter().cloned());
            vars
        });
        vars.clone()
    }

    /// `Δ @ ᾱ↓`
    fn mark_defined(&mut self, pass: Pass, vars: &[Var]) {
        if pass == Pass::Regular {
            self.undefined.retain(|var| !vars.contains(var));
        }
    }

    /// `FV(δ) ∩ ↑(Δ) = ∅`, where Δ does not hold the `local` types.
    fn check_defined(&self, rule: &'static str, found: &Substitution, local: &[Var]) -> Result<()> {
        let is_undefined = |var: &Var| self.undefined.contains(var) && !local.contains(var);
        match found.iter().find_map(|(_, ty)| ty.find_variable(&is_undefined)) {
            Some(var) => Err(Premise::Undefined { variable: format!("'{var}") }.fails(rule)),
            None => Ok(()),
        }
    }
}

//! Dreyer, "A Type System for Recursive Modules": rules 1–30, with the evidence translation of
//! Figure 13. Rules 1, 3 and 4 are about type parameters, which the fragment does not have.
//!
//! Rondo's forms are read as the paper suggests:
//!
//! - `type t = C of τ` is a component `C = [t ≈ τ]`, followed by `t = [C.t]`. With several
//!   constructors τ is a sum, and each of them names that one component.
//! - `module rec`, and types that name one another, are a `rec (X : sig) […]` whose components
//!   are then bound again in the enclosing structure.
//! - A name means an earlier component if there is one, and otherwise goes through that `X`.

mod core;
mod il;
mod linking;
mod matching;
mod modules;
mod objects;
mod signatures;
mod structures;

use std::rc::Rc;

use rondo_diagnostics::Range;
use rustc_hash::{FxHashMap, FxHashSet};

use self::il::{Label, Substitution, Type};
use self::objects::Semantic;
use crate::derivation::{Budget, Log};
use crate::fragment::{self, MAIN, Path, Program, Site};
use crate::refusal::{Premise, Reason, Refusal, Result};
use crate::text::Joined;
use crate::variable::{Name, Supply, Var};
use crate::wording::Glossary;
use crate::{Options, Report};

/// Checks a program. If it is accepted, its translation is checked again, and run.
pub(crate) fn judge(program: &Program, options: &Options) -> Report {
    let mut checker = Checker::new(program, options);
    let translation = checker.program(&program.module);
    let mut report = Report { derivation: checker.log.finish(), ..Report::default() };
    match translation {
        Err(refusal) => report.refusal = Some(checker.glossary.reword(refusal)),
        Ok(core) => {
            report.core = options.core.then(|| printed(&core));
            match il::check(&core, checker.supply) {
                Ok(_) => report.evaluation = Some(il::run(&core, options)),
                Err(refusal) => report.refusal = Some(refusal.of_translation()),
            }
        }
    }
    report
}

/// A program in RTG's notation.
pub(crate) struct Encoding {
    pub text: String,
    /// The first place where a type was used before it was stable, which RTG is sure to refuse.
    pub doubt: Option<Refusal>,
}

/// Translates a program, and leaves it to RTG to judge whether its types are defined in time.
pub(crate) fn encode(program: &Program) -> Result<Encoding> {
    let mut checker = Checker { is_encoding: true, ..Checker::new(program, &Options::default()) };
    match checker.program(&program.module) {
        Ok(core) => {
            let doubt = checker.doubt.map(|it| checker.glossary.reword(it));
            Some(printed(&core))
                .filter(|text| !text.ends_with('…'))
                .map(|text| Encoding { text, doubt })
                .ok_or_else(Refusal::limit)
        }
        Err(refusal) => Err(match checker.glossary.reword(refusal) {
            Refusal { reason: reason @ Reason::Rule(..), range, .. } => {
                Refusal { range, ..Refusal::new(Reason::Encoding(reason.into())) }
            }
            other => other,
        }),
    }
}

fn printed(core: &il::Module) -> String {
    crate::text::clipped(format_args!("{core:#}"), 1 << 24)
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
    /// Whether a type that is not defined in time is only a `doubt`, and no refusal.
    is_encoding: bool,
    doubt: Option<Refusal>,
    /// The modules around the place that is being checked, by which the glossary names its types.
    location: Vec<Name>,
    glossary: Glossary,
    /// Where the members of groups are, since their signatures are gathered into one declaration.
    members: FxHashMap<(Var, Name), Range>,
    ambiguous: FxHashSet<Name>,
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
    evidence: Rc<il::Module>,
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
    evidence: Rc<il::Module>,
}

impl Typed {
    fn pure(signature: Semantic, evidence: impl Into<Rc<il::Module>>) -> Typed {
        Typed { signature, defines: Vec::new(), evidence: evidence.into() }
    }
}

impl Checker {
    fn new(program: &Program, options: &Options) -> Checker {
        Checker {
            modules: Vec::new(),
            revealed: Vec::new(),
            locals: Vec::new(),
            undefined: FxHashSet::default(),
            created: FxHashMap::default(),
            is_encoding: false,
            doubt: None,
            location: Vec::new(),
            glossary: Glossary::default(),
            members: FxHashMap::default(),
            ambiguous: program.ambiguous.clone(),
            supply: program.supply.clone(),
            log: Log::new(options.derivation),
            budget: Budget::default(),
        }
    }

    /// The label of a value or a constructor. The paper has one sort of label, so it is printed
    /// `x/2` if a type or a module has the same name.
    fn label(&self, sort: fn(Name) -> Label, name: &Name) -> Label {
        sort(if self.ambiguous.contains(name) { format!("{name}/2").into() } else { name.clone() })
    }

    /// The path of the module that is being checked.
    fn here(&self) -> String {
        self.location.join(".")
    }

    /// Tells the glossary what the source calls the types of a parameter, or of the module here.
    fn name_types(&mut self, parameter: Option<&Var>, signature: &Semantic) {
        let outer = parameter.map_or_else(|| self.location.clone(), |var| vec![var.name().clone()]);
        let mut pending = vec![(outer, signature)];
        while let Some((path, signature)) = pending.pop() {
            match signature {
                Semantic::Type(Type::Var(var)) => self.glossary.add(var, &path),
                Semantic::Structure(fields) => {
                    for (label, field) in fields.iter().rev() {
                        if let Label::Module(name) | Label::Type(name) = label {
                            pending.push(([&path[..], std::slice::from_ref(name)].concat(), field));
                        }
                    }
                }
                _ => {}
            }
        }
    }

    /// A program is `let X = file in X.main`, or `let X = file in []`. Rule 20.
    fn program(&mut self, program: &fragment::Module) -> Result<Rc<il::Module>> {
        let mark = self.log.mark();
        let file = self.module(Pass::Regular, program)?;
        let var = self.supply.fresh(&"File".into());
        let result = if fragment::defines_main(program) {
            il::Module::var(&var).project(&self.label(Label::Value, &MAIN.into()))
        } else {
            Rc::new(il::Module::Structure([].into()))
        };
        self.log.conclude(mark, "20", format_args!("let {var} = {program} in {result}"));
        // The result may have one of the program's types, so `new` cannot bind them.
        let body = il::Module::bind(&var, file.evidence, result);
        Ok(Rc::new(il::Module::Destination(file.defines, body)))
    }

    /// Runs `premises` under `Γ, X : Σ`.
    fn assuming<T>(
        &mut self,
        var: &Var,
        signature: Semantic,
        evidence: Rc<il::Module>,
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
        let unbound = || Premise::missing(&path.root, Joined(&labels, ".")).fails("14");
        let (assumption, rest) = match component {
            Some(assumption) => (assumption, &labels[1..]),
            None => (find(None).ok_or_else(unbound)?, &labels[..]),
        };
        let Some(mut signature) = assumption.signature.at(rest).cloned() else {
            let label = assumption.label.iter().map(|label| format!(".{label}"));
            let owner = format!("{}{}", path.root, label.collect::<String>());
            return Err(assumption.signature.lacks(owner, rest).fails("14"));
        };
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
    fn check_defined(
        &mut self,
        rule: &'static str,
        found: &Substitution,
        local: &[Var],
    ) -> Result<()> {
        let is_undefined = |var: &Var| self.undefined.contains(var) && !local.contains(var);
        let Some(var) = found.iter().find_map(|(_, ty)| ty.find_variable(&is_undefined)) else {
            return Ok(());
        };
        let refusal = Premise::Undefined { variable: format!("'{var}") }.fails(rule);
        if !self.is_encoding {
            return Err(refusal);
        }
        self.doubt.get_or_insert(refusal);
        Ok(())
    }
}

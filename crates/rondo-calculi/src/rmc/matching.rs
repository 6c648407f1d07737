//! Rules 26–30: signature matching, and the lookup of abstract types.

use std::rc::Rc;

use rondo_names::Namespace;

use super::Checker;
use super::modules::{application_evidence, functor_evidence};
use super::objects::{Denotation, Semantic};
use crate::refusal::{Premise, Refusal, Result};
use crate::rmc::il::{self, Binding, Label, Substitution, Type};

use crate::variable::Var;
use crate::wording::without_index;

impl Checker {
    /// `⊢ Σ ⪯ Σ' ⇝ F`. Gives `F(source)`, already reduced; `source` must be a path.
    /// `owner`, here and below, is what the program calls the module of signature Σ.
    pub(super) fn coerce(
        &mut self,
        owner: &str,
        source: Rc<il::Module>,
        found: &Semantic,
        wanted: &Semantic,
    ) -> Result<Rc<il::Module>> {
        let mark = self.log.mark();
        let (rule, evidence) = match (found, wanted) {
            (Semantic::Type(found), Semantic::Type(wanted))
            | (Semantic::Value(found), Semantic::Value(wanted)) => {
                self.same_type("26", found, wanted)?;
                ("26", source)
            }
            (Semantic::Structure(_), Semantic::Structure(fields)) => {
                let bindings = fields.iter().map(|(label, wanted)| {
                    let field = found.at(std::slice::from_ref(label));
                    let field = field.ok_or_else(|| Premise::missing(owner, label).fails("28"))?;
                    let module = self.coerce(
                        &format!("{owner}.{label}"),
                        source.project(label),
                        field,
                        wanted,
                    );
                    let module = module.map_err(|it| blame(label, it))?;
                    Ok(Binding { label: label.clone(), var: None, module })
                });
                let structure = il::Module::Structure(bindings.collect::<Result<_>>()?);
                (if fields.is_empty() { "27" } else { "28" }, Rc::new(structure))
            }
            (Semantic::Functor(from, to), Semantic::Functor(wanted_from, wanted_to)) => {
                ("29", self.coerce_functor(owner, source, (from, to), (wanted_from, wanted_to))?)
            }
            (_, Semantic::Functor(..)) => {
                return Err(Premise::not_a("a functor of that sort", owner).fails("29"));
            }
            _ => return Err(Premise::not_a("a structure", owner).fails("28")),
        };
        self.log.conclude(mark, rule, format_args!("{found} ⪯ {wanted}"));
        Ok(evidence)
    }

    /// `let X = source in F(X)`
    pub(super) fn bind_and_coerce(
        &mut self,
        owner: &str,
        source: Rc<il::Module>,
        found: &Semantic,
        wanted: &Semantic,
    ) -> Result<Rc<il::Module>> {
        let var = self.supply.fresh(&"Y".into());
        Ok(il::Module::bind(
            &var,
            source,
            self.coerce(owner, il::Module::var(&var), found, wanted)?,
        ))
    }

    /// Semantic types are in normal form, so they are compared as they stand.
    pub(super) fn same_type(
        &mut self,
        rule: &'static str,
        found: &Type,
        wanted: &Type,
    ) -> Result<()> {
        wanted.weigh(&mut self.budget)?;
        if found == wanted { Ok(()) } else { Err(Premise::unequal(found, wanted).fails(rule)) }
    }

    /// Rule 29.
    ///
    /// The paper has no side conditions here, but its evidence passes δ₁ to a stable universal and
    /// puts δ₂ in a `def`. That is well typed only under the conditions of rules 22 and 24, so
    /// they are added.
    fn coerce_functor(
        &mut self,
        owner: &str,
        source: Rc<il::Module>,
        (found_parameter, found_result): (&Denotation, &Denotation),
        (wanted_parameter, wanted_result): (&Denotation, &Denotation),
    ) -> Result<Rc<il::Module>> {
        let parameter = self.freshened(wanted_parameter);
        let renaming = wanted_parameter.renaming(&parameter.vars);
        let wanted = self.freshened(wanted_result).substitute(&renaming);
        let var = self.supply.fresh(&"X".into());

        let (given, owner) = (format!("the argument of {owner}"), format!("{owner}(…)"));
        let inputs = self.lookup(&given, found_parameter, &parameter.body)?;
        self.check_defined("29", &inputs, &[])?;
        let needed = found_parameter.body.substitute(&inputs);
        let argument = self.coerce(&given, il::Module::var(&var), &parameter.body, &needed)?;

        let found = self.freshened(found_result).substitute(&inputs);
        let outputs = self.lookup(&owner, &wanted, &found.body)?;
        self.check_defined("29", &outputs, &[])?;
        let applied = application_evidence(source, &inputs, argument, &found.vars);
        let result =
            self.bind_and_coerce(&owner, applied, &found.body, &wanted.body.substitute(&outputs))?;

        let defined = il::Module::define_all(&outputs, result, &wanted.body.erase());
        let body = il::Module::new_all(&found.vars, defined);
        Ok(functor_evidence(&parameter, &var, &wanted.vars, body))
    }

    fn freshened(&mut self, denotation: &Denotation) -> Denotation {
        let vars: Vec<_> = denotation.names().map(|name| self.supply.fresh(&name)).collect();
        denotation.vars.iter().zip(&vars).for_each(|(old, new)| self.glossary.copy(old, new));
        denotation.renamed(vars)
    }

    /// `⊢ lookup L in Σ ⇝ δ`. Rule 30: there must be an order in which each type found depends
    /// only on those before it. The result is in the order of the denotation's variables.
    pub(super) fn lookup(
        &mut self,
        owner: &str,
        wanted: &Denotation,
        found: &Semantic,
    ) -> Result<Substitution> {
        let mut unsolved = Substitution::new();
        for (var, labels) in wanted.vars.iter().zip(&wanted.locator) {
            let Some(Semantic::Type(ty)) = found.at(labels) else {
                return Err(found.lacks(owner, labels).fails("30"));
            };
            ty.weigh(&mut self.budget)?;
            unsolved.push((var.clone(), ty.clone()));
        }
        let mut solved = Substitution::new();
        while let Some((first, _)) = unsolved.first() {
            let is_unsolved = |var: &Var| unsolved.iter().any(|(other, _)| other == var);
            let is_ready = |(_, ty): &(Var, Type)| ty.find_variable(&is_unsolved).is_none();
            let Some(ready) = unsolved.iter().position(is_ready) else {
                let through = format!("'{}", member_of_cycle(first, &unsolved));
                return Err(Premise::Cycle { through }.fails("30"));
            };
            let (var, ty) = unsolved.remove(ready);
            let ty = ty.substitute(&solved);
            ty.weigh(&mut self.budget)?;
            self.log.axiom("30", format_args!("'{var} ↦ {ty}"));
            solved.push((var, ty));
        }
        solved.sort_by_key(|(var, _)| wanted.vars.iter().position(|other| other == var));
        Ok(solved)
    }
}

fn blame(label: &Label, refusal: Refusal) -> Refusal {
    let (namespace, name) = match label {
        Label::Module(name) => (Namespace::Module, name),
        Label::Type(name) => (Namespace::Type, name),
        Label::Value(name) => (Namespace::Value, name),
        Label::Constructor(name) => (Namespace::Constructor, name),
        Label::Keyword(_) | Label::Position(_) => return refusal,
    };
    refusal.within(namespace, without_index(name))
}

/// Each unsolved type depends on another, so a walk as long as they are many ends on a cycle.
fn member_of_cycle<'a>(start: &'a Var, unsolved: &'a Substitution) -> &'a Var {
    let definition =
        |var: &Var| unsolved.iter().find(|entry| entry.0 == *var).map(|entry| &entry.1);
    unsolved.iter().fold(start, |var, _| {
        definition(var)
            .and_then(|ty| ty.find_variable(&|next| definition(next).is_some()))
            .unwrap_or(var)
    })
}

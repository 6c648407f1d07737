//! Section 8.2: a signature for a structure that declares none.
//!
//! A path substitution can lead to a type above its definition, so the types and submodules of a
//! structure are outlined before it is checked. An outline checks nothing, and may lack values.

use std::rc::Rc;

use super::membership::strengthen;
use super::typing::operand;
use super::{Checker, structure_signature};
use crate::fragment::{
    Definition, DefinitionKind, Form, Module, Rename, Signature, Spec, TypeSpec, ungrouped,
};
use crate::refusal::{Premise, Result};
use crate::variable::Var;

impl Checker {
    pub(super) fn outline_structure(
        &mut self,
        this: &Var,
        definitions: &[Definition],
    ) -> Result<Rc<Signature>> {
        self.assuming(this, structure_signature(this, Vec::new()), |checker| {
            for definition in ungrouped(definitions) {
                checker.budget.spend()?;
                checker.outline_definition(definition).map_err(|it| it.at(definition.range))?;
            }
            checker.path_signature(&crate::fragment::Path::of(this))
        })
    }

    fn outline_definition(&mut self, definition: &Definition) -> Result<()> {
        let spec = match &definition.kind {
            DefinitionKind::Module(name, module) => {
                Spec::Module(name.clone(), self.outline(module)?)
            }
            DefinitionKind::Abbreviation(name, ty) => {
                Spec::Type(name.clone(), TypeSpec::Manifest(ty.clone()))
            }
            DefinitionKind::Datatype(_, name, datatype) => {
                Spec::Type(name.clone(), TypeSpec::Datatype(datatype.clone()))
            }
            _ => return Ok(()),
        };
        self.record(spec);
        Ok(())
    }

    fn outline(&mut self, module: &Module) -> Result<Rc<Signature>> {
        let signature = match module {
            Module::Path(path) => strengthen(&self.path_signature(path)?, path),
            Module::Structure(this, definitions) => self.outline_structure(this, definitions)?,
            Module::Recursive(_, signature, _) | Module::Seal(_, _, _, signature) => {
                signature.clone()
            }
            Module::Functor(arrow, var, parameter, body) => {
                let result = self.assuming(var, parameter.clone(), |it| it.outline(body))?;
                Rc::new(Signature::Functor(*arrow, var.clone(), parameter.clone(), result))
            }
            Module::Link(link, _) => Rc::new(Signature::Link(link.clone())),
            Module::Apply(_, functor, argument) => {
                let (functor, argument) = (operand(functor)?, operand(argument)?);
                match &*self.path_signature(functor)? {
                    Signature::Functor(_, var, _, result) => result.rename(var, argument),
                    Signature::Link(link) => self.linked_signature(link, argument)?,
                    _ => return Err(Premise::not_a("a functor", functor).fails("typ-app")),
                }
            }
            Module::Ascribe(..) => return Err(Form::Transparent.unsupported()),
        };
        self.weigh_signature(&signature)?;
        Ok(signature)
    }

    /// Adds a specification to the innermost structure, or replaces its outline.
    pub(super) fn record(&mut self, spec: Spec) {
        if let Some((_, signature)) = self.modules.last_mut()
            && let Signature::Structure { specs, .. } = Rc::make_mut(signature)
        {
            specs.retain(|outline| !outline.has_same_name(&spec));
            specs.push(spec);
        }
    }
}

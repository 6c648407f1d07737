//! Reads modules and their definitions.

use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_resolve::hir::{self, Ascription, FunctorKind, FunctorParam, Item, ModuleExpr};

use super::reader::{Meaning, Reader, unsupported};
use super::{Definition, DefinitionKind, Module, Path, Signature, TypeSpec};
use crate::refusal::Result;
use crate::variable::{Name, Var};

impl Reader<'_> {
    /// `hint` names the variable that a structure is given.
    fn module(&mut self, id: hir::ModuleExprId, hint: &Name) -> Result<Rc<Module>> {
        self.budget.spend()?;
        let range = self.hir.module_exprs.range(id);
        let module = match &self.hir.module_exprs[id] {
            ModuleExpr::Path(path) => Module::Path(self.path(*path)?),
            ModuleExpr::Structure(block) => self.structure(block, hint)?,
            ModuleExpr::Functor { param, body } => {
                let (var, parameter) = self.parameter(param, range)?;
                Module::Functor(var, parameter, self.module(*body, hint)?)
            }
            &ModuleExpr::Apply { functor, argument: Some(argument) } => {
                Module::Apply(self.site(), self.operand(functor)?, self.operand(argument)?)
            }
            &ModuleExpr::Ascribe { module, signature, kind } => {
                let body = self.module(module, hint)?;
                let signature = self.signature(signature, hint)?;
                match kind {
                    Ascription::Transparent => Module::Ascribe(body, signature),
                    _ => Module::Seal(self.site(), body, signature),
                }
            }
            &ModuleExpr::Recursive { binding, declared: Some(declared), body } => {
                let this = self.supply.fresh(hint);
                let declared = self.recursive_signature(binding, declared, &this)?;
                let var = self.bind_variable(binding);
                Module::Recursive(var, Rc::new(declared), self.module(body, hint)?)
            }
            ModuleExpr::Recursive { .. } => return unsupported("`rec` without a signature", range),
            _ => return unsupported("this module expression", range),
        };
        Ok(Rc::new(module))
    }

    fn operand(&mut self, id: hir::ModuleExprId) -> Result<Path> {
        match self.hir.module_exprs[id] {
            ModuleExpr::Path(path) => self.path(path),
            _ => unsupported(
                "an application of anything but a path to a path",
                self.hir.module_exprs.range(id),
            ),
        }
    }

    pub(super) fn parameter(
        &mut self,
        param: &FunctorParam,
        range: Range,
    ) -> Result<(Var, Rc<Signature>)> {
        match *param {
            FunctorParam::Unit => unsupported("a functor without a parameter", range),
            FunctorParam::Named { kind: FunctorKind::Defines(_), .. } => {
                unsupported("`defines`", range)
            }
            FunctorParam::Named { binding, signature, .. } => {
                let signature = self.signature(signature, &"Arg".into())?;
                Ok((self.bind_variable(binding), signature))
            }
        }
    }

    pub(super) fn structure(&mut self, block: &hir::Block, hint: &Name) -> Result<Module> {
        self.check_distinct(block)?;
        let this = self.supply.fresh(hint);
        let mut definitions = Vec::new();
        for &item in &block.items {
            definitions.extend(self.definitions(item, &this)?);
        }
        Ok(Module::Structure(this, definitions))
    }

    fn definitions(&mut self, item: hir::ItemId, this: &Var) -> Result<Vec<Definition>> {
        let range = self.hir.items.range(item);
        let place = |kind| Definition { kind, range };
        let kind = match &self.hir.items[item] {
            Item::Let(group) if !group.is_recursive => {
                return group
                    .definitions
                    .iter()
                    .map(|it| Ok(place(self.value(it, this)?)))
                    .collect();
            }
            Item::Types { decls, .. } => {
                let (types, is_recursive) = self.type_declarations(decls, this)?;
                let members = types.into_iter().map(|(name, spec)| match spec {
                    TypeSpec::Abstract => unsupported("a type without a definition", range),
                    TypeSpec::Manifest(ty) => Ok(place(DefinitionKind::Abbreviation(name, ty))),
                    TypeSpec::Datatype(datatype) => {
                        Ok(place(DefinitionKind::Datatype(self.site(), name, datatype)))
                    }
                });
                let members = members.collect::<Result<_>>()?;
                if !is_recursive {
                    return Ok(members);
                }
                DefinitionKind::Group(members)
            }
            Item::Module(member) => return Ok(vec![self.member(member, this, range)?]),
            Item::RecursiveModules(members) => self.recursive_modules(members, this, range)?,
            &Item::ModuleType { binding, definition: Some(definition), .. } => {
                self.bind(binding, Meaning::Signature(definition));
                DefinitionKind::Signature(self.signature(definition, &self.name(binding))?)
            }
            Item::Let(_) => return unsupported("`let rec`", range),
            _ => return unsupported("this definition", range),
        };
        Ok(vec![place(kind)])
    }

    fn value(&mut self, definition: &hir::Definition, this: &Var) -> Result<DefinitionKind> {
        let hir::Pattern::Var(binding) = self.hir.patterns[definition.pattern] else {
            let range = self.hir.patterns.range(definition.pattern);
            return unsupported("a component that is not a plain name", range);
        };
        let value = self.bound_value(definition)?;
        Ok(DefinitionKind::Value(self.bind_member(binding, this), value))
    }

    fn member(
        &mut self,
        member: &hir::ModuleDefinition,
        this: &Var,
        range: Range,
    ) -> Result<Definition> {
        let name = self.bind_member(member.binding, this);
        let hir::ModuleSource::Expr(module) = member.source else {
            return unsupported("a module without a definition", range);
        };
        let module = self.module(module, &name)?;
        let range = self.hir.bindings.range(member.binding);
        Ok(Definition { kind: DefinitionKind::Module(name, module), range })
    }

    fn recursive_modules(
        &mut self,
        members: &[hir::ModuleDefinition],
        this: &Var,
        range: Range,
    ) -> Result<DefinitionKind> {
        for member in members {
            self.bind_member(member.binding, this);
        }
        let members = members.iter().map(|member| {
            let definition = self.member(member, this, range)?;
            match &definition.kind {
                DefinitionKind::Module(_, module) if matches!(**module, Module::Seal(..)) => {
                    Ok(definition)
                }
                _ => unsupported("a recursive module without a signature", definition.range),
            }
        });
        Ok(DefinitionKind::Group(members.collect::<Result<_>>()?))
    }
}

//! Reads modules and their definitions.

use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_resolve::hir::{self, Ascription, FunctorKind, FunctorParam, Item, ModuleExpr};

use super::read_includes::{Written, without_shadowed};
use super::reader::{Meaning, Reader, unsupported};
use super::{
    Arrow, Definition, DefinitionKind, Form, Link, Module, Path, Rename, Signature, Spec, Strength,
    TypeSpec,
};
use crate::refusal::Result;
use crate::variable::{Name, Var};

/// All of a functor, or of its type, that comes before the result.
pub(super) enum Header {
    Plain(Arrow, Var, Rc<Signature>),
    Link(Link),
}

impl Reader<'_> {
    /// `hint` names the variable that a structure is given.
    pub(super) fn module(&mut self, id: hir::ModuleExprId, hint: &Name) -> Result<Rc<Module>> {
        self.budget.spend()?;
        let range = self.hir.module_exprs.range(id);
        let module = match &self.hir.module_exprs[id] {
            ModuleExpr::Path(path) => Module::Path(self.path(*path)?),
            ModuleExpr::Structure(block) => {
                let this = self.supply.fresh(hint);
                self.structure(block, this, &[])?
            }
            ModuleExpr::Functor { param, body } => match self.parameter(param, range)? {
                Header::Plain(arrow, var, parameter) => {
                    Module::Functor(arrow, var, parameter, self.module(*body, hint)?)
                }
                Header::Link(link) => Module::Link(link, self.module(*body, hint)?),
            },
            &ModuleExpr::Apply { functor, argument: Some(argument) } => {
                Module::Apply(self.site(), self.operand(functor)?, self.operand(argument)?)
            }
            &ModuleExpr::Ascribe { module, signature, kind } => {
                let (body, signature) = self.ascribed(module, signature, hint)?;
                match kind {
                    Ascription::Weak => Module::Seal(self.site(), Strength::Weak, body, signature),
                    Ascription::Strong => {
                        self.forms.push((Form::Generativity, range));
                        Module::Seal(self.site(), Strength::Strong, body, signature)
                    }
                    Ascription::Transparent => {
                        self.forms.push((Form::Transparent, range));
                        Module::Ascribe(body, signature)
                    }
                }
            }
            &ModuleExpr::Recursive { binding, declared, body } => {
                self.recursive(binding, declared, body, hint, range)?
            }
            _ => return unsupported("this module expression", range),
        };
        Ok(Rc::new(module))
    }

    /// A structure is read after its signature, which may give the types of its parameters.
    fn ascribed(
        &mut self,
        module: hir::ModuleExprId,
        signature: hir::ModuleTypeId,
        hint: &Name,
    ) -> Result<(Rc<Module>, Rc<Signature>)> {
        let ModuleExpr::Structure(block) = &self.hir.module_exprs[module] else {
            return Ok((self.module(module, hint)?, self.signature(signature, hint)?));
        };
        let this = self.supply.fresh(hint);
        let signature = self.signature(signature, hint)?;
        let specs = match &*signature {
            Signature::Structure { this: own, specs, .. } => specs.rename(own, &Path::of(&this)),
            _ => Vec::new(),
        };
        Ok((self.structure(block, this, &specs)?.into(), signature))
    }

    fn recursive(
        &mut self,
        binding: hir::BindingId,
        declared: Option<hir::ModuleTypeId>,
        body: hir::ModuleExprId,
        hint: &Name,
        range: Range,
    ) -> Result<Module> {
        self.forms.push((Form::Recursion, range));
        match (declared, &self.hir.module_exprs[body]) {
            (Some(declared), written) => {
                self.forms.push((Form::Declaration, range));
                if !matches!(written, ModuleExpr::Structure(_)) {
                    self.forms.push((Form::DeclaredNonStructure, range));
                }
                let this = self.supply.fresh(hint);
                let declared = self.recursive_signature(binding, declared, &this)?;
                let var = self.bind_variable(binding);
                Ok(Module::Recursive(var, Rc::new(declared), self.module(body, hint)?))
            }
            (None, ModuleExpr::Structure(block)) => {
                self.forms.push((Form::SelfVariable, range));
                let this = self.bind_variable(binding);
                self.structure(block, this, &[])
            }
            (None, _) => Err(Form::SelfVariable.unsupported().at(range)),
        }
    }

    fn operand(&mut self, id: hir::ModuleExprId) -> Result<Rc<Module>> {
        let range = self.hir.module_exprs.range(id);
        match self.hir.module_exprs[id] {
            ModuleExpr::Path(_) => {}
            ModuleExpr::Apply { .. } => self.forms.push((Form::NestedApplication, range)),
            _ => self.forms.push((Form::UnnamedOperand, range)),
        }
        self.module(id, &"Arg".into())
    }

    pub(super) fn parameter(&mut self, param: &FunctorParam, range: Range) -> Result<Header> {
        let FunctorParam::Named { binding, signature, kind } = param else {
            return unsupported("a functor without a parameter", range);
        };
        let var = self.bind_variable(*binding);
        let parameter = self.signature(*signature, var.name())?;
        let is_flat = |specs: &[Spec]| !specs.iter().any(|spec| matches!(spec, Spec::Module(..)));
        let is_first_order =
            matches!(&*parameter, Signature::Structure { specs, .. } if is_flat(specs));
        self.includes.modules.insert(Path::of(&var), Written::Signature(parameter.clone()));
        let header = match *kind {
            FunctorKind::Applicative => Header::Plain(Arrow::Total, var, parameter),
            FunctorKind::Generative => {
                self.forms.push((Form::Generativity, range));
                Header::Plain(Arrow::Partial, var, parameter)
            }
            FunctorKind::Defines(path) => {
                self.forms.push((Form::Link, range));
                let destination = self.path(path)?.modules;
                Header::Link(Link { var, parameter, destination, members: Vec::new() })
            }
            FunctorKind::DefinesMembers(holder, members) => {
                self.forms.push((Form::LinkOfMembers, range));
                let (destination, members) = (self.path(holder)?.modules, self.names_in(members));
                Header::Link(Link { var, parameter, destination, members })
            }
        };
        if !is_first_order {
            self.forms.push((Form::HigherOrder, range));
        }
        Ok(header)
    }

    /// The members of a `defines` clause, which the HIR has as a signature.
    fn names_in(&self, members: hir::ModuleTypeId) -> Vec<Name> {
        let hir::ModuleType::Signature(block) = &self.hir.module_types[members] else {
            return Vec::new();
        };
        let name = |&item: &hir::ItemId| match self.hir.items[item] {
            Item::Module(member) => Some(self.name(member.binding)),
            _ => None,
        };
        block.items.iter().filter_map(name).collect()
    }

    /// `specs` are those of the signature that seals it, in terms of `this`.
    pub(super) fn structure(
        &mut self,
        block: &hir::Block,
        this: Var,
        specs: &[Spec],
    ) -> Result<Module> {
        self.check_distinct(block)?;
        let mut definitions = Vec::new();
        for &item in &block.items {
            let are_copies = matches!(self.hir.items[item], Item::Include { .. });
            let read = self.definitions(item, &this, specs)?;
            definitions.extend(read.into_iter().map(|definition| (definition, are_copies)));
        }
        Ok(Module::Structure(this, without_shadowed(definitions)?))
    }

    fn definitions(
        &mut self,
        item: hir::ItemId,
        this: &Var,
        specs: &[Spec],
    ) -> Result<Vec<Definition>> {
        let range = self.hir.items.range(item);
        let place = |kind| Definition { kind, range };
        let kind = match &self.hir.items[item] {
            Item::Let(group) => match self.printed_result(item)? {
                Some(main) => main,
                None => {
                    return Ok(self.values(group, this, specs)?.into_iter().map(place).collect());
                }
            },
            &Item::Include { module: hir::ModuleSource::Expr(module), scope } => {
                return Ok(self
                    .include(module, scope, this, range)?
                    .into_iter()
                    .map(place)
                    .collect());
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

            _ => return unsupported("this definition", range),
        };
        Ok(vec![place(kind)])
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
        self.includes.modules.insert(Path::of(this).child(&name), Written::Module(module.clone()));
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
        self.forms.push((Form::Recursion, range));
        let members = members.iter().map(|member| {
            let definition = self.member(member, this, range)?;
            if let DefinitionKind::Module(_, module) = &definition.kind
                && !matches!(**module, Module::Seal(..))
            {
                self.forms.push((Form::MemberWithoutSignature, definition.range));
            }
            Ok(definition)
        });
        Ok(DefinitionKind::Group(members.collect::<Result<_>>()?))
    }
}

//! Reads signatures, type declarations and types. Module types and `with type` are expanded.

use std::rc::Rc;

use rondo_names::ArgLabel;
use rondo_resolve::hir::{self, BindingId, ConstraintDefinition, Item, ModuleType, TypeKind};

use super::read_modules::Header;
use super::reader::{Meaning, Reader, unsupported};
use super::{Datatype, Form, Signature, Spec, Type, TypeSpec};
use crate::base::Base;
use crate::refusal::Result;
use crate::variable::{Name, Var};

impl Reader<'_> {
    pub(super) fn signature(
        &mut self,
        id: hir::ModuleTypeId,
        hint: &Name,
    ) -> Result<Rc<Signature>> {
        let this = self.supply.fresh(hint);
        self.signature_named(id, &this).map(Rc::new)
    }

    /// Reads a signature in which `binding` names the module that it describes.
    pub(super) fn recursive_signature(
        &mut self,
        binding: BindingId,
        body: hir::ModuleTypeId,
        this: &Var,
    ) -> Result<Signature> {
        self.bind(binding, Meaning::Variable(this.clone()));
        let mut signature = self.signature_named(body, this)?;
        match &mut signature {
            _ if !self.is_mentioned(binding) => {}
            Signature::Structure { is_recursive, .. } => *is_recursive = true,
            Signature::Functor(..) | Signature::Link(_) => {
                return unsupported("a recursive functor type", self.hir.module_types.range(body));
            }
        }
        Ok(signature)
    }

    fn signature_named(&mut self, id: hir::ModuleTypeId, this: &Var) -> Result<Signature> {
        self.budget.spend()?;
        let range = self.hir.module_types.range(id);
        match &self.hir.module_types[id] {
            ModuleType::Name(reference) => match self.meaning(*reference) {
                Some(Meaning::Signature(definition)) => self.signature_named(definition, this),
                _ => unsupported("a module type that is not a bare name from this file", range),
            },
            ModuleType::Signature(block) => self.specifications(block, this),
            ModuleType::Functor { param, result } => Ok(match self.parameter(param, range)? {
                Header::Plain(arrow, var, parameter) => {
                    Signature::Functor(arrow, var, parameter, self.signature(*result, this.name())?)
                }
                Header::Link(link) => Signature::Link(link),
            }),
            ModuleType::With { base, constraint } => {
                let mut signature = self.signature_named(*base, this)?;
                self.constrain(&mut signature, constraint)?;
                Ok(signature)
            }
            &ModuleType::Recursive { binding, body } => {
                self.forms.push((Form::Recursion, range));
                self.recursive_signature(binding, body, this)
            }
            _ => unsupported("this module type", range),
        }
    }

    fn specifications(&mut self, block: &hir::Block, this: &Var) -> Result<Signature> {
        self.check_distinct(block)?;
        let (mut specs, mut is_recursive) = (Vec::new(), false);
        for &item in &block.items {
            match &self.hir.items[item] {
                &Item::Value { binding, ty, primitive: None } => {
                    specs.push(Spec::Value(self.name(binding), self.ty(ty)?));
                }
                Item::Types { decls, .. } => {
                    let (types, are_recursive) = self.type_declarations(decls, this)?;
                    specs.extend(types.into_iter().map(|(name, spec)| Spec::Type(name, spec)));
                    is_recursive |= are_recursive;
                }
                Item::Module(member) => specs.push(self.module_spec(member, this)?),
                Item::RecursiveModules(members) => {
                    self.forms.push((Form::Recursion, self.hir.items.range(item)));
                    for member in members {
                        self.bind_member(member.binding, this);
                    }
                    for member in members {
                        specs.push(self.module_spec(member, this)?);
                    }
                    is_recursive = true;
                }
                _ => return unsupported("this specification", self.hir.items.range(item)),
            }
        }
        Ok(Signature::Structure { this: this.clone(), specs, is_recursive })
    }

    fn module_spec(&mut self, member: &hir::ModuleDefinition, this: &Var) -> Result<Spec> {
        let name = self.bind_member(member.binding, this);
        let hir::ModuleSource::Type(signature) = member.source else {
            return unsupported("this specification", self.hir.bindings.range(member.binding));
        };
        let signature = self.signature(signature, &name)?;
        Ok(Spec::Module(name, signature))
    }

    fn constrain(&mut self, signature: &mut Signature, constraint: &hir::Constraint) -> Result<()> {
        let refusal =
            || unsupported("any constraint but `with type` on an abstract type", constraint.range);
        let ConstraintDefinition::Type(declaration) = constraint.definition else {
            return refusal();
        };
        let definition @ TypeSpec::Manifest(_) = self.type_declaration(declaration)? else {
            return refusal();
        };
        let modules: Vec<_> =
            constraint.modules.iter().map(|&name| self.names.text(name)).collect();
        match type_spec_at(signature, &modules, self.names.text(constraint.name)) {
            Some(spec @ TypeSpec::Abstract) if !constraint.is_destructive => *spec = definition,
            _ => return refusal(),
        }
        Ok(())
    }

    /// Reads `type … and …`, and says whether the declarations name one another.
    pub(super) fn type_declarations(
        &mut self,
        declarations: &[hir::TypeDeclId],
        this: &Var,
    ) -> Result<(Vec<(Name, TypeSpec)>, bool)> {
        let hir = self.hir;
        for &id in declarations {
            self.bind_member(hir.type_decls[id].binding, this);
            if let TypeKind::Variant(constructors) = &hir.type_decls[id].kind {
                for constructor in constructors {
                    self.bind_member(constructor.binding, this);
                }
            }
        }
        let types = declarations
            .iter()
            .map(|&id| Ok((self.name(hir.type_decls[id].binding), self.type_declaration(id)?)))
            .collect::<Result<_>>()?;
        Ok((types, declarations.iter().any(|&id| self.is_mentioned(hir.type_decls[id].binding))))
    }

    fn type_declaration(&mut self, id: hir::TypeDeclId) -> Result<TypeSpec> {
        let (declaration, range) = (&self.hir.type_decls[id], self.hir.type_decls.range(id));
        if !declaration.params.is_empty() || !declaration.constraints.is_empty() {
            return unsupported("a type with parameters", range);
        }
        if declaration.is_private || declaration.is_unboxed || declaration.is_immediate {
            return unsupported("a private, unboxed or immediate type", range);
        }
        let manifest = declaration.manifest.map(|ty| self.ty(ty)).transpose()?;
        match (&declaration.kind, manifest) {
            (TypeKind::Abstract, None) => Ok(TypeSpec::Abstract),
            (TypeKind::Abstract, Some(ty)) => Ok(TypeSpec::Manifest(ty)),
            (TypeKind::Variant(constructors), manifest) if !constructors.is_empty() => {
                let original = match manifest {
                    None => None,
                    Some(Type::Named(original)) => Some(Rc::unwrap_or_clone(original)),
                    Some(_) => return unsupported("a datatype equal to an unnamed type", range),
                };
                self.forms.extend(original.as_ref().map(|_| (Form::Replica, range)));
                let constructors = constructors.iter().map(|it| self.constructor(it));
                let constructors = constructors.collect::<Result<_>>()?;
                Ok(TypeSpec::Datatype(Datatype { original, constructors }))
            }
            _ => unsupported("any datatype but a variant with a constructor", range),
        }
    }

    fn constructor(&mut self, decl: &hir::ConstructorDecl) -> Result<(Name, Type)> {
        let (hir::ConstructorArguments::Tuple(arguments), None) = (&decl.arguments, decl.result)
        else {
            return unsupported("this form of constructor", decl.range);
        };
        let argument = match arguments[..] {
            [] => Type::Base(Base::Unit),
            [only] => self.ty(only)?,
            [first, second] => Type::Pair(self.ty(first)?.into(), self.ty(second)?.into()),
            _ => return unsupported("a constructor with more than two arguments", decl.range),
        };
        let constructor = self.name(decl.binding);
        self.declare_arity(&constructor, arguments.len(), decl.range)?;
        Ok((constructor, argument))
    }

    pub(super) fn ty(&mut self, id: hir::TypeId) -> Result<Type> {
        self.budget.spend()?;
        Ok(match &self.hir.types[id] {
            &hir::Type::Arrow(ArgLabel::None, from, to) => {
                Type::Arrow(self.ty(from)?.into(), self.ty(to)?.into())
            }
            hir::Type::Tuple(parts) if parts.len() == 2 => {
                Type::Pair(self.ty(parts[0])?.into(), self.ty(parts[1])?.into())
            }
            hir::Type::Named(name, arguments) if arguments.is_empty() => self.named_type(*name)?,
            _ => return unsupported("this type", self.hir.types.range(id)),
        })
    }

    fn named_type(&mut self, reference: hir::ReferenceId) -> Result<Type> {
        if let Some(base) = self.predefined(reference).and_then(Base::named) {
            return Ok(Type::Base(base));
        }
        let hir::Reference { name, scope: hir::Scope::Module(owner), .. } =
            self.hir.references[reference]
        else {
            return self.component(reference).map(Type::named);
        };
        let (owner, name) = (self.long_path(owner)?, Name::from(self.names.text(name)));
        Ok(match owner.as_path() {
            Some(path) => Type::named(path.component(&name)),
            None => Type::Applied(owner.into(), name),
        })
    }
}

fn type_spec_at<'a>(
    signature: &'a mut Signature,
    modules: &[&str],
    wanted: &str,
) -> Option<&'a mut TypeSpec> {
    let Signature::Structure { specs, .. } = signature else { return None };
    specs.iter_mut().find_map(|spec| match (spec, modules) {
        (Spec::Type(name, spec), []) if **name == *wanted => Some(spec),
        (Spec::Module(name, inner), [first, rest @ ..]) if **name == **first => {
            type_spec_at(Rc::make_mut(inner), rest, wanted)
        }
        _ => None,
    })
}

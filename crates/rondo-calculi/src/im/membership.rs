//! The signature of a path, membership (section 5.2) and strengthening (section 5.3).

use std::rc::Rc;

use super::{Checker, structure_signature};
use crate::fragment::{Component, Datatype, Path, Rename, Signature, Spec, Type, TypeSpec};
use crate::refusal::{Premise, Result};

impl Checker {
    /// `Γ; Δ; q ⊢ p : S`, without strengthening.
    pub(super) fn path_signature(&self, path: &Path) -> Result<Rc<Signature>> {
        let mut owner = path.clone();
        match owner.modules.pop() {
            // Rule typ-var.
            None => (self.modules.iter().rfind(|(var, _)| *var == path.root))
                .map(|(_, signature)| signature.clone())
                .ok_or_else(|| Premise::missing("Γ", path).fails("typ-var")),
            // Rule typ-path.
            Some(name) => {
                self.member(&owner, |spec| match spec {
                    Spec::Module(found, signature) if *found == name => Some(signature),
                    _ => None,
                })?
                .ok_or_else(|| Premise::missing(&owner, format!("module {name}")).fails("typ-path"))
            }
        }
    }

    /// `Γ ⊢ p ∋ D`, for the part of a specification that `select` picks.
    ///
    /// Rule mem-spec: outside the signature, its variable is `p`.
    fn member<T: Rename>(
        &self,
        owner: &Path,
        select: impl Fn(&Spec) -> Option<&T>,
    ) -> Result<Option<T>> {
        match &*self.path_signature(owner)? {
            Signature::Structure { this, specs, .. } => {
                Ok(specs.iter().find_map(select).map(|part| part.rename(this, owner)))
            }
            _ => Err(Premise::not_a("a structure", owner).fails("mem-spec")),
        }
    }

    pub(super) fn type_member(&self, path: &Component, rule: &'static str) -> Result<TypeSpec> {
        self.member(&path.owner, |spec| match spec {
            Spec::Type(name, spec) if *name == path.name => Some(spec),
            _ => None,
        })?
        .ok_or_else(|| Premise::missing(&path.owner, format!("type {}", path.name)).fails(rule))
    }

    pub(super) fn value_member(&self, path: &Component, rule: &'static str) -> Result<Type> {
        self.member(&path.owner, |spec| match spec {
            Spec::Value(name, ty) if *name == path.name => Some(ty),
            _ => None,
        })?
        .ok_or_else(|| Premise::missing(&path.owner, format!("val {}", path.name)).fails(rule))
    }

    /// The datatype `q.t` that has the constructor `q.c`, and the type of its argument.
    pub(super) fn constructor_member(
        &self,
        path: &Component,
        rule: &'static str,
    ) -> Result<(Type, Type)> {
        let spec = self.member(&path.owner, |spec| match spec {
            Spec::Type(_, TypeSpec::Datatype(it)) => it.argument_of(&path.name).and(Some(spec)),
            _ => None,
        })?;
        if let Some(Spec::Type(name, TypeSpec::Datatype(datatype))) = spec
            && let Some(argument) = datatype.argument_of(&path.name)
        {
            return Ok((Type::named(path.owner.component(&name)), argument.clone()));
        }
        Err(Premise::missing(&path.owner, &path.name).fails(rule))
    }
}

/// `S/q`: each abstract type and each datatype of `S` is made equal to its name in `q`.
pub(super) fn strengthen(signature: &Rc<Signature>, path: &Path) -> Rc<Signature> {
    let Signature::Structure { this, specs, .. } = &**signature else {
        return signature.clone();
    };
    let specs = specs.iter().map(|spec| match spec {
        Spec::Module(name, inner) => {
            Spec::Module(name.clone(), strengthen(inner, &path.child(name)))
        }
        Spec::Type(name, TypeSpec::Datatype(datatype @ Datatype { original: None, .. })) => {
            let replica = Datatype { original: Some(path.component(name)), ..datatype.clone() };
            Spec::Type(name.clone(), TypeSpec::Datatype(replica))
        }
        Spec::Type(name, TypeSpec::Abstract) => {
            Spec::Type(name.clone(), TypeSpec::Manifest(Type::named(path.component(name))))
        }
        Spec::Type(..) | Spec::Value(..) => spec.clone(),
    });
    structure_signature(this, specs.collect())
}

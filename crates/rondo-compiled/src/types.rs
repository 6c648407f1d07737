//! The types of one component. All their variables are quantified.

use rondo_cmi::{self as cmi, Applied, Label, TypeId};
use rondo_diagnostics::with_stack;
use rondo_names::{ArgLabel, Namespace};
use rondo_types::{GENERIC, Package, Path, Predefined, Store, Type, TypeKind, TypeList, Types};
use rustc_hash::FxHashMap;

use crate::error::{Error, Result, malformed};
use crate::import::Importer;
use crate::routes::Scope;
use crate::rows::open_rest;

pub(crate) struct Converter<'a> {
    pub(crate) importer: &'a Importer,
    scope: &'a Scope,
    pub(crate) store: &'a mut Store,
    /// An entry without a type is being converted. A row that can change is a variable in Rondo,
    /// so it is entered under the id of its rest.
    nodes: FxHashMap<TypeId, Option<Type>>,
    /// The private type that is being declared. Any other private row is known by its name.
    pub(crate) own_row: Option<Path>,
}

impl<'a> Converter<'a> {
    pub(crate) fn new(importer: &'a Importer, scope: &'a Scope, store: &'a mut Store) -> Self {
        Converter { importer, scope, store, nodes: FxHashMap::default(), own_row: None }
    }

    pub(crate) fn path(&mut self, path: &cmi::Path<'_>, namespace: Namespace) -> Result<Path> {
        let route = self.importer.route(self.scope, path, namespace)?;
        Ok(self.importer.follow(self.store, &route))
    }

    pub(crate) fn all(&mut self, ids: &[TypeId]) -> Result<Types> {
        ids.iter().map(|&id| self.ty(id)).collect()
    }

    pub(crate) fn list(&mut self, ids: &[TypeId]) -> Result<TypeList> {
        let types = self.all(ids)?;
        Ok(self.store.new_list(&types))
    }

    pub(crate) fn ty(&mut self, id: TypeId) -> Result<Type> {
        let ty = self.member(id)?;
        if self.store.is_poly(ty) { malformed("a quantifier") } else { Ok(ty) }
    }

    /// The type of a field or a method, which may be universal.
    pub(crate) fn member(&mut self, id: TypeId) -> Result<Type> {
        if let Some(known) = self.known(id) {
            return Ok(known);
        }
        let view = self.importer.interface().ty(id)?;
        let rest = open_rest(&view);
        if let Some(known) = rest.and_then(|rest| self.known(rest)) {
            return match self.is_plain_variable(known) {
                true => Err(Error::Inexpressible("a variable that is also the rest of a row")),
                false => Ok(known),
            };
        }
        let identity = rest.unwrap_or(id);
        self.nodes.insert(identity, None);
        let ty = with_stack(|| self.structure(view, rest))?;
        if let Some(Some(back_edge)) = self.nodes.insert(identity, Some(ty)) {
            self.store.close_cycle(back_edge, ty);
        }
        Ok(ty)
    }

    fn is_plain_variable(&self, ty: Type) -> bool {
        match self.store.kind(ty) {
            TypeKind::Var(_) => self.store.level_of(ty) == GENERIC,
            kind => matches!(kind, TypeKind::Universal(_, None)),
        }
    }

    /// A node that is still being converted lies on a cycle, and a variable holds its place.
    fn known(&mut self, id: TypeId) -> Option<Type> {
        let entry = self.nodes.get_mut(&id)?;
        Some(*entry.get_or_insert_with(|| self.store.node(TypeKind::Var(None), 0)))
    }

    fn structure(&mut self, view: cmi::Type<'_>, rest: Option<TypeId>) -> Result<Type> {
        let hint =
            |name: Option<&str>| name.filter(|&it| it != "_").map(|it| self.importer.intern(it));
        Ok(match view {
            cmi::Type::Variable(name) => self.store.node(TypeKind::Var(hint(name)), GENERIC),
            cmi::Type::Universal(name) => self.store.universal(hint(name), None),
            cmi::Type::Arrow { label, parameter, result } => {
                let (parameter, result) = (self.ty(parameter)?, self.ty(result)?);
                self.store.arrow(self.label(label), parameter, result)
            }
            cmi::Type::Tuple(parts) => {
                let parts = self.all(&parts)?;
                self.store.tuple(&parts)
            }
            cmi::Type::Constructor(applied) => self.applied(&applied)?,
            cmi::Type::Variant(row) => self.row(rest, |this| this.tags(&row))?,
            cmi::Type::Package { signature, constraints } => {
                self.package(&signature, constraints)?
            }
            cmi::Type::Object(object) => self.row(rest, |this| this.methods(&object))?,
            cmi::Type::Polymorphic { variables, body } => self.polymorphic(&variables, body)?,
        })
    }

    pub(crate) fn label(&self, label: Label<'_>) -> ArgLabel {
        match label {
            Label::None => ArgLabel::None,
            Label::Labelled(name) => ArgLabel::Labelled(self.importer.intern(name)),
            Label::Optional(name) => ArgLabel::Optional(self.importer.intern(name)),
        }
    }

    pub(crate) fn applied(&mut self, Applied { path, arguments }: &Applied<'_>) -> Result<Type> {
        let (path, arguments) = (self.path(path, Namespace::Type)?, self.all(arguments)?);
        if Predefined::of(path).is_some_and(|it| it.arity() != arguments.len()) {
            return malformed("a predefined type");
        }
        Ok(self.store.con(path, &arguments))
    }

    fn package(
        &mut self,
        signature: &cmi::Path<'_>,
        mut constraints: Vec<(Vec<&str>, TypeId)>,
    ) -> Result<Type> {
        constraints.sort_by(|left, right| left.0.cmp(&right.0));
        let intern = |path: &[&str]| path.iter().map(|name| self.importer.intern(name)).collect();
        let names = constraints.iter().map(|(path, _)| intern(path)).collect();
        let types: Types = constraints.iter().map(|&(_, ty)| self.ty(ty)).collect::<Result<_>>()?;
        let signature = self.path(signature, Namespace::ModuleType)?;
        self.store.note_compiled_package();
        Ok(self.store.new_package(Package { signature, names }, &types))
    }

    fn polymorphic(&mut self, variables: &[TypeId], body: TypeId) -> Result<Type> {
        for &variable in variables {
            if !matches!(self.importer.interface().ty(variable)?, cmi::Type::Universal(_)) {
                return malformed("a quantifier");
            }
        }
        // The body comes first, since it tells which variables are rows.
        let body = self.ty(body)?;
        let variables = self.all(variables)?;
        Ok(self.store.poly(&variables, body))
    }
}

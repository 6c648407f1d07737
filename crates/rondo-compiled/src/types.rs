//! The types of one component. All their variables are quantified.

use rondo_cmi::{self as cmi, Applied, Label, TypeId};
use rondo_diagnostics::with_stack;
use rondo_names::{ArgLabel, Namespace};
use rondo_types::{
    GENERIC, Package, Path, Predefined, Presence, Row, RowField, Store, Type, TypeKind, TypeList,
    Types,
};
use rustc_hash::FxHashMap;

use crate::error::{Error, Result, malformed};
use crate::import::Importer;
use crate::routes::Scope;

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
        if let Some(known) = self.known(id) {
            return Ok(known);
        }
        let view = self.importer.interface().ty(id)?;
        let identity = match &view {
            cmi::Type::Variant(row) if !is_exact(row) => row.rest.unwrap_or(id),
            _ => id,
        };
        if let Some(known) = self.known(identity) {
            return Ok(known);
        }
        self.nodes.insert(identity, None);
        let ty = with_stack(|| self.structure(view))?;
        if let Some(Some(back_edge)) = self.nodes.insert(identity, Some(ty)) {
            self.store.close_cycle(back_edge, ty);
        }
        Ok(ty)
    }

    /// A node that is still being converted lies on a cycle, and a variable holds its place.
    fn known(&mut self, id: TypeId) -> Option<Type> {
        let entry = self.nodes.get_mut(&id)?;
        Some(*entry.get_or_insert_with(|| self.store.node(TypeKind::Var(None), 0)))
    }

    fn structure(&mut self, view: cmi::Type<'_>) -> Result<Type> {
        Ok(match view {
            cmi::Type::Variable(name) | cmi::Type::Universal(name) => {
                let name = name.filter(|&it| it != "_").map(|it| self.importer.intern(it));
                self.store.node(TypeKind::Var(name), GENERIC)
            }
            cmi::Type::Arrow { label, parameter, result } => {
                let (parameter, result) = (self.ty(parameter)?, self.ty(result)?);
                self.store.arrow(self.label(label), parameter, result)
            }
            cmi::Type::Tuple(parts) => {
                let parts = self.all(&parts)?;
                self.store.tuple(&parts)
            }
            cmi::Type::Constructor(applied) => self.applied(&applied)?,
            cmi::Type::Variant(row) => self.variant(&row)?,
            cmi::Type::Package { signature, constraints } => {
                self.package(&signature, constraints)?
            }
            cmi::Type::Object(_) => self.store.unsupported_type(),
            cmi::Type::Polymorphic { .. } => return malformed("a quantifier"),
        })
    }

    pub(crate) fn label(&self, label: Label<'_>) -> ArgLabel {
        match label {
            Label::None => ArgLabel::None,
            Label::Labelled(name) => ArgLabel::Labelled(self.importer.intern(name)),
            Label::Optional(name) => ArgLabel::Optional(self.importer.intern(name)),
        }
    }

    fn applied(&mut self, Applied { path, arguments }: &Applied<'_>) -> Result<Type> {
        let (path, arguments) = (self.path(path, Namespace::Type)?, self.all(arguments)?);
        if Predefined::of(path).is_some_and(|it| it.arity() != arguments.len()) {
            return malformed("a predefined type");
        }
        Ok(self.store.con(path, &arguments))
    }

    /// The private type of which a row with this rest is the expansion.
    fn private_type(&mut self, rest: Option<TypeId>) -> Result<Option<Type>> {
        let Some(cmi::Type::Constructor(applied)) =
            rest.map(|rest| self.importer.interface().ty(rest)).transpose()?
        else {
            return Ok(None);
        };
        let is_own = Some(self.path(&applied.path, Namespace::Type)?) == self.own_row;
        (!is_own).then(|| self.applied(&applied)).transpose()
    }

    fn variant(&mut self, row: &cmi::Row<'_>) -> Result<Type> {
        if !is_exact(row)
            && let Some(private) = self.private_type(row.rest)?
        {
            return Ok(private);
        }
        let mut fields = Vec::with_capacity(row.tags.len());
        for (name, presence) in &row.tags {
            let (presence, is_constant, arguments) = match presence {
                cmi::Presence::Present(argument) => {
                    (Presence::Present, argument.is_none(), argument.as_slice())
                }
                cmi::Presence::Either { is_constant, arguments }
                    if row.is_closed && (*is_constant || !arguments.is_empty()) =>
                {
                    (Presence::Possible, *is_constant, &arguments[..])
                }
                cmi::Presence::Absent if row.is_closed => continue,
                _ => return Err(Error::Inexpressible("an open variant type that restricts a tag")),
            };
            let field = self.store.row_field(self.importer.intern(name), presence, None);
            fields.push(RowField { is_constant, arguments: self.all(arguments)?, ..field });
        }
        fields.sort_by_key(|field| field.hash);
        if fields.windows(2).any(|pair| pair[0].hash == pair[1].hash) {
            return malformed("a variant type");
        } else if fields.is_empty() && row.is_closed {
            return Err(Error::Inexpressible("a variant type without tags"));
        }
        Ok(self
            .store
            .row_type_at(Row { fields, is_closed: row.is_closed, ..Row::default() }, GENERIC))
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
        Ok(self.store.new_package(Package { signature, names }, &types))
    }

    /// The type of a field, and the variables that it quantifies itself.
    pub(crate) fn polymorphic(&mut self, id: TypeId) -> Result<(Type, TypeList)> {
        let cmi::Type::Polymorphic { variables, body } = self.importer.interface().ty(id)? else {
            return Ok((self.ty(id)?, TypeList::default()));
        };
        // The body comes first, since it tells which variables are rows.
        let body = self.ty(body)?;
        let variables = self.all(&variables)?;
        if !variables.iter().all(|&it| self.store.is_variable(it)) {
            return malformed("a quantifier");
        }
        Ok((body, self.store.new_list(&variables)))
    }
}

fn is_exact(row: &cmi::Row<'_>) -> bool {
    row.is_closed && !row.tags.iter().any(|(_, it)| matches!(it, cmi::Presence::Either { .. }))
}

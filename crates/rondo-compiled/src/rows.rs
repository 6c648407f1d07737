//! Polymorphic variants and object types.
//!
//! In OCaml a row ends in a node of its own, its rest: a variable, a universal, or the abstract type
//! of a private row. In Rondo the whole row takes that part.

use rondo_cmi::{self as cmi, TypeId};
use rondo_names::Namespace;
use rondo_types::{GENERIC, Presence, Row, RowField, Sort, Type};

use crate::error::{Error, Result, malformed};
use crate::types::Converter;

/// The rest of a row that can still change.
pub(crate) fn open_rest(view: &cmi::Type<'_>) -> Option<TypeId> {
    let is_undecided = |(_, it): &(_, _)| matches!(it, cmi::Presence::Either { .. });
    match view {
        cmi::Type::Variant(row) if !row.is_closed || row.tags.iter().any(is_undecided) => row.rest,
        cmi::Type::Object(object) => object.rest,
        _ => None,
    }
}

impl Converter<'_> {
    /// `convert` gives the fields, which are not needed of a row that is known by its name.
    pub(crate) fn row(
        &mut self,
        rest: Option<TypeId>,
        convert: impl FnOnce(&mut Self) -> Result<Row>,
    ) -> Result<Type> {
        let rest = rest.map(|rest| self.importer.interface().ty(rest)).transpose()?;
        if let Some(cmi::Type::Constructor(private)) = &rest
            && Some(self.path(&private.path, Namespace::Type)?) != self.own_row
        {
            return self.applied(private);
        }
        let mut row = convert(self)?;
        row.fields.sort_by_key(|field| field.hash);
        if row.fields.windows(2).any(|pair| pair[0].hash == pair[1].hash) {
            return Err(Error::Inexpressible("two tags or methods with one hash"));
        }
        Ok(match rest {
            Some(cmi::Type::Universal(_)) => self.store.universal(None, Some(row)),
            None if !row.is_exact() => return malformed("a row"),
            _ => self.store.row_type_at(row, GENERIC),
        })
    }

    pub(crate) fn methods(&mut self, object: &cmi::Object<'_>) -> Result<Row> {
        let field = |&(name, ty): &(&str, TypeId)| {
            let ty = self.member(ty)?;
            Ok(self.store.row_field(self.importer.intern(name), Presence::Present, Some(ty)))
        };
        let fields = object.methods.iter().map(field).collect::<Result<_>>()?;
        Ok(Row { sort: Sort::Object, fields, is_closed: object.rest.is_none(), is_rigid: false })
    }

    pub(crate) fn tags(&mut self, row: &cmi::Row<'_>) -> Result<Row> {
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
        if fields.is_empty() && row.is_closed {
            return Err(Error::Inexpressible("a variant type without tags"));
        }
        Ok(Row { sort: Sort::Variant, fields, is_closed: row.is_closed, is_rigid: false })
    }
}

//! The types of objects.

use super::ty::tag;
use crate::decoder::Decoder;
use crate::error::malformed;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::Word;
use crate::{Applied, Result, TypeId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Object<'a> {
    /// The public methods, sorted by name. Private ones are listed by their class.
    pub methods: Vec<(&'a str, TypeId)>,
    /// None if the object is closed. Else a variable, a universal, or the abstract type `t#row`
    /// of a private row. Two nodes with the same variable are the same type.
    pub rest: Option<TypeId>,
    /// The class `c` of an open object that can be written `#c`.
    pub name: Option<Applied<'a>>,
}

/// The compiler gives a class's self type a field of this name, to keep its row open.
const PLACEHOLDER: &str = "*dummy method*";
/// What the cell of a private method holds, in the layouts without options there.
const STILL_PRIVATE: i64 = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Public,
    Private,
}

pub(super) struct Fields<'a> {
    pub(super) sorted: Vec<(&'a str, (Access, TypeId))>,
    rest: Option<TypeId>,
}

impl<'a> Decoder<'a> {
    pub(super) fn object(&self, fields: Word, name_cell: Word) -> Result<Object<'a>> {
        let Fields { sorted, rest } = self.object_fields(fields)?;
        let public = sorted.into_iter().filter(|(_, (access, _))| *access == Access::Public);
        let methods = public.map(|(name, (_, ty))| (name, ty)).collect();

        // The name's first argument is the row variable that the class has. The name no longer
        // fits once that has been given more methods, or closed.
        let [name] = self.record(name_cell)?;
        let mut name = self.abbreviation(name)?;
        name.take_if(|name| name.arguments.is_empty() || Some(name.arguments.remove(0)) != rest);
        Ok(Object { methods, rest, name })
    }

    pub(super) fn object_fields(&self, first: Word) -> Result<Fields<'a>> {
        let (mut fields, mut node) = (Vec::new(), self.type_id(first)?);
        while let Block(tag::FIELD, &[name, access, ty, next]) = self.description(node)? {
            let name = self.text(name)?;
            if let Some(access) = self.access(access)?.filter(|_| name != PLACEHOLDER) {
                fields.push((name, (access, self.type_id(ty)?)));
            }
            node = self.type_id(next)?;
        }
        Ok(Fields { sorted: self.sorted(fields)?, rest: self.rest_of_row(node)? })
    }

    /// None if the field is absent.
    fn access(&self, mut word: Word) -> Result<Option<Access>> {
        loop {
            self.spend(1)?;
            let mut contents = match self.contents(word) {
                Int(constant) if constant == self.layout.public_field => {
                    return Ok(Some(Access::Public));
                }
                Int(constant) if constant == self.layout.absent_field => return Ok(None),
                Block(0, &[contents]) => contents,
                _ => return malformed("a method"),
            };
            // Without the option, the constructor is itself the cell.
            if self.layout.has_optional_cells {
                [contents] = self.record(contents)?;
            }
            match self.decision(contents, STILL_PRIVATE)? {
                Some(decided) => word = decided,
                None => return Ok(Some(Access::Private)),
            }
        }
    }
}

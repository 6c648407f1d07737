//! Signatures, as lists of items.

use super::class::{ClassId, ClassTypeDeclId};
use super::decl::{ExtensionId, TypeDeclId};
use super::module::{ModuleId, ModuleTypeDeclId};
use super::value::ValueId;
use crate::decoder::{Decoder, Depth};
use crate::error::malformed;
use crate::marshal::Contents::Block;
use crate::marshal::Word;
use crate::{Alert, Ident, Location, Members, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SignatureId(pub(super) Word, pub(super) Depth);

/// The compiler writes out each `include` and each `with`, so there are no such items. It also
/// adds some: after a class `c`, a class type `c`; after a class type `c`, a type `c`; and before
/// a private row `t`, an abstract type `t#row`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item<'a> {
    pub ident: Ident<'a>,
    pub kind: ItemKind<'a>,
    /// A hidden item cannot be named by a client, though other items may mention it.
    pub is_hidden: bool,
    pub recursion: Recursion,
    /// The compiler saves none for an exception, or any other extension constructor.
    pub location: Option<Location<'a>>,
    pub alerts: Vec<Alert<'a>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ItemKind<'a> {
    Value(ValueId),
    Type {
        id: TypeDeclId,
        arity: u32,
        members: Members<'a>,
    },
    Extension {
        id: ExtensionId,
        status: ExtensionStatus,
    },
    /// A module that is not present is an alias, and has no field at run time.
    Module {
        id: ModuleId,
        is_present: bool,
    },
    ModuleType(ModuleTypeDeclId),
    Class {
        id: ClassId,
        arity: u32,
    },
    ClassType {
        id: ClassTypeDeclId,
        arity: u32,
    },
}

/// An item's place in a recursive group. A type is in one unless it is `nonrec`.
/// The items that a class adds repeat that of the class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    None,
    First,
    Next,
}

/// Whether a constructor is the first of its `type t += …`, a later one, or an exception.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExtensionStatus {
    First,
    Next,
    Exception,
}

impl SignatureId {
    pub(crate) fn of_unit(items: Word) -> SignatureId {
        SignatureId(items, Depth::default())
    }
}

impl<'a> Decoder<'a> {
    pub(crate) fn items(&self, SignatureId(list, depth): SignatureId) -> Result<Vec<Item<'a>>> {
        let mut items: Vec<Item<'a>> = Vec::new();
        self.for_each(list, |word| {
            let item = self.item(word, depth)?;
            match (&item.kind, items.as_mut_slice()) {
                // OCaml 4 has `#c` as an item, after the class type and the type of its objects.
                (
                    &ItemKind::Type { id: open_type, .. },
                    [.., Item { kind: ItemKind::ClassType { id, .. }, .. }, _],
                ) if item.ident.name.starts_with('#') => id.open_type = Some(open_type),
                _ => items.push(item),
            }
            Ok(())
        })?;
        Ok(items)
    }

    fn item(&self, word: Word, depth: Depth) -> Result<Item<'a>> {
        let Block(tag, &[ident, ref contents @ .., is_hidden]) = self.contents(word) else {
            return malformed("an item");
        };
        let (kind, location, attributes, recursion) = match (tag, contents) {
            (0, &[decl]) => {
                let [_, _, location, attributes] = self.record(decl)?;
                (ItemKind::Value(ValueId(decl)), location, attributes, None)
            }
            (1, &[decl, recursion]) => {
                let [.., location, attributes] = self.record::<11>(decl)?;
                let (arity, members) = self.arity_and_members(decl)?;
                (
                    ItemKind::Type { id: TypeDeclId(decl), arity, members },
                    location,
                    attributes,
                    Some(recursion),
                )
            }
            (2, &[decl, status]) => {
                use ExtensionStatus::{Exception, First, Next};
                let [.., location, attributes] = self.record::<7>(decl)?;
                let status = self.one_of(status, &[First, Next, Exception])?;
                (ItemKind::Extension { id: ExtensionId(decl), status }, location, attributes, None)
            }
            (3, &[presence, decl, recursion]) => {
                let [_, attributes, location] = self.record(decl)?;
                let (id, is_present) = (ModuleId(decl, depth), self.inverted_flag(presence)?);
                (ItemKind::Module { id, is_present }, location, attributes, Some(recursion))
            }
            (4, &[decl]) => {
                let [_, attributes, location] = self.record(decl)?;
                (ItemKind::ModuleType(ModuleTypeDeclId(decl, depth)), location, attributes, None)
            }
            (5, &[decl, recursion]) => {
                let [params, .., location, attributes] = self.record::<7>(decl)?;
                let (id, arity) = (ClassId(decl), self.arity(params)?);
                (ItemKind::Class { id, arity }, location, attributes, Some(recursion))
            }
            (6, &[decl, recursion]) => {
                let ([params, .., location, attributes], _) = self.class_type_fields(decl)?;
                let (id, arity) = (ClassTypeDeclId { decl, open_type: None }, self.arity(params)?);
                (ItemKind::ClassType { id, arity }, location, attributes, Some(recursion))
            }
            _ => return malformed("an item"),
        };
        let places = [Recursion::None, Recursion::First, Recursion::Next];
        Ok(Item {
            ident: self.ident(ident)?,
            kind,
            is_hidden: self.flag(is_hidden)?,
            recursion: recursion.map_or(Ok(Recursion::None), |it| self.one_of(it, &places))?,
            location: self.location(location)?,
            alerts: self.attributes(attributes)?.alerts,
        })
    }
}

//! The rows of polymorphic variants.

use std::sync::Arc;

use la_arena::Idx;
use rondo_names::Name;

use crate::{GENERIC, Level, Store, Type, TypeKind, Types};

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Sorted by hash.
    pub fields: Vec<RowField>,
    /// Whether there can be no other tags.
    pub is_closed: bool,
    /// Whether the row is universally quantified or private, so that unification cannot change it.
    pub is_rigid: bool,
}

#[derive(Clone, Debug)]
pub struct RowField {
    pub tag: Name,
    pub hash: i32,
    pub presence: Presence,
    /// Whether the tag is used without an argument.
    pub is_constant: bool,
    /// A possible tag may have several argument types, which must agree if it becomes present.
    pub arguments: Types,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Present,
    Possible,
    /// Possible, and named by a pattern of the match that is being inferred.
    Matched,
}

impl RowField {
    pub fn is_present(&self) -> bool {
        self.presence == Presence::Present
    }
}

impl Row {
    /// Whether nothing about the row is left open.
    pub fn is_exact(&self) -> bool {
        self.is_closed && self.fields.iter().all(RowField::is_present)
    }

    pub fn field(&self, hash: i32) -> Option<&RowField> {
        let index = self.fields.binary_search_by_key(&hash, |field| field.hash).ok()?;
        Some(&self.fields[index])
    }

    pub fn types(&self) -> impl Iterator<Item = Type> {
        self.fields.iter().flat_map(|field| field.arguments.iter().copied())
    }

    /// The same row with other types, given in the order of [`Row::types`].
    pub fn with_types(&self, types: &[Type]) -> Row {
        let mut row = self.clone();
        let slots = row.fields.iter_mut().flat_map(|field| &mut field.arguments);
        slots.zip(types).for_each(|(slot, &ty)| *slot = ty);
        row
    }
}

impl Store {
    pub fn row(&self, id: Idx<Arc<Row>>) -> &Arc<Row> {
        &self.rows[id]
    }

    /// The row of a polymorphic variant.
    pub fn row_of(&self, ty: Type) -> Option<Arc<Row>> {
        match self.kind(ty) {
            TypeKind::Variant(row) => Some(self.rows[row].clone()),
            _ => None,
        }
    }

    pub fn row_field(&self, tag: Name, presence: Presence, argument: Option<Type>) -> RowField {
        let (hash, is_constant) = (self.names.tag_hash(tag), argument.is_none());
        RowField { tag, hash, presence, is_constant, arguments: argument.into_iter().collect() }
    }

    pub fn variant(&mut self, row: Row) -> Type {
        self.variant_at(row, self.level)
    }

    pub fn variant_at(&mut self, row: Row, level: Level) -> Type {
        self.spend(row.fields.len() * crate::cost::NODE);
        let own = if row.is_exact() { 0 } else { level };
        let level = row.types().map(|ty| self.level_of(ty)).fold(own, Level::max);
        let row = self.rows.alloc(Arc::new(row));
        self.node(TypeKind::Variant(row), level)
    }

    /// Changes the row of a variant in place. Its types must be no younger than the variant.
    pub fn set_row(&mut self, variant: Type, row: Row) {
        self.spend(row.fields.len() * crate::cost::NODE);
        let row = self.rows.alloc(Arc::new(row));
        self.set_kind(variant, TypeKind::Variant(row));
    }

    /// Adds a tag to a long open row that lacks it, with a new variable for its argument if it has
    /// one. Unifying would copy the row for each tag. None if the type is no such row.
    pub fn add_tag(
        &mut self,
        variant: Type,
        tag: Name,
        presence: Presence,
        has_argument: bool,
    ) -> Option<RowField> {
        const LONG: usize = 16;
        let (TypeKind::Variant(id), level) = (self.kind(variant), self.level_of(variant)) else {
            return None;
        };
        let row = &self.rows[id];
        let is_open = !row.is_closed && !row.is_rigid && level != GENERIC;
        if !is_open || row.fields.len() < LONG || self.has_snapshots() || !self.equations.is_empty()
        {
            return None;
        }
        let hash = self.names.tag_hash(tag);
        let index = row.fields.binary_search_by_key(&hash, |field| field.hash).err()?;
        let argument = has_argument.then(|| self.node(TypeKind::Var(None), level));
        let field = self.row_field(tag, presence, argument);
        Arc::make_mut(&mut self.rows[id]).fields.insert(index, field.clone());
        Some(field)
    }

    /// Makes a variable or a row stand for an unknown type, or an ordinary variable again.
    pub fn set_rigid(&mut self, variable: Type, is_rigid: bool) {
        let variable = self.repr(variable);
        match self.kind(variable) {
            TypeKind::Var(name) | TypeKind::Rigid(name) => {
                let kind = if is_rigid { TypeKind::Rigid(name) } else { TypeKind::Var(name) };
                self.set_kind(variable, kind);
            }
            TypeKind::Variant(row) if self.rows[row].is_rigid != is_rigid => {
                self.set_row(variable, Row { is_rigid, ..Row::clone(&self.rows[row]) });
            }
            _ => {}
        }
    }
}

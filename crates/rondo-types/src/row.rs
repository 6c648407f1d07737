//! Rows: the tags of polymorphic variants, and the methods of objects.

use std::sync::Arc;

use la_arena::Idx;
use rondo_names::Name;

use crate::{Level, Store, Type, TypeKind, Types};

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub sort: Sort,
    /// Sorted by hash.
    pub fields: Vec<RowField>,
    /// Whether there can be no other fields.
    pub is_closed: bool,
    /// Whether the row is universally quantified or private, so that unification cannot change it.
    pub is_rigid: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sort {
    #[default]
    Variant,
    /// Each field is present, and has one argument: the type of the method.
    Object,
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
    /// The exact row with all its tags, but for those whose types do not `agree`.
    pub fn settled(&self, mut agree: impl FnMut(Type, Type) -> bool) -> Row {
        let settle = |field: &RowField| {
            let arguments: Types = field.arguments.iter().copied().take(1).collect();
            let fits = field.arguments.split_first().is_none_or(|(&first, others)| {
                !field.is_constant && others.iter().all(|&other| agree(first, other))
            });
            fits.then(|| RowField { presence: Presence::Present, arguments, ..*field })
        };
        Row {
            fields: self.fields.iter().filter_map(settle).collect(),
            is_closed: true,
            is_rigid: false,
            sort: self.sort,
        }
    }

    /// Whether nothing about the row is left open.
    pub fn is_exact(&self) -> bool {
        self.is_closed && self.fields.iter().all(RowField::is_present)
    }

    pub fn field(&self, hash: i32) -> Option<&RowField> {
        let index = self.fields.binary_search_by_key(&hash, |field| field.hash).ok()?;
        Some(&self.fields[index])
    }

    pub fn is_object(&self) -> bool {
        self.sort == Sort::Object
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
        &self.arenas.rows[id]
    }

    /// The row of a polymorphic variant or an object type.
    pub fn row_of(&self, ty: Type) -> Option<Arc<Row>> {
        match self.kind(ty) {
            TypeKind::Row(row) => Some(self.arenas.rows[row].clone()),
            _ => None,
        }
    }

    pub fn row_field(&self, tag: Name, presence: Presence, argument: Option<Type>) -> RowField {
        let (hash, is_constant) = (self.names().tag_hash(tag), argument.is_none());
        RowField { tag, hash, presence, is_constant, arguments: argument.into_iter().collect() }
    }

    /// The type of the objects with these methods, whose hashes differ; unless `is_closed`, and more.
    pub fn object_type(
        &mut self,
        methods: impl IntoIterator<Item = (Name, Type)>,
        is_closed: bool,
    ) -> Type {
        let field = |(name, ty)| self.row_field(name, Presence::Present, Some(ty));
        let mut fields: Vec<RowField> = methods.into_iter().map(field).collect();
        fields.sort_by_key(|field| field.hash);
        self.row_type(Row { sort: Sort::Object, fields, is_closed, is_rigid: false })
    }

    /// The type of a method in the row of an object.
    pub fn method_type(&self, row: &Row, name: Name) -> Option<Type> {
        let field = row.field(self.names().tag_hash(name))?;
        field.arguments.first().copied().filter(|_| row.is_object() && field.tag == name)
    }

    pub fn row_type(&mut self, row: Row) -> Type {
        self.row_type_at(row, self.level())
    }

    pub fn row_type_at(&mut self, row: Row, level: Level) -> Type {
        self.spend(row.fields.len() * crate::cost::NODE);
        let own = if row.is_exact() { 0 } else { level };
        let level = row.types().map(|ty| self.level_of(ty)).fold(own, Level::max);
        let row = self.arenas.rows.alloc(Arc::new(row));
        self.node(TypeKind::Row(row), level)
    }

    /// Makes a weak variant stay as it is. With no tag it would be an instance of rows that have
    /// nothing in common, so it becomes an abstract type instead.
    pub fn fix_row(&mut self, variant: Type, settled: Row) {
        if settled.fields.is_empty() {
            let nameless = self.nameless_type();
            self.link(variant, nameless);
        } else {
            self.set_row(variant, settled);
        }
    }

    /// Changes the row of a variant in place. Its types must be no younger than the variant.
    pub fn set_row(&mut self, variant: Type, row: Row) {
        self.spend(row.fields.len() * crate::cost::NODE);
        let row = self.arenas.rows.alloc(Arc::new(row));
        self.set_kind(variant, TypeKind::Row(row));
    }

    /// Adds tags that the row of a variant lacks. It is copied only if a snapshot may need it.
    pub fn extend_row(&mut self, variant: Type, added: &[RowField]) {
        let TypeKind::Row(mut id) = self.kind(variant) else { return };
        if self.has_snapshots() {
            self.spend(self.row(id).fields.len() * crate::cost::NODE);
            id = self.arenas.rows.alloc(self.row(id).clone());
            self.set_kind(variant, TypeKind::Row(id));
        }
        let fields = &mut Arc::make_mut(&mut self.arenas.rows[id]).fields;
        for field in added {
            fields.insert(fields.partition_point(|it| it.hash < field.hash), field.clone());
        }
    }

    /// Whether the node is a variable or a row that unification cannot change.
    pub fn is_rigid(&self, ty: Type) -> bool {
        match self.kind(ty) {
            TypeKind::Row(row) => self.arenas.rows[row].is_rigid,
            kind => matches!(kind, TypeKind::Rigid(_)),
        }
    }

    /// Makes a variable or a row stand for an unknown type, or an ordinary variable again.
    pub fn set_rigid(&mut self, variable: Type, is_rigid: bool) {
        let variable = self.repr(variable);
        match self.kind(variable) {
            TypeKind::Var(name) | TypeKind::Rigid(name) => {
                let kind = if is_rigid { TypeKind::Rigid(name) } else { TypeKind::Var(name) };
                self.set_kind(variable, kind);
            }
            TypeKind::Row(row) if self.arenas.rows[row].is_rigid != is_rigid => {
                self.set_row(variable, Row { is_rigid, ..Row::clone(&self.arenas.rows[row]) });
            }
            TypeKind::Row(_)
            | TypeKind::Arrow(..)
            | TypeKind::Tuple(_)
            | TypeKind::Con(..)
            | TypeKind::Package(..)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..)
            | TypeKind::Unsupported
            | TypeKind::Error(_) => {}
        }
    }
}

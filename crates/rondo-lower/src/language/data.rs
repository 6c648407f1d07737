//! Building data, and the layout that patterns must agree with.

use std::cmp::Reverse;

use rondo_ir::{Access, BoxedInt, Constant, Expr, ExprId, Primitive, Routine, tag};
use rondo_names::Name;
use rondo_resolve::hir::{self, Literal, ReferenceId};
use rondo_typed::{FieldLayout, RecordLayout, Tag};

use crate::emit::Prefix;
use crate::input::Target;
use crate::lowering::Lowering;

/// What tells a block from the others of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Discriminant {
    pub(crate) tag: u8,
    /// The integer in its first field, where the tag is not enough.
    pub(crate) key: Option<i64>,
}

impl Discriminant {
    /// The constructors for which no tag is left share the last one. OCaml has a tag for each.
    pub(crate) fn of_constructor(position: u32, target: Target) -> Self {
        match u8::try_from(position) {
            Ok(tag) if tag < tag::LAST_CONSTRUCTOR || target == Target::Ocaml => {
                Discriminant { tag, key: None }
            }
            _ => Discriminant { tag: tag::LAST_CONSTRUCTOR, key: Some(position.into()) },
        }
    }

    pub(crate) fn of_polymorphic_variant(hash: i32) -> Self {
        Discriminant { tag: 0, key: Some(hash.into()) }
    }

    /// The index of the first argument.
    pub(crate) fn offset(self) -> u32 {
        self.key.is_some().into()
    }
}

/// Where a field is in its block; `None` if the record is nothing but that field.
pub(crate) fn field_offset(field: &FieldLayout, target: Target) -> Option<u32> {
    match field.record {
        RecordLayout::Plain => Some(field.index),
        RecordLayout::Unboxed => None,
        RecordLayout::Inline(position) => {
            Some(Discriminant::of_constructor(position, target).offset() + field.index)
        }
        RecordLayout::InlineExtension => Some(1 + field.index),
    }
}

/// From this many fields, as in OCaml, `with` copies a record whole, where it would name each field.
const WIDE_RECORD: usize = 256;

type Fields = [(ReferenceId, hir::ExprId)];

impl Lowering<'_> {
    pub(crate) fn literal(&mut self, literal: &Literal) -> Expr {
        Expr::Constant(self.ir.constant(match *literal {
            Literal::Int(value) => return Expr::Int(value),
            Literal::Char(code) => return Expr::Int(code.into()),
            Literal::Int32(value) => Constant::BoxedInt(BoxedInt::Int32, value.into()),
            Literal::Int64(value) => Constant::BoxedInt(BoxedInt::Int64, value),
            Literal::Nativeint(value) => Constant::BoxedInt(BoxedInt::Nativeint, value),
            Literal::Float(value) => Constant::Float(value),
            Literal::String(ref bytes) => Constant::String(bytes.to_vec()),
        }))
    }

    pub(super) fn tuple(&mut self, fields: &[hir::ExprId]) -> ExprId {
        let fields = self.exprs(fields);
        self.ir.immutable_block(0, fields)
    }

    fn variant(
        &mut self,
        Discriminant { tag, key }: Discriminant,
        mut args: Vec<ExprId>,
    ) -> ExprId {
        if let Some(key) = key {
            args.insert(0, self.ir.int(key));
        }
        self.ir.immutable_block(tag, args)
    }

    pub(super) fn polymorphic_variant(
        &mut self,
        tag: Name,
        argument: Option<hir::ExprId>,
    ) -> ExprId {
        let hash = self.names.tag_hash(tag);
        let Some(argument) = argument else { return self.ir.int(hash) };
        let args = vec![self.expr(argument)];
        self.variant(Discriminant::of_polymorphic_variant(hash), args)
    }

    pub(super) fn construct(
        &mut self,
        constructor: ReferenceId,
        argument: Option<hir::ExprId>,
    ) -> ExprId {
        let layout = self.typed().constructors[constructor];
        let argument = match (layout.tag, argument) {
            (Tag::Constant(position), _) => return self.ir.int(position),
            (_, None) => return self.name(constructor),
            (_, Some(argument)) => argument,
        };
        let mut args = match self.view(argument) {
            Some((_, hir::Expr::Record { base, fields })) if layout.is_inline_record => {
                return self.build_record(Some(constructor), *base, fields);
            }
            _ if layout.is_inline_record || layout.tag == Tag::Unboxed => {
                return self.expr(argument);
            }
            Some((_, hir::Expr::Tuple(args))) if layout.arity > 1 => self.exprs(args),
            _ => vec![self.expr(argument)],
        };
        if let Tag::Block(position) = layout.tag {
            return self.variant(Discriminant::of_constructor(position, self.target), args);
        }
        args.insert(0, self.name(constructor));
        self.ir.add(Expr::Block { tag: 0, fields: args })
    }

    /// A record, which may be the inline record of `constructor`.
    pub(super) fn build_record(
        &mut self,
        constructor: Option<ReferenceId>,
        base: Option<hir::ExprId>,
        written: &Fields,
    ) -> ExprId {
        let layouts = &self.typed().fields;
        let Some(layout) = written.first().map(|(field, _)| &layouts[field]) else {
            return self.ir.hole();
        };
        let mut prefix = Prefix::default();
        let base = base.map(|base| {
            let base = self.expr(base);
            self.atom(&mut prefix, base)
        });
        let Some(offset) = field_offset(layout, self.target).map(|offset| offset - layout.index)
        else {
            let only = self.expr(written[0].1);
            return self.finish(prefix, only);
        };
        if let Some(base) = base.filter(|_| layout.mutability.len() >= WIDE_RECORD) {
            return self.changed_record(prefix, base, written);
        }
        let mut given = vec![None; offset as usize + layout.mutability.len()];
        for &(field, value) in written {
            given[(offset + layouts[&field].index) as usize] = Some(self.expr(value));
        }
        let mut tag = 0;
        match (layout.record, constructor) {
            (RecordLayout::Inline(position), _) => {
                let discriminant = Discriminant::of_constructor(position, self.target);
                tag = discriminant.tag;
                given[0] = discriminant.key.map(|key| self.ir.int(key)).or(given[0]);
            }
            (RecordLayout::InlineExtension, Some(constructor)) => {
                given[0] = Some(self.name(constructor))
            }
            _ => {}
        }
        let is_flat = self.is_flat(written[0].0);
        let complete = |(index, value): (u32, Option<ExprId>)| {
            value.or_else(|| Some(self.record_field(base?, index, is_flat)))
        };
        let fields = (0..).zip(given).filter_map(complete).collect();
        let record = if is_flat {
            self.ir.add(Expr::Block { tag: tag::FLOAT_ARRAY, fields })
        } else if layout.mutability.contains(&true) {
            self.ir.add(Expr::Block { tag, fields })
        } else {
            self.ir.immutable_block(tag, fields)
        };
        self.finish(prefix, record)
    }

    /// A copy of `base`, in which the fields are then assigned, the last first.
    fn changed_record(&mut self, mut prefix: Prefix, base: ExprId, written: &Fields) -> ExprId {
        let copy = self.ir.primitive(Primitive::Routine(Routine::ObjDup), &[base]);
        let copy = self.atom(&mut prefix, copy);
        let mut written = written.to_vec();
        written.sort_by_key(|(field, _)| Reverse(self.typed().fields[field].index));
        for (field, value) in written {
            let value = self.expr(value);
            let assignment = self.assignment(copy, field, value);
            prefix.effect(self.ir.add(assignment));
        }
        self.finish(prefix, copy)
    }

    /// The number of fields in the block that an expression makes.
    pub(super) fn block_size(&self, block: hir::ExprId) -> Option<u32> {
        match &self.hir().exprs[block] {
            hir::Expr::Tuple(fields) | hir::Expr::Array(fields) => Some(fields.len() as u32),
            hir::Expr::Tag(..) => Some(Discriminant::of_polymorphic_variant(0).offset() + 1),
            hir::Expr::Construct(constructor, _) => {
                let layout = self.typed().constructors[*constructor];
                match layout.tag {
                    Tag::Block(position) => Some(
                        Discriminant::of_constructor(position, self.target).offset() + layout.arity,
                    ),
                    Tag::Extension => Some(1 + layout.arity),
                    Tag::Constant(_) | Tag::Unboxed => None,
                }
            }
            hir::Expr::Record { fields, .. } => {
                let layout = &self.typed().fields[&fields.first()?.0];
                Some(
                    field_offset(layout, self.target)? - layout.index
                        + layout.mutability.len() as u32,
                )
            }
            // Of all functions, only `ref` is known to allocate.
            hir::Expr::Apply(..) => Some(1),
            _ => None,
        }
    }

    pub(super) fn get_field(&mut self, record: hir::ExprId, field: ReferenceId) -> ExprId {
        let record = self.expr(record);
        field_offset(&self.typed().fields[&field], self.target)
            .map_or(record, |offset| self.record_field(record, offset, self.is_flat(field)))
    }

    /// Whether the record that has this field is a flat array of floats.
    pub(crate) fn is_flat(&self, field: ReferenceId) -> bool {
        self.for_ocaml().is_some_and(|it| it.is_flat(field))
    }

    pub(crate) fn record_field(&mut self, record: ExprId, offset: u32, is_flat: bool) -> ExprId {
        if !is_flat {
            return self.ir.field(record, offset);
        }
        let index = self.ir.int(offset);
        self.ir.primitive(Primitive::FloatArrayGet(Access::Unsafe), &[record, index])
    }

    pub(super) fn set_field(
        &mut self,
        record: hir::ExprId,
        field: ReferenceId,
        value: hir::ExprId,
    ) -> Expr {
        let (record, value) = (self.expr(record), self.expr(value));
        self.assignment(record, field, value)
    }

    fn assignment(&mut self, record: ExprId, field: ReferenceId, value: ExprId) -> Expr {
        // An unboxed record has no mutable field.
        let offset = field_offset(&self.typed().fields[&field], self.target).unwrap_or_default();
        let is_immediate = self.for_ocaml().is_some_and(|it| it.immediate_fields.contains(&field));
        match u8::try_from(offset) {
            _ if self.is_flat(field) => {
                let operands = vec![record, self.ir.int(offset), value];
                Expr::Primitive(Primitive::FloatArraySet(Access::Unsafe), operands)
            }
            Ok(offset) if is_immediate => {
                Expr::Primitive(Primitive::SetImmediate(offset), vec![record, value])
            }
            _ => Expr::SetField(record, offset, value),
        }
    }
}

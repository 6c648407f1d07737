//! Records: choosing one by its fields and the type that is expected; building, reading, changing.

use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_normalize::{datatype, decl};
use rondo_resolve::hir::{Expr, ExprId, ReferenceId, Scope};
use rondo_typed::{FieldLayout, RecordLayout, Uses};
use rondo_types::{Datatype, DeclId, Field, Path, Predefined, Record, Reported, Type, Types};

use crate::constructors::is_private;
use crate::errors::{DataProblem, NotOcaml, Subject};
use crate::{Infer, Meanings, Member};

#[derive(Clone, Debug)]
pub(crate) struct RecordType {
    pub(crate) owner: Path,
    pub(crate) decl: DeclId,
    pub(crate) record: Arc<Record>,
}

impl Infer<'_> {
    pub(crate) fn record_at(&mut self, owner: Path) -> Option<RecordType> {
        let decl = decl(self.cx, owner)?;
        let Datatype::Record(record) = datatype(self.cx, decl) else { return None };
        Some(RecordType { owner, decl, record })
    }

    /// The record that has these fields, and the position of each. `is_complete` says that they are
    /// meant to be all of them.
    pub(crate) fn choose_record(
        &mut self,
        labels: &[ReferenceId],
        known: Type,
        is_complete: bool,
    ) -> Result<(RecordType, Vec<usize>), Reported> {
        let hir = self.hir;
        let is_qualified =
            |&label: &ReferenceId| matches!(hir.references[label].scope, Scope::Module(_));
        let leader = labels.iter().copied().find(is_qualified).or(labels.first().copied());
        let leader = leader.ok_or_else(|| self.cx.expect_error("a record without fields"))?;
        let first = self.cx.members(leader, Meanings::Innermost).pop();
        let known_record = self.known_datatype(known).and_then(|(path, _)| self.record_at(path));
        let is_unknown = known_record.is_none();
        let chosen = match (first, known_record) {
            (Some(Member::Of(owner)), Some(known)) if self.is_same_datatype(owner, known.owner) => {
                self.record_at(owner).unwrap_or(known)
            }
            (_, Some(known)) => known,
            (Some(Member::Of(owner)), None) => self
                .best_fit(owner, leader, labels, is_complete)
                .ok_or_else(|| self.unfinished_owner(hir.references.range(leader)))?,
            (Some(Member::Broken(reported)), None) => return Err(reported),
            (None | Some(Member::Extension(..)), None) => {
                self.intact(known)?;
                let (name, ty) = (hir.references[leader].name, self.head(known));
                return Err(
                    if self.cx.is_variable(ty) && self.cx.row_of(ty).is_none()
                        || is_qualified(&leader)
                    {
                        self.cx.report_unbound(leader)
                    } else {
                        self.refuse(
                            hir.references.range(leader),
                            DataProblem::NotARecord { name, ty: known },
                        )
                    },
                );
            }
        };
        let layout = match self.cx.facts().inline_layouts.get(&chosen.owner).copied() {
            Some(layout) => layout,
            None if self.cx.decl(chosen.decl).is_unboxed => RecordLayout::Unboxed,
            None => RecordLayout::Plain,
        };
        let mut positions = Vec::with_capacity(labels.len());
        for &label in labels {
            self.cx.choose_owner(label, chosen.owner);
            let (name, range) = (hir.references[label].name, hir.references.range(label));
            let position = chosen
                .record
                .position(name)
                .filter(|_| !is_qualified(&label) || self.has_field(label, &chosen));
            let Some(position) = position else {
                let owner = chosen.owner;
                let problem = match self.cx.members(label, Meanings::Innermost).pop() {
                    Some(Member::Of(other)) => DataProblem::MixedFields { name, owner, other },
                    _ => DataProblem::NoSuchMember { name, owner },
                };
                return Err(self.refuse(range, problem));
            };
            let mutability = chosen.record.mutability.clone();
            self.typed()
                .fields
                .insert(label, FieldLayout { index: position as u32, mutability, record: layout });
            if let Some(facts) = self.for_ocaml() {
                facts.flat_records.insert(label, chosen.record.is_flat.clone());
            }
            positions.push(position);
        }
        if labels.len() > 1 {
            let mut seen = vec![false; chosen.record.fields.len()];
            if let Some(index) =
                positions.iter().position(|&position| std::mem::replace(&mut seen[position], true))
            {
                return Err(self.refuse(
                    hir.references.range(labels[index]),
                    DataProblem::RepeatedField(hir.references[labels[index]].name),
                ));
            }
        }
        if is_unknown && labels.len() > 1 {
            self.check_mixed_fields(&chosen, labels, is_complete);
        }
        Ok((chosen, positions))
    }

    /// Whether the module that qualifies `label` has it as a field of `chosen`.
    fn has_field(&mut self, label: ReferenceId, chosen: &RecordType) -> bool {
        let params = self.cx.to_vec(self.cx.decl(chosen.decl).params);
        let own = self.cx.con(chosen.owner, &params);
        let head = self.known_datatype(own).map_or(chosen.owner, |(path, _)| path);
        self.cx.is_plainly_of(label, head)
            || [Meanings::Innermost, Meanings::All].into_iter().any(|wanted| {
                self.cx.members(label, wanted).iter().any(|member| {
                    matches!(member, Member::Broken(_)) || self.belongs_to(member, head)
                })
            })
    }

    /// The innermost record in scope that has all the fields, and if they are complete, no more.
    pub(crate) fn best_fit(
        &mut self,
        innermost: Path,
        leader: ReferenceId,
        labels: &[ReferenceId],
        is_complete: bool,
    ) -> Option<RecordType> {
        let hir = self.hir;
        let has_all = |it: &RecordType| {
            labels.iter().all(|&label| it.record.position(hir.references[label].name).is_some())
        };
        let fits = |it: &RecordType| {
            has_all(it) && (!is_complete || it.record.fields.len() == labels.len())
        };
        let innermost = self.record_at(innermost)?;
        if fits(&innermost) {
            return Some(innermost);
        }
        let members = self.cx.members(leader, Meanings::Beside(labels)).into_iter();
        let all: Vec<RecordType> = members
            .filter_map(|it| if let Member::Of(owner) = it { self.record_at(owner) } else { None })
            .collect();
        all.iter()
            .find(|it| fits(it))
            .or(all.iter().find(|it| has_all(it)))
            .cloned()
            .or(Some(innermost))
    }

    /// The record's type at one use, which is `known` if that needs no unification.
    pub(crate) fn record_instance(&mut self, chosen: &RecordType, known: Type) -> (Type, Types) {
        let params = self.cx.decl(chosen.decl).params;
        if let Some(arguments) = self.arguments_of(known, chosen.owner, params) {
            return (known, arguments);
        }
        let params = self.cx.to_vec(params);
        let arguments = self.cx.instance().of_all(&params);
        (self.cx.con(chosen.owner, &arguments), arguments)
    }

    /// The type of a field, which may be universal, at arguments that [`Infer::record_instance`] has given.
    pub(crate) fn field_type(
        &mut self,
        chosen: &RecordType,
        arguments: &[Type],
        field: &Field,
    ) -> Type {
        let params = self.cx.decl(chosen.decl).params;
        let instance = rondo_normalize::expand(self.cx, params, field.ty, arguments)
            .ok_or_else(|| self.cx.expect_error("a record outside its constraints"));
        self.or_error(instance)
    }

    /// The type of a field at one use, with new variables for those that it quantifies.
    pub(crate) fn field_instance(
        &mut self,
        chosen: &RecordType,
        arguments: &[Type],
        field: &Field,
    ) -> Type {
        let ty = self.field_type(chosen, arguments, field);
        self.cx.open(ty)
    }

    fn field_value(
        &mut self,
        chosen: &RecordType,
        arguments: &[Type],
        position: usize,
        value: ExprId,
    ) {
        let ty = self.field_type(chosen, arguments, &chosen.record.fields[position]);
        let instance = self.check_universal(value, ty);
        if self.cx.is_poly(ty) {
            self.require_polymorphic(value, instance);
        }
    }

    pub(crate) fn record(
        &mut self,
        base: Option<ExprId>,
        fields: &[(ReferenceId, ExprId)],
        expected: Type,
        range: Range,
    ) {
        let is_under_constructor = self.inline_argument == Some(range);
        let base_type = base.map(|base| self.record_operand(base));
        let known =
            base_type.filter(|_| self.known_datatype(expected).is_none()).unwrap_or(expected);
        let labels: Vec<ReferenceId> = fields.iter().map(|&(label, _)| label).collect();
        let (chosen, positions) = match self.choose_record(&labels, known, base.is_none()) {
            Ok(chosen) => chosen,
            Err(reported) => {
                self.cx.solve_as_error(expected, reported);
                return self.check_orphans(fields.iter().map(|it| it.1), reported);
            }
        };
        self.use_fields(&labels, &chosen, &positions, Uses::BUILD);
        if self.cx.decl(chosen.decl).is_private && is_private(self.cx, chosen.owner) {
            self.report(range, DataProblem::Private(chosen.owner));
        }
        let (ty, arguments) = self.record_instance(&chosen, expected);
        if !is_under_constructor && self.cx.facts().inline_layouts.contains_key(&chosen.owner) {
            self.report(range, DataProblem::InlineRecordEscapes);
        }
        self.require(Subject::Expression, range, ty, expected);
        let mut values: Vec<_> = positions.into_iter().zip(fields.iter().map(|it| it.1)).collect();
        values.sort_by_key(|&(position, _)| position);
        let errors = self.errors;
        for &(position, value) in &values {
            self.field_value(&chosen, &arguments, position, value);
        }
        let is_kept = |at: &usize| values.binary_search_by_key(at, |it| it.0).is_err();
        let kept =
            (0..chosen.record.fields.len()).filter(is_kept).map(|at| &chosen.record.fields[at]);
        match base.zip(base_type) {
            Some((base, base_type)) => {
                self.keep_fields(&chosen, kept, &arguments, base_type, self.hir.exprs.range(base))
            }
            None if values.len() == chosen.record.fields.len() => {}
            // Those that follow a `,` have become part of a tuple, which has been reported.
            None if self.errors > errors
                && fields.iter().any(|it| matches!(self.hir.exprs[it.1], Expr::Tuple(_))) => {}
            None => {
                self.report(range, DataProblem::MissingFields(kept.map(|it| it.name).collect()))
            }
        }
    }

    /// In `{ base with … }`, a parameter that no kept field mentions may change.
    fn keep_fields<'r>(
        &mut self,
        chosen: &RecordType,
        kept: impl Iterator<Item = &'r Field>,
        arguments: &[Type],
        base: Type,
        range: Range,
    ) {
        let (ty, old_arguments) = self.record_instance(chosen, base);
        if self.try_require(Subject::Expression, range, ty, base).is_err() || arguments.is_empty() {
            return;
        }
        for field in kept {
            let [old, new] =
                [&old_arguments[..], arguments].map(|it| self.field_type(chosen, it, field));
            self.require(Subject::Expression, range, old, new);
        }
    }

    /// The type of an expression in a place where it may be an inline record.
    fn record_operand(&mut self, record: ExprId) -> Type {
        match self.hir.exprs[record] {
            Expr::Name(reference) => self.variable(reference),
            _ => self.infer(record),
        }
    }

    /// The argument of a constructor that holds an inline record.
    pub(crate) fn inline_record(&mut self, argument: ExprId, expected: Type) {
        let range = self.hir.exprs.range(argument);
        if let Expr::Record { base: Some(base), .. } = self.hir.exprs[argument]
            && !matches!(self.hir.exprs[base], Expr::Name(_) | Expr::Missing)
        {
            self.warn(self.hir.exprs.range(base), NotOcaml::ComputedInlineBase);
        }
        match self.hir.exprs[argument] {
            Expr::Record { .. } | Expr::Missing => {
                self.inline_argument = Some(range);
                self.check(argument, expected);
            }
            Expr::Name(reference) => {
                let found = self.variable(reference);
                if self.is_inline_record(found) || self.intact(found).is_err() {
                    self.require(Subject::Expression, range, found, expected);
                } else {
                    self.report(range, DataProblem::InlineRecordExpected);
                }
            }
            _ => self.report(range, DataProblem::InlineRecordExpected),
        }
    }

    fn select(
        &mut self,
        record: ExprId,
        label: ReferenceId,
        uses: Uses,
    ) -> Result<(RecordType, Types, usize), Reported> {
        // An inline record that is only selected from goes nowhere.
        if let Expr::Record { base: Some(_), .. } = self.hir.exprs[record] {
            self.inline_argument = Some(self.hir.exprs.range(record));
        }
        let found = self.record_operand(record);
        let (chosen, positions) = self.choose_record(&[label], found, false)?;
        self.use_fields(&[label], &chosen, &positions, uses);
        let (ty, arguments) = self.record_instance(&chosen, found);
        self.try_require(Subject::Expression, self.hir.exprs.range(record), found, ty)?;
        Ok((chosen, arguments, positions[0]))
    }

    pub(crate) fn field(&mut self, record: ExprId, label: ReferenceId) -> Type {
        match self.select(record, label, Uses::READ) {
            Ok((chosen, arguments, position)) => {
                self.field_instance(&chosen, &arguments, &chosen.record.fields[position])
            }
            Err(reported) => self.cx.error_type(reported),
        }
    }

    pub(crate) fn set_field(&mut self, record: ExprId, label: ReferenceId, value: ExprId) -> Type {
        match self.select(record, label, Uses::ASSIGN) {
            Ok((chosen, arguments, position)) => {
                let (field, range) =
                    (&chosen.record.fields[position], self.hir.references.range(label));
                if !field.is_mutable {
                    self.report(
                        range,
                        DataProblem::Immutable { name: field.name, declared: field.span },
                    );
                } else if self.cx.decl(chosen.decl).is_private && is_private(self.cx, chosen.owner)
                {
                    self.report(range, DataProblem::Private(chosen.owner));
                }
                self.note_assigned_field(label, field.ty);
                self.field_value(&chosen, &arguments, position, value);
            }
            Err(reported) => self.check_orphans([value], reported),
        }
        self.cx.base(Predefined::Unit)
    }
}

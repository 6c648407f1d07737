//! The uses of constructors and fields: each is counted, and raises the alerts of what it uses.

use rondo_diagnostics::{Code, FileId, Span};
use rondo_resolve::hir::{PatternId, ReferenceId};
use rondo_typed::Uses;
use rondo_types::{Constructor, Datatype, DeclId};

use super::{Alerted, Warning, raise_alerts};
use crate::coverage::{Head, Pat};
use crate::records::RecordType;
use crate::{Facts, Infer};

/// The declarations whose uses go into [`Typed::uses`](rondo_typed::Typed::uses).
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Counted {
    #[default]
    None,
    In(FileId),
    /// The file is checked together with others, whose declarations it may use.
    All,
}

impl Facts {
    #[inline]
    pub fn count_use(&mut self, declared: Option<Span>, uses: Uses) {
        if let Some(span) = declared
            && (self.counted == Counted::In(span.file) || self.counted == Counted::All)
        {
            *self.typed.uses.entry(span).or_default() |= uses;
        }
    }

    /// Counts a use of each constructor or field.
    pub fn count_members(&mut self, datatype: &Datatype, uses: Uses) {
        match datatype {
            _ if self.counted == Counted::None => {}
            Datatype::Variant(variants) => {
                variants.constructors.iter().for_each(|it| self.count_use(it.span, uses))
            }
            Datatype::Record(record) => {
                record.fields.iter().for_each(|it| self.count_use(it.span, uses))
            }
            Datatype::None | Datatype::Extensible => {}
        }
    }
}

impl Infer<'_> {
    #[inline]
    pub(crate) fn use_constructor(
        &mut self,
        id: ReferenceId,
        constructor: &Constructor,
        uses: Uses,
    ) {
        // The predefined ones are the commonest.
        if constructor.span.is_some() {
            self.cx.facts().count_use(constructor.span, uses);
        }
        if let Some(alerts) = constructor.alerts {
            let span = self.span(self.hir.references.range(id));
            raise_alerts(self.cx, alerts, constructor.name, span, Alerted::Use);
        }
    }

    #[inline]
    pub(crate) fn use_fields(
        &mut self,
        labels: &[ReferenceId],
        chosen: &RecordType,
        positions: &[usize],
        uses: Uses,
    ) {
        for (&label, &position) in labels.iter().zip(positions) {
            let field = &chosen.record.fields[position];
            self.cx.facts().count_use(field.span, uses);
            if let Some(alerts) = field.alerts {
                let by = if uses.assigns { Alerted::Assignment } else { Alerted::Use };
                let span = self.span(self.hir.references.range(label));
                raise_alerts(self.cx, alerts, field.name, span, by);
            }
        }
    }

    /// A definition that repeats another passes all its constructors or fields on.
    pub(crate) fn use_repeated(&mut self, original: DeclId) {
        let datatype = self.cx.decl(original).datatype.clone();
        self.cx.facts().count_members(&datatype, Uses::exported(false));
    }

    /// OCaml's warning 9, for a record pattern that has been checked.
    pub(crate) fn warn_of_missing_fields(
        &mut self,
        id: PatternId,
        (head, parts): &(Head, Vec<Pat>),
    ) {
        if let Head::Record(chosen) = head
            && self.wanted.has(Code::MissingFields)
            && parts.contains(&Pat::ANY)
            && !self.hir.open_records.contains(&id)
        {
            let missing = chosen.record.fields.iter().zip(parts).filter(|(_, it)| **it == Pat::ANY);
            let names = missing.map(|(field, _)| field.name).collect();
            self.advise(self.hir.patterns.range(id), Warning::MissingFields(names));
        }
    }
}

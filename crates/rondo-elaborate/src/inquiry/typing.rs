//! The type of a value, taken apart.

use rondo_diagnostics::Span;
use rondo_names::{ArgLabel, Namespace};
use rondo_normalize::{datatype, decl, head};
use rondo_print::Printer;
use rondo_resolve::hir::{BindingId, ReferenceId};
use rondo_types::{Datatype, Key, Path, Scoped, Type, TypeKind};
use rustc_hash::FxHashMap;

use super::{Finding, Sighting, Target};
use crate::checker::Checker;

/// How many parameters are listed, and how many of a type's parts are looked into.
const MAX_PARTS: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct Typing {
    pub text: String,
    /// Through abbreviations. The type of an optional one is given as it is written.
    pub parameters: Vec<(ArgLabel, String)>,
    /// What is left once the parameters are given.
    pub result: String,
}

impl Checker<'_> {
    pub(super) fn typing(&mut self, printer: &mut Printer, ty: Type) -> Typing {
        let (text, mut parameters, mut rest) = (printer.ty(self, ty), Vec::new(), ty);
        while parameters.len() < MAX_PARTS {
            let known = head(self, rest);
            let TypeKind::Arrow(label, mut parameter, result) = self.store.kind(known) else {
                break;
            };
            if label.is_optional() {
                parameter = self.store.children(parameter).first().copied().unwrap_or(parameter);
            }
            let written = printer.ty(self, parameter);
            let is_arrow = matches!(self.store.kind(parameter), TypeKind::Arrow(..));
            parameters.push((label, if is_arrow { format!("({written})") } else { written }));
            rest = result;
        }
        Typing { text, parameters, result: printer.ty(self, rest) }
    }

    /// Where the types are defined that make up that of a value, a field or a constructor.
    pub(super) fn type_definitions(&mut self, target: Target, key: Key) -> Vec<Span> {
        let ty = match target {
            Target::Member(owner, name) => match decl(self, owner).map(|it| datatype(self, it)) {
                Some(Datatype::Record(it)) => it.position(name).map(|at| it.fields[at].ty),
                _ => return Vec::from_iter(self.place_of_type(owner)),
            },
            _ => self.type_of_target(target, key),
        };
        let parts = self.store.reachable(ty.as_slice(), |_, _| true);
        let place = |part| self.store.path_of(part).and_then(|path| self.place_of_type(path));
        parts.into_iter().take(MAX_PARTS).filter_map(place).collect()
    }

    fn place_of_type(&mut self, path: Path) -> Option<Span> {
        match self.store.parent(path).zip(self.store.last_key(path)) {
            Some((module, key)) => self.place_of(module, key),
            None => decl(self, path).and_then(|id| self.store.decl(id).span),
        }
    }

    /// Each type is worded for the place of the first reference in the item, so that the type
    /// variables of one item are told apart.
    pub(super) fn variable_types(
        &mut self,
        variables: &[BindingId],
        references: &FxHashMap<ReferenceId, Sighting>,
    ) -> Vec<Finding> {
        let hir = self.hir();
        let starts = references.iter().map(|(&id, at)| (hir.references.range(id).start, at));
        let mut sightings: Vec<(u32, &Sighting)> = starts.collect();
        sightings.sort_by_key(|&(start, _)| start);
        let items =
            hir.items.iter().filter(|(_, it)| matches!(it, rondo_resolve::hir::Item::Let(_)));
        let mut items: Vec<u32> = items.map(|(id, _)| hir.items.range(id).start).collect();
        items.sort_unstable();
        let mut printers = FxHashMap::default();
        let find = |&id: &BindingId| {
            let (range, key) =
                (hir.bindings.range(id), Key::new(Namespace::Value, hir.bindings[id].name));
            let before = &items[..items.partition_point(|&start| start <= range.start)];
            let item = before.last().copied().unwrap_or(range.start);
            let next = sightings.partition_point(|&(start, _)| start < item);
            let mut word = |this: &mut Self, _| {
                let ty = this.type_of_target(Target::Binding(id), key)?;
                let printer =
                    printers.entry(item).or_insert_with(|| Printer::new(this.modules_in_scope()));
                let typing = Typing { text: printer.ty(this, ty), ..Typing::default() };
                Some(Finding { typing: Some(typing), ..Finding::new(key, range, None) })
            };
            let is_in_item = |&&(start, _): &&(u32, &Sighting)| {
                items.get(before.len()).is_none_or(|&next_item| start < next_item)
            };
            match sightings.get(next).filter(is_in_item) {
                Some((_, at)) => self.revisit(at, word),
                None => self.speculate(|this| word(this, None)).0,
            }
        };
        variables.iter().filter_map(find).collect()
    }
}

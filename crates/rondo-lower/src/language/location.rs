//! `__LOC__`, `__FUNCTION__` and their kin.

use std::cmp::Reverse;

use rondo_diagnostics::{FileId, Range, Span};
use rondo_ir::{Expr, ExprId};
use rondo_names::{Name, Names};
use rondo_resolve::hir::{self, Hir, Item, LetGroup, ModuleDefinition, ModuleSource, ObjectField};
use rustc_hash::FxHashMap;

use super::variable_of;
use crate::lowering::Lowering;

/// What a primitive of the family `%loc_…` tells of the place where it is used.
#[derive(Clone, Copy)]
pub(super) enum Location {
    File,
    Line,
    Module,
    Text,
    Position,
    Function,
}

impl Location {
    pub(super) fn from_name(primitive: &str) -> Option<Location> {
        Some(match primitive.strip_prefix("%loc_")? {
            "FILE" => Location::File,
            "LINE" => Location::Line,
            "MODULE" => Location::Module,
            "LOC" => Location::Text,
            "POS" => Location::Position,
            "FUNCTION" => Location::Function,
            _ => return None,
        })
    }
}

/// The scopes of the files that use `__FUNCTION__`, each before those inside it.
#[derive(Default)]
pub(crate) struct Scopes(FxHashMap<FileId, Vec<Scope>>);

/// A module, a class, an object, a method, a function or a structure's value.
struct Scope {
    range: Range,
    segment: Segment,
    parent: Option<usize>,
}

/// What a scope adds to the name of the one around it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Segment {
    Named(Name),
    Method(Name),
    Object,
    Anonymous,
}

impl Segment {
    fn text(self, names: &Names) -> String {
        let is_word = |first: char| first == '_' || first.is_alphabetic();
        match self {
            Segment::Named(name) if names.text(name).starts_with(is_word) => {
                format!(".{}", names.text(name))
            }
            Segment::Named(operator) => format!(".({})", names.text(operator)),
            Segment::Method(name) => format!("#{}", names.text(name)),
            Segment::Object => ".object".to_owned(),
            Segment::Anonymous => ".(fun)".to_owned(),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn source_location(&mut self, location: Location, span: Span) -> ExprId {
        let start = self.units.position(span);
        let (line, from) = (start.line, start.column);
        let to = from + (span.range.end - span.range.start);
        let text = match location {
            Location::Line => return self.ir.int(line),
            Location::Position => {
                let position = self.ir.location(&start.file, &[line, from, to]);
                return self.ir.add(Expr::Constant(position));
            }
            Location::File => start.file,
            Location::Module => self.unit().name.to_owned(),
            Location::Text => format!("File {:?}, line {line}, characters {from}-{to}", start.file),
            Location::Function => self.function_name(span.range.start),
        };
        self.ir.string(&text)
    }

    fn function_name(&mut self, offset: u32) -> String {
        let unit = self.unit();
        let scopes = self.scopes.0.entry(unit.file).or_insert_with(|| scopes_of(unit.hir));
        let latest = scopes.partition_point(|scope| scope.range.start <= offset).checked_sub(1);
        let around = std::iter::successors(latest, |&index| scopes[index].parent);
        let around = around.map(|index| &scopes[index]).filter(|scope| offset < scope.range.end);
        let mut segments: Vec<_> = around.map(|scope| scope.segment).collect();
        segments.dedup_by(|outer, inner| [*outer, *inner] == [Segment::Anonymous; 2]);
        let texts = segments.into_iter().rev().map(|segment| segment.text(self.names));
        std::iter::once(unit.name.to_owned()).chain(texts).collect()
    }
}

fn scopes_of(hir: &Hir) -> Vec<Scope> {
    let is_function = |expr| matches!(hir.exprs[expr], hir::Expr::Function(_));
    let variables = |group: &LetGroup| -> Vec<_> {
        let named = |it: &hir::Definition| {
            Some((it.value, Segment::Named(hir.bindings[variable_of(hir, it.pattern)?].name)))
        };
        group.definitions.iter().filter_map(named).collect()
    };
    let (mut values, mut modules) = (FxHashMap::default(), Vec::new());
    for (_, item) in hir.items.iter() {
        match item {
            Item::Let(group) => values.extend(variables(group)),
            Item::Module(module) => modules.push(module),
            Item::RecursiveModules(members) => modules.extend(members),
            _ => {}
        }
    }
    for (_, expr) in hir.exprs.iter() {
        if let hir::Expr::Let(group, _) = expr {
            values.extend(variables(group).into_iter().filter(|&(value, _)| is_function(value)));
        }
    }
    for (field, _) in hir.objects.iter().flat_map(|(_, object)| &object.fields) {
        values.extend(match *field {
            ObjectField::Method(ref it) => it.body.map(|body| (body, Segment::Method(it.name))),
            ObjectField::Initializer(action) => Some((action, Segment::Anonymous)),
            _ => None,
        });
    }
    let exprs = hir.exprs.iter().filter(|&(id, _)| is_function(id) || values.contains_key(&id));
    let exprs = exprs.map(|(id, _)| {
        (hir.exprs.range(id), values.get(&id).copied().unwrap_or(Segment::Anonymous))
    });
    let modules = modules.into_iter().filter_map(|&ModuleDefinition { binding, source }| {
        let ModuleSource::Expr(body) = source else { return None };
        Some((hir.module_exprs.range(body), Segment::Named(hir.bindings[binding].name)))
    });
    let classes = hir
        .classes
        .iter()
        .map(|(id, class)| (hir.classes.range(id), Segment::Named(hir.bindings[class.ty].name)));
    let objects = hir.exprs.iter().filter(|(_, expr)| matches!(expr, hir::Expr::Object(_)));
    let objects = objects.map(|(id, _)| (hir.exprs.range(id), Segment::Object));
    nested(exprs.chain(modules).chain(classes).chain(objects).collect())
}

fn nested(mut found: Vec<(Range, Segment)>) -> Vec<Scope> {
    found.sort_by_key(|(range, _)| (range.start, Reverse(range.end)));
    let mut scopes: Vec<Scope> = Vec::new();
    for (range, segment) in found {
        let mut earlier =
            std::iter::successors(scopes.len().checked_sub(1), |&it| scopes[it].parent);
        let parent = earlier.find(|&index| range.end <= scopes[index].range.end);
        scopes.push(Scope { range, segment, parent });
    }
    scopes
}

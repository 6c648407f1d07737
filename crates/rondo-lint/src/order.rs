//! Definitions, in a cycle of files, that call into a file before its `let () = …` has run.
//!
//! Reading a definition early runs it, but nothing can read one that binds no name. So a table that
//! such a definition fills is still empty when an earlier file asks for an entry.

use std::cmp::Reverse;

use rondo_diagnostics::{Range, with_stack};
use rondo_names::Names;
use rondo_plan::{
    Computed, File, Form, In, Meanings, ModuleForm, Reached, Step, Structure, Timing, Work,
    reached, shared_lets,
};
use rondo_resolve::hir::{BindingId, ExprId, Hir, Item, ReferenceId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::warning::Warning;

/// How the names begin of the functions that are taken to call their arguments.
const CALLERS: [&str; 9] =
    ["iter", "map", "fold", "init", "filter", "concat_map", "force", "|>", "@@"];

/// The files of `meanings` are those of one cycle, in their turns.
pub(crate) fn early_calls(names: &Names, meanings: &mut Meanings<'_>) -> Vec<Warning> {
    let files = meanings.files();
    let turns: Vec<Vec<Computed<'_>>> = files.iter().map(|&file| computed_work(file)).collect();
    let set_ups: Vec<Option<Range>> = (turns.iter())
        .map(|work| work.iter().find(|it| it.names.is_empty()).map(|it| it.range))
        .collect();
    if set_ups.iter().skip(1).all(Option::is_none) {
        return Vec::new();
    }

    let mut graph = Graph { names, meanings, values: values(files), uses: Uses::default() };
    let mut starts = Vec::new();
    let mut touched = FxHashSet::default();
    for (file, work) in turns.iter().enumerate() {
        for computed in work {
            let first = expressions(files[file].hir, computed.work)
                .into_iter()
                .flat_map(|id| graph.next(In { file, id }, false));
            let first: Vec<(ReferenceId, Use)> = first.collect();
            if computed.names.is_empty() {
                let own = first.iter().map(|(_, it)| it.value).filter(|it| it.file == file);
                touched.extend(own);
            }
            starts.push((file, first));
        }
    }
    graph.explore(starts.iter().flat_map(|(_, first)| first).map(|&(_, it)| it).collect());
    // Merely reading a value does harm only if the set-up has that value in hand.
    let latest = graph.uses.latest(|it| {
        set_ups[it.value.file].is_some() && (it.is_call || touched.contains(&it.value))
    });

    let warning = |(file, first): (usize, Vec<(ReferenceId, Use)>)| {
        let hir = files[file].hir;
        let ends = first.iter().filter_map(|(name, it)| Some((*name, *latest.get(it)?)));
        let early = ends.filter(|(_, end)| end.file > file);
        let (name, end) = early.min_by_key(|&(name, _)| hir.references.range(name))?;
        let other = files[end.file];
        Some(Warning::InitialisationOrder {
            span: files[file].span(hir.references.range(name)),
            callee: other.hir.bindings[end.id].name,
            set_up: other.span(set_ups[end.file]?),
        })
    };
    starts.into_iter().filter_map(warning).collect()
}

/// What a file computes in its turn, in its submodules too.
fn computed_work(file: File<'_>) -> Vec<Computed<'_>> {
    fn add<'a>(file: File<'a>, structure: Structure<'a>, work: &mut Vec<Computed<'a>>) {
        for step in structure.steps(file) {
            let modules = match step {
                Step::Computed(computed) => {
                    work.push(computed);
                    continue;
                }
                Step::Module { module, .. }
                | Step::Open { module, .. }
                | Step::Include { module, .. } => vec![module],
                Step::Group { members, .. } => members.iter().map(|it| it.module).collect(),
                _ => continue,
            };
            for module in modules {
                if let ModuleForm::Structure(inner) = module.form(file) {
                    with_stack(|| add(file, inner, work));
                }
            }
        }
    }
    let mut work = Vec::new();
    add(file, Structure { block: &file.hir.root, timing: Timing::OnDemand }, &mut work);
    work
}

fn expressions(hir: &Hir, work: Work<'_>) -> Vec<ExprId> {
    let groups = match work {
        Work::Evaluate(expr) => return vec![expr],
        Work::Let(definition) => return vec![definition.value],
        Work::LetRec(group) => vec![group],
        Work::Class(class) => shared_lets(hir, class).0,
    };
    groups.into_iter().flat_map(|group| &group.definitions).map(|it| it.value).collect()
}

/// The right side of each value that a structure defines, unless it is a literal.
fn values(files: &[File<'_>]) -> FxHashMap<In<BindingId>, ExprId> {
    let mut values = FxHashMap::default();
    for (file, &source) in files.iter().enumerate() {
        for (_, item) in source.hir.items.iter() {
            let Item::Let(group) = item else { continue };
            for it in &group.definitions {
                if !matches!(Form::of(source, it.value), Form::Literal(_)) {
                    values.extend(it.bindings.iter().map(|&id| (In { file, id }, it.value)));
                }
            }
        }
    }
    values
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Use {
    value: In<BindingId>,
    is_call: bool,
}

/// The uses that have been met, in that order, each with those that lead to it.
#[derive(Default)]
struct Uses {
    met: Vec<Use>,
    sources: FxHashMap<Use, Vec<Use>>,
}

impl Uses {
    /// For each use, the value in the latest file of which it leads to a use that `counts`.
    fn latest(&self, counts: impl Fn(&Use) -> bool) -> FxHashMap<Use, In<BindingId>> {
        let mut ends: Vec<Use> = self.met.iter().copied().filter(counts).collect();
        ends.sort_by_key(|end| Reverse(end.value.file));
        let mut latest = FxHashMap::default();
        for end in ends {
            let mut pending = vec![end];
            while let Some(next) = pending.pop() {
                latest.entry(next).or_insert_with(|| {
                    pending.extend(self.sources.get(&next).into_iter().flatten());
                    end.value
                });
            }
        }
        latest
    }
}

struct Graph<'g, 'a> {
    names: &'g Names,
    meanings: &'g mut Meanings<'a>,
    values: FxHashMap<In<BindingId>, ExprId>,
    uses: Uses,
}

impl Graph<'_, '_> {
    /// The uses that an expression makes itself.
    fn next(&mut self, In { file, id }: In<ExprId>, is_call: bool) -> Vec<(ReferenceId, Use)> {
        let source = self.meanings.files()[file];
        let calls_arguments = |callee: ReferenceId| {
            let name = self.names.text(source.hir.references[callee].name);
            CALLERS.iter().any(|start| name.starts_with(start))
        };
        let found = reached(source, id, is_call, calls_arguments).into_iter();
        let resolve = |Reached { reference, is_called }| {
            let value = self.meanings.of(In { file, id: reference })?.definition;
            let definition = *self.values.get(&value)?;
            let form = Form::of(self.meanings.files()[value.file], definition);
            let is_inert = !is_called && matches!(form, Form::Function(_));
            (!is_inert).then_some((reference, Use { value, is_call: is_called }))
        };
        found.filter_map(resolve).collect()
    }

    fn explore(&mut self, mut pending: Vec<Use>) {
        let mut seen = FxHashSet::default();
        while let Some(from) = pending.pop() {
            if seen.insert(from) {
                self.uses.met.push(from);
                let definition = In { file: from.value.file, id: self.values[&from.value] };
                for (_, to) in self.next(definition, from.is_call) {
                    self.uses.sources.entry(to).or_default().push(from);
                    pending.push(to);
                }
            }
        }
    }
}
